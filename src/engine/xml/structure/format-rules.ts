/** How numbers, dates, codes and ids must be written. `value-formats.ts` has the exact tests. */

import {
  dateReadings,
  hasNoOtherUnit,
  mayBeBadlyGrouped,
  numberReadings,
  onlyReading,
  withoutUnit,
} from "../../../values/cells.js";
import { suggestCountry } from "../../../values/codes.js";
import { suggestCurrency } from "../../../values/currencies.js";
import { parseDateTime } from "../../../values/dates/times.js";
import { code } from "../../../values/text/words.js";
import { type Check, defineRule } from "../../rules/rule.js";
import { ENGINE_TOPICS } from "../../rules/topics.js";
import { describeText, onInvalidValue } from "./invalid-value.js";
import type { ValueShape } from "./shape.js";
import { VALUE_FORMATS, type ValueFormat } from "./value-formats.js";

const topic = ENGINE_TOPICS.structure;

interface Advice {
  readonly expected: string;
  readonly help: string;
  /** Spellings that the author may have meant. The first valid one is suggested. */
  candidates?(text: string): (string | undefined)[];
  /** Whether the text can mean nothing but the suggestion, so that `--fix` may write it. */
  isSure?(text: string, meant: string, name: string): boolean;
}

const always = () => true;

function isInRange(number: number, shape: ValueShape): boolean {
  const { minimum = -Infinity, maximum = Infinity, exclusiveMinimum = -Infinity } = shape;
  return !(number < minimum || number > maximum || number <= exclusiveMinimum);
}

export function onWrongFormat(formats: readonly ValueFormat[], advice: Advice): Check {
  return onInvalidValue("wrong-format", ({ name, text, shape }) => {
    const format = formats.find((it) => it === shape.format);
    if (!format) return undefined;
    const isValid = (candidate: string | undefined) =>
      candidate &&
      VALUE_FORMATS[format](candidate) &&
      candidate.length <= (shape.maxLength ?? Infinity);
    const meant = advice.candidates?.(text).find(isValid);
    const isSure = meant && advice.isSure?.(text, meant, name) && isInRange(Number(meant), shape);
    return {
      message: `${code(name)} must be ${advice.expected}, not ${describeText(text)}`,
      help: meant ? `did you mean ${code(meant)}?` : advice.help,
      fix: isSure ? { from: text, to: meant } : undefined,
    };
  });
}

export const invalidNumber = defineRule({
  code: 20041,
  name: "invalid-number",
  topic,
  status: "error",
  summary: "A number has only digits and a decimal point. A count has no fraction.",
  why: "Units, thousands separators and decimal commas are not read.",
  check: [
    onWrongFormat(["integer"], {
      expected: "a whole number",
      help: "write a number with no fraction, unit or thousands separator",
      candidates: (text) => [text.replace(/\.0{1,2}$/, "")],
      isSure: always,
    }),
    onWrongFormat(["decimal", "float"], {
      expected: "a number",
      help: "write it like 1234.50, with a decimal point and no unit or thousands separator",
      candidates: (text) => [onlyReading(numberReadings(withoutUnit(text)))],
      isSure: (text, _, name) =>
        hasNoOtherUnit(text, /percent/i.test(name)) && !mayBeBadlyGrouped(text),
    }),
  ],
});

export const invalidBoolean = defineRule({
  code: 20043,
  name: "invalid-boolean",
  topic,
  status: "error",
  summary: "A boolean is `true`, `false`, `1` or `0`.",
  why: "XML accepts no other spelling, although many languages print `True`.",
  check: onWrongFormat(["boolean", "boolean-or-empty"], {
    expected: "a boolean",
    help: "write `true`, `false`, `1` or `0`",
    candidates: (text) => [text.toLowerCase(), { y: "true", n: "false" }[yesOrNo(text)]],
    isSure: always,
  }),
});

function yesOrNo(text: string): string {
  return /^(y|yes|n|no)$/i.test(text) ? text.charAt(0).toLowerCase() : "";
}

function dateCandidates(text: string): (string | undefined)[] {
  const isDateTime = parseDateTime(text.replace(" ", "T")) !== undefined;
  return [
    isDateTime || VALUE_FORMATS["schema-date"](text)
      ? text.slice(0, 10)
      : onlyReading(dateReadings(text)),
  ];
}

const MONTH_NAME =
  /^(jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?|(nov|dec)(ember)?)$/i;

/** Cutting off a time or an offset would lose something that the author wrote. */
function isOnlyDate(text: string): boolean {
  return !text.includes(":") && (text.match(/\p{L}+/gu) ?? []).every((it) => MONTH_NAME.test(it));
}

const DATE_HELP = "write a date that exists, as YYYY-MM-DD";

export const invalidDate = defineRule({
  code: 20044,
  name: "invalid-date",
  topic,
  status: "error",
  summary: "A date is written as `YYYY-MM-DD`, and must exist.",
  why:
    "A few places also accept `MM-DD` for every year, or a local date and time without an " +
    "offset. The message of the issue says so.",
  check: [
    onWrongFormat(["date", "schema-date"], {
      expected: "a date",
      help: DATE_HELP,
      isSure: isOnlyDate,
      candidates: dateCandidates,
    }),
    onWrongFormat(["date-or-yearless"], {
      expected: "a date",
      help: `${DATE_HELP}, or as MM-DD for every year`,
      isSure: isOnlyDate,
      candidates: dateCandidates,
    }),
    onWrongFormat(["date-or-local-time"], {
      expected: "a date or a local date-time",
      help: "write YYYY-MM-DD or YYYY-MM-DDTHH:MM:SS in the property's local time, with no offset",
      candidates: (text) => (text.includes(":") ? [text.replace(" ", "T")] : dateCandidates(text)),
      isSure: (text) => text.includes(":") || isOnlyDate(text),
    }),
  ],
});

