/** Decides the dates, the booking time and the rates with which one hotel is compared. */

import {
  currencyOfCharges,
  lastDayToTry,
  MAX_DAYS,
  type Scope,
} from "../../../hotel/pricing/search/scope.js";
import type { Conditions } from "../../../hotel/state/model.js";
import { isDefined } from "../../../values/collections.js";
import { formatDay } from "../../../values/dates/days.js";
import { dayOf } from "../../../values/dates/times.js";
import { momentAt, wallClockAt } from "../../../values/dates/zones.js";
import type { HotelStore } from "../../shared/prices/hotel-store.js";
import { resolveGuests } from "../../shared/prices/stay-request.js";
import { coverageOf, type Sweep, type SweepRequest } from "../../shared/prices/sweep.js";
import type { Versions } from "./edits.js";

/** The feeds before and after the change. */
export type Stores = readonly [HotelStore, HotelStore];

export interface DiffPlan extends Scope {
  /** The feeds have prices after the last check-in, which the caller did not choose. */
  readonly endsEarly: boolean;
}

const DEFAULT_RATE = "100";

/** @param changed the conditions of the entries that differ */
export function planDiff(
  stores: Stores,
  id: string,
  changed: readonly Conditions[],
  request: SweepRequest,
  sweep: Sweep,
): DiffPlan {
  const versions = [stores[0].stored(id), stores[1].stored(id)] as const;
  const covered = coverageOf(versions);
  const { project } = stores[1];
  const booked = request.booked ?? defaultBookingOf(stores, id, covered);
  const guests = resolveGuests({ ...request, adults: undefined, booked }, project);
  const today = dayOf(guests.booked);
  const from = Math.max(
    today,
    sweep.from ?? Math.min(covered?.first ?? today, sweep.to ?? Infinity),
  );
  const last = covered && sweep.rate === undefined ? covered.last : lastDayToTry(changed, from);
  const to = sweep.to ?? Math.max(from, Math.min(last, from + MAX_DAYS - 1));
  const zone = request.zone ?? project.zone;
  const { device, language, signedIn, userList: userLists, member: memberships } = request;
  return {
    from,
    to,
    endsEarly: sweep.to === undefined && last > to,
    product: { room: request.room, plan: request.plan },
    guests,
    nights: sweep.nights,
    adults: sweep.adults,
    childAges: request.childAges,
    user: { device, country: guests.country, language, signedIn, userLists, memberships },
    isBookingFixed: request.booked !== undefined,
    flatRate:
      sweep.rate === undefined && covered ? undefined : flatRateOf(versions, request, sweep),
    zone:
      zone === undefined
        ? undefined
        : {
            momentAt: (clock) => momentAt(clock, zone),
            clockAt: (moment) => wallClockAt(moment, zone),
          },
  };
}

/** The day of the latest message, so that the result does not depend on today's date. */
function defaultBookingOf(stores: Stores, id: string, covered: ReturnType<typeof coverageOf>) {
  const latest = stores
    .flatMap(({ loaded: { feedSet } }) => feedSet.hotel(id).messages.map((it) => feedSet.today(it)))
    .filter(isDefined)
    .reduce((a, b) => Math.max(a, b), -Infinity);
  const day =
    Number.isFinite(latest) && latest <= (covered?.last ?? latest) ? latest : covered?.first;
  return day === undefined ? undefined : formatDay(day);
}

/** The rate to use for every night, if one was given or the feeds have none. */
function flatRateOf(versions: Versions, request: SweepRequest, sweep: Sweep) {
  const currency = (request.currency ? undefined : currencyOfCharges(versions)) ?? sweep.currency;
  return { amount: sweep.rate ?? DEFAULT_RATE, currency };
}
