/**
 * The search for stays that tell something: a change between two versions of a hotel, or a discount
 * that is too deep. It visits every check-in date and length that its caller has an interest in,
 * because each has its own rates. Parties, users and booking times are visited once for each class
 * within which nothing can differ.
 */

import { distinct, distinctBy, isDefined } from "../../../values/collections.js";
import type { Day } from "../../../values/dates/days.js";
import type { Product } from "../../state/model.js";
import type { StoredHotel } from "../../state/stored-hotel.js";
import { isPricedByItinerary, type Quote } from "../offers.js";
import { productsOf } from "../products.js";
import { quoteStay } from "../quote.js";
import { type Stay, standInFor } from "../stay.js";
import { type Audience, Audiences } from "./audiences.js";
import { Estimate } from "./estimate/estimate.js";
import { ItineraryStays, keyOfProduct, quotesByProduct } from "./itineraries.js";
import { Parties, type PartyClass } from "./parties.js";
import { ProductCalendar } from "./product-calendar.js";
import { EVERY_LENGTH, type Scope } from "./scope.js";
import {
  allOf,
  type EntryLists,
  filtered,
  isEntryFor,
  type Tracked,
  trackEntries,
} from "./tracked-entries.js";

/** One stay in one room under one plan. It stands for its classes of party, user and time. */
export interface Found {
  readonly product: Product;
  readonly checkin: Day;
  readonly nights: number;
  readonly party: PartyClass;
  readonly audience: Audience;
  /** One for each version. Set if the search has made them already. */
  readonly quotes?: readonly Quote[];
}

/** The stays of one room and plan that the caller has an interest in. */
export interface ProductFocus {
  /** In order. */
  readonly lengths: readonly number[];
  mayStartOn(checkin: Day): boolean;
  includes(checkin: Day, nights: number, audience: Audience): boolean;
}

export interface Focus {
  /** Undefined if no stay of the room and plan is of interest. */
  forProduct(product: Product): ProductFocus | undefined;
  includesItinerary(checkin: Day, nights: number): boolean;
  /** Without this, an estimate says only whether the stay can be booked. */
  readonly needsTotals: boolean;
}

/** A visitor can skip the other guests of the same nights, or end the search. */
export type Visitor = (
  found: Found,
  estimates: readonly Estimate[],
) => "next-stay" | "stop" | undefined;

/** The work is counted in nights, for each estimate and for each promotion that it applies. */
const WORK_OF_STAY = 10;
const WORK_OF_QUOTED_NIGHT = 500;
/** It is small, because the first steps run many times slower, before V8 has optimised the code. */
const WORK_OF_STEP = 10_000;
/** When the budget is spent, only these lengths and the first parties are still visited. */
const COMMON_LENGTHS = [1, 2, 3, 7];
const COMMON_PARTIES = 2;

export class StaySearch {
  /** The share of the rooms, plans and dates that the current run has passed. */
  progress = 0;
  readonly products: readonly Product[];
  readonly #entries: EntryLists[];
  readonly #audiences: Audiences;
  readonly #parties: Parties;
  readonly #estimates: Estimate[];
  readonly #itineraries: ItineraryStays;
  #work = 0;
  #nextPause = WORK_OF_STEP;
  #hasSkipped = false;

  /** @param hotels one or more versions of a hotel */
  constructor(
    private readonly hotels: readonly StoredHotel[],
    private readonly scope: Scope,
    /** Shared by all runs. At one and a half times this work, the search ends. */
    private readonly budget: number,
  ) {
    this.#entries = trackEntries(hotels, scope.guests.readings);
    this.#audiences = new Audiences(hotels, scope);
    this.#parties = new Parties(hotels, scope);
    this.#estimates = hotels.map(() => new Estimate(scope.guests));
    this.#itineraries = new ItineraryStays(hotels, scope, this.#parties, this.#audiences);
    this.products = nightlyProductsOf(hotels, scope);
  }

  /** Whether stays of interest were left out, because there were too many. */
  get isCutShort(): boolean {
    return this.#hasSkipped || this.#audiences.isCutShort;
  }

