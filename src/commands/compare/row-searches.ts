/** Finds the cheapest offers of the website's rows. Rows for the same room and plan share a search. */

import type { Quotes } from "../../hotel/pricing/offers.js";
import { productsOf } from "../../hotel/pricing/products.js";
import { CheapestSearch } from "../../hotel/pricing/search/cheapest.js";
import type { StoredHotel } from "../../hotel/state/stored-hotel.js";
import { ensure, maxOf, minOf } from "../../values/collections.js";
import type { Day } from "../../values/dates/days.js";
import type { ExpectedPrice } from "./expected-prices.js";

/** A search keeps the nights of each room and plan. This many take about 50 MB. */
const MAX_NIGHTS_KEPT = 100_000;
/** A room and plan with no night takes as much memory as this many nights. */
const SIZE_OF_ROOM = 20;

export class RowSearches {
  readonly #searches = new Map<string, CheapestSearch>();
  readonly #from: Day;
  readonly #to: Day;
  readonly #longestStay: number;
  #nightsKept = 0;

  constructor(prices: readonly ExpectedPrice[]) {
    const checkins = prices.map(({ stay }) => stay.checkin);
    this.#from = minOf(checkins);
    this.#to = maxOf(checkins);
    this.#longestStay = maxOf(prices.map(({ stay }) => stay.nights));
  }

  /** The row may have other readings than it was read with. */
  quotesOf(hotel: StoredHotel, { product, stay }: ExpectedPrice): Quotes {
    const key = JSON.stringify([hotel.id, product, Object.values(stay.readings)]);
    if (this.#nightsKept > MAX_NIGHTS_KEPT && !this.#searches.has(key)) {
      this.#searches.clear();
      this.#nightsKept = 0;
    }
    const search = ensure(this.#searches, key, () => {
      this.#nightsKept += productsOf(hotel, product).length * (this.#longestStay + SIZE_OF_ROOM);
      const scope = { from: this.#from, to: this.#to, product, guests: stay };
      return new CheapestSearch(hotel, scope, this.#longestStay);
    });
    return search.quotesOf(stay);
  }
}
