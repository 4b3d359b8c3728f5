/** Finds a stay that meets several sets of conditions at once, or shows that there is none. */

import { isDefined, maxOf, minOf } from "../../values/collections.js";
import type { Day } from "../../values/dates/days.js";
import {
  dayOf,
  endOfDay,
  NOON,
  SECONDS_PER_DAY,
  startOfDay,
  type WallClock,
} from "../../values/dates/times.js";
import { EVERY_DAY, fallsOn } from "../../values/dates/weekdays.js";
import {
  type BookingRange,
  type Bounds,
  type Conditions,
  type DateRange,
  DEVICES,
  type Product,
} from "../state/model.js";
import { rangesInclude } from "./conditions.js";
import { MAX_STAY_NIGHTS, ORDINARY_USER, type Stay } from "./stay.js";

export interface FoundStay {
  readonly stay: Stay;
  readonly product: Product;
}

/** `undecided` means that the search reached a limit, so such a stay may still exist. */
export type SearchResult = FoundStay | "none" | "undecided";

/** Days searched after the last range starts. That includes every weekday and every date. */
const DAYS_SEARCHED = 400;
/** 29 February falls on a given weekday every 28 years, or after 40 years around 2100. */
const DAYS_UNTIL_YEARS_REPEAT = 41 * 366;
const MAX_STEPS = 200_000;
const SHORT_STAY_EXTRA_NIGHTS = 6;

/** Ignores `MinimumAmount` and `InventoryCount`, which can be tested only in a quote. */
export function findStay(all: readonly Conditions[], today: Day): SearchResult {
  const result = searchWithin(DAYS_SEARCHED, all, today);
  if (typeof result === "string") return all.some(hasYearlyRange) ? "undecided" : result;
  const { product, user, dates } = result;
  return { product, stay: { ...ORDINARY_USER, ...user, ...dates, bookedAt: dates.booked } };
}

/** Whether it is certain that no stay meets them, in any year. */
export function admitsNoStay(conditions: Conditions, today: Day): boolean {
  const days = hasYearlyRange(conditions) ? DAYS_UNTIL_YEARS_REPEAT : DAYS_SEARCHED;
  return searchWithin(days, [conditions], today) === "none";
}

function hasYearlyRange({ checkinDates, checkoutDates, stayDates }: Conditions): boolean {
  return [checkinDates, checkoutDates, stayDates?.ranges].some((ranges) =>
    ranges?.some(({ yearly }) => yearly),
  );
}

function searchWithin(days: number, all: readonly Conditions[], today: Day) {
  const who = findGuests(all);
  const lengths = commonBounds(all.map((it) => it.lengthOfStay));
  const { min: fewest = 1, max: most = MAX_STAY_NIGHTS } = lengths;
  if (!who || fewest > most) return "none";
  const search = new DateSearch(all, today, days);
  // Try short stays first. They are easier to read in a message, and quicker to find.
  const short = Math.min(most, fewest + SHORT_STAY_EXTRA_NIGHTS);
  const dates =
    search.find(fewest, short) ?? (short < most ? search.find(short + 1, most) : undefined);
  if (!dates) return search.steps > MAX_STEPS ? "undecided" : "none";
  return { product: who.product, user: who.user, dates };
}

export function isFound(result: SearchResult): result is FoundStay {
  return typeof result === "object";
}

function commonBounds(all: readonly (Bounds | undefined)[]): Bounds {
  let min: number | undefined;
  let max: number | undefined;
  for (const bounds of all) {
    if (bounds?.min !== undefined) min = Math.max(min ?? -Infinity, bounds.min);
    if (bounds?.max !== undefined) max = Math.min(max ?? Infinity, bounds.max);
  }
  return { min, max };
}

/** The values that are in every given list. Undefined if no list is given. */
function common<T>(lists: readonly (readonly T[] | undefined)[]): T[] | undefined {
  return lists.find(isDefined)?.filter((value) => lists.every((it) => it?.includes(value) ?? true));
}

function findGuests(all: readonly Conditions[]) {
  const rooms = common(all.map((it) => it.rooms));
  const plans = common(all.map((it) => it.plans));
  const [device] = common([DEVICES, ...all.map((it) => it.devices)]) ?? [];
  const countryLists = all.map((it) => it.countries).filter(isDefined);
  const countries = common(
    countryLists.map(({ exclude, codes }) => (exclude ? undefined : codes)),
  )?.filter((code) => !countryLists.some(({ exclude, codes }) => exclude && codes.includes(code)));
  const { min = 1, max = Infinity } = commonBounds(all.map((it) => it.occupancy));
  if (!device || min > max || [rooms, plans, countries].some((ids) => ids?.length === 0))
    return undefined;
  const adults = Math.min(Math.max(ORDINARY_USER.adults, min), max);
  return {
    product: { room: rooms?.[0], plan: plans?.[0] },
    user: { adults, device, country: countries?.[0] },
  };
}

function earliest(ranges: readonly { from: number }[] | undefined): number {
  return ranges ? minOf(ranges.map(({ from }) => from)) : -Infinity;
}

