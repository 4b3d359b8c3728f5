/** Turns the counted stays of a hotel into the groups of the result. Each figure is from quotes. */

import { describeCauses } from "../../hotel/pricing/explain/causes.js";
import type { Quote } from "../../hotel/pricing/offers.js";
import { isWanted } from "../../hotel/pricing/products.js";
import type { Found } from "../../hotel/pricing/search/stay-search.js";
import { distinct, distinctBy, ensure, sumOf } from "../../values/collections.js";
import { formatDay } from "../../values/dates/days.js";
import { intersectSpans } from "../../values/dates/spans.js";
import { EVERY_DAY } from "../../values/dates/weekdays.js";
import { type Decimal, percentOf } from "../../values/money.js";
import type { ChangedEntry, Edit } from "./compare/edits.js";
import type { HotelDiff } from "./compare/hotel-diff.js";
import { type Direction, isLarger, type Largest, type Tally } from "./compare/tallies.js";
import type { ChangedStay, QuotePair } from "./examples.js";

export type { Direction };

export interface ChangeGroup {
  readonly hotel: string;
  /** Such as "promotion spring" or "rates of king/flex". */
  readonly cause: string;
  /** Each of the changes that `cause` names or counts. */
  readonly causes?: readonly string[];
  /** The first of the entries behind the cause. */
  readonly entries?: readonly ChangedEntry[];
  /** How many such entries the examples of all its dates have. */
  readonly entryCount?: number;
  readonly direction: Direction;
  readonly stays: number;
  /** The first and last check-in dates among them. */
  readonly from: string;
  readonly to: string;
  /** The smallest and the largest change, as percentages of the old total. */
  readonly percent?: { readonly min: string; readonly max: string };
  /** The stay that changes most. */
  readonly example: ChangedStay;
  /** Only with `details`: each check-in date on which a stay changes, in order. */
  readonly days?: readonly ChangedDay[];
}

export interface ChangedDay {
  readonly checkin: string;
  readonly stays: number;
  /** The largest change of that date, as a percentage of the old total. It has no sign. */
  readonly percent?: string;
  /** The stay of that date that changes most. */
  readonly example: ChangedStay;
}

const MAX_ENTRIES = 10;

/** One group, before its examples are put in words. */
export class Group {
  readonly stays: number;
  readonly #days: readonly Largest[];
  readonly #largest: QuotePair;

  constructor(
    private readonly hotel: HotelDiff,
    private readonly tally: Tally,
  ) {
    this.#days = [...tally.days.values()].sort((a, b) => a.found.checkin - b.found.checkin);
    this.stays = sumOf(this.#days, ({ stays }) => stays);
    const largest = this.#days.reduce((best, day) =>
      isLarger(day.move, day.found, best) ? day : best,
    );
    this.#largest = this.#pairOf(largest.found);
  }

  movesMoreThan(percent: Decimal): boolean {
    return this.tally.isUnbounded || (moveOf(this.#largest)?.gt(percent) ?? false);
  }

  describe(show: (hotel: string, pair: QuotePair) => ChangedStay): ChangeGroup {
    const { causes, direction, least } = this.tally;
    const { hotel } = this.hotel.swept;
    const [min, max] = [least && moveOf(this.#pairOf(least.found)), moveOf(this.#largest)];
    const dates = this.#days.map(({ found }) => found.checkin);
    return {
      hotel,
      cause: describeCauses(causes),
      causes,
      ...entriesOf(this.#edits()),
      direction,
      stays: this.stays,
      from: formatDay(dates[0] ?? 0),
      to: formatDay(dates.at(-1) ?? 0),
      percent: min && max && { min: formatPercent(min), max: formatPercent(max) },
      example: show(hotel, this.#largest),
    };
  }

  /** Pauses after each date, because each needs two quotes. */
  *describeDays(
    show: (hotel: string, pair: QuotePair) => ChangedStay,
  ): Generator<void, ChangedDay[]> {
    const days: ChangedDay[] = [];
    for (const { found, stays } of this.#days) {
      const pair = this.#pairOf(found);
      const move = moveOf(pair);
      const example = show(this.hotel.swept.hotel, pair);
      days.push({ checkin: example.checkin, stays, percent: move && formatPercent(move), example });
      yield;
    }
    return days;
  }

  #pairOf(found: Found): QuotePair {
    const { search } = this.hotel;
    const [before, after] = search.quotesOf(found) as [Quote, Quote];
    return { stay: search.stayOf(found), before, after };
  }

  #edits(): Edit[] {
    const byCause = editsByCause(this.hotel);
    const named = distinct(this.tally.causes.flatMap((cause) => byCause.get(cause) ?? []));
    return named.filter((edit) => this.#days.some(({ found }) => touches(edit, found)));
  }
}

const indexes = new WeakMap<HotelDiff, Map<string, Edit[]>>();

function editsByCause(hotel: HotelDiff): Map<string, Edit[]> {
  let index = indexes.get(hotel);
  if (!index) {
    index = new Map();
    for (const edit of hotel.edits.filter(({ isHarmless }) => !isHarmless)) {
      for (const cause of edit.causes) ensure(index, cause, () => []).push(edit);
    }
    indexes.set(hotel, index);
  }
  return index;
}

function touches(edit: Edit, { product, checkin, nights }: Found): boolean {
  const { days, at } = edit;
  const from = at === "departure" ? checkin + nights : checkin;
  const to = at ? from : checkin + nights - 1;
  if (days && (days.from > to || days.to < from)) return false;
  return (
    isWanted(product, edit) &&
    nights === (edit.nights ?? nights) &&
    (!days || !!intersectSpans(days, { from, to, weekdays: EVERY_DAY }))
  );
}

/** An entry that covers several spans of days, or several plans, is named once. */
export function entriesOf(edits: readonly Edit[]) {
  const all = distinctBy(
    edits,
    ({ action, source: { path, line, column } }) => `${action} ${line} ${column} ${path}`,
  );
  const located = ({ path, line, column }: Edit["source"]) => ({ path, line, column });
  const entries = all.slice(0, MAX_ENTRIES).map(({ name, action, source, old }) => {
    return { name, action, source: located(source), old: old && located(old) };
  });
  return { entries, entryCount: all.length };
}

function moveOf({ before, after }: QuotePair): Decimal | undefined {
  if (!before.available || !after.available || before.currency !== after.currency) return undefined;
  return percentOf(after.total.minus(before.total).abs(), before.total);
}

/** A very small change keeps one digit, so that it is not shown as 0. */
export function formatPercent(percent: Decimal): string {
  return (
    percent.lt("0.1") ? percent.toSignificantDigits(1) : percent.toDecimalPlaces(1)
  ).toFixed();
}
