/** The syntax of a partner link, and the names and values of its parameters. */

import type { Finding } from "../../engine/issues/issue.js";
import { defineHook, defineProblemHook, type Report } from "../../engine/rules/hooks.js";
import { defineRule, reuseRule } from "../../engine/rules/rule.js";
import { invalidLanguage } from "../../engine/xml/structure/format-rules.js";
import { isTwoLetterLanguage } from "../../values/codes.js";
import { code, codes, count, quoted } from "../../values/text/words.js";
import { TRAVEL_TOPICS } from "../topics.js";
import { linkExamples, sliceExamples } from "./examples.js";
import type { BaseName, KnownParameter, WrittenParameter } from "./parameters.js";
import type { QueryProblem } from "./query.js";

const topic = TRAVEL_TOPICS.links;

export interface ParsedLink {
  /** The first parameter with each key, whether its value is valid or not. */
  readonly known: ReadonlyMap<string, KnownParameter>;
  readonly repeated: readonly KnownParameter[];
  /** `replaces` is the required key that is missing because of this typo. */
  readonly unknown: readonly (WrittenParameter & { meant?: string; replaces?: string })[];
  /** The required keys that are missing, and that no typo explains. */
  readonly missing: readonly string[];
  /** The numbers in use, in ascending order, each with the first parameter that has it. */
  readonly numbers: Readonly<Record<"slice" | "segment", readonly [number, KnownParameter][]>>;
}

export interface LinkFinding extends Finding {
  /** The parameter to point at. Without it, the issue is on the whole link. */
  readonly at?: WrittenParameter;
  /** The keys that have no reliable value because of this mistake. */
  readonly affects?: readonly string[];
}

export const onQueryProblem = defineProblemHook<QueryProblem>();
export const onLink = defineHook<[ParsedLink, (finding: LinkFinding) => void]>();
export const onParameter = defineHook<[KnownParameter, Report]>();

/** Checks that the values of one parameter have a certain form. */
export function expectForm(name: BaseName, form: Pick<RegExp, "test">, what: string, like: string) {
  return onParameter((parameter, report) => {
    if (parameter.baseName !== name || form.test(parameter.value)) return;
    const message = `${code(parameter.name)} must be ${what}, not ${quoted(parameter.value)}`;
    report({ message, help: `write it like ${code(like)}` });
  });
}

const onSyntax = (type: QueryProblem["type"], message: string, help: string) =>
  onQueryProblem(type, () => ({ message, help }));

const linkMalformed = defineRule({
  code: 23000,
  name: "partner-link-malformed",
  topic,
  status: "error",
  summary: "A partner link must be a URL with an escaped query, or that query as a POST body.",
  why: "Otherwise its parameters cannot be separated, so feedlint checks nothing else in it.",
  ...linkExamples("PropertyId=H1", "PropertyId=Quay House", "PropertyId=Quay%20House"),
  check: [
    onSyntax("line-continuation", "the link ends in `\\`", "write each link on one line"),
    onSyntax("space", "the link has a space or a control character", "remove it; a space is `%20`"),
    onSyntax("html-escape", "the link is escaped for HTML", "write `&` for each `&amp;`"),
    onSyntax("bare-percent", "a `%` is not followed by two hex digits", "write `%25` for a `%`"),
    onSyntax("early-fragment", "a `#` cuts off the parameters after it", "write `%23` for a `#`"),
    onSyntax("invalid-base-url", "the link is not a web address", "start with https:// and a host"),
    onSyntax("no-query", "the link has no query", "add `?` and `Name=value` pairs joined by `&`"),
    onSyntax("not-utf-8", "the `%` escapes here are not UTF-8", "encode as UTF-8, then escape"),
  ],
});

function describeUnknown(at: ParsedLink["unknown"][number]): LinkFinding {
  const help = at.meant
    ? `did you mean ${code(at.meant)}?`
    : "remove it, unless your own site adds it";
  return { at, message: `the parameter ${code(at.name)} is not known`, help };
}

const parameterMissing = defineRule({
  code: 23001,
  name: "link-parameter-missing",
  topic,
  status: "error",
  summary: "A partner link must have the required parameters of the sale, flights and hotel.",
  why: "The booking page is built from them. Check-in may be `CheckinDate` or `ArrivalDate`.",
  ...linkExamples("PropertyId=H1", "PropertyID=H1"),
  check: onLink(({ unknown, missing }, report) => {
    for (const typo of unknown) {
      if (typo.replaces) report({ ...describeUnknown(typo), affects: [typo.replaces] });
    }
    if (missing.length === 0) return;
    const help = missing.length > 1 ? "add them" : "add it";
    report({ message: `the link has no ${codes(missing, "or")}`, help, affects: missing });
  }),
});

