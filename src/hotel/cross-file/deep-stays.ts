/** Finds stays that promotions make far too cheap. Bounds come first, and a quote comes last. */

import { distinct, ensure, leastBy } from "../../values/collections.js";
import type { Day } from "../../values/dates/days.js";
import { NOON, startOfDay } from "../../values/dates/times.js";
import { type Decimal, decimal, ONE, sum } from "../../values/money.js";
import { promotionsOf } from "../pricing/promotions/promotions.js";
import type { PricedQuote } from "../pricing/quote.js";
import type { Offered } from "../pricing/search/audiences.js";
import {
  leastShare,
  type PriceRange,
  priceRangeOf,
  withRaisedPrices,
} from "../pricing/search/least-share.js";
import {
  COVERED,
  currencyOfCharges,
  EVERY_LENGTH,
  lastDayToTry,
  MAX_DAYS,
} from "../pricing/search/scope.js";
import { type ProductFocus, StaySearch, type Visitor } from "../pricing/search/stay-search.js";
import { isEntryFor, promotionsInOrder } from "../pricing/search/tracked-entries.js";
import { ORDINARY_USER } from "../pricing/stay.js";
import type { Product, Promotion } from "../state/model.js";
import { fullConditionsOf } from "./entries.js";
import type { HotelFeeds } from "./feed-set.js";
import { allPricedRuns, hasPricedDay, type PricedRun, pricedRuns } from "./rate-runs.js";
import { ratesSent } from "./rates-sent.js";

/** For each hotel. It is a few seconds of work. */
const BUDGET = 3e8;
/** Shares that are closer than this count as equal, so that exactly 50% off needs no quotes. */
const MARGIN = 1e-12;

/** Whether it takes the same share off any rate, so that it can be checked without rates. */
function isProportional({ discount, ceiling, floor, conditions }: Promotion): boolean {
  const { kind } = discount;
  const isShare = kind === "free_nights" || kind.startsWith("percentage");
  const isFree =
    kind !== "free_nights" && kind.startsWith("fixed_price") && Number(discount.value) === 0;
  return (isShare || isFree) && !ceiling && !floor && !conditions.minimumAmount;
}

/** A round rate so high that fixed discounts, whose currency is unknown, hardly change it. */
function standInRate(promotions: readonly Promotion[]): string {
  const largest = promotions.reduce(
    (most, { discount: it }) =>
      it.kind === "fixed_amount" || it.kind === "fixed_amount_per_night"
        ? Math.max(most, Number(it.value))
        : most,
    1,
  );
  return "1".padEnd(Math.min(Math.ceil(Math.log10(largest)) + 2, 12) + 1, "0");
}

function canStack(a: Promotion, b: Promotion): boolean {
  if (a.rank !== undefined && b.rank !== undefined) return false;
  if (a.bestDaily || b.bestDaily) return true;
  return (
    a.stacking !== "none" &&
    b.stacking !== "none" &&
    (a.stacking === "any" || a.stacking !== b.stacking)
  );
}

function isBelow(share: number, limit: number): boolean {
  return share < limit - MARGIN || share <= MARGIN;
}

export function shareOf({ promotions: { winner, undiscounted } }: PricedQuote): Decimal {
  const before = sum(undiscounted);
  return before.isZero() ? ONE : winner.total.div(before);
}

export class DeepStays {
  /** The promotions that can be checked, in the order in which they act. */
  readonly promotions: readonly Promotion[];
  readonly #standIn: string | undefined;
  readonly #lengths: readonly number[];
  readonly #searches = new Map<Day, StaySearch>();
  readonly #ranges = new Map<Product, PriceRange>();
  #rangeOfAll: PriceRange | undefined;
  #ranks: Map<Promotion, number> | undefined;

  constructor(private readonly hotel: HotelFeeds) {
    const all = promotionsInOrder(hotel.stored, hotel.set.readings);
    this.#standIn = hasPricedDay(hotel) ? undefined : standInRate(all);
    this.promotions = this.#standIn ? all.filter(isProportional) : all;
    const fewest = this.promotions.map((it) => fullConditionsOf(it).lengthOfStay?.min ?? 1);
    const long = distinct(
      fewest.filter((nights) => nights > COVERED.nights && nights < MAX_DAYS / 2),
    );
    this.#lengths = [...EVERY_LENGTH, ...long.sort((a, b) => a - b)];
  }

