/** Ignore comments and baseline entries that no longer hide anything. */

import { groupBy } from "../../values/collections.js";
import { suggest, suggestByPart } from "../../values/text/spelling.js";
import { count, quoted } from "../../values/text/words.js";
import type { StaleEntry } from "../config/baseline.js";
import type { ReportAt } from "../files/linted-file.js";
import { checksOf, defineHook } from "../rules/hooks.js";
import { defineRule, type Rule } from "../rules/rule.js";
import { ENGINE_TOPICS } from "../rules/topics.js";
import type { FileIssues } from "./file-issues.js";
import type { Finding } from "./issue.js";
import type { Suppression } from "./suppressions.js";

const topic = ENGINE_TOPICS.reading;
const COMMENT_FORM = "write `feedlint-ignore RULE: reason`";

/** What is left over when all other rules have run. */
interface Unused {
  readonly ignores?: readonly Suppression[];
  readonly baselineEntries?: readonly StaleEntry[];
  /** Every rule that a comment may name. */
  readonly rules?: readonly Rule[];
  couldRun?(rule: string): boolean;
}

const onUnused = defineHook<[Unused, ReportAt]>();

const unusedIgnore = defineRule({
  code: 20010,
  name: "unused-ignore",
  topic,
  status: "warning",
  evidence: "advice",
  summary: "A `feedlint-ignore` comment should hide an issue in the next element.",
  why: "A comment that is no longer needed would hide the next real mistake in that element.",
  check: onUnused(({ ignores = [], rules = [], couldRun }, report) => {
    const reportAt = ({ comment, rule }: Suppression, finding: Finding) =>
      report({ ...comment, at: `feedlint-ignore[${rule}]` }, finding);
    for (const ofComment of groupBy(ignores, ({ comment }) => comment).values()) {
      const unknown: Suppression[] = [];
      for (const ignore of ofComment) {
        const rule = rules.find(({ name, code }) => [name, String(code)].includes(ignore.rule));
        if (!rule) unknown.push(ignore);
        else if (couldRun?.(rule.name)) reportAt(ignore, describeUnused(ignore, rule));
      }
      const words = unknown.map(({ rule }) => rule);
      if (unknown[0]) reportAt(unknown[0], describeUnknownRule(words, rules));
    }
  }),
});

function describeUnused({ from }: Suppression, rule: Rule): Finding {
  return from
    ? { message: `the next element has no ${rule.name} issue`, help: "remove the comment" }
    : { message: "no element follows the comment", help: "put it just before the element" };
}

/** Several unknown words in one comment are usually a reason that has no colon before it. */
function describeUnknownRule(words: readonly string[], rules: readonly Rule[]): Finding {
  const [first = ""] = words;
  if (words.join("") === "") return { message: "the comment names no rule", help: COMMENT_FORM };
  const names = rules.map(({ name }) => name);
  const meant = suggest(first, names) ?? suggestByPart(first, names);
  return {
    message: `there is no rule ${quoted(meant ? first : words.join(" "))}`,
    help: meant ? `did you mean \`${meant}\`?` : `a colon goes before the reason: ${COMMENT_FORM}`,
  };
}

const staleBaselineEntry = defineRule({
  code: 20011,
  name: "stale-baseline-entry",
  topic,
  status: "warning",
  evidence: "advice",
  summary: "A baseline should list only issues that still exist.",
  why: "An entry that is no longer needed would hide the same mistake if it came back.",
  check: onUnused(({ baselineEntries = [] }, report) => {
    for (const { rule, at, path, line, count: left } of baselineEntries) {
      const issues = `${count(left, `${rule} issue`)} at ${at || "the file"}`;
      const message = `${issues} ${left === 1 ? "is" : "are"} gone`;
      const help = "run `feedlint check --prune-baseline`";
      report({ line, column: 1, at, subject: path }, { message, help });
    }
  }),
});

export const UNUSED_RULES = [unusedIgnore, staleBaselineEntry];

export function reportUnused(issues: FileIssues, unused: Unused): void {
  for (const { rule, run } of checksOf(onUnused, UNUSED_RULES)) {
    run(unused, (location, finding) => issues.add(rule, location, finding));
  }
}
