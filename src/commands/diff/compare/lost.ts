/**
 * The share of a hotel's bookable stays that go off sale. A stay here is a room and plan, a check-in
 * date and a length that someone could book. A stay of n nights counts 1/n, because a room can hold
 * n times fewer of them. A stay that only some guests lose counts by their share.
 */

import { keyOfProduct } from "../../../hotel/pricing/search/itineraries.js";
import {
  everyStay,
  type Found,
  type StaySearch,
} from "../../../hotel/pricing/search/stay-search.js";
import { MAX_STAY_NIGHTS } from "../../../hotel/pricing/stay.js";
import type { Product } from "../../../hotel/state/model.js";
import { ensure } from "../../../values/collections.js";
import type { Reach } from "./reach.js";

/** The weights of the guests who could book one stay, and of those who no longer can. */
interface Guests {
  readonly nights: number;
  bookable: number;
  lost: number;
}

export class LostStays {
  readonly #byProduct = new Map<string, Map<number, Guests>>();
  #last: { product: Product; stays: Map<number, Guests> } | undefined;

  /** Notes a stay that at least one guest loses. */
  add(found: Found): void {
    this.#guestsOf(found);
  }

  /** Goes through the whole hotel to count what was on sale, and returns a percentage. */
  *percent(search: StaySearch, reach: Reach): Generator<void, number> {
    if (this.#byProduct.size === 0) return 0;
    let kept = 0;
    const focus = {
      forProduct: (product: Product) => everyStay(reach.lengthsOf(product)),
      includesItinerary: () => true,
      needsTotals: false,
    };
    yield* search.run(focus, (found, [before, after]) => {
      if (before?.refusals) return undefined;
      // The search cannot skip the other guests of an itinerary, so those are all counted.
      if (!found.quotes && !this.#staysOf(found.product).has(keyOf(found))) {
        kept += 1 / found.nights;
        return "next-stay";
      }
      const guests = this.#guestsOf(found);
      const weight = found.party.weight * found.audience.weight;
      guests.bookable += weight;
      if (after?.refusals) guests.lost += weight;
      return undefined;
    });
    let [all, gone] = [kept, 0];
    for (const stays of this.#byProduct.values()) {
      for (const { nights, bookable, lost } of stays.values()) {
        all += 1 / nights;
        // A search that was cut short may not have come back to the stay.
        gone += (bookable > 0 ? lost / bookable : 1) / nights;
      }
    }
    // The sums are binary floats, and exactly a half must not come out as a little more.
    return Number(((100 * gone) / all).toPrecision(9));
  }

  #guestsOf(found: Found): Guests {
    return ensure(this.#staysOf(found.product), keyOf(found), () => ({
      nights: found.nights,
      bookable: 0,
      lost: 0,
    }));
  }

  #staysOf(product: Product): Map<number, Guests> {
    if (this.#last?.product !== product) {
      this.#last = {
        product,
        stays: ensure(this.#byProduct, keyOfProduct(product), () => new Map()),
      };
    }
    return this.#last.stays;
  }
}

function keyOf({ checkin, nights }: Found): number {
  return checkin * (MAX_STAY_NIGHTS + 1) + nights;
}
