/** Says what is wrong with a value that its schema refused, and what was probably meant. */

import { dateReadings, numberReadings, onlyReading } from "../../../values/cells.js";
import { suggestCountry, suggestCurrency } from "../../../values/codes.js";
import { parseDateTime } from "../../../values/dates/times.js";
import { describeOddCharacter, findOddCharacter } from "../../../values/text/characters.js";
import { suggest, suggestByPart } from "../../../values/text/spelling.js";
import { code, codes, quoted } from "../../../values/text/words.js";
import type { Finding, Rule } from "../../rules/rule.js";
import type { ValueShape } from "./shape.js";
import { characterCount, VALUE_FORMATS, type ValueFormat } from "./value-formats.js";
import * as rules from "./value-rules.js";

interface FormatAdvice {
  readonly rule: Rule;
  readonly expected: string;
  readonly help: string;
  /** Spellings that may have been meant. The first that is valid is suggested. */
  mend?(text: string): (string | undefined)[];
  readonly vendorCode?: number;
}

const NUMBER: FormatAdvice = {
  rule: rules.invalidNumber,
  expected: "a number",
  help: "write digits and a decimal point only, with no unit or thousands separator",
  mend: mendNumber,
};

const BOOLEAN: FormatAdvice = {
  rule: rules.invalidBoolean,
  expected: "a boolean",
  help: "write `true`, `false`, `1` or `0`",
  mend: (text) => [
    text
      .toLowerCase()
      .replace(/^y(es)?$/, "true")
      .replace(/^no?$/, "false"),
  ],
  vendorCode: 1014,
};

const DATE: FormatAdvice = {
  rule: rules.invalidDate,
  expected: "a date",
  help: "write a date that exists, as YYYY-MM-DD",
  mend: mendDate,
};

const TIME: FormatAdvice = {
  rule: rules.invalidTime,
  expected: "a time of day",
  help: "write HH:MM or HH:MM:SS, from 00:00 to 23:59",
  mend: (text) => [`0${text}`],
};

const TIMESTAMP: FormatAdvice = {
  rule: rules.invalidTimestamp,
  expected: "a real date and time with an offset",
  help: "write it like 2027-01-15T09:00:00+01:00, or with `Z` for UTC",
  mend: (text) => [text.replace(" ", "T").replace(/([+-]\d\d)(\d\d)$/, "$1:$2")],
  vendorCode: 1001,
};

const COUNTRY: FormatAdvice = {
  rule: rules.invalidCountry,
  expected: "a country code",
  help: "write the two-letter code of one country; a region must be listed country by country",
  mend: (text) => [suggestCountry(text)],
};

const CURRENCY: FormatAdvice = {
  rule: rules.invalidCurrency,
  expected: "a currency code",
  help: "write the three-letter ISO 4217 code, such as USD",
  mend: (text) => [suggestCurrency(text)],
};

const ADVICE: Record<ValueFormat, FormatAdvice> = {
  integer: {
    ...NUMBER,
    expected: "a whole number",
    help: "write digits only",
    mend: (text) => [text.replace(/\.0{1,2}$/, "")],
  },
  decimal: NUMBER,
  float: NUMBER,
  boolean: BOOLEAN,
  "boolean-or-empty": BOOLEAN,
  date: DATE,
  "date-or-yearless": { ...DATE, help: `${DATE.help}, or as MM-DD for every year` },
  "date-or-local-time": {
    ...DATE,
    expected: "a date or a local date-time",
    help: "write YYYY-MM-DD or YYYY-MM-DDTHH:MM:SS on the property's clock, with no offset",
    mend: (text) => [text.replace(" ", "T"), ...(text.includes(":") ? [] : mendDate(text))],
  },
  timestamp: TIMESTAMP,
  "date-time": { ...TIMESTAMP, expected: "a date and time" },
  "time-with-seconds": { ...TIME, help: "write HH:MM:SS", mend: (text) => [`${text}:00`] },
  time: TIME,
  "time-or-24": TIME,
  "days-or-duration": {
    rule: rules.invalidDuration,
    expected: "a number of days or a duration",
    help: "write days (7), or days, hours and minutes (P1DT6H30M)",
  },
  weekdays: {
    rule: rules.invalidWeekdays,
    expected: "a set of weekdays",
    help: "write up to seven of M T W H F S U with nothing between; H is Thursday, U is Sunday",
  },
  "stay-pattern": {
    rule: rules.invalidValue,
    expected: "a stay pattern",
    help: "write 1 to 30 letters, Y or N, one for each length of stay",
  },
  country: COUNTRY,
  "country-any-case": COUNTRY,
  currency: CURRENCY,
  "currency-any-case": CURRENCY,
  language: {
    rule: rules.invalidLanguage,
    expected: "a language code",
    help: "write a two-letter code, such as `en`",
    mend: (text) => [/^[a-z]{2}(?=_)/i.exec(text)?.[0]],
  },
  "entry-id": {
    rule: rules.invalidId,
    expected: "an id",
    help: "use letters, digits, `_`, `-` and `.` only",
    mend: (text) => [text.replace(/\s+/g, "-")],
  },
};

