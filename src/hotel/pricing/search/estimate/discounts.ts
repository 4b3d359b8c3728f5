/** What one promotion does (`../../promotions/discounts.ts`), in binary floats. */

import type { Promotion } from "../../../state/model.js";
import type { Readings } from "../../readings/assumptions.js";

/** Rounding errors of floats stay far below this share of the stay's rate. */
export const TOLERANCE = 1e-12;

/** One price for each night. The array is reused, so it may be longer than the stay. */
export type Floats = Float64Array;

/** What is the same for every stack of one stay. */
export interface FloatStay {
  nights: number;
  readonly undiscounted: Floats;
  /** Floats that are closer than this may be in another order than their decimals. */
  tolerance: number;
  /** Set by a choice that was too close for floats. The stay must then be quoted. */
  isInDoubt: boolean;
  /** Whether equal floats are too close as well. Otherwise they stand for equal decimals. */
  readonly isStrict: boolean;
  /** See `long-amounts.ts`. Equal floats are then too close, as in a strict estimate. */
  hasLongAmount: boolean;
  /** Whether two nights that cost the same in floats, before and after discounts, are a real tie. */
  trustsTies: boolean;
  readonly readings: Readings;
}

/** Compares two amounts on which a choice depends, and notes if they are too close to tell. */
export function isLess(a: number, b: number, stay: FloatStay): boolean {
  const isExact = a === b && !stay.isStrict && !stay.hasLongAmount;
  if (!isExact && Math.abs(a - b) <= stay.tolerance) stay.isInDoubt = true;
  return a < b;
}

/** One promotion, with its amounts as numbers. */
export class Part {
  /** It raises no night above this price. */
  readonly highestPrice: number;
  #shareLeft = 1;
  #mostOff = 0;
  readonly #value: number;
  readonly #ceiling: number;
  readonly #floor: number;

