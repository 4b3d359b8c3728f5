/**
 * What all rates that a hotel was sent have in common, also those that were replaced later. It
 * usually shows a rule that there is nothing to find, without a walk through the calendars.
 */

import { toNumber } from "../../values/numbers.js";
import type { RatesChange } from "../state/changes.js";
import type { RateAmount } from "../state/model.js";
import { peekAmounts } from "../state/packed-rates.js";
import type { Summary } from "./summaries.js";

export class RatesSent {
  currencies: readonly string[] = [];
  hasPerDate = false;
  hasByLength = false;
  hasAfterTax = false;
  hasAdditionalGuests = false;
  /** These amounts are only for bounds. No price is calculated from them. */
  lowest = Infinity;
  highest = 0;
  mostGuests = 1;
  /** The least that the largest party of a record was. */
  leastLargestParty = Infinity;
  /** Each record lists its parties from the smallest up, and no price in it is below the one before. */
  risesWithGuests = true;
  /** The one that reaches the latest day. Of several, it is the one that was sent last. */
  furthest: RatesChange | undefined;

  add(change: RatesChange): void {
    if (change.mode !== "remove" && change.to >= (this.furthest?.to ?? -Infinity)) {
      this.furthest = change;
    }
    this.hasAdditionalGuests ||= change.additionalGuests.length > 0;
    const amounts = peekAmounts(change);
    if (amounts[0]?.nights !== undefined) this.hasByLength = true;
    else if (amounts[0]) this.hasPerDate = true;
    let previous: RateAmount | undefined;
    let largestParty = amounts.length > 0 ? 0 : Infinity;
    for (const amount of amounts) {
      const { currency, guests, beforeTax, afterTax } = amount;
      if (previous && !rises(previous, amount)) this.risesWithGuests = false;
      previous = amount;
      largestParty = Math.max(largestParty, guests);
      if (!this.currencies.includes(currency)) this.currencies = [...this.currencies, currency];
      this.mostGuests = Math.max(this.mostGuests, guests);
      if (afterTax) this.hasAfterTax = true;
      if (beforeTax !== undefined) this.#widen(toNumber(beforeTax));
      if (afterTax !== undefined) this.#widen(toNumber(afterTax));
    }
    this.leastLargestParty = Math.min(this.leastLargestParty, largestParty);
  }

  #widen(amount: number): void {
    this.lowest = Math.min(this.lowest, amount);
    this.highest = Math.max(this.highest, amount);
  }
}

function rises(from: RateAmount, to: RateAmount): boolean {
  const isNoLess = (a?: string, b?: string) => a === b || toNumber(b) >= toNumber(a);
  return (
    to.guests > from.guests &&
    isNoLess(from.beforeTax, to.beforeTax) &&
    isNoLess(from.afterTax, to.afterTax)
  );
}

export const ratesSent: Summary<Readonly<RatesSent>> = (messages, earlier) => {
  const all = Object.assign(new RatesSent(), earlier);
  for (const { changes } of messages) {
    for (const change of changes) if (change.type === "rates") all.add(change);
  }
  return all;
};
