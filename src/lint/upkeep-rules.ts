/** Suppressions and baseline entries that no longer hide anything. */

import { nearest } from "../values/spelling.js";
import { count, quoted } from "../values/words.js";
import type { StaleEntry } from "./baseline.js";
import { inPromotion } from "./example.js";
import type { FileFindings } from "./file-findings.js";
import type { Finding, Rule } from "./rule.js";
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

function describeUnused(
  { rule: written, from }: Suppression,
  rule: Rule | undefined,
  rules: readonly Rule[],
): Finding {
  if (written === "") {
    return { message: "the comment names no rule", help: "write `feedlint-ignore RULE: reason`" };
  }
  if (!rule) {
    const meant = nearest(
      written,
      rules.map(({ name }) => name),
    );
    const help = `did you mean \`${meant}\`? A colon goes before the reason`;
    return { message: `there is no rule ${quoted(written)}`, help };
  }
  return from
    ? { message: `the next element has no ${rule.name} issue`, help: "remove the comment" }
    : { message: "no element follows the comment", help: "put it just before the element" };
}

export function reportUnusedIgnores(
  findings: FileFindings,
  rules: readonly Rule[],
  couldRun: (rule: string) => boolean,
): void {
  for (const suppression of findings.suppressions.all) {
    const rule = rules.find(({ name, code }) => [name, String(code)].includes(suppression.rule));
    if (suppression.used || (rule && !couldRun(rule.name))) continue;
    const place = { ...suppression.comment, at: `feedlint-ignore[${suppression.rule}]` };
    findings.add(unusedIgnore, place, describeUnused(suppression, rule, rules));
  }
}

export function reportStaleEntries(findings: FileFindings, entries: readonly StaleEntry[]): void {
  for (const { rule, at, path, line, count: left } of entries) {
    findings.add(
      staleBaselineEntry,
      { line, column: 1, at, subject: path },
      {
        message: `${count(left, `${rule} issue`)} at ${at || "the file"} ${left === 1 ? "is" : "are"} gone`,
        help: "run `feedlint check --update-baseline`",
      },
    );
  }
}