const parameterUnknown = defineRule({
  code: 23002,
  name: "link-parameter-unknown",
  topic,
  status: "warning",
  evidence: "advice",
  summary: "Every parameter of a partner link should be one that Google sends.",
  why: "If your page needs another parameter, it will not get it from a real link.",
  ...linkExamples("PropertyId=H1", "PropertyId=H1&Referral=may", "PropertyId=H1&ReferralId=may"),
  check: onLink(({ unknown }, report) => {
    for (const parameter of unknown) if (!parameter.replaces) report(describeUnknown(parameter));
  }),
});

const parameterRepeated = defineRule({
  code: 23003,
  name: "link-parameter-repeated",
  topic,
  status: "error",
  summary: "A parameter must appear only once. Those of flights and slices have a number each.",
  why: "Servers differ in which value they use. If the values are equal, this is only a warning.",
  ...linkExamples("CheckinDate=2027-05-06", "CheckinDate=2027-05-06&ArrivalDate=2027-05-07"),
  check: onLink(({ known, repeated }, report) => {
    for (const at of repeated) {
      const { name, value } = known.get(at.key) ?? at;
      const isSame = value === at.value;
      // A link may give one date under both names of check-in, so that any page understands it.
      if (isSame && name !== at.name) continue;
      const first = code(`${name}=${value}`);
      const message = `${code(at.name)} is ${quoted(at.value)}, but the link already has ${first}`;
      report({ at, message, help: "keep only one", isUncertain: isSame, affects: [at.key] });
    }
  }),
});

const flightCodeMalformed = defineRule({
  code: 23004,
  name: "flight-code-malformed",
  topic,
  status: "error",
  summary: "Airports and carriers must be IATA codes, and a booking code must be one character.",
  why: "feedlint checks only the form of a code. A code in lower case gets a warning.",
  ...linkExamples("Origin1=DUB", "Origin1=EIDW"),
  check: [
    expectForm("Origin", /^[A-Z]{3}$/, "a three-letter airport code", "LIS"),
    expectForm("Destination", /^[A-Z]{3}$/, "a three-letter airport code", "LIS"),
    expectForm("Carrier", /^(?!\d\d)[A-Z\d]{2}$/, "a two-character airline code", "TP"),
    expectForm("BookingCode", /^[A-Za-z\d]$/, "one letter or digit", "Y"),
  ],
});

const numberingBroken = defineRule({
  code: 23005,
  name: "link-numbering-broken",
  topic,
  status: "error",
  summary: "Segments and slices must be numbered 1, 2, 3 and so on.",
  why: "A page that counts up from 1 stops at the first gap.",
  ...sliceExamples("Slice1=1&Slice3=2"),
  check: onLink((link, report) => {
    for (const [noun, numbers] of Object.entries(link.numbers)) {
      const gap = numbers.findIndex(([number], index) => number !== index + 1);
      const at = numbers[gap]?.[1];
      if (!at) continue;
      const reason = at.number === 0 ? "counting starts at 1" : `no ${noun} ${gap + 1}`;
      const message = `there is a ${noun} ${at.number}, but ${reason}`;
      report({ at, message, help: `number the ${noun}s from 1, without gaps`, affects: [at.key] });
    }
  }),
});

const adultMissing = defineRule({
  code: 23012,
  name: "link-lacks-adults",
  topic,
  status: "warning",
  evidence: "advice",
  summary: "A link that counts its adults should have at least one, and one for each lap infant.",
  why: "A package cannot be booked without an adult, and `preview link` cannot price its stay.",
  ...linkExamples("Adult=2", "Adult=0"),
  check: onLink(({ known }, report) => {
    const [at, onLap] = [known.get("Adult"), known.get("InfantLap")?.value ?? ""];
    if (!at || !/^\d\d?$/.test(at.value)) return;
    const adults = Number(at.value);
    if (adults === 0) {
      report({ at, message: "the link books no adult", help: "write the number of adults" });
    } else if (/^\d\d?$/.test(onLap) && Number(onLap) > adults) {
      const message = `the link has ${onLap} lap infants, but only ${count(adults, "adult")}`;
      report({ at, message, help: "count the infants that have their own seat in `Infant`" });
    }
  }),
});

const LANGUAGE = { test: (text: string) => text.length === 2 && isTwoLetterLanguage(text) };

export const LINK_RULES = [
  linkMalformed,
  parameterMissing,
  parameterUnknown,
  parameterRepeated,
  flightCodeMalformed,
  numberingBroken,
  adultMissing,
  reuseRule(invalidLanguage, expectForm("UserLanguage", LANGUAGE, "a two-letter language", "EN")),
];
