import { Chalk } from "chalk";
import { expect, test } from "vitest";
import { ruleAsText, rulePages } from "../../../src/commands/explain/render.js";
import { explainRule } from "../../../src/index.js";

test.each([20020, "20020", "unknown-element", "Unknown-Element"])("%j finds its rule", (name) => {
  expect(explainRule(name)).toMatchObject({ code: 20020, rule: "unknown-element" });
});

test.each([
  [1, "`feedlint explain` lists them"],
  ["well-formed", "did you mean not-well-formed?"],
  ["unknown-elemnt", "did you mean unknown-element?"],
])("%j is not a rule", (name, hint) => {
  expect(() => explainRule(name)).toThrow(hint);
});

const RULE = {
  ...{ code: 1, rule: "r", status: "warning", evidence: "documented", summary: "A|B.", why: "C." },
  group: { slug: "g", title: "G" },
  options: { share: { default: 2, description: "D." } },
  page: "https://example.com",
  wrong: "<a/>",
  right: "b",
};

test("a rule is printed with its options, its examples and its source", () => {
  expect(ruleAsText(RULE, new Chalk({ level: 0 })).split("\n\n")).toEqual([
    "warning[1] r",
    "A|B.",
    "C.",
    "Option `share` (default 2): D.",
    "Wrong:\n  <a/>",
    "Right:\n  b",
    "Evidence: documented.\nSee https://example.com\n",
  ]);
});

test("the manual has an index, and a page for each topic", () => {
  const pages = rulePages([RULE]);
  expect(pages.get("README.md")).toContain("| 1 | [r](g.md#r) | warning | A\\|B. |");
  expect(pages.get("g.md")).toContain("Wrong:\n\n```xml\n<a/>\n```\n\nRight:\n\n```text\nb\n```");
});
