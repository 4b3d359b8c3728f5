/** Rules for the nodes of a tree that apply only in a Bulk file. */

import { onFileSet } from "../../../engine/files/cross-file-checks.js";
import { defineRule, reuseRule } from "../../../engine/rules/rule.js";
import { unknownColumn } from "../../../engine/sheet/sheet-rules.js";
import { characterCount } from "../../../engine/xml/structure/value-formats.js";
import { valueTooLong } from "../../../engine/xml/structure/value-rules.js";
import { code, count, groupDigits } from "../../../values/text/words.js";
import { accountsOf, isUpload } from "../../account/account.js";
import { bidKindOf, bidSettingOf } from "../../bid-trees/bid-setting.js";
import type { Catalogue } from "../../bid-trees/operands.js";
import { HOTEL_COLUMNS, hotelRow, ONLY_ROOT, records } from "../../bid-trees/rules/examples.js";
import { onNode } from "../../bid-trees/rules/hooks.js";
import type { Bid } from "../../bid-trees/tree.js";
import { AD_PAGES, AD_TOPICS } from "../../topics.js";
import { nodeActionOf } from "../cells.js";
import { BID_COLUMNS } from "../node-row.js";
import { LONE_BIDS, onBulkProblem, onRecord } from "./hooks.js";

const topic = AD_TOPICS.bulk;

const [FIRST, SECOND] = [hotelRow("5002,,,,,,1.20"), hotelRow("5003,,,,,,0.40")];
const OTHER_TREE = hotelRow(ONLY_ROOT, 72);

const treeScattered = defineRule({
  code: 22038,
  name: "tree-rows-not-together",
  topic,
  status: "error",
  summary: "The rows of one ad group's tree must be together.",
  why: "Microsoft requires this, also for deletions and bid changes.",
  page: AD_PAGES.hotelTree,
  wrong: records(HOTEL_COLUMNS, FIRST, OTHER_TREE, SECOND),
  right: records(HOTEL_COLUMNS, FIRST, SECOND, OTHER_TREE),
  check: onBulkProblem("tree-resumed", ({ stoppedInRow }) => ({
    message: `the ad group's tree stops at row ${stoppedInRow}, and continues here`,
    help: "move the rows of each tree together",
  })),
});

const biddingBy = (strategy: string) =>
  records(
    `${HOTEL_COLUMNS},Bid Strategy Type,Campaign,Budget,Ad Group`,
    `Campaign,,-5,,,,,,,${strategy},Cork,50`,
    "Ad Group,-5,-6,,,,,,,,,,Quay",
    hotelRow(ONLY_ROOT, -6),
  );

function unreadBid(catalogue: Catalogue, setting: string, read: Bid["kind"]) {
  const owner = catalogue === "hotel" ? "campaign" : "ad group";
  const message = `the ${owner} uses ${code(setting)}, which does not read this column`;
  return { message, help: `put the bid in ${code(BID_COLUMNS[read])}` };
}

const bidOfOtherKind = defineRule({
  code: 22039,
  name: "tree-bid-wrong-column",
  topic,
  status: "warning",
  evidence: "documented",
  summary: "A bid should be in the column that its campaign or ad group reads.",
  why:
    "For hotels, `ManualCpc` reads `Bid`, and `PercentCpc` and `Commission` read `Percent Bid`. " +
    "For products, `BidValue` reads `Bid`, and `BidBoost` reads `Bid Adjustment`.",
  page: AD_PAGES.hotelTree,
  wrong: biddingBy("PercentCpc"),
  right: biddingBy("ManualCpc"),
  check: [
    onNode((node, report) => {
      const { otherBid, source } = node;
      const { catalogue, bidKind, bidSetting = "" } = source;
      if (!otherBid || !bidKind || source.get(bidKind) !== undefined) return;
      report(node, { field: otherBid.kind, ...unreadBid(catalogue, bidSetting, bidKind) });
    }),
    onFileSet((set, { report }) => {
      for (const account of accountsOf(set)) {
        for (const { file, data } of account.files.filter(isUpload)) {
          for (const { adGroup, catalogue, kind, location } of data.of(LONE_BIDS)) {
            const setting = bidSettingOf(account.owner(adGroup), catalogue);
            const read = bidKindOf(setting, catalogue);
            if (!setting || !read || read === kind) continue;
            const { message, help } = unreadBid(catalogue, setting, read);
            const finding = { message, help: `${help}, here and in the rest of the tree` };
            report({ ...location, path: file.path }, finding);
          }
        }
      }
    }),
  ],
});

const unknownNodeColumn = onBulkProblem("unknown-node-column", ({ name, meant, row }) => ({
  message: `a node has no field ${code(name)}, but row ${row.number} fills it in`,
  help: meant ? `did you mean ${code(meant)}?` : "leave it empty in that row, or check its name",
}));

const cellTooLong = onRecord(({ row, type }, report) => {
  if (!type.tree || nodeActionOf(row) === "delete") return;
  const check = (column: string, text: string, maxLength: number, vendorCode?: number) => {
    if (characterCount(text) <= maxLength) return;
    const message = `${code(column)} has ${count(characterCount(text), "character")}`;
    report(row, column, { message, help: `shorten it to ${groupDigits(maxLength)}`, vendorCode });
  };
  check("Client Id", row.get("Client Id") ?? "", 100);
  // Microsoft removes `http://` before it counts, but not `https://`.
  const url = row.get("Destination Url")?.replace(/^http:\/\//i, "") ?? "";
  if (type.tree === "product") check("Destination Url", url, 1024, 4145);
});

export const TREE_ROW_RULES = [
  treeScattered,
  bidOfOtherKind,
  reuseRule(unknownColumn, unknownNodeColumn),
  reuseRule(valueTooLong, cellTooLong),
];
