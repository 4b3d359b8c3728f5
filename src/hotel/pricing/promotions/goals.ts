/** What the choice between promotions is made by, if taxes and fees count too. */

import { type Decimal, decimal, ONE, settle, sum, ZERO } from "../../../values/money.js";
import type { Basis } from "../nightly-rates.js";
import { amountsOf, type ChargeOutcome } from "../taxes/charges.js";
import { withLeastCharges } from "./bounds.js";
import type { Prices } from "./discounts.js";
import { type Goal, LOWEST_ROOM_TOTAL } from "./stack-search.js";

/** Whether the charges depend only on the room total, and not on how it is spread over the nights. */
export function followRoomTotal(
  charges: readonly ChargeOutcome[],
  stay: { nights: number; basis: Basis },
): boolean {
  return charges.every((outcome) => {
    if (outcome.status !== "applied") return true;
    const { type, value } = outcome.charge;
    const isOnWholeTotal = stay.basis === "beforeTax" && outcome.covered.length === stay.nights;
    return value.by !== "rate" && (type === "amount" || isOnWholeTotal);
  });
}

/** @param chargesOn calculates the charges on given nightly prices */
export function lowestTotalWithCharges(
  stay: { nights: number; basis: Basis },
  chargesOn: (prices: Prices) => readonly ChargeOutcome[],
): Goal {
  const applied = chargesOn(new Array(stay.nights).fill(ZERO)).filter(
    (it) => it.status === "applied",
  );
  // The winner is then the same, and this search is much quicker.
  if (followRoomTotal(applied, stay)) return LOWEST_ROOM_TOTAL;

  // The bound is a straight line, so it is worked out once and not for each stack.
  const leastAt = (roomTotal: Decimal) => withLeastCharges(roomTotal, stay, chargesOn);
  const [start, slope] = [leastAt(ZERO), leastAt(decimal("2")).minus(leastAt(ONE))];
  const costs = new WeakMap<Prices, Decimal>();
  return {
    costOf({ prices }) {
      const cost = costs.get(prices) ?? settle(sum([...prices, ...amountsOf(chargesOn(prices))]));
      costs.set(prices, cost);
      return cost;
    },
    leastCost: (roomTotal) => start.plus(slope.times(roomTotal)),
    // A cheaper night can fall into a dearer bracket, or move per-stay charges to a taxed night.
    keepsOrder: applied.every(
      ({ charge: { type, value }, covered }) =>
        value.by !== "rate" && (type !== "cumulative_percent" || covered.length === stay.nights),
    ),
  };
}
