/** Says why a stay does not meet conditions, in the values of the feed and of the stay. */

import { distinct } from "../../../values/collections.js";
import { type Day, formatDay, formatDays, formatMonthDay } from "../../../values/dates/days.js";
import {
  dayOf,
  describeWallClock,
  endOfDay,
  startOfDay,
  type WallClock,
} from "../../../values/dates/times.js";
import {
  EVERY_DAY,
  formatWeekdays,
  type Weekdays,
  weekdayName,
} from "../../../values/dates/weekdays.js";
import { formatNumber, settle } from "../../../values/money.js";
import { count, list } from "../../../values/text/words.js";
import type { BookingRange, Bounds, Conditions, DateRange, Lead } from "../../state/model.js";
import {
  type ForEachCondition,
  rangesInclude,
  type Situation,
  unmetConditions,
  withCondition,
} from "../conditions.js";
import { checkoutOf, guestsOf, type Hinted, leadOf, type Stay, type StayInput } from "../stay.js";

const MAX_RANGES = 4;

function describeEnds(from: string | undefined, to: string | undefined, weekdays: Weekdays) {
  const days = weekdays === EVERY_DAY ? "" : `on ${formatWeekdays(weekdays)} `;
  if (from !== undefined && from === to) return `on ${from}`;
  if (from !== undefined && to !== undefined) return `${days}from ${from} to ${to}`;
  if (from !== undefined) return `${days}from ${from}`;
  return to === undefined ? days.trim() : `${days}by ${to}`;
}

export function describeRanges(ranges: readonly DateRange[], max = MAX_RANGES): string {
  const end = (day: Day) => (Number.isFinite(day) ? formatDay(day) : undefined);
  const described = ranges.map(({ from, to, weekdays, yearly }) =>
    describeEnds(
      end(from) ?? (yearly && formatMonthDay(yearly.from)),
      end(to) ?? (yearly && formatMonthDay(yearly.to)),
      weekdays,
    ),
  );
  return list(described, "or", max);
}

export function describeBookingRanges(ranges: readonly BookingRange[], max = MAX_RANGES): string {
  const end = (clock: WallClock, wholeDay: (day: Day) => WallClock) => {
    if (!Number.isFinite(clock)) return undefined;
    return clock === wholeDay(dayOf(clock)) ? formatDay(dayOf(clock)) : describeWallClock(clock);
  };
  const described = ranges.map(({ from, to, weekdays }) =>
    describeEnds(end(from, startOfDay), end(to, endOfDay), weekdays),
  );
  return list(described, "or", max);
}

function describeDay(day: Day): string {
  return `${weekdayName(day)} ${formatDay(day)}`;
}

function describeBounds({ min, max }: Bounds, value: number, noun: string): string {
  return min !== undefined && value < min
    ? `needs ${count(min, noun)}, this stay has ${value}`
    : `allows at most ${count(max ?? value, noun)}, this stay has ${value}`;
}

function describeLead(limit: Lead, stay: Stay, inDays: string, onTheClock: string): string {
  if (limit.unit === "days") {
    const days = count(limit.length, "day");
    return `needs booking ${inDays} ${days} ahead, this is ${leadOf(stay, "days")}`;
  }
  const deadline = describeWallClock(startOfDay(stay.checkin + 1) - limit.length);
  return `needs booking ${onTheClock} ${deadline}, this is ${describeWallClock(stay.booked)}`;
}

export function describeTooLate(min: Lead, stay: Stay): string {
  return describeLead(min, stay, "at least", "by");
}

export function describeTooEarly(max: Lead, stay: Stay): string {
  return describeLead(max, stay, "at most", "from");
}

function describeChoice(noun: string, ids: readonly string[], given: string | undefined): string {
  const actual = given === undefined ? "and none was given" : `not ${given}`;
  return `is for ${noun} ${list(ids, "or")}, ${actual}`;
}

const DESCRIPTIONS: ForEachCondition<string> = {
  rooms: (ids, { product }) => describeChoice("room", ids, product.room),
  plans: (ids, { product }) => describeChoice("plan", ids, product.plan),
  bookingDates: (ranges, { stay: { booked } }) =>
    `needs booking ${describeBookingRanges(ranges)}, ` +
    `this is ${weekdayName(dayOf(booked))} ${describeWallClock(booked)}`,
  bookingWindow: ({ min, max }, { stay }) =>
    min && (!max || leadOf(stay, min.unit) < min.length)
      ? describeTooLate(min, stay)
      : describeTooEarly(max ?? { unit: "days", length: 0 }, stay),
  checkinDates: (ranges, { stay }) =>
    `needs check-in ${describeRanges(ranges)}, this is ${describeDay(stay.checkin)}`,
  checkoutDates: (ranges, { stay }) =>
    `needs check-out ${describeRanges(ranges)}, this is ${describeDay(checkoutOf(stay))}`,
  stayDates: ({ application, ranges }, { nights }) => {
    if (application !== "all") return `needs a night ${describeRanges(ranges)}, this stay has none`;
    const outside = formatDays(nights.filter((night) => !rangesInclude(ranges, night)));
    return `needs every night ${describeRanges(ranges)}, this stay has ${outside}`;
  },
  lengthOfStay: (bounds, { stay }) => describeBounds(bounds, stay.nights, "night"),
  occupancy: (bounds, { stay }) => describeBounds(bounds, guestsOf(stay), "guest"),
  devices: (devices, { stay }) => `is for ${list(devices, "or")}, not ${stay.device}`,
  countries: ({ exclude, codes }, { stay }) =>
    exclude ? `excludes country ${stay.country}` : describeChoice("country", codes, stay.country),
  minimumAmount: (minimum, situation) => {
    const amount = situation.amount();
    const actual = amount ? `these cost ${settle(amount).toFixed()}` : "these have no rate";
    return `needs nights that together cost more than ${formatNumber(minimum)}, ${actual}`;
  },
  inventory: ({ min, max }, { nights, roomsLeft, product }) => {
    if (product.room === undefined) return "counts the rooms left, and no room was given";
    const limits = [];
    if (min !== undefined) limits.push(`at least ${min}`);
    if (max !== undefined) limits.push(`at most ${max}`);
    const counts = distinct(nights.map((night) => String(roomsLeft(night) ?? "no inventory")));
    return `needs a night with ${list(limits)} rooms left, these have ${list(counts, "or")}`;
  },
};

/** Explains why conditions cover none of the nights of a stay. */
export function describeUnmet(conditions: Conditions, situation: Situation): Hinted {
  const unmet = unmetConditions(conditions, situation);
  const parts = unmet.map((name) => withCondition(DESCRIPTIONS, name, conditions, situation));
  const { product, stay } = situation;
  const inputs: StayInput[] = [];
  if (product.room === undefined && (conditions.rooms || conditions.inventory)) inputs.push("room");
  if (product.plan === undefined && conditions.plans) inputs.push("plan");
  if (stay.country === undefined && unmet.includes("countries")) inputs.push("country");
  const otherwise = "has no night that meets both its stay dates and its inventory count";
  return { message: parts.join("; ") || otherwise, inputs };
}
