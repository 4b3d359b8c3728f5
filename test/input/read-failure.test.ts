import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readExcerpts } from "../../src/input/excerpts.js";
import { bytesOf, peek } from "../../src/input/feed-file.js";
import { readJson } from "../../src/input/json.js";
import { readLines } from "../../src/input/lines.js";
import { ReadFailure } from "../../src/input/read-failure.js";
import { findHeader, readSheet } from "../../src/input/sheet.js";
import { openText } from "../../src/input/text.js";
import { readXml } from "../../src/input/xml/reader.js";

async function* failingAfter(...chunks) {
  yield* chunks;
  throw new ReadFailure("encoding", "bad", "");
}

async function all(chunks, taken = []) {
  for await (const chunk of chunks) taken.push(chunk);
  return taken;
}

const ignore = () => {};
const fileOf = (bytes) => ({ path: "a", named: true, origin: Buffer.from(bytes) });
const LAYOUT = { separator: ",", rowsAbove: 0, names: ["a"] };
const sheet = (chunks, row = ignore) => readSheet(chunks, LAYOUT, { row });

test.each([
  ["XML", (chunks) => readXml(chunks, { open: ignore, close: ignore })],
  ["JSON", readJson],
  ["lines", (chunks) => readLines(chunks, ignore)],
  ["a sheet", sheet],
])("in %s, a failure is placed just after the text that was read", async (_, read) => {
  await expect(read(failingAfter('<a>\n"b', "\ncd", "e"))).rejects.toMatchObject({
    kind: "encoding",
    position: { line: 3, column: 4 },
  });
});

test("the bytes before a failure are still read", async () => {
  const { whole } = await peek(failingAfter(Buffer.from("a"), Buffer.from("b")), 10);
  const taken = [];
  await expect(all(whole, taken)).rejects.toThrow("bad");
  expect(taken.join("")).toBe("ab");
});

test("the limit of bytes is exact, and only for compressed files", async () => {
  const read = async (bytes, limit) => (await all(bytesOf(fileOf(bytes), limit))).join("");
  expect([await read(gzipSync("abc"), 3), await read("abc", 2)]).toEqual(["abc", "abc"]);
  await expect(read(gzipSync("abc"), 2)).rejects.toMatchObject({ kind: "limit" });
});

test.each([
  ["klingon", "a", /"KLINGON" is not known/, ""],
  ["windows-1252", "\x80\x81b", /not valid WINDOWS-1252/, "€"],
])("a file in %s is read up to its first bad byte", async (encoding, bytes, words, readable) => {
  const declaration = `<?xml version="1.0" encoding="${encoding}"?>`;
  const { chunks } = await openText(bytesOf(fileOf(Buffer.from(declaration + bytes, "latin1"))));
  const taken = [];
  await expect(all(chunks, taken)).rejects.toThrow(words);
  expect(taken.join("").replace(declaration, "")).toBe(readable);
});

test.each([
  ['a\n"b\nc', "malformed"],
  ['a\n"b', "malformed"],
  ['a\n"b"c"\nd\n', undefined],
])("the quotes of %j give the failure %s", async (text, kind) => {
  const failure = await sheet([text]).catch((error) => error);
  expect([failure?.kind, failure?.position.line]).toEqual([kind, kind && 2]);
});

test.each(["<a>", " {", "["])("a text that starts with %s is never a sheet", (start) => {
  expect(findHeader(`${start}\nid`, (has) => has("id"))).toBeUndefined();
});

test("lines are numbered across chunks, and the last needs no line end", async () => {
  const lines = [];
  await readLines(["a", "b\n\nc", "d"], (text, line) => lines.push(`${line}:${text}`));
  expect(lines).toEqual(["1:ab", "2:", "3:cd"]);
});

test("the excerpt of a failure in a log starts where the message does", async () => {
  const file = { ...fileOf("<a>\n<b>"), start: { line: 7, column: 30 } };
  const excerpts = await readExcerpts(file, [
    { line: 7, column: 31 },
    { line: 8, column: 2 },
  ]);
  expect([...excerpts.values()]).toMatchObject([
    { text: "<a>", column: 30 },
    { text: "<b>", column: 1 },
  ]);
});