function latest(ranges: readonly { to: number }[] | undefined): number {
  return ranges ? maxOf(ranges.map(({ to }) => to)) : Infinity;
}

class DateSearch {
  steps = 0;
  readonly #bookingRanges: BookingRange[];
  /** In seconds before the end of the check-in day. */
  readonly #lead: Required<Bounds>;

  constructor(
    private readonly all: readonly Conditions[],
    today: Day,
    private readonly days: number,
  ) {
    let ranges = [{ from: startOfDay(today), to: Infinity, weekdays: EVERY_DAY }];
    for (const { bookingDates } of all) if (bookingDates) ranges = intersect(ranges, bookingDates);
    this.#bookingRanges = ranges;
    const leads = all.map(({ bookingWindow: { min, max } = {} }) => ({
      min: min && (min.unit === "days" ? min.length * SECONDS_PER_DAY + 1 : min.length),
      max: max && (max.unit === "days" ? (max.length + 1) * SECONDS_PER_DAY : max.length),
    }));
    const { min = 1, max = Infinity } = commonBounds(leads);
    this.#lead = { min: Math.max(1, min), max };
  }

  find(fewest: number, most: number): Pick<Stay, "checkin" | "nights" | "booked"> | undefined {
    const { first, last } = this.#checkinBounds(fewest, most);
    for (let checkin = first; checkin <= last && this.steps++ <= MAX_STEPS; checkin++) {
      if (!this.all.every(({ checkinDates }) => allows(checkinDates, checkin))) continue;
      const booked = this.#bookingFor(checkin);
      const nights = booked === undefined ? undefined : this.#lengthFrom(checkin, fewest, most);
      if (booked !== undefined && nights !== undefined) return { checkin, nights, booked };
    }
    return undefined;
  }

  #checkinBounds(fewest: number, most: number): { first: Day; last: Day } {
    const { min, max } = this.#lead;
    let first = dayOf(earliest(this.#bookingRanges) + min - 1);
    let last = dayOf(latest(this.#bookingRanges) + max - 1);
    let lastStart = maxOf([first, ...this.#bookingRanges.map(({ from }) => dayOf(from + min))]);
    for (const { checkinDates, checkoutDates, stayDates } of this.all) {
      const nightsBefore = stayDates?.application === "all" ? 0 : most - 1;
      const stayStart = earliest(stayDates?.ranges) - nightsBefore;
      first = Math.max(first, earliest(checkinDates), earliest(checkoutDates) - most, stayStart);
      const stayEnd = latest(stayDates?.ranges);
      last = Math.min(last, latest(checkinDates), latest(checkoutDates) - fewest, stayEnd);
      for (const ranges of [checkinDates, checkoutDates, stayDates?.ranges])
        for (const { from } of ranges ?? []) lastStart = Math.max(lastStart, from);
    }
    last = Number.isFinite(first) ? Math.min(last, lastStart + this.days) : -Infinity;
    return { first, last };
  }

  /** The booking time: noon on the first allowed day, or the allowed time nearest to noon. */
  #bookingFor(checkin: Day): WallClock | undefined {
    const dayEnd = startOfDay(checkin + 1);
    for (const range of this.#bookingRanges) {
      const from = Math.max(range.from, dayEnd - this.#lead.max);
      const to = Math.min(range.to, dayEnd - this.#lead.min);
      if (from > to) continue;
      for (let day = dayOf(from); day <= Math.min(dayOf(to), dayOf(from) + 6); day++) {
        const noon = Math.min(Math.max(from, startOfDay(day) + NOON), to, endOfDay(day));
        if (fallsOn(day, range.weekdays)) return noon;
      }
    }
    return undefined;
  }

  #lengthFrom(checkin: Day, fewest: number, most: number): number | undefined {
    let unmet = this.all.map(({ stayDates }) => stayDates).filter(isDefined);
    const onEveryNight = unmet.filter(({ application }) => application === "all");
    for (let nights = 1; nights <= most; nights++, this.steps++) {
      const night = checkin + nights - 1;
      if (!onEveryNight.every(({ ranges }) => rangesInclude(ranges, night))) return undefined;
      unmet = unmet.filter(({ ranges }) => !rangesInclude(ranges, night));
      const mayEnd = this.all.every(({ checkoutDates }) => allows(checkoutDates, night + 1));
      if (nights >= fewest && unmet.length === 0 && mayEnd) return nights;
    }
    return undefined;
  }
}

function allows(ranges: readonly DateRange[] | undefined, day: Day): boolean {
  return !ranges || rangesInclude(ranges, day);
}

function intersect(these: readonly BookingRange[], those: readonly BookingRange[]): BookingRange[] {
  const shared = these.flatMap((a) =>
    those.map((b) => ({
      from: Math.max(a.from, b.from),
      to: Math.min(a.to, b.to),
      weekdays: a.weekdays & b.weekdays,
    })),
  );
  const nonEmpty = shared.filter(({ from, to, weekdays }) => from <= to && weekdays);
  return [...new Map(nonEmpty.map((range) => [JSON.stringify(range), range])).values()];
}
