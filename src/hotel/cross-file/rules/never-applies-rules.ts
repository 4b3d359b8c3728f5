/** Promotions, modifications and charges that no stay can meet. */

import { defineRule } from "../../../engine/rules/rule.js";
import { type Day, formatDay } from "../../../values/dates/days.js";
import { intersectSpans } from "../../../values/dates/spans.js";
import { dayOf } from "../../../values/dates/times.js";
import { list } from "../../../values/text/words.js";
import { areLeadsReversed } from "../../formats/shared/condition-rules.js";
import { besideDiscount, EXAMPLE_TIME } from "../../formats/shared/examples.js";
import { HOTEL_TOPICS } from "../../formats/topics.js";
import { admitsNoStay } from "../../pricing/find-stay.js";
import type { PricingEntry } from "../../pricing/search/tracked-entries.js";
import type { Conditions } from "../../state/model.js";
import { DATED_CONDITIONS, endedCondition, locateCharge, locateEntry } from "../entries.js";
import { datesXml } from "../examples.js";
import { type HotelFeeds, onHotel } from "../feed-set.js";

interface DatedEntry {
  readonly kind: string;
  readonly conditions: Conditions;
  readonly today: Day;
  locate(): ReturnType<typeof locateCharge>;
}

/** Each promotion, modification, tax and fee whose message has a known date. */
function datedEntries(hotel: HotelFeeds): DatedEntry[] {
  if (hotel.isUnchangedIn("promotion", "modification", "charge")) return [];
  const { id, stored, set } = hotel;
  const all: DatedEntry[] = [];
  const add = (
    kind: string,
    { conditions, source }: PricingEntry,
    locate: DatedEntry["locate"],
  ) => {
    const today = set.today(source);
    if (today !== undefined) all.push({ kind, conditions, today, locate });
  };
  for (const kind of ["promotion", "modification"] as const)
    for (const it of stored[`${kind}s`].values()) add(kind, it, () => locateEntry(id, kind, it));
  for (const it of stored.charges) add(it.kind, it, () => locateCharge(id, it));
  return all;
}

const endingOn = (end: string) =>
  besideDiscount(
    `<!-- sent at ${EXAMPLE_TIME} -->\n${datesXml("BookingDates", "2026-11-01", end)}`,
  );

const entryExpired = defineRule({
  code: 21110,
  name: "entry-expired",
  topic: HOTEL_TOPICS.likelyMistakes,
  status: "warning",
  evidence: "advice",
  summary:
    "A promotion, modification, tax or fee should not end before it is sent or before `--now`.",
  why: "Either its year is wrong, or it was never deleted and counts towards the hotel's limit.",
  wrong: endingOn("2027-01-14"),
  right: endingOn("2027-01-15"),
  check: onHotel((hotel, { report }) => {
    for (const { kind, conditions, today, locate } of datedEntries(hotel)) {
      const ended = endedCondition(conditions, today);
      if (!ended) continue;
      const [last, now] = [ended.last, today].map(formatDay);
      const message = `the ${kind}'s ${ended.what} ended on ${last}, and it is now ${now}`;
      report(locate(), { message, help: "delete it, or correct its dates" });
    }
  }),
});

/** Reversed limits and empty ranges have their own rules, which give a more exact location. */
function hasEmptyCondition(conditions: Conditions): boolean {
  const { lengthOfStay, occupancy, bookingWindow, checkinDates, checkoutDates } = conditions;
  const { bookingDates, stayDates } = conditions;
  const booking = bookingDates?.map((it) => ({ ...it, from: dayOf(it.from), to: dayOf(it.to) }));
  return (
    [lengthOfStay, occupancy].some((bounds) => (bounds?.min ?? 0) > (bounds?.max ?? Infinity)) ||
    areLeadsReversed(bookingWindow?.min, bookingWindow?.max) ||
    [booking, checkinDates, checkoutDates, stayDates?.ranges].some((ranges) =>
      ranges?.every((range) => !intersectSpans(range, range)),
    )
  );
}

/** The conditions that conflict. Each one that is not needed for the conflict is dropped. */
function conflictIn(conditions: Conditions, today: Day): string[] {
  let needed = conditions;
  const names = Object.keys(DATED_CONDITIONS) as (keyof typeof DATED_CONDITIONS)[];
  for (const name of names) {
    const without = { ...needed, [name]: undefined };
    if (needed[name] && admitsNoStay(without, today)) needed = without;
  }
  return names.filter((name) => needed[name]).map((name) => DATED_CONDITIONS[name]);
}

const bookedAhead = (days: number) =>
  besideDiscount(
    [
      datesXml("BookingDates", "2027-03-01", "2027-03-15"),
      `<BookingWindow min="${days}"/>`,
      datesXml("CheckinDates", "2027-04-01", "2027-04-30"),
    ].join("\n"),
  );

const entryNeverApplies = defineRule({
  code: 21111,
  name: "entry-never-applies",
  topic: HOTEL_TOPICS.likelyMistakes,
  status: "warning",
  evidence: "advice",
  summary: "At least one stay should meet the conditions of a promotion, modification, tax or fee.",
  why: "Dates, booking windows and lengths can each look right while no stay meets them all.",
  wrong: bookedAhead(61),
  right: bookedAhead(60),
  check: onHotel((hotel, { report }) => {
    for (const { kind, conditions, today, locate } of datedEntries(hotel)) {
      if (endedCondition(conditions, today) || !admitsNoStay(conditions, today)) continue;
      if (hasEmptyCondition(conditions)) continue;
      const causes = conflictIn(conditions, today);
      const why = `no stay from ${formatDay(today)} on meets its ${list(causes)}`;
      const help = causes.length > 1 ? "widen one of them" : "widen them";
      report(locate(), { message: `the ${kind} can never apply: ${why}`, help });
    }
  }),
});

export const ENTRY_MEANING_RULES = [entryExpired, entryNeverApplies];
