import type { Day } from "./days.js";
import type { DaySpan } from "./spans.js";
import { EVERY_DAY, type Weekdays, weekdayOf, weekdaysBetween } from "./weekdays.js";

/** Days that all have the same value, or that all have no value. */
export interface Run<T> extends DaySpan {
  readonly value: T | undefined;
}

interface Segment<T> {
  readonly from: Day;
  to: Day;
  /** One value for each weekday, Monday first. */
  readonly values: (T | undefined)[];
}

function emptySegment<T>(from: Day, to: Day): Segment<T> {
  const none = undefined;
  return { from, to, values: [none, none, none, none, none, none, none] };
}

/** Stores a value for each day as ranges, so that a range up to the year 9999 is still cheap. */
export class Timeline<T> {
  /** In order and without overlap. */
  readonly #segments: Segment<T>[] = [];

  copy(): Timeline<T> {
    const copy = new Timeline<T>();
    for (const { from, to, values } of this.#segments) {
      copy.#segments.push({ from, to, values: values.slice() });
    }
    return copy;
  }

  at(day: Day): T | undefined {
    const segment = this.#segments[this.#firstEndingOnOrAfter(day)];
    return segment && segment.from <= day ? segment.values[weekdayOf(day)] : undefined;
  }

  /** No earlier day was ever set. */
  get firstDay(): Day {
    return this.#segments[0]?.from ?? Infinity;
  }

  /** Splits the span into runs that cover each of its days once. */
  runs(span: DaySpan): Run<T>[] {
    const runs: Run<T>[] = [];
    for (let index = this.#firstEndingOnOrAfter(span.from), day = span.from; day <= span.to; ) {
      const next = this.#segments[index];
      const segment = next && next.from <= day ? next : undefined;
      const to = Math.min(span.to, segment ? segment.to : (next?.from ?? Infinity) - 1);
      for (let left = span.weekdays & weekdaysBetween(day, to); left !== 0; ) {
        const value = segment?.values[31 - Math.clz32(left & -left)];
        const weekdays = segment ? left & weekdaysWith(value, segment.values) : left;
        runs.push({ from: day, to, weekdays, value });
        left &= ~weekdays;
      }
      if (segment) index++;
      if (to >= span.to) break;
      day = to + 1;
    }
    return runs;
  }

  /** The runs between the first and the last day that was ever set, but none before `from`. */
  runsFrom(from: Day): Run<T>[] {
    const [first, last] = [this.#segments[0], this.#segments.at(-1)];
    if (!first || !last) return [];
    return this.runs({ from: Math.max(from, first.from), to: last.to, weekdays: EVERY_DAY });
  }

  set(span: DaySpan, value: T): void {
    this.update(span, () => value);
  }

  /** Replaces each value in the span. Neighbouring days with one value may share one call. */
  update(span: DaySpan, change: (stored: T | undefined) => T | undefined): void {
    const first = this.#firstEndingOnOrAfter(span.from);
    let index = first;
    for (let day = span.from; day <= span.to; index++) {
      if (this.#splitBefore(index, day)) index++;
      const segment = this.#segmentStartingAt(index, day, span.to);
      this.#splitBefore(index, span.to + 1);
      changeValues(segment, span.weekdays, change);
      day = segment.to + 1;
    }
    if (index - first > 1) this.#mergeEqual(first, index);
  }

  /** Merges equal segments. Otherwise every long update would visit many short segments again. */
  #mergeEqual(start: number, end: number): void {
    const segments = this.#segments;
    let kept = start;
    for (const next of segments.slice(start + 1, end)) {
      const last = segments[kept];
      if (!last || !absorb(last, next)) segments[++kept] = next;
    }
    segments.splice(kept + 1, end - kept - 1);
  }

  #firstEndingOnOrAfter(day: Day): number {
    let low = 0;
    let high = this.#segments.length;
    // This is a shortcut, because most feeds list their dates in order.
    if ((this.#segments[high - 1]?.to ?? day) < day) return high;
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
    if (next) this.#segments.splice(index, 0, gap);
    else this.#segments.push(gap);
    return gap;
  }
}

function isAllOf<T>(value: T | undefined, { from, to, values }: Segment<T>): boolean {
  return (weekdaysBetween(from, to) & ~weekdaysWith(value, values)) === 0;
}

/** Extends a segment over the next one, if all days of both have the same value. */
function absorb<T>(segment: Segment<T>, next: Segment<T>): boolean {
  const value = next.values[weekdayOf(next.from)];
  if (segment.to + 1 !== next.from || !isAllOf(value, segment) || !isAllOf(value, next))
    return false;
  segment.values.fill(value);
  segment.to = next.to;
  return true;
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

function weekdaysWith<T>(value: T, values: readonly T[]): Weekdays {
  let weekdays = 0;
  for (let weekday = 0; weekday < 7; weekday++)
    if (values[weekday] === value) weekdays |= 1 << weekday;
  return weekdays;
}
