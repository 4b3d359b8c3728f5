import { expect, test } from "vitest";
import { readExcerpts } from "../../src/input/excerpts.js";

async function excerptsOf(content, ...positions) {
  const file = { path: "a.xml", named: true, origin: Buffer.from(content) };
  return [...(await readExcerpts(file, positions)).values()];
}

test.each([
  [280, false],
  [281, true],
])("280 characters of a line of %i are kept, and it continues: %s", async (length, continues) => {
  expect(await excerptsOf(`${"x".repeat(length)}\nnext`, { line: 1, column: 1 })).toEqual([
    { text: "x".repeat(280), column: 1, continues },
  ]);
});

test.each([
  [121, 1],
  [122, 2],
  // The first chunk of the file ends at 65,536 bytes, which is inside this excerpt.
  [65_540, 65_420],
])("the excerpt for column %i starts at column %i", async (column, start) => {
  const line = `${"a".repeat(column - 1)}!b`;
  expect(await excerptsOf(`first\n${line}\nlast`, { line: 2, column })).toEqual([
    { text: `${"a".repeat(120)}!b`, column: start, continues: false },
  ]);
});

test("positions may share a line, and may be in any order", async () => {
  const positions = [3, 1, 3].map((line) => ({ line, column: 1 }));
  const excerpts = await excerptsOf("one\r\ntwo\r\nthree", ...positions);
  expect(excerpts.map(({ text }) => text)).toEqual(["three", "one", "three"]);
});

test("the text before an invalid byte is shown", async () => {
  const content = Buffer.from("café au lait", "latin1");
  expect(await excerptsOf(content, { line: 1, column: 4 })).toMatchObject([{ text: "caf" }]);
});
