/** What must hold of the records of an upload, whatever their type. */

import { defineRule } from "../../engine/rules/rule.js";
import {
  BRAND,
  HOTEL_COLUMNS,
  hotelRow,
  ONLY_ROOT,
  OTHER_BRANDS,
  ROOT,
  records,
} from "../bid-trees/rules/examples.js";
import { AD_PAGES, AD_TOPICS } from "../topics.js";

const sheet = (...rows: string[]) => records("Id,Parent Id,Campaign,Ad Group,Status", ...rows);
const CAMPAIGN = "Campaign,-1,,Cork";
const AD_GROUP = "Ad Group,-2,-1,,Quay";

export const idMalformed = defineRule({
  code: 22030,
  name: "bulk-id-malformed",
  topic: AD_TOPICS.bulk,
  status: "error",
  summary: "An id is a whole number.",
  why: "Spreadsheets turn long ids into `8.21E+12`, and the digits are then lost.",
  wrong: sheet("Ad Group,8.21E+12,501,,Quay"),
  right: sheet("Ad Group,8210000004417,501,,Quay"),
});

export const keyUndefined = defineRule({
  code: 22031,
  name: "bulk-reference-undefined",
  topic: AD_TOPICS.bulk,
  status: "error",
  summary: "A negative id refers to a record of the right type in the same file.",
  why:
    "It means nothing outside the file. Where the row names its parent as well, " +
    "Microsoft may go by the name, and it is a warning.",
  wrong: sheet(CAMPAIGN, "Ad Group,-2,-11,,Quay"),
  right: sheet(CAMPAIGN, AD_GROUP),
});

export const parentAfterChild = defineRule({
  code: 22032,
  name: "bulk-parent-after-child",
  topic: AD_TOPICS.bulk,
  status: "error",
  summary: "A new record comes before those that refer to it, by id or by name.",
  why: "Records are added in the order of the file.",
  wrong: sheet(AD_GROUP, CAMPAIGN),
  right: sheet(CAMPAIGN, AD_GROUP),
});

export const keyRepeated = defineRule({
  code: 22033,
  name: "bulk-reference-key-repeated",
  topic: AD_TOPICS.bulk,
  status: "warning",
  evidence: "unverified",
  summary: "Two new campaigns, ad groups or extensions of one type should not share a negative id.",
  why: "Microsoft does not say which of them a reference then means.",
  wrong: sheet(CAMPAIGN, "Campaign,-1,,Galway"),
  right: sheet(CAMPAIGN, "Campaign,-2,,Galway"),
});

export const parentMissing = defineRule({
  code: 22034,
  name: "bulk-parent-not-named",
  topic: AD_TOPICS.bulk,
  status: "error",
  summary: "A record in a campaign or ad group names it, by `Parent Id` or by name.",
  why: "That is so for an update and a deletion too, although those have an id of their own.",
  wrong: sheet("Ad Group,71,,,Quay,Paused"),
  right: sheet("Ad Group,71,501,,Quay,Paused"),
});

export const deletionWithoutId = defineRule({
  code: 22035,
  name: "bulk-delete-without-id",
  topic: AD_TOPICS.bulk,
  status: "error",
  summary: "A campaign, ad group, ad, keyword or extension is deleted by its `Id`.",
  why: "Its name is not enough. Other types are left alone, since for some no id means all.",
  wrong: sheet("Ad Group,,501,,Quay,Deleted"),
  right: sheet("Ad Group,71,501,,Quay,Deleted"),
});

export const deletionAfterAddition = defineRule({
  code: 22036,
  name: "bulk-delete-all-after-add",
  topic: AD_TOPICS.bulk,
  status: "error",
  summary: "A row that deletes all of a parent's negative keywords comes before the new ones.",
  why: "To replace a set, the deletion must come first.",
  wrong: sheet("Campaign Negative Keyword,,501", "Campaign Negative Keyword,,501,,,Deleted"),
  right: sheet("Campaign Negative Keyword,,501,,,Deleted", "Campaign Negative Keyword,,501"),
});

export const deleteValueIgnored = defineRule({
  code: 22037,
  name: "bulk-delete-value-ineffective",
  topic: AD_TOPICS.bulk,
  status: "warning",
  evidence: "documented",
  summary: "`delete_value` should be spelt just so, and stand in an optional field.",
  why: "In a required field it is ignored. Spelt another way, it may be stored as the value.",
  wrong: sheet("Ad Group,71,501,,delete_value"),
  right: records("Id,Parent Id,Tracking Template", "Ad Group,71,501,delete_value"),
});

const [FIRST, OTHER] = [
  [ROOT, BRAND, OTHER_BRANDS].map((it) => hotelRow(it)),
  hotelRow(ONLY_ROOT, 72),
];

export const treeScattered = defineRule({
  code: 22038,
  name: "tree-rows-not-together",
  topic: AD_TOPICS.bulk,
  status: "error",
  summary: "The nodes of one ad group's tree stand together.",
  why: "Microsoft requires it, for deletions and changes of bids as well.",
  page: AD_PAGES.hotelTree,
  wrong: records(HOTEL_COLUMNS, ...FIRST.toSpliced(2, 0, OTHER)),
  right: records(HOTEL_COLUMNS, ...FIRST, OTHER),
});

const biddingBy = (strategy: string) =>
  records(
    `${HOTEL_COLUMNS},Bid Strategy Type`,
    `Campaign,,-5,,,,,,,${strategy}`,
    "Ad Group,-5,-6",
    hotelRow(ONLY_ROOT, -6),
  );

export const bidOfOtherKind = defineRule({
  code: 22039,
  name: "tree-bid-wrong-column",
  topic: AD_TOPICS.bulk,
  status: "warning",
  evidence: "documented",
  summary: "A bid should be in the column that its campaign or ad group reads.",
  why:
    "For hotels, `ManualCpc` reads `Bid`, and `PercentCpc` and `Commission` read `Percent Bid`. " +
    "For products, `BidValue` reads `Bid`, and `BidBoost` reads `Bid Adjustment`.",
  page: AD_PAGES.hotelTree,
  wrong: biddingBy("PercentCpc"),
  right: biddingBy("ManualCpc"),
});

export const RECORD_RULES = [
  idMalformed,
  keyUndefined,
  parentAfterChild,
  keyRepeated,
  parentMissing,
  deletionWithoutId,
  deletionAfterAddition,
  deleteValueIgnored,
  treeScattered,
  bidOfOtherKind,
];
