/** The results of `check` for CI systems: SARIF, JUnit and GitHub's workflow commands. */

import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import type { Issue } from "../../engine/issues/issue.js";
import { toJson } from "../../render/json.js";
import { toXml, type XmlNode } from "../../render/markup.js";
import { type Style, safe } from "../../render/terminal.js";
import { VERSION } from "../../values/package.js";
import { count } from "../../values/text/words.js";
import { listRules } from "../explain/explain.js";
import type { CheckRun, FileResult } from "./check.js";
import { summarise } from "./pretty.js";

/** An issue as one text. The last one kept of a rule also tells how many were left out. */
export function describeIssue(issue: Issue, { issues, omitted }: FileResult): string {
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
  return isAbsolute(path)
    ? pathToFileURL(path).href
    : path.split("/").map(encodeURIComponent).join("/");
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
        message: { text: describeIssue(issue, file).replace(/[[\]\\]/g, "\\$&") },
        locations: [{ physicalLocation: { artifactLocation: { uri: uriOf(file.path) }, region } }],
        properties: { code: issue.code, at: issue.at },
      };
    }),
  );
  const notices = notRun.map(({ rule, reason }) => ({
    level: "note",
    message: { text: `${rule} did not run: ${reason}` },
  }));
  return toJson({
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [
      {
        tool: { driver },
        columnKind: "utf16CodeUnits",
        invocations: [{ executionSuccessful: true, toolExecutionNotifications: notices }],
        results,
      },
    ],
  });
}

/** A suite for each file, and a case for each issue. A warning is a case that passes. */
export function checkAsJunit({ result: { files } }: CheckRun): string {
  const counts = (issues: readonly Issue[], tests: number) => {
    return {
      tests,
      failures: issues.filter(({ status }) => status !== "warning").length,
      errors: 0,
    };
  };
  const suites = files.map((file) => {
    const { path, issues } = file;
    const cases = issues.map((issue): XmlNode => {
      const { rule, line, column, message } = issue;
      const content =
        `${path}:${line}:${column}: ` +
        `${issue.status}[${issue.code}] ${describeIssue(issue, file)}`;
      const outcome =
        issue.status === "warning"
          ? { name: "system-out", content }
          : { name: "failure", attributes: { type: rule, message }, content };
      const attributes = {
        classname: path,
        name: `${rule} at ${line}:${column}`,
        file: path,
        line,
      };
      return { name: "testcase", attributes, content: [outcome] };
    });
    const content =
      cases.length > 0
        ? cases
        : [{ name: "testcase", attributes: { classname: path, name: "no errors" } }];
    return {
      name: "testsuite",
      attributes: { name: path, ...counts(issues, content.length) },
      content,
    };
  });
  const tests = suites.reduce((sum, { content }) => sum + content.length, 0);
  const attributes = {
    name: "feedlint",
    ...counts(
      files.flatMap(({ issues }) => issues),
      tests,
    ),
  };
  return toXml({ name: "testsuites", attributes, content: suites });
}

export function checkAsGithub({ result }: CheckRun, style: Style): string {
  const data = (text: string) => safe(text).replaceAll("%", "%25");
  const property = (text: string) => data(text).replaceAll(":", "%3A").replaceAll(",", "%2C");
  const commands = result.files.flatMap((file) =>
    file.issues.map((issue) => {
      const { line, column, length = 1, rule, code } = issue;
      const columns = `col=${column},endColumn=${column + length}`;
      const place = `file=${property(file.path)},line=${line},${columns}`;
      return (
        `::${levelOf(issue)} ${place},title=${rule} ` +
        `(${code})::${data(describeIssue(issue, file))}`
      );
    }),
  );
  return `${[...commands, ...summarise(result, style)].join("\n")}\n`;
}
