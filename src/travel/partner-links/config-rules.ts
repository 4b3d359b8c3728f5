/** The settings of a partner configuration. */

import type { Finding } from "../../engine/issues/issue.js";
import type { Example } from "../../engine/rules/example.js";
import { defineHook, type Report } from "../../engine/rules/hooks.js";
import { defineRule } from "../../engine/rules/rule.js";
import type { JsonValue } from "../../input/json.js";
import { isTwoLetterLanguage } from "../../values/codes.js";
import { code, codes, quoted } from "../../values/text/words.js";
import { TRAVEL_TOPICS } from "../topics.js";
import { isWebAddress } from "./query.js";

const topic = TRAVEL_TOPICS.config;

/** A valid configuration, which has exactly the required settings. */
export const VALID_CONFIG = {
  AccountPOCEmail: "partners@quayside.example",
  AccountPOCName: "Partnerships desk",
  BaseURL: "https://quayside.example/package",
  CallCenterPhone: "+353 21 555 0100",
  HigherCabinSupport: false,
  MultiSliceSupport: true,
  PartnerName: "Quayside Holidays",
  PassengerTypeMap: "INF=0-1,CHD=2-15,ADT=16-120",
  RequestType: "get",
  SiteURL: "https://quayside.example",
  TechPOCEmail: "integrations@quayside.example",
  TechPOCName: "Integrations desk",
};
export const REQUIRED_SETTINGS = Object.keys(VALID_CONFIG);
export const SETTINGS = [...REQUIRED_SETTINGS, "OtherItineraryRestrictions", "ReferralId"];
/** These may be lists, and each value may start with a language, as in `EN=Quayside`. */
export const LOCALISED_SETTINGS = ["PartnerName", "SiteURL"];
const BOOLEAN_SETTINGS = ["HigherCabinSupport", "MultiSliceSupport"];

export interface ParsedConfig {
  readonly json: JsonValue;
  /** `replacesRequired` is set if a required setting is missing because of this typo. */
  readonly unknown: readonly { key: JsonValue; meant?: string; replacesRequired: boolean }[];
  /** The required settings that are missing, and that no typo explains. */
  readonly missing: readonly string[];
}

/** One value of a known setting. */
export interface SettingValue {
  readonly name: string;
  readonly type: JsonValue["type"];
  readonly language?: string;
  /** Trimmed, and without the language. It is undefined for a list or an object. */
  readonly text?: string;
}

export const onConfig = defineHook<[ParsedConfig, (it: Finding & { at: JsonValue }) => void]>();
/** Only the first finding for a value is reported. */
export const onSetting = defineHook<[SettingValue, Report]>();

/** The two examples of a rule. The wrong one changes one setting of a valid configuration. */
function examples(setting: keyof typeof VALID_CONFIG, from: string | RegExp, to: string) {
  const line = `"${setting}":${JSON.stringify(VALID_CONFIG[setting])}`;
  const example = (shown: string): Example => ({
    shown: shown.replaceAll('":', '": '),
    files: () => [{ path: "a.json", content: JSON.stringify(VALID_CONFIG).replace(line, shown) }],
  });
  return { wrong: example(line.replace(from, to)), right: example(line) };
}

function describeUnknown({ key, meant }: ParsedConfig["unknown"][number]) {
  const help = meant ? `did you mean ${code(meant)}?` : "remove it, or check its name";
  return { at: key, message: `the setting ${code(key.text ?? "")} is not known`, help };
}

const settingMissing = defineRule({
  code: 23100,
  name: "partner-setting-missing",
  topic,
  status: "error",
  summary: "A partner configuration must have every required setting.",
  why: "Only `ReferralId` and `OtherItineraryRestrictions` may be left out.",
  ...examples("BaseURL", "BaseURL", "BaseUrl"),
  check: onConfig(({ json, unknown, missing }, report) => {
    for (const typo of unknown) if (typo.replacesRequired) report(describeUnknown(typo));
    if (missing.length === 0) return;
    const help = missing.length > 1 ? "add them" : "add it";
    report({ at: json, message: `the configuration has no ${codes(missing, "or")}`, help });
  }),
});

