import type { Status } from "../../engine/issues/issue.js";
import type { Example } from "../../engine/rules/example.js";
import type { Evidence, Rule, RuleOption } from "../../engine/rules/rule.js";
import { groupBy } from "../../values/collections.js";
import { nearest } from "../../values/text/spelling.js";
import { list, quoted } from "../../values/text/words.js";
import { UsageError } from "../../values/usage-error.js";
import { RULES } from "./catalogue.js";

export interface RuleDescription {
  readonly code: number;
  readonly rule: string;
  readonly status: Status;
  readonly evidence: Evidence;
  readonly group: { readonly slug: string; readonly title: string };
  readonly summary: string;
  readonly why: string;
  readonly page?: string;
  readonly options?: Readonly<Record<string, RuleOption>>;
  readonly wrong: string;
  readonly right: string;
}

function shownOf({ shown, options }: Partial<Example> = {}): string {
  return options?.target && shown?.includes("<")
    ? `<!-- with --target ${options.target} -->\n${shown}`
    : (shown ?? "");
}

function describe(rule: Rule): RuleDescription {
  const { code, name, status, evidence, topic, summary, why, page, options } = rule;
  const group = { slug: topic.slug, title: topic.title };
  const examples = { wrong: shownOf(rule.wrong), right: shownOf(rule.right) };
  return { code, rule: name, status, evidence, group, summary, why, page, options, ...examples };
}

/** Grouped by topic, and in the order of the codes within each topic. */
export function listRules(): RuleDescription[] {
  return [...groupBy(RULES, ({ topic }) => topic).values()].flat().map(describe);
}

function noSuchRule(codeOrName: string | number): string {
  const wanted = String(codeOrName);
  const names = RULES.map(({ name }) => name);
  const containing = names.filter((name) => name.includes(wanted));
  const meant = list(containing, "or") || nearest(wanted, names);
  const hint = /^\d+$/.test(wanted) ? "`feedlint explain` lists them" : `did you mean ${meant}?`;
  return `there is no rule ${quoted(wanted)}; ${hint}`;
}

export function explainRule(codeOrName: string | number): RuleDescription {
  const wanted = String(codeOrName).toLowerCase();
  const rule = RULES.find(({ code, name }) => name === wanted || String(code) === wanted);
  if (!rule) throw new UsageError(noSuchRule(codeOrName));
  return describe(rule);
}
