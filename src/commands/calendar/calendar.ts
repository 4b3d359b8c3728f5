/** The cheapest offer for each check-in date, length of stay and party. */

import type { Note } from "../../hotel/pricing/explain/notes.js";
import { promotionIdsOf, type Quote } from "../../hotel/pricing/offers.js";
import { productsOf } from "../../hotel/pricing/products.js";
import type { ReasonName } from "../../hotel/pricing/reasons.js";
import { CheapestSearch } from "../../hotel/pricing/search/cheapest.js";
import { ORDINARY_USER, type Stay } from "../../hotel/pricing/stay.js";
import type { Device } from "../../hotel/state/model.js";
import type { StoredHotel } from "../../hotel/state/stored-hotel.js";
import { maxOf, plainData, sumOf, tally } from "../../values/collections.js";
import { type Day, formatDay, parseDay } from "../../values/dates/days.js";
import { dayOf, formatWallClock } from "../../values/dates/times.js";
import { formatMoney } from "../../values/money.js";
import { compareText, list } from "../../values/text/words.js";
import { type Completeness, HotelStore } from "../shared/prices/hotel-store.js";
import { resolveGuests } from "../shared/prices/stay-request.js";
import { runAtOnce, type Steps } from "../shared/prices/steps.js";
import {
  coverageOf,
  expectWithinLimit,
  NoteSampler,
  type ProgressOptions,
  resolveSweep,
  type Sweep,
  type SweepRequest,
  withGivenRate,
} from "../shared/prices/sweep.js";
import { tieNoteFinder } from "../shared/prices/tie-notes.js";
import { bookedAsOf, type TimeOptions } from "../shared/reading/as-of.js";
import { type FeedInputs, openProject, type ReadOptions } from "../shared/reading/project.js";
import { feedSetNotes, type Offer, offerWithAlternatives } from "../simulate/simulation.js";
import { nothingBookableNotes } from "./nothing-bookable.js";

export type CalendarRequest = SweepRequest & TimeOptions;

/** The first offer that `simulate` gives for the same stay. */
export interface CalendarStay {
  readonly checkin: string;
  readonly nights: number;
  readonly adults: number;
  readonly available: boolean;
  readonly room: string | null;
  readonly plan: string | null;
  readonly currency?: string;
  readonly total?: string;
  readonly promotions: readonly string[];
  readonly reasons: readonly ReasonName[];
}

export interface Calendar extends Completeness {
  readonly version: 1;
  readonly hotel: string;
  readonly from: string;
  readonly to: string;
  readonly nights: readonly number[];
  readonly adults: readonly number[];
  readonly childAges: readonly number[];
  readonly device: Device;
  readonly country?: string;
  readonly booked: string;
  /** By check-in date, then nights, then adults. */
  readonly stays: readonly CalendarStay[];
  /** How many unbookable stays have each reason, most common first. */
  readonly reasons: readonly { readonly reason: ReasonName; readonly stays: number }[];
  /** Every stored promotion, with the number of stays whose cheapest offer uses it. */
  readonly promotions: readonly { readonly id: string; readonly stays: number }[];
  readonly notes: readonly Note[];
}

export interface CalendarRun {
  readonly result: Calendar;
  /** Prices a row again to get its full offer, which would take too much memory to keep. */
  explain(row: CalendarStay): { offer: Offer; command: string };
}

const DEFAULT_DAYS = 365;

function rowOf(checkin: string, { nights, adults }: Stay, quote: Quote): CalendarStay {
  const { room = null, plan = null } = quote.product;
  const { available } = quote;
  if (!available) {
    const reasons = quote.reasons.map((it) => it.reason);
    return { checkin, nights, adults, available, room, plan, promotions: [], reasons };
  }
  const { currency } = quote;
  const total = formatMoney(quote.total, currency);
  const promotions = promotionIdsOf(quote);
  return {
    checkin,
    nights,
    adults,
    available,
    room,
    plan,
    currency,
    total,
    promotions,
    reasons: [],
  };
}

/** Checks the request, works out which stays to price, and takes all that it needs from the store. */
function planCalendar(store: HotelStore, request: CalendarRequest) {
  const sweep = resolveSweep(request);
  const { nights: lengths = [1], adults: parties = [ORDINARY_USER.adults], rate, currency } = sweep;
  const { project } = store;
  const guests = resolveGuests(
    bookedAsOf({ ...request, adults: undefined }, project.asOf),
    project,
  );
  const hotel = store.hotel(request.hotel);
  const product = { room: request.room, plan: request.plan };
  store.expectProduct(hotel, product, rate !== undefined);

  const { from, to } = datesOf(sweep, hotel, dayOf(guests.booked));
  const days = to - from + 1;
  const size = days * lengths.length * parties.length;
  const nightsPerProduct = days * parties.length * sumOf(lengths, (nights) => nights);
  expectWithinLimit(size, "stays");
  expectWithinLimit(nightsPerProduct * productsOf(hotel, product).length, "nightsPriced");
  const stayOf = (checkin: Day, nights: number, adults: number) =>
    withGivenRate({ ...guests, checkin, nights, adults }, rate, currency);
  const flatRate = rate === undefined ? undefined : { amount: rate, currency };
  const known = {
    cheapest: new CheapestSearch(hotel, { from, to, product, guests, flatRate }, maxOf(lengths)),
    later: store.laterMessageNotes(hotel.id),
    tieNoteFor: tieNoteFinder(store, hotel),
    completeness: store.completenessOf([hotel.id]),
    feedSetNotes: [...feedSetNotes(store, hotel, rate !== undefined)],
  };
  return { hotel, ...known, product, guests, from, to, lengths, parties, size, stayOf };
}

