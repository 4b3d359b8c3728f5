/** Rules about date ranges, limits and lists, in any message. */

import { defineRule } from "../../../engine/rules/rule.js";
import {
  type ElementCheck,
  onElement,
  type ReportElement,
} from "../../../engine/xml/element-hook.js";
import { FirstSeen } from "../../../engine/xml/first-seen.js";
import type { Element } from "../../../input/xml/element.js";
import { formatDayRange } from "../../../values/dates/days.js";
import type { DaySpan } from "../../../values/dates/spans.js";
import { dayOf, SECONDS_PER_DAY } from "../../../values/dates/times.js";
import { EVERY_DAY, formatWeekdays, weekdaysBetween } from "../../../values/dates/weekdays.js";
import { code, quoted } from "../../../values/text/words.js";
import type { Lead } from "../../state/model.js";
import { readSpan } from "../ota/read.js";
import { HOTEL_TOPICS, PAGES } from "../topics.js";
import { besideDiscount } from "./examples.js";
import { readBookingRange, readBookingWindow, readBounds, readLead } from "./read-conditions.js";

const checkin = (attributes: string) =>
  besideDiscount.within("<CheckinDates>")(`<DateRange ${attributes}/>`);

function reportReversed(range: Element, start: string, end: string, report: ReportElement): void {
  const [from, to] = [range.attribute(start), range.attribute(end)];
  const message = `the range ends (${to}) before it starts (${from})`;
  report(range, {
    message,
    help: "correct the date that is wrong, and check both years",
    attribute: start,
  });
}

const dateRangeReversed = defineRule({
  code: 20104,
  name: "date-range-reversed",
  topic: HOTEL_TOPICS.messages,
  status: "error",
  summary: "A range must not end before it starts.",
  why: "Both ends are included, so a single day has the same start and end.",
  page: PAGES.promotions,
  wrong: checkin('start="2027-03-31" end="2027-03-01"'),
  right: checkin('start="2027-03-01" end="2027-03-31"'),
  check: [
    onElement("DateRange", (range, report) => {
      const { from, to } = readBookingRange(range);
      if (from > to) reportReversed(range, "start", "end", report);
    }),
    onElement("StatusApplicationControl", (control, report) => {
      const span = readSpan(control);
      if (span && span.from > span.to) reportReversed(control, "Start", "End", report);
    }),
  ],
});

const dateRangeUnbounded = defineRule({
  code: 20105,
  name: "date-range-unbounded",
  topic: HOTEL_TOPICS.messages,
  status: "warning",
  evidence: "unverified",
  summary: "A range should have a start or an end.",
  why: "Google's page makes both optional, but a comment in its schema asks for at least one.",
  page: PAGES.promotions,
  wrong: checkin('days_of_week="FS"'),
  right: checkin('start="2027-01-01" days_of_week="FS"'),
  check: onElement("DateRange", (range, report) => {
    if (range.hasAttribute("start") || range.hasAttribute("end")) return;
    report(range, { message: "the range has neither `start` nor `end`", help: "add a `start`" });
  }),
});

const weekdayRepeated = defineRule({
  code: 20106,
  name: "weekday-repeated",
  topic: HOTEL_TOPICS.messages,
  status: "warning",
  evidence: "advice",
  summary: "`days_of_week` should name each day once.",
  why:
    "A second T or S almost always means Thursday or Sunday, which is then left out. A comment " +
    "in Google's schema forbids repeats, but its page does not.",
  page: PAGES.promotions,
  wrong: checkin('start="2027-03-01" days_of_week="MTWTF"'),
  right: checkin('start="2027-03-01" days_of_week="MTWHF"'),
  check: onElement("DateRange", (range, report) => {
    const letters = range.attribute("days_of_week") ?? "";
    const letter = /(.).*\1/i.exec(letters)?.[1]?.toUpperCase();
    if (letter === undefined) return;
    const message = `${quoted(letters)} has the letter ${letter} twice`;
    const help = { T: "Thursday is H", S: "Sunday is U" }[letter] ?? "remove the repeated letter";
    report(range, { message, help, attribute: "days_of_week" });
  }),
});

function checkWeekdays(range: Element, span: DaySpan | undefined, report: ReportElement): void {
  if (!span || span.from > span.to || span.weekdays === EVERY_DAY) return;
  const occurring = weekdaysBetween(span.from, span.to);
  if (occurring & span.weekdays) return;
  report(range, {
    message: span.weekdays
      ? `only ${formatWeekdays(span.weekdays)} is selected, but ` +
        `${formatDayRange(span.from, span.to)} is ${formatWeekdays(occurring)}`
      : "every weekday is switched off",
    help: "correct the dates or the weekdays, because the range now covers no day",
    attribute: "days_of_week",
  });
}

