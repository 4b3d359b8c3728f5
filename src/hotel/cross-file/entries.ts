/** Locates stored promotions, modifications and charges as an issue on their element would. */

import type { Location } from "../../engine/issues/issue.js";
import { maxOf } from "../../values/collections.js";
import type { Day } from "../../values/dates/days.js";
import { dayOf } from "../../values/dates/times.js";
import type { Source } from "../../values/source.js";
import type { Charge, Conditions, Promotion } from "../state/model.js";

const ELEMENTS = {
  promotion: "HotelPromotions/Promotion",
  modification: "HotelRateModifications/ItineraryRateModification",
  tax: "Property/Taxes/Tax",
  fee: "Property/Fees/Fee",
};

type EntryKind = keyof typeof ELEMENTS;

export function locateEntry(hotel: string, kind: EntryKind, entry: { id: string; source: Source }) {
  const path = ELEMENTS[kind];
  return {
    ...entry.source,
    length: path.length - path.lastIndexOf("/"),
    at: `${path.replace("/", `[${hotel}]/`)}[${entry.id}]`,
    subject: `hotel ${hotel}, ${kind} ${entry.id}`,
  };
}

/** A tax or fee has no id, so its type, basis, period and amount identify it. */
export function locateCharge(hotel: string, charge: Charge): Location & Source {
  const { kind, type, perPerson, perNight, value, source } = charge;
  const amount = value.by === "amount" ? ` ${value.amount}` : "";
  const id = `${type} ${perPerson ? "person" : "room"} ${perNight ? "night" : "stay"}${amount}`;
  return locateEntry(hotel, kind, { id, source });
}

/** `FreeNights` needs `stay_nights` nights, so it also acts as a minimum length of stay. */
export function fullConditionsOf({ conditions, discount }: Promotion): Conditions {
  if (discount.kind !== "free_nights") return conditions;
  const min = Math.max(discount.stayNights, conditions.lengthOfStay?.min ?? 1);
  return { ...conditions, lengthOfStay: { ...conditions.lengthOfStay, min } };
}

export const DATED_CONDITIONS = {
  bookingDates: "booking dates",
  bookingWindow: "booking window",
  checkinDates: "check-in dates",
  checkoutDates: "check-out dates",
  stayDates: "stay dates",
  lengthOfStay: "length of stay",
} as const;

/** The first kind of dates that has ended, and its last day. */
export function endedCondition(
  conditions: Conditions,
  today: Day,
): { what: string; last: Day } | undefined {
  const { bookingDates, checkinDates, stayDates, checkoutDates } = conditions;
  if (!(bookingDates || checkinDates || stayDates || checkoutDates)) return undefined;
  const lastOf = (ranges: readonly { to: number }[] = [{ to: Infinity }]) =>
    maxOf(ranges.map(({ to }) => to));
  const ends = [
    { what: DATED_CONDITIONS.bookingDates, last: dayOf(lastOf(bookingDates)) },
    { what: DATED_CONDITIONS.checkinDates, last: lastOf(checkinDates) },
    { what: DATED_CONDITIONS.stayDates, last: lastOf(stayDates?.ranges) },
    { what: DATED_CONDITIONS.checkoutDates, last: lastOf(checkoutDates) },
  ];
  return ends.find(({ last }) => last < today);
}
