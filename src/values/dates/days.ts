/** A calendar date as days since 1970-01-01. It has no time zone, and so no daylight saving. */
export type Day = number;

/** A date without a year, as month × 100 + day: 1231 is 31 December. */
export type MonthDay = number;

const MILLISECONDS_PER_DAY = 86_400_000;
const DATE = /^\d{4}-\d{2}-\d{2}$/;
const LEAP_YEAR = "2000";

// Feeds repeat a few hundred dates many thousands of times.
const parsed = new Map<string, Day>();
const MAX_PARSED = 20_000;

/** Reads `YYYY-MM-DD`. Returns undefined for a date that does not exist, such as 30 February. */
export function parseDay(text: string | undefined): Day | undefined {
  if (text === undefined) return undefined;
  const known = parsed.get(text);
  if (known !== undefined) return known;
  if (!DATE.test(text) || text.startsWith("0000")) return undefined;
  const day = Date.parse(text) / MILLISECONDS_PER_DAY;
  if (Number.isNaN(day) || formatDay(day) !== text) return undefined;
  if (parsed.size >= MAX_PARSED) parsed.clear();
  parsed.set(text, day);
  return day;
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
