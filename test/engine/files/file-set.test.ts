import { describe, expect, test } from "vitest";
import { CrossFileChecks, onFileSet } from "../../../src/engine/files/cross-file-checks.js";
import { defineData, FileData, want } from "../../../src/engine/files/data.js";
import { FileReading } from "../../../src/engine/files/file-reading.js";
import { FileSet } from "../../../src/engine/files/file-set.js";
import { References } from "../../../src/engine/files/references.js";
import { FileIssues } from "../../../src/engine/issues/file-issues.js";
import { defineRule } from "../../../src/engine/rules/rule.js";
import { formatDay } from "../../../src/values/dates/days.js";

function linted(
  path,
  { owners = ["H1"], start = undefined, now = undefined, rules = {}, ...rest } = {},
) {
  const issues = new FileIssues(path, { now, rules: new Map(Object.entries(rules)) });
  return {
    file: { path, start },
    kind: "k",
    header: {},
    isFullyRead: true,
    references: [],
    owners: new Set(owners),
    issues,
    ...rest,
  };
}

function setOf(...files) {
  const set = new FileSet();
  for (const file of files) set.add(file);
  return set;
}

const paths = (files) => files.map(({ file }) => file.path);
const FOUND = { message: "m", help: "h" };

test.each([
  ["is about another owner", ["H2"], undefined, true, false],
  ["is cut off", ["H2"], undefined, false, true],
  ["has an error of an unknown owner", ["H2"], {}, true, true],
  ["has an error of this owner", [], { owner: "H1" }, true, true],
  ["has an error on the root and another owner", ["H2"], { isOnRoot: true }, true, false],
  ["has an error on the root and no owner", [], { isOnRoot: true }, true, true],
  ["is empty", [], undefined, true, false],
])("a file that %s", (_, owners, scope, isFullyRead, isAbout) => {
  const file = linted("b", { owners, isFullyRead });
  if (scope)
    file.issues.add({ name: "r", status: "error" }, { line: 1, column: 1, at: "" }, FOUND, scope);
  expect(paths(setOf(linted("c"), file, linted("a")).filesAbout("H1"))).toEqual(
    isAbout ? ["c", "b", "a"] : ["c", "a"],
  );
});

test("a trial judges only its own files, and leaves no trace even if it throws", () => {
  const [base, fresh] = ["a", "b"].map((path) =>
    linted(path, { header: { partner: path }, references: [{ id: path, owner: "H1" }] }),
  );
  const set = setOf(base);
  const state = () => ({
    isTrial: set.isTrial,
    judged: [base, fresh].map((file) => set.isJudged(file)),
    ids: set.referencesOf("H1").map(({ id }) => id),
    sizes: [set.files, set.filesByPartner, set.filesOfKind("k"), set.filesAbout("H1")].map(
      (it) => it.length,
    ),
    hasPath: set.hasPath("b"),
  });
  const before = {
    isTrial: false,
    judged: [true, false],
    ids: ["a"],
    sizes: [1, 1, 1, 1],
    hasPath: false,
  };
  expect(state()).toEqual(before);
  expect(set.withTrial([fresh], state)).toEqual({
    isTrial: true,
    judged: [false, true],
    ids: ["b"],
    sizes: [2, 2, 2, 2],
    hasPath: true,
  });
  expect(state()).toEqual(before);
  expect(() => set.withTrial([fresh], () => JSON.parse(""))).toThrow();
  expect(state()).toEqual(before);
});

test.each([
  [1, 1, 0],
  [5, 9, 0],
  [5, 10, 1],
  [8, 1, 1],
  [9, 10, 2],
])("the place %i:%i of a log is in message %i", (line, column, index) => {
  const messages = [2, 5, 9].map((it) => linted("a.log", { start: { line: it, column: 10 } }));
  expect(setOf(...messages).file({ path: "a.log", line, column })).toBe(messages[index]);
});

