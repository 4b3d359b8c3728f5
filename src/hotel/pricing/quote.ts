/** Prices one stay in one room under one plan. `explain/bill.ts` puts the result in words. */

import { isDefined, leastBy } from "../../values/collections.js";
import {
  atLeastZero,
  type Decimal,
  decimal,
  larger,
  minorUnitOf,
  roundMoney,
  sum,
  ZERO,
} from "../../values/money.js";
import { compareText } from "../../values/text/words.js";
import type { Product, Promotion, RateModification } from "../state/model.js";
import type { StoredHotel } from "../state/stored-hotel.js";
import { coveredNights, type Situation } from "./conditions.js";
import { type NightlyRates, nightsOnSale, rateNights } from "./nightly-rates.js";
import { withLeastCharges } from "./promotions/bounds.js";
import { type Baseline, type Prices, priceOf } from "./promotions/discounts.js";
import { lowestTotalWithCharges } from "./promotions/goals.js";
import {
  type Contest,
  contestAmong,
  PromotionOutcome,
  type StackFinder,
} from "./promotions/promotions.js";
import { bestStack, LOWEST_ROOM_TOTAL, leastTotal } from "./promotions/stack-search.js";
import { propertyReasons } from "./property-checks.js";
import { rateRuleReasons } from "./rate-rules.js";
import type { Readings } from "./readings/assumptions.js";
import {
  currencyMismatch,
  type HintedReason,
  pastReasons,
  type RefusedQuote,
  refusal,
} from "./reasons.js";
import { restrictionReasons } from "./restrictions.js";
import { type RoomPricing, roomLineAmounts } from "./room-lines.js";
import { guestsOf, nightsOf, type Stay } from "./stay.js";
import { amountsOf, applyCharges, type ChargeOutcome, type TaxBase } from "./taxes/charges.js";

export interface PricedQuote extends RoomPricing {
  readonly available: true;
  readonly product: Product;
  readonly stay: Stay;
  readonly currency: string;
  readonly rateRule: string | undefined;
  /** Modifications are tested against `unmodified`, and promotions and taxes against `modified`. */
  readonly unmodified: Situation;
  readonly modified: Situation;
  readonly charges: readonly ChargeOutcome[];
  /** Both are rounded to the currency's minor unit. */
  readonly roomTotal: Decimal;
  readonly total: Decimal;
}

/** A quote before its slow step, which is the search for the best promotions. */
export interface Draft {
  readonly currency: string;
  /** The total cannot be lower than this. It is rounded like the total. */
  leastTotal(): Decimal;
  finish(find?: StackFinder): PricedQuote | RefusedQuote;
}

export function quoteStay(
  hotel: StoredHotel,
  product: Product,
  stay: Stay,
  promotions?: Iterable<Promotion>,
): PricedQuote | RefusedQuote {
  const draft = draftQuote(hotel, product, stay, promotions);
  return "finish" in draft ? draft.finish() : draft;
}

/** The same quote, with its promotions chosen in a quicker way. */
export function quoteStayWith(
  find: StackFinder,
  hotel: StoredHotel,
  product: Product,
  stay: Stay,
): PricedQuote | RefusedQuote {
  const draft = draftQuote(hotel, product, stay);
  return "finish" in draft ? draft.finish(find) : draft;
}

export function draftQuote(
  hotel: StoredHotel,
  product: Product,
  stay: Stay,
  promotions: Iterable<Promotion> = hotel.promotions.values(),
): Draft | RefusedQuote {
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

  const currency = onSale.find(({ amounts }) => amounts[0])?.amounts[0]?.currency;
  const reasons = [
    ...pastReasons(stay),
    ...propertyReasons(hotel, product, stay, onSale),
    ...(Array.isArray(rated) ? rated : []),
    ...restrictionReasons(hotel, product, stay),
    ...modificationReasons(modifications, stay),
    ...rateRuleReasons(rateRuleOf(modifications), hotel.partner, stay),
  ];
  const refuse = () =>
    refusal(product, [...reasons, ...currencyReasons(hotel, unmodified, currency, rates)]);
  if (!rates || reasons.length > 0) return refuse();

  const multipliers = modifications.map(({ multiplier }) => multiplier).filter(isDefined);
  const modify = (amount: Decimal) =>
    multipliers.reduce((result, multiplier) => result.times(decimal(multiplier)), amount);
  const modified: Situation = { ...unmodified, amount: () => modify(largerAmountsOf(rates)) };
  const baseline = { undiscounted: rates.prices.map(modify), readings: stay.readings };
  let contest: Contest | undefined;
  const contestOf = () => (contest ??= contestAmong(promotions, modified, baseline.undiscounted));
  const chargesOn = (prices: Prices) =>
    applyCharges(hotel.charges, modified, taxBaseOf(rates, prices, baseline));
  const shape = { nights: stay.nights, basis: rates.basis };
  return {
    currency: rates.currency,
    leastTotal() {
      const { steps, undiscounted, eligible } = contestOf();
      const room = leastTotal(steps, undiscounted);
      const least = roundMoney(withLeastCharges(room, shape, chargesOn), rates.currency);
      const entries = modifications.length + eligible.length + hotel.charges.length;
      return least.minus(minorUnitOf(rates.currency).times(mostLostByRounding(stay, entries)));
    },
    finish(find = bestStack) {
      const goal =
        stay.readings["promotion-choice"] === "total"
          ? lowestTotalWithCharges(shape, chargesOn)
          : LOWEST_ROOM_TOTAL;
      const promotions = new PromotionOutcome(baseline, contestOf, goal, find);
      const charges = chargesOn(promotions.winner.prices);
      if (charges.some(({ status }) => status === "no-exchange-rate")) return refuse();
      const { roomTotal, total } = totalsOf(
        { rates, modifications, promotions },
        amountsOf(charges),
      );
      return {
        available: true,
        product,
        stay,
        currency: rates.currency,
        rateRule: rateRuleOf(modifications),
        promotions,
        charges,
        roomTotal,
        total,
        rates,
        unmodified,
        modified,
        modifications,
      };
    },
  };
}

