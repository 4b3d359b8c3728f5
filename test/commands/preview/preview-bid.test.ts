import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { Chalk } from "chalk";
import { expect, test } from "vitest";
import { bidPreviewAsText } from "../../../src/commands/preview/bid/pretty.js";
import { previewBid } from "../../../src/index.js";
import {
  BRAND,
  edited,
  found,
  hotelNode,
  hotels,
  NODE_COLUMNS,
  PRODUCT_COLUMNS,
  products,
  REST,
  ROOT,
  sheet,
} from "../../support/bulk.js";
import { feedlint, PROJECT } from "../../support/run.js";

const UPLOAD = join(PROJECT, "examples/bulk/upload.csv");
const LIST = join(PROJECT, "examples/bulk/hotels.csv");
const HARBOUR = { attributes: { Brand: "Harbour" } };

const treeOf = async (file, request) => (await previewBid(file, request)).trees[0];
const outcome = ({ excluded, bid }) => (excluded ? "excluded" : bid.value);

test.each([
  [{ Brand: "Harbour", StarRating: "4" }, "5", []],
  [{ brand: "Harbour", StarRating: "5.0" }, "6.5", []],
  [{ Brand: "Harbour" }, "3.5", ["attribute-absent"]],
  [{ Brand: "Harbour", StarRating: "4.5" }, "3.5", ["near-miss"]],
  [{ Brand: "harbour", StarRating: "4" }, "2", ["near-miss"]],
  [{ Brand: "Roadside", StarRating: "5" }, "excluded", []],
])("%j gives %s", async (attributes, expected, notes) => {
  const tree = await treeOf(UPLOAD, { attributes });
  expect(outcome(tree.match)).toBe(expected);
  expect(tree.notes.map(({ note }) => note)).toEqual(notes);
});

test("each hotel of a list gets its bid, and unreached leaves are listed", async () => {
  const tree = await treeOf(UPLOAD, { hotels: LIST });
  expect(tree.hotels.map(outcome)).toEqual(["5", "3.5", "excluded", "2"]);
  expect(tree.unreached.map(({ path }) => path.map(({ id }) => id))).toEqual([
    ["-10", "-11", "-12"],
  ]);
});

test("the values that the list lacks for a hotel are listed", async () => {
  const tree = await treeOf(join(PROJECT, "examples/bulk/request.xml"), { hotels: LIST });
  expect(tree.hotels[0]).toMatchObject({ hotel: "cork-quay", excluded: true, absent: ["City"] });
});

const listWith = (from, to) => ({
  path: "hotels.csv",
  content: readFileSync(LIST, "utf8").replace(from, to),
});

test("a hotel with an invalid latitude keeps its bid, and a note names the error", async () => {
  const { complete, notes, trees } = await previewBid(UPLOAD, {
    hotels: listWith("51.8985", "951"),
  });
  expect([complete, trees[0].hotels.length]).toEqual([true, 4]);
  expect(trees[0].hotels[0]).toMatchObject({ hotel: "cork-quay", bid: { value: "5" } });
  expect(notes).toMatchObject([
    { note: "file-has-errors", message: expect.stringContaining("has 1 error") },
  ]);
});

test.each([
  ["has no id", "cork-quay", ""],
  ["has too few cells", ",Harbour,4", ""],
])("a hotel that %s is left out, and the answer is incomplete", async (_, from, to) => {
  const { complete, notes, trees } = await previewBid(UPLOAD, { hotels: listWith(from, to) });
  expect([complete, trees[0].hotels.length]).toEqual([false, 3]);
  expect(notes.map(({ note }) => note)).toEqual(["hotels-left-out"]);
});

const STORED = [REST, BRAND, ROOT].map((node) => node.replaceAll("-", "1"));
const download = (...nodes) =>
  sheet(`${NODE_COLUMNS},Sync Time`, [
    `Account,1,2${",".repeat(8)}01/15/2027 09:00:00.000`,
    ...nodes.map((node) => hotelNode(node)),
  ]);

