import type { Day } from "./days.js";

/** A set of weekdays as bits, with Monday in the lowest. */
export type Weekdays = number;

export const EVERY_DAY: Weekdays = 0b111_1111;
export const WEEKDAY_LETTERS = "MTWHFSU";
const WEEKDAY_NAMES = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

/** 0 for Monday, up to 6 for Sunday. */
export function weekdayOf(day: Day): number {
  return (((day + 3) % 7) + 7) % 7;
}

export function weekdayName(day: Day): string {
  return formatWeekdays(1 << weekdayOf(day));
}

export function fallsOn(day: Day, weekdays: Weekdays): boolean {
  return (weekdays & (1 << weekdayOf(day))) !== 0;
}

/** The weekdays that occur between two dates, both included. */
export function weekdaysBetween(from: Day, to: Day): Weekdays {
  if (to - from >= 6) return EVERY_DAY;
  let weekdays = 0;
  for (let day = from; day <= to; day++) weekdays |= 1 << weekdayOf(day);
  return weekdays;
}

/** Reads letters of `MTWHFSU`, in either case. No text means every day. */
export function parseWeekdays(letters: string | undefined): Weekdays {
  if (letters === undefined) return EVERY_DAY;
  let weekdays = 0;
  for (const letter of letters.toUpperCase()) weekdays |= 1 << WEEKDAY_LETTERS.indexOf(letter);
  return weekdays;
}

export function formatWeekdays(weekdays: Weekdays): string {
  return WEEKDAY_NAMES.filter((_, index) => weekdays & (1 << index)).join("/");
}
