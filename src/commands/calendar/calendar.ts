/** The cheapest offer for each check-in date, length of stay and party. */

import type { Note } from "../../hotel/pricing/explain/notes.js";
import { cheapestQuotes, promotionIdsOf, type Quote } from "../../hotel/pricing/offers.js";
import { productsOf } from "../../hotel/pricing/products.js";
import type { ReasonName } from "../../hotel/pricing/reasons.js";
import { ORDINARY_USER, type Stay } from "../../hotel/pricing/stay.js";
import type { Device } from "../../hotel/state/model.js";
import type { StoredHotel } from "../../hotel/state/stored-hotel.js";
import { plainData, tally } from "../../values/collections.js";
import { type Day, formatDay, parseDay } from "../../values/dates/days.js";
import { dayOf, formatWallClock } from "../../values/dates/times.js";
import { formatMoney } from "../../values/money.js";
import { compareText, list } from "../../values/text/words.js";
import { flagsOf } from "../shared/prices/flags.js";
import { type Completeness, HotelStore } from "../shared/prices/hotel-store.js";
import { resolveGuests } from "../shared/prices/stay-request.js";
import {
  coverageOf,
  expectWithinLimit,
  NoteSampler,
  resolveSweep,
  type SweepRequest,
  withStandIn,
} from "../shared/prices/sweep.js";
import { type FeedInputs, openProject, type ReadOptions } from "../shared/reading/project.js";
import { feedSetNotes, type Offer, offerOf } from "../simulate/simulation.js";

export type CalendarRequest = SweepRequest;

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
  /** How many unbookable stays have each reason, commonest first. */
  readonly reasons: readonly { readonly reason: ReasonName; readonly stays: number }[];
  /** Every stored promotion, with how many stays' cheapest offers have it. */
  readonly promotions: readonly { readonly id: string; readonly stays: number }[];
  readonly notes: readonly Note[];
}

export interface CalendarRun {
  readonly result: Calendar;
  /** The whole offer behind a row, which is worked out again when it is to be shown. */
  explain(row: CalendarStay): { offer: Offer; command: string };
}

const DEFAULT_DAYS = 365;

function rowOf({ checkin, nights, adults }: Stay, quote: Quote): CalendarStay {
  const { room = null, plan = null } = quote.product;
  const stay = {
    checkin: formatDay(checkin),
    nights,
    adults,
    available: quote.available,
    room,
    plan,
  };
  if (!quote.available)
    return { ...stay, promotions: [], reasons: quote.reasons.map(({ reason }) => reason) };
  const { currency, total } = quote;
  return {
    ...stay,
    currency,
    total: formatMoney(total, currency),
    promotions: promotionIdsOf(quote),
    reasons: [],
  };
}

export function calendarIn(store: HotelStore, request: CalendarRequest): CalendarRun {
  const sweep = resolveSweep(request);
  const { nights: lengths = [1], adults: parties = [ORDINARY_USER.adults], rate, currency } = sweep;
  const guests = resolveGuests({ ...request, adults: undefined }, store.project.zone);
  const hotel = store.hotel(request.hotel);
  const product = { room: request.room, plan: request.plan };
  store.expectProduct(hotel, product, rate !== undefined);

  const { from, to } = datesOf(sweep, hotel, dayOf(guests.booked));
  const size = (to - from + 1) * lengths.length * parties.length;
  const averageLength = lengths.reduce((sum, length) => sum + length, 0) / lengths.length;
  expectWithinLimit(size, "stays");
  expectWithinLimit(
    Math.round(size * averageLength) * productsOf(hotel, product).length,
    "nightsPriced",
  );

  const currencies = new Set<string>();
  const cheapest = (checkin: number, nights: number, adults: number) => {
    const stay = withStandIn({ ...guests, checkin, nights, adults }, rate, currency);
    const quotes = cheapestQuotes(hotel, product, stay);
    for (const quote of quotes) if (quote.available) currencies.add(quote.currency);
    return { stay, quote: quotes[0] };
  };
  const stays: CalendarStay[] = [];
  const sampler = new NoteSampler(hotel);
  for (let checkin = from; checkin <= to; checkin++) {
    for (const nights of lengths) {
      for (const adults of parties) {
        const { stay, quote } = cheapest(checkin, nights, adults);
        stays.push(rowOf(stay, quote));
        if (quote.available) sampler.add(quote);
      }
    }
    request.onProgress?.(stays.length, size);
  }

  const wins = tally(stays.flatMap(({ promotions }) => promotions));
  const reasons = [...tally(stays.flatMap((stay) => stay.reasons))].map(([reason, count]) => ({
    reason,
    stays: count,
  }));
  const promotions = [...hotel.promotions.keys()]
    .sort(compareText)
    .map((id) => ({ id, stays: wins.get(id) ?? 0 }));
  const result: Calendar = {
    version: 1,
    hotel: hotel.id,
    from: formatDay(from),
    to: formatDay(to),
    nights: lengths,
    adults: parties,
    childAges: guests.childAges,
    device: guests.device,
    country: guests.country,
    booked: formatWallClock(guests.booked),
    ...store.completenessOf([hotel.id]),
    stays,
    reasons: reasons.sort((a, b) => b.stays - a.stays),
    promotions: promotions.sort((a, b) => b.stays - a.stays),
    notes: [
      ...sweepNotes(from, dayOf(guests.booked), [...currencies]),
      ...feedSetNotes(store, hotel, rate !== undefined),
      ...sampler.notes,
    ],
  };
  function explain(row: CalendarStay) {
    const { stay, quote } = cheapest(parseDay(row.checkin) ?? from, row.nights, row.adults);
    const command = store.project.simulateCommand({
      hotel: hotel.id,
      ...flagsOf(stay, product),
      zone: request.zone,
    });
    return { offer: offerOf(quote, hotel, store), command };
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
      "Each stay has its cheapest offer in the first of them that it is sold in.";
    yield { note: "mixed-currencies", message };
  }
}

function datesOf(given: { from?: number; to?: number }, hotel: StoredHotel, today: number) {
  const covered =
    given.from === undefined || given.to === undefined ? coverageOf([hotel]) : undefined;
  const { first = today, last = Infinity } = covered ?? {};
  const from =
    given.from ?? Math.min(last < today ? first : Math.max(first, today), given.to ?? Infinity);
  return { from, to: given.to ?? Math.max(from, Math.min(last, from + DEFAULT_DAYS - 1)) };
}

export async function runCalendar(
  inputs: FeedInputs,
  request: CalendarRequest & ReadOptions,
): Promise<CalendarRun> {
  // A bad request should not have to wait for large files.
  resolveSweep(request);
  return calendarIn(
    await HotelStore.open(await openProject(inputs, request), request.hotel),
    request,
  );
}

/** Prices every check-in date of a range. */
export async function calendar(
  inputs: FeedInputs,
  request: CalendarRequest & ReadOptions = {},
): Promise<Calendar> {
  return plainData((await runCalendar(inputs, request)).result);
}
