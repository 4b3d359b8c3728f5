/** Rules about values that feed generators often hard-code or copy into every promotion. */

import { defineRule } from "../../../engine/rules/rule.js";
import { onElement } from "../../../engine/xml/element-hook.js";
import type { Element } from "../../../input/xml/element.js";
import { parseDay } from "../../../values/dates/days.js";
import { besideDiscount, inPromotion } from "../shared/examples.js";
import { readBounds } from "../shared/read-conditions.js";
import { HOTEL_TOPICS } from "../topics.js";

/** Hotels do offer "one night at half price" and "one night free". */
const MIN_OFFER_PERCENTAGE = 50;

const onlyOneNightDiscounted = defineRule({
  code: 20216,
  name: "only-one-night-discounted",
  topic: HOTEL_TOPICS.promotions,
  status: "warning",
  evidence: "advice",
  summary: '`applied_nights="1"` should be used only to discount a single night.',
  why:
    "It limits the discount to the cheapest night, and is often hard-coded. " +
    `A night at ${MIN_OFFER_PERCENTAGE}% off or more is assumed to be intended.`,
  wrong: inPromotion('<Discount percentage="10" applied_nights="1"/>'),
  right: inPromotion('<Discount percentage="10"/>'),
  check: onElement("Promotion", (promotion, report) => {
    const discount = promotion.child("Discount");
    if (!discount || discount.holdsError) return;
    if (Number(discount.attribute("applied_nights")) !== 1) return;
    const isOffer =
      Number(discount.attribute("percentage")) >= MIN_OFFER_PERCENTAGE ||
      discount.hasAttribute("fixed_price_per_night");
    if (isOffer || readBounds(promotion.child("LengthOfStay"))?.max === 1) return;
    const message = "only the cheapest night of a stay is discounted";
    const help = "to discount every night, remove `applied_nights`";
    report(discount, { message, help, attribute: "applied_nights" });
  }),
});

const DATE_CONDITIONS = ["BookingDates", "CheckinDates", "CheckoutDates"];
const YEAR_ROUND_DAYS = 360;
const JULY = '<DateRange start="2027-07-01" end="2027-07-14"/>';
const inJuly = (names: readonly string[]) =>
  besideDiscount(names.map((name) => `<${name}>${JULY}</${name}>`).join("\n"));

/** The range of a condition that has exactly one, with both of its ends. */
function onlyRangeOf(promotion: Element, condition: string) {
  const [range, another] = promotion.items(condition) ?? [];
  const [from, to] = ["start", "end"].map((end) => parseDay(range?.attribute(end)?.slice(0, 10)));
  if (!range || another || from === undefined || to === undefined) return undefined;
  return { range, from, to };
}

const dateRangeReused = defineRule({
  code: 20217,
  name: "date-range-reused",
  topic: HOTEL_TOPICS.promotions,
  status: "warning",
  evidence: "advice",
  summary: "Booking, check-in and check-out dates should not all be the same range.",
  why: "A guest must then book, arrive and leave within it, so early bookings get no discount.",
  wrong: inJuly(DATE_CONDITIONS),
  right: inJuly(["CheckinDates"]),
  check: onElement("Promotion", (promotion, report) => {
    const [booking, ...others] = DATE_CONDITIONS.map((name) => onlyRangeOf(promotion, name));
    if (!booking || booking.to - booking.from >= YEAR_ROUND_DAYS) return;
    if (!others.every((other) => other?.from === booking.from && other.to === booking.to)) return;
    const message = "the same range is used for booking, check-in and check-out";
    const help = "if these are the dates of the stay, use only `StayDates`";
    report(booking.range, { message, help });
  }),
});

export const GENERATOR_RULES = [onlyOneNightDiscounted, dateRangeReused];
