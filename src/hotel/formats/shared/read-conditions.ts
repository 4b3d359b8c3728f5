/** Reads the conditions of promotions, modifications, taxes and extra guest charges. */

import { readBoolean, readInteger, readList } from "../../../engine/xml/read-values.js";
import type { Element } from "../../../input/xml/element.js";
import { type Day, parseDay, parseMonthDay } from "../../../values/dates/days.js";
import {
  endOfDay,
  parseDateTime,
  parseDuration,
  startOfDay,
  type WallClock,
} from "../../../values/dates/times.js";
import { parseWeekdays } from "../../../values/dates/weekdays.js";
import type { Source } from "../../../values/source.js";
import type {
  BookingRange,
  Bounds,
  Conditions,
  DateRange,
  Device,
  Lead,
  Refundability,
  StayDates,
} from "../../state/model.js";

export function readConditions(entry: Element): Conditions {
  const countries = readList(entry, "UserCountries", "code");
  return {
    rooms: readList(entry, "RoomTypes", "id"),
    plans: readList(entry, "RatePlans", "id"),
    bookingDates: entry.items("BookingDates")?.map(readBookingRange),
    bookingWindow: readBookingWindow(entry.child("BookingWindow")),
    checkinDates: entry.items("CheckinDates")?.map(readDateRange),
    checkoutDates: entry.items("CheckoutDates")?.map(readDateRange),
    stayDates: readStayDates(entry.child("StayDates")),
    lengthOfStay: readBounds(entry.child("LengthOfStay")),
    occupancy: readBounds(entry.child("Occupancy")),
    devices: readList(entry, "Devices", "type") as Device[] | undefined,
    countries: countries && {
      codes: countries,
      exclude: entry.child("UserCountries")?.attribute("type") === "exclude",
    },
    minimumAmount: entry.child("MinimumAmount")?.attribute("before_discount"),
    inventory: readBounds(entry.child("InventoryCount")),
  };
}

export function readDateRange(range: Element): DateRange {
  const start = range.attribute("start");
  const end = range.attribute("end");
  const from = parseMonthDay(start);
  const to = parseMonthDay(end);
  return {
    from: parseDay(start) ?? -Infinity,
    to: parseDay(end) ?? Infinity,
    weekdays: parseWeekdays(range.attribute("days_of_week")),
    yearly: from || to ? { from: from ?? 101, to: to ?? 1231 } : undefined,
  };
}

export function readBookingRange(range: Element): BookingRange {
  const readTime = (text: string | undefined, defaultTime: (day: Day) => WallClock) => {
    const day = parseDay(text);
    return day === undefined ? parseDateTime(text)?.clock : defaultTime(day);
  };
  return {
    from: readTime(range.attribute("start"), startOfDay) ?? -Infinity,
    to: readTime(range.attribute("end"), endOfDay) ?? Infinity,
    weekdays: parseWeekdays(range.attribute("days_of_week")),
  };
}

export function readBookingWindow(window: Element | undefined): Bounds<Lead> | undefined {
  if (!window) return undefined;
  const zeroIsNoBound = window.parent?.name === "Promotion";
  const bound = (name: string) => {
    const lead = readLead(window.attribute(name));
    return zeroIsNoBound && lead?.length === 0 ? undefined : lead;
  };
  return { min: bound("min"), max: bound("max") };
}

/** Extra guest charges have no `application`, and apply to each night separately. */
function readStayDates(stayDates: Element | undefined): StayDates | undefined {
  if (!stayDates) return undefined;
  const application = (stayDates.attribute("application") ?? "overlap") as StayDates["application"];
  return { application, ranges: stayDates.children.map(readDateRange) };
}

export function readRefundable(
  refundable: Element | undefined,
  sourceOf: (element: Element) => Source,
): Refundability | undefined {
  if (!refundable) return undefined;
  const source = sourceOf(refundable);
  const untilDays = readInteger(refundable.attribute("refundable_until_days"));
  if (!readBoolean(refundable.attribute("available")) || untilDays === undefined) {
    return { available: false, source };
  }
  const untilTime = refundable.attribute("refundable_until_time");
  return { available: true, untilDays, untilTime, source };
}

export function readLead(text: string | undefined): Lead | undefined {
  if (text === undefined) return undefined;
  const seconds = parseDuration(text);
  return seconds === undefined
    ? { unit: "days", length: Number(text) }
    : { unit: "seconds", length: seconds };
}

export function readBounds(element: Element | undefined): Bounds | undefined {
  const min = readInteger(element?.attribute("min"));
  const max = readInteger(element?.attribute("max"));
  return min === undefined && max === undefined ? undefined : { min, max };
}
