/** Taxes and fees (`../taxes/charges.ts`) in binary floats. See `estimate.ts` for why. */

import { distinct } from "../../../values/collections.js";
import type { Charge, ChargeValue } from "../../state/model.js";
import { guestsOf, type Party } from "../stay.js";
import { amountsByAge, stoppedAmong } from "../taxes/charges.js";
import { at, type FloatStay, type Floats, isLess } from "./estimate-discounts.js";
import type { Guests } from "./scope.js";
import type { Tracked } from "./tracked-entries.js";

/** The charges that are made on a stay, in order. */
export class DueCharges {
  readonly #due: { charge: Charge; covered: readonly number[]; value: number; exchange: number }[];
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
    for (const { charge, covered, value, exchange } of this.#due) {
      const { type, perNight, perPerson, value: terms } = charge;
      const isFlat = type === "amount";
      const guests = isFlat && perPerson && terms.by !== "age" ? guestsOf(this.party) : 1;
      const factor = isFlat ? guests * (isForeign(charge, currency) ? exchange : 1) : 0.01;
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

function bracketFor(
  { brackets, base }: ChargeValue & { by: "rate" },
  price: number,
  stay: FloatStay,
): number {
  return Number(
    brackets.findLast(({ from }) => !isLess(price, Number(from), stay))?.amount ?? base,
  );
}
