import type { HotelFeeds } from "../../hotel/cross-file/feed-set.js";
import { idsNamed } from "../../hotel/pricing/products.js";
import { distinct } from "../../values/collections.js";
import { formatDay } from "../../values/dates/days.js";
import { coverageOf } from "../shared/prices/sweep.js";

/** What a hotel's feeds come to, at a glance. */
export function contentsOf(hotel: HotelFeeds) {
  const { stored } = hotel;
  const covered = coverageOf([stored]);
  return {
    name: stored.listing?.name,
    rooms: stored.rooms.size || idsNamed(stored, "room").length,
    plans: stored.plans.size || idsNamed(stored, "plan").length,
    prices: covered && { from: formatDay(covered.first), to: formatDay(covered.last) },
    currencies: distinct([
      ...hotel.changes("rates").flatMap(({ amounts }) => amounts.map(({ currency }) => currency)),
      ...stored.itineraries.flatMap(({ prices }) => prices.map(({ base }) => base.currency)),
    ]),
    promotions: stored.promotions.size,
    modifications: stored.modifications.size,
    charges: stored.charges.length,
  };
}