const TIMESTAMP: Advice = {
  expected: "a real date and time with an offset",
  help: "write it like 2027-01-15T09:00:00+01:00, or with `Z` for UTC",
  candidates: (text) => [text.replace(" ", "T").replace(/([+-]\d\d)(\d\d)$/, "$1:$2")],
  isSure: always,
};

export const invalidTimestamp = defineRule({
  code: 20045,
  name: "invalid-timestamp",
  topic,
  status: "error",
  summary: "A timestamp is an RFC 3339 date and time, with an offset or `Z`.",
  why: "Timestamps decide which of two messages is the later one.",
  check: [
    onWrongFormat(["timestamp"], TIMESTAMP),
    onWrongFormat(["date-time"], { ...TIMESTAMP, expected: "a date and time" }),
  ],
});

export const invalidTime = defineRule({
  code: 20046,
  name: "invalid-time",
  topic,
  status: "error",
  summary: "A time of day is `HH:MM` or `HH:MM:SS`, on the 24-hour clock.",
  why: "It is the property's local time, with no offset. A check-in time must be before 24:00.",
  check: [
    onWrongFormat(["time", "time-or-24", "schema-time"], {
      expected: "a time of day",
      help: "write HH:MM or HH:MM:SS, from 00:00 to 23:59",
      // This is not sure, because `3:00` may be in the afternoon.
      candidates: (text) => [`0${text}`],
    }),
    onWrongFormat(["time-with-seconds"], {
      expected: "a time of day",
      help: "write HH:MM:SS",
      candidates: (text) => [`${text}:00`],
      isSure: always,
    }),
  ],
});

const invalidDuration = defineRule({
  code: 20047,
  name: "invalid-duration",
  topic,
  status: "error",
  summary: "A time before check-in is a number of days, or a duration in days, hours and minutes.",
  why: "The platform does not accept the years, months, weeks or seconds of ISO 8601 durations.",
  check: onWrongFormat(["days-or-duration"], {
    expected: "a number of days or a duration",
    help: "write days (7), or days, hours and minutes (P1DT6H30M)",
  }),
});

const invalidWeekdays = defineRule({
  code: 20048,
  name: "invalid-weekdays",
  topic,
  status: "error",
  summary: "`days_of_week` is one to seven of the letters `MTWHFSU`.",
  why: "Each day has its own letter: H is Thursday, and U is Sunday.",
  check: onWrongFormat(["weekdays"], {
    expected: "a set of weekdays",
    help: "write up to seven of M T W H F S U with nothing between; H is Thursday, U is Sunday",
  }),
});

export const invalidCountry = defineRule({
  code: 20049,
  name: "invalid-country",
  topic,
  status: "error",
  summary: "A country is a two-letter CLDR code, in capitals.",
  why: "The United Kingdom is `GB`. Regions such as `EU` must be listed country by country.",
  check: onWrongFormat(["country", "country-any-case"], {
    expected: "a country code",
    help: "write the two-letter code of one country; a region must be listed country by country",
    candidates: (text) => [suggestCountry(text)],
    // Other old codes, such as YU, are those of countries that have split.
    isSure: (text, meant) => text.length > 2 || [meant, "UK"].includes(text.toUpperCase()),
  }),
});

const invalidCurrency = defineRule({
  code: 20050,
  name: "invalid-currency",
  topic,
  status: "error",
  summary: "A currency is a three-letter ISO 4217 code, in capitals.",
  why: "Symbols and names are not read.",
  check: onWrongFormat(["currency", "currency-any-case"], {
    expected: "a currency code",
    help: "write the three-letter ISO 4217 code, such as USD",
    candidates: (text) => [suggestCurrency(text)],
    // Several currencies are called pound.
    isSure: (text) => text !== "£",
  }),
});

export const invalidLanguage = defineRule({
  code: 20051,
  name: "invalid-language",
  topic,
  status: "error",
  summary: "A language is a code such as `en` or `zh-TW`.",
  why: "A locale name with an underscore, such as `en_US`, is not a language code.",
  check: onWrongFormat(["language"], {
    expected: "a language code",
    help: "write a two-letter code, such as `en`",
    candidates: (text) => [/^[a-z]{2}(?=_)/i.exec(text)?.[0]],
  }),
});

const invalidId = defineRule({
  code: 20052,
  name: "invalid-id",
  topic,
  status: "error",
  summary: "The id of an entry has only letters, digits, `_`, `-` and `.`.",
  why: "It is a key for later updates, not a name that guests see.",
  check: onWrongFormat(["entry-id"], {
    expected: "an id",
    help: "use letters, digits, `_`, `-` and `.` only",
    candidates: (text) => [text.replace(/\s+/g, "-")],
  }),
});

export const FORMAT_RULES = [
  invalidNumber,
  invalidBoolean,
  invalidDate,
  invalidTimestamp,
  invalidTime,
  invalidDuration,
  invalidWeekdays,
  invalidCountry,
  invalidCurrency,
  invalidLanguage,
  invalidId,
];
