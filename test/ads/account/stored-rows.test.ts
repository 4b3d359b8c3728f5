import { expect, test } from "vitest";
import { previewBid } from "../../../src/index.js";
import { bulk, verdicts } from "../../support/ad-sheets.js";

const ACCOUNT = { Type: "Account", Id: "1", "Sync Time": "01/15/2027 09:00:00" };
const AD_GROUP = { Type: "Ad Group", Id: "7", "Parent Id": "5" };
const NODE = { Type: "Ad Group Product Partition", Id: "11", "Parent Id": "7", Bid: "0.50" };
const ROOT = { ...NODE, "Sub Type": "Unit", "Product Condition 1": "All", "Is Excluded": "false" };
const treesOf = async (files) =>
  (await previewBid(files, { attributes: { Brand: "Ridge" } })).trees;
const notesOf = ({ notes }) => notes.map(({ note }) => note);

test.each([
  ["Expired", /is expired/],
  ["Suspended", /is suspended/],
  ["BudgetAndManualPaused", /is paused/],
])("the status %s stops the bids", async (Status, message) => {
  expect(await treesOf(bulk([ACCOUNT, { ...AD_GROUP, Status }, ROOT]))).toMatchObject([
    { notServed: "paused", notes: [{ message: expect.stringMatching(message) }] },
  ]);
});

test("a rounded id does not join two ad groups", async () => {
  const adGroup = (name, Status) => ({ ...AD_GROUP, Id: "8.1E+11", "Ad Group": name, Status });
  const root = { ...ROOT, "Parent Id": "", "Ad Group": "Quay" };
  const file = bulk([ACCOUNT, adGroup("Quay", "Paused"), adGroup("Pier", "Active"), root]);
  expect(await treesOf(file)).toMatchObject([{ adGroup: { name: "Quay" }, notServed: "paused" }]);
});

test("a rounded Parent Id is one error", async () => {
  const file = bulk([{ Type: "Keyword", Id: "9", "Parent Id": "8.1E+11" }]);
  expect(await verdicts(file)).toBe("bulk-id-malformed");
});

test("a download's tree says that an upload changes it, in any order of the files", async () => {
  const download = { ...bulk([ACCOUNT, AD_GROUP, ROOT]), path: "download.csv" };
  const upload = bulk([{ ...NODE, Bid: "0.90" }]);
  for (const files of [
    [download, upload],
    [upload, download],
  ]) {
    const changed = (await treesOf(files)).filter((it) => notesOf(it).includes("changed-later"));
    expect(changed.map(({ path }) => path)).toEqual(["download.csv"]);
  }
});

test.each([
  ["EqualsTo", "outside-product-scope"],
  ["NotEqualsTo", "product-scope-assumed"],
])("a scope with the operator %s gives the note %s", async (operator, note) => {
  const scope = {
    Type: "Campaign Product Scope",
    "Parent Id": "5",
    "Product Condition 1": "Brand",
    "Product Operator 1": operator,
    "Product Value 1": "Valley",
  };
  expect((await treesOf(bulk([scope, AD_GROUP, ROOT]))).map(notesOf)).toEqual([[note]]);
});
