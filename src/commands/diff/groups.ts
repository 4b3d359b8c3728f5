/** Collects the stays that change, by hotel, cause and direction. */

import type { HotelChanges } from "../../hotel/pricing/explain/causes.js";
import type { Quote } from "../../hotel/pricing/offers.js";
import type { Stay } from "../../hotel/pricing/stay.js";
import { ensure } from "../../values/collections.js";
import { type Day, formatDay } from "../../values/dates/days.js";
import { type Decimal, larger, percentOf, smaller } from "../../values/money.js";
import type { ChangedStay, QuotePair } from "./examples.js";

export type Direction = "dearer" | "cheaper" | "bookable" | "unbookable" | "other-currency";

export interface ChangeGroup {
  readonly hotel: string;
  /** Such as "promotion spring" or "rates of king/flex". */
  readonly cause: string;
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

interface Tally extends Pick<ChangeGroup, "hotel" | "cause" | "direction"> {
  stays: number;
  readonly from: Day;
  to: Day;
  least?: Decimal;
  greatest?: Decimal;
  example: QuotePair;
  readonly days: Map<Day, { stays: number; move?: Decimal; example: QuotePair }>;
}

function directionOf(before: Quote, after: Quote): Direction | undefined {
  if (!before.available) return after.available ? "bookable" : undefined;
  if (!after.available) return "unbookable";
  if (before.currency !== after.currency) return "other-currency";
  if (before.total.eq(after.total)) return undefined;
  return after.total.gt(before.total) ? "dearer" : "cheaper";
}

export class ChangeGroups {
  readonly #tallies = new Map<string, Tally>();
  /** A change from zero, or to another currency, has no percentage. It exceeds any limit. */
  #hasUnboundedChange = false;

  /** Stays must come in order of check-in. */
  add(hotel: string, stay: Stay, before: Quote, after: Quote, changes: HotelChanges): void {
    const direction = directionOf(before, after);
    if (!direction) return;
    const cause = changes.causeOf(before, after);
    const example = { stay, before, after };
    const tally = ensure(this.#tallies, JSON.stringify([hotel, cause, direction]), (): Tally => {
      return {
        hotel,
        cause,
        direction,
        stays: 0,
        from: stay.checkin,
        to: stay.checkin,
        example,
        days: new Map(),
      };
    });
    const day = ensure(tally.days, stay.checkin, () => ({
      stays: 0,
      example,
      move: undefined as Decimal | undefined,
    }));
    day.stays++;
    tally.stays++;
    tally.to = stay.checkin;
    if (!before.available || !after.available) return;

    const move =
      direction === "other-currency"
        ? undefined
        : percentOf(after.total.minus(before.total).abs(), before.total);
    if (!move) {
      this.#hasUnboundedChange = true;
      return;
    }
    if (!day.move?.gte(move)) Object.assign(day, { move, example });
    if (tally.greatest?.lt(move)) tally.example = example;
    tally.least = smaller(tally.least ?? move, move);
    tally.greatest = larger(tally.greatest ?? move, move);
  }

  movesMoreThan(percent: Decimal): boolean {
    return (
      this.#hasUnboundedChange ||
      [...this.#tallies.values()].some(({ greatest }) => greatest?.gt(percent))
    );
  }

  list(show: (hotel: string, pair: QuotePair) => ChangedStay, withDays: boolean): ChangeGroup[] {
    const tallies = [...this.#tallies.values()].sort((a, b) => b.stays - a.stays);
    return tallies.map(
      ({ hotel, cause, direction, stays, from, to, least, greatest, example, days }) => ({
        hotel,
        cause,
        direction,
        stays,
        from: formatDay(from),
        to: formatDay(to),
        percent: least && greatest && { min: formatPercent(least), max: formatPercent(greatest) },
        example: show(hotel, example),
        days: withDays
          ? [...days].map(([day, it]) => ({
              checkin: formatDay(day),
              stays: it.stays,
              percent: it.move && formatPercent(it.move),
              example: show(hotel, it.example),
            }))
          : undefined,
      }),
    );
  }
}

/** A very small change keeps one digit, so that it is not shown as 0. */
function formatPercent(percent: Decimal): string {
  return (
    percent.lt("0.1") ? percent.toSignificantDigits(1) : percent.toDecimalPlaces(1)
  ).toFixed();
}
