/** Which stays a search covers. */

import type { Day } from "../../../values/dates/days.js";
import { dayOf, type WallClock } from "../../../values/dates/times.js";
import type { DecimalText } from "../../../values/money.js";
import type { Conditions, Product } from "../../state/model.js";
import type { StoredHotel } from "../../state/stored-hotel.js";
import type { Stay } from "../stay.js";

/** Within these limits, a search that is not cut short misses no stay. */
export const COVERED = { nights: 30, adults: 6, children: 3 } as const;

/** Check-in dates are searched for at most this many days. */
export const MAX_DAYS = 1100;

export const EVERY_LENGTH = Array.from({ length: COVERED.nights }, (_, index) => index + 1);

export type Guests = Omit<Stay, "checkin" | "nights" | "standInRates">;

export type User = Pick<
  Stay,
  "device" | "country" | "language" | "signedIn" | "userLists" | "memberships"
>;

export interface Scope {
  /** The first and the last check-in date. */
  readonly from: Day;
  readonly to: Day;
  /** A room or plan that is left out matches any. */
  readonly product: Product;
  /** The readings, the exchange rates, the usual user, and a time on the first day of booking. */
  readonly guests: Guests;
  /** Each of these that is given replaces the values that the search would choose. */
  readonly nights?: readonly number[];
  readonly adults?: readonly number[];
  readonly childAges?: readonly number[];
  readonly user?: Partial<User>;
  readonly isBookingFixed?: boolean;
  /** The rate of every night, in place of the stored rates. */
  readonly flatRate?: { readonly amount: DecimalText; readonly currency: string };
  /** Converts between the hotel's local time and seconds since the epoch. The default is UTC. */
  readonly zone?: {
    momentAt(clock: WallClock): number;
    clockAt(moment: number): WallClock;
  };
}

/** Without rates, a year is searched, and more if it takes more to get into each range. */
export function lastDayToTry(conditions: readonly Conditions[], today: Day): Day {
  const starts = conditions.flatMap(
    ({ checkinDates = [], checkoutDates = [], stayDates, bookingDates = [], bookingWindow }) => {
      const booked = bookingDates.map(({ from, to }) => ({ from: dayOf(from), to: dayOf(to) }));
      const lead = bookingWindow?.min;
      const ahead = lead ? (lead.unit === "days" ? lead.length : dayOf(lead.length)) : 0;
      const edges = [
        ...checkinDates,
        ...checkoutDates,
        ...(stayDates?.ranges ?? []),
        ...booked,
      ].flatMap(({ from, to }) =>
        // An end far away stands for no end.
        to < today + MAX_DAYS - 7 ? [from, to] : [from],
      );
      return [today, ...edges.filter(Number.isFinite)].map((day) => day + ahead + 7);
    },
  );
  return starts.reduce((a, b) => Math.max(a, b), today + 364);
}

/** A flat rate in this currency needs no exchange rate for the flat taxes and fees. */
export function currencyOfCharges(hotels: readonly StoredHotel[]): string | undefined {
  return hotels
    .flatMap(({ charges }) => charges)
    .findLast(({ type, currency }) => type === "amount" && currency)?.currency;
}

/** One value that stands for all those that the hotel treats alike. */
export interface Weighted {
  /** How much of its dimension it stands for. Only the proportions have a meaning. */
  readonly weight: number;
}

/** Keeps the first of the items that have the same key, and gives it the weight of them all. */
export function merged<Item extends Weighted>(
  items: Iterable<Item>,
  keyOf: (item: Item) => string,
): Item[] {
  const classes = new Map<string, Item>();
  for (const item of items) {
    const key = keyOf(item);
    const first = classes.get(key);
    classes.set(key, first ? { ...first, weight: first.weight + item.weight } : item);
  }
  return [...classes.values()];
}
