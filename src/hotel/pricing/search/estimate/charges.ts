/** Taxes and fees (`../../taxes/charges.ts`) in binary floats. See `estimate.ts` for why. */

import { distinct } from "../../../../values/collections.js";
import type { Charge, ChargeValue } from "../../../state/model.js";
import { guestsOf, type Party } from "../../stay.js";
import { amountsByAge, stoppedAmong } from "../../taxes/charges.js";
import type { Guests } from "../scope.js";
import type { Tracked } from "../tracked-entries.js";
import { at, type FloatStay, type Floats, isLess } from "./discounts.js";

interface Due {
  readonly charge: Charge;
  readonly covered: readonly number[];
  /** The percentage or amount, or the sum of the amounts by age. */
  readonly value: number;
  readonly exchange: number;
}

/** The charges are at least a flat amount and a share of the room total. */
export interface LeastCharges {
  readonly flat: number;
  readonly share: number;
}

/** The charges that are made on a stay, in order. */
export class DueCharges {
  readonly #due: Due[];
  readonly #hasCumulative: boolean;
  /** The currencies of the flat charges that have no exchange rate. */
  readonly #unconverted: readonly string[];

  constructor(
    eligible: readonly Tracked<Charge>[],
    private readonly party: Party,
    { readings, exchangeRates }: Guests,
  ) {
    const stopped = stoppedAmong(
      eligible.map(({ entry }) => entry),
      readings,
    );
    this.#due = eligible
      .filter(({ entry }) => !stopped.has(entry))
      .map(({ entry: charge, covered }) => {
        const { value } = charge;
        const amounts = value.by === "age" ? amountsByAge(value, { ...party, readings }) : [];
        const own =
          value.by === "amount"
            ? Number(value.amount)
            : amounts.reduce((sum, it) => sum + Number(it), 0);
        return {
          charge,
          covered,
          value: own,
          exchange: Number(exchangeRates.get(charge.currency ?? "")),
        };
      });
    this.#hasCumulative = this.#due.some(({ charge }) => charge.type === "cumulative_percent");
    this.#unconverted = distinct(
      this.#due.flatMap(({ charge, exchange }) =>
        charge.type === "amount" && charge.currency && Number.isNaN(exchange)
          ? charge.currency
          : [],
      ),
    );
  }

  /** Whether only the room total counts, and not how it is spread over the nights. */
  followsRoomTotal(nights: number, isBeforeTax: boolean): boolean {
    return this.#due.every(
      ({ charge: { type, value }, covered }) =>
        value.by !== "rate" && (type === "amount" || (isBeforeTax && covered.length === nights)),
    );
  }

  /** @param taxable percentages are taken from at least this share of each night's price */
  least(nights: number, taxable: number, currency: string): LeastCharges {
    let [flat, share] = [0, 0];
    for (const due of this.#due) {
      const { type, perNight, value: terms } = due.charge;
      const periods = perNight ? due.covered.length : 1;
      const value = terms.by === "rate" ? lowestBracketOf(terms) : due.value;
      const each = value * this.#factorOf(due, currency);
      if (type === "amount") flat += each * periods;
      else if (terms.by !== "age" && due.covered.length === nights) share += each * taxable;
    }
    return { flat, share };
  }

  #factorOf({ charge, exchange }: Due, currency: string): number {
    if (charge.type !== "amount") return 0.01;
    const guests = charge.perPerson && charge.value.by !== "age" ? guestsOf(this.party) : 1;
    return guests * (isForeign(charge, currency) ? exchange : 1);
  }

  lacksExchangeRate(currency: string): boolean {
    for (const own of this.#unconverted) if (own !== currency) return true;
    return false;
  }

  /** @param byNight is overwritten. It collects the charges of each night, for cumulative ones. */
  totalOn(
    prices: Floats,
    bracketPrices: Floats,
    currency: string,
    stay: FloatStay,
    byNight: Floats,
  ): number {
    const hasCumulative = this.#hasCumulative;
    if (hasCumulative) byNight.fill(0, 0, stay.nights);
    let total = 0;
    for (const due of this.#due) {
      const { charge, covered, value } = due;
      const { type, perNight, value: terms } = charge;
      const isFlat = type === "amount";
      const factor = this.#factorOf(due, currency);
      const isCounted = terms.by === "age" || (isFlat && terms.by === "amount");
      let amount = isCounted ? value * factor * (perNight ? covered.length : 1) : 0;
      let room = 0;
      if (!isCounted || hasCumulative) {
        for (const night of covered) {
          const price = at(prices, night);
          const rate =
            terms.by === "rate" ? bracketFor(terms, at(bracketPrices, night), stay) : value;
          const base = type === "cumulative_percent" ? price + at(byNight, night) : price;
          const part = rate * factor * (isFlat || isCounted ? 1 : base);
          if (!isCounted) amount += part;
          if (hasCumulative && perNight) byNight[night] = at(byNight, night) + part;
          room += price;
        }
      }
      if (hasCumulative && !perNight) {
        for (const night of covered) {
          const share = isLess(0, room, stay) ? at(prices, night) / room : 1 / covered.length;
          byNight[night] = at(byNight, night) + amount * share;
        }
      }
      total += amount;
    }
    return total;
  }
}

function isForeign({ type, currency: own }: Charge, currency: string): boolean {
  return type === "amount" && !!own && own !== currency;
}

function lowestBracketOf({ brackets, base }: ChargeValue & { by: "rate" }): number {
  return brackets.reduce((least, { amount }) => Math.min(least, Number(amount)), Number(base));
}

function bracketFor(
  { brackets, base }: ChargeValue & { by: "rate" },
  price: number,
  stay: FloatStay,
): number {
  return Number(
    brackets.findLast(({ from }) => !isLess(price, Number(from), stay))?.amount ?? base,
  );
}
