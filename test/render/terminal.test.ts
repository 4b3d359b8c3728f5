import { Chalk } from "chalk";
import { expect, test } from "vitest";
import { toJson } from "../../src/render/json.js";
import * as terminal from "../../src/render/terminal.js";

test.each([
  ["a\nb", "a\\nb", "a\uFFFDb"],
  ["a\tb", "a\\u0009b", "a b"],
  ["\u001b[2J", "\\u001b[2J", "\uFFFD[2J"],
  ["\u202Eabc", "\\u202eabc", "\uFFFDabc"],
  ["café", "café", "café"],
])("%j is made safe", (text, escaped, inPlace) => {
  expect([terminal.safe(text), terminal.safeInPlace(text)]).toEqual([escaped, inPlace]);
});

test("JSON escapes the characters that a terminal would act on", () => {
  expect(toJson(["\u009b\u2028é"])).toBe('[\n  "\\u009b\\u2028é"\n]\n');
});

test.each([
  ["abc", 3],
  ["東京a", 5],
  ["e\u0301", 1],
  ["🏨", 2],
])("%s is %i cells wide", (text, width) => {
  expect(terminal.widthOf(text)).toBe(width);
});

test("a table aligns its columns, and a long last cell does not widen one", () => {
  const rows = [["東京", "5"], ["a", "100"], ["a long remark"]];
  const lines = terminal.table(rows, [{}, { align: "right" }]);
  expect(lines).toEqual(["東京    5", "a     100", "a long remark"]);
});

test.each([
  [7, ["aaa bbb"]],
  [6, ["aaa", "bbb"]],
])("seven characters wrap at a width of %i", (width, lines) => {
  expect(terminal.wrap("aaa bbb", width)).toEqual(lines);
});

test("empty sections and blocks are left out, and empty lines are not indented", () => {
  const section = (lines) => terminal.section("Title", lines, new Chalk({ level: 0 }));
  const text = terminal.paragraphs(["a"], section([]), section(["b", "", "c"]));
  expect(text).toBe("a\n\nTitle\n  b\n\n  c\n");
});
