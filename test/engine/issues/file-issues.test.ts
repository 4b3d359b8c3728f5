import { expect, test, vi } from "vitest";
import { FileIssues, noErrors } from "../../../src/engine/issues/file-issues.js";
import { similarityKey } from "../../../src/engine/issues/issue.js";

const ruleOf = (status) => ({ code: 1, name: "r", status });
const [FAILURE, ERROR, WARNING] = ["failure", "error", "warning"].map(ruleOf);
const AT = { line: 3, column: 5, at: "A" };
const FOUND = { message: "m", help: "h" };
const ENTRY = { line: 2, column: 1, endLine: 4, endColumn: 9 };

function issuesWith(level = undefined, listeners = {}, start = undefined) {
  return new FileIssues(
    "a.xml",
    { target: "google", rules: new Map([["r", { level }]]) },
    listeners,
    start,
  );
}

function effectsOf(issues) {
  const counts = {
    owner: issues.errorsByOwner.get("H1")?.count,
    root: issues.errorsOnRoot.count,
    unknown: issues.errorsOfUnknownOwner.count,
    harmless: issues.harmlessErrors.get("H1")?.count,
    doubt: issues.doubts.length,
  };
  return Object.keys(counts).filter((name) => counts[name]);
}

test.each([
  ["error", {}, { owner: "H1" }, ["owner"]],
  ["error", {}, { owner: "H1", isOnRoot: true }, ["owner"]],
  ["error", {}, { isOnRoot: true }, ["root"]],
  ["error", {}, {}, ["unknown"]],
  ["failure", {}, {}, ["unknown"]],
  ["error", {}, { owner: "H1", isAcrossFiles: true }, []],
  ["error", { isHarmless: true }, { owner: "H1" }, ["harmless"]],
  ["error", { isUncertain: true }, { owner: "H1", entry: ENTRY }, ["doubt"]],
  ["warning", {}, { owner: "H1" }, []],
  ["warning", {}, { entry: ENTRY }, ["doubt"]],
  ["warning", { isHarmless: true }, { entry: ENTRY }, []],
])("%s with %j in %j counts as %j, at any level", (status, finding, scope, effects) => {
  for (const level of [undefined, "off", "warning", "error"]) {
    const issues = issuesWith(level);
    issues.add(ruleOf(status), AT, { ...FOUND, ...finding }, scope);
    expect([effectsOf(issues), issues.added]).toEqual([effects, 1]);
  }
});

test.each([
  ["error", undefined, false, ["error"]],
  ["error", "warning", false, ["warning"]],
  ["warning", "error", false, ["error"]],
  ["error", "off", false, []],
  ["error", undefined, true, []],
  ["failure", "off", true, ["failure"]],
])("%s at the level %s (in the baseline: %s) is shown as %j", (status, level, known, shown) => {
  const heard = [];
  const issues = issuesWith(level, {
    isKnown: () => known,
    onIssue: (it) => heard.push(it.status),
  });
  issues.add(ruleOf(status), AT, FOUND);
  expect(issues.listed()).toMatchObject(shown.map((it) => ({ status: it, path: "a.xml" })));
  expect(heard).toEqual([status]);
});

test("an issue that is turned off uses up no baseline entry", () => {
  const isKnown = vi.fn();
  issuesWith("off", { isKnown }).add(ERROR, AT, FOUND);
  expect(isKnown).not.toHaveBeenCalled();
});

test("every error is counted, and ten are kept for the owner and for each entry", () => {
  const issues = issuesWith();
  const [many, late] = [noErrors(), noErrors()];
  for (let times = 0; times < 11; times++)
    issues.add(ERROR, AT, FOUND, { owner: "H1", errorsOfEntry: many });
  issues.add(ERROR, AT, FOUND, { owner: "H1", errorsOfEntry: late });
  issues.add(ERROR, AT, { ...FOUND, isHarmless: true }, { owner: "H1", errorsOfEntry: late });
  const samples = [issues.errorsByOwner.get("H1"), many, late];
  expect(samples.map(({ count, first }) => `${first.length} of ${count}`)).toEqual([
    "10 of 12",
    "10 of 11",
    "1 of 1",
  ]);
});

test("a doubt covers its whole entry", () => {
  const issues = issuesWith();
  issues.add(WARNING, AT, FOUND, { entry: ENTRY });
  expect(issues.doubts).toMatchObject([
    { from: { line: 2, column: 1 }, to: { line: 4, column: 9 } },
  ]);
});

test.each([
  [3, 4, "3:5"],
  [3, 6, "3:6"],
  [9, 2, "9:2"],
])("in a message that starts at %i:%i, an issue at 3:5 is shown at %s", (line, column, shown) => {
  const issues = issuesWith(undefined, {}, { line, column });
  issues.add(FAILURE, AT, FOUND);
  expect(issues.listed().map((it) => `${it.line}:${it.column}`)).toEqual([shown]);
});

test.each([
  [{ at: "A[z]/B[yy]" }, true],
  [{ message: "300 is over 45" }, true],
  [{ at: "A[x]/C[y]" }, false],
  [{ status: "warning" }, false],
  [{ rule: "other" }, false],
])("an issue that differs in %j is the same mistake: %s", (fields, isSame) => {
  const issue = { rule: "r", status: "error", at: "A[x]/B[y]", message: "2 is over 1", help: "" };
  expect(similarityKey({ ...issue, ...fields }) === similarityKey(issue)).toBe(isSame);
});
