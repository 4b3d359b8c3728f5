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
import type { Readings } from "../readings/assumptions.js";
import { guestsOf, type Party, type Stay } from "../stay.js";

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
  | {
      readonly status: "unmet" | "no-night" | "no-exchange-rate" | "included";
      readonly charge: Charge;
    }
  /** `by` is the entry that is charged instead. */
  | { readonly status: "stopped"; readonly charge: Charge; readonly by: Charge };

/** Unranked first, then by rank; taxes before fees; otherwise as in the file. */
export function inOrder(charges: readonly Charge[]): Charge[] {
  const isFee = ({ kind }: Charge) => Number(kind === "fee");
  return charges.toSorted((a, b) => (a.rank ?? 0) - (b.rank ?? 0) || isFee(a) - isFee(b));
}

/** The nightly prices that charges are worked out from. */
export interface TaxBase {
  readonly currency: string;
  /** What percentages are taken from. */
  readonly prices: Prices;
  /** What picks a bracket. */
  readonly bracketPrices: Prices;
  /** The prices already include every tax and fee. */
  readonly isFinal: boolean;
}

/** A charge that applies to at least one night. */
interface Due {
  readonly charge: Charge;
  readonly covered: readonly number[];
}

export function applyCharges(
  charges: readonly Charge[],
  situation: Situation,
  base: TaxBase,
): ChargeOutcome[] {
  const { stay } = situation;
  const all = inOrder(charges).map((charge) => coverageOf(charge, situation));
  const due = all.filter((it) => "covered" in it);
  const stopped = stoppedAmong(
    due.map(({ charge }) => charge),
    stay.readings,
  );
  const ledger = new Ledger(base, stay, due);
  return all.map((entry): ChargeOutcome => {
    if (!("covered" in entry)) return entry;
    const { charge } = entry;
    if (base.isFinal) return { status: "included", charge };
    const by = stopped.get(charge);
    if (by) return { status: "stopped", charge, by };
    const foreign =
      charge.type === "amount" && charge.currency !== base.currency && charge.currency;
    const exchangeRate = foreign ? stay.exchangeRates.get(foreign) : undefined;
    if (foreign && !exchangeRate) return { status: "no-exchange-rate", charge };
    return ledger.add(entry, exchangeRate);
  });
}

export function amountsOf(outcomes: readonly ChargeOutcome[]): Decimal[] {
  return outcomes.filter((outcome) => outcome.status === "applied").map(({ amount }) => amount);
}

function coverageOf(charge: Charge, situation: Situation) {
  const met = coveredNights(charge.conditions, situation);
  if (met.length === 0) return { status: "unmet" as const, charge };
  const { firstNights = Infinity, exceptFirstNights = 0 } = charge;
  const covered = met.filter((night) => night < firstNights && night >= exceptFirstNights);
  return covered.length > 0
    ? ({ charge, covered } as Due)
    : { status: "no-night" as const, charge };
}

/** The entries that `exclusive` stops, each with the entry that is charged instead. */
export function stoppedAmong(due: readonly Charge[], readings: Readings): Map<Charge, Charge> {
  const stopped = new Map<Charge, Charge>();
  for (const exclusive of due) {
    if (!exclusive.exclusive || stopped.has(exclusive)) continue;
    const sameRank = due.filter(({ rank }) => rank === exclusive.rank);
    const first = sameRank.find(({ kind }) => kind === exclusive.kind) ?? exclusive;
    const last = readings.exclusive === "first-only" ? first : exclusive;
    // Taxes come before fees, so a tax also stops the fees, and a fee stops no tax.
    for (const later of sameRank.slice(sameRank.indexOf(last) + 1)) stopped.set(later, last);
  }
  return stopped;
}

/** Whether `exclusive` lets at most one of two entries be charged on a stay that meets both. */
export function excludeEachOther(pair: readonly [Charge, Charge], readings: Readings): boolean {
  return stoppedAmong(inOrder(pair), readings).size > 0;
}

