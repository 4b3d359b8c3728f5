import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { expect, test } from "vitest";
import { previewBid } from "../../src/index.js";
import { feedlint, PROJECT } from "../support/run.js";
import {
  BRAND,
  edited,
  hotelNode,
  hotels,
  NODE_COLUMNS,
  products,
  REST,
  ROOT,
  sheet,
} from "./support.js";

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
])("%j comes to %s", async (attributes, expected, notes) => {
  const tree = await treeOf(UPLOAD, { attributes });
  expect(outcome(tree.match)).toBe(expected);
  expect(tree.notes.map(({ note }) => note)).toEqual(notes);
});

test("each hotel of a list gets its bid, and idle leaves are named", async () => {
  const tree = await treeOf(UPLOAD, { hotels: LIST });
  expect(tree.hotels.map(outcome)).toEqual(["5", "3.5", "excluded", "2"]);
  expect(tree.unreached.map(({ path }) => path.map(({ id }) => id))).toEqual([
    ["-10", "-11", "-12"],
  ]);
});

test("what the list does not say of a hotel is named", async () => {
  const tree = await treeOf(join(PROJECT, "examples/bulk/request.xml"), { hotels: LIST });
  expect(tree.hotels[0]).toMatchObject({ hotel: "cork-quay", excluded: true, absent: ["City"] });
});

test("a hotel with an error is left out, and the answer is incomplete", async () => {
  const list = {
    path: "hotels.csv",
    content: readFileSync(LIST, "utf8").replace("51.8985", "951"),
  };
  const { complete, notes, trees } = await previewBid(UPLOAD, { hotels: list });
  expect([complete, trees[0].hotels.length]).toEqual([false, 3]);
  expect(notes[0].message).toContain("cork-quay");
});

test("stored nodes in any order make a whole tree", async () => {
  const stored = [REST, BRAND, ROOT].map((node) => node.replaceAll("-", "1"));
  expect(outcome((await treeOf(products(...stored), HARBOUR)).match)).toBe("1.20");
});

test.each([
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
  [UPLOAD, { adGroup: "Cost" }, /did you mean Coast/],
  [UPLOAD, { hotels: UPLOAD }, /takes a hotel list/],
  [UPLOAD, { hotels: LIST, ...HARBOUR }, /not both/],
  [products(ROOT, REST), { hotels: LIST }, /trees of products/],
  [LIST, {}, /no hotel listing group/],
])("a question that cannot be asked is refused (%#)", async (file, request, message) => {
  await expect(previewBid(file, request)).rejects.toThrow(message);
});

test("the command prints what the manual shows", () => {
  const manual = readFileSync(join(PROJECT, "docs/bulk.md"), "utf8");
  const [, command, shown] = /\$ feedlint (preview bid .*)\n([^`]*)/.exec(manual);
  expect(feedlint(command)).toEqual({ status: 0, stdout: shown, stderr: "" });
});

test("the JSON keeps to its schema", async () => {
  const schema = JSON.parse(readFileSync(join(PROJECT, "schemas/output/preview-bid.json"), "utf8"));
  const validate = new Ajv().compile(schema);
  const { stdout } = feedlint(["preview", "bid", UPLOAD, "--hotels", LIST, "--format", "json"]);
  const faulty = await previewBid(hotels(ROOT, BRAND));
  for (const result of [JSON.parse(stdout), faulty, await previewBid(UPLOAD, HARBOUR)]) {
    expect([validate(result), validate.errors]).toEqual([true, null]);
  }
});