const settingUnknown = defineRule({
  code: 23101,
  name: "partner-setting-unknown",
  topic,
  status: "warning",
  evidence: "advice",
  summary: "Every setting should be one that Google asks for.",
  why: "Other settings have no effect. That is a problem when the name is a typo.",
  ...examples("RequestType", /$/, ',\n"ReferalId":"spring"'),
  check: onConfig(({ unknown }, report) => {
    for (const setting of unknown) if (!setting.replacesRequired) report(describeUnknown(setting));
  }),
});

const settingRepeated = defineRule({
  code: 23102,
  name: "partner-setting-repeated",
  topic,
  status: "warning",
  evidence: "advice",
  summary: "A setting should appear only once. Put several names or sites in a list.",
  why: "If two values have the same key, a JSON parser keeps only one of them.",
  ...examples("RequestType", /$/, ',\n"RequestType":"post"'),
  check: onConfig(({ json }, report) => {
    const notYetSeen = new Set(SETTINGS);
    for (const { key, name } of json.members) {
      if (notYetSeen.delete(name) || !SETTINGS.includes(name)) continue;
      const help = LOCALISED_SETTINGS.includes(name)
        ? "put its values in one list"
        : "keep only one";
      report({ at: key, message: `${code(name)} appears more than once`, help });
    }
  }),
});

const checkType = onSetting(({ name, type, text }, report) => {
  const isBoolean = BOOLEAN_SETTINGS.includes(name);
  if (isBoolean ? text !== undefined : type === "string") return;
  const expected = isBoolean ? "true or false" : "a string";
  const help = `write ${expected}${LOCALISED_SETTINGS.includes(name) ? ", or a list of strings" : ""}`;
  report({ message: `${code(name)} must be ${expected}, not a JSON ${type}`, help });
});

const checkLanguage = onSetting(({ name, language }, report) => {
  if (language === undefined || isTwoLetterLanguage(language)) return;
  const message = `${quoted(language)} in ${code(name)} is not a language code`;
  report({ message, help: "write two letters, as in `EN=`" });
});

type Form = RegExp | ((text: string, language?: string) => boolean);

function expectForm(names: string[], form: Form, what: string, help: string, isUncertain = false) {
  return onSetting(({ name, text = "", language }, report) => {
    if (!names.includes(name)) return;
    if (form instanceof RegExp ? form.test(text) : form(text, language)) return;
    const message = `${code(name)} ${isUncertain ? "should" : "must"} be ${what}, not ${quoted(text)}`;
    report({ message, help, isUncertain });
  });
}

const EMAIL = /^[^\s@]+@[^\s@.]+(\.[^\s@.]+)+$/;

/** In Google's own sample, a URL that follows a language has no scheme. */
const isUrl: Form = (text, language) =>
  isWebAddress(language && !text.includes("://") ? `https://${text}` : text);

