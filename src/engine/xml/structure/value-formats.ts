/** The test for each `format` that a schema or a column may name. */

import { isCountry } from "../../../values/codes.js";
import { isCurrency } from "../../../values/currencies.js";
import { parseDay, parseMonthDay } from "../../../values/dates/days.js";
import { parseDateTime, parseDuration, parseTime } from "../../../values/dates/times.js";

const INTEGER = /^[+-]?\d+$/;
const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)$/;
const FLOAT = /^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d\d?)?$/;

const matches = (pattern: RegExp) => (text: string) => pattern.test(text);
const isDate = (text: string) => parseDay(text) !== undefined;
const isTimeOr24 = (text: string) => parseTime(text) !== undefined || /^24:00(:00)?$/.test(text);
const plainDate = (text: string) => text.replace(/(Z|[+-]\d\d:\d\d)$/, "");
const plainTime = (text: string) => text.replace(/(?<=:..:..)(\.\d+)?(Z|[+-]\d\d:\d\d)?$/, "");
const isBoolean = matches(/^(true|false|0|1)$/);

export const VALUE_FORMATS = {
  integer: matches(INTEGER),
  decimal: matches(DECIMAL),
  float: matches(FLOAT),
  boolean: isBoolean,
  "boolean-or-empty": (text) => text === "" || isBoolean(text),
  date: isDate,
  /** XML Schema's `date` may also have an offset. */
  "schema-date": (text) => isDate(text) || isDate(plainDate(text)),
  "date-or-yearless": (text) => isDate(text) || parseMonthDay(text) !== undefined,
  "date-or-local-time": (text) => {
    const dateTime = parseDateTime(text);
    return dateTime ? dateTime.offset === undefined : isDate(text);
  },
  timestamp: (text) => parseDateTime(text)?.offset !== undefined,
  "date-time": (text) => parseDateTime(text) !== undefined,
  "time-with-seconds": (text) => text.length === "HH:MM:SS".length && parseTime(text) !== undefined,
  time: (text) => parseTime(text) !== undefined,
  "time-or-24": isTimeOr24,
  /** XML Schema's `time` may also have a fraction of a second and an offset. */
  "schema-time": (text) => isTimeOr24(plainTime(text)),
  "days-or-duration": (text) => INTEGER.test(text) || parseDuration(text) !== undefined,
  weekdays: matches(/^[MTWHFSU]{1,7}$/i),
  "stay-pattern": matches(/^[YN]{1,30}$/i),
  country: isCountry,
  "country-any-case": (text) => isCountry(text.toUpperCase()),
  currency: isCurrency,
  "currency-any-case": (text) => isCurrency(text.toUpperCase()),
  language: matches(/^[a-z]{1,8}(-[a-z\d]{1,8})*$/i),
  "entry-id": matches(/^[\w.-]*$/),
} satisfies Record<string, (text: string) => boolean>;

/** Rewrites a value that has one of these formats in the plain form that readers expect. */
export const PLAIN_FORMS: Readonly<Record<string, (text: string) => string>> = {
  float: (text) => text,
  "schema-date": plainDate,
  "schema-time": plainTime,
};

export type ValueFormat = keyof typeof VALUE_FORMATS;

export function characterCount(text: string): number {
  return /[\uD800-\uDBFF]/.test(text) ? [...text].length : text.length;
}
