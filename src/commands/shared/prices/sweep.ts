/** What the jobs that price many stays have in common. */

import { type Note, notesOn } from "../../../hotel/pricing/explain/notes.js";
import { type BookableQuote, promotionIdsOf } from "../../../hotel/pricing/offers.js";
import { MAX_STAY_NIGHTS, type Stay, standInFor } from "../../../hotel/pricing/stay.js";
import type { Product } from "../../../hotel/state/model.js";
import type { StoredHotel } from "../../../hotel/state/stored-hotel.js";
import { distinct } from "../../../values/collections.js";
import type { Day } from "../../../values/dates/days.js";
import { groupDigits } from "../../../values/text/words.js";
import { refuse, UsageError } from "../../../values/usage-error.js";
import { expectOptionTypes } from "../reading/option-types.js";
import { withFlagHint } from "./flags.js";
import {
  type AmountInput,
  amountOf,
  currencyOf,
  dateOf,
  type GuestRequest,
  wholeNumber,
} from "./stay-request.js";

/** One number, several, or text such as "1,2,7" or "1-14". */
export type NumberList = number | string | readonly number[];

export interface ProgressOptions {
  /** Called often, with how much of the work is done. */
  readonly onProgress?: (done: number, total: number) => void;
}

export interface SweepRequest extends Omit<GuestRequest, "adults">, Product, ProgressOptions {
  readonly hotel?: string;
  /** The first and last check-in dates. By default, those that the feeds have prices for. */
  readonly from?: string;
  readonly to?: string;
  readonly nights?: NumberList;
  readonly adults?: NumberList;
  /** Stands in for the rate feed: the amount of every night, before tax. */
  readonly rate?: AmountInput;
  readonly currency?: string;
}

export const SWEEP_LIMITS = {
  /** Rows of a calendar or a comparison. */
  stays: 250_000,
  /** Over all stays, rooms and plans. */
  nightsPriced: 20_000_000,
} as const;

const MAX_ADULTS = 99;

function numbersOf(
  flag: string,
  given: NumberList | undefined,
  most: number,
): number[] | undefined {
  if (given === undefined) return undefined;
  const numbers = String(given)
    .split(",")
    .flatMap((part) => {
      const [, first, last = first] = /^\s*(\d+)\s*(?:-\s*(\d+)\s*)?$/.exec(part) ?? [];
      if (!(Number(first) <= Number(last)))
        refuse(flag, "a list or a range, such as 1,2,7 or 1-14", given);
      const [from = 1, to = 1] = [first, last].map((end) =>
        wholeNumber(flag, Number(end), 1, most),
      );
      return Array.from({ length: to - from + 1 }, (_, index) => from + index);
    });
  return distinct(numbers).sort((a, b) => a - b);
}

/** The parts of a request that say what to sweep, checked. What was not given is undefined. */
export function resolveSweep(request: SweepRequest) {
  expectOptionTypes(request);
  const [from, to] = (["from", "to"] as const).map((end) =>
    request[end] === undefined ? undefined : dateOf(`--${end}`, request[end]),
  );
  if (from !== undefined && to !== undefined && to < from)
    refuse("--to", "a date on or after --from", request.to);
  const rate = request.rate === undefined ? undefined : amountOf("--rate", request.rate);
  if (rate === undefined && request.currency !== undefined)
    throw new UsageError("--currency goes with --rate; feeds name their own");
  return {
    from,
    to,
    nights: numbersOf("--nights", request.nights, MAX_STAY_NIGHTS),
    adults: numbersOf("--adults", request.adults, MAX_ADULTS),
    rate,
    currency: currencyOf("--currency", request.currency ?? "USD"),
  };
}

export function withStandIn(stay: Stay, rate: string | undefined, currency: string): Stay {
  return rate === undefined
    ? stay
    : { ...stay, standInRates: standInFor(stay, [rate], undefined, currency) };
}

export function expectWithinLimit(
  size: number,
  limit: keyof typeof SWEEP_LIMITS,
  advice = "narrow it with --from, --to, --nights, --adults, --hotel or --room",
): void {
  if (size <= SWEEP_LIMITS[limit]) return;
  const what = limit === "stays" ? "stays" : "nights to price";
  throw new UsageError(
    `that is ${groupDigits(size)} ${what}, ` +
      `and the limit is ${groupDigits(SWEEP_LIMITS[limit])}; ${advice}`,
  );
}

/** The first and the last day with a price. */
export function coverageOf(hotels: readonly StoredHotel[]): { first: Day; last: Day } | undefined {
  let [first, last] = [Infinity, -Infinity];
  const cover = (from: Day, to: Day) => {
    [first, last] = [Math.min(first, from), Math.max(last, to)];
  };
  for (const { products, itineraries } of hotels) {
    for (const { checkin } of itineraries) cover(checkin, checkin);
    for (const { from, to, value } of products.flatMap(({ rates }) => rates.runs(-Infinity))) {
      if (value?.amounts.length) cover(from, to);
    }
  }
  return first <= last ? { first, last } : undefined;
}

const MAX_KINDS_OF_QUOTE = 300;

/** Notes cost several quotes each, so they are taken from the first quote of each kind. */
export class NoteSampler {
  readonly #kinds = new Set<string>();
  readonly #notes = new Map<string, Note>();

  constructor(private readonly hotel: StoredHotel) {}

  add(quote: BookableQuote): void {
    if (this.#kinds.size >= MAX_KINDS_OF_QUOTE) return;
    const { product, stay, rateRule } = quote;
    const kind = [product.room, product.plan, stay.adults, rateRule, ...promotionIdsOf(quote)].join(
      " ",
    );
    if (this.#kinds.has(kind)) return;
    this.#kinds.add(kind);
    for (const note of notesOn(quote, this.hotel).map(withFlagHint))
      if (!this.#notes.has(note.note)) this.#notes.set(note.note, note);
  }

  get notes(): Note[] {
    return [...this.#notes.values()];
  }
}
