/** Reads the settings that a partner gives to Google, as one JSON object, and runs the rules. */

import type { FileIssues } from "../../engine/issues/file-issues.js";
import { checker, type RuleFinding } from "../../engine/rules/hooks.js";
import { statusOf } from "../../engine/rules/rule.js";
import { checkValue } from "../../engine/xml/structure/value-rules.js";
import type { JsonValue } from "../../input/json.js";
import { isTwoLetterLanguage } from "../../values/codes.js";
import { suggest } from "../../values/text/spelling.js";
import { clip } from "../../values/text/words.js";
import type { LinkSettings } from "./agreement.js";
import * as rules from "./config-rules.js";

const checkNames = checker(rules.onConfig, rules.CONFIG_RULES);
const checkSetting = checker(rules.onSetting, rules.CONFIG_RULES);
const WITH_LANGUAGE = /^([a-z]{2,3}(?:[-_][a-z]{2})?)=(.*)$/is;

export function readConfig(json: JsonValue, issues: FileIssues): LinkSettings {
  const report = (at: JsonValue, { rule, finding }: RuleFinding) =>
    issues.add(rule, { ...at.mark(), at: clip(at.path) || "configuration" }, finding);
  const { members } = json;
  const absent = rules.SETTINGS.filter((setting) => !members.some(({ name }) => name === setting));
  const missing = new Set(absent.filter((name) => rules.REQUIRED_SETTINGS.includes(name)));
  const unknown = [];
  const valid = new Map<string, string | undefined>();
  for (const { key, name, value } of members) {
    if (!rules.SETTINGS.includes(name)) {
      const meant = suggest(name, absent);
      unknown.push({ key, meant, replacesRequired: missing.delete(meant ?? "") });
      continue;
    }
    const isList = rules.LOCALISED_SETTINGS.includes(name) && value.type === "array";
    const items = isList ? value.items : [value];
    if (items.length === 0) missing.add(name);
    for (const item of items) {
      const [first] = checkItem(name, item);
      if (first) report(item, first);
      if (item.type === "null" || (first && statusOf(first.rule, first.finding) !== "warning"))
        continue;
      valid.set(name, item.text?.trim() || undefined);
    }
  }
  for (const it of checkNames({ json, unknown, missing: [...missing] })) report(it.finding.at, it);
  const is = (name: string, word: string) =>
    valid.get(name) === undefined ? undefined : valid.get(name)?.toLowerCase() === word;
  return {
    path: issues.path,
    baseUrl: valid.get("BaseURL"),
    isPost: is("RequestType", "post"),
    referralId: valid.get("ReferralId"),
    hasSlices: is("MultiSliceSupport", "true"),
  };
}

function checkItem(name: string, item: JsonValue): RuleFinding[] {
  const whole = item.type === "null" ? "" : item.text?.trim();
  const match = rules.LOCALISED_SETTINGS.includes(name) && WITH_LANGUAGE.exec(whole ?? "");
  const [, language, text = whole] = match || [];
  // A wrong language comes first in the value, so it is reported even if nothing follows it.
  const hasWrongLanguage = language !== undefined && !isTwoLetterLanguage(language);
  if (text !== "" || hasWrongLanguage)
    return checkSetting({ name, type: item.type, language, text });
  return rules.REQUIRED_SETTINGS.includes(name) ? checkValue(name, text, {}) : [];
}
