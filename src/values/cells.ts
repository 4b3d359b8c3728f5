/** Numbers and dates as people and spreadsheets spell them. What is ambiguous is never guessed. */

import { parseDay } from "./dates/days.js";

/** The plain spellings that a text may stand for: none, one, or two if it is ambiguous. */
export type Readings = readonly string[];

const CURRENCY_OR_PERCENT = /^(?:[$€£¥]|[A-Z]{3})\s*|\s*(?:[%$€£¥]|[A-Z]{3})$/g;

/** "1.234,50" is 1234.50, but "1,234" may be 1234 or 1.234. A lone point is always decimal. */
export function numberReadings(text: string): Readings {
  const [, sign = "", digits = ""] =
    /^([+-]?)(.*)$/s.exec(text.replace(CURRENCY_OR_PERCENT, "").replace("−", "-")) ?? [];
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

const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");
const MIDNIGHT = /[T ]+(00?:00(:00(\.0+)?)?Z?|12:00(:00)? ?AM)$/i;

/** "31/03/2027" is 2027-03-31, but "03/04/2027" may be in March or in April. */
export function dateReadings(text: string): Readings {
  const date = text.replace(MIDNIGHT, "");
  const parts = /^(\d{4})(\d\d)(\d\d)$/.exec(date)?.slice(1) ?? date.split(/[-/.,\s]+/);
  const named = parts.findIndex((part) => MONTHS.includes(part.slice(0, 3).toLowerCase()));
  const [a = "", b = "", c = ""] = parts.map((part, index) => {
    const number = index === named ? MONTHS.indexOf(part.slice(0, 3).toLowerCase()) + 1 : part;
    return String(number).padStart(2, "0");
  });
  if (parts.length !== 3) return [];
  const monthFirst = `${c}-${a}-${b}`;
  const dayFirst = `${c}-${b}-${a}`;
  let candidates = [monthFirst, dayFirst];
  if (a.length === 4) candidates = [`${a}-${b}-${c}`];
  else if (named >= 0) candidates = [named === 0 ? monthFirst : dayFirst];
  return [...new Set(candidates)].filter((candidate) => parseDay(candidate) !== undefined);
}

export function onlyReading(readings: Readings): string | undefined {
  return readings.length === 1 ? readings[0] : undefined;
}
