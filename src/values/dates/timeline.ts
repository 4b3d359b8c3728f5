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

/**
 * Most days are set once, in order of date. They are kept as a run, which is far smaller than a
 * segment, and is shared with callers and copies. It becomes a segment before it is changed.
 */
type Stretch<T> = Segment<T> | Run<T>;

function isSegment<T>(stretch: Stretch<T>): stretch is Segment<T> {
  return "values" in stretch;
}

function valueOn<T>(weekday: number, stretch: Stretch<T>): T | undefined {
  return isSegment(stretch) ? stretch.values[weekday] : stretch.value;
}

function segmentOf<T>(from: Day, to: Day, value?: T): Segment<T> {
  return { from, to, values: [value, value, value, value, value, value, value] };
}

/** Stores a value for each day as ranges, so that a range up to the year 9999 is still cheap. */
export class Timeline<T> {
  /** In order and without overlap. */
  #segments: Stretch<T>[] = [];

  copy(): Timeline<T> {
    const copy = new Timeline<T>();
    copy.#segments = this.#segments.map((it) =>
      isSegment(it) ? { from: it.from, to: it.to, values: it.values.slice() } : it,
    );
    return copy;
  }

  at(day: Day): T | undefined {
    const segment = this.#segments[this.#firstEndingOnOrAfter(day)];
    return segment && segment.from <= day ? valueOn(weekdayOf(day), segment) : undefined;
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
      if (segment && isSegment(segment)) addRuns(runs, segment, day, to, span.weekdays);
      else {
        const weekdays = span.weekdays & weekdaysBetween(day, to);
        const isWhole = segment?.from === day && segment.to === to && segment.weekdays === weekdays;
        if (isWhole) runs.push(segment);
        else if (weekdays !== 0) runs.push({ from: day, to, weekdays, value: segment?.value });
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
    const { from, to } = span;
    const weekdays = weekdaysBetween(from, to);
    if (first === this.#segments.length && from <= to && (weekdays & ~span.weekdays) === 0) {
      this.#segments.push({ from, to, weekdays, value: change(undefined) });
      return;
    }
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
    for (let index = start + 1; index < end; index++) {
      const [last, next] = [this.#segmentAt(kept), this.#segmentAt(index)];
      if (last && next && !absorb(last, next)) segments[++kept] = next;
    }
    segments.splice(kept + 1, end - kept - 1);
  }

  /** The result may be changed. */
  #segmentAt(index: number): Segment<T> | undefined {
    const stretch = this.#segments[index];
    if (!stretch || isSegment(stretch)) return stretch;
    const segment = segmentOf(stretch.from, stretch.to, stretch.value);
    this.#segments[index] = segment;
    return segment;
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
    const segment = this.#segmentAt(index);
    if (!segment || day <= segment.from || day > segment.to) return false;
    this.#segments.splice(index + 1, 0, { from: day, to: segment.to, values: [...segment.values] });
    segment.to = day - 1;
    return true;
  }

  #segmentStartingAt(index: number, day: Day, last: Day): Segment<T> {
    const next = this.#segmentAt(index);
    if (next?.from === day) return next;
    const gap = segmentOf<T>(day, next ? Math.min(last, next.from - 1) : last);
    if (next) this.#segments.splice(index, 0, gap);
    else this.#segments.push(gap);
    return gap;
  }
}

/** Adds one run for each value that a segment has on some weekdays between two days. */
function addRuns<T>(runs: Run<T>[], { values }: Segment<T>, from: Day, to: Day, only: Weekdays) {
  for (let left = only & weekdaysBetween(from, to); left !== 0; ) {
    const value = values[31 - Math.clz32(left & -left)];
    const weekdays = left & weekdaysWith(value, values);
    runs.push({ from, to, weekdays, value });
    left &= ~weekdays;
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