  stayOf({ checkin, nights, party, audience: { user, booking } }: Omit<Found, "product">): Stay {
    const { guests, flatRate } = this.scope;
    const { weight: _, ...viewer } = user;
    const { adults, childAges } = party;
    const { booked, bookedAt } = booking;
    const stay = { ...guests, ...viewer, adults, childAges, booked, bookedAt, checkin, nights };
    if (!flatRate) return stay;
    return {
      ...stay,
      standInRates: standInFor(stay, [flatRate.amount], undefined, flatRate.currency),
    };
  }

  /** One for each version. */
  quotesOf(found: Found): readonly Quote[] {
    if (found.quotes) return found.quotes;
    const stay = this.stayOf(found);
    this.#work += WORK_OF_QUOTED_NIGHT * (found.nights + 2) * this.hotels.length;
    return this.hotels.map((hotel) => quoteStay(hotel, found.product, stay));
  }

  /** Makes the totals exact in the estimates of the stay that is being visited. */
  roundExactly(found: Found): void {
    for (const [version, hotel] of this.hotels.entries()) {
      this.#estimates[version]?.roundBy(() => {
        this.#work += WORK_OF_QUOTED_NIGHT * (found.nights + 2);
        return quoteStay(hotel, found.product, this.stayOf(found));
      });
    }
  }

  /** Pauses every few milliseconds of work, so that the caller can do something else. */
  *run(focus: Focus, visit: Visitor): Generator<void> {
    const { from, to } = this.scope;
    for (const [index, product] of this.products.entries()) {
      const own = focus.forProduct(product);
      if (!own) continue;
      const visitDay = this.#walkerOf(product, own, focus.needsTotals, visit);
      for (let checkin = from; checkin <= to; checkin++) {
        if (!own.mayStartOn(checkin)) continue;
        if (this.#isExhausted() || visitDay(checkin) === "stop") return;
        this.progress = (index + (checkin - from + 1) / (to - from + 1)) / this.products.length;
        if (this.#isPauseDue()) yield;
      }
    }
    for (const { checkin, nights } of this.#itineraries.all) {
      if (!focus.includesItinerary(checkin, nights)) continue;
      if (this.#isExhausted() || this.#visitItinerary(checkin, nights, visit) === "stop") return;
      if (this.#isPauseDue()) yield;
    }
  }

  #isExhausted(): boolean {
    const isExhausted = this.#work > 1.5 * this.budget;
    this.#hasSkipped ||= isExhausted;
    return isExhausted;
  }

  #isPauseDue(): boolean {
    if (this.#work < this.#nextPause) return false;
    this.#nextPause = this.#work + WORK_OF_STEP;
    return true;
  }

  /** Returns the function that visits the stays of one check-in date, one night longer each time. */
  #walkerOf(product: Product, focus: ProductFocus, needsTotals: boolean, visit: Visitor) {
    const estimates = this.#estimates;
    const longest = focus.lengths.at(-1) ?? 0;
    const calendars = this.hotels.map(
      (it) => new ProductCalendar(it, product, this.scope, longest),
    );
    const parties = this.#parties.forProduct(calendars.map(({ terms }) => terms));
    const lists = this.#entries.map((it) =>
      filtered(it, ({ entry }) => isEntryFor(entry, product)),
    );
    const tracked = lists.map(allOf);
    const { dependOnLength } = this.#audiences;

    const visitGuests = (checkin: Day, nights: number, audiences: readonly Audience[]) => {
      const isSparing = this.#work > this.budget;
      // Nights that no version sells are visited once, so that the caller can learn why.
      const isOffSale = estimates.every((estimate) => estimate.isOffSale);
      for (const audience of audiences) {
        if (!focus.includes(checkin, nights, audience)) continue;
        const count = !isSparing
          ? parties.length
          : COMMON_LENGTHS.includes(nights)
            ? COMMON_PARTIES
            : 0;
        if (count < parties.length) this.#hasSkipped = true;
        for (let index = 0; index < count && index < parties.length; index++) {
          const found = { product, checkin, nights, party: parties[index] as PartyClass, audience };
          const next = visit(this.#estimate(found, needsTotals), estimates);
          if (next || isOffSale) return next;
        }
      }
      return undefined;
    };

    return (checkin: Day): "stop" | undefined => {
      const offsets = calendars.map((calendar) => calendar.offsetsOf(checkin));
      calendars.forEach((calendar, version) => {
        estimates[version]?.start(calendar, checkin);
        for (const entry of tracked[version] ?? []) entry.start(checkin);
      });
      let audiences: readonly Audience[] | undefined;
      for (let nights = 1, next = 0; nights <= longest; nights++) {
        for (let version = 0; version < estimates.length; version++) {
          const { roomsLeft } = (estimates[version] as Estimate).addNight();
          const entries = tracked[version] as Tracked[];
          for (const entry of entries)
            if (entry.addNight(checkin + nights - 1, nights - 1, roomsLeft)) audiences = undefined;
          this.#work += 1 + entries.length;
        }
        if (focus.lengths[next] !== nights) continue;
        next++;
        if (this.#itineraries.has(checkin, nights)) continue;
        if (!audiences || dependOnLength) {
          const live = tracked.flatMap((entries) => entries.filter(({ isLive }) => isLive));
          audiences = this.#audiences.of(
            checkin,
            dependOnLength ? nights : undefined,
            lists,
            live,
            offsets,
          );
        }
        this.#work += audiences.length;
        if (visitGuests(checkin, nights, audiences) === "stop") return "stop";
      }
      return undefined;
    };
  }

  #estimate(found: Found, needsTotals: boolean): Found {
    const { party, audience, nights } = found;
    let isKnown = true;
    for (let version = 0; version < this.#estimates.length; version++) {
      const estimate = this.#estimates[version] as Estimate;
      const before = estimate.promotionsTried;
      const offered = audience.offered[version] as Audience["offered"][number];
      if (!estimate.price(party, offered, needsTotals)) isKnown = false;
      this.#work += WORK_OF_STAY + nights * (1 + estimate.promotionsTried - before);
    }
    return isKnown ? found : this.#withQuotes(found, this.quotesOf(found));
  }

  #withQuotes(found: Found, quotes: readonly Quote[]): Found {
    for (const [version, quote] of quotes.entries()) this.#estimates[version]?.copy(quote);
    return { ...found, quotes };
  }

  #visitItinerary(checkin: Day, nights: number, visit: Visitor): "stop" | undefined {
    for (const guests of this.#itineraries.guestsFor(checkin, nights)) {
      const stay = { ...guests, checkin, nights };
      for (const { product, quotes } of quotesByProduct(
        this.hotels,
        this.scope.product,
        this.stayOf(stay),
      )) {
        this.#work += WORK_OF_QUOTED_NIGHT * this.hotels.length;
        if (visit(this.#withQuotes({ ...stay, product }, quotes), this.#estimates) === "stop")
          return "stop";
      }
    }
    return undefined;
  }
}

/** A focus on every stay of these lengths. */
export function everyStay(lengths: readonly number[] = EVERY_LENGTH): ProductFocus {
  return { lengths, mayStartOn: () => true, includes: () => true };
}

function nightlyProductsOf(
  hotels: readonly StoredHotel[],
  { product, flatRate }: Scope,
): Product[] {
  const sold = hotels
    .filter((it) => flatRate || !isPricedByItinerary(it))
    .flatMap((it) => productsOf(it, product));
  if (!flatRate) return distinctBy(sold, keyOfProduct);
  // A flat rate has no rooms or plans of its own, so those that the conditions name are added.
  const conditions = hotels.flatMap((hotel) => hotel.conditions);
  const named = (list: "rooms" | "plans", given: string | undefined) => {
    if (isDefined(given)) return [given];
    const ids = distinct(conditions.flatMap((it) => it[list] ?? []));
    return distinctBy([undefined, ...ids], (id) =>
      conditions.map((it) => it[list]?.some((other) => other === id) ?? "").join(),
    );
  };
  const crossed = named("rooms", product.room).flatMap((room) =>
    named("plans", product.plan).map((plan) => ({ room, plan })),
  );
  return distinctBy([...crossed, ...sold], keyOfProduct);
}
