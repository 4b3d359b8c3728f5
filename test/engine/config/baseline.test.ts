import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Baseline } from "../../../src/engine/config/baseline.js";
import { folderWith } from "../../support/run.js";

const ISSUE = { code: 1, rule: "r", status: "error", line: 1, column: 1, message: "", help: "" };
const entry = (path, count = 1, at = "A") => ({ path, rule: "r", at, count });

function baselineOf(entries, files = {}, isUpdating = false) {
  const folder = folderWith({ "b.json": JSON.stringify({ version: 1, entries }), ...files });
  const inFolder = (path) => join(folder, path);
  const baseline = new Baseline(inFolder("b.json"), isUpdating);
  const isKnown = (path, at = "A") => baseline.isKnown({ ...ISSUE, at }, inFolder(path));
  const stale = (read, searched = [], couldRun = true) =>
    baseline
      .unmatched(read.map(inFolder), searched.map(inFolder), () => couldRun)
      .stale.map(({ path }) => path);
  return { baseline, isKnown, stale };
}

test("an entry hides exactly as many issues as its count", () => {
  const { baseline, isKnown } = baselineOf([entry("a.xml", 2)]);
  const known = ["B", "A", "A", "A"].map((at) => isKnown("a.xml", at));
  expect([known, baseline.known]).toEqual([[false, true, true, false], 2]);
});

test.each([
  ["a.xml", "b.xml"],
  ["b.xml", "a.xml"],
])("an issue in %s uses its own file's entry, and not that of %s", (own, other) => {
  const { isKnown, stale } = baselineOf([entry("a.xml"), entry("b.xml")]);
  expect(isKnown(own)).toBe(true);
  expect(stale([own, other])).toEqual([other]);
});

describe("an entry that matches nothing", () => {
  test("is stale only if its rule could run", () => {
    const { stale } = baselineOf([entry("a.xml")]);
    expect([stale(["a.xml"], [], true), stale(["a.xml"], [], false)]).toEqual([["a.xml"], []]);
  });

  test.each([
    ["feeds/gone.xml", "feeds", true],
    ["feeds/gone.xml", "feeds/*.xml", true],
    ["feeds/kept.xml", "feeds", false],
    ["feeds-old/gone.xml", "feeds", false],
    ["feeds/gone.zip/a.xml", "feeds", true],
    ["feeds/kept.zip/a.xml", "feeds/*.xml", false],
  ])("for %s, which a search of %s did not read, is stale: %s", (path, searched, isStale) => {
    const { stale } = baselineOf([entry(path)], { "feeds/kept.xml": "", "feeds/kept.zip": "" });
    expect(stale([], [searched])).toEqual(isStale ? [path] : []);
  });
});

test("an update counts the issues of each file, and sorts the entries by path and record", () => {
  const { baseline, isKnown } = baselineOf([], {}, true);
  for (const at of ["B", "A", "B"]) isKnown("c.xml", at);
  isKnown("a.xml", "B");
  baseline.save([entry("b.xml")]);
  expect(JSON.parse(readFileSync(baseline.path, "utf8")).entries).toEqual([
    entry("a.xml", 1, "B"),
    entry("b.xml"),
    entry("c.xml"),
    entry("c.xml", 2, "B"),
  ]);
});