test.each([
  ["2027-05-03T23:30:00-05:00", undefined, "2027-05-03"],
  ["2027-05-03T09:00:00Z", "2027-05-01", "2027-05-03"],
  ["2027-05-03T09:00:00Z", "2027-05-09", "2027-05-09"],
  [undefined, "2027-05-09", "2027-05-09"],
  [undefined, undefined, undefined],
])("with the timestamp %s and --now %s, today is %s", (timestamp, now, expected) => {
  const set = setOf(linted("a", { header: { timestamp }, now: now && Date.parse(now) / 1000 }));
  const today = set.today({ path: "a", line: 1, column: 1 });
  expect(today && formatDay(today)).toBe(expected);
});

describe("a check across files", () => {
  const check = onFileSet((set, { report, skip, option }) => {
    skip("no rates");
    for (const path of paths(set.files)) {
      const place = { path, line: 1, column: 1, at: "" };
      report(place, { ...FOUND, message: `${option("days", place)} days` });
    }
  });
  const rule = defineRule({
    topic: {},
    name: "r",
    status: "error",
    options: { days: { default: 5 } },
    check,
  });
  const OFF = { r: { level: "off" } };

  function run(set) {
    const checks = new CrossFileChecks(set, [rule]);
    checks.record(checks.runner(onFileSet)(set, "H1"));
    const messages = set.files.map(({ issues }) => issues.listed()[0]?.message);
    return { messages, skipped: checks.skipped };
  }

  test("uses each file's own settings, and drops no data", () => {
    const set = setOf(
      linted("a"),
      linted("b", { rules: { r: { options: { days: 2 } } } }),
      linted("c", { rules: OFF }),
    );
    expect(run(set)).toEqual({
      messages: ["5 days", "2 days", undefined],
      skipped: [{ rule: "r", reason: "no rates", owners: ["H1"] }],
    });
    expect(set.files[0].issues.errorsByOwner.size).toBe(0);
  });

  test("does not run if it is off for every file", () => {
    expect(run(setOf(linted("a", { rules: OFF }))).skipped).toEqual([]);
  });

  test("reports nothing in the base", () => {
    const set = setOf(linted("a"));
    expect(set.withTrial([linted("b")], () => run(set)).messages).toEqual([undefined, "5 days"]);
  });
});

describe("the data of a file", () => {
  const odd = (number) => number % 2 === 1;

  test.each([
    ["unwanted", {}, () => [want(defineData())], false, []],
    ["wanted", {}, (kind) => [want(kind)], false, [3, 1, 2]],
    ["filtered", {}, (kind) => [want(kind, odd)], false, [3, 1]],
    ["needed by rules", { isAlwaysKept: true }, (kind) => [want(kind, odd)], false, [3, 1, 2]],
    ["ordered", { order: (a, b) => a - b }, (kind) => [want(kind)], false, [1, 2, 3]],
    ["from a broken file", { isAlwaysKept: true }, () => [], true, []],
    [
      "meant to survive a failure",
      { isAlwaysKept: true, survivesFailure: true },
      () => [],
      true,
      [3, 1, 2],
    ],
  ])("that is %s", (_, options, wanted, hasFailed, expected) => {
    const kind = defineData(options);
    const reading = new FileReading(linted("a").issues, { wanted: wanted(kind) });
    for (const item of [3, 1, 2]) reading.emit(kind, item);
    reading.data.finish(hasFailed);
    expect(reading.data.of(kind)).toEqual(expected);
  });

  test("follows that of the files before it", () => {
    const kind = defineData();
    const files = ["b", "a"].map((path) => linted(path, { data: new FileData(path) }));
    for (const { data, file } of files) data.add(kind, file.path);
    expect(setOf(...files).dataOf(kind)).toEqual(["b", "a"]);
  });

  test("has each id once for each owner, at its first mention", () => {
    const [references, site] = [new References(), { to: "room" }];
    references.add(site, "king", "H1", () => ({ line: 1 }));
    references.add(site, "king", "H2", () => ({ line: 2 }));
    references.add(site, "king", "H1", () => ({ line: 3 }), 4);
    expect(references.all).toMatchObject([
      { owner: "H1", location: { line: 1 }, mentions: 5, defines: false },
      { owner: "H2", location: { line: 2 }, mentions: 1 },
    ]);
  });
});
