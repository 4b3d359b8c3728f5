/** Promotions, modifications and charges, with the nights that they cover as a stay grows. */

import type { Day } from "../../../values/dates/days.js";
import { compareText } from "../../../values/text/words.js";
import type { Charge, Product, Promotion, RateModification } from "../../state/model.js";
import type { StoredHotel } from "../../state/stored-hotel.js";
import { isWithin, rangesInclude } from "../conditions.js";
import { nightsNeededBy } from "../promotions/promotions.js";
import type { Readings } from "../readings/assumptions.js";
import { inOrder } from "../taxes/charges.js";
import { type FloatStay, isLess } from "./estimate/discounts.js";

export type PricingEntry = Promotion | RateModification | Charge;

export function isEntryFor(
  { conditions: { rooms, plans } }: Pick<PricingEntry, "conditions">,
  { room, plan }: Product,
): boolean {
  return (!rooms || rooms.some((id) => id === room)) && (!plans || plans.some((id) => id === plan));
}

/** Follows the conditions on dates, length and inventory. The caller tests the others. */
export class Tracked<Entry extends PricingEntry = PricingEntry> {
  /** The nights that it covers so far, counted from 0 at check-in. */
  readonly covered: number[] = [];
  /** Whether some guest can get it on the stay as it is now. */
  isLive = false;
  readonly #minimumAmount: number;
  readonly #nightsNeeded: number;
  readonly #firstNight: number;
  readonly #endNight: number;
  #isPossible = false;
  #hasNightInRange = false;

  constructor(
    readonly entry: Entry,
    /** Its number among the entries of all versions. */
    readonly index: number,
  ) {
    const charge: Partial<Charge> = "kind" in entry ? entry : {};
    this.#minimumAmount = Number(entry.conditions.minimumAmount ?? -Infinity);
    this.#nightsNeeded = "discount" in entry ? nightsNeededBy(entry) : 1;
    this.#firstNight = charge.exceptFirstNights ?? 0;
    this.#endNight = charge.firstNights ?? Infinity;
  }

  /** The conditions on the size of the party and on the amount. */
  allows(guests: number, amount: number, stay: FloatStay): boolean {
    const { occupancy } = this.entry.conditions;
    return (!occupancy || isWithin(guests, occupancy)) && isLess(this.#minimumAmount, amount, stay);
  }

  start(checkin: Day): void {
    const { checkinDates } = this.entry.conditions;
    this.#isPossible = !checkinDates || rangesInclude(checkinDates, checkin);
    this.#hasNightInRange = false;
    this.isLive = false;
    while (this.covered.length > 0) this.covered.pop();
  }

  /** Returns whether `isLive` has changed. */
  addNight(day: Day, night: number, roomsLeft: number | undefined): boolean {
    if (!this.#isPossible) return false;
    const { stayDates, inventory, lengthOfStay, checkoutDates } = this.entry.conditions;
    const isInRange = !stayDates || rangesInclude(stayDates.ranges, day);
    if (isInRange) this.#hasNightInRange = true;
    else if (stayDates.application === "all") this.#isPossible = false;
    const isCovered =
      (isInRange || stayDates.application !== "overlap") &&
      (!inventory || (roomsLeft !== undefined && isWithin(roomsLeft, inventory))) &&
      night >= this.#firstNight &&
      night < this.#endNight;
    if (isCovered) this.covered.push(night);

    const wasLive = this.isLive;
    this.isLive =
      this.#isPossible &&
      this.#hasNightInRange &&
      this.covered.length >= this.#nightsNeeded &&
      (!lengthOfStay || isWithin(night + 1, lengthOfStay)) &&
      (!checkoutDates || rangesInclude(checkoutDates, day + 1));
    return this.isLive !== wasLive;
  }
}

/** The entries of one version, each kind in the order in which it acts. */
export interface EntryLists {
  readonly modifications: readonly Tracked<RateModification>[];
  readonly promotions: readonly Tracked<Promotion>[];
  readonly charges: readonly Tracked<Charge>[];
}

export function promotionsInOrder(hotel: StoredHotel, readings: Readings): Promotion[] {
  const sent = [...hotel.promotions.values()];
  return readings["any-order"] === "id" ? sent.sort((a, b) => compareText(a.id, b.id)) : sent;
}

export function trackEntries(hotels: readonly StoredHotel[], readings: Readings): EntryLists[] {
  let count = 0;
  const track = <Entry extends PricingEntry>(entry: Entry) => new Tracked(entry, count++);
  return hotels.map((hotel) => {
    return {
      modifications: [...hotel.modifications.values()].map(track),
      promotions: promotionsInOrder(hotel, readings).map(track),
      charges: inOrder(hotel.charges).map(track),
    };
  });
}

export function allOf({ modifications, promotions, charges }: EntryLists): Tracked[] {
  return [...modifications, ...promotions, ...charges];
}

export function filtered(lists: EntryLists, test: (entry: Tracked) => boolean): EntryLists {
  return {
    modifications: lists.modifications.filter(test),
    promotions: lists.promotions.filter(test),
    charges: lists.charges.filter(test),
  };
}
