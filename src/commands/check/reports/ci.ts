/** The results of `check` for CI systems: SARIF, JUnit and GitHub's workflow commands. */

import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import type { IssueFix } from "../../../engine/fix/fix.js";
import type { Issue } from "../../../engine/issues/issue.js";
import { describeFix } from "../../../render/issues.js";
import { toJson } from "../../../render/json.js";
import { toXml, type XmlNode } from "../../../render/markup.js";
import { type Style, safe } from "../../../render/terminal.js";
import { sumOf } from "../../../values/collections.js";
import { VERSION } from "../../../values/package.js";
import { count, groupDigits } from "../../../values/text/words.js";
import { listRules } from "../../explain/explain.js";
import { notify } from "../../shared/cli/exit.js";
import type { CheckRun, FileResult } from "../result.js";
import { summarise } from "./pretty.js";
import { repositoryPaths } from "./repository-paths.js";

const SARIF_SCHEMA = "https://json.schemastore.org/sarif-2.1.0.json";
/** https://docs.github.com/en/code-security/code-scanning/integrating-with-code-scanning/sarif-support-for-code-scanning */
const MAX_SARIF_RESULTS = 25_000;
/** GitHub shows this many errors of a step as annotations, and as many warnings. */
const MAX_ANNOTATIONS = 10;

/** The last listed issue of a rule also says how many more were left out. */
export function issueAsLine(issue: Issue, { issues, omitted }: FileResult): string {
  const isLast =
    omitted[issue.rule] && issue === issues.findLast(({ rule }) => rule === issue.rule);
  const parts = [
    issue.subject ? `${issue.message} (${issue.subject})` : issue.message,
    `Help: ${issue.help}`,
    issue.fix && `Fix: ${describeFix(issue.fix)}`,
    issue.command && `See: ${issue.command}`,
    isLast &&
      `Not shown: ${count(omitted[issue.rule] ?? 0, "more issue")} of this rule in this file`,
  ];
  return parts.filter(Boolean).join(". ").replaceAll("?. ", "? ");
}

function levelOf({ status }: Pick<Issue, "status">): "warning" | "error" {
  return status === "warning" ? "warning" : "error";
}

function uriOf(path: string): string {
  if (isAbsolute(path)) return pathToFileURL(path).href;
  return path.split("/").map(encodeURIComponent).join("/");
}

/** SARIF would read square brackets as a link, and curly ones as a placeholder. */
function sarifText(text: string): { text: string } {
  return { text: text.replace(/[[\]\\]/g, "\\$&").replace(/[{}]/g, "$&$&") };
}

/** Failures are kept first, then errors. The issues that stay keep their order. */
function mostSevere(files: readonly FileResult[], limit: number): Set<Issue> {
  const all = files.flatMap(({ issues }) => issues);
  const ranked = ["failure", "error", "warning"].flatMap((wanted) =>
    all.filter(({ status }) => status === wanted),
  );
  return new Set(ranked.slice(0, limit));
}

function sarifFixOf({ edits }: IssueFix, uri: string) {
  const replacements = edits.map(({ line, column, length, text }) => ({
    deletedRegion: { startLine: line, startColumn: column, endColumn: column + length },
    insertedContent: { text },
  }));
  return { artifactChanges: [{ artifactLocation: { uri }, replacements }] };
}