function mendNumber(text: string): (string | undefined)[] {
  return [onlyReading(numberReadings(text))];
}

function mendDate(text: string): (string | undefined)[] {
  return [
    parseDateTime(text.replace(" ", "T")) ? text.slice(0, 10) : onlyReading(dateReadings(text)),
  ];
}

export function listedValues({ values = [], unlisted = [] }: ValueShape): string[] {
  return values.filter((value) => !unlisted.includes(value));
}

function describeRange({ minimum, maximum, exclusiveMinimum }: ValueShape): string {
  if (exclusiveMinimum !== undefined) return `more than ${exclusiveMinimum}`;
  if (maximum === undefined) return `${minimum} or more`;
  return minimum === undefined ? `${maximum} or less` : `from ${minimum} to ${maximum}`;
}

/** @param keyword the schema keyword that failed */
export function describeBadValue(
  name: string,
  text: string,
  shape: ValueShape,
  keyword: string,
): [Rule, Finding] {
  const advice = shape.format === undefined ? undefined : ADVICE[shape.format as ValueFormat];
  if (text === "") {
    const help = "give it a value or, if it is optional, leave it out";
    return [rules.emptyValue, { message: `${code(name)} is empty`, help }];
  }
  if (keyword === "maxLength") {
    const message =
      `${code(name)} has ${characterCount(text)} characters, ` + `and may have ${shape.maxLength}`;
    return [rules.valueTooLong, { message, help: "shorten it, and see that it stays unique" }];
  }
  if (shape.values || !advice) {
    const values = listedValues(shape);
    const meant = suggest(text, values) ?? suggestByPart(text, values);
    const message = `${code(name)} cannot be ${quoted(text)}${oddity(text)}`;
    const help = meant ? `did you mean ${code(meant)}?` : `write ${codes(values, "or")}`;
    return [rules.invalidValue, { message, help }];
  }
  if (keyword !== "format") {
    const message = `${code(name)} must be ${describeRange(shape)}, not ${quoted(text)}`;
    const help = "correct the number; where there is to be none, leave it out";
    return [rules.numberOutOfRange, { message, help }];
  }

  const isValid = VALUE_FORMATS[shape.format as ValueFormat];
  const meant = advice
    .mend?.(text)
    .find(
      (candidate) =>
        candidate && isValid(candidate) && candidate.length <= (shape.maxLength ?? Infinity),
    );
  const isCapacity = shape.format === "integer" && /^(Capacity|Occupancy)$/.test(name);
  return [
    advice.rule,
    {
      message: `${code(name)} must be ${advice.expected}, not ${quoted(text)}${oddity(text)}`,
      help: meant ? `did you mean ${code(meant)}?` : advice.help,
      vendorCode: isCapacity ? 1013 : advice.vendorCode,
    },
  ];
}

function oddity(text: string): string {
  const odd = findOddCharacter(text);
  return odd ? `, which holds ${describeOddCharacter(odd)}` : "";
}
