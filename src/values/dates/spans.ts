import { list } from "../text/words.js";
import { type Day, formatDayRange } from "./days.js";
import { EVERY_DAY, fallsOn, formatWeekdays, type Weekdays, weekdaysBetween } from "./weekdays.js";

/** The days from one date to another, both included, that fall on certain weekdays. */
export interface DaySpan {
  readonly from: Day;
  readonly to: Day;
  readonly weekdays: Weekdays;
}

export function spanIncludes(span: DaySpan, day: Day): boolean {
  return day >= span.from && day <= span.to && fallsOn(day, span.weekdays);
}

/** The days that two spans share, if any. */
export function intersectSpans(a: DaySpan, b: DaySpan): DaySpan | undefined {
  const from = Math.max(a.from, b.from);
  const to = Math.min(a.to, b.to);
  const weekdays = a.weekdays & b.weekdays;
  return from <= to && weekdays & weekdaysBetween(from, to) ? { from, to, weekdays } : undefined;
}

export function countDays({ from, to, weekdays }: DaySpan): number {
  const weeks = Math.floor((to - from + 1) / 7);
  const bits = (days: Weekdays) => days.toString(2).replaceAll("0", "").length;
  return weeks * bits(weekdays) + bits(weekdays & weekdaysBetween(from + weeks * 7, to));
}

const MAX_SPANS_NAMED = 4;

/** Describes spans that do not overlap: "2027-05-01 to 2027-05-31 and 2027-07-04". */
export function describeSpans(spans: readonly DaySpan[]): string {
  const ranges: { from: Day; to: Day; weekdays: Weekdays }[] = [];
  for (const { from, to, weekdays } of spans.toSorted((a, b) => a.from - b.from)) {
    const last = ranges.at(-1);
    if (last?.from === from && last.to === to) last.weekdays |= weekdays;
    else ranges.push({ from, to, weekdays });
  }
  const joined: typeof ranges = [];
  for (const span of ranges) {
    if (!(weekdaysBetween(span.from, span.to) & ~span.weekdays)) span.weekdays = EVERY_DAY;
    const last = joined.at(-1);
    if (last?.to === span.from - 1 && last.weekdays === span.weekdays) last.to = span.to;
    else joined.push(span);
  }
  const described = joined.map(({ from, to, weekdays }) => {
    const days = weekdays === EVERY_DAY ? "" : ` (${formatWeekdays(weekdays)})`;
    return formatDayRange(from, to) + days;
  });
  return list(described, "and", MAX_SPANS_NAMED);
}
