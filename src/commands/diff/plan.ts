/** Which stays `diff` prices: usual ones, and those that the hotel's conditions single out. */

import type { Entry, HotelChanges } from "../../hotel/pricing/explain/causes.js";
import { findStay, isFound } from "../../hotel/pricing/find-stay.js";
import { countryBesides, testsOf } from "../../hotel/pricing/rate-rules.js";
import { ORDINARY_USER, type Stay } from "../../hotel/pricing/stay.js";
import {
  type Bounds,
  DEVICES,
  type Lead,
  type Product,
  type Restrictions,
} from "../../hotel/state/model.js";
import type { StoredHotel } from "../../hotel/state/stored-hotel.js";
import { distinct, distinctBy, isDefined } from "../../values/collections.js";
import type { Day } from "../../values/dates/days.js";
import {
  dayOf,
  NOON,
  SECONDS_PER_DAY,
  startOfDay,
  type WallClock,
} from "../../values/dates/times.js";
import { compareText } from "../../values/text/words.js";
import type { Guests } from "../shared/prices/stay-request.js";
import { coverageOf, type resolveSweep, type SweepRequest } from "../shared/prices/sweep.js";
import { edgeBookingDays, edgeLengths, edgeParties } from "./edges.js";

/** Who looks, and when: on a fixed date, or so many days before each check-in. */
export interface Viewer extends Guests {
  readonly daysAhead?: number;
}

export interface DiffPlan {
  readonly from: Day;
  readonly to: Day;
  /** The feeds have prices past `to`. */
  readonly isCutShort: boolean;
  /** The conditions tell more lengths or users apart than are swept. */
  readonly isSampled: boolean;
  readonly lengths: readonly number[];
  readonly viewers: readonly Viewer[];
  /** Where a rate stands in for the feeds' own: that rate, and the rooms and plans to try. */
  readonly standIn?: {
    readonly rate: string;
    readonly currency: string;
    readonly products: readonly Product[];
  };
}

const USUAL_LENGTHS = [1, 2, 3, 7];
const MAX_PARTY_SIZES = 6;
const MAX_CHILD_AGES = 3;
const MAX_DAYS = 1100;
const MAX_LENGTHS = 30;
const MAX_USERS = 24;
const STAND_IN_RATE = "100";

type Versions = readonly [StoredHotel, StoredHotel];

export function planDiff(
  versions: Versions,
  changes: HotelChanges,
  restrictions: readonly Restrictions[],
  request: SweepRequest,
  given: ReturnType<typeof resolveSweep>,
  guests: Guests,
): DiffPlan {
  const covered = coverageOf(versions);
  const today = dayOf(guests.booked);
  const from = Math.max(
    given.from ?? Math.min(covered?.first ?? today, given.to ?? Infinity),
    today,
  );
  const last = covered && given.rate === undefined ? covered.last : from + 364;
  const to = given.to ?? Math.max(from, Math.min(last, from + MAX_DAYS - 1));
  // For each entry that changed, one stay that meets it, so that no sweep passes it by.
  const witnesses = [...changes.entries].flatMap((entry) => witnessOf(entry, today));

  const parties = partiesOf(versions, changes, request, given.adults, guests);
  const [usual = guests] = parties;
  const isBookingFree = request.booked === undefined;
  const special = witnesses.flatMap(({ stay, entry }): Viewer[] => {
    const { bookingDates, bookingWindow = {} } = entry.conditions;
    const viewer = {
      ...usual,
      adults: given.adults ? usual.adults : stay.adults,
      device: request.device ?? stay.device,
      country: guests.country ?? stay.country,
    };
    if (!isBookingFree) return [viewer];
    const later = edgeBookingDays(changes.entries, entry)
      .filter((day) => day > today)
      .map((day) => bookingAt(viewer, startOfDay(day) + NOON));
    if (bookingDates)
      return [dayOf(stay.booked) === today ? viewer : bookingAt(viewer, stay.booked), ...later];
    const ahead = daysWithin(bookingWindow).map((daysAhead) => ({ ...viewer, daysAhead }));
    return [viewer, ...ahead, ...later];
  });
  const users = distinctBy([...special, ...usersOf(versions, request, usual)], keyOf);
  const lengths = lengthsOf(
    versions,
    changes,
    restrictions,
    witnesses.map(({ stay }) => stay.nights),
  );
  const rate = given.rate ?? (covered ? undefined : STAND_IN_RATE);
  const charged = versions
    .flatMap(({ charges }) => charges)
    .findLast(({ type, currency }) => type === "amount" && currency);
  const currency = (request.currency ? undefined : charged?.currency) ?? given.currency;
  const products = distinctBy([{}, ...witnesses.map(({ product }) => product)], (it) =>
    JSON.stringify(it),
  );
  return {
    from,
    to,
    isCutShort: given.to === undefined && last > to,
    isSampled: users.length > MAX_USERS || (!given.nights && lengths.length > MAX_LENGTHS),
    lengths: given.nights ?? lengths.slice(0, MAX_LENGTHS).sort((a, b) => a - b),
    viewers: distinctBy([...parties, ...users.slice(0, MAX_USERS)], keyOf),
    standIn: rate === undefined ? undefined : { rate, currency, products },
  };
}

