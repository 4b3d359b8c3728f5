import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { Baseline } from "../../../src/engine/config/baseline.js";
import { readConfig } from "../../../src/engine/config/config.js";
import { findConfig } from "../../../src/engine/config/find-config.js";
import { isOff, optionOf } from "../../../src/engine/config/settings.js";
import { folderWith } from "../../support/run.js";

const RULES = [
  { code: 1, name: "some-rule", status: "error", options: { days: { default: 5 } } },
  { code: 2, name: "fatal", status: "failure" },
];
const stored = (content) => join(folderWith({ "a.json": content }), "a.json");
const withLine = (line) => stored(`{\n"version": 1,\n${line}\n}`);

test.each([
  ['"zone": "Lisbon"', /time zone/],
  ['"zoen": "UTC"', /did you mean "zone"/],
  ['"target": "gogle"', /did you mean "google"/],
  ['"target": "x"', /"google" or "microsoft"/],
  ['"feeds": 3', /`feeds` .*array/],
  ['"feeds": [3]', /`feeds.0` .*string/],
  ['"overrides": [{}]', /needs "paths"/],
  ['"rules": {"some-rlue": "off"}', /did you mean "some-rule"/],
  ['"rules": {"fatal": "off"}', /failure/],
  ["oops", /not JSON/],
  ["/* a comment */ oops", /not JSON/],
])("the mistake in %s is reported with its line", (line, words) => {
  const read = () => readConfig(withLine(line), RULES);
  expect(read).toThrow("a.json:3: ");
  expect(read).toThrow(words);
});

const marked = '\uFEFF{"version": 1, "zone": "UTC"}';
test.each([
  ["UTF-8", Buffer.from(marked)],
  ["UTF-16LE", Buffer.from(marked, "utf16le")],
  ["UTF-16BE", Buffer.from(marked, "utf16le").swap16()],
])("a config in %s with a byte order mark is read", (_, bytes) => {
  expect(readConfig(stored(bytes), RULES).zone).toBe("UTC");
});

test.each([
  ["missing.json", /no such file/],
  ["", /a folder/],
  ["latin.json", /not UTF-8/],
])("the path %j cannot be read", (name, words) => {
  const folder = folderWith({ "latin.json": Buffer.from('"é"', "latin1") });
  expect(() => readConfig(join(folder, name), RULES)).toThrow(words);
});

test("paths start at the config's folder, unless they are absolute", () => {
  const path = withLine('"feeds": ["a", "/b"], "base": "../sent", "baseline": "known.json"');
  expect(readConfig(path, RULES)).toMatchObject({
    feeds: [join(path, "../a"), "/b"],
    base: [join(path, "../../sent")],
    baseline: join(path, "../known.json"),
    sortsByTarget: false,
  });
});

test("an override covers hidden files, and keeps the target of an earlier one", () => {
  const path = withLine(
    '"overrides": [{"paths": ["eu"], "target": "microsoft"}, {"paths": ["**"]}]',
  );
  const config = readConfig(path, RULES);
  const targets = ["eu/.a.xml", "europe/a.xml"].map(
    (it) => config.forFile(join(path, "..", it)).target,
  );
  expect([targets, config.sortsByTarget]).toEqual([["microsoft", undefined], true]);
});

test.each([
  [{}, 5, false],
  [{ level: "warning", options: { days: 0 } }, 0, false],
  [{ level: "off" }, 5, true],
])("the setting %j gives the option %i", (setting, days, off) => {
  const settings = { rules: new Map([["some-rule", setting]]) };
  expect([optionOf(RULES[0], "days", settings), isOff(RULES[0], settings)]).toEqual([days, off]);
});

test.each([
  [["a/feedlint.config.json", "feedlint.config.json"], "../feedlint.config.json"],
  [["feedlint.config.json", ".git/HEAD"], "../../feedlint.config.json"],
  [["feedlint.config.json", "a/.git/HEAD"], undefined],
])("from a/b, the config among %j is %s", (names, expected) => {
  const folder = folderWith(Object.fromEntries([...names, "a/b/c"].map((name) => [name, ""])));
  vi.spyOn(process, "cwd").mockReturnValue(join(folder, "a/b"));
  const found = findConfig();
  vi.restoreAllMocks();
  expect(found).toBe(expected);
});

test("a baseline must exist unless it is updated, and each stale entry has its line", () => {
  const path = join(folderWith({}), "b.json");
  expect(() => new Baseline(path, false)).toThrow("--update-baseline");
  const entries = ["A", "B"].map((at) => ({ path: "a.xml", rule: "r", at, count: 1 }));
  new Baseline(path, true).save(entries);
  const baseline = new Baseline(path, false);
  expect(baseline.isKnown({ rule: "other", at: "A" }, join(path, "../a.xml"))).toBe(false);
  expect(baseline.isKnown({ rule: "r", at: "A" }, join(path, "../renamed.xml"))).toBe(true);
  const unmatched = (read) => baseline.unmatched(read, [], () => true);
  expect(unmatched([join(path, "../a.xml")])).toMatchObject({
    stale: [{ at: "B", line: 5 }],
    unjudged: [],
  });
  expect(unmatched([])).toMatchObject({ stale: [], unjudged: [{ at: "B" }] });
});
