import { describe, expect, test } from "vitest";
import { bulkRecord, sheetNamed } from "../../../src/ads/sheets/examples.js";
import { issues } from "../../support/ask.js";
import { hotels, sheet, verdicts } from "../../support/bulk.js";

const upload = (...rows) =>
  sheetNamed("upload.csv", [{ Type: "Format Version", Name: "6" }, ...rows], "\uFEFF").files()[0];
const without = (cells, column) => ({ ...cells, [column]: "" });

const IN_PARENT = { "Parent Id": "71" };
const KEYWORD = { Keyword: "inn", "Match Type": "Exact" };
const URL = { "Final Url": "https://example.com/" };

/** Each has only the fields that a new record needs. */
const NEW_RECORDS = [
  ["Campaign", { Campaign: "Cork", Budget: "50" }],
  ["Ad Group", { "Ad Group": "Quay" }],
  ["Keyword", KEYWORD],
  ["Budget", { "Budget Name": "Shared", Budget: "50" }],
  ["Bid Strategy", { "Bid Strategy Name": "Clicks" }],
  ["Label", { Label: "Winter" }],
  ["Feed", { "Feed Name": "Rooms" }],
  ["Negative Keyword List", { Name: "Cheap" }],
  ["Expanded Text Ad", { "Title Part 1": "Quay", "Title Part 2": "Cork", Text: "Rooms", ...URL }],
  ["Dynamic Search Ad", { Text: "Rooms" }],
  ["Callout Ad Extension", { "Callout Text": "Parking" }],
  ["Sitelink Ad Extension", { "Sitelink Extension Link Text": "Rooms" }],
] as const;

describe.each(NEW_RECORDS)("%s", (Type, fields) => {
  const record = { Type, ...IN_PARENT, ...fields };

  test("a new one needs each of its fields", async () => {
    expect(await issues(upload(record))).toEqual([]);
    for (const column of Object.keys(fields)) {
      expect(await issues(upload(without(record, column)))).toMatchObject([
        { rule: "bulk-field-missing", message: expect.stringContaining(`\`${column}\``) },
      ]);
    }
  });

  test("an update and a deletion need an id, and none of those fields", async () => {
    const stored = { Type, ...IN_PARENT, Id: "9" };
    expect(await issues(upload(stored, { ...stored, Status: "Deleted" }))).toEqual([]);
    expect(await verdicts(upload({ ...record, Status: "Deleted" }))).toEqual([
      "error bulk-delete-without-id",
    ]);
  });
});

describe.each([
  ["Campaign", "Budget Id", "Budget", { Id: "5" }],
  ["Campaign", "Bid Strategy Id", "Bid Strategy", { Id: "5" }],
  ["Campaign Label", "Id", "Label", IN_PARENT],
  ["Keyword Label", "Id", "Label", IN_PARENT],
  ["Keyword Label", "Parent Id", "Keyword", { Id: "5" }],
  ["Expanded Text Ad Label", "Parent Id", "Expanded Text Ad", { Id: "5" }],
  ["Feed Item", "Parent Id", "Feed", {}],
  ["Shared Negative Keyword", "Parent Id", "Negative Keyword List", KEYWORD],
  ["Campaign Negative Keyword List Association", "Id", "Negative Keyword List", IN_PARENT],
])("%s: %s points to a %s", (Type, column, targetType, more) => {
  const fields = NEW_RECORDS.find(([name]) => name === targetType)[1];
  const target = { Type: targetType, Id: "-4", ...IN_PARENT, ...fields };
  const user = { Type, [column]: "-4", ...more };

  test.each([
    ["above it", [target, user]],
    ["below it", [user, target], "error bulk-parent-after-child"],
    ["with another id", [{ ...target, Id: "-44" }, user], "error bulk-reference-undefined"],
    ["of another type", [{ Type: "Image", Id: "-4" }, user], "warning bulk-reference-undefined"],
  ])("%s", async (_, rows, ...expected) => {
    expect(await verdicts(upload(...rows))).toEqual(expected);
  });
});

const QUAY = { Type: "Ad Group", "Parent Id": "501", "Ad Group": "Quay" };
const INN = { Type: "Keyword", ...IN_PARENT, ...KEYWORD };
const AGE = { Type: "Ad Group Age Criterion", ...IN_PARENT, Target: "EighteenToTwentyFour" };
const SCOPE = {
  Type: "Campaign Product Scope",
  "Parent Id": "501",
  "Product Condition 1": "Brand",
  "Product Value 1": "Ridge",
};
const deleted = (record, more = {}) => ({ ...record, Id: "9", Status: "Deleted", ...more });
const LATE = "warning bulk-delete-after-replacement";