/** A stay that meets the conditions, of a usual length if one will do. */
function witnessOf(entry: Entry, today: Day) {
  const lengths = [...USUAL_LENGTHS.map((nights) => ({ min: nights, max: nights })), undefined];
  for (const lengthOfStay of lengths) {
    const found = findStay([entry.conditions, { lengthOfStay }], today);
    if (isFound(found)) return [{ entry, ...found }];
  }
  return [];
}

function bookingAt(viewer: Viewer, booked: WallClock): Viewer {
  return { ...viewer, booked, bookedAt: viewer.bookedAt + booked - viewer.booked };
}

/** The fewest and the most days ahead at which a booking at noon is within a window. */
function daysWithin({ min, max }: Bounds<Lead>): number[] {
  const daysOf = ({ unit, length }: Lead) =>
    unit === "days" ? length : Math.max(0, length / SECONDS_PER_DAY - 0.5);
  return [min && Math.ceil(daysOf(min)), max && Math.floor(daysOf(max))].filter(isDefined);
}

function keyOf({ bookedAt, exchangeRates, ...viewer }: Viewer): string {
  const fields = Object.entries(viewer).filter(([, value]) => value !== undefined);
  return JSON.stringify(fields.sort(([a], [b]) => compareText(a, b)));
}

function storedRatesOf(versions: Versions) {
  return versions.flatMap(({ products }) =>
    products.flatMap(({ rates }) => rates.runs(-Infinity).flatMap(({ value }) => value ?? [])),
  );
}

/** The most telling first. */
function lengthsOf(
  versions: Versions,
  changes: HotelChanges,
  restrictions: readonly Restrictions[],
  special: readonly number[],
): number[] {
  const byItinerary = versions.flatMap(({ itineraries }) =>
    itineraries.map(({ nights }) => nights),
  );
  const byLength = storedRatesOf(versions).flatMap(({ amounts }) =>
    amounts.map(({ nights }) => nights),
  );
  const runs = versions.flatMap(({ promotions }) =>
    [...promotions.values()].flatMap((it) =>
      changes.entries.has(it) && it.discount.kind === "free_nights" ? it.discount.stayNights : [],
    ),
  );
  const sent = distinct([...byItinerary, ...byLength.filter(isDefined)]).sort((a, b) => a - b);
  const wanted = [...USUAL_LENGTHS, ...special, ...runs];
  return distinct([...wanted, ...edgeLengths(wanted, changes.entries, restrictions), ...sent]);
}

/**
 * One and two adults, larger parties where they have a price, and a child where children have one.
 */
