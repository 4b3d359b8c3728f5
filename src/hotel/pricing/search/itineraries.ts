/** The stays of hotels that send a price for each itinerary. These are quoted, and not estimated. */

import { distinct, distinctBy, isDefined } from "../../../values/collections.js";
import type { Day } from "../../../values/dates/days.js";
import type { Product } from "../../state/model.js";
import { itineraryId } from "../../state/replacements.js";
import type { StoredHotel } from "../../state/stored-hotel.js";
import { isPricedByItinerary, type Quote, quoteHotel } from "../offers.js";
import { productsOf } from "../products.js";
import { meetsRateRule } from "../rate-rules.js";
import type { Stay } from "../stay.js";
import type { Audience, Audiences } from "./audiences.js";
import type { Parties, PartyClass } from "./parties.js";
import { ProductCalendar } from "./product-calendar.js";
import { COVERED, merged, type Scope } from "./scope.js";

export class ItineraryStays {
  /** In order of check-in and length. */
  readonly all: readonly { readonly checkin: Day; readonly nights: number }[];
  readonly #ids: ReadonlySet<string>;
  readonly #byItinerary: readonly StoredHotel[];
  /** The rooms and plans of a version that has nightly rates instead. */
  readonly #calendars: readonly ProductCalendar[];
  #parties: readonly PartyClass[] | undefined;

  constructor(
    hotels: readonly StoredHotel[],
    private readonly scope: Scope,
    private readonly parties: Parties,
    private readonly audiences: Audiences,
  ) {
    this.#byItinerary = scope.flatRate ? [] : hotels.filter(isPricedByItinerary);
    const stays = this.#byItinerary
      .flatMap(({ itineraries }) => itineraries)
      .filter(
        ({ checkin, nights }) =>
          checkin >= scope.from && checkin <= scope.to && scope.nights?.includes(nights) !== false,
      );
    const idOf = ({ checkin, nights }: (typeof stays)[number]) => itineraryId(checkin, nights);
    this.all = distinctBy(stays, idOf).sort((a, b) => a.checkin - b.checkin || a.nights - b.nights);
    this.#ids = new Set(stays.map(idOf));
    this.#calendars = (stays.length > 0 ? hotels : [])
      .filter((hotel) => hotel.received.has("rates"))
      .flatMap((hotel) =>
        productsOf(hotel, scope.product).map(
          (it) => new ProductCalendar(hotel, it, scope, COVERED.nights),
        ),
      );
  }

  has(checkin: Day, nights: number): boolean {
    return this.#ids.size > 0 && this.#ids.has(itineraryId(checkin, nights));
  }

  *guestsFor(checkin: Day, nights: number): Iterable<{ party: PartyClass; audience: Audience }> {
    const prices = this.#byItinerary.flatMap(
      (hotel) => hotel.itinerary(checkin, nights)?.prices ?? [],
    );
    const expiries = distinct(prices.map(({ expires }) => expires).filter(isDefined));
    const offsets = this.#calendars.map((calendar) => calendar.offsetsOf(checkin));
    const all = this.audiences.bookings.before(checkin, offsets, expiries).flatMap((booking) =>
      this.audiences.users.map((user) => ({
        user,
        booking,
        weight: user.weight * booking.weight,
        offered: [],
      })),
    );
    const rules = this.audiences.rules.filter(({ id }) =>
      prices.some(({ rateRule }) => rateRule === id),
    );
    const keyOf = ({ user, booking }: Audience) => {
      const stay = { ...this.scope.guests, ...user, ...booking, checkin, nights };
      const met = rules.map(({ id, hotel }) => meetsRateRule(id, hotel.partner, stay));
      return `${met} ${expiries.map((moment) => booking.bookedAt < moment)}`;
    };
    this.#parties ??= this.#partiesOfHotel();
    for (const audience of this.#calendars.length > 0 ? all : merged(all, keyOf)) {
      for (const party of this.#parties) yield { party, audience };
    }
  }

  #partiesOfHotel(): PartyClass[] {
    const occupancies = distinct(
      this.#byItinerary.flatMap((hotel) =>
        hotel.itineraries.flatMap(({ prices }) => prices.map((it) => hotel.occupancyOf(it))),
      ),
    );
    if (this.#calendars.length === 0) return this.parties.forItineraries(occupancies);
    const rooms = this.#byItinerary.flatMap((hotel) => [...hotel.rooms.values()]);
    const terms = rooms.map((room) => ({ room, rates: undefined, charges: [] }));
    return this.parties.every([...terms, ...this.#calendars.map((it) => it.terms)], occupancies);
  }
}

export function keyOfProduct({ room, plan }: Product): string {
  return JSON.stringify([room, plan]);
}

/** For each room and plan that any version has for the stay, the quote of each version. */
export function quotesByProduct(hotels: readonly StoredHotel[], wanted: Product, stay: Stay) {
  const quotesOf = (hotel: StoredHotel, product: Product) =>
    new Map(quoteHotel(hotel, product, stay).map((quote) => [keyOfProduct(quote.product), quote]));
  const listed = hotels.map((hotel) => ({ hotel, quotes: quotesOf(hotel, wanted) }));
  const products = listed.flatMap(({ quotes }) =>
    [...quotes.values()].map(({ product }) => product),
  );
  return distinctBy(products, keyOfProduct).map((product) => {
    const key = keyOfProduct(product);
    // A version that does not list the product is asked for it by name, to learn the reason.
    const quotes = listed.map(
      (it) => it.quotes.get(key) ?? quotesOf(it.hotel, product).get(key) ?? noRate(product),
    );
    return { product, quotes };
  });
}

function noRate(product: Product): Quote {
  return {
    available: false,
    product,
    reasons: [{ reason: "no-rate", message: "no price was sent" }],
  };
}
