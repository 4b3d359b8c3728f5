/** What a partner tells Google before links are sent, as one JSON object. */

import type { FileIssues } from "../../engine/issues/file-issues.js";
import type { JsonValue } from "../../input/json.js";
import { isTwoLetterLanguage } from "../../values/codes.js";
import { suggest } from "../../values/text/spelling.js";
import { clip, code, codes, quoted } from "../../values/text/words.js";
import { firstUnclearAge, parseAgeMap } from "./age-map.js";
import * as rules from "./config-rules.js";
import { type Fault, faultOfValue } from "./parameters.js";
import { isWebAddress } from "./query.js";

type TextCheck = (name: string, text: string) => Fault | undefined;

interface Setting {
  readonly check?: TextCheck;
  readonly isOptional?: boolean;
  readonly repeats?: boolean;
  readonly isBoolean?: boolean;
}

function form(isValid: (text: string) => boolean, what: string, help: string, isUncertain = false) {
  return (name: string, text: string): Fault | undefined => {
    const verb = isUncertain ? "should" : "must";
    const message = `${code(name)} ${verb} be ${what}, not ${quoted(text)}`;
    return isValid(text) ? undefined : [rules.settingMalformed, { message, help, isUncertain }];
  };
}

const email = form(
  (text) => /^[^\s@]+@[^\s@.]+(\.[^\s@.]+)+$/.test(text),
  "an email address",
  "write one whole address, like desk@example.com",
);

const webAddress = form(isWebAddress, "a web address", "start with https:// and a host");

const baseUrl: TextCheck = (name, text) => {
  const help = "end it with the path, since Google adds the `?` and the query";
  const finding = { message: `${code(name)} uses plain HTTP`, help: "start with https://" };
  return (
    webAddress(name, text) ??
    form((url) => !/[?#]/.test(url), "without a query", help, true)(name, text) ??
    (/^http:/i.test(text) ? [rules.baseUrlNotHttps, finding] : undefined)
  );
};

/** Letters are allowed, as in 1-800-FLY-AWAY, so only words in small letters pass for a comment. */
const phone: TextCheck = (name, text) => {
  const help = "write the number alone, with an extension if it has one";
  const isNumber = (number: string) => /\d/.test(number) && !/\s\(?[A-Z]?[a-z]{2}/.test(number);
  const number = text.replace(/\b(extension|ext)\.? ?(?=\d)/i, "x");
  return form(() => isNumber(number), "a phone number with no comment", help)(name, text);
};

/** A value that may start with its language, as in `EN=Quayside`. */
function localised(check: (name: string, text: string, hasLanguage: boolean) => Fault | undefined) {
  return (name: string, text: string): Fault | undefined => {
    const [, language, rest = text] = /^([a-z]{2,3}(?:[-_][a-z]{2})?)=(.*)$/is.exec(text) ?? [];
    if (language !== undefined && !isTwoLetterLanguage(language)) {
      const message = `${quoted(language)} in ${code(name)} is no language code`;
      return [rules.settingMalformed, { message, help: "write two letters, as in `EN=`" }];
    }
    return faultOfValue(name, rest, {}) ?? check(name, rest, language !== undefined);
  };
}

const passengerMap: TextCheck = (_name, text) => {
  const bands = parseAgeMap(text);
  if (typeof bands === "string") {
    const help = "write it like `INF=0-1,CHD=2-15,ADT=16-120`";
    return [rules.passengerMapMalformed, { message: bands, help }];
  }
  const message = firstUnclearAge(bands);
  const help = "start at 0, and start each range one year after the last one ends";
  return message === undefined ? undefined : [rules.passengerAgeUnclear, { message, help }];
};

const BOOLEAN: Setting = {
  isBoolean: true,
  check: form((text) => /^(true|false)$/i.test(text), "true or false", "write `true` or `false`"),
};

const SETTINGS = new Map<string, Setting>([
  ["AccountPOCEmail", { check: email }],
  ["AccountPOCName", {}],
  ["BaseURL", { check: baseUrl }],
  ["CallCenterPhone", { check: phone }],
  ["HigherCabinSupport", BOOLEAN],
  ["MultiSliceSupport", BOOLEAN],
  ["OtherItineraryRestrictions", { isOptional: true }],
  ["PartnerName", { repeats: true, check: localised(() => undefined) }],
  ["PassengerTypeMap", { check: passengerMap }],
  [
    "ReferralId",
    {
      isOptional: true,
      check: form(
        (text) => /^\w+$/.test(text),
        "alphanumeric",
        "use letters, digits and `_`",
        true,
      ),
    },
  ],
  [
    "RequestType",
    { check: form((text) => /^(get|post)$/i.test(text), "get or post", "write `get` or `post`") },
  ],
  [
    "SiteURL",
    {
      repeats: true,
      // After a language, Google's own sample has no scheme.
      check: localised((name, text, hasLanguage) =>
        webAddress(name, hasLanguage && !text.includes("://") ? `https://${text}` : text),
      ),
    },
  ],
  ["TechPOCEmail", { check: email }],
  ["TechPOCName", {}],
]);

function faultOf(name: string, value: JsonValue, setting: Setting): Fault | undefined {
  const text = value.type === "null" ? "" : value.text?.trim();
  if (text === "") return setting.isOptional ? undefined : faultOfValue(name, text, {});
  if (text !== undefined && (value.type === "string" || setting.isBoolean)) {
    return setting.check?.(name, text);
  }
  const expected = setting.isBoolean ? "true or false" : "a string";
  const message = `${code(name)} must be ${expected}, not a JSON ${value.type}`;
  const help = setting.repeats ? "write a string, or a list of strings" : `write ${expected}`;
  return [rules.settingMalformed, { message, help }];
}

export function checkConfig(config: JsonValue, findings: FileIssues): void {
  const report = (value: JsonValue, [rule, finding]: Fault) =>
    findings.add(rule, { ...value.mark(), at: clip(value.path) || "configuration" }, finding);
  const { members } = config;
  const given = new Set(members.map(({ name }) => name));
  const absent = [...SETTINGS.keys()].filter((name) => !given.has(name));
  const missing = new Set(absent.filter((name) => !SETTINGS.get(name)?.isOptional));
  const seen = new Set<string>();

  for (const { key, name, value } of members) {
    const setting = SETTINGS.get(name);
    if (!setting) {
      const meant = suggest(name, absent);
      const rule = meant && missing.delete(meant) ? rules.settingMissing : rules.settingUnknown;
      const help = meant ? `did you mean ${code(meant)}?` : "remove it, or check its name";
      report(key, [rule, { message: `the setting ${code(name)} is not known`, help }]);
      continue;
    }
    if (seen.has(name)) {
      const help = setting.repeats ? "put all its values in one list" : "keep one";
      report(key, [rules.settingRepeated, { message: `${code(name)} is given again`, help }]);
    }
    seen.add(name);
    const isList = setting.repeats && value.type === "array";
    if (isList && value.items.length === 0) missing.add(name);
    for (const item of isList ? value.items : [value]) {
      const fault = faultOf(name, item, setting);
      if (fault) report(item, fault);
    }
  }
  if (missing.size === 0) return;
  const message = `the configuration has no ${codes([...missing], "or")}`;
  report(config, [
    rules.settingMissing,
    { message, help: missing.size > 1 ? "add them" : "add it" },
  ]);
}
