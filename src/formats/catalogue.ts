/** Every rule, in the groups that the manual has a page for. */

import { READING_RULES } from "../lint/reading-rules.js";
import type { Rule, RuleGroup } from "../lint/rule.js";
import { NAME_RULES } from "../lint/structure/name-rules.js";
import { VALUE_RULES } from "../lint/structure/value-rules.js";
import { distinct } from "../values/collections.js";
import { FORMATS } from "./index.js";

function usersOf(rule: Rule): number {
  return FORMATS.filter(({ rules }) => rules.includes(rule)).length;
}

const GROUPS: RuleGroup[] = [
  READING_RULES,
  {
    slug: "structure",
    title: "Elements, attributes and values",
    rules: [...NAME_RULES, ...VALUE_RULES],
  },
  {
    slug: "common",
    title: "Several kinds of file",
    rules: distinct(FORMATS.flatMap(({ rules }) => rules)).filter((rule) => usersOf(rule) > 1),
  },
  ...FORMATS.map(({ kind, title, rules }) => {
    return { slug: kind, title, rules: rules.filter((rule) => usersOf(rule) === 1) };
  }),
];

export const RULE_GROUPS: readonly RuleGroup[] = GROUPS.map((group) => ({
  ...group,
  rules: group.rules.toSorted((a, b) => a.code - b.code),
}));

export const RULES: readonly Rule[] = RULE_GROUPS.flatMap(({ rules }) => rules);
