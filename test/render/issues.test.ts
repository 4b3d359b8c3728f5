import { Chalk } from "chalk";
import { describe, expect, test } from "vitest";
import { blocksOf } from "../../src/render/issue-blocks.js";
import { describeBlock, describeOthers } from "../../src/render/issues.js";

const PLAIN = new Chalk({ level: 0 });
const BASE = { code: 1, rule: "r", status: "error", column: 1, at: "", message: "m", help: "h" };
const issue = (line, fields = {}) => ({ ...BASE, line, ...fields });
const printed = (fields, excerpt, style = PLAIN) =>
  describeBlock({ first: issue(7, fields), lines: [], more: 0 }, "f.xml", excerpt, style);

describe("blocks", () => {
  const unlike = (line) => {
    const word = "x".repeat(line);
    return issue(line, { message: word, help: word });
  };
  const sizes = (issues, omitted = {}) =>
    blocksOf({ issues, omitted }).map(({ first, more }) => [first.line, more]);

  test("are in file order, and omitted issues count with the most common mistake", () => {
    const issues = [unlike(1), issue(2, { rule: "other" }), issue(3), issue(4)];
    expect(sizes(issues, { r: 10 })).toEqual([
      [1, 0],
      [2, 0],
      [3, 11],
    ]);
  });

  test.each([
    [19, [19, 0]],
    [20, [20, 0]],
    [21, [20, 1]],
  ])("of %i different mistakes against one rule end with %j", (length, last) => {
    expect(sizes(Array.from({ length }, (_, index) => unlike(index + 1))).at(-1)).toEqual(last);
  });
});

test.each([
  [[5], 1, "and 1 more like it (line 5)"],
  [[5, 5], 2, "and 2 more like it (line 5)"],
  [[5], 2, "and 2 more like it (lines 5, ...)"],
  [[5, 6, 7], 3, "and 3 more like it (lines 5, 6, 7)"],
  [[5, 6, 7, 8], 4, "and 4 more like it (lines 5, 6, 7, ...)"],
  [[], 1200, "and 1,200 more like it"],
])("the lines %j of %i similar issues", (lines, more, text) => {
  expect(describeOthers({ lines, more })).toBe(text);
});

test("an issue has its location, its underlined source, its help and its command", () => {
  const fields = { column: 3, length: 2, subject: "hotel H1", command: "feedlint simulate" };
  expect(printed(fields, { text: "東 京a b", column: 1 })).toEqual([
    "error[1] r: m",
    "  f.xml:7:3  hotel H1",
    "  7 | 東 京a b",
    "    |    ^^^",
    "  help: h",
    "  see: feedlint simulate",
  ]);
});

test.each([
  [120, 120, "x".repeat(120)],
  [121, 120, `${"x".repeat(120)}…`],
  // The 40 characters before the issue are kept.
  [121, 121, `…${"x".repeat(41)}`],
])("a line of %i characters with an issue at column %i", (length, column, shown) => {
  expect(printed({ column }, { text: "x".repeat(length), column: 1 })[2]).toBe(`  7 | ${shown}`);
});

test.each([
  ["warning", 33],
  ["error", 31],
  ["failure", 31],
])("a %s has the colour %i", (status, colour) => {
  expect(printed({ status }, undefined, new Chalk({ level: 1 }))[0]).toContain(`[${colour}m`);
});
