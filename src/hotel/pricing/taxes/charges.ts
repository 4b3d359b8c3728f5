/** Taxes and fees on a discounted stay. */

import {
  type Decimal,
  type DecimalText,
  decimal,
  fraction,
  settle,
  sum,
  ZERO,
} from "../../../values/money.js";
import type { Charge, ChargeValue } from "../../state/model.js";
import { coveredNights, type Situation } from "../conditions.js";
import { type Prices, priceOf } from "../promotions/discounts.js";
import { guestsOf, type Stay } from "../stay.js";

/** A group of nights or guests that are charged the same percentage or amount. */
export interface Term {
  /** The percentage, or the flat amount in the charge's own currency. */
  readonly value: DecimalText;
  /** What the percentage is of, or how many times the flat amount is due. */
  readonly base: Decimal;
}

export interface AppliedCharge {
  readonly status: "applied";
  readonly charge: Charge;
  readonly covered: readonly number[];
  readonly terms: readonly Term[];
  readonly exchangeRate: DecimalText | undefined;
  readonly amount: Decimal;
}

export type ChargeOutcome =
  | AppliedCharge
  | { readonly status: "unmet" | "no-night" | "no-exchange-rate"; readonly charge: Charge }
  | { readonly status: "stopped"; readonly charge: Charge; readonly by: Charge };

/** Unranked first, then by rank; taxes before fees; otherwise as in the file. */
function inOrder(charges: readonly Charge[]): Charge[] {
  const isFee = ({ kind }: Charge) => Number(kind === "fee");
  return charges.toSorted((a, b) => (a.rank ?? 0) - (b.rank ?? 0) || isFee(a) - isFee(b));
}

/** @param taxable the nightly prices that percentages and brackets are taken from */
export function applyCharges(
  charges: readonly Charge[],
  situation: Situation,
  taxable: Prices,
  currency: string,
): ChargeOutcome[] {
  let chargedSoFar = ZERO;
  let exclusive: Charge | undefined;
  return inOrder(charges).map((charge): ChargeOutcome => {
    const met = coveredNights(charge.conditions, situation);
    if (met.length === 0) return { status: "unmet", charge };
    const { firstNights = Infinity, exceptFirstNights = 0 } = charge;
    const covered = met.filter((night) => night < firstNights && night >= exceptFirstNights);
    if (covered.length === 0) return { status: "no-night", charge };
    if (exclusive && exclusive.rank === charge.rank) {
      return { status: "stopped", charge, by: exclusive };
    }
    if (charge.exclusive) exclusive = charge;

    const foreign = charge.type === "amount" && charge.currency !== currency && charge.currency;
    const exchangeRate = foreign ? situation.stay.exchangeRates.get(foreign) : undefined;
    if (foreign && !exchangeRate) return { status: "no-exchange-rate", charge };

    const terms = termsOf(charge, covered, taxable, situation.stay, chargedSoFar);
    const factor = charge.type === "amount" ? decimal : fraction;
    const due = sum(terms.map(({ value, base }) => base.times(factor(value))));
    const amount = exchangeRate ? due.times(decimal(exchangeRate)) : due;
    chargedSoFar = chargedSoFar.plus(amount);
    return { status: "applied", charge, covered, terms, exchangeRate, amount };
  });
}

function termsOf(
  { type, value, perPerson, perNight }: Charge,
  covered: readonly number[],
  taxable: Prices,
  stay: Stay,
  chargedSoFar: Decimal,
): Term[] {
  const prices = covered.map((night) => priceOf(night, taxable));
  const guests = perPerson ? guestsOf(stay) : 1;
  const periods = perNight ? covered.length : 1;
  const times = (number: number) => decimal(String(number));

  if (value.by === "age") {
    const ages = [...new Array(stay.adults).fill(Infinity), ...stay.childAges];
    return mergeTerms(
      ages.map((age) => ({ value: amountForAge(value, age), base: times(periods) })),
    );
  }
  if (value.by === "rate") {
    const baseOf = (price: Decimal) => (type === "amount" ? times(guests) : price);
    return mergeTerms(prices.map((it) => ({ value: amountForRate(value, it), base: baseOf(it) })));
  }
  if (type === "amount") return [{ value: value.amount, base: times(guests * periods) }];
  const base = sum(prices);
  if (type === "percent") return [{ value: value.amount, base }];
  return [{ value: value.amount, base: base.plus(shareOf(chargedSoFar, prices, taxable)) }];
}

/** The part of a whole-stay amount that belongs to some nights, in proportion to their price. */
function shareOf(amount: Decimal, part: Prices, whole: Prices): Decimal {
  if (part.length === whole.length) return amount;
  const total = sum(whole);
  if (total.isZero()) return amount.times(part.length).div(whole.length);
  return amount.times(sum(part)).div(total);
}

function amountForAge({ adult, children }: ChargeValue & { by: "age" }, age: number): DecimalText {
  return children.find(({ maxAge }) => age <= maxAge)?.amount ?? adult;
}

function amountForRate(value: ChargeValue & { by: "rate" }, price: Decimal): DecimalText {
  const settled = settle(price);
  return value.brackets.findLast(({ from }) => settled.gte(decimal(from)))?.amount ?? value.base;
}

function mergeTerms(terms: readonly Term[]): Term[] {
  const bases = new Map<DecimalText, Decimal>();
  for (const { value, base } of terms) bases.set(value, bases.get(value)?.plus(base) ?? base);
  return [...bases].map(([value, base]) => ({ value, base }));
}
