/** Every rule, in the groups that the manual has a page for. */

import { READING_RULES } from "../../engine/files/reading-rules.js";
import type { Rule, RuleGroup } from "../../engine/rules/rule.js";
import { SHEET_RULES } from "../../engine/sheet/layout-rules.js";
import { NAME_RULES } from "../../engine/xml/structure/name-rules.js";
import { VALUE_RULES } from "../../engine/xml/structure/value-rules.js";
import { FEED_SET_GROUPS } from "../../hotel/cross-file/index.js";
import { distinct, groupBy } from "../../values/collections.js";
import { FORMATS } from "../shared/reading/formats.js";

const BY_FORMAT = [...groupBy(FORMATS, ({ title }) => title)].map(([title, formats]) => ({
  slug: formats[0]?.kind ?? "",
  title,
  rules: distinct(formats.flatMap(({ rules }) => rules)),
}));

function isShared(rule: Rule): boolean {
  return BY_FORMAT.filter(({ rules }) => rules.includes(rule)).length > 1;
}

const GROUPS: RuleGroup[] = [
  READING_RULES,
  {
    slug: "structure",
    title: "Elements, attributes and values",
    rules: [...NAME_RULES, ...VALUE_RULES],
  },
  SHEET_RULES,
  {
    slug: "common",
    title: "Several kinds of file",
    rules: distinct(BY_FORMAT.flatMap(({ rules }) => rules)).filter(isShared),
  },
  ...BY_FORMAT.map((group) => ({ ...group, rules: group.rules.filter((rule) => !isShared(rule)) })),
  ...FEED_SET_GROUPS,
];

export const RULE_GROUPS: readonly RuleGroup[] = GROUPS.filter(({ rules }) => rules.length > 0).map(
  (group) => ({ ...group, rules: group.rules.toSorted((a, b) => a.code - b.code) }),
);

export const RULES: readonly Rule[] = RULE_GROUPS.flatMap(({ rules }) => rules);