const weekdaysExcludeRange = defineRule({
  code: 20107,
  name: "weekdays-exclude-range",
  topic: HOTEL_TOPICS.messages,
  status: "warning",
  evidence: "advice",
  summary: "At least one of the selected weekdays should occur in the range.",
  why: "Otherwise the range is accepted, but covers no day.",
  wrong: checkin('start="2027-03-01" end="2027-03-04" days_of_week="SU"'),
  right: checkin('start="2027-03-01" end="2027-03-06" days_of_week="SU"'),
  check: [
    onElement("DateRange", (range, report) => {
      const { from, to, weekdays } = readBookingRange(range);
      checkWeekdays(range, { from: dayOf(from), to: dayOf(to), weekdays }, report);
    }),
    onElement("StatusApplicationControl", (control, report) =>
      checkWeekdays(control, readSpan(control), report),
    ),
  ],
});

/** A number of days is counted to the start of the check-in day, and a duration to its end. */
export function areLeadsReversed(min: Lead | undefined, max: Lead | undefined): boolean {
  if (!min || !max) return false;
  const minSeconds = min.unit === "days" ? min.length * SECONDS_PER_DAY + 1 : min.length;
  return minSeconds > (max.unit === "days" ? (max.length + 1) * SECONDS_PER_DAY : max.length);
}

function reportBounds(element: Element, min: string, max: string, report: ReportElement): void {
  const describe = (name: string) => `${code(name)} (${element.attribute(name)})`;
  const message = `${describe(min)} is more than ${describe(max)}, so no stay meets both`;
  report(element, {
    message,
    help: "correct the value that is wrong, or swap the two",
    attribute: min,
  });
}

const boundsReversed = defineRule({
  code: 20108,
  name: "bounds-reversed",
  topic: HOTEL_TOPICS.messages,
  status: "warning",
  evidence: "advice",
  summary: "A minimum should not be more than its maximum.",
  why: "No stay meets such a condition.",
  wrong: besideDiscount('<BookingWindow min="90" max="30"/>'),
  right: besideDiscount('<BookingWindow min="30" max="90"/>'),
  check: [
    onElement(["LengthOfStay", "Occupancy", "InventoryCount"], (element, report) => {
      const { min = -Infinity, max = Infinity } = readBounds(element) ?? {};
      if (min > max) reportBounds(element, "min", "max", report);
    }),
    onElement("BookingWindow", (window, report) => {
      const { min, max } = readBookingWindow(window) ?? {};
      if (areLeadsReversed(min, max)) reportBounds(window, "min", "max", report);
    }),
    onElement("RestrictionStatus", (status, report) => {
      const [min, max] = ["MinAdvancedBookingOffset", "MaxAdvancedBookingOffset"];
      const lead = (name: string) => readLead(status.attribute(name));
      if (areLeadsReversed(lead(min), lead(max))) reportBounds(status, min, max, report);
    }),
  ],
});

const conditionWithoutLimits = defineRule({
  code: 20109,
  name: "condition-without-limits",
  topic: HOTEL_TOPICS.messages,
  status: "warning",
  evidence: "advice",
  summary: "A condition should set at least one limit.",
  why: "An empty condition restricts nothing. Its values were probably lost.",
  wrong: besideDiscount("<LengthOfStay/>"),
  right: besideDiscount('<LengthOfStay min="3"/>'),
  check: onElement(
    ["BookingWindow", "LengthOfStay", "Occupancy", "InventoryCount", "ApplicableNights"],
    (element, report) => {
      if (element.holdsError || element.text || Object.keys(element.attributes).length > 0) return;
      const message = `${code(element.name)} sets no limit`;
      report(element, { message, help: "add a limit, or remove the element" });
    },
  ),
});

const items = new FirstSeen("items of a condition");

function checkRepeat(attribute: string): ElementCheck {
  return (item, report) => {
    const value = item.attribute(attribute);
    const line = value && item.parent && items.earlier(item.parent, value, item);
    if (!line) return;
    const message = `${quoted(value)} is already listed on line ${line}`;
    report(item, { message, help: "correct the value, or remove the repeat", attribute });
  };
}

const duplicateListItem = defineRule({
  code: 20110,
  name: "duplicate-list-item",
  topic: HOTEL_TOPICS.messages,
  status: "warning",
  evidence: "advice",
  summary: "A device, country, room or plan should be listed once.",
  why: "A repeat is usually a copied line that was meant to be changed.",
  wrong: besideDiscount('<Devices><Device type="mobile"/><Device type="mobile"/></Devices>'),
  right: besideDiscount('<Devices><Device type="mobile"/><Device type="tablet"/></Devices>'),
  check: [
    onElement("Device", checkRepeat("type")),
    onElement("Country", checkRepeat("code")),
    onElement("RoomType", checkRepeat("id")),
    onElement("RatePlan", checkRepeat("id")),
  ],
});

export const CONDITION_RULES = [
  dateRangeReversed,
  dateRangeUnbounded,
  weekdayRepeated,
  weekdaysExcludeRange,
  boundsReversed,
  conditionWithoutLimits,
  duplicateListItem,
];
