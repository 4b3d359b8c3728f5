/** Every quote that a hotel has for a stay, from whichever kind of prices it sends. */

import type { Decimal } from "../../values/money.js";
import { compareText } from "../../values/text/words.js";
import type { Product } from "../state/model.js";
import type { StoredHotel } from "../state/stored-hotel.js";
import { type ItineraryQuote, quoteItinerary } from "./itinerary-quote.js";
import { productsOf } from "./products.js";
import { promotionsOf } from "./promotions/promotions.js";
import { type Draft, draftQuote, type PricedQuote, quoteStay } from "./quote.js";
import type { RefusedQuote } from "./reasons.js";
import type { Stay } from "./stay.js";

export type BookableQuote = PricedQuote | ItineraryQuote;
export type Quote = BookableQuote | RefusedQuote;
export type Quotes = [Quote, ...Quote[]];

/** Prices by itinerary are used only where there are no nightly rates. */
export function isPricedByItinerary(hotel: StoredHotel): boolean {
  return hotel.received.has("itinerary") && !hotel.received.has("rates");
}

/** Cheapest first and unbookable last. A hotel with no rates gives one quote that says so. */
export function quoteHotel(hotel: StoredHotel, wanted: Product, stay: Stay): Quotes {
  return inOrder([...eachQuote(hotel, wanted, stay)], hotel, wanted, stay);
}

/**
 * Does what `quoteHotel(...).map(convert)` does, but holds only one quote at a time. A quote keeps
 * its whole search for promotions, so those of a large hotel do not fit in memory together.
 */
export function mapQuotes<T>(
  hotel: StoredHotel,
  wanted: Product,
  stay: Stay,
  convert: (quote: Quote) => T,
): T[] {
  const results: { outcome: Outcome; result: T }[] = [];
  for (const quote of eachQuote(hotel, wanted, stay)) {
    results.push({ outcome: outcomeOf(quote), result: convert(quote) });
  }
  if (results.length === 0) return [convert(quoteStay(hotel, wanted, stay))];
  return results.sort((a, b) => compareQuotes(a.outcome, b.outcome)).map(({ result }) => result);
}

function* eachQuote(hotel: StoredHotel, wanted: Product, stay: Stay): Iterable<Quote> {
  if (stay.standInRates) return;
  if (isPricedByItinerary(hotel)) yield* quoteItinerary(hotel, wanted, stay);
  else for (const product of productsOf(hotel, wanted)) yield quoteStay(hotel, product, stay);
}

/** The part of a quote that decides its place in the order. */
export type Outcome =
  Pick<BookableQuote, "available" | "product" | "currency" | "total"> | RefusedQuote;

export function outcomeOf(quote: Quote): Outcome {
  if (!quote.available) return quote;
  const { available, product, currency, total } = quote;
  return { available, product, currency, total };
}

/** Like `quoteHotel`, but skips rooms and plans that cannot be the cheapest in their currency. */
export function cheapestQuotes(hotel: StoredHotel, wanted: Product, stay: Stay): Quotes {
  const products = stay.standInRates || isPricedByItinerary(hotel) ? [] : productsOf(hotel, wanted);
  if (products.length < 2) return quoteHotel(hotel, wanted, stay);

  const quotes: Quote[] = [];
  addUnlessBeaten(quotes, hotel, products, stay);
  return inOrder(quotes, hotel, wanted, stay);
}

/** Adds the quotes of these rooms and plans, but for those that a bound shows to cost more. */
export function addUnlessBeaten(
  quotes: Quote[],
  hotel: StoredHotel,
  products: readonly Product[],
  stay: Stay,
): void {
  const drafts: { draft: Draft; least: Decimal }[] = [];
  for (const product of products) {
    const draft = draftQuote(hotel, product, stay);
    if ("finish" in draft) drafts.push({ draft, least: draft.leastTotal() });
    else quotes.push(draft);
  }
  for (const { draft, least } of drafts.sort((a, b) => a.least.cmp(b.least))) {
    const isBeaten = quotes.some(
      (quote) => quote.available && quote.currency === draft.currency && quote.total.lt(least),
    );
    if (!isBeaten) quotes.push(draft.finish());
  }
}

export function inOrder(quotes: Quote[], hotel: StoredHotel, wanted: Product, stay: Stay): Quotes {
  const [first = quoteStay(hotel, wanted, stay), ...others] = quotes.sort(compareQuotes);
  return [first, ...others];
}

function compareQuotes(a: Outcome, b: Outcome): number {
  return compareOutcomes(a, b) || compareProducts(a.product, b.product);
}

/** The order of quotes that are otherwise equal. */
export function compareProducts(a: Product, b: Product): number {
  return compareText(a.room ?? "", b.room ?? "") || compareText(a.plan ?? "", b.plan ?? "");
}

/** Totals are compared only within a currency. Refusals with fewer reasons come first. */
function compareOutcomes(a: Outcome, b: Outcome): number {
  if (a.available && b.available)
    return compareText(a.currency, b.currency) || a.total.cmp(b.total);
  if (!a.available && !b.available) return a.reasons.length - b.reasons.length;
  return a.available ? -1 : 1;
}

/** The ids of the applied promotions, in the order in which they were applied. */
export function promotionIdsOf(quote: BookableQuote): string[] {
  return "price" in quote ? [] : promotionsOf(quote.promotions.winner).map(({ id }) => id);
}
