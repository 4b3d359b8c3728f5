/** Compares feed prices with a website's prices. */

import { type Clue, explainDifference } from "../../hotel/pricing/explain/difference.js";
import type { Note } from "../../hotel/pricing/explain/notes.js";
import { type BookableQuote, quoteHotel } from "../../hotel/pricing/offers.js";
import { productsOf } from "../../hotel/pricing/products.js";
import type { FeedInput } from "../../input/find-files.js";
import {
  append,
  distinct,
  distinctBy,
  groupBy,
  plainData,
  sumOf,
} from "../../values/collections.js";
import { formatDay } from "../../values/dates/days.js";
import {
  type Decimal,
  decimal,
  formatMoney,
  fraction,
  minorUnitOf,
  percentOf,
} from "../../values/money.js";
import { groupDigits } from "../../values/text/words.js";
import { refuse, UsageError } from "../../values/usage-error.js";
import { withFlagHint } from "../shared/prices/flags.js";
import { type Completeness, HotelStore } from "../shared/prices/hotel-store.js";
import type { LaterMessageNotes } from "../shared/prices/later-messages.js";
import {
  type AmountInput,
  type GuestRequest,
  resolveGuests,
} from "../shared/prices/stay-request.js";
import { currenciesOf, expectWithinLimit, type ProgressOptions } from "../shared/prices/sweep.js";
import { tieNotes } from "../shared/prices/tie-notes.js";
import { bookedAsOf, type TimeOptions } from "../shared/reading/as-of.js";
import { type FeedInputs, openProject, type ReadOptions } from "../shared/reading/project.js";
import { feedSetNotes, type Offer, offerWithAlternatives } from "../simulate/simulation.js";
import {
  type ExpectedPrice,
  expectUnambiguousTotals,
  readExpectedPrices,
} from "./expected-prices.js";
import { RowSearches } from "./row-searches.js";
import { type BetterSetting, betterSettings, readingClues } from "./settings.js";

/** The guest options apply to each row that has no value of its own. */
export interface CompareRequest extends GuestRequest, ProgressOptions, TimeOptions {
  /** The CSV of the website's prices. */
  readonly expected: FeedInput;
  /** "2%" of the website's price, or an amount. Default one minor unit. */
  readonly tolerance?: AmountInput;
}

export interface Miss {
  /** The line in the CSV. */
  readonly line: number;
  readonly hotel: string;
  readonly checkin: string;
  readonly nights: number;
  readonly adults: number;
  readonly childAges: readonly number[];
  readonly expected: string;
  /** The feed's price minus the website's, as an amount and as a percentage. */
  readonly difference?: string;
  readonly percent?: string;
  /** Why the prices could not be compared. */
  readonly message?: string;
  readonly clues: readonly Clue[];
  /** The feed's cheapest offer. Only the first 1,000 misses have `offer` and `command`. */
  readonly offer?: Offer;
  readonly command?: string;
}

export interface Comparison extends Completeness {
  readonly version: 1;
  readonly expected: string;
  readonly tolerance: string;
  /** `share` is the percentage within tolerance, rounded down. */
  readonly summary: {
    readonly rows: number;
    readonly within: number;
    readonly misses: number;
    readonly share: string;
    /** The readings that would each explain several misses. Missing if there is none. */
    readonly settings?: readonly BetterSetting[];
  };
  readonly misses: readonly Miss[];
  readonly notes: readonly Note[];
}

const MAX_MISSES_EXPLAINED = 1000;

type Tolerance = (website: Decimal, currency: string) => Decimal;

function toleranceOf(given: AmountInput | undefined): Tolerance {
  if (given === undefined) return (_, currency) => minorUnitOf(currency);
  const [, number, percent] = /^(\d+\.?\d*|\.\d+)\s*(%)?$/.exec(String(given).trim()) ?? [];
  if (number === undefined)
    return refuse("--tolerance", "a percentage such as 2%, or an amount such as 0.50", given);
  return percent ? (website) => website.times(fraction(number)) : () => decimal(number);
}

/** The website's price in the quote's currency. Undefined if the exchange rate is missing. */
function websitePriceOf({ total, currency, stay }: ExpectedPrice, quote: BookableQuote) {
  if (currency === undefined || currency === quote.currency) return decimal(total);
  const rate = stay.exchangeRates.get(currency);
  return rate === undefined ? undefined : decimal(total).times(decimal(rate));
}

/** Returns a message if the feeds do not have the hotel, the room or the plan. */
function quotesFor(price: ExpectedPrice, { store, searches }: Context, needsAll: boolean) {
  const { hotel: id, product, stay } = price;
  try {
    const hotel = store.hotel(id);
    store.expectProduct(hotel, product);
    return needsAll ? quoteHotel(hotel, product, stay) : searches.quotesOf(hotel, price);
  } catch (error) {
    // The website sells something that the feeds do not have, which is a miss like any other.
    if (error instanceof UsageError) return error.message;
    throw error;
  }
}

interface Context {
  readonly store: HotelStore;
  readonly searches: RowSearches;
  readonly tolerance: Tolerance;
  readonly zone: string | undefined;
  readonly later: ReadonlyMap<string, LaterMessageNotes>;
}

