/**
 * Totals that a stay cannot fall below. They are far cheaper than prices, and let a search pass
 * over what cannot win. No price is ever taken from one.
 */

import { atLeastZero, type Decimal, decimal, fraction, sum, ZERO } from "../../../values/money.js";
import type { Promotion, Stacking } from "../../state/model.js";
import type { Basis } from "../nightly-rates.js";
import type { ChargeOutcome } from "../taxes/charges.js";
import {
  applyPromotion,
  discountedNights,
  type Prices,
  priceOf,
  remainderAfter,
} from "./discounts.js";

/** The least that a total can be after a step. It never falls as the total before rises. */
export type Bound = (totalBefore: Decimal) => Decimal;

const less =
  (saving: Decimal): Bound =>
  (total) =>
    total.minus(saving);

/**
 * A discount saves no more on lower prices than on these, which no later ones exceed. That fails
 * where a promotion can raise a price, and there is then no bound.
 */
export function boundOf(
  promotion: Promotion,
  covered: readonly number[],
  prices: Prices,
  undiscounted: Prices,
): Bound | undefined {
  const { discount, ceiling, stacking } = promotion;
  const setsPrice = discount.kind === "fixed_price" || discount.kind === "fixed_price_per_night";
  if (setsPrice || (ceiling !== undefined && isOpening(stacking))) {
    const apply = (before: Prices) => applyPromotion(promotion, covered, before, undiscounted);
    return boundOfOpening(stacking, apply, undiscounted);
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
  if (discount.kind === "fixed_amount") return less(decimal(discount.value));
  if (discount.kind === "percentage_of_base") {
    return less(sumOf(covered, undiscounted).times(fraction(discount.value)));
  }
  if (discount.kind === "fixed_amount_per_night") {
    const nights = Math.min(covered.length, discount.appliedNights ?? Infinity);
    return less(decimal(discount.value).times(nights));
  }
  const percentage = discount.kind === "free_nights" ? discount.percentage : discount.value;
  const chosen = discountedNights(promotion, covered, prices);
  if (chosen.length < prices.length) return less(sumOf(chosen, prices).times(fraction(percentage)));
  const remainder = remainderAfter(percentage);
  return (total) => total.times(remainder);
}

function sumOf(nights: readonly number[], prices: Prices): Decimal {
  return sum(nights.map((night) => priceOf(night, prices)));
}

function isOpening(stacking: Stacking): boolean {
  return stacking === "base" || stacking === "none";
}

/** A step that comes first or stands alone meets no prices but the undiscounted ones. */
export function boundOfOpening(
  stacking: Stacking,
  apply: (prices: Prices) => Prices,
  undiscounted: Prices,
): Bound | undefined {
  if (!isOpening(stacking)) return undefined;
  const after = apply(undiscounted);
  const total = sum(after);
  return stacking === "none" || isNowhereHigher(after, undiscounted) ? () => total : undefined;
}

// Totals are settled to 15 places, so a bound that starts from one may be out in the last.
const SLACK = decimal("1e-12");

export function isClearlyAbove(bound: Decimal, total: Decimal): boolean {
  return bound.gt(total.plus(SLACK));
}

export function isNowhereHigher(a: Prices, b: Prices): boolean {
  return a.every((price, night) => price.lte(priceOf(night, b)));
}

/**
 * The least that a stay can cost with its taxes and fees.
 * @param chargesOn works out the charges on some nightly prices
 */
export function withLeastCharges(
  leastRoomTotal: Decimal,
  { nights, basis }: { nights: number; basis: Basis },
  chargesOn: (prices: Prices) => readonly ChargeOutcome[],
): Decimal {
  const room = atLeastZero(leastRoomTotal.minus(SLACK));
  const amounts = [room];
  let isEverySure = true;
  for (const outcome of chargesOn(new Array(nights).fill(ZERO).with(0, room))) {
    if (outcome.status !== "applied") continue;
    const { type, value } = outcome.charge;
    // Only a charge that does not hang on how the total falls among the nights is counted.
    const isOnWholeTotal = basis === "beforeTax" && outcome.covered.length === nights;
    const isSure: boolean =
      value.by !== "rate" &&
      (type === "amount" || (isOnWholeTotal && (type === "percent" || isEverySure)));
    isEverySure &&= isSure;
    amounts.push(isSure ? outcome.amount : ZERO);
  }
  return sum(amounts);
}
