import type { Day } from "./days.js";
import { fallsOn, type Weekdays, weekdayOf, weekdaysBetween } from "./weekdays.js";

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

/** The first day of a span that has a start and is not empty. */
export function firstDayOf(span: DaySpan): Day {
  let day = span.from;
  while (day < span.to && !fallsOn(day, span.weekdays)) day++;
  return day;
}

interface Segment<T> {
  readonly from: Day;
  to: Day;
  /** One value for each weekday, Monday first. */
  readonly values: (T | undefined)[];
}

function emptySegment<T>(from: Day, to: Day): Segment<T> {
  return { from, to, values: new Array(7).fill(undefined) };
}

/** A value for each day, kept by ranges, so that one ending in 9999 costs no more than a week. */
export class Timeline<T> {
  /** In order and without overlap. */
  readonly #segments: Segment<T>[] = [];

  at(day: Day): T | undefined {
    const segment = this.#segments[this.#firstEndingOnOrAfter(day)];
    return segment && segment.from <= day ? segment.values[weekdayOf(day)] : undefined;
  }

  set(span: DaySpan, value: T): void {
    this.update(span, () => value);
  }

  /** Replaces each value in the span. Neighbouring days with one value may share one call. */
  update(span: DaySpan, change: (stored: T | undefined) => T | undefined): void {
    let index = this.#firstEndingOnOrAfter(span.from);
    for (let day = span.from; day <= span.to; index++) {
      if (this.#splitBefore(index, day)) index++;
      const segment = this.#segmentStartingAt(index, day, span.to);
      this.#splitBefore(index, span.to + 1);
      changeValues(segment, span.weekdays, change);
      day = segment.to + 1;
    }
  }

  #firstEndingOnOrAfter(day: Day): number {
    let low = 0;
    let high = this.#segments.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.#segments[middle]?.to ?? day) < day) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  #splitBefore(index: number, day: Day): boolean {
    const segment = this.#segments[index];
    if (!segment || day <= segment.from || day > segment.to) return false;
    this.#segments.splice(index + 1, 0, { from: day, to: segment.to, values: [...segment.values] });
    segment.to = day - 1;
    return true;
  }

  #segmentStartingAt(index: number, day: Day, last: Day): Segment<T> {
    const next = this.#segments[index];
    if (next?.from === day) return next;
    const gap = emptySegment<T>(day, next ? Math.min(last, next.from - 1) : last);
    this.#segments.splice(index, 0, gap);
    return gap;
  }
}

function changeValues<T>(
  { from, to, values }: Segment<T>,
  weekdays: Weekdays,
  change: (stored: T | undefined) => T | undefined,
): void {
  const touched = weekdays & weekdaysBetween(from, to);
  let last: { stored: T | undefined; changed: T | undefined } | undefined;
  for (let weekday = 0; weekday < 7; weekday++) {
    if (!(touched & (1 << weekday))) continue;
    const stored = values[weekday];
    if (!last || last.stored !== stored) last = { stored, changed: change(stored) };
    values[weekday] = last.changed;
  }
}
