/** The exact amounts that a room total is made of. Each becomes one line of the bill. */

import { groupBy } from "../../values/collections.js";
import { type Decimal, type DecimalText, decimal, sum } from "../../values/money.js";
import type { RateModification } from "../state/model.js";
import type { NightlyRates, RatedNight } from "./nightly-rates.js";
import { adultsPart, extraPart } from "./party.js";
import { applyPromotion } from "./promotions/discounts.js";
import type { PromotionOutcome } from "./promotions/promotions.js";

export interface RoomPricing {
  readonly rates: NightlyRates;
  /** The modifications that apply, sorted by id. */
  readonly modifications: readonly RateModification[];
  readonly promotions: PromotionOutcome;
}

export function nightLines({ rates }: RoomPricing) {
  return rates.nights.map((night) => {
    const sent = feedAmount(night, rates);
    return { night, sent, amount: adultsPart(night.party, decimal(sent)) };
  });
}

function feedAmount({ party }: RatedNight, { basis }: NightlyRates): DecimalText {
  return party.rate[basis] ?? "0";
}

/** One line for each guest and charge, summed over the nights. */
export function extraGuestLines({ rates }: RoomPricing) {
  const charged = rates.nights.flatMap((night) =>
    night.party.extras.map((extra, index) => ({
      extra,
      key: JSON.stringify([index, extra.age, extra.charge.source]),
      amount: extraPart(extra, night.party, decimal(feedAmount(night, rates))),
    })),
  );
  return [...groupBy(charged, ({ key }) => key).values()].flatMap((nights) =>
    nights.slice(0, 1).map(({ extra }) => {
      return { extra, nights: nights.length, amount: sum(nights.map(({ amount }) => amount)) };
    }),
  );
}

export function modificationLines({ rates, modifications }: RoomPricing) {
  let price = sum(rates.prices);
  return modifications.map((modification) => {
    const before = price;
    price = price.times(decimal(modification.multiplier ?? "1"));
    return { modification, before, amount: price.minus(before) };
  });
}

export function promotionLines({ promotions }: RoomPricing) {
  let after = promotions.undiscounted;
  return promotions.winner.steps
    .flatMap(({ parts }) => parts)
    .map(({ promotion, covered }) => {
      const before = after;
      after = applyPromotion(promotion, covered, before, promotions);
      return { promotion, before, after, amount: sum(after).minus(sum(before)) };
    });
}

export function roomLineAmounts(pricing: RoomPricing): Decimal[] {
  return [nightLines, extraGuestLines, modificationLines, promotionLines].flatMap((linesOf) =>
    linesOf(pricing).map(({ amount }) => amount),
  );
}
