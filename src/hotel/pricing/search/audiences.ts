/** Crosses users with booking times, as far as the entries that a stay can get tell them apart. */

import { distinct, ensure, isDefined } from "../../../values/collections.js";
import type { Day } from "../../../values/dates/days.js";
import type { Bounds, Lead } from "../../state/model.js";
import type { StoredHotel } from "../../state/stored-hotel.js";
import { meetsConditions } from "../conditions.js";
import { meetsRateRule } from "../rate-rules.js";
import type { Stay } from "../stay.js";
import { BOOKING_CONDITIONS, type BookingClass, Bookings } from "./bookings.js";
import { REFUSED } from "./rated-nights.js";
import { merged, type Scope, type Weighted } from "./scope.js";
import { allOf, type EntryLists, filtered, type Tracked } from "./tracked-entries.js";
import { type RuleInUse, rulesInUse, USER_CONDITIONS, type UserClass, usersOf } from "./users.js";

/** What one version of the hotel offers to an audience. */
export interface Offered extends EntryLists {
  /** The bits of `REFUSED` for the booking offsets. */
  readonly refusals: number;
  readonly unmetRules: readonly string[];
}

/** Users and booking times that get the same entries on a stay. */
export interface Audience extends Weighted {
  readonly user: UserClass;
  readonly booking: BookingClass;
  /** One for each version. */
  readonly offered: readonly Offered[];
}

export class Audiences {
  readonly users: readonly UserClass[];
  readonly bookings: Bookings;
  readonly rules: readonly RuleInUse[];
  readonly isCutShort: boolean;
  readonly #times = new Map<string, BookingClass[]>();
  readonly #known = new Map<string, Audience[]>();
  readonly #offered = new Map<string, Offered>();

  constructor(
    private readonly hotels: readonly StoredHotel[],
    private readonly scope: Scope,
  ) {
    this.rules = hotels.flatMap(rulesInUse);
    ({ classes: this.users, isCutShort: this.isCutShort } = usersOf(hotels, this.rules, scope));
    this.bookings = new Bookings(hotels, this.rules, scope);
  }

  /** Whether the answer of `of` can change with the length alone. */
  get dependOnLength(): boolean {
    return this.rules.some(({ tests }) =>
      tests.some(({ of }) => of === "nights" || of === "check-out"),
    );
  }

  /** The lists and the offsets have one item for each version. */
  of(
    checkin: Day,
    nights: number | undefined,
    lists: readonly EntryLists[],
    live: readonly Tracked[],
    offsets: readonly Bounds<Lead>[],
  ): Audience[] {
    const when = offsets.some(({ min, max }) => min || max)
      ? `${checkin} ${JSON.stringify(offsets)}`
      : `${checkin}`;
    if (this.#known.size > MAX_KEPT) this.#known.clear();
    if (this.#offered.size > MAX_KEPT) this.#offered.clear();
    return ensure(this.#known, `${when} ${nights} ${live.map(({ index }) => index)}`, () => {
      const times = ensure(this.#times, when, () => this.bookings.before(checkin, offsets));
      const stay = { ...this.scope.guests, checkin, nights: nights ?? 1 };
      return this.#cross(
        stay,
        times,
        lists.map((it) => filtered(it, ({ isLive }) => isLive)),
        offsets,
      );
    });
  }

  #cross(
    usual: Stay,
    times: readonly BookingClass[],
    live: readonly EntryLists[],
    offsets: readonly Bounds<Lead>[],
  ): Audience[] {
    const entries = live.flatMap(allOf);
    const rules = live.map(({ modifications }) =>
      distinct(modifications.map(({ entry }) => entry.rateRule).filter(isDefined)),
    );
    const hasRules = rules.some(({ length }) => length > 0);
    const classesOf = <Item extends UserClass | BookingClass>(
      items: readonly Item[],
      names: typeof USER_CONDITIONS | typeof BOOKING_CONDITIONS,
    ) => {
      const tested = items.map((item) => {
        const stay = { ...usual, ...item };
        const unmet = entries.filter(
          ({ entry }) => !meetsConditions(entry.conditions, names, stay),
        );
        const refusals = offsets.map((it) => ("booked" in item ? refusalsBy(it, stay) : 0));
        return { item, unmet, refusals, weight: item.weight };
      });
      // A rate rule tests users and times together, so it needs every pair of them.
      return hasRules
        ? tested
        : merged(tested, (it) => `${it.unmet.map(({ index }) => index)} ${it.refusals}`);
    };
    const users = classesOf(this.users, USER_CONDITIONS);
    const all = classesOf(times, BOOKING_CONDITIONS).flatMap((time) =>
      users.map((user) => {
        const keys: string[] = [];
        const offered = live.map((lists, version) => {
          const { partner } = this.hotels[version] as StoredHotel;
          const met = filtered(lists, (it) => !time.unmet.includes(it) && !user.unmet.includes(it));
          const unmetRules = (rules[version] ?? []).filter(
            (id) =>
              met.modifications.some(({ entry }) => entry.rateRule === id) &&
              !meetsRateRule(id, partner, { ...usual, ...user.item, ...time.item }),
          );
          const refusals = time.refusals[version] ?? 0;
          const key = `${allOf(met).map(({ index }) => index)} ${refusals} ${JSON.stringify(unmetRules)}`;
          keys.push(key);
          // Equal offers are one object, so that callers can keep what they work out from it.
          return ensure(this.#offered, key, () => ({ ...met, refusals, unmetRules }));
        });
        return {
          user: user.item,
          booking: time.item,
          weight: user.weight * time.weight,
          offered,
          key: keys.join(),
        };
      }),
    );
    return merged(all, ({ key }) => key);
  }
}

const MAX_KEPT = 20_000;

/** The bits of `REFUSED` for the booking offsets of a check-in date. */
export function refusalsBy({ min, max }: Bounds<Lead>, stay: Stay): number {
  return (
    (min && isOutside({ min }, stay) ? REFUSED["min-advance"] : 0) |
    (max && isOutside({ max }, stay) ? REFUSED["max-advance"] : 0)
  );
}

function isOutside(bookingWindow: Bounds<Lead>, stay: Stay): boolean {
  return !meetsConditions({ bookingWindow }, BOOKING_CONDITIONS, stay);
}
