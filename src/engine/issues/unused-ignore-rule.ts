/** Suppressions and baseline entries that no longer hide anything. */

import { groupBy } from "../../values/collections.js";
import { suggest, suggestByPart } from "../../values/text/spelling.js";
import { count, quoted } from "../../values/text/words.js";
import type { StaleEntry } from "../config/baseline.js";
import { inPromotion } from "../rules/example.js";
import type { Finding, Rule } from "../rules/rule.js";
import type { FileFindings } from "./file-issues.js";
import type { Suppression } from "./suppressions.js";

const ignoring = (percentage: string) =>
  inPromotion(`
    <!-- feedlint-ignore percentage-as-fraction: the card rebate really is this small -->
    <Discount percentage="${percentage}"/>`);

const unusedIgnore: Rule = {
  code: 20010,
  name: "unused-ignore",
  status: "warning",
  evidence: "advice",
  summary: "A `feedlint-ignore` comment should hide an issue in the next element.",
  why: "One that is left over would hide the next real mistake there.",
  wrong: ignoring("5"),
  right: ignoring("0.5"),
};

const ENTRY = { path: "promotions.xml", rule: "percentage-as-fraction", count: 1 };
const AT = "HotelPromotions[H1]/Promotion[spring]/Discount";

function withBaseline(percentage: string) {
  const example = inPromotion(
    `<!-- in the baseline: ${ENTRY.rule} -->\n<Discount percentage="${percentage}"/>`,
  );
  return { ...example, baseline: JSON.stringify({ version: 1, entries: [{ ...ENTRY, at: AT }] }) };
}

const staleBaselineEntry: Rule = {
  code: 20011,
  name: "stale-baseline-entry",
  status: "warning",
  evidence: "advice",
  summary: "A baseline should hold only issues that are still there.",
  why: "An entry that is left over would hide the same mistake if it came back.",
  wrong: withBaseline("5"),
  right: withBaseline("0.5"),
};

export const UPKEEP_RULES = [unusedIgnore, staleBaselineEntry];

const FORM = "write `feedlint-ignore RULE: reason`";

function describeUnused({ from }: Suppression, rule: Rule): Finding {
  return from
    ? { message: `the next element has no ${rule.name} issue`, help: "remove the comment" }
    : { message: "no element follows the comment", help: "put it just before the element" };
}

/**
 * @param words all of one comment that name no rule, which is how a reason without a colon reads
 */
function describeStrangers(words: readonly string[], rules: readonly Rule[]): Finding {
  const [first = ""] = words;
  if (words.join("") === "") return { message: "the comment names no rule", help: FORM };
  const names = rules.map(({ name }) => name);
  const meant = suggest(first, names) ?? suggestByPart(first, names);
  return {
    message: `there is no rule ${quoted(meant ? first : words.join(" "))}`,
    help: meant ? `did you mean \`${meant}\`?` : `a colon goes before the reason: ${FORM}`,
  };
}

export function reportUnusedIgnores(
  findings: FileFindings,
  rules: readonly Rule[],
  couldRun: (rule: string) => boolean,
): void {
  const report = ({ comment, rule }: Suppression, finding: Finding) =>
    findings.add(unusedIgnore, { ...comment, at: `feedlint-ignore[${rule}]` }, finding);
  const unused = findings.suppressions.all.filter(({ used }) => !used);
  for (const ofComment of groupBy(unused, ({ comment }) => comment).values()) {
    const strangers: Suppression[] = [];
    for (const suppression of ofComment) {
      const rule = rules.find(({ name, code }) => [name, String(code)].includes(suppression.rule));
      if (!rule) strangers.push(suppression);
      else if (couldRun(rule.name)) report(suppression, describeUnused(suppression, rule));
    }
    const words = strangers.map(({ rule }) => rule);
    if (strangers[0]) report(strangers[0], describeStrangers(words, rules));
  }
}

export function reportStaleEntries(findings: FileFindings, entries: readonly StaleEntry[]): void {
  for (const { rule, at, path, line, count: left } of entries) {
    findings.add(
      staleBaselineEntry,
      { line, column: 1, at, subject: path },
      {
        message:
          `${count(left, `${rule} issue`)} at ` +
          `${at || "the file"} ${left === 1 ? "is" : "are"} gone`,
        help: "run `feedlint check --update-baseline`",
      },
    );
  }
}
