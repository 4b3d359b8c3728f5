/** Numbers and dates as people and spreadsheets write them. An ambiguous cell is never guessed. */

import { ensure } from "./collections.js";
import { minorUnitPlaces } from "./currencies.js";
import { parseDay } from "./dates/days.js";
import { parseTime } from "./dates/times.js";
import { decimal, formatNumber } from "./money.js";

/** The plain spellings that a text may stand for: none, one, or two if it is ambiguous. */
export type Readings = readonly string[];

/** No number or date is longer, so a longer cell is not searched for one. */
const MAX_LENGTH = 60;

export function onlyReading(readings: Readings): string | undefined {
  return readings.length === 1 ? readings[0] : undefined;
}

/** Removes a currency sign, a currency code or a percent sign. */
export function withoutUnit(text: string): string {
  if (text.length > MAX_LENGTH) return text;
  return text.replace(/^(?:[$€£¥]|[A-Z]{3})\s*|\s*(?:[%$€£¥]|[A-Z]{3})$/g, "");
}

/** Intl gives these no sign, although people write them with `$`. */
const ALSO_WITH_DOLLAR = ["CVE", "MOP", "WST"];

/** Whether every sign or code that is written with an amount can mean this currency. */
export function unitFits(text: string, currency: string): boolean {
  const units = text.match(/[%$€£¥]|[A-Z]{3}/g) ?? [];
  return units.every((unit) => unit === currency || signOf(currency).includes(unit));
}

const signs = new Map<string, string>();

function signOf(currency: string): string {
  return ensure(signs, currency, () => {
    if (ALSO_WITH_DOLLAR.includes(currency)) return "$";
    const style = { style: "currency", currency, currencyDisplay: "narrowSymbol" } as const;
    return new Intl.NumberFormat("en", style).format(0);
  });
}

/** Whether `withoutUnit` loses nothing. A currency might contradict the one that the feed names. */
export function hasNoOtherUnit(text: string, isPercentage: boolean): boolean {
  return withoutUnit(text) === (isPercentage ? text.replace(/\s*%$/, "") : text);
}

/** "1.234,50" is 1234.50, but "1,234" may be 1234 or 1.234. A single point is always decimal. */
export function numberReadings(text: string): Readings {
  if (text.length > MAX_LENGTH) return [];
  const [, sign = "", digits = ""] = /^([+-]?)(.*)$/s.exec(text.replace("−", "-")) ?? [];
  if (/^(\d+\.?\d*|\.\d+)$/.test(digits)) return [sign + digits];

  const readings: string[] = [];
  if (/^[1-9]\d{0,2}((,\d{3})+|(,\d\d)+,\d{3}|([\s'’]\d{3})+)(\.\d+)?$/.test(digits)) {
    readings.push(digits.replace(/[,\s'’]/g, ""));
  }
  if (/^(\d+|[1-9]\d{0,2}([.\s'’]\d{3})+),\d+$|^[1-9]\d{0,2}(\.\d{3}){2,}$/.test(digits)) {
    readings.push(digits.replace(/[.\s'’]/g, "").replace(",", "."));
  }
  return readings.map((reading) => sign + reading);
}

/** "1150,000" is read with a decimal comma, but it may be a million that has lost a separator. */
export function mayBeBadlyGrouped(text: string): boolean {
  return /^[+−-]?[1-9]\d{3,},\d{3}$/.test(text);
}

/**
 * Like `numberReadings`, but "1.250" may also be 1250 if the currency has fewer than three
 * decimals. If the currency is not known, that is so in a sheet that has decimal commas.
 */
export function amountReadings(
  text: string,
  currency: string | undefined,
  hasDecimalCommas = false,
): Readings {
  const mayBeGrouped = currency === undefined ? hasDecimalCommas : minorUnitPlaces(currency) < 3;
  const readings = numberReadings(text);
  if (!mayBeGrouped || !/^[1-9]\d{0,2}[.,]\d{3}$/.test(text)) return readings;
  // The second reading has two or four decimals, so that it is not ambiguous itself.
  const fraction = decimal(text.replace(",", ".")).toFixed(text.endsWith("0") ? 2 : 4);
  return [text.replace(/[.,]/, ""), fraction];
}

/** "1200" for "1.2E+3" or "+1200.0". Undefined if the text is not such a number. */
export function plainDecimal(text: string): string | undefined {
  if (/^\d,\d+E[+-]?\d\d?$/i.test(text)) return formatNumber(text.replace(",", "."));
  const isNumber =
    text.length <= MAX_LENGTH && /^[+-]?(\d+\.?\d*|\.\d+)(E[+-]?\d\d?)?$/i.test(text);
  return isNumber ? formatNumber(text) : undefined;
}

const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");
const TIME_AT_END = /[T ]+(\d\d?:\d\d(?::\d\d(?:\.\d+)?)? ?(?:[AP]M)?(?:Z|[+-]\d\d:\d\d)?)$/i;

export function splitDateTime(text: string): { date: string; time: string | undefined } {
  const [whole = "", time] = (text.length <= MAX_LENGTH && TIME_AT_END.exec(text)) || [];
  return { date: text.slice(0, text.length - whole.length), time };
}

/** "18:05:00" for "6:05 PM". A fraction of a second is dropped, and an offset is kept. */
function plainTime(text: string): string | undefined {
  const [, hours, minutes, seconds = "00", half, offset = ""] =
    /^(\d+):(\d\d)(?::(\d\d)[.\d]*)? ?([AP]M)?(.*)$/.exec(text.toUpperCase()) ?? [];
  if (half && Number(hours) > 12) return undefined;
  const hour = half ? (Number(hours) % 12) + (half === "PM" ? 12 : 0) : Number(hours);
  const time = `${String(hour).padStart(2, "0")}:${minutes}:${seconds}`;
  return parseTime(time) === undefined ? undefined : time + offset;
}

/** "31/03/2027" is 2027-03-31, but "03/04/2027" may be in March or in April. */
export function dateReadings(text: string): Readings {
  // Spreadsheets add midnight to a date.
  const { date, time = "0:00" } = splitDateTime(text);
  if (date.length > MAX_LENGTH || !/^00:00:00Z?$/.test(plainTime(time) ?? "")) return [];
  const parts = /^(\d{4})(\d\d)(\d\d)$/.exec(date)?.slice(1) ?? date.split(/[-/.,\s]+/);
  if (parts.length !== 3) return [];
  const monthOf = (part: string) => MONTHS.indexOf(part.slice(0, 3).toLowerCase()) + 1;
  const named = parts.findIndex(monthOf);
  const [a = "", b = "", c = ""] = parts.map((part, index) =>
    String(index === named ? monthOf(part) : part).padStart(2, "0"),
  );

  const monthFirst = `${c}-${a}-${b}`;
  const dayFirst = `${c}-${b}-${a}`;
  let candidates = [monthFirst, dayFirst];
  if (a.length === 4) candidates = [named === 2 ? `${a}-${c}-${b}` : `${a}-${b}-${c}`];
  else if (named >= 0) candidates = [named === 0 ? monthFirst : dayFirst];
  return [...new Set(candidates)].filter((candidate) => parseDay(candidate) !== undefined);
}

/** Each reading is `YYYY-MM-DD`, followed by `THH:MM:SS` and any offset if the text has a time. */
export function dateTimeReadings(text: string): Readings {
  const { date, time } = splitDateTime(text);
  if (time === undefined) return dateReadings(date);
  const plain = plainTime(time);
  return plain === undefined ? [] : dateReadings(date).map((day) => `${day}T${plain}`);
}