export function checkAsSarif({ result: { files, notRun } }: CheckRun): string {
  const fromRoot = repositoryPaths();
  const kept = mostSevere(files, MAX_SARIF_RESULTS);
  const broken = new Set(files.flatMap(({ issues }) => issues.map(({ rule }) => rule)));
  const rules = listRules().filter(({ rule }) => broken.has(rule));
  const driver = {
    name: "feedlint",
    version: VERSION,
    rules: rules.map((rule) => ({
      id: rule.rule,
      shortDescription: sarifText(rule.summary),
      fullDescription: sarifText(rule.why),
      help: sarifText(`${rule.why} For more, run \`feedlint explain ${rule.rule}\`.`),
      helpUri: rule.page,
      defaultConfiguration: { level: levelOf(rule) },
      properties: { code: rule.code },
    })),
  };
  const results = files.flatMap((file) =>
    file.issues.flatMap((issue) => {
      if (!kept.has(issue)) return [];
      const uri = uriOf(fromRoot(file.path));
      const { line, column, length = 1 } = issue;
      const region = { startLine: line, startColumn: column, endColumn: column + length };
      return {
        ruleId: issue.rule,
        ruleIndex: rules.findIndex(({ rule }) => rule === issue.rule),
        level: levelOf(issue),
        message: sarifText(issueAsLine(issue, file)),
        locations: [{ physicalLocation: { artifactLocation: { uri }, region } }],
        fixes: issue.fix && [sarifFixOf(issue.fix, uri)],
        properties: { code: issue.code, at: issue.at },
      };
    }),
  );
  const notices = notRun.map(({ rule, reason }) => ({
    level: "note",
    message: sarifText(`${rule} did not run: ${reason}`),
  }));
  const leftOut = sumOf(files, ({ issues }) => issues.length) - results.length;
  if (leftOut > 0) {
    const text =
      `GitHub accepts at most ${groupDigits(MAX_SARIF_RESULTS)} results, so the SARIF report ` +
      `leaves out ${count(leftOut, "issue")}, starting with the warnings`;
    notices.push({ level: "warning", message: { text } });
    notify(text);
  }
  const invocations = [{ executionSuccessful: true, toolExecutionNotifications: notices }];
  const runs = [{ tool: { driver }, columnKind: "utf16CodeUnits", invocations, results }];
  return toJson({ $schema: SARIF_SCHEMA, version: "2.1.0", runs });
}

function testCaseOf(issue: Issue, file: FileResult): XmlNode {
  const { rule, line, column, message, status, code } = issue;
  const { path } = file;
  const content = `${path}:${line}:${column}: ${status}[${code}] ${issueAsLine(issue, file)}`;
  const outcome =
    status === "warning"
      ? { name: "system-out", content }
      : { name: "failure", attributes: { type: rule, message }, content };
  const attributes = { classname: path, name: `${rule} at ${line}:${column}`, file: path, line };
  return { name: "testcase", attributes, content: [outcome] };
}

function totalsOf(files: readonly FileResult[]) {
  const tests = sumOf(files, ({ issues }) => Math.max(1, issues.length));
  const failed = files.flatMap(({ issues }) => issues.filter((it) => it.status !== "warning"));
  return { tests, failures: failed.length, errors: 0 };
}

/** A suite for each file, and a case for each issue. A warning is a case that passes. */
export function checkAsJunit({ result: { files } }: CheckRun): string {
  const content = files.map((file): XmlNode => {
    const cases = file.issues.map((issue) => testCaseOf(issue, file));
    const passed = { name: "testcase", attributes: { classname: file.path, name: "no errors" } };
    const attributes = { name: file.path, ...totalsOf([file]) };
    return { name: "testsuite", attributes, content: cases.length > 0 ? cases : [passed] };
  });
  const attributes = { name: "feedlint", ...totalsOf(files) };
  return toXml({ name: "testsuites", attributes, content });
}

export function checkAsGithub({ result }: CheckRun, style: Style): string {
  const data = (text: string) => safe(text).replaceAll("%", "%25");
  const property = (text: string) => data(text).replaceAll(":", "%3A").replaceAll(",", "%2C");
  const fromRoot = repositoryPaths();
  const commands = result.files.flatMap((file) =>
    file.issues.map((issue) => {
      const { line, column, length = 1, rule, code } = issue;
      const columns = `col=${column},endColumn=${column + length}`;
      const location = `file=${property(fromRoot(file.path))},line=${line},${columns}`;
      const text = data(issueAsLine(issue, file));
      return `::${levelOf(issue)} ${location},title=${rule} (${code})::${text}`;
    }),
  );
  const isOverLimit = (level: string) =>
    commands.filter((command) => command.startsWith(`::${level} `)).length > MAX_ANNOTATIONS;
  if (isOverLimit("error") || isOverLimit("warning")) {
    commands.push(
      `GitHub annotates only the first ${MAX_ANNOTATIONS} errors and ${MAX_ANNOTATIONS} warnings ` +
        "of a step. The others are in this log.",
    );
  }
  return `${[...commands, ...summarise(result, style)].join("\n")}\n`;
}
