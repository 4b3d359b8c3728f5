/**
 * Finds the cheapest offers of many stays at one hotel. Estimates rule out the rooms, plans and
 * stacks of promotions that cannot win, and whatever is left is quoted.
 */

import { ensure } from "../../../values/collections.js";
import { minorUnitPlaces } from "../../../values/currencies.js";
import { dayOf } from "../../../values/dates/times.js";
import type { Product } from "../../state/model.js";
import type { StoredHotel } from "../../state/stored-hotel.js";
import {
  addUnlessBeaten,
  compareProducts,
  inOrder,
  isPricedByItinerary,
  type Quote,
  type Quotes,
  quoteHotel,
} from "../offers.js";
import { productsOf } from "../products.js";
import type { StackFinder } from "../promotions/promotions.js";
import { mostLostByRounding, quoteStayWith } from "../quote.js";
import type { Party, Stay } from "../stay.js";
import { refusalsBy } from "./audiences.js";
import { EntriesOnStay, keyOfEntries } from "./entries-on-stay.js";
import { Estimate } from "./estimate/estimate.js";
import { bestStackOf } from "./estimate/shortlist.js";
import { ProductCalendar } from "./product-calendar.js";
import { type RatedNights, REFUSED } from "./rated-nights.js";
import type { Scope } from "./scope.js";

/** These depend on the amount, so a quote may not give them if the stay has no rate. */
const UNSURE_REFUSALS = REFUSED["rate-modification"] | REFUSED["rate-rule"];

export class CheapestSearch {
  readonly #entries: readonly EntriesOnStay[];
  readonly #candidates: readonly Candidate[];
  readonly #parties = new Map<string, Party>();
  #last: Stay | undefined;

