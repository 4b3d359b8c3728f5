import { join } from "node:path";
import { expect, test } from "vitest";
import { pathMatcher } from "../../../src/engine/config/path-matcher.js";
import { folderWith } from "../../support/run.js";

const PATHS = ["drafts/a.xml", "drafts/ready/b.xml", "live/c.xml", "f (old)/d.xml", "f [1]/e.xml"];

test.each([
  [["drafts"], "ab"],
  [["./drafts/"], "ab"],
  [["."], "abcde"],
  [[], ""],
  [["draft"], ""],
  [["drafts/*.xml"], "a"],
  [["drafts", "!drafts/ready"], "a"],
  [["!drafts/ready", "drafts"], "a"],
  [["!drafts"], "cde"],
  [["**/*.xml", "!**/{a,c}.xml"], "bde"],
  [["f (old)"], "d"],
  [["* (old)/*.xml"], "d"],
  [["f [1]/*.xml"], "e"],
  [["@(live|drafts)"], "abc"],
  [["(live|drafts)/*.xml"], "ac"],
])("%j covers the files %j", (patterns, expected) => {
  const folder = folderWith(Object.fromEntries(PATHS.map((path) => [path, ""])));
  const covers = pathMatcher(patterns, folder);
  const covered = PATHS.filter((path) => covers(join(folder, path)));
  expect(covered.map((path) => path.at(-5)).join("")).toBe(expected);
  expect(covers(join(folder, "../drafts/a.xml"))).toBe(false);
});