function* priceStays(plan: ReturnType<typeof planCalendar>, { onProgress }: ProgressOptions) {
  const stays: CalendarStay[] = [];
  const currencies = new Set<string>();
  const sampler = new NoteSampler(plan.hotel);
  let tieNote: Note | undefined;
  for (let checkin = plan.from; checkin <= plan.to; checkin++) {
    const date = formatDay(checkin);
    for (const nights of plan.lengths) {
      for (const adults of plan.parties) {
        const stay = plan.stayOf(checkin, nights, adults);
        const quotes = plan.cheapest.quotesOf(stay);
        for (const quote of quotes) if (quote.available) currencies.add(quote.currency);
        stays.push(rowOf(date, stay, quotes[0]));
        sampler.add(quotes[0], stay);
        plan.later.add(quotes[0], stay);
        tieNote ??= plan.tieNoteFor(plan.product, stay);
        yield;
      }
    }
    onProgress?.(stays.length, plan.size);
  }
  const quoteNotes = [...plan.later.notes, ...(tieNote ? [tieNote] : []), ...sampler.notes];
  return { stays, currencies: [...currencies], quoteNotes };
}

function countReasons(stays: readonly CalendarStay[]): Calendar["reasons"] {
  const counts = [...tally(stays.flatMap(({ reasons }) => reasons))];
  return counts.map(([reason, stays]) => ({ reason, stays })).sort((a, b) => b.stays - a.stays);
}

function countWins(stays: readonly CalendarStay[], hotel: StoredHotel): Calendar["promotions"] {
  const wins = tally(stays.flatMap(({ promotions }) => promotions));
  const all = [...hotel.promotions.keys()].map((id) => ({ id, stays: wins.get(id) ?? 0 }));
  return all.sort((a, b) => b.stays - a.stays || compareText(a.id, b.id));
}

export function calendarIn(store: HotelStore, request: CalendarRequest): CalendarRun {
  return runAtOnce(calendarSteps(store, request));
}

/** The result is that of the state at the first step, whatever is stored between the steps. */
export function* calendarSteps(store: HotelStore, request: CalendarRequest): Steps<CalendarRun> {
  const plan = planCalendar(store, request);
  const { hotel, product, guests, from } = plan;
  const { stays, currencies, quoteNotes } = yield* priceStays(plan, request);
  const stayOf = ({ checkin, nights, adults }: CalendarStay) =>
    plan.stayOf(parseDay(checkin) ?? from, nights, adults);
  const result: Calendar = {
    version: 1,
    hotel: hotel.id,
    from: formatDay(from),
    to: formatDay(plan.to),
    nights: plan.lengths,
    adults: plan.parties,
    childAges: guests.childAges,
    device: guests.device,
    country: guests.country,
    booked: formatWallClock(guests.booked),
    ...plan.completeness,
    stays,
    reasons: countReasons(stays),
    promotions: countWins(stays, hotel),
    notes: [
      ...sweepNotes(from, dayOf(guests.booked), currencies),
      ...plan.feedSetNotes,
      ...quoteNotes,
      ...nothingBookableNotes({ hotel, product, rows: stays, stayOf }),
    ],
  };
  function explain(row: CalendarStay) {
    const stay = stayOf(row);
    const [quote] = plan.cheapest.quotesOf(stay);
    const offer = offerWithAlternatives(quote, stay, hotel, store);
    return { offer, command: store.commandFor(hotel.id, stay, product, request.zone) };
  }
  return { result, explain };
}

function* sweepNotes(from: Day, today: Day, currencies: readonly string[]): Iterable<Note> {
  if (from < today) {
    const message =
      `No check-in before the booking date, ${formatDay(today)}, can be booked. ` +
      `To see those prices, add --booked ${formatDay(from)}.`;
    yield { note: "checkin-in-past", message };
  }
  if (currencies.length > 1) {
    const message =
      `The offers are in ${list(currencies.toSorted(compareText))}, which are not compared. ` +
      "Each stay shows its cheapest offer in the first of these currencies that it is sold in.";
    yield { note: "mixed-currencies", message };
  }
}

function datesOf(given: Sweep, hotel: StoredHotel, today: Day) {
  if (given.from !== undefined && given.to !== undefined) return { from: given.from, to: given.to };
  const { first = today, last = Infinity } = coverageOf([hotel]) ?? {};
  const from =
    given.from ?? Math.min(last < today ? first : Math.max(first, today), given.to ?? Infinity);
  return { from, to: given.to ?? Math.max(from, Math.min(last, from + DEFAULT_DAYS - 1)) };
}

export async function runCalendar(inputs: FeedInputs, request: CalendarRequest & ReadOptions) {
  // Check the request first, so that a mistake is reported before large files are read.
  resolveSweep(request);
  const store = await HotelStore.open(
    await openProject(inputs, request, request.asOf),
    request.hotel,
  );
  return calendarIn(store, request);
}

/** Prices every check-in date of a range. */
export async function calendar(
  inputs: FeedInputs,
  request: CalendarRequest & ReadOptions = {},
): Promise<Calendar> {
  return plainData((await runCalendar(inputs, request)).result);
}
