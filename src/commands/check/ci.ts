/** The results of `check` for CI systems: SARIF, JUnit and GitHub's workflow commands. */

import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import type { Issue } from "../../engine/issues/issue.js";
import { toJson } from "../../render/json.js";
import { toXml, type XmlNode } from "../../render/markup.js";
import { type Style, safe } from "../../render/terminal.js";
import { sumOf } from "../../values/collections.js";
import { VERSION } from "../../values/package.js";
import { count } from "../../values/text/words.js";
import { listRules } from "../explain/explain.js";
import type { CheckRun, FileResult } from "./check.js";
import { summarise } from "./pretty.js";

const SARIF_SCHEMA = "https://json.schemastore.org/sarif-2.1.0.json";

/** The last listed issue of a rule also says how many more were left out. */
export function issueAsLine(issue: Issue, { issues, omitted }: FileResult): string {
  const isLast =
    omitted[issue.rule] && issue === issues.findLast(({ rule }) => rule === issue.rule);
  const parts = [
    issue.subject ? `${issue.message} (${issue.subject})` : issue.message,
    `Help: ${issue.help}`,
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

export function checkAsSarif({ result: { files, notRun } }: CheckRun): string {
  const broken = new Set(files.flatMap(({ issues }) => issues.map(({ rule }) => rule)));
  const rules = listRules().filter(({ rule }) => broken.has(rule));
  const driver = {
    name: "feedlint",
    version: VERSION,
    rules: rules.map((rule) => ({
      id: rule.rule,
      shortDescription: { text: rule.summary },
      fullDescription: { text: rule.why },
      helpUri: rule.page,
      defaultConfiguration: { level: levelOf(rule) },
      properties: { code: rule.code },
    })),
  };
  const results = files.flatMap((file) =>
    file.issues.map((issue) => {
      const { line, column, length = 1 } = issue;
      const region = { startLine: line, startColumn: column, endColumn: column + length };
      return {
        ruleId: issue.rule,
        ruleIndex: rules.findIndex(({ rule }) => rule === issue.rule),
        level: levelOf(issue),
        // SARIF would read brackets as a link.
        message: { text: issueAsLine(issue, file).replace(/[[\]\\]/g, "\\$&") },
        locations: [{ physicalLocation: { artifactLocation: { uri: uriOf(file.path) }, region } }],
        properties: { code: issue.code, at: issue.at },
      };
    }),
  );
  const notices = notRun.map(({ rule, reason }) => ({
    level: "note",
    message: { text: `${rule} did not run: ${reason}` },
  }));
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
  const commands = result.files.flatMap((file) =>
    file.issues.map((issue) => {
      const { line, column, length = 1, rule, code } = issue;
      const columns = `col=${column},endColumn=${column + length}`;
      const location = `file=${property(file.path)},line=${line},${columns}`;
      const text = data(issueAsLine(issue, file));
      return `::${levelOf(issue)} ${location},title=${rule} (${code})::${text}`;
    }),
  );
  return `${[...commands, ...summarise(result, style)].join("\n")}\n`;
}
