/** Prices one stay in one room under one plan. `explain/bill.ts` puts the result in words. */

import { isDefined, leastBy } from "../../values/collections.js";
import { type Decimal, decimal, larger, roundMoney, sum, ZERO } from "../../values/money.js";
import { compareText } from "../../values/text/words.js";
import type { Product, Promotion, RateModification } from "../state/model.js";
import type { StoredHotel } from "../state/stored-hotel.js";
import { coveredNights, type Situation } from "./conditions.js";
import { type NightlyRates, nightsOnSale, rateNights } from "./nightly-rates.js";
import { withLeastCharges } from "./promotions/bounds.js";
import { type Prices, priceOf } from "./promotions/discounts.js";
import { contestAmong, decide, type PromotionOutcome } from "./promotions/promotions.js";
import { leastTotal } from "./promotions/stack-search.js";
import { propertyReasons } from "./property-checks.js";
import { rateRuleReasons } from "./rate-rules.js";
import {
  currencyMismatch,
  type HintedReason,
  pastReasons,
  type RefusedQuote,
  refusal,
} from "./reasons.js";
import { restrictionReasons } from "./restrictions.js";
import { nightsOf, type Stay } from "./stay.js";
import { applyCharges, type ChargeOutcome } from "./taxes/charges.js";

export interface PricedQuote {
  readonly available: true;
  readonly product: Product;
  readonly stay: Stay;
  readonly currency: string;
  readonly rateRule: string | undefined;
  readonly rates: NightlyRates;
  /** Modifications are tested against `unmodified`, and promotions and taxes against `modified`. */
  readonly unmodified: Situation;
  readonly modified: Situation;
  /** The modifications that apply, sorted by id. */
  readonly modifications: readonly RateModification[];
  readonly promotions: PromotionOutcome;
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
  finish(): PricedQuote | RefusedQuote;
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
    refusal(product, [...reasons, ...currencyReasons(hotel, unmodified, currency)]);
  if (!rates || reasons.length > 0) return refuse();

  const multipliers = modifications.map(({ multiplier }) => multiplier).filter(isDefined);
  const modify = (amount: Decimal) =>
    multipliers.reduce((result, multiplier) => result.times(decimal(multiplier)), amount);
  const modified: Situation = { ...unmodified, amount: () => modify(largerAmountsOf(rates)) };
  const basics = { rates, unmodified, modified, modifications };
  const contest = contestAmong(promotions, modified, rates.prices.map(modify));
  return {
    currency: rates.currency,
    leastTotal() {
      const least = withLeastCharges(
        leastTotal(contest.steps, contest.undiscounted),
        { nights: stay.nights, basis: rates.basis },
        (prices) => applyCharges(hotel.charges, modified, prices, rates.currency),
      );
      return roundMoney(least, rates.currency);
    },
    finish() {
      const priced = priceStay(hotel, basics, decide(contest));
      return priced.charges.some(({ status }) => status === "no-exchange-rate") ? refuse() : priced;
    },
  };
}

function priceStay(
  hotel: StoredHotel,
  basics: Pick<PricedQuote, "rates" | "unmodified" | "modified" | "modifications">,
  promotions: PromotionOutcome,
): PricedQuote {
  const { rates, modified, modifications } = basics;
  const { currency } = rates;
  const { prices, total: room } = promotions.winner;
  const charges = applyCharges(hotel.charges, modified, taxablePrices(rates, prices), currency);
  const due = charges.map((outcome) => (outcome.status === "applied" ? outcome.amount : ZERO));
  return {
    available: true,
    product: modified.product,
    stay: modified.stay,
    currency,
    rateRule: rateRuleOf(modifications),
    promotions,
    charges,
    roomTotal: roundMoney(room, currency),
    total: roundMoney(sum([room, ...due]), currency),
    ...basics,
  };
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
function currencyReasons(hotel: StoredHotel, situation: Situation, currency: string | undefined) {
  if (currency === undefined) return [];
  return applyCharges(hotel.charges, situation, [], currency)
    .filter(({ status }) => status === "no-exchange-rate")
    .map(({ charge }) => currencyMismatch(charge, currency));
}
