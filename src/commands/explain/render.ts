/** Rules for the terminal and for the manual, from the same descriptions. */

import type { Evidence } from "../../engine/rules/rule.js";
import {
  indent,
  joinParagraphs,
  paragraphs,
  type Style,
  table,
  wrap,
} from "../../render/terminal.js";
import { groupBy } from "../../values/collections.js";
import type { RuleDescription } from "./explain.js";

const EVIDENCE: Record<Evidence, string> = {
  documented: "documented",
  unverified: "unverified, or the platform's sources disagree",
  advice: "feedlint's own advice",
};

function byGroup(rules: readonly RuleDescription[]) {
  const groups = [...groupBy(rules, ({ group }) => group.slug).values()];
  return groups.flatMap((members) => (members[0] ? [{ ...members[0].group, members }] : []));
}

function describeOptions({ options = {} }: RuleDescription): string[] {
  return Object.entries(options).map(
    ([name, option]) => `Option \`${name}\` (default ${option.default}): ${option.description}`,
  );
}

export function ruleAsText(rule: RuleDescription, style: Style): string {
  return paragraphs(
    [style.bold(`${rule.status}[${rule.code}] ${rule.rule}`)],
    wrap(rule.summary),
    wrap(rule.why),
    describeOptions(rule),
    [style.red("Wrong:"), ...indent(rule.wrong.split("\n"))],
    [style.green("Right:"), ...indent(rule.right.split("\n"))],
    [`Evidence: ${EVIDENCE[rule.evidence]}.`, ...(rule.page ? [`See ${rule.page}`] : [])],
  );
}

export function ruleListAsText(rules: readonly RuleDescription[], style: Style): string {
  const blocks = byGroup(rules).map(({ title, members }) => [
    style.bold(title),
    ...indent(table(members.map(({ code, status, rule }) => [String(code), status, rule]))),
  ]);
  return joinParagraphs([
    ...blocks,
    ["`feedlint explain CODE` or `feedlint explain NAME` prints one rule."],
  ]);
}

const GENERATED = "<!-- Written by `npm run docs` from the rules in src/. -->";

function ruleAsMarkdown(rule: RuleDescription): string {
  const page = rule.page ? ` · [source](${rule.page})` : "";
  const fenced = (text: string) => [text.startsWith("<") ? "```xml" : "```text", text, "```"];
  return paragraphs(
    [`## ${rule.rule}`],
    [`${rule.code} · ${rule.status} · ${EVIDENCE[rule.evidence]}${page}`],
    [`${rule.summary} ${rule.why}`],
    describeOptions(rule),
    ["Wrong:", "", ...fenced(rule.wrong)],
    ["Right:", "", ...fenced(rule.right)],
  );
}

/** The pages of `docs/rules/`, by file name. */
export function rulePages(rules: readonly RuleDescription[]): Map<string, string> {
  const groups = byGroup(rules);
  const index = groups.map(({ slug, title, members }) => [
    `## [${title}](${slug}.md)`,
    "",
    "| Code | Rule | Status | Requirement |",
    "|---|---|---|---|",
    ...members.map(
      ({ code, rule, status, summary }) =>
        `| ${code} | [${rule}](${slug}.md#${rule}) | ${status} | ${summary.replaceAll("|", "\\|")} |`,
    ),
  ]);
  const pages = groups.map(({ slug, title, members }): [string, string] => [
    `${slug}.md`,
    [`${GENERATED}\n\n# ${title}\n`, ...members.map(ruleAsMarkdown)].join("\n"),
  ]);
  const intro = ["`feedlint explain CODE` prints any of these. Codes and names never change."];
  return new Map([
    ["README.md", joinParagraphs([[GENERATED], ["# Rules"], intro, ...index])],
    ...pages,
  ]);
}