  get isCutShort(): boolean {
    return [...this.#searches.values()].some(({ isCutShort }) => isCutShort);
  }

  /** If this is false, no stay costs less than this share of its rate. */
  mayBeBelow(limit: number): boolean {
    const mayBeIn = (range: PriceRange) =>
      this.#lengthsBelow(limit, this.promotions, range).length > 0;
    return mayBeIn(this.#roughRange) && mayBeIn(this.#range);
  }

  /** By the most that each can take off on its own. */
  get deepestFirst(): Promotion[] {
    return [...this.#ranksOf().keys()];
  }

  deepestOf(promotions: readonly Promotion[]): Promotion | undefined {
    const rankOf = (promotion: Promotion) => this.#ranksOf().get(promotion) ?? Infinity;
    return leastBy(promotions, (a, b) => rankOf(a) - rankOf(b));
  }

  /** The first stay below the limit on which `deepest` applies, and no deeper promotion does. */
  find(deepest: Promotion, limit: number, today: Day): PricedQuote | undefined {
    const stack = this.promotions.filter(
      (it) =>
        it === deepest || (canStack(it, deepest) && this.deepestOf([it, deepest]) === deepest),
    );
    if (this.#lengthsBelow(limit, stack, this.#range).length === 0) return undefined;

    const search = ensure(this.#searches, today, () => this.#searchFrom(today));
    const isWanted = (applied: readonly Promotion[]) =>
      this.deepestOf(applied) === deepest && applied.every((it) => this.#ranksOf().has(it));
    let result: PricedQuote | undefined;
    const visit: Visitor = (found, [estimate]) => {
      if (
        !estimate ||
        estimate.refusals ||
        !isBelow(estimate.roomTotal / estimate.undiscounted, limit)
      )
        return undefined;
      const [quote] = isWanted(estimate.winners) ? search.quotesOf(found) : [];
      if (!quote?.available || "price" in quote || !isWanted(promotionsOf(quote.promotions.winner)))
        return undefined;
      if (shareOf(quote).gte(decimal(String(limit))) && shareOf(quote).gt(0)) return undefined;
      result = quote;
      return "stop";
    };
    const forProduct = (product: Product) => this.#focusOn(product, deepest, stack, limit);
    Array.from(
      search.run({ forProduct, includesItinerary: () => false, needsTotals: true }, visit),
    );
    return result;
  }

  /** The bound is tried again with the rates of the product, and with what each audience gets. */
  #focusOn(
    product: Product,
    deepest: Promotion,
    stack: readonly Promotion[],
    limit: number,
  ): ProductFocus | undefined {
    if (!isEntryFor(deepest, product)) return undefined;
    const stored = this.hotel.stored.product(product);
    const range = ensure(this.#ranges, product, () =>
      this.#rangeOf(stored ? pricedRuns(this.hotel, stored) : []),
    );
    const lengths = this.#lengthsBelow(
      limit,
      stack.filter((it) => isEntryFor(it, product)),
      range,
    );
    if (lengths.length === 0) return undefined;
    const known = new Map<Offered | undefined, readonly number[]>();
    const lengthsOf = (offered: Offered | undefined) => {
      const eligible =
        offered?.promotions.map(({ entry }) => entry).filter((it) => stack.includes(it)) ?? [];
      return eligible.includes(deepest) ? this.#lengthsBelow(limit, eligible, range) : [];
    };
    return {
      lengths,
      mayStartOn: () => true,
      includes: (_, nights, { offered: [offered] }) =>
        ensure(known, offered, () => lengthsOf(offered)).includes(nights),
    };
  }

  #lengthsBelow(limit: number, promotions: readonly Promotion[], range: PriceRange): number[] {
    const raised = withRaisedPrices(range, promotions);
    return this.#lengths.filter((nights) => isBelow(leastShare(promotions, nights, raised), limit));
  }

  get #range(): PriceRange {
    this.#rangeOfAll ??= this.#rangeOf(allPricedRuns(this.hotel));
    return this.#rangeOfAll;
  }

  /** It is at least as wide as `#range`, and needs no walk through the calendars. */
  get #roughRange(): PriceRange {
    const { lowest, highest, mostGuests, hasAdditionalGuests } = this.hotel.summary(ratesSent);
    if (this.#standIn || hasAdditionalGuests) return this.#range;
    const amounts = [lowest, highest].map((it) => ({ guests: mostGuests, beforeTax: String(it) }));
    return priceRangeOf([{ amounts, additionalGuests: [] }], this.hotel.stored);
  }

  #rangeOf(runs: readonly PricedRun[]): PriceRange {
    // Only shares are checked at a stand-in rate, and a multiplier does not change those.
    if (this.#standIn) return { low: 1, high: 1 };
    return priceRangeOf(
      runs.map(({ value }) => value),
      this.hotel.stored,
    );
  }

  #ranksOf(): Map<Promotion, number> {
    if (this.#ranks) return this.#ranks;
    const shares = this.promotions.map((promotion) => {
      const all = this.#lengths.map((nights) => leastShare([promotion], nights, this.#range));
      return { promotion, share: all.reduce((a, b) => Math.min(a, b)) };
    });
    // Of two that take off as much, the one that was sent first comes first.
    const sent = [...this.hotel.stored.promotions.values()];
    shares.sort((a, b) =>
      Math.abs(a.share - b.share) > MARGIN
        ? a.share - b.share
        : sent.indexOf(a.promotion) - sent.indexOf(b.promotion),
    );
    this.#ranks = new Map(shares.map(({ promotion }, rank) => [promotion, rank]));
    return this.#ranks;
  }

  #searchFrom(today: Day): StaySearch {
    const { stored, set } = this.hotel;
    const amount = this.#standIn;
    const runs = allPricedRuns(this.hotel);
    const first = runs.reduce((day, { from }) => Math.min(day, from), Infinity);
    const from = amount ? today : Math.max(today, first);
    const last = amount
      ? lastDayToTry(stored.conditions, today)
      : runs.reduce((day, { to }) => Math.max(day, to), -Infinity);
    const booked = startOfDay(today) + NOON;
    const scope = {
      from,
      to: Math.min(last, from + MAX_DAYS - 1),
      product: {},
      guests: { ...ORDINARY_USER, booked, bookedAt: booked, readings: set.readings },
      flatRate: amount ? { amount, currency: currencyOfCharges([stored]) ?? "USD" } : undefined,
    };
    return new StaySearch([stored], scope, BUDGET);
  }
}
