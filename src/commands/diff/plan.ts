/** Chooses the stays that `diff` prices: common ones, and those that the conditions select. */

import type { Entry, HotelChanges } from "../../hotel/pricing/explain/causes.js";
import { findStay, isFound } from "../../hotel/pricing/find-stay.js";
import { productsOf } from "../../hotel/pricing/products.js";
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
import { append, distinct, distinctBy, isDefined, maxOf, sumOf } from "../../values/collections.js";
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
import {
  coverageOf,
  type Sweep,
  type SweepRequest,
  withGivenRate,
} from "../shared/prices/sweep.js";
import { edgeBookingDays, edgeLengths, edgeParties } from "./edges.js";

/** The guests and the user. The booking is on a fixed date, or `daysAhead` of each check-in. */
interface Viewer extends Guests {
  readonly daysAhead?: number;
}

/** A hotel before and after the change. */
export type Versions = readonly [StoredHotel, StoredHotel];

interface PlanInput {
  readonly versions: Versions;
  readonly changes: HotelChanges;
  readonly stayLimits: readonly Restrictions[];
  readonly request: SweepRequest;
  readonly sweep: Sweep;
  readonly guests: Guests;
}

export type DiffPlan = ReturnType<typeof planDiff>;

/** A changed entry, with a stay and a product that meet its conditions. */
type MatchingStay = ReturnType<typeof matchingStayOf>[number];

const USUAL_LENGTHS = [1, 2, 3, 7];
const MAX_PARTY_SIZES = 6;
const MAX_CHILD_AGES = 3;
const MAX_DAYS = 1100;
const MAX_LENGTHS = 30;
const MAX_USERS = 24;
const DEFAULT_DAYS = 365;
const DEFAULT_RATE = "100";

export function planDiff(input: PlanInput) {
  const { versions, changes, request, sweep, guests } = input;
  const covered = coverageOf(versions);
  const dates = datesOf(input, covered);
  // One matching stay for each changed entry makes sure that the entry is tried at least once.
  const matches = [...changes.entries].flatMap((it) => matchingStayOf(it, dayOf(guests.booked)));
  const parties = partiesOf(input);
  const [usual = guests] = parties;
  const matchingUsers = matches.flatMap((match) => viewersMatching(match, usual, input));
  const users = distinctBy([...matchingUsers, ...usersOf(input, usual)], keyOf);
  const viewers = distinctBy([...parties, ...users.slice(0, MAX_USERS)], keyOf);
  const allLengths = lengthsOf(input, matches);
  const lengths = sweep.nights ?? allLengths.slice(0, MAX_LENGTHS).sort((a, b) => a - b);
  const flatRate = flatRateOf(input, covered !== undefined);

  const wanted: Product = { room: request.room, plan: request.plan };
  // A flat rate has no rooms or plans of its own, so those that the changed entries name are tried.
  const named = distinctBy([{}, ...matches.map(({ product }) => product)], (it) =>
    JSON.stringify(it),
  );
  const products: Product[] = flatRate && !wanted.room && !wanted.plan ? named : [wanted];
  const searches = Math.max(0, dates.to - dates.from + 1) * viewers.length * products.length;
  const quotesPerSearch = sumOf(versions, (hotel) => productsOf(hotel, wanted).length);
  return {
    hotel: versions[1].id,
    versions,
    changes,
    ...dates,
    lengths,
    viewers,
    products,
    flatRate,
    /** The conditions depend on more lengths or users than are priced. */
    isSampled: users.length > MAX_USERS || (!sweep.nights && allLengths.length > MAX_LENGTHS),
    steps: searches * lengths.length,
    nightsToPrice: searches * quotesPerSearch * sumOf(lengths, (nights) => nights),
  };
}

/** The check-in dates. `isCutShort` means that the feeds have prices after the last one. */
function datesOf({ sweep, guests }: PlanInput, covered: ReturnType<typeof coverageOf>) {
  const today = dayOf(guests.booked);
  const first = sweep.from ?? Math.min(covered?.first ?? today, sweep.to ?? Infinity);
  const from = Math.max(first, today);
  const last = covered && sweep.rate === undefined ? covered.last : from + DEFAULT_DAYS - 1;
  const to = sweep.to ?? Math.max(from, Math.min(last, from + MAX_DAYS - 1));
  return { from, to, isCutShort: sweep.to === undefined && last > to };
}

