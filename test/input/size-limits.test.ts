import { expect, test } from "vitest";
import { readJson } from "../../src/input/json.js";
import { readLines } from "../../src/input/lines.js";
import { readSheet } from "../../src/input/sheet.js";
import { readXml } from "../../src/input/xml/reader.js";

async function* chunks(text) {
  yield text;
}
const ignore = () => {};
const xml = (text) => readXml(chunks(text), { open: ignore, close: ignore });
const attributes = (count) => Array.from({ length: count }, (_, index) => ` a${index}=""`).join("");
const LAYOUT = { separator: ",", rowsAbove: 0, names: ["a"] } as const;

test.each([
  ["levels of XML", 64, (size) => xml("<a>".repeat(size) + "</a>".repeat(size))],
  ["attributes", 1000, (size) => xml(`<a b=""><b${attributes(size)}/></a>`)],
  ["characters of XML text", 4_000_000, (size) => xml(`<a>${"x".repeat(size)}</a>`)],
  [
    "levels of JSON",
    64,
    (size) => readJson(chunks(`${"[".repeat(size)}"\\"["${"]".repeat(size)}`)),
  ],
  ["characters of JSON", 10_000_000, (size) => readJson(chunks(`"${"x".repeat(size - 2)}"`))],
  ["characters in a line", 4_000_000, (size) => readLines(chunks("x".repeat(size)), ignore)],
  [
    "characters in a row",
    4_000_000,
    (size) => readSheet(chunks("x".repeat(size)), LAYOUT, { row: ignore }),
  ],
])("the limit for %s is exactly %i", { timeout: 30_000 }, async (_, limit, read) => {
  await read(limit);
  await expect(read(limit + 1)).rejects.toMatchObject({ kind: "limit" });
});
