/** The feeds' prices against the website's. */

import { type Clue, explainDifference } from "../../hotel/pricing/explain/difference.js";
import type { Note } from "../../hotel/pricing/explain/notes.js";
import { type BookableQuote, type Quote, quoteHotel } from "../../hotel/pricing/offers.js";
import { productsOf } from "../../hotel/pricing/products.js";
import type { FeedInput } from "../../input/find-files.js";
import { distinct, plainData } from "../../values/collections.js";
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
import { flagsOf, withFlagHint } from "../shared/prices/flags.js";
import { type Completeness, HotelStore } from "../shared/prices/hotel-store.js";
import {
  type AmountInput,
  type GuestRequest,
  resolveGuests,
} from "../shared/prices/stay-request.js";
import { expectWithinLimit, type ProgressOptions } from "../shared/prices/sweep.js";
import { type FeedInputs, openProject, type ReadOptions } from "../shared/reading/project.js";
import { feedSetNotes, type Offer, offerOf } from "../simulate/simulation.js";
import { type ExpectedPrice, readExpectedPrices } from "./expected-prices.js";

/** The guest options hold for each row that has no cell of its own for them. */
export interface CompareRequest extends GuestRequest, ProgressOptions {
  /** The CSV of the website's prices. */
  readonly expected: FeedInput;
  /** "2%" of the website's price, or an amount. Default one minor unit. */
  readonly tolerance?: AmountInput;
}

export interface Miss {
  /** In the CSV. */
  readonly line: number;
  readonly hotel: string;
  readonly checkin: string;
  readonly nights: number;
  readonly adults: number;
  readonly childAges: readonly number[];
  readonly expected: string;
  /** These two are the feed's price less the website's, where there is one to compare. */
  readonly difference?: string;
  readonly percent?: string;
  /** Why there is none. */
  readonly message?: string;
  readonly clues: readonly Clue[];
  /** The feed's cheapest offer. Only the first misses have these two. */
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
    return refuse("--tolerance", "a share such as 2%, or an amount such as 0.50", given);
  return percent ? (website) => website.times(fraction(number)) : () => decimal(number);
}

/** The website's price in the quote's currency, if it can be had. */
function websitePriceOf(
  { total, currency, stay }: ExpectedPrice,
  quote: BookableQuote,
): Decimal | undefined {
  if (currency === undefined || currency === quote.currency) return decimal(total);
  const rate = stay.exchangeRates.get(currency);
  return rate === undefined ? undefined : decimal(total).times(decimal(rate));
}

function quotesFor(
  { hotel: id, product, stay }: ExpectedPrice,
  store: HotelStore,
): [Quote, ...Quote[]] | string {
  try {
    const hotel = store.hotel(id);
    store.expectProduct(hotel, product);
    return quoteHotel(hotel, product, stay);
  } catch (error) {
    // The website sells something that the feeds do not have, which is a miss like any other.
    if (error instanceof UsageError) return error.message;
    throw error;
  }
}

function judge(
  price: ExpectedPrice,
  store: HotelStore,
  tolerance: Tolerance,
  isExplained: boolean,
  zone: string | undefined,
): Miss | undefined {
  const { line, hotel: id, stay, product } = price;
  const { nights, adults, childAges } = stay;
  const row = {
    line,
    hotel: id,
    checkin: formatDay(stay.checkin),
    nights,
    adults,
    childAges,
    expected: price.total,
    clues: [],
  };
  const quotes = quotesFor(price, store);
  if (typeof quotes === "string") return { ...row, message: quotes };

  const [cheapest] = quotes;
  const quote = quotes.find((it) => it.available && it.currency === price.currency) ?? cheapest;
  const others = quotes.filter((other) => other !== quote);
  const website = quote.available ? websitePriceOf(price, quote) : undefined;
  if (
    quote.available &&
    website &&
    quote.total.minus(website).abs().lte(tolerance(website, quote.currency))
  )
    return undefined;
  const hotel = store.stored(id);
  const details = isExplained && {
    offer: offerOf(quote, hotel, store),
    command: store.project.simulateCommand({ hotel: id, ...flagsOf(stay, product), zone }),
  };
  if (!quote.available) return { ...row, message: "the feed has no bookable offer", ...details };
  if (!website) {
    const message =
      `the website's price is in ${price.currency}, ` +
      `and the feed's in ${quote.currency} (see --fx)`;
    return { ...row, message, ...details };
  }
  return {
    ...row,
    expected: formatMoney(website, quote.currency),
    difference: formatMoney(quote.total.minus(website), quote.currency),
    percent: percentOf(quote.total.minus(website), website)?.toFixed(1),
    clues: isExplained ? explainDifference(quote, others, website, hotel).map(withFlagHint) : [],
    ...details,
  };
}

/** Prices each row of a sheet of the website's prices, and reports those that differ. */
export async function compare(
  inputs: FeedInputs,
  request: CompareRequest & ReadOptions,
): Promise<Comparison> {
  if (request?.expected === undefined) throw new UsageError("--expected is required");
  const tolerance = toleranceOf(request.tolerance);
  const project = await openProject(inputs, request);
  resolveGuests(request, project.zone);
  const { path, prices, notes } = await readExpectedPrices(request.expected, request, project.zone);
  const hotels = distinct(prices.map(({ hotel }) => hotel));
  const store = await HotelStore.open(project, hotels.length === 1 ? hotels[0] : undefined);
  const sizeOf = ({ hotel, product, stay }: ExpectedPrice) =>
    stay.nights * productsOf(store.stored(hotel), product).length;
  expectWithinLimit(
    prices.reduce((size, price) => size + sizeOf(price), 0),
    "nightsPriced",
    "split the file, or name rooms and plans in it",
  );

  const misses: Miss[] = [];
  prices.forEach((price, index) => {
    const miss = judge(price, store, tolerance, misses.length < MAX_MISSES_EXPLAINED, request.zone);
    if (miss) misses.push(miss);
    request.onProgress?.(index + 1, prices.length);
  });
  const within = prices.length - misses.length;
  const known = hotels.filter((id) => store.ids.includes(id));
  const setNotes = known.flatMap((id) => [...feedSetNotes(store, store.stored(id), false)]);
  if (misses.length > MAX_MISSES_EXPLAINED) {
    const message = `Only the first ${groupDigits(MAX_MISSES_EXPLAINED)} misses have a bill and clues.`;
    setNotes.push({ note: "misses-not-explained", message });
  }
  return plainData({
    version: 1,
    expected: path,
    tolerance: String(request.tolerance ?? "one minor unit"),
    summary: {
      rows: prices.length,
      within,
      misses: misses.length,
      share: (Math.floor((within * 1000) / prices.length) / 10).toFixed(1),
    },
    ...store.completenessOf(hotels),
    misses,
    notes: [...notes, ...new Map(setNotes.map((note) => [note.message, note])).values()],
  });
}
