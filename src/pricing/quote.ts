/** Prices one stay in one room under one plan. It works out numbers; `bill.ts` puts them in words. */

import { isDefined } from "../values/collections.js";
import { formatDay } from "../values/days.js";
import { type Decimal, decimal, larger, roundMoney, sum, ZERO } from "../values/money.js";
import { dayOf } from "../values/times.js";
import { compareText } from "../values/words.js";
import { applyCharges, type ChargeOutcome } from "./charges.js";
import { coveredNights, type Situation } from "./conditions.js";
import { type Prices, priceOf } from "./discounts.js";
import type { Product, RateModification, Stay } from "./model.js";
import { type NightlyRates, nightsOnSale, rateNights } from "./nightly-rates.js";
import { type PromotionOutcome, selectPromotions } from "./promotions.js";
import { propertyReasons } from "./property-checks.js";
import { type Reason, tidyReasons } from "./reasons.js";
import { restrictionReasons } from "./restrictions.js";
import { nightsOf } from "./stay.js";
import type { StoredHotel } from "./stored-hotel.js";

export interface PricedQuote {
  readonly available: true;
  readonly product: Product;
  readonly rates: NightlyRates;
  /** As modifications see the stay, and as promotions and taxes see it after them. */
  readonly unmodified: Situation;
  readonly modified: Situation;
  /** The matching ones, by id. */
  readonly modifications: readonly RateModification[];
  readonly promotions: PromotionOutcome;
  readonly charges: readonly ChargeOutcome[];
  /** Both are rounded to the currency's minor unit. */
  readonly roomTotal: Decimal;
  readonly total: Decimal;
}

export interface RefusedQuote {
  readonly available: false;
  readonly product: Product;
  readonly reasons: readonly Reason[];
}

export type Quote = PricedQuote | RefusedQuote;

export function quoteStay(hotel: StoredHotel, product: Product, stay: Stay): Quote {
  const onSale = nightsOnSale(hotel, product, stay);
  const rated = rateNights(onSale, stay);
  const rates = Array.isArray(rated) ? undefined : rated;
  const unmodified: Situation = {
    stay,
    product,
    nights: nightsOf(stay),
    amount: () => rates && largerAmountsOf(rates),
    roomsLeft: (day) => hotel.inventory(product.room, day)?.count,
  };
  const modifications = [...hotel.modifications.values()]
    .filter(({ conditions }) => coveredNights(conditions, unmodified).length > 0)
    .sort((a, b) => compareText(a.id, b.id));

  const priced = rates && priceStay(hotel, rates, unmodified, modifications);
  const reasons = [
    ...pastReasons(stay),
    ...propertyReasons(hotel, product, stay, onSale),
    ...(Array.isArray(rated) ? rated : []),
    ...restrictionReasons(hotel, product, stay),
    ...modificationReasons(modifications),
    ...(priced ? currencyReasons(priced) : []),
  ];
  if (priced && reasons.length === 0) return priced;
  return { available: false, product, reasons: tidyReasons(reasons) };
}

function priceStay(
  hotel: StoredHotel,
  rates: NightlyRates,
  unmodified: Situation,
  modifications: readonly RateModification[],
): PricedQuote {
  const multipliers = modifications.map(({ multiplier }) => multiplier).filter(isDefined);
  const modify = (amount: Decimal) =>
    multipliers.reduce((result, multiplier) => result.times(decimal(multiplier)), amount);
  const modified: Situation = { ...unmodified, amount: () => modify(largerAmountsOf(rates)) };

  const promotions = selectPromotions(
    hotel.promotions.values(),
    modified,
    rates.prices.map(modify),
  );
  const { prices, total: room } = promotions.winner;
  const charges = applyCharges(
    hotel.charges,
    modified,
    taxablePrices(rates, prices),
    rates.currency,
  );
  const due = charges.map((outcome) => (outcome.status === "applied" ? outcome.amount : ZERO));
  return {
    available: true,
    product: unmodified.product,
    rates,
    unmodified,
    modified,
    modifications,
    promotions,
    charges,
    roomTotal: roundMoney(room, rates.currency),
    total: roundMoney(sum([room, ...due]), rates.currency),
  };
}

function largerAmountsOf({ nights }: NightlyRates): Decimal {
  return sum(nights.map(({ beforeTax = ZERO, afterTax = ZERO }) => larger(beforeTax, afterTax)));
}

/** Where tax is already in the price: the before-tax amount, changed in the same proportion. */
function taxablePrices({ basis, nights }: NightlyRates, paid: Prices): Prices {
  if (basis === "beforeTax") return paid;
  return nights.map(({ beforeTax, afterTax }, night) =>
    beforeTax && afterTax && !afterTax.isZero()
      ? priceOf(night, paid).times(beforeTax).div(afterTax)
      : priceOf(night, paid),
  );
}

function pastReasons({ checkin, booked }: Stay): Reason[] {
  if (checkin >= dayOf(booked)) return [];
  const message = `check-in is before the booking date, ${formatDay(dayOf(booked))} (see --booked)`;
  return [{ reason: "checkin-in-past", message }];
}

function modificationReasons(modifications: readonly RateModification[]): Reason[] {
  return modifications
    .filter(({ unavailable }) => unavailable)
    .map(({ id, source }) => ({
      reason: "rate-modification",
      message: `modification ${id} makes the rate unavailable`,
      source,
    }));
}

function currencyReasons({ charges, rates }: PricedQuote): Reason[] {
  return charges
    .filter(({ status }) => status === "no-exchange-rate")
    .map(({ charge: { kind, currency, source } }) => ({
      reason: "currency-mismatch",
      message:
        `a ${kind} is in ${currency} and the rate in ${rates.currency}; ` +
        `give an exchange rate with --fx ${currency}=RATE`,
      source,
    }));
}

/** Cheapest first and unbookable last. Totals in different currencies are not compared. */
export function compareQuotes(a: Quote, b: Quote): number {
  const byPrice =
    a.available && b.available
      ? compareText(a.rates.currency, b.rates.currency) || a.total.cmp(b.total)
      : Number(b.available) - Number(a.available);
  return (
    byPrice ||
    compareText(a.product.room ?? "", b.product.room ?? "") ||
    compareText(a.product.plan ?? "", b.product.plan ?? "")
  );
}
