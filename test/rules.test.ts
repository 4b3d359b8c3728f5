import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { RULES } from "../src/commands/explain/catalogue.js";
import { rulePages } from "../src/commands/explain/render.js";
import { FORMATS } from "../src/commands/shared/reading/formats.js";
import { KINDS } from "../src/commands/shared/reading/kinds.js";
import { kindsOf } from "../src/engine/files/format.js";
import { listRules } from "../src/index.js";
import { issues } from "./support/ask.js";
import { folderWith, PROJECT } from "./support/run.js";

function issuesIn({ files, options, baseline }) {
  if (!baseline) return issues(files(), options);
  const folder = folderWith({
    ...Object.fromEntries(files().map((file) => [file.path, file])),
    "known.json": baseline,
  });
  return issues(folder, { baseline: join(folder, "known.json") });
}

describe.each(RULES)("$code $name", (rule) => {
  test("the wrong example breaks this rule, once, and no other", async () => {
    const all = await issuesIn(rule.wrong);
    const found = all.filter((issue) => !rule.wrong.alsoBreaks?.includes(issue.rule));
    expect(found.map((it) => [it.code, it.rule, it.status])).toEqual([
      [rule.code, rule.name, rule.status],
    ]);
    expect(`${found[0].message} ${found[0].help}`).not.toMatch(/undefined|NaN|Infinity|\[object/);
  });

  test("the right example breaks none", async () => {
    expect((await issuesIn(rule.right)).map((it) => `${it.rule}: ${it.message}`)).toEqual([]);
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

test("the kinds that `--as` takes are those of the formats, and the manual lists each", () => {
  expect(KINDS).toEqual([...new Set(FORMATS.flatMap(kindsOf))]);
  const manual = readFileSync(join(PROJECT, "docs/check.md"), "utf8");
  expect(KINDS.filter((kind) => !manual.includes(`| \`${kind}\` |`))).toEqual([]);
});

test("every code is in the range that the guide gives for its topic", () => {
  const guide = readFileSync(join(PROJECT, "docs/extending.md"), "utf8");
  const rows = [...guide.matchAll(/^\| (\d[^|]*) \| .*\(rules\/(.*)\.md\) \|$/gm)];
  const ranges = new Map(rows.map(([, codes, slug]) => [slug, codes.split(", ")]));
  const isInRange = ({ code, topic }) =>
    ranges.get(topic.slug)?.some((range) => {
      const [first, last = first] = range.split("-").map(Number);
      return code >= first && code <= last;
    });
  expect(RULES.filter((rule) => !isInRange(rule)).map(({ name }) => name)).toEqual([]);
});
