/** What one promotion does to the nights that it covers. */

import { append } from "../../../values/collections.js";
import {
  atLeastZero,
  type Decimal,
  decimal,
  fraction,
  larger,
  ONE,
  remembered,
  settle,
  smaller,
  sum,
  ZERO,
} from "../../../values/money.js";
import type { AmountDiscount, FreeNights, Promotion } from "../../state/model.js";
import type { Readings } from "../readings/assumptions.js";

/** One price for each night of the stay. */
export type Prices = readonly Decimal[];

/** What stays the same while promotions are applied one after another. */
export interface Baseline {
  /** The prices before any promotion. */
  readonly undiscounted: Prices;
  readonly readings: Readings;
}

type Repricing = (price: Decimal, night: number) => Decimal;

/** @param covered nights, counted from 0 at check-in, in order */
export function applyPromotion(
  promotion: Promotion,
  covered: readonly number[],
  prices: Prices,
  baseline: Baseline,
): Prices {
  const { discount, ceiling, floor } = promotion;
  const chosen = discountedNights(promotion, covered, prices);
  const reprice =
    discount.kind === "free_nights"
      ? percentageOff(discount.percentage)
      : repricing(discount, chosen, prices, baseline);

  const result = [...prices];
  for (const night of chosen) result[night] = reprice(priceOf(night, prices), night);
  if (ceiling === undefined && floor === undefined) return result;
  for (const night of covered) {
    let price = priceOf(night, result);
    if (ceiling !== undefined) price = smaller(price, decimal(ceiling));
    if (floor !== undefined) {
      const lifts = baseline.readings.floor === "lifts";
      price = larger(
        price,
        lifts ? decimal(floor) : smaller(decimal(floor), priceOf(night, prices)),
      );
    }
    result[night] = price;
  }
  return result;
}

export function priceOf(night: number, prices: Prices): Decimal {
  return prices[night] ?? ZERO;
}

export function discountedNights(
  { discount }: Promotion,
  covered: readonly number[],
  prices: Prices,
): readonly number[] {
  if (discount.kind === "free_nights") return freeNights(discount, covered, prices);
  const { appliedNights = covered.length } = discount;
  return appliedNights < covered.length ? cheapest(covered, appliedNights, prices) : covered;
}

/** If nights cost the same, the earlier one is chosen. */
function cheapest(nights: readonly number[], howMany: number, prices: Prices): number[] {
  const least: { night: number; price: Decimal }[] = [];
  for (const night of nights) {
    const price = settle(priceOf(night, prices));
    const position =
      least.findLastIndex((other) => other.price === price || other.price.lte(price)) + 1;
    if (position >= howMany) continue;
    least.splice(position, 0, { night, price });
    if (least.length > howMany) least.pop();
  }
  return least.map(({ night }) => night);
}

function freeNights(offer: FreeNights, covered: readonly number[], prices: Prices): number[] {
  const { stayNights, discountNights, selection, repeats } = offer;
  const chosen: number[] = [];
  for (let start = 0; start + stayNights <= covered.length; start += stayNights) {
    const run = covered.slice(start, start + stayNights);
    if (selection === "last") append(chosen, run.slice(Math.max(0, stayNights - discountNights)));
    else append(chosen, cheapest(run, discountNights, prices));
    if (!repeats) break;
  }
  return chosen;
}

export const shareLeftAfter = remembered((percentage) => ONE.minus(fraction(percentage)));

function percentageOff(percentage: string): Repricing {
  const remaining = shareLeftAfter(percentage);
  return (price) => price.times(remaining);
}

function repricing(
  { kind, value }: AmountDiscount,
  nights: readonly number[],
  prices: Prices,
  { undiscounted, readings }: Baseline,
): Repricing {
  const amount = decimal(value);
  switch (kind) {
    case "percentage":
      return percentageOff(value);
    case "percentage_of_base": {
      const share = fraction(value);
      return (price, night) => atLeastZero(price.minus(priceOf(night, undiscounted).times(share)));
    }
    case "fixed_amount_per_night":
      return (price) => atLeastZero(price.minus(amount));
    case "fixed_price_per_night":
      return readings["fixed-price-per-night"] === "sets"
        ? () => amount
        : (price) => smaller(price, amount);
    case "fixed_amount":
    case "fixed_price": {
      const before = sum(nights.map((night) => priceOf(night, prices)));
      const after = kind === "fixed_price" ? amount : atLeastZero(before.minus(amount));
      // If all nights are free, there is no proportion to use, so spread evenly.
      if (before.isZero()) return () => after.div(nights.length);
      return (price) => price.times(after).div(before);
    }
  }
}

/**
 * Whether cheaper nights before this promotion always give cheaper or equal nights after it. That
 * is not so if the price of one night decides what happens to another.
 */
export function keepsPriceOrder({ discount }: Promotion, covered: readonly number[]): boolean {
  if (covered.length === 1) return true;
  if (discount.kind === "free_nights") return discount.selection === "last";
  return discount.kind !== "fixed_price" && (discount.appliedNights ?? Infinity) >= covered.length;
}
