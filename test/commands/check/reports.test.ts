import { readFileSync, realpathSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { Chalk } from "chalk";
import { describe, expect, test, vi } from "vitest";
import { runCheck } from "../../../src/commands/check/check.js";
import * as ci from "../../../src/commands/check/reports/ci.js";
import { checkAsHtml } from "../../../src/commands/check/reports/html.js";
import { describeNotRun, summarise } from "../../../src/commands/check/reports/pretty.js";
import { repositoryPaths } from "../../../src/commands/check/reports/repository-paths.js";
import { checkAsXml } from "../../../src/commands/check/reports/xml.js";
import { promotion, promotions, rate, rates } from "../../support/feeds.js";
import { feedlint, folderWith } from "../../support/run.js";

const PLAIN = new Chalk({ level: 0 });
const BASE = { line: 3, column: 5, length: 4, at: "A", message: "bad", help: "fix it" };
const ERROR = { ...BASE, code: 20020, rule: "unknown-element", status: "error" };
const WARNING = { ...BASE, code: 20073, rule: "unknown-column", status: "warning" };
const FAILURE = { ...BASE, code: 20001, rule: "not-well-formed", status: "failure" };
const file = (path, issues, omitted = {}) => ({ path, issues, omitted });
const summary = { files: 1, failures: 0, errors: 0, warnings: 0 };
const runOf = (files, notRun = []) => ({ result: { files, notRun, summary } });

test.each([
  [{}, "bad. Help: fix it"],
  [{ subject: "hotel H1" }, "bad (hotel H1). Help: fix it"],
  [{ help: "did you mean x?", command: "run" }, "bad. Help: did you mean x? See: run"],
])("an issue with %j as one line", (fields, text) => {
  expect(ci.issueAsLine({ ...ERROR, ...fields }, file("a", []))).toBe(text);
});

test("only the last listed issue of a rule says how many were left out", () => {
  const result = file("a", [ERROR, { ...ERROR }, WARNING], { "unknown-element": 2 });
  expect(result.issues.map((issue) => ci.issueAsLine(issue, result))).toEqual([
    "bad. Help: fix it",
    "bad. Help: fix it. Not shown: 2 more issues of this rule in this file",
    "bad. Help: fix it",
  ]);
});

describe("SARIF", () => {
  const sarif = (...args) => JSON.parse(ci.checkAsSarif(runOf(...args))).runs[0];

  test("each result points at its own rule, and only broken rules are listed", () => {
    const { tool, results } = sarif([file("a", [WARNING, ERROR]), file("b", [FAILURE, WARNING])]);
    const { rules } = tool.driver;
    expect(rules).toHaveLength(3);
    const expected = [WARNING, ERROR, FAILURE, WARNING].map(({ rule }) => rule);
    expect(results.map(({ ruleId }) => ruleId)).toEqual(expected);
    expect(results.map(({ ruleIndex }) => rules[ruleIndex].id)).toEqual(expected);
    expect(results.map(({ level }) => level)).toEqual(["warning", "error", "error", "warning"]);
  });

  test.each([
    ["my feeds/a#1.xml", "my%20feeds/a%231.xml"],
    ["/feeds/a b.xml", "file:///feeds/a%20b.xml"],
  ])("the path %s is a URI, and the region ends after the issue", (path, uri) => {
    expect(sarif([file(path, [ERROR])]).results[0].locations[0].physicalLocation).toEqual({
      artifactLocation: { uri },
      region: { startLine: 3, startColumn: 5, endColumn: 9 },
    });
  });

  test("brackets are escaped, and a check that did not run is a notification", () => {
    const issues = [{ ...ERROR, message: "[a](b)" }];
    const { results, invocations } = sarif([file("a", issues)], [{ rule: "r", reason: "why" }]);
    expect(results[0].message.text).toBe("\\[a\\](b). Help: fix it");
    expect(invocations[0].toolExecutionNotifications[0].message.text).toBe("r did not run: why");
  });
});

test("JUnit fails errors and failures, and passes warnings and clean files", () => {
  const xml = ci.checkAsJunit(runOf([file("a", [ERROR, FAILURE, WARNING]), file("b", [])]));
  expect(xml.match(/<testsuite.*/g)).toEqual([
    '<testsuites name="feedlint" tests="4" failures="2" errors="0">',
    '<testsuite name="a" tests="3" failures="2" errors="0">',
    '<testsuite name="b" tests="1" failures="0" errors="0">',
  ]);
  expect(xml).toContain('<testcase classname="a" name="unknown-element at 3:5" file="a" line="3">');
  expect(xml).toContain('<failure type="unknown-element" message="bad">a:3:5: error[20020] bad.');
  expect(xml).toContain("<system-out>a:3:5: warning[20073] bad.");
  expect(xml.match(/.*no errors.*/g)).toEqual(['    <testcase classname="b" name="no errors"/>']);
});

test("GitHub annotations escape their properties and their text", () => {
  const issues = [{ ...WARNING, message: "5%\n::x" }, FAILURE];
  expect(ci.checkAsGithub(runOf([file("a,b:c%", issues)]), PLAIN).split("\n", 2)).toEqual([
    "::warning file=a%2Cb%3Ac%25,line=3,col=5,endColumn=9,title=unknown-column (20073)::5%25\\n::x. Help: fix it",
    "::error file=a%2Cb%3Ac%25,line=3,col=5,endColumn=9,title=not-well-formed (20001)::bad. Help: fix it",
  ]);
});

describe("XML replies", () => {
  async function replyTo(feed, issues) {
    const [checked] = (await runCheck(feed, {})).files;
    return checkAsXml({ files: [{ ...checked, result: file("a", issues) }] });
  }

  test("an OTA reply marks errors and failures as not processed, but not warnings", async () => {
    const xml = await replyTo(rates(rate("100")), [ERROR, WARNING, FAILURE]);
    expect(xml).toMatch(/<OTA_HotelRateAmountNotifRS .*EchoToken="m1"/);
    expect(xml).toContain('<Error Code="20020" Status="NotProcessed" ShortText="error">a:3:5: ');
    expect(xml).toContain('<Error Code="20001" Status="NotProcessed" ShortText="failure">');
    expect(xml).toContain('<Error Code="20073" ShortText="warning">');
    expect(xml).not.toContain("Success");
  });

  test.each([
    ["OTA", rates(rate("100"))],
    ["Google", promotions(promotion("a", { percentage: 10 }))],
  ])("a clean %s message gets Success", async (_, feed) => {
    expect(await replyTo(feed, [])).toMatch(/>\n {2}<Success\/>\n<\//);
  });
});

describe("the summary", () => {
  const lines = (counts, baseline = undefined) =>
    summarise({ files: [], summary: { ...summary, ...counts }, notRun: [], baseline }, PLAIN);

  test("names each status that occurs, and mentions `explain` only if there are issues", () => {
    expect(lines({})).toEqual(["Checked 1 file: no issues."]);
    expect(lines({ failures: 1, errors: 2, warnings: 3 })).toEqual([
      "Checked 1 file: 1 failure, 2 errors and 3 warnings.",
      expect.stringContaining("feedlint explain"),
    ]);
  });

  test.each([
    [true, "2 known issues stored in b.json."],
    [false, "2 known issues hidden by b.json."],
  ])("says whether the baseline was updated (%s)", (updated, line) => {
    expect(lines({}, { path: "b.json", known: 2, updated })[1]).toBe(line);
  });

  test.each([
    [{}, "a and b: no rates"],
    [{ hotelCount: 1, hotels: ["H1"] }, "a and b: no rates for hotel H1"],
    [{ hotelCount: 2, hotels: ["H1", "H2"] }, "a and b: no rates for 2 hotels"],
  ])("groups the checks that could not run for %j", (hotels, line) => {
    const notRun = ["a", "b"].map((rule) => ({ rule, reason: "no rates", ...hotels }));
    expect(describeNotRun({ notRun })).toEqual([line]);
  });
});

test("the HTML report summarises each hotel, and puts errors before warnings", async () => {
  const week = { from: "2027-05-03", to: "2027-05-09" };
  const offers = [promotion("a", { percentage: 0.15 }), promotion("b", { percentage: 120 })];
  const feeds = [
    rates([rate("100", week), rate("90", { ...week, room: "b" })]),
    promotions(offers),
  ];
  const page = await checkAsHtml(await runCheck(feeds, {}));
  const text = page.replace(/<[^>]*>/g, "").replace(/\s+/g, " ");
  expect(text).toContain("H1 2 1 2027-05-03 to 2027-05-09 USD 1 0 0");
  expect(text).toMatch(/number-out-of-range.*percentage-as-fraction/);
  expect(page).toContain("<mark>percentage=&quot;120&quot;</mark>");
});

describe("what GitHub needs", () => {
  const sarifOf = (files) => JSON.parse(ci.checkAsSarif(runOf(files))).runs[0];

  test("braces are doubled, and each rule has a help text", () => {
    const { tool, results } = sarifOf([file("a", [{ ...ERROR, message: "{0}" }])]);
    expect(results[0].message.text).toBe("{{0}}. Help: fix it");
    expect(tool.driver.rules[0].help.text).toContain("feedlint explain unknown-element");
  });

  test.each([24_999, 25_000])("%i warnings and then an error give 25,000 results", (length) => {
    const stderr = vi.spyOn(process.stderr, "write").mockReturnValue(true);
    const warnings = Array.from({ length }, () => ({ ...WARNING }));
    const { results, invocations } = sarifOf([file("a", warnings), file("b", [ERROR])]);
    expect([results.length, results.at(-1).level]).toEqual([25_000, "error"]);
    const notices = invocations[0].toolExecutionNotifications.map(({ message }) => message.text);
    expect(notices).toEqual(length < 25_000 ? [] : [expect.stringContaining("out 1 issue")]);
    expect(stderr).toHaveBeenCalledTimes(notices.length);
  });

  test.each([10, 11])("the log says if %i errors are more than GitHub annotates", (length) => {
    const text = ci.checkAsGithub(runOf([file("a", Array(length).fill(ERROR))]), PLAIN);
    expect(text.match(/^::error/gm)).toHaveLength(length);
    expect(text.includes("only the first 10 errors")).toBe(length > 10);
  });

  test("paths start at the root of the repository", () => {
    const root = realpathSync(folderWith({ "repo/.git": "", "repo/feeds/a.xml": "" }));
    symlinkSync(join(root, "repo"), join(root, "link"));
    const paths = ["a.xml", "../b.xml", `${root}/link/feeds/a.xml`, "../../c.xml", "<stdin>"];
    expect(paths.map(repositoryPaths(join(root, "repo/feeds")))).toEqual([
      "feeds/a.xml",
      "b.xml",
      "feeds/a.xml",
      join(root, "c.xml"),
      "<stdin>",
    ]);
    expect(repositoryPaths(root)("../a.xml")).toBe("../a.xml");
  });

  test("both formats use those paths when the command runs in a subfolder", () => {
    const root = folderWith({ ".git": "", "feeds/a.xml": "<Promotions>" });
    const { stdout } = feedlint("check -f github -f sarif=../out", { cwd: join(root, "feeds") });
    expect(stdout).toContain("::error file=feeds/a.xml,");
    expect(readFileSync(join(root, "out"), "utf8")).toContain('"uri": "feeds/a.xml"');
  });
});
