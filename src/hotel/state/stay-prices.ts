/** Which prices by itinerary are on sale, and how a `mergeable` result changes them. */

import type { Itinerary, Money, StayPrice } from "./itinerary-model.js";

/** The fields that identify one price within an itinerary. */
export type OfferKey = Pick<StayPrice, "room" | "plan" | "occupancy" | "rateRule">;

/** An amount of -1 is not a price. It takes the price off sale. */
export function isRemoval(money: Money | undefined): boolean {
  return money?.amount[0] === "-" && Number(money.amount) < 0;
}

export function isOnSale({ base, withdrawn }: StayPrice): boolean {
  return !withdrawn && !isRemoval(base);
}

/** Marks the price itself as off sale, so that a later merge does not bring it back. */
export function withdraw(price: StayPrice, { unavailable = [], source }: Itinerary): StayPrice {
  return { ...price, withdrawn: { reasons: unavailable, source } };
}

/** @param scope what the `Result` names. Its `Unavailable` takes only that off sale. */
export function mergeItineraries(
  stored: Itinerary | undefined,
  sent: Itinerary,
  scope: OfferKey,
  occupancyOf: (offer: OfferKey) => number,
): Itinerary {
  const ids = ["room", "plan", "rateRule"] as const;
  const isSameOffer = (a: OfferKey, b: OfferKey) =>
    ids.every((id) => a[id] === b[id]) && occupancyOf(a) === occupancyOf(b);
  const covers = (named: OfferKey, price: OfferKey) =>
    ids.every((id) => named[id] === undefined || named[id] === price[id]) &&
    (named.occupancy === undefined || named.occupancy === occupancyOf(price));

  const removals = sent.prices.filter(({ base }) => isRemoval(base));
  const kept = (stored?.prices ?? [])
    .filter((old) => !sent.prices.some((price) => isSameOffer(price, old)))
    .map((old) => {
      const removal = removals.find((it) => covers(it, old));
      return removal ? { ...old, base: removal.base } : old;
    });
  const prices = [...kept, ...sent.prices].map((price) =>
    sent.unavailable && covers(scope, price) ? withdraw(price, sent) : price,
  );
  if (prices.some(isOnSale)) return { ...sent, prices, unavailable: undefined };
  return { ...(stored?.unavailable && !sent.unavailable ? stored : sent), prices };
}