test.each([
  ["a shared budget", [{ Type: "Campaign", Campaign: "Cork", "Budget Id": "8" }]],
  ["a feed item without a feed", [{ Type: "Feed Item", Id: "9" }], "warning bulk-field-missing"],
  ["a late deletion", [INN, deleted(INN, { Keyword: "INN" })], LATE],
  ["an early deletion", [deleted(INN), INN]],
  ["a deletion of another match type", [INN, deleted(INN, { "Match Type": "Broad" })]],
  ["a deletion in another ad group", [INN, deleted(INN, { "Parent Id": "72" })]],
  ["a deletion that has only an id", [INN, deleted({ Type: "Keyword", ...IN_PARENT })]],
  ["a late deletion of a scope", [SCOPE, deleted(SCOPE, { "Product Value 1": "Valley" })], LATE],
  ["a late deletion of a target", [AGE, deleted(AGE)], LATE],
  [
    "of all targets",
    [AGE, deleted(AGE, { Id: "", Target: "" })],
    "warning bulk-delete-all-after-add",
  ],
  [
    "a stored keyword in a new ad group",
    [
      { ...QUAY, Id: "-2" },
      { ...INN, Id: "9", "Parent Id": "-2" },
    ],
    "warning bulk-stored-id-in-new-parent",
  ],
  [
    "a stored extension in a new ad group",
    [
      { ...QUAY, Id: "-2" },
      { Type: "Ad Group Callout Ad Extension", Id: "9", "Parent Id": "-2" },
    ],
  ],
  ["an unknown match type", [{ ...INN, "Match Type": "Loose" }], "warning bulk-value-unknown"],
  ["a match type in lower case", [{ ...INN, "Match Type": "exact" }]],
  [
    "a scope with only a value",
    [{ ...SCOPE, "Product Value 2": "New" }],
    "warning scope-condition-incomplete",
  ],
])("%s", async (_, rows, ...expected) => {
  expect(await verdicts(upload(...rows))).toEqual(expected);
});

const AD = { Type: "Responsive Search Ad", "Parent Id": "71" };

test.each([
  [{ ...INN, Bid: "-1" }, "warning number-out-of-range"],
  [{ ...INN, Bid: "high" }, "warning invalid-number"],
  [{ ...INN, "Match Type": "Loose" }, "warning bulk-value-unknown"],
  [{ ...AD, Headline: '[{"id":1}]' }, "error responsive-ad-line-count"],
  [{ ...SCOPE, "Product Value 2": "New" }, "warning scope-condition-incomplete"],
])("the fields of %j are checked in an update, but not in a deletion", async (record, issue) => {
  expect(await verdicts(upload({ ...record, Id: "9" }))).toEqual([issue]);
  expect(await verdicts(upload(deleted(record)))).toEqual([]);
});

test.each([
  [2, 2, 1],
  [3, 2, 0],
  [15, 4, 0],
  [16, 4, 1],
  [3, 1, 1],
  [3, 5, 1],
])(
  "an ad with %i headlines and %i descriptions has %i errors",
  async (headlines, lines, errors) => {
    const list = (length) => JSON.stringify(Array.from({ length }, (_, id) => ({ id })));
    const cells = { Headline: list(headlines), Description: list(lines), ...URL };
    const [file] = bulkRecord("Responsive Search Ad", cells).files();
    expect(await verdicts(file)).toEqual(Array(errors).fill("error responsive-ad-line-count"));
  },
);

describe("stored nodes beside new ones", () => {
  const NEW = "-2,11,Unit,Brand,Quay,false,1";
  const OLD = "12,11,Unit,Brand,Quay,false,,Deleted";

  test.each([
    [[OLD, NEW]],
    [[NEW, OLD], "warning tree-delete-after-replacement"],
    [[NEW, OLD.replace("Quay", "Pier")]],
    [["11,,,,,,,Deleted", "-1,,Unit,All,,true", "12,,,,,,,Deleted"]],
    [["-1,,Unit,All,,true", "12,,,,,,1.20"], "error tree-new-id-positive"],
  ])("%j gives %s", async (nodes, ...expected) => {
    expect(await verdicts(hotels(...nodes))).toEqual(expected);
  });

  test("a new ad group has no stored nodes", async () => {
    const rows = ["Ad Group,-2,501,Quay", "Ad Group Hotel Listing Group,1,-2"];
    expect(await verdicts(sheet("Id,Parent Id,Ad Group", rows))).toEqual([
      "error tree-new-id-positive",
    ]);
  });
});
