import { Readable } from "node:stream";
import { expect, test } from "vitest";
import { readJson } from "../../src/input/json.js";

const read = (...chunks) => readJson(Readable.from(chunks));

test("a number keeps its spelling, and only strings, numbers and booleans have text", async () => {
  const { items } = await read('[1.50, "a\\u00e9", false, null, {}]');
  expect(items.map(({ text }) => text)).toEqual(["1.50", "aé", "false", undefined, undefined]);
});

test("the last of two equal keys is used, and both are listed", async () => {
  const root = await read('{"a": 1, "a": 2}');
  expect([root.get("a").text, root.members.length]).toEqual(["2", 2]);
});

test("a value has its path and its position", async () => {
  const list = (await read('{"a": {"b": [\n10,', '\n  "x"]}}')).get("a").get("b");
  expect([list, ...list.items].map((value) => [value.path, value.mark()])).toEqual([
    ["a.b", { line: 1, column: 13, length: 1 }],
    ["a.b[0]", { line: 2, column: 1, length: 2 }],
    ["a.b[1]", { line: 3, column: 3, length: 3 }],
  ]);
});

test.each([
  ["inside a string", JSON.stringify([`"${"[".repeat(100)}`]), 1],
  ["that are closed again", JSON.stringify(new Array(100).fill([{}])), 100],
])("brackets %s do not count as nesting", async (_, text, length) => {
  expect((await read(text)).items).toHaveLength(length);
});

test.each([
  ["[1,\n 2 3 4]", 2, 4],
  ["[1] // note", 1, 5],
])("%j is refused at its first mistake", async (text, line, column) => {
  await expect(read(text)).rejects.toMatchObject({ position: { line, column } });
});
