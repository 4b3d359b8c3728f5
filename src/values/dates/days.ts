/** A calendar date as days since 1970-01-01. It has no time zone, and so no daylight saving. */
export type Day = number;

/** A date without a year, as month × 100 + day: 1231 is 31 December. */
export type MonthDay = number;

const MILLISECONDS_PER_DAY = 86_400_000;
const LEAP_YEAR = "2000";

const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];
const DAYS_BEFORE_1970 = 719_162;

/** The number that the digits of a part stand for, or -1 if it has anything else. */
function digitsIn(text: string, start: number, end: number): number {
  let number = 0;
  for (let index = start; index < end; index++) {
    const digit = text.charCodeAt(index) - 0x30;
    if (digit < 0 || digit > 9) return -1;
    number = number * 10 + digit;
  }
  return number;
}

/**
 * Reads `YYYY-MM-DD`. Returns undefined for a date that does not exist, such as 30 February.
 * It counts the days itself, because a file may have a million dates, and `Date` is slow.
 */
export function parseDay(text: string | undefined): Day | undefined {
  if (text?.length !== 10 || text[4] !== "-" || text[7] !== "-") return undefined;
  const year = digitsIn(text, 0, 4);
  const month = digitsIn(text, 5, 7);
  const day = digitsIn(text, 8, 10);
  if (year < 1 || month < 1 || month > 12 || day < 1) return undefined;
  const leapDay = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 1 : 0;
  if (day > (DAYS_IN_MONTH[month - 1] ?? 0) + (month === 2 ? leapDay : 0)) return undefined;
  const years = year - 1;
  const leapYears = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  const inYear = (DAYS_BEFORE_MONTH[month - 1] ?? 0) + (month > 2 ? leapDay : 0) + day - 1;
  return years * 365 + leapYears + inYear - DAYS_BEFORE_1970;
}

export function formatDay(day: Day): string {
  return new Date(day * MILLISECONDS_PER_DAY).toISOString().slice(0, -"T00:00:00.000Z".length);
}

/** Reads `MM-DD`. */
export function parseMonthDay(text: string | undefined): MonthDay | undefined {
  const day = text?.length === 5 ? parseDay(`${LEAP_YEAR}-${text}`) : undefined;
  return day === undefined ? undefined : monthDayOf(day);
}

export function monthDayOf(day: Day): MonthDay {
  const date = new Date(day * MILLISECONDS_PER_DAY);
  return (date.getUTCMonth() + 1) * 100 + date.getUTCDate();
}

export function formatMonthDay(monthDay: MonthDay): string {
  const digits = String(monthDay).padStart(4, "0");
  return `${digits.slice(0, 2)}-${digits.slice(2)}`;
}

export function formatDayRange(from: Day, to: Day): string {
  return from === to ? formatDay(from) : `${formatDay(from)} to ${formatDay(to)}`;
}

/** Formats sorted days as ranges: "2027-05-03 to 2027-05-05, 2027-05-09". */
export function formatDays(days: readonly Day[]): string {
  const runs: { from: Day; to: Day }[] = [];
  for (const day of days) {
    const last = runs.at(-1);
    if (last?.to === day - 1) last.to = day;
    else runs.push({ from: day, to: day });
  }
  return runs.map(({ from, to }) => formatDayRange(from, to)).join(", ");
}
