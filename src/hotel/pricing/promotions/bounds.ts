/**
 * Lower bounds on totals. They are much quicker to calculate than prices, so a search uses them to
 * skip what cannot win. A bound is never shown as a price.
 */

import { atLeastZero, type Decimal, decimal, fraction, sum, ZERO } from "../../../values/money.js";
import type { Promotion, Stacking } from "../../state/model.js";
import type { Basis } from "../nightly-rates.js";
import type { ChargeOutcome } from "../taxes/charges.js";
import {
  applyPromotion,
  type Baseline,
  discountedNights,
  type Prices,
  priceOf,
  shareLeftAfter,
} from "./discounts.js";

/** The lowest possible total after a step. A higher total before never gives a lower bound. */
export type Bound = (totalBefore: Decimal) => Decimal;

function minus(saving: Decimal): Bound {
  return (total) => total.minus(saving);
}

/**
 * Later prices are at most `prices`, and a discount saves no more on lower prices. If a promotion
 * can raise a price, this does not hold, and there is no bound.
 */
export function boundOf(
  promotion: Promotion,
  covered: readonly number[],
  prices: Prices,
  baseline: Baseline,
): Bound | undefined {
  const { undiscounted, readings } = baseline;
  const { discount, ceiling, floor, stacking } = promotion;
  const setsPrice = discount.kind === "fixed_price" || discount.kind === "fixed_price_per_night";
  const lifts =
    floor !== undefined &&
    readings.floor === "lifts" &&
    covered.some((night) => priceOf(night, prices).lt(decimal(floor)));
  if (setsPrice || lifts || (ceiling !== undefined && comesFirst(stacking))) {
    const apply = (before: Prices) => applyPromotion(promotion, covered, before, baseline);
    return boundOfFirstStep(stacking, apply, undiscounted);
  }
  const bound = boundOfDiscount(promotion, covered, prices, undiscounted);
  if (ceiling === undefined) return bound;
  const excess = (night: number) => atLeastZero(priceOf(night, prices).minus(decimal(ceiling)));
  const capped = sum(covered.map(excess));
  return (total) => bound(total).minus(capped);
}

function boundOfDiscount(
  promotion: Promotion,
  covered: readonly number[],
  prices: Prices,
  undiscounted: Prices,
): Bound {
  const { discount } = promotion;
  if (discount.kind === "fixed_amount") return minus(decimal(discount.value));
  if (discount.kind === "percentage_of_base") {
    return minus(sumOf(covered, undiscounted).times(fraction(discount.value)));
  }
  if (discount.kind === "fixed_amount_per_night") {
    const nights = Math.min(covered.length, discount.appliedNights ?? Infinity);
    return minus(decimal(discount.value).times(nights));
  }
  const percentage = discount.kind === "free_nights" ? discount.percentage : discount.value;
  const chosen = discountedNights(promotion, covered, prices);
  if (chosen.length < prices.length)
    return minus(sumOf(chosen, prices).times(fraction(percentage)));
  const remainder = shareLeftAfter(percentage);
  return (total) => total.times(remainder);
}

function sumOf(nights: readonly number[], prices: Prices): Decimal {
  return sum(nights.map((night) => priceOf(night, prices)));
}

export function comesFirst(stacking: Stacking): boolean {
  return stacking === "base" || stacking === "none";
}

/** A step that comes first or stands alone always starts from the undiscounted prices. */
export function boundOfFirstStep(
  stacking: Stacking,
  apply: (prices: Prices) => Prices,
  undiscounted: Prices,
): Bound | undefined {
  if (!comesFirst(stacking)) return undefined;
  const after = apply(undiscounted);
  const total = sum(after);
  return stacking === "none" || isNoNightHigher(after, undiscounted) ? () => total : undefined;
}

// Totals are rounded to 15 places, so a bound based on one may be wrong in the last place.
const TOLERANCE = decimal("1e-12");

export function isClearlyAbove(bound: Decimal, total: Decimal): boolean {
  return bound.gt(total.plus(TOLERANCE));
}

export function isNoNightHigher(a: Prices, b: Prices): boolean {
  return a.every((price, night) => price.lte(priceOf(night, b)));
}

/**
 * The lowest possible total with taxes and fees.
 * @param chargesOn calculates the charges on given nightly prices
 */
export function withLeastCharges(
  leastRoomTotal: Decimal,
  { nights, basis }: { nights: number; basis: Basis },
  chargesOn: (prices: Prices) => readonly ChargeOutcome[],
): Decimal {
  const room = atLeastZero(leastRoomTotal.minus(TOLERANCE));
  const amounts = [room];
  let areAllCertain = true;
  for (const outcome of chargesOn(new Array(nights).fill(ZERO).with(0, room))) {
    if (outcome.status !== "applied") continue;
    const { type, value } = outcome.charge;
    // Count a charge only if it does not depend on how the total is spread over the nights.
    const isOnWholeTotal = basis === "beforeTax" && outcome.covered.length === nights;
    const isCertain: boolean =
      value.by !== "rate" &&
      (type === "amount" || (isOnWholeTotal && (type === "percent" || areAllCertain)));
    areAllCertain &&= isCertain;
    amounts.push(isCertain ? outcome.amount : ZERO);
  }
  return sum(amounts);
}