/** In minor units. If each line of the bill is rounded, each can lose less than one. */
export function mostLostByRounding(stay: Stay, entries: number): number {
  return stay.readings.rounding === "total" ? 0 : stay.nights * (1 + guestsOf(stay)) + entries;
}

function totalsOf(pricing: RoomPricing, charges: readonly Decimal[]) {
  const { winner, readings } = pricing.promotions;
  const round = (amount: Decimal) => roundMoney(amount, pricing.rates.currency);
  if (readings.rounding === "total") {
    return { roomTotal: round(winner.total), total: round(sum([winner.total, ...charges])) };
  }
  // A discount of the whole price can round to more than the nights do.
  const roomTotal = atLeastZero(sum(roomLineAmounts(pricing).map(round)));
  return { roomTotal, total: sum([roomTotal, ...charges.map(round)]) };
}

function taxBaseOf(
  rates: NightlyRates,
  paid: Prices,
  { undiscounted, readings }: Baseline,
): TaxBase {
  const prices = taxablePrices(rates, paid);
  const isByDiscounted = readings["tax-brackets"] === "discounted";
  return {
    currency: rates.currency,
    prices,
    bracketPrices: isByDiscounted ? prices : taxablePrices(rates, undiscounted),
    isFinal: includesAllCharges(rates, readings),
  };
}

function includesAllCharges(rates: NightlyRates | undefined, readings: Readings): boolean {
  return rates?.basis === "afterTax" && readings["tax-on-after-tax-rate"] === "included";
}

function largerAmountsOf({ nights }: NightlyRates): Decimal {
  return sum(nights.map(({ beforeTax = ZERO, afterTax = ZERO }) => larger(beforeTax, afterTax)));
}

/** For after-tax rates: the before-tax amount, changed in the same proportion as the price. */
function taxablePrices({ basis, nights }: NightlyRates, paid: Prices): Prices {
  if (basis === "beforeTax") return paid;
  return nights.map(({ beforeTax, afterTax }, night) =>
    beforeTax && afterTax && !afterTax.isZero()
      ? priceOf(night, paid).times(beforeTax).div(afterTax)
      : priceOf(night, paid),
  );
}

/** If the modifications name several rate rules, the smallest id wins. */
function rateRuleOf(modifications: readonly RateModification[]): string | undefined {
  return leastBy(modifications.map(({ rateRule }) => rateRule).filter(isDefined), compareText);
}

function modificationReasons(
  modifications: readonly RateModification[],
  stay: Stay,
): HintedReason[] {
  return modifications
    .filter(({ unavailable }) => unavailable)
    .map(({ id, source, conditions }) => {
      const reason = "rate-modification";
      const message = `modification ${id} makes the rate unavailable`;
      if (!conditions.countries || stay.country) return { reason, message, source };
      return { reason, message: `${message} if no country is given`, source, inputs: ["country"] };
    });
}

/** Whether a charge applies does not depend on the prices, so this works without them. */
function currencyReasons(
  hotel: StoredHotel,
  situation: Situation,
  currency: string | undefined,
  rates: NightlyRates | undefined,
) {
  if (currency === undefined) return [];
  const isFinal = includesAllCharges(rates, situation.stay.readings);
  return applyCharges(hotel.charges, situation, {
    currency,
    prices: [],
    bracketPrices: [],
    isFinal,
  })
    .filter(({ status }) => status === "no-exchange-rate")
    .map(({ charge }) => currencyMismatch(charge, currency));
}