test("the stored nodes of a download, in any order, make a whole tree", async () => {
  expect(outcome((await treeOf(download(...STORED), HARBOUR)).match)).toBe("1.20");
});

test("to delete the root of a download deletes all its stored nodes", async () => {
  const file = download(STORED[0], STORED[1], `${STORED[2]},,Deleted`, ",,Unit,All,,false,0.70");
  expect(outcome((await treeOf(file, HARBOUR)).match)).toBe("0.70");
});

test.each([
  ["ManualCpc", "1.20,,5", { kind: "amount", value: "1.20" }, []],
  ["PercentCpc", "1.20,,5", { kind: "percent", value: "5" }, []],
  ["Commission", "1.20,,5", { kind: "percent", value: "5" }, []],
  ["PercentCpc", "1.20", undefined, ["bid-in-doubt"]],
  ["", "1.20,,5", { kind: "amount", value: "1.20" }, ["bid-in-doubt"]],
])("a campaign that bids by %j reads its own column of %s", async (strategy, bids, bid, notes) => {
  const file = sheet(`${NODE_COLUMNS},Percent Bid,Bid Strategy Type`, [
    `Campaign,1,5${",".repeat(9)}${strategy}`,
    "Ad Group,5,71",
    hotelNode(`,,Unit,All,,false,${bids}`),
  ]);
  const tree = await treeOf(file, HARBOUR);
  expect([tree.match.bid, tree.notes.map(({ note }) => note)]).toEqual([bid, notes]);
});

test.each([
  ["BidBoost", "1.20,,20", { kind: "adjustment", value: "20" }],
  ["BidBoost", "", { kind: "adjustment", value: "0" }],
  ["BidValue", "1.20,,20", { kind: "amount", value: "1.20" }],
])("an ad group that bids by %s reads its own column of %j", async (option, bids, bid) => {
  const file = sheet(`${PRODUCT_COLUMNS},Bid Adjustment,Bid Option`, [
    `Ad Group,5,71${",".repeat(9)}${option}`,
    `Ad Group Product Partition,71,,,Unit,All,,false,${bids}`,
  ]);
  expect(await found(file)).toEqual([]);
  expect((await treeOf(file, HARBOUR)).match.bid).toEqual(bid);
});

const BAD_TEMPLATE = sheet(`${NODE_COLUMNS},Tracking Template`, [
  hotelNode(",,Unit,All,,false,1,,track.example/?u={lpurl}"),
]);

test.each([
  ["faulty", BAD_TEMPLATE],
  ["partial", hotels(...STORED)],
  ["faulty", hotels(ROOT, BRAND)],
  ["faulty", hotels(ROOT, BRAND.replace("1.20", "high"), REST)],
  ["faulty", hotels("-1,-1,Subdivision,Brand,,false")],
  [
    "faulty",
    sheet(
      NODE_COLUMNS,
      [ROOT, REST, "5,,,,,,1", BRAND].map((it) => hotelNode(it, it[0] === "5" ? 72 : 71)),
    ),
  ],
  ["partial", hotels(",11,Unit,Brand,Harbour,false,1")],
  ["partial", edited(hotels(ROOT, BRAND, REST), "Harbour,", "")],
])("no leaf wins in a %s tree", async (state, file) => {
  const { complete, trees } = await previewBid(file, HARBOUR);
  expect([complete, trees[0].state, trees[0].match]).toEqual([false, state, undefined]);
});

test("one ad group can be picked", async () => {
  const file = sheet(
    NODE_COLUMNS,
    [71, 72].map((id) => hotelNode(`,,Unit,All,,false,${id}`, id)),
  );
  const { trees } = await previewBid(file, { adGroup: "72", ...HARBOUR });
  expect(trees.map(({ match }) => outcome(match))).toEqual(["72"]);
});

