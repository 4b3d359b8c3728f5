/** Shared by the commands that price many stays. Such a run is called a sweep. */

import type { HotelFeeds } from "../../../hotel/cross-file/feed-set.js";
import { type Note, notesOn } from "../../../hotel/pricing/explain/notes.js";
import { promotionIdsOf, type Quote } from "../../../hotel/pricing/offers.js";
import { otherReadingsOf } from "../../../hotel/pricing/readings/alternatives.js";
import type { AssumptionName } from "../../../hotel/pricing/readings/assumptions.js";
import { MAX_STAY_NIGHTS, type Stay, standInFor } from "../../../hotel/pricing/stay.js";
import type { Product } from "../../../hotel/state/model.js";
import type { StoredHotel } from "../../../hotel/state/stored-hotel.js";
import { distinct, ensure } from "../../../values/collections.js";
import { type Day, formatDay } from "../../../values/dates/days.js";
import { count, groupDigits } from "../../../values/text/words.js";
import { refuse, UsageError } from "../../../values/usage-error.js";
import { expectOptionTypes } from "../reading/option-types.js";
import { describeCondition } from "./assume.js";
import { withFlagHint } from "./flags.js";
import {
  type AmountInput,
  amountOf,
  currencyOf,
  dateOf,
  type GuestRequest,
  MAX_GUESTS,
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
  /** Used instead of the rate feed: the amount for every night, before tax. */
  readonly rate?: AmountInput;
  readonly currency?: string;
}

export const SWEEP_LIMITS = {
  /** Rows of a calendar or a comparison. */
  stays: 250_000,
  /** Added up over all stays, rooms and plans. */
  nightsPriced: 20_000_000,
} as const;

function numbersOf(flag: string, given: NumberList | undefined, max: number) {
  if (given === undefined) return undefined;
  const numbers = String(given)
    .split(",")
    .flatMap((part) => {
      const [, first, last = first] = /^\s*(\d+)\s*(?:-\s*(\d+)\s*)?$/.exec(part) ?? [];
      if (!(Number(first) <= Number(last)))
        refuse(flag, "a list or a range, such as 1,2,7 or 1-14", given);
      const [from = 1, to = 1] = [first, last].map((it) => wholeNumber(flag, Number(it), 1, max));
      return Array.from({ length: to - from + 1 }, (_, index) => from + index);
    });
  return distinct(numbers).sort((a, b) => a - b);
}

/** Checks the options that say which stays to price. An option that was not given is undefined. */
export function resolveSweep(request: SweepRequest) {
  expectOptionTypes(request);
  const [from, to] = (["from", "to"] as const).map((end) =>
    request[end] === undefined ? undefined : dateOf(`--${end}`, request[end]),
  );
  if (from !== undefined && to !== undefined && to < from)
    refuse("--to", "a date on or after --from", request.to);
  const rate = request.rate === undefined ? undefined : amountOf("--rate", request.rate);
  if (rate === undefined && request.currency !== undefined)
    throw new UsageError("--currency goes with --rate; feeds have their own currency");
  return {
    from,
    to,
    nights: numbersOf("--nights", request.nights, MAX_STAY_NIGHTS),
    adults: numbersOf("--adults", request.adults, MAX_GUESTS),
    rate,
    currency: currencyOf("--currency", request.currency ?? "USD"),
  };
}

export type Sweep = ReturnType<typeof resolveSweep>;

export function withGivenRate(stay: Stay, rate: string | undefined, currency: string): Stay {
  if (rate === undefined) return stay;
  return { ...stay, standInRates: standInFor(stay, [rate], undefined, currency) };
}

export function expectWithinLimit(
  size: number,
  limit: keyof typeof SWEEP_LIMITS,
  advice = "narrow it with --from, --to, --nights, --adults, --hotel or --room",
): void {
  if (size <= SWEEP_LIMITS[limit]) return;
  const what = limit === "stays" ? "stays" : "nights to price";
  const max = groupDigits(SWEEP_LIMITS[limit]);
  throw new UsageError(`that is ${groupDigits(size)} ${what}, and the limit is ${max}; ${advice}`);
}

/** The first and the last day with a price. */
export function coverageOf(hotels: readonly StoredHotel[]): { first: Day; last: Day } | undefined {
  let [first, last] = [Infinity, -Infinity];
  const cover = (from: Day, to: Day) => {
    [first, last] = [Math.min(first, from), Math.max(last, to)];
  };
  for (const { products, itineraries } of hotels) {
    for (const { checkin } of itineraries) cover(checkin, checkin);
    for (const { rates } of products) {
      // Most products have the same dates, so only the days outside those found so far are read.
      const runs = rates.runs(rates.firstDay < first ? -Infinity : last + 1);
      for (const { from, to, value } of runs) if (value?.amounts.length) cover(from, to);
    }
  }
  return first <= last ? { first, last } : undefined;
}

export function currenciesOf(hotel: HotelFeeds): string[] {
  return distinct([
    ...hotel.changes("rates").flatMap(({ amounts }) => amounts.map(({ currency }) => currency)),
    ...hotel.stored.itineraries.flatMap(({ prices }) => prices.map(({ base }) => base.currency)),
  ]);
}

const MAX_KINDS_OF_QUOTE = 300;

/** Notes are slow to work out, so they are taken only from the first quote of each kind. */
export class NoteSampler {
  readonly #priced = new Set<string>();
  readonly #refused = new Set<string>();
  readonly #notes = new Map<string, Note>();
  /** The first stay that was found to depend on each assumption. */
  readonly #doubts = new Map<AssumptionName, Note>();

  constructor(private readonly hotel: StoredHotel) {}

  add(quote: Quote, stay: Stay): void {
    const kinds = quote.available ? this.#priced : this.#refused;
    if (kinds.size >= MAX_KINDS_OF_QUOTE) return;
    const { room, plan } = quote.product;
    const outcome = quote.available
      ? [quote.rateRule, promotionIdsOf(quote)]
      : quote.reasons.map(({ reason, source }) => `${reason} ${source !== undefined}`);
    const kind = [room, plan, stay.adults, outcome].join(" ");
    if (kinds.has(kind)) return;
    kinds.add(kind);
    this.#addDoubts(quote, stay);
    if (!quote.available) return;
    const isNew = (note: string) => !this.#notes.has(note);
    for (const note of notesOn(quote, this.hotel, isNew).map(withFlagHint))
      if (isNew(note.note)) this.#notes.set(note.note, note);
  }

  #addDoubts(quote: Quote, stay: Stay): void {
    const isNew = (assumption: AssumptionName) => !this.#doubts.has(assumption);
    for (const other of otherReadingsOf(quote, this.hotel, stay, isNew)?.alternatives ?? []) {
      const nights = `${count(stay.nights, "night")} from ${formatDay(stay.checkin)}`;
      const message = `Some stays, such as ${nights}, change ${describeCondition(other)}.`;
      ensure(this.#doubts, other.assumption, () => ({ note: "other-reading", message }));
    }
  }

  get notes(): Note[] {
    return [...this.#notes.values(), ...this.#doubts.values()];
  }
}
