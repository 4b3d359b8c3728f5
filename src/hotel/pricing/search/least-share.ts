/**
 * A quick lower bound on the share of its rate that a stay costs after promotions. It looks at no
 * date and no user, so it rules out most hotels before any stay is searched.
 */

import type { Discount, GuestCharges, Promotion, RateAmount, Stacking } from "../../state/model.js";
import type { StoredHotel } from "../../state/stored-hotel.js";
import type { DayRates } from "../../state/stored-rates.js";
import { isWithin } from "../conditions.js";
import { nightsNeededBy } from "../promotions/promotions.js";
import { COVERED } from "./scope.js";

/** No night costs less than `low` or more than `high` before promotions. */
export interface PriceRange {
  readonly low: number;
  readonly high: number;
}

interface Rates extends Pick<DayRates, "additionalGuests"> {
  readonly amounts: readonly Pick<RateAmount, "guests" | "beforeTax" | "afterTax">[];
}

/** The range of these rates for any party, under any of the hotel's modifications. */
export function priceRangeOf(rates: Iterable<Rates>, hotel: StoredHotel): PriceRange {
  let [low, high] = [Infinity, 0];
  const ofHotel = extrasOf(hotel.guestCharges);
  for (const { amounts, additionalGuests } of rates) {
    const extras =
      additionalGuests.length > 0
        ? extrasOf([...hotel.guestCharges, ...additionalGuests])
        : ofHotel;
    for (const { beforeTax, afterTax, guests } of amounts) {
      const [a, b] = [Number(beforeTax ?? afterTax), Number(afterTax ?? beforeTax)];
      // With children who pay less, one adult may pay only one share of the rate.
      low = Math.min(low, Math.min(a, b) / (extras.hasChildren ? guests : 1));
      high = Math.max(high, Math.max(a, b) * (1 + extras.share) + extras.amount);
    }
  }
  for (const { multiplier = "1" } of hotel.modifications.values()) {
    low *= Math.min(1, Number(multiplier));
    high *= Math.max(1, Number(multiplier));
  }
  return { low, high };
}

/** The most that the extra guests of one party add: a flat amount, and a share of the rate. */
function extrasOf(all: readonly GuestCharges[]) {
  let [amount, share] = [0, 0];
  for (const { kind, value } of all.flatMap(({ adult, children }) =>
    [adult ?? [], children].flat(),
  )) {
    if (kind === "amount") amount = Math.max(amount, Number(value));
    else share = Math.max(share, kind === "percentage" ? Number(value) / 100 : 1);
  }
  const guests = COVERED.adults + COVERED.children - 1;
  return {
    amount: amount * guests,
    share: share * guests,
    hasChildren: all.some(({ children }) => children.length > 0),
  };
}

/** A promotion that sets a price can raise a night above its rate, before another one acts. */
export function withRaisedPrices(
  { low, high }: PriceRange,
  promotions: readonly Promotion[],
): PriceRange {
  const raised = promotions.reduce((most, { discount, floor = "0", stacking }) => {
    const isSet = discount.kind === "fixed_price" || discount.kind === "fixed_price_per_night";
    return stacking === "none"
      ? most
      : Math.max(most, Number(floor), isSet ? Number(discount.value) : 0);
  }, high);
  return { low, high: promotions.length > 1 ? raised : high };
}

/** @param promotions those of type `any` in the order in which they act */
export function leastShare(
  promotions: readonly Promotion[],
  nights: number,
  range: PriceRange,
): number {
  const eligible = promotions.filter(
    (it) => nights >= nightsNeededBy(it) && isWithin(nights, it.conditions.lengthOfStay ?? {}),
  );
  const afterOneOf = (type: Stacking, share: number) => {
    let least = share;
    for (const promotion of eligible) {
      // Best-daily promotions share the nights, so together they can do what the best does to one.
      if ((promotion.bestDaily ? "base" : promotion.stacking) !== type) continue;
      least = Math.min(
        least,
        shareAfter(promotion, share, promotion.bestDaily ? 1 : nights, range),
      );
    }
    return least;
  };
  let stacked = afterOneOf("second", afterOneOf("base", 1));
  for (const promotion of eligible) {
    if (promotion.stacking === "any")
      stacked = Math.min(stacked, shareAfter(promotion, stacked, nights, range));
  }
  return Math.min(stacked, afterOneOf("none", 1));
}

/** The least that one promotion leaves of a total that is at least `share` of the rate. */
function shareAfter(
  promotion: Promotion,
  share: number,
  nights: number,
  range: PriceRange,
): number {
  const { discount, ceiling, floor, conditions } = promotion;
  const coversAll = !conditions.inventory && conditions.stayDates?.application !== "overlap";
  const keptBy = (limit: string) => Math.min(1, Number(limit) / range.high);
  const capped =
    shareAfterDiscount(discount, coversAll, share, nights, range) *
    (ceiling === undefined ? 1 : keptBy(ceiling));
  // A rate of 0 gives NaN, of which nothing is known.
  return Math.max(capped || 0, floor === undefined ? 0 : share * keptBy(floor) || 0);
}

function shareAfterDiscount(
  discount: Discount,
  coversAll: boolean,
  share: number,
  nights: number,
  { low, high }: PriceRange,
): number {
  const leastRate = nights * low;
  const percentageOff = (percentage: string, chosen: number, areCheapest: boolean) => {
    const off = Number(percentage) / 100;
    if (areCheapest) return share * (1 - (off * chosen) / nights);
    return Math.max(share * (1 - off), share - (off * chosen * high) / leastRate || 0);
  };
  if (discount.kind === "free_nights") {
    const { percentage, stayNights, selection, repeats } = discount;
    const each = Math.min(discount.discountNights, stayNights);
    const chosen = each * (repeats ? Math.floor(nights / stayNights) : 1);
    const byRun =
      selection === "cheapest" ? share * (1 - (Number(percentage) / 100) * (each / stayNights)) : 0;
    return Math.max(byRun, percentageOff(percentage, chosen, false));
  }
  const value = Number(discount.value);
  const chosen = Math.min(nights, discount.appliedNights ?? nights);
  switch (discount.kind) {
    case "percentage":
      return percentageOff(discount.value, chosen, coversAll);
    case "percentage_of_base":
      return share - value / 100;
    case "fixed_amount":
      return share - value / leastRate;
    case "fixed_amount_per_night":
      return share - (value * chosen) / leastRate;
    case "fixed_price":
      return share * Math.min(1, value / (chosen * high));
    case "fixed_price_per_night":
      return share * Math.min(1, value / high);
  }
}
