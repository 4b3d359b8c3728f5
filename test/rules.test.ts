import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { RULES } from "../src/formats/catalogue.js";
import { listRules } from "../src/index.js";
import { rulePages } from "../src/report/rules.js";
import { issues } from "./support/ask.js";
import { PROJECT } from "./support/run.js";

describe.each(RULES)("$code $name", (rule) => {
  test("the wrong example breaks this rule, once, and no other", async () => {
    const found = await issues(rule.wrong.files(), rule.wrong.options);
    expect(found).toMatchObject([{ code: rule.code, rule: rule.name, status: rule.status }]);
    expect(`${found[0].message} ${found[0].help}`).not.toMatch(/undefined|NaN|\[object/);
  });

  test("the right example breaks none", async () => {
    expect(await issues(rule.right.files(), rule.right.options)).toEqual([]);
  });
});

test("codes and names are unique and well formed", () => {
  expect(new Set(RULES.map(({ code }) => code)).size).toBe(RULES.length);
  expect(new Set(RULES.map(({ name }) => name)).size).toBe(RULES.length);
  expect(
    RULES.filter(({ code, name }) => code < 20000 || !/^[a-z]+(-[a-z\d]+)*$/.test(name)),
  ).toEqual([]);
});

test("only what is documented is an error", () => {
  const errors = RULES.filter(({ status }) => status === "error");
  expect(errors.filter(({ evidence }) => evidence !== "documented")).toEqual([]);
});

test("the rule pages are those that `npm run docs` writes", () => {
  const folder = join(PROJECT, "docs/rules");
  const onDisk = readdirSync(folder).map((name) => [
    name,
    readFileSync(join(folder, name), "utf8"),
  ]);
  expect(Object.fromEntries(onDisk)).toEqual(Object.fromEntries(rulePages(listRules())));
});