function partiesOf(
  versions: Versions,
  changes: HotelChanges,
  request: SweepRequest,
  adults: number[] | undefined,
  guests: Guests,
): Viewer[] {
  if (adults) return adults.map((number) => ({ ...guests, adults: number }));
  const rates = storedRatesOf(versions);
  const charges = [
    ...versions.flatMap(({ guestCharges }) => guestCharges),
    ...rates.flatMap(({ additionalGuests }) => additionalGuests),
  ];
  const sizes = new Set([
    ...rates.flatMap(({ amounts }) => amounts.map(({ guests: size }) => size)),
    ...versions.flatMap(({ itineraries }) =>
      itineraries.flatMap(({ prices }) => prices.map(({ occupancy = 2 }) => occupancy)),
    ),
  ]);
  const hasExtraAdults = charges.some(({ adult }) => adult);
  const numbers = distinct([
    2,
    1,
    ...(hasExtraAdults ? [3, Math.max(2, ...sizes) + 1] : []),
    ...sizes,
  ]).slice(0, MAX_PARTY_SIZES);
  numbers.push(...distinct(edgeParties(numbers, changes.entries, versions)));
  const byAge = versions.flatMap(({ charges: taxes }) =>
    taxes.flatMap(({ value }) => (value.by === "age" ? value : [])),
  );
  const brackets = [...charges, ...byAge].flatMap(({ children }) =>
    children.map(({ maxAge }) => maxAge),
  );
  const ages = request.childAges ? [] : distinct(brackets);
  return [
    ...numbers.map((number) => ({ ...guests, adults: number })),
    ...ages
      .slice(0, MAX_CHILD_AGES)
      .map((age) => ({ ...guests, adults: ORDINARY_USER.adults, childAges: [age] })),
  ];
}

/** One user for each way in which the conditions tell devices and countries apart. */
function usersOf(versions: Versions, request: SweepRequest, usual: Viewer): Viewer[] {
  const conditions = versions.flatMap((hotel) => hotel.conditions);
  const tests = versions.flatMap(({ partner }) =>
    [...partner.rateRules.values()].flatMap((rule) => testsOf(rule.condition, partner.conditions)),
  );
  const tested = (of: string) =>
    distinct(tests.flatMap((test) => (test.of === of ? String(test.value) : [])));
  const classesOf = <T>(values: readonly T[], lists: readonly (readonly unknown[])[]) =>
    distinctBy(values, (value) => lists.map((names) => Number(names.includes(value))).join(""));

  const deviceLists = [
    ...conditions.map(({ devices }) => devices).filter(isDefined),
    ...tested("device").map((it) => [it]),
  ];
  const countryLists = [
    ...conditions.map(({ countries }) => countries?.codes).filter(isDefined),
    ...tested("country").map((it) => [it]),
  ];
  // An unknown country meets no rate rule's negation, so it cannot stand for all the others.
  if (tested("country").length > 0) countryLists.push([countryBesides(countryLists.flat())]);
  const devices = request.device
    ? [request.device]
    : classesOf(["desktop", ...DEVICES.toReversed()] as const, deviceLists);
  const countries = usual.country
    ? [usual.country]
    : classesOf([undefined, ...distinct(countryLists.flat())], countryLists);
  const others: Partial<Stay>[] = [
    ...(tested("signed in").length > 0 ? [{ signedIn: true }] : []),
    ...tested("user list").map((id) => ({ userLists: [id] })),
    ...tested("membership").map((id) => ({ memberships: [id] })),
    ...tested("language").map((language) => ({ language })),
  ];
  const crossed = countries.flatMap((country) =>
    devices.map((device) => ({ ...usual, device, country })),
  );
  return [...crossed, ...others.map((other) => ({ ...usual, ...other }))];
}

/**
 * Undefined if the viewer would be booking after check-in, or before the plan's own booking date.
 */
export function stayOf(
  { daysAhead, ...guests }: Viewer,
  checkin: Day,
  nights: number,
): Stay | undefined {
  const shift =
    daysAhead === undefined ? 0 : startOfDay(checkin - daysAhead - dayOf(guests.booked));
  if (shift < 0 || dayOf(guests.booked) > checkin) return undefined;
  return {
    ...guests,
    checkin,
    nights,
    booked: guests.booked + shift,
    bookedAt: guests.bookedAt + shift,
  };
}
