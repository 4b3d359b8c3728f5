/** What generators hard-code or copy into every promotion. */

import { defineRule } from "../../../engine/rules/rule.js";
import { onElement } from "../../../engine/xml/element-hook.js";
import { parseDay } from "../../../values/dates/days.js";
import { besideDiscount, inPromotion } from "../shared/examples.js";
import { readBounds } from "../shared/read-conditions.js";
import { HOTEL_TOPICS } from "../topics.js";

/** "One night at half price" or "one night free" is an offer that hotels do make. */
const PERCENTAGE_OF_AN_OFFER = 50;

const onlyOneNightDiscounted = defineRule({
  code: 20216,
  name: "only-one-night-discounted",
  topic: HOTEL_TOPICS.promotions,
  status: "warning",
  evidence: "advice",
  summary: '`applied_nights="1"` should be there on purpose.',
  why:
    "It limits the discount to the cheapest night, and is often hard-coded. " +
    `A night at ${PERCENTAGE_OF_AN_OFFER}% off or more is taken to be meant.`,
  wrong: inPromotion('<Discount percentage="10" applied_nights="1"/>'),
  right: inPromotion('<Discount percentage="10"/>'),
  check: onElement("Promotion", (promotion, report) => {
    const discount = promotion.child("Discount");
    if (!discount || discount.holdsError || Number(discount.attribute("applied_nights")) !== 1)
      return;
    const isOffer =
      Number(discount.attribute("percentage")) >= PERCENTAGE_OF_AN_OFFER ||
      discount.hasAttribute("fixed_price_per_night");
    if (isOffer || readBounds(promotion.child("LengthOfStay"))?.max === 1) return;
    report(discount, {
      message: "only the cheapest night of a stay is discounted",
      help: "to discount every night, remove `applied_nights`",
      attribute: "applied_nights",
    });
  }),
});

const DATE_CONDITIONS = ["BookingDates", "CheckinDates", "CheckoutDates"];
const DAYS_OF_A_STANDING_OFFER = 360;
const inJuly = (names: readonly string[]) =>
  besideDiscount(
    names
      .map((name) => `<${name}><DateRange start="2027-07-01" end="2027-07-14"/></${name}>`)
      .join("\n"),
  );

const dateRangeReused = defineRule({
  code: 20217,
  name: "date-range-reused",
  topic: HOTEL_TOPICS.promotions,
  status: "warning",
  evidence: "advice",
  summary: "Booking, check-in and check-out dates should not all be the same range.",
  why: "A guest must then book, arrive and leave within it, so those who book ahead get nothing.",
  wrong: inJuly(DATE_CONDITIONS),
  right: inJuly(["CheckinDates"]),
  check: onElement("Promotion", (promotion, report) => {
    const [booking, ...others] = DATE_CONDITIONS.map((name) => {
      const [range, another] = promotion.items(name) ?? [];
      const [from, to] = ["start", "end"].map((end) =>
        parseDay(range?.attribute(end)?.slice(0, 10)),
      );
      return range && !another && from !== undefined && to !== undefined
        ? { range, from, to }
        : undefined;
    });
    if (!booking || booking.to - booking.from >= DAYS_OF_A_STANDING_OFFER) return;
    if (!others.every((other) => other?.from === booking.from && other.to === booking.to)) return;
    report(booking.range, {
      message: "the same range is used for booking, check-in and check-out",
      help: "if the range is that of the stay, use `StayDates` alone",
    });
  }),
});

export const HABIT_RULES = [onlyOneNightDiscounted, dateRangeReused];
