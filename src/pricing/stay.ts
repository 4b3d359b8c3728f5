import type { Day } from "../values/days.js";
import { dayOf, SECONDS_PER_DAY, startOfDay } from "../values/times.js";
import type { Lead, Stay } from "./model.js";

export function checkoutOf(stay: Stay): Day {
  return stay.checkin + stay.nights;
}

export function nightsOf(stay: Stay): Day[] {
  const nights: Day[] = [];
  for (let day = stay.checkin; day < checkoutOf(stay); day++) nights.push(day);
  return nights;
}

export function guestsOf(stay: Stay): number {
  return stay.adults + stay.childAges.length;
}

/** How far ahead the stay is booked, in the unit of a limit. */
export function leadOf(stay: Stay, unit: Lead["unit"]): number {
  return unit === "days"
    ? stay.checkin - dayOf(stay.booked)
    : startOfDay(stay.checkin) + SECONDS_PER_DAY - stay.booked;
}