  /** Every stay must be within the scope, and have its readings, exchange rates and flat rate. */
  constructor(
    private readonly hotel: StoredHotel,
    private readonly scope: Scope,
    longestStay: number,
  ) {
    const nightly = isPricedByItinerary(hotel) ? [] : productsOf(hotel, scope.product);
    const products = scope.flatRate ? [scope.product] : nightly;
    const groups = new Map<string, EntriesOnStay>();
    this.#candidates = products.map((product) => {
      const make = () => new EntriesOnStay(hotel, product, scope.guests.readings);
      const entries = ensure(groups, keyOfEntries(hotel, product), make);
      return new Candidate(hotel, product, entries, scope, longestStay);
    });
    this.#entries = [...groups.values()];
  }

  /**
   * Has the first quote of `quoteHotel`, and the first of each currency. It is quickest if the
   * stays come in order of check-in date and then of length.
   */
  quotesOf(stay: Stay): Quotes {
    const { hotel, scope } = this;
    if (this.#candidates.length === 0) return quoteHotel(hotel, scope.product, stay);
    const { priced, refused, unknown } = this.#estimateAll(stay);
    const quotes: Quote[] = [];
    const addEachThatMayWin = (candidates: Candidate[]) => {
      let left = candidates.sort(
        (a, b) => a.least - b.least || compareProducts(a.product, b.product),
      );
      while (left[0]) {
        const quote = left[0].quote(stay);
        const place = placeOf(quote);
        quotes.push(quote);
        left = left.filter((it, index) => index > 0 && !it.losesTo(quote, place));
      }
    };
    addEachThatMayWin(priced);
    addUnlessBeaten(quotes, hotel, unknown, stay);
    if (!quotes.some(({ available }) => available)) addEachThatMayWin(refused);
    return inOrder(quotes, hotel, scope.product, stay);
  }

  #estimateAll(stay: Stay) {
    const { adults, childAges } = stay;
    const party = ensure(this.#parties, `${adults} ${childAges}`, () => ({ adults, childAges }));
    const last = this.#last;
    const known = last && last.nights <= stay.nights && startAlike(last, stay) ? last.nights : 0;
    this.#last = stay;
    for (const entries of this.#entries) entries.moveTo(stay, known);
    for (const candidate of this.#candidates) candidate.moveTo(stay, party, known);

    const priced: Candidate[] = [];
    const refused: Candidate[] = [];
    const unknown: Product[] = [];
    const limits = new Map<string, number>();
    // The lowest rate often wins, and then its total cuts the other estimates short.
    for (const candidate of this.#candidates.toSorted((a, b) => a.rated.amount - b.rated.amount)) {
      const { currency } = candidate.rated;
      const limit = limits.get(currency) ?? Infinity;
      if (!candidate.estimate(stay, party, limit)) unknown.push(candidate.product);
      else if (candidate.isRefused) refused.push(candidate);
      else {
        priced.push(candidate);
        if (candidate.above < limit) limits.set(currency, candidate.above);
      }
    }
    return { priced, refused, unknown };
  }
}

/** What quotes are sorted by: the total in minor units, or the number of reasons. */
function placeOf(quote: Quote): number {
  if (!quote.available) return quote.reasons.length;
  return quote.total.times(10 ** minorUnitPlaces(quote.currency)).toNumber();
}

/** One room and plan, with the estimate of the stay that was asked for last. */
class Candidate {
  isRefused = false;
  /** `placeOf` its quote is not below this. */
  least = 0;
  /** Its total is expected to be below this, so a room that costs this much is of no interest. */
  above = 0;
  /** The nights before modifications and promotions. */
  rated!: RatedNights;
  readonly #calendar: ProductCalendar;
  readonly #estimate: Estimate;

  constructor(
    private readonly hotel: StoredHotel,
    readonly product: Product,
    private readonly entries: EntriesOnStay,
    scope: Scope,
    longestStay: number,
  ) {
    const { guests } = scope;
    this.#calendar = new ProductCalendar(hotel, product, scope, longestStay);
    // Rounding by line changes no choice, and `least` allows for it.
    const readings = { ...guests.readings, rounding: "total" } as const;
    this.#estimate = new Estimate({ ...guests, readings }, { longestStay, isStrict: true });
  }

  /** @param known how many nights the last stay had, or 0 if this one does not continue it */
  moveTo({ checkin, nights }: Stay, party: Party, known: number): void {
    if (known === 0) this.#estimate.start(this.#calendar, checkin);
    for (let night = known; night < nights; night++) this.#estimate.addNight();
    this.rated = this.#calendar.nightsOf(party, checkin, nights);
  }

  /** Returns false if the estimate tells nothing. It may stop once `least` reaches the limit. */
  estimate(stay: Stay, party: Party, limit: number): boolean {
    const estimate = this.#estimate;
    const lost = mostLostByRounding(stay, this.entries.count);
    const isKnown = estimate.price(party, this.entries.offered, true, limit + lost);
    const refusals =
      estimate.refusals |
      refusalsBy(this.#calendar.offsetsOf(stay.checkin), stay) |
      (stay.checkin < dayOf(stay.booked) ? REFUSED["checkin-in-past"] : 0);
    this.isRefused = refusals !== 0;
    this.least = this.isRefused
      ? Math.max(1, countBits(refusals & ~UNSURE_REFUSALS))
      : estimate.leastTotal - lost;
    this.above = estimate.total + lost + 2;
    return isKnown;
  }

  /** Whether its quote is certain to come after another one, which has this place. */
  losesTo(other: Quote, place: number): boolean {
    const isComparable = other.available
      ? other.currency === this.#estimate.currency
      : this.isRefused;
    return isComparable && (this.least - place || compareProducts(this.product, other.product)) > 0;
  }

  quote(stay: Stay): Quote {
    const find: StackFinder = (search) => bestStackOf(this.#estimate.shortlist, search);
    return quoteStayWith(find, this.hotel, this.product, stay);
  }
}

/** Whether two stays have the same check-in date, user and booking time. */
function startAlike(a: Stay, b: Stay): boolean {
  return (
    a.checkin === b.checkin &&
    a.booked === b.booked &&
    a.device === b.device &&
    a.country === b.country
  );
}

function countBits(bits: number): number {
  return bits === 0 ? 0 : 1 + countBits(bits & (bits - 1));
}
