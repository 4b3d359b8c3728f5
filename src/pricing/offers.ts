/** Every quote that a hotel has for a stay, from whichever kind of prices it sends. */

import { compareText } from "../values/words.js";
import { type ItineraryQuote, quoteItinerary } from "./itinerary-quote.js";
import type { Product, Stay } from "./model.js";
import { productsOf } from "./products.js";
import { promotionsOf } from "./promotions.js";
import { type PricedQuote, quoteStay } from "./quote.js";
import type { RefusedQuote } from "./reasons.js";
import type { StoredHotel } from "./stored-hotel.js";

export type BookableQuote = PricedQuote | ItineraryQuote;
export type Quote = BookableQuote | RefusedQuote;

/** Prices by itinerary are used only where there are no nightly rates. */
export function isPricedByItinerary(hotel: StoredHotel, stay?: Stay): boolean {
  return hotel.received.has("itinerary") && !hotel.received.has("rates") && !stay?.standInRates;
}

/** Cheapest first and unbookable last. */
export function quoteHotel(hotel: StoredHotel, wanted: Product, stay: Stay): Quote[] {
  if (isPricedByItinerary(hotel, stay))
    return quoteItinerary(hotel, wanted, stay).sort(compareQuotes);
  const products = stay.standInRates ? [wanted] : productsOf(hotel, wanted);
  return products.map((product) => quoteStay(hotel, product, stay)).sort(compareQuotes);
}

/** Totals in different currencies are not compared. */
function compareQuotes(a: Quote, b: Quote): number {
  const byPrice =
    a.available && b.available
      ? compareText(a.currency, b.currency) || a.total.cmp(b.total)
      : Number(b.available) - Number(a.available);
  return (
    byPrice ||
    compareText(a.product.room ?? "", b.product.room ?? "") ||
    compareText(a.product.plan ?? "", b.product.plan ?? "")
  );
}

/** In the order applied. */
export function promotionIdsOf(quote: BookableQuote): string[] {
  return "price" in quote ? [] : promotionsOf(quote.promotions.winner).map(({ id }) => id);
}