/** Undefined if the feed's price is within the tolerance. */
function missOf(price: ExpectedPrice, context: Context, isExplained: boolean): Miss | undefined {
  const { store, tolerance, zone } = context;
  const { line, hotel: id, stay, product, total: expected } = price;
  const { nights, adults, childAges } = stay;
  const checkin = formatDay(stay.checkin);
  const row = { line, hotel: id, checkin, nights, adults, childAges, expected, clues: [] };
  const quotes = quotesFor(price, context, isExplained);
  if (typeof quotes === "string") return { ...row, message: quotes };

  const quote = quotes.find((it) => it.available && it.currency === price.currency) ?? quotes[0];
  const hotel = store.stored(id);
  context.later.get(id)?.add(quote, stay);
  const missWith = (fields: Partial<Miss>): Miss => {
    if (!isExplained) return { ...row, ...fields };
    const command = store.commandFor(id, stay, product, zone);
    const byReading = readingClues(price, quotes, (other) => matches(other, context));
    // A whole percentage is the weakest guess, and is only for a miss that nothing else explains.
    const guesses = (fields.clues ?? []).filter(({ kind }) => kind !== "share" || !byReading[0]);
    const offer = offerWithAlternatives(quote, stay, hotel, store);
    return { ...row, ...fields, clues: [...byReading, ...guesses], offer, command };
  };
  if (!quote.available) return missWith({ message: "the feed has no bookable offer" });
  const website = websitePriceOf(price, quote);
  if (!website) {
    const currencies = `is in ${price.currency}, and the feed's in ${quote.currency}`;
    return missWith({ message: `the website's price ${currencies} (see --fx)` });
  }
  const difference = quote.total.minus(website);
  if (difference.abs().lte(tolerance(website, quote.currency))) return undefined;
  const others = quotes.filter((other) => other !== quote);
  return missWith({
    expected: formatMoney(website, quote.currency),
    difference: formatMoney(difference, quote.currency),
    percent: percentOf(difference, website)?.toFixed(1),
    clues: isExplained ? explainDifference(quote, others, website, hotel).map(withFlagHint) : [],
  });
}

function matches(price: ExpectedPrice, context: Context): boolean {
  return missOf(price, context, false) === undefined;
}

/** Prices each row of a sheet of the website's prices, and reports those that differ. */
export async function compare(
  inputs: FeedInputs,
  request: CompareRequest & ReadOptions,
): Promise<Comparison> {
  if (request?.expected === undefined) throw new UsageError("--expected is required");
  const tolerance = toleranceOf(request.tolerance);
  const project = await openProject(inputs, request, request.asOf);
  resolveGuests(request, project);
  const defaults = bookedAsOf(request, project.asOf);
  const { path, prices, notes } = await readExpectedPrices(request.expected, defaults, project);
  const hotels = distinct(prices.map(({ hotel }) => hotel));
  const store = await HotelStore.open(project, hotels.length === 1 ? hotels[0] : undefined);
  const currencies = new Map(
    hotels.map((id) => [id, currenciesOf(store.loaded.feedSet.hotel(id))]),
  );
  expectUnambiguousTotals(path, prices, (hotel) => currencies.get(hotel) ?? []);
  const nights = sumOf(prices, ({ hotel, product, stay }) => {
    return stay.nights * productsOf(store.stored(hotel), product).length;
  });
  expectWithinLimit(nights, "nightsPriced", "split the file, or name rooms and plans in it");

  const later = new Map(hotels.map((id) => [id, store.laterMessageNotes(id)]));
  const context = {
    store,
    searches: new RowSearches(prices),
    tolerance,
    zone: request.zone,
    later,
  };
  const missed = new Map<ExpectedPrice, Miss>();
  prices.forEach((price, index) => {
    let miss = missOf(price, context, false);
    if (miss && missed.size < MAX_MISSES_EXPLAINED) miss = missOf(price, context, true);
    if (miss) missed.set(price, miss);
    request.onProgress?.(index + 1, prices.length);
  });
  const misses = [...missed.values()];
  const better = betterSettings(prices, missed, project.readings, (it) => matches(it, context));
  const settings = better.length > 0 ? better : undefined;
  const within = prices.length - misses.length;
  const share = (Math.floor((within * 1000) / prices.length) / 10).toFixed(1);
  const known = hotels.filter((id) => store.ids.includes(id));
  const setNotes = known.flatMap((id) => [...feedSetNotes(store, store.stored(id), false)]);
  append(setNotes, [...later.values()].flatMap(({ notes }) => notes).slice(0, 1));
  for (const [id, own] of groupBy(prices, ({ hotel }) => hotel)) {
    append(setNotes, tieNotes(store, store.stored(id), own));
  }
  if (misses.length > MAX_MISSES_EXPLAINED) {
    const message = `Only the first ${groupDigits(MAX_MISSES_EXPLAINED)} misses have a bill and clues.`;
    setNotes.push({ note: "misses-not-explained", message });
  }
  return plainData({
    version: 1,
    expected: path,
    tolerance: String(request.tolerance ?? "one minor unit"),
    summary: { rows: prices.length, within, misses: misses.length, share, settings },
    ...store.completenessOf(hotels),
    misses,
    notes: [...notes, ...distinctBy(setNotes, ({ message }) => message)],
  });
}
