/** Tests the conditions of promotions, modifications and charges against a stay. */

import { type Day, monthDayOf } from "../../values/dates/days.js";
import { spanIncludes } from "../../values/dates/spans.js";
import { dayOf } from "../../values/dates/times.js";
import { fallsOn } from "../../values/dates/weekdays.js";
import { type Decimal, decimal, settle } from "../../values/money.js";
import type { Bounds, Conditions, DateRange, Product } from "../state/model.js";
import { checkoutOf, guestsOf, leadOf, type Stay } from "./stay.js";

/** The stay, room and prices that conditions are tested against. */
export interface Situation {
  readonly stay: Stay;
  readonly product: Product;
  readonly nights: readonly Day[];
  /** The sum that `MinimumAmount` is compared with, if the nights have rates. */
  amount(): Decimal | undefined;
  roomsLeft(day: Day): number | undefined;
}

export type ConditionName = keyof Conditions;

/** One function for each condition, each taking that condition's own type. */
export type ForEachCondition<Result> = {
  [Name in keyof Required<Conditions>]: (
    condition: Required<Conditions>[Name],
    situation: Situation,
  ) => Result;
};

export function isWithin(value: number, { min = -Infinity, max = Infinity }: Bounds): boolean {
  return value >= min && value <= max;
}

export function rangesInclude(ranges: readonly DateRange[], day: Day): boolean {
  return ranges.some((range) => {
    if (!spanIncludes(range, day)) return false;
    if (!range.yearly) return true;
    return isWithin(monthDayOf(day), { min: range.yearly.from, max: range.yearly.to });
  });
}

function hasRoomsLeft(bounds: Bounds, day: Day, situation: Situation): boolean {
  const left = situation.roomsLeft(day);
  return left !== undefined && isWithin(left, bounds);
}

const TESTS: ForEachCondition<boolean> = {
  rooms: (ids, { product }) => product.room !== undefined && ids.includes(product.room),
  plans: (ids, { product }) => product.plan !== undefined && ids.includes(product.plan),
  bookingDates: (ranges, { stay: { booked } }) =>
    ranges.some(
      ({ from, to, weekdays }) =>
        booked >= from && booked <= to && fallsOn(dayOf(booked), weekdays),
    ),
  bookingWindow: ({ min, max }, { stay }) =>
    (!min || leadOf(stay, min.unit) >= min.length) &&
    (!max || leadOf(stay, max.unit) <= max.length),
  checkinDates: (ranges, { stay }) => rangesInclude(ranges, stay.checkin),
  checkoutDates: (ranges, { stay }) => rangesInclude(ranges, checkoutOf(stay)),
  stayDates: ({ application, ranges }, { nights }) =>
    application === "all"
      ? nights.every((night) => rangesInclude(ranges, night))
      : nights.some((night) => rangesInclude(ranges, night)),
  lengthOfStay: (bounds, { stay }) => isWithin(stay.nights, bounds),
  occupancy: (bounds, { stay }) => isWithin(guestsOf(stay), bounds),
  devices: (devices, { stay }) => devices.includes(stay.device),
  countries: ({ exclude, codes }, { stay }) =>
    exclude !== (stay.country !== undefined && codes.includes(stay.country)),
  minimumAmount: (minimum, situation) => {
    const amount = situation.amount();
    return amount !== undefined && settle(amount).gt(decimal(minimum));
  },
  inventory: (bounds, situation) =>
    situation.nights.some((night) => hasRoomsLeft(bounds, night, situation)),
};

const CONDITION_NAMES = Object.keys(TESTS) as ConditionName[];

const namesGiven = new WeakMap<Conditions, ConditionName[]>();

/** Cached, because a calendar may test one entry's conditions a million times. */
function namesIn(conditions: Conditions): ConditionName[] {
  let names = namesGiven.get(conditions);
  if (!names) {
    names = CONDITION_NAMES.filter((name) => conditions[name] !== undefined);
    namesGiven.set(conditions, names);
  }
  return names;
}

/** Calls the function that belongs to a condition, if the condition is there. */
export function withCondition<Name extends ConditionName, Result>(
  functions: ForEachCondition<Result>,
  name: Name,
  conditions: Conditions,
  situation: Situation,
): Result | undefined {
  const condition = conditions[name] as Required<Conditions>[Name] | undefined;
  return condition === undefined ? undefined : functions[name](condition, situation);
}

export function unmetConditions(conditions: Conditions, situation: Situation): ConditionName[] {
  return CONDITION_NAMES.filter(
    (name) => withCondition(TESTS, name, conditions, situation) === false,
  );
}

/** Tests those conditions that depend only on the user and on the time of booking. */
export function meetsConditions(
  conditions: Conditions,
  names: readonly ("devices" | "countries" | "bookingDates" | "bookingWindow")[],
  stay: Stay,
): boolean {
  return names.every(
    (name) => withCondition(TESTS, name, conditions, { stay } as Situation) !== false,
  );
}

/** The covered nights, counted from 0 at check-in. Empty if a condition is not met. */
export function coveredNights(conditions: Conditions, situation: Situation): number[] {
  const covered: number[] = [];
  for (const name of namesIn(conditions)) {
    if (withCondition(TESTS, name, conditions, situation) === false) return covered;
  }
  const { stayDates, inventory } = conditions;
  situation.nights.forEach((night, index) => {
    if (stayDates?.application === "overlap" && !rangesInclude(stayDates.ranges, night)) return;
    if (inventory && !hasRoomsLeft(inventory, night, situation)) return;
    covered.push(index);
  });
  return covered;
}
