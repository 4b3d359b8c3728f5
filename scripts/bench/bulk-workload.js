/** A clean Bulk upload: hotel and shopping campaigns with their trees, and search campaigns. */

import { closeSync, openSync, writeSync } from "node:fs";

const COLUMNS = `Type, Status, Id, Parent Id, Campaign, Ad Group, Client Id, Name, Campaign Type,
  Budget, Bid Strategy Type, Sub Type, Parent Criterion Id, Hotel Attribute, Hotel Attribute Value,
  Product Condition 1, Product Value 1, Is Excluded, Bid, Percent Bid, Keyword, Match Type,
  Final Url, Tracking Template, Custom Parameter`.split(/,\s+/);
const CITIES = ["Cork", "Galway", "Porto", "Málaga", "Kraków", "Washington, D.C."];
const AD_GROUPS_PER_CAMPAIGN = 20;

function line(cells) {
  const quoted = (cell = "") => (String(cell).includes(",") ? `"${cell}"` : cell);
  return `${COLUMNS.map((column) => quoted(cells[column])).join(",")}\r\n`;
}

const HOTELS = {
  campaign: { "Campaign Type": "Hotel", "Bid Strategy Type": "PercentCpc" },
  ad: "Hotel Ad",
  type: "Ad Group Hotel Listing Group",
  columns: ["Hotel Attribute", "Hotel Attribute Value", "Percent Bid"],
  levels: [
    ["City", CITIES],
    ["StarRating", ["3", "4", "5"]],
    ["Brand", ["Harbour", "Roadside", "Arch", "Meridian"]],
  ],
};
const PRODUCTS = {
  campaign: { "Campaign Type": "Shopping", "Bid Strategy Type": "ManualCpc" },
  ad: "Product Ad",
  type: "Ad Group Product Partition",
  columns: ["Product Condition 1", "Product Value 1", "Bid"],
  levels: [
    ["CategoryL1", ["Luggage & Bags", "Electronics", "Sporting Goods"]],
    ["Condition", ["New", "Used"]],
    ["CustomLabel0", ["clearance", "seasonal", "bestseller"]],
  ],
};
const SEARCH = { campaign: { "Campaign Type": "Search", "Bid Strategy Type": "EnhancedCpc" } };
const KINDS = [HOTELS, SEARCH, HOTELS, PRODUCTS];

function* subtree(kind, owner, nextId, parent, level, value) {
  const [operandColumn, valueColumn, bidColumn] = kind.columns;
  const id = nextId();
  const below = level === 0 || value ? kind.levels[level] : undefined;
  const isExcluded = !below && id % 11 === 0;
  const hasBid = !below && !isExcluded;
  yield {
    Type: kind.type,
    ...owner,
    Id: id,
    "Parent Criterion Id": parent,
    "Sub Type": below ? "Subdivision" : "Unit",
    [operandColumn]: kind.levels[level - 1]?.[0] ?? "All",
    [valueColumn]: value,
    "Is Excluded": isExcluded,
    [bidColumn]: hasBid ? `${1 + (-id % 7)}.${-id % 100}` : "",
    "Custom Parameter": hasBid && id % 3 === 0 ? `{_tier}=t${-id % 9}` : "",
  };
  for (const child of below ? [...below[1], ""] : []) {
    yield* subtree(kind, owner, nextId, id, level + 1, child);
  }
}

function* keywords(owner, nextId) {
  for (let index = 0; index < 80; index++) {
    const id = nextId();
    yield {
      Type: "Keyword",
      ...owner,
      Id: id,
      "Client Id": `k${-id}`,
      Keyword: `hotel near stop ${-id}`,
      "Match Type": index % 2 ? "Exact" : "Phrase",
      Bid: `0.${10 + index}`,
      "Final Url": `https://www.example.com/hotels/${-id}?source=search&match={matchtype}`,
    };
  }
  yield { Type: "Ad Group Negative Keyword", ...owner, Keyword: "jobs", "Match Type": "Phrase" };
}

/** Yields lists of rows forever. Each list is a campaign, or an ad group with its contents. */
function* blocks() {
  let lastId = 0;
  const nextId = () => --lastId;
  for (let number = 0; ; number++) {
    const kind = KINDS[number % KINDS.length];
    const campaign = { Status: "Active", Id: nextId(), Campaign: `Campaign ${number}` };
    const tracking = {
      "Tracking Template": "https://track.example.com/?tier={_tier}&u={lpurl}",
      "Custom Parameter": "{_tier}=base",
    };
    yield [{ Type: "Campaign", ...campaign, ...kind.campaign, Budget: 250, ...tracking }];
    for (let index = 0; index < AD_GROUPS_PER_CAMPAIGN; index++) {
      const adGroup = { ...campaign, Id: nextId(), "Ad Group": `Group ${number}-${index}` };
      const owner = { ...adGroup, Id: "", "Parent Id": adGroup.Id };
      const content = kind.type
        ? [{ Type: kind.ad, ...owner }, ...subtree(kind, owner, nextId, "", 0, "")]
        : keywords(owner, nextId);
      yield [{ Type: "Ad Group", ...adGroup, "Parent Id": campaign.Id }, ...content];
    }
  }
}

/** Writes as many whole ad groups as fit into `bytes`. */
export function writeBulkFile(path, bytes) {
  const file = openSync(path, "w");
  const start = `\uFEFF${COLUMNS.join(",")}\r\n${line({ Type: "Format Version", Name: "6.0" })}`;
  let written = writeSync(file, start);
  for (const rows of blocks()) {
    const block = Buffer.from(rows.map(line).join(""));
    if (written + block.length > bytes) break;
    written += writeSync(file, block);
  }
  closeSync(file);
}