/** The rate to use for every night, if one was given or the feeds have none. */
function flatRateOf({ versions, request, sweep }: PlanInput, hasRates: boolean) {
  if (sweep.rate === undefined && hasRates) return undefined;
  const flatCharge = versions
    .flatMap(({ charges }) => charges)
    .findLast(({ type, currency }) => type === "amount" && currency);
  const currency = (request.currency ? undefined : flatCharge?.currency) ?? sweep.currency;
  return { amount: sweep.rate ?? DEFAULT_RATE, currency };
}

/** Users and booking times that meet a changed entry's conditions, as far as the flags allow. */
function viewersMatching({ stay, entry }: MatchingStay, usual: Viewer, input: PlanInput): Viewer[] {
  const { changes, request, sweep, guests } = input;
  const viewer = {
    ...usual,
    adults: sweep.adults ? usual.adults : stay.adults,
    device: request.device ?? stay.device,
    country: guests.country ?? stay.country,
  };
  if (request.booked !== undefined) return [viewer];
  const today = dayOf(guests.booked);
  const { bookingDates, bookingWindow = {} } = entry.conditions;
  const later = edgeBookingDays(changes.entries, entry)
    .filter((day) => day > today)
    .map((day) => bookingAt(viewer, startOfDay(day) + NOON));
  if (bookingDates) {
    return [dayOf(stay.booked) === today ? viewer : bookingAt(viewer, stay.booked), ...later];
  }
  const ahead = daysWithin(bookingWindow).map((daysAhead) => ({ ...viewer, daysAhead }));
  return [viewer, ...ahead, ...later];
}

/** A stay that meets the conditions, with a usual length if possible. */
function matchingStayOf(entry: Entry, today: Day) {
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

/** The most important lengths come first, because only the first ones may be priced. */
function lengthsOf({ versions, changes, stayLimits }: PlanInput, matches: MatchingStay[]) {
  const byItinerary = versions.flatMap(({ itineraries }) => itineraries.map((it) => it.nights));
  const byLength = storedRatesOf(versions).flatMap(({ amounts }) => amounts.map((it) => it.nights));
  const forFreeNights = versions.flatMap(({ promotions }) =>
    [...promotions.values()].flatMap((it) =>
      changes.entries.has(it) && it.discount.kind === "free_nights" ? it.discount.stayNights : [],
    ),
  );
  const sent = distinct([...byItinerary, ...byLength.filter(isDefined)]).sort((a, b) => a - b);
  const wanted = [...USUAL_LENGTHS, ...matches.map(({ stay }) => stay.nights), ...forFreeNights];
  return distinct([...wanted, ...edgeLengths(wanted, changes.entries, stayLimits), ...sent]);
}

/** One and two adults, plus the larger parties and children's ages that have their own price. */
function partiesOf({ versions, changes, request, sweep, guests }: PlanInput): Viewer[] {
  if (sweep.adults) return sweep.adults.map((adults) => ({ ...guests, adults }));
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
  const withExtraAdult = hasExtraAdults ? [3, maxOf([2, ...sizes]) + 1] : [];
  const numbers = distinct([2, 1, ...withExtraAdult, ...sizes]).slice(0, MAX_PARTY_SIZES);
  append(numbers, distinct(edgeParties(numbers, changes.entries, versions)));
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

/** One user for each group of devices and countries that the conditions treat alike. */
function usersOf({ versions, request }: PlanInput, usual: Viewer): Viewer[] {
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
  // An unknown country does not meet a negated rate rule, so a real other country is needed.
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

export function* staysOf({ from, to, viewers, lengths, flatRate }: DiffPlan): Iterable<Stay> {
  for (let checkin = from; checkin <= to; checkin++) {
    for (const { daysAhead, ...guests } of viewers) {
      const today = dayOf(guests.booked);
      const shift = daysAhead === undefined ? 0 : startOfDay(checkin - daysAhead - today);
      // Nobody can book in the past, or after check-in.
      if (shift < 0 || today > checkin) continue;
      const booking = { booked: guests.booked + shift, bookedAt: guests.bookedAt + shift };
      for (const nights of lengths) {
        const stay = { ...guests, ...booking, checkin, nights };
        yield flatRate ? withGivenRate(stay, flatRate.amount, flatRate.currency) : stay;
      }
    }
  }
}