/** Works out one charge after another, and keeps the sums that a cumulative one needs. */
class Ledger {
  #total = ZERO;
  /** The sum of all nights, once a percentage has needed it. */
  #room: Decimal | undefined;
  /** The charges so far that belong to each night. Kept only if a cumulative charge needs them. */
  readonly #byNight: Decimal[] | undefined;

  constructor(
    private readonly base: TaxBase,
    private readonly stay: Stay,
    due: readonly Due[],
  ) {
    const isNeeded = due.some(
      ({ charge: { type, value }, covered }) =>
        type === "cumulative_percent" && (covered.length < stay.nights || value.by === "rate"),
    );
    this.#byNight = isNeeded ? new Array(stay.nights).fill(ZERO) : undefined;
  }

  add({ charge, covered }: Due, exchangeRate: DecimalText | undefined): AppliedCharge {
    const factor = charge.type === "amount" ? decimal : fraction;
    const amountOf = (terms: readonly Term[]) => {
      const own = sum(terms.map(({ value, base }) => base.times(factor(value))));
      return exchangeRate ? own.times(decimal(exchangeRate)) : own;
    };
    const terms = this.#termsOf(charge, covered);
    const amount = amountOf(terms);
    const byNight = this.#byNight;
    if (byNight) {
      const parts = charge.perNight
        ? covered.map((night) => amountOf(this.#termsOf(charge, [night])))
        : spread(amount, pricesOf(covered, this.base.prices));
      covered.forEach((night, index) => {
        byNight[night] = priceOf(night, byNight).plus(priceOf(index, parts));
      });
    }
    this.#total = this.#total.plus(amount);
    return { status: "applied", charge, covered, terms, exchangeRate, amount };
  }

  #termsOf(charge: Charge, nights: readonly number[]): Term[] {
    const { type, value, perPerson, perNight } = charge;
    const guests = perPerson ? guestsOf(this.stay) : 1;
    const periods = perNight ? nights.length : 1;
    const times = (number: number) => decimal(String(number));
    if (value.by === "age") {
      const amounts = amountsByAge(value, this.stay);
      return mergeTerms(amounts.map((amount) => ({ value: amount, base: times(periods) })));
    }
    if (value.by === "rate") {
      return mergeTerms(
        nights.map((night) => ({
          value: amountForRate(value, priceOf(night, this.base.bracketPrices)),
          base: type === "amount" ? times(guests) : this.#percentageBase(charge, [night]),
        })),
      );
    }
    const base = type === "amount" ? times(guests * periods) : this.#percentageBase(charge, nights);
    return [{ value: value.amount, base }];
  }

  #percentageBase({ type }: Charge, nights: readonly number[]): Decimal {
    const isWholeStay = nights.length === this.stay.nights;
    const room = (isWholeStay && this.#room) || sum(pricesOf(nights, this.base.prices));
    if (isWholeStay) this.#room = room;
    if (type !== "cumulative_percent") return room;
    return room.plus(isWholeStay ? this.#total : sum(pricesOf(nights, this.#byNight ?? [])));
  }
}

function pricesOf(nights: readonly number[], prices: Prices): Prices {
  return nights.map((night) => priceOf(night, prices));
}

/** Divides an amount in proportion to the prices, or evenly if all of them are 0. */
function spread(amount: Decimal, prices: Prices): Prices {
  const total = sum(prices);
  return prices.map((it) =>
    total.isZero() ? amount.div(prices.length) : amount.times(it).div(total),
  );
}

/** What each guest pays. */
export function amountsByAge(
  { adult, children }: ChargeValue & { by: "age" },
  stay: Party & Pick<Stay, "readings">,
): DecimalText[] {
  const withoutBracket = stay.readings["child-without-bracket"] === "adult" ? adult : "0";
  const forChild = (age: number) =>
    children.find(({ maxAge }) => age <= maxAge)?.amount ?? withoutBracket;
  return [...new Array(stay.adults).fill(adult), ...stay.childAges.map(forChild)];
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