test.each([
  [UPLOAD, { attributes: { Stars: "4" } }, /--attr takes/],
  [UPLOAD, { attributes: { Brnad: "Arch" } }, /did you mean Brand/],
  [UPLOAD, { attributes: { StarRating: "4 stars" } }, /from 1 to 5/],
  [UPLOAD, { adGroup: "Cost" }, /did you mean Coast/],
  [UPLOAD, { hotels: UPLOAD }, /takes a hotel list/],
  [UPLOAD, { hotels: LIST, ...HARBOUR }, /not both/],
  [products(ROOT, REST), { hotels: LIST }, /trees of products/],
  [LIST, {}, /no hotel listing group/],
])("an invalid request is refused (%#)", async (file, request, message) => {
  await expect(previewBid(file, request)).rejects.toThrow(message);
});

test("the command prints what the manual shows", () => {
  const manual = readFileSync(join(PROJECT, "docs/bulk.md"), "utf8");
  const [, command, shown] = /\$ feedlint (preview bid .*)\n([^`]*)/.exec(manual);
  expect(feedlint(command)).toEqual({ status: 0, stdout: shown, stderr: "" });
});

test("the JSON matches its schema", async () => {
  const schema = JSON.parse(readFileSync(join(PROJECT, "schemas/output/preview-bid.json"), "utf8"));
  const validate = new Ajv().compile(schema);
  const { stdout } = feedlint(["preview", "bid", UPLOAD, "--hotels", LIST, "--format", "json"]);
  const faulty = await previewBid(hotels(ROOT, BRAND));
  for (const result of [JSON.parse(stdout), faulty, await previewBid(UPLOAD, HARBOUR)]) {
    expect([validate(result), validate.errors]).toEqual([true, null]);
  }
});

test("a tree's errors are in line order, and are printed like those of `check`", async () => {
  const preview = await previewBid(hotels(ROOT, BRAND.replace("1.20", "high")));
  expect(preview.trees[0].errors).toMatchObject([
    { rule: "tree-everything-else-missing", line: 3 },
    { rule: "invalid-number", line: 4 },
  ]);
  expect(bidPreviewAsText(preview, new Chalk({ level: 0 }))).toMatch(
    /error\[20041\] invalid-number: .*\n +upload\.csv:4\n +help: /,
  );
});

test("a tree keeps its first 10 errors", async () => {
  const tree = await treeOf(hotels(...Array(11).fill("12,,,,,,high")));
  expect(tree.errors).toHaveLength(10);
});

test("a part of a tree is a complete result if no question is asked", async () => {
  const { complete, trees } = await previewBid(hotels("9,,,,,,,Deleted", ",11,Unit,Brand,a,true"));
  expect(complete).toBe(true);
  expect(trees[0]).toMatchObject({ state: "partial", deleted: ["9"], nodes: [{ parentId: "11" }] });
});

test.each([
  ["lacks everything else", "partial", STORED.slice(1)],
  ["repeats a value", "partial", [...STORED, "14,11,Unit,Brand,Harbour,false,9"]],
  ["repeats a value in another case", "whole", [...STORED, "14,11,Unit,Brand,harbour,false,9"]],
  [
    "has the ratings 4 and 4.0",
    "partial",
    [STORED[2], ...["", "4", "4.0"].map((it, n) => `2${n},11,Unit,StarRating,${it},false,${n}`)],
  ],
])("a download that %s is %s", async (_, state, nodes) => {
  expect((await treeOf(download(...nodes))).state).toBe(state);
});

test("another spelling of a country gets a note", async () => {
  const file = hotels(ROOT, ",-1,Unit,Country,IE,true", ",-1,Unit,Country,,false,2");
  const tree = await treeOf(file, { attributes: { Country: "Ireland" } });
  expect([outcome(tree.match), tree.notes[0].note]).toEqual(["2", "near-miss"]);
});