  constructor(
    readonly promotion: Promotion,
    readonly covered: readonly number[],
  ) {
    const { discount, ceiling, floor } = promotion;
    this.#value = Number(discount.kind === "free_nights" ? discount.percentage : discount.value);
    this.#ceiling = Number(ceiling ?? Infinity);
    this.#floor = Number(floor ?? 0);
    const setsPrice = discount.kind === "fixed_price" || discount.kind === "fixed_price_per_night";
    this.highestPrice = Math.max(setsPrice ? this.#value : 0, this.#floor);
  }

  /** The lowest possible total after it, within the limits that `setBound` was given. */
  leastAfter(total: number): number {
    return total * this.#shareLeft - this.#mostOff;
  }

  /** A discount saves no more on lower prices, so the bound holds for all up to `highest`. */
  setBound(highest: Floats, stay: FloatStay): void {
    const { covered } = this;
    const { kind } = this.promotion.discount;
    const value = this.#value;
    const chosen = this.#chosen(highest, stay);
    const isOnAll = chosen.length === stay.nights;
    let [shareLeft, off] = [1, 0];
    if (kind === "percentage" || kind === "free_nights") {
      if (isOnAll) shareLeft = 1 - value / 100;
      else off = (sumOver(chosen, highest) * value) / 100;
    } else if (kind === "percentage_of_base") {
      off = (sumOver(covered, stay.undiscounted) * value) / 100;
    } else if (kind === "fixed_amount" || kind === "fixed_amount_per_night") {
      off = kind === "fixed_amount" ? value : value * chosen.length;
    } else if (kind === "fixed_price") {
      shareLeft = isOnAll ? 0 : 1;
      off = (isOnAll ? 0 : sumOver(chosen, highest)) - value;
    } else {
      for (const night of chosen) off += Math.max(0, at(highest, night) - value);
    }
    if (this.#ceiling < Infinity) {
      for (const night of covered)
        off += Math.max(0, Math.max(at(highest, night), this.highestPrice) - this.#ceiling);
    }
    this.#shareLeft = shareLeft;
    this.#mostOff = off;
  }

  /** Changes the covered nights of `after`, which starts as a copy of `before`. */
  apply(before: Floats, after: Floats, stay: FloatStay): void {
    const { covered } = this;
    const { kind } = this.promotion.discount;
    const value = this.#value;
    const chosen = this.#chosen(before, stay);
    if (kind === "percentage" || kind === "free_nights") {
      const left = 1 - value / 100;
      for (const night of chosen) after[night] = at(before, night) * left;
    } else if (kind === "fixed_amount" || kind === "fixed_price") {
      const sum = sumOver(chosen, before);
      const wanted = kind === "fixed_price" ? value : Math.max(0, sum - value);
      const isFree = !isLess(0, sum, stay);
      for (const night of chosen)
        after[night] = isFree ? wanted / chosen.length : (at(before, night) * wanted) / sum;
    } else if (kind === "fixed_price_per_night") {
      const sets = stay.readings["fixed-price-per-night"] === "sets";
      for (const night of chosen) after[night] = sets ? value : Math.min(value, at(before, night));
    } else {
      const isShare = kind === "percentage_of_base";
      for (const night of chosen) {
        const off = isShare ? (at(stay.undiscounted, night) * value) / 100 : value;
        after[night] = Math.max(0, at(before, night) - off);
      }
    }
    if (this.#ceiling === Infinity && this.#floor === 0) return;
    const lifts = stay.readings.floor === "lifts";
    for (const night of covered) {
      const floor = lifts ? this.#floor : Math.min(this.#floor, at(before, night));
      after[night] = Math.max(floor, Math.min(this.#ceiling, at(after, night)));
    }
  }

  #chosen(prices: Floats, stay: FloatStay): readonly number[] {
    const { covered } = this;
    const { discount } = this.promotion;
    if (discount.kind !== "free_nights") {
      const { appliedNights = Infinity } = discount;
      if (appliedNights >= covered.length) return covered;
      return addCheapest([], covered, 0, covered.length, appliedNights, prices, stay);
    }
    const { stayNights, discountNights, selection, repeats } = discount;
    const chosen: number[] = [];
    for (let start = 0, end = stayNights; end <= covered.length; start = end, end += stayNights) {
      if (selection === "cheapest")
        addCheapest(chosen, covered, start, end, discountNights, prices, stay);
      else
        for (let index = Math.max(start, end - discountNights); index < end; index++)
          chosen.push(covered[index] as number);
      if (!repeats) break;
    }
    return chosen;
  }
}

export function at(prices: Floats, night: number): number {
  return prices[night] as number;
}

export function totalOf(prices: Floats, nights: number): number {
  let total = 0;
  for (let night = 0; night < nights; night++) total += at(prices, night);
  return total;
}

function sumOver(nights: readonly number[], prices: Floats): number {
  let sum = 0;
  for (const night of nights) sum += at(prices, night);
  return sum;
}

/** Nights often cost the same, so even a strict estimate takes equal floats as a tie if it can. */
function checkTie(night: number, other: number, stay: FloatStay): void {
  const [own, others] = [at(stay.undiscounted, night), at(stay.undiscounted, other)];
  if (own === others ? !stay.trustsTies : stay.hasLongAmount) stay.isInDoubt = true;
  // A discount may have made rates equal that differ by very little.
  else if (own !== others && stay.isStrict) isLess(own, others, stay);
}

function addCheapest(
  chosen: number[],
  nights: readonly number[],
  start: number,
  end: number,
  howMany: number,
  prices: Floats,
  stay: FloatStay,
): number[] {
  for (let left = Math.min(howMany, end - start); left > 0; left--) {
    let [cheapest, least] = [0, Infinity];
    for (let index = start; index < end; index++) {
      const night = nights[index] as number;
      const price = at(prices, night);
      if (price > least + stay.tolerance) continue;
      if (price === least) {
        checkTie(night, cheapest, stay);
        continue;
      }
      if (!isLess(price, least, stay) || chosen.includes(night)) continue;
      cheapest = night;
      least = price;
    }
    chosen.push(cheapest);
  }
  return chosen;
}
