/** Splits the time before a check-in into classes within which a booking gets the same answer. */

import { distinct, distinctBy, sumOf } from "../../../values/collections.js";
import type { Day } from "../../../values/dates/days.js";
import {
  dayOf,
  instantOf,
  NOON,
  SECONDS_PER_DAY,
  startOfDay,
  type WallClock,
} from "../../../values/dates/times.js";
import { EVERY_DAY } from "../../../values/dates/weekdays.js";
import type { Bounds, Conditions, Lead } from "../../state/model.js";
import type { UserTest } from "../../state/partner-model.js";
import type { StoredHotel } from "../../state/stored-hotel.js";
import { meetsConditions } from "../conditions.js";
import type { Stay } from "../stay.js";
import { merged, type Scope, type Weighted } from "./scope.js";
import { type RuleInUse, resultsOf } from "./users.js";

export interface BookingClass extends Pick<Stay, "booked" | "bookedAt">, Weighted {
  /** Whether the time was chosen by its distance from check-in, and not by its date. */
  readonly isRelative: boolean;
}

export const BOOKING_CONDITIONS = ["bookingDates", "bookingWindow"] as const;
const BOOKING_TESTS = ["booking time", "booking weekday"];

export class Bookings {
  readonly #conditions: Conditions[];
  readonly #tests: UserTest[];
  /** The first second of each new state of a condition or test on the booking date. */
  readonly #edges: WallClock[];
  readonly #hasWeekdays: boolean;
  readonly #hasMoments: boolean;

  constructor(
    hotels: readonly StoredHotel[],
    rules: readonly RuleInUse[],
    private readonly scope: Scope,
  ) {
    const all = hotels
      .flatMap(({ conditions }) => conditions)
      .filter((it) => it.bookingDates || it.bookingWindow);
    this.#conditions = distinctBy(all, (it) => JSON.stringify([it.bookingDates, it.bookingWindow]));
    this.#tests = rules
      .flatMap(({ tests }) => tests)
      .filter(({ of }) => BOOKING_TESTS.includes(of));
    const ranges = all.flatMap(({ bookingDates = [] }) => bookingDates);
    const times = this.#tests.filter((test) => test.of === "booking time");
    this.#edges = [
      ...ranges.flatMap(({ from, to }) => [from, to + 1]),
      ...times.map(({ value, isMax }) => {
        const clock =
          value.offset === undefined ? value.clock : this.#clockAt(instantOf(value).seconds);
        return clock + Number(isMax);
      }),
    ];
    this.#hasMoments = times.some(({ value }) => value.offset !== undefined);
    this.#hasWeekdays =
      times.length < this.#tests.length || ranges.some(({ weekdays }) => weekdays !== EVERY_DAY);
  }

  /**
   * The earliest class comes first.
   * @param offsets the booking offsets of the check-in date
   * @param expiries the moments at which its prices expire
   */
  before(
    checkin: Day,
    offsets: readonly Bounds<Lead>[],
    expiries: readonly number[] = [],
  ): BookingClass[] {
    const { guests, isBookingFixed } = this.scope;
    const { booked: usual } = guests;
    if (isBookingFixed)
      return [{ booked: usual, bookedAt: guests.bookedAt, weight: 1, isRelative: false }];

    const conditions = [
      ...this.#conditions,
      ...offsets.flatMap(({ min, max }) => [
        { bookingWindow: { min } },
        { bookingWindow: { max } },
      ]),
    ];
    const [start, end] = [startOfDay(dayOf(usual)), startOfDay(checkin + 1)];
    const dated = [start, ...this.#edges, ...expiries.map((it) => this.#clockAt(it))];
    const relative = conditions.flatMap(({ bookingWindow }) =>
      edgesOf(bookingWindow ?? {}, checkin),
    );
    const edges = distinct([...dated, ...relative])
      .filter((edge) => edge >= start && edge < end)
      .sort((a, b) => a - b);
    const needsMoment = this.scope.zone && (this.#hasMoments || expiries.length > 0);
    const times = edges.flatMap((edge, index) =>
      this.#timesBetween(edge, edges[index + 1] ?? end).map(({ booked, weight }) => ({
        booked,
        bookedAt:
          (needsMoment && this.scope.zone?.momentAt(booked)) || guests.bookedAt + booked - usual,
        weight,
        isRelative: !dated.includes(edge),
      })),
    );
    if (times.length === 1) return times;
    return merged(times, ({ booked, bookedAt }) => {
      const stay = { ...guests, checkin, nights: 1, booked, bookedAt };
      const met = conditions.map((it) => Number(meetsConditions(it, BOOKING_CONDITIONS, stay)));
      return `${met.join("")} ${resultsOf(this.#tests, BOOKING_TESTS, stay)} ${expiries.map((it) => bookedAt < it)}`;
    });
  }

  /** One time, or one for each weekday. Noon is preferred, because a command can leave it out. */
  #timesBetween(start: WallClock, end: WallClock) {
    const pick = (from: WallClock, to: WallClock) => {
      const noon = startOfDay(dayOf(from + NOON - 1)) + NOON;
      return { booked: noon < to ? noon : from, weight: to - from };
    };
    if (!this.#hasWeekdays) return [pick(start, end)];
    const days = Math.min(7, dayOf(end - 1) - dayOf(start) + 1);
    const times = Array.from({ length: days }, (_, index) => {
      const midnight = startOfDay(dayOf(start) + index);
      return pick(Math.max(start, midnight), Math.min(end, midnight + SECONDS_PER_DAY));
    });
    const scale = (end - start) / sumOf(times, ({ weight }) => weight);
    return times.map(({ booked, weight }) => ({ booked, weight: weight * scale }));
  }

  #clockAt(moment: number): WallClock {
    return this.scope.zone?.clockAt(moment) ?? moment;
  }
}

/** The first second that is too late for a window, and the first that is not too early. */
function edgesOf({ min, max }: Bounds<Lead>, checkin: Day): WallClock[] {
  const end = startOfDay(checkin + 1);
  const edges = [];
  if (min)
    edges.push(min.unit === "days" ? startOfDay(checkin - min.length + 1) : end - min.length + 1);
  if (max) edges.push(max.unit === "days" ? startOfDay(checkin - max.length) : end - max.length);
  return edges;
}
