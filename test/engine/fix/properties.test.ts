import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { check } from "../../../src/index.js";
import { SEED } from "../../support/arbitraries.js";
import { slips } from "../../support/mutations.js";
import { folderWith, PROJECT } from "../../support/run.js";

const example = (path, target) => {
  return { path, target, content: readFileSync(join(PROJECT, "examples", path), "utf8") };
};
const EXAMPLES = [
  ...readdirSync(join(PROJECT, "examples/hotel")).map((name) => example(`hotel/${name}`)),
  example("microsoft/prices.xml", "microsoft"),
  example("microsoft/properties.csv", "microsoft"),
  example("bulk/upload.csv", "microsoft"),
  example("packages/response.xml"),
];

/** Each changes one place, and keeps its meaning. */
const MISSPELLINGS = [
  [/(?<=[">])\d+\.\d\d?(?=["<])/g, (text) => text.replace(".", ",")],
  [/(?<=,)\d+\.\d\d(?=,)/g, (text) => `"${text.replace(".", ",")}"`],
  [/(?<=[">])\d{4}-\d\d-\d\d(?=["<])/g, (text) => text.replaceAll("-", "/")],
  [/(?<= )[A-Za-z_]+(?==")/g, (text) => text.toUpperCase()],
  [/(?<=[">])[a-z_]+(?=["<])/g, (text) => text.toUpperCase()],
  [
    /(?<=\s<)(\w+)\b[^>]*\/>|(?<=\s<)(\w+)>[\s\S]*?<\/\2>/g,
    (text) => text.replace(/^\w+|\w+(?=>$)/g, (it) => it.toUpperCase()),
  ],
];
const misspelling = fc.tuple(fc.constantFrom(...MISSPELLINGS), fc.noBias(fc.nat(10_000)));

function misspell(text, [[pattern, change], at]) {
  const all = [...text.matchAll(pattern)].filter(({ index }) => index > text.indexOf("?>"));
  const match = all[at % all.length];
  if (!match) return text;
  return text.slice(0, match.index) + change(match[0]) + text.slice(match.index + match[0].length);
}

const errorsOf = ({ summary }) => summary.errors + summary.failures;

test("fixing is idempotent, and adds no error", async () => {
  let changed = 0;
  const damaged = fc.tuple(
    fc.constantFrom(...EXAMPLES),
    fc.array(misspelling, { minLength: 2, maxLength: 6 }),
    fc.oneof(slips, { weight: 2, arbitrary: fc.constant(undefined) }),
    fc.constantFrom("\n", "\r\n"),
  );
  await fc.assert(
    fc.asyncProperty(damaged, async ([{ path, target, content: clean }, changes, slip, end]) => {
      const misspelt = changes.reduce(misspell, clean).replace(/\r?\n/g, end);
      const content = Buffer.from(slip ? slip(misspelt) : misspelt);
      const before = await check({ path, content }, { target });
      const once = await check({ path, content }, { target, fix: true });
      const fixed = once.fixed.files[0]?.content ?? content;
      const twice = await check({ path, content: fixed }, { target, fix: true });
      expect(twice.fixed.files).toEqual([]);
      expect(twice.files).toEqual(once.files);
      expect(errorsOf(once)).toBeLessThanOrEqual(errorsOf(before));
      if (!before.summary.fixable) expect(fixed).toBe(content);
      if (once.fixed.leftAlone.length === 0) expect(once.summary.fixable).toBeUndefined();
      if (fixed !== content) changed++;
    }),
    { seed: SEED, numRuns: 150 },
  );
  expect(changed).toBeGreaterThan(50);
});

test("a clean file is not written at all", async () => {
  const styled = fc.tuple(fc.constantFrom(...EXAMPLES), fc.constantFrom("\n", "\r\n", "\r"));
  await fc.assert(
    fc.asyncProperty(styled, async ([{ target, content }, end]) => {
      const bytes = Buffer.from(content.replace(/\r?\n/g, end));
      const path = join(folderWith({ feed: bytes }), "feed");
      const { ino, mtimeMs } = statSync(path);
      await check(path, { target, fix: true });
      expect(readFileSync(path).equals(bytes)).toBe(true);
      expect(statSync(path)).toMatchObject({ ino, mtimeMs });
    }),
    { seed: SEED, numRuns: 30 },
  );
});