/** Capitals are allowed, as in 1-800-FLY-AWAY. Only a word in lower case counts as a comment. */
const isPhone: Form = (text) =>
  /\d/.test(text) &&
  !/\s\(?[A-Z]?[a-z]{2}/.test(text.replace(/\b(extension|ext)\.? ?(?=\d)/i, "x"));

const settingMalformed = defineRule({
  code: 23103,
  name: "partner-setting-malformed",
  topic,
  status: "error",
  summary: "Each setting must have the right form, such as an email address, a URL or a boolean.",
  why: "Google builds links from the settings, and shows some. Uncertain cases get a warning.",
  ...examples("CallCenterPhone", "0100", "0100 (weekdays only)"),
  check: [
    checkType,
    checkLanguage,
    expectForm(["AccountPOCEmail", "TechPOCEmail"], EMAIL, "an email address", "write one address"),
    expectForm(["BaseURL", "SiteURL"], isUrl, "a web address", "start with https:// and a host"),
    expectForm(["BaseURL"], /^[^?#]*$/, "a URL with no query", "end it after the path", true),
    expectForm(["CallCenterPhone"], isPhone, "a phone number", "write a number with no comment"),
    expectForm(BOOLEAN_SETTINGS, /^(true|false)$/i, "true or false", "write `true` or `false`"),
    expectForm(["ReferralId"], /^\w+$/, "alphanumeric", "use letters, digits and `_`", true),
    expectForm(["RequestType"], /^(get|post)$/i, "get or post", "write `get` or `post`"),
  ],
});

const baseUrlNotHttps = defineRule({
  code: 23104,
  name: "base-url-not-https",
  topic,
  status: "warning",
  evidence: "advice",
  summary: "The base URL should use HTTPS.",
  why: "Without HTTPS, others on the network can read the traveller's itinerary.",
  ...examples("BaseURL", "https", "http"),
  check: onSetting(({ name, text = "" }, report) => {
    if (name !== "BaseURL" || !/^http:/i.test(text)) return;
    report({ message: "`BaseURL` uses plain HTTP", help: "start with https://" });
  }),
});

/** Reads a map such as `INF=0-1,CHD=2-11`. A part that cannot be read has no `type`. */
function ageRangesOf({ name, text = "" }: SettingValue) {
  const parts = name === "PassengerTypeMap" ? text.split(",").map((part) => part.trim()) : [];
  return parts.map((part) => {
    const [, type, from, to] = /^([a-z][a-z\d]{2}) ?= ?(\d{1,3}) ?- ?(\d{1,3})$/i.exec(part) ?? [];
    return { part, type: type?.toUpperCase(), from: Number(from), to: Number(to) };
  });
}

const passengerMapMalformed = defineRule({
  code: 23105,
  name: "passenger-map-malformed",
  topic,
  status: "error",
  summary: "`PassengerTypeMap` must give each IATA passenger type a range of whole years.",
  why: "Partners use different age limits, so Google has no default.",
  ...examples("PassengerTypeMap", "16-120", "16+"),
  check: onSetting((setting, report) => {
    const wrong = ageRangesOf(setting).find(({ type, from, to }) => !type || to < from);
    if (!wrong) return;
    const reason = wrong.type ? "has the higher age first" : "is not a type with a range of ages";
    const help = "write it like `INF=0-1,CHD=2-15,ADT=16-120`";
    report({ message: `${quoted(wrong.part)} ${reason}`, help });
  }),
});

const MAX_AGE = 99;

const passengerAgeUnclear = defineRule({
  code: 23106,
  name: "passenger-age-unclear",
  topic,
  status: "warning",
  evidence: "advice",
  summary: `Every age up to ${MAX_AGE} should have exactly one passenger type.`,
  why: "A range includes its last year, so `0-2` and `2-15` both include a child aged two.",
  ...examples("PassengerTypeMap", "0-1", "0-2"),
  check: onSetting((setting, report) => {
    const ranges = ageRangesOf(setting).sort((a, b) => a.from - b.from);
    const help = "start at 0, and start each range one year after the previous range ends";
    for (let age = 0; age <= MAX_AGE && ranges.length > 0; age++) {
      const [first, second] = ranges.filter(({ from, to }) => from <= age && age <= to);
      if (first && !second) continue;
      const types = first ? `is both ${first.type} and ${second?.type}` : "has no type";
      return report({ message: `a passenger aged ${age} ${types}`, help });
    }
  }),
});

export const CONFIG_RULES = [
  settingMissing,
  settingUnknown,
  settingRepeated,
  settingMalformed,
  baseUrlNotHttps,
  passengerMapMalformed,
  passengerAgeUnclear,
];
