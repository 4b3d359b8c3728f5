/** Rules about dates without years, and about parts of a promotion that conflict. */

import { defineRule } from "../../../engine/rules/rule.js";
import { onElement } from "../../../engine/xml/element-hook.js";
import { parseMonthDay } from "../../../values/dates/days.js";
import { decimal } from "../../../values/money.js";
import { besideDiscount, inPromotion } from "../shared/examples.js";
import { HOTEL_TOPICS } from "../topics.js";

const inCheckinDates = besideDiscount.within("<CheckinDates>");
const BEST_DAILY = '<BestDailyDiscount percentage="10"/>';
const stayDates = (application: string) =>
  `<StayDates application="${application}"><DateRange start="2027-05-01"/></StayDates>`;

const yearlessRangeWraps = defineRule({
  code: 20206,
  name: "yearless-range-wraps",
  topic: HOTEL_TOPICS.promotions,
  status: "error",
  summary: "A range without years must not cross the new year.",
  why: "Write two ranges instead: one up to 12-31, and one from 01-01.",
  wrong: inCheckinDates('<DateRange start="12-20" end="01-06"/>'),
  right: inCheckinDates(`
    <DateRange start="12-20" end="12-31"/>
    <DateRange start="01-01" end="01-06"/>`),
  check: onElement("DateRange", (range, report) => {
    const [start, end] = [range.attribute("start"), range.attribute("end")];
    if ((parseMonthDay(start) ?? 0) <= (parseMonthDay(end) ?? Infinity)) return;
    const message = `the range ends (${end}) earlier in the year than it starts (${start})`;
    const help = `write two ranges, ${start} to 12-31 and 01-01 to ${end}; swap the dates only if they are reversed`;
    report(range, { message, help, attribute: "start" });
  }),
});

const yearlessRangeMixed = defineRule({
  code: 20207,
  name: "yearless-range-mixed",
  topic: HOTEL_TOPICS.promotions,
  status: "warning",
  evidence: "unverified",
  summary: "A range should have a year at both ends, or at neither.",
  why: "Google does not document a mixed range. feedlint requires a day to meet both ends.",
  wrong: inCheckinDates('<DateRange start="2027-06-01" end="08-31"/>'),
  right: inCheckinDates('<DateRange start="06-01" end="08-31"/>'),
  check: onElement("DateRange", (range, report) => {
    const yearless = ["start", "end"].filter((end) => parseMonthDay(range.attribute(end)));
    if (yearless.length !== 1 || range.holdsError) return;
    const message = "only one end of the range is a date without a year";
    const help = "write both ends as MM-DD, or both as YYYY-MM-DD";
    report(range, { message, help, attribute: yearless[0] });
  }),
});

const overlapWithFixedAmount = defineRule({
  code: 20208,
  name: "overlap-with-fixed-amount",
  topic: HOTEL_TOPICS.promotions,
  status: "warning",
  evidence: "unverified",
  summary: '`application="overlap"` should not be used with a `fixed_amount` discount.',
  why: "`overlap` selects single nights, but a fixed amount applies to the whole stay.",
  wrong: inPromotion(`<Discount fixed_amount="20"/>\n${stayDates("overlap")}`),
  right: inPromotion(`<Discount fixed_amount="20"/>\n${stayDates("any")}`),
  check: onElement("Promotion", (promotion, report) => {
    const dates = promotion.child("StayDates");
    if (dates?.attribute("application") !== "overlap") return;
    if (!promotion.child("Discount")?.hasAttribute("fixed_amount")) return;
    const message = "Google may reject `overlap` with `fixed_amount`";
    const help = "use `all` or `any`, or `fixed_amount_per_night` with the amount for one night";
    report(dates, { message, help, attribute: "application" });
  }),
});

const bestDailyStacking = defineRule({
  code: 20209,
  name: "best-daily-stacking",
  topic: HOTEL_TOPICS.promotions,
  status: "warning",
  evidence: "unverified",
  summary: "A best-daily promotion should have no `Stacking`.",
  why: "The best-daily promotions of a hotel act together as one base promotion.",
  wrong: inPromotion(`${BEST_DAILY}\n<Stacking type="any"/>`),
  right: inPromotion(BEST_DAILY),
  check: onElement("Promotion", (promotion, report) => {
    const stacking = promotion.child("Stacking");
    if (!stacking || !promotion.child("BestDailyDiscount")) return;
    const message = "Google may reject or ignore `Stacking` with `BestDailyDiscount`";
    report(stacking, { message, help: "remove it, or use `Discount`" });
  }),
});

const bestDailyStayDates = defineRule({
  code: 20210,
  name: "best-daily-stay-dates",
  topic: HOTEL_TOPICS.promotions,
  status: "warning",
  evidence: "unverified",
  summary: 'The stay dates of a best-daily promotion should have `application="overlap"`.',
  why: "A best-daily discount is chosen for each night, and only `overlap` works that way.",
  wrong: inPromotion(`${BEST_DAILY}\n${stayDates("all")}`),
  right: inPromotion(`${BEST_DAILY}\n${stayDates("overlap")}`),
  check: onElement("Promotion", (promotion, report) => {
    const dates = promotion.child("StayDates");
    const application = dates?.attribute("application") ?? "overlap";
    if (!dates || application === "overlap" || !promotion.child("BestDailyDiscount")) return;
    const message = `Google may reject \`${application}\` with \`BestDailyDiscount\``;
    report(dates, { message, help: "write `overlap`", attribute: "application" });
  }),
});

const limits = (ceiling: number, floor: number) =>
  besideDiscount(`<Ceiling amount_per_night="${ceiling}"/>\n<Floor amount_per_night="${floor}"/>`);

const ceilingBelowFloor = defineRule({
  code: 20211,
  name: "ceiling-below-floor",
  topic: HOTEL_TOPICS.promotions,
  status: "warning",
  evidence: "unverified",
  summary: "A ceiling should not be below the floor.",
  why: "No price can meet both limits. feedlint uses the floor.",
  wrong: limits(80, 150),
  right: limits(150, 80),
  check: onElement("Promotion", (promotion, report) => {
    const attribute = "amount_per_night";
    const ceiling = promotion.child("Ceiling");
    const [max, min] = [ceiling, promotion.child("Floor")].map((it) => it?.attribute(attribute));
    if (!ceiling || !max || !min || decimal(max).gte(decimal(min))) return;
    const message = `the ceiling (${max}) is below the floor (${min})`;
    report(ceiling, { message, help: "swap the two amounts", attribute });
  }),
});

const stackingBaseOnly = defineRule({
  code: 20212,
  name: "stacking-base-only",
  topic: HOTEL_TOPICS.promotions,
  status: "warning",
  evidence: "unverified",
  summary: "The stacking type `base_only` should be written `base`.",
  why: "It seems to be an old spelling, and Google's page does not list it.",
  wrong: besideDiscount('<Stacking type="base_only"/>'),
  right: besideDiscount('<Stacking type="base"/>'),
  check: onElement("Stacking", (stacking, report) => {
    if (stacking.attribute("type") !== "base_only") return;
    const message = "`base_only` is not among the documented stacking types";
    report(stacking, { message, help: "write `base`", attribute: "type" });
  }),
});

const membershipWithBestDaily = defineRule({
  code: 20213,
  name: "membership-with-best-daily",
  topic: HOTEL_TOPICS.promotions,
  status: "warning",
  evidence: "unverified",
  summary: "`MembershipRateRule` should be used only with a `Discount`.",
  why: "It marks a `Discount` as a member rate. Its use with a best-daily one is undocumented.",
  wrong: inPromotion(`${BEST_DAILY}\n<MembershipRateRule id="members"/>`),
  right: inPromotion('<Discount percentage="10"/>\n<MembershipRateRule id="members"/>'),
  check: onElement("Promotion", (promotion, report) => {
    const membership = promotion.child("MembershipRateRule");
    if (!membership || promotion.hasChild("Discount")) return;
    if (!promotion.hasChild("BestDailyDiscount")) return;
    const message = "Google may reject `MembershipRateRule` with `BestDailyDiscount`";
    const help = "use `Discount`; remove it only if this is not a discount for members";
    report(membership, { message, help });
  }),
});

export const COMBINATION_RULES = [
  yearlessRangeWraps,
  yearlessRangeMixed,
  overlapWithFixedAmount,
  bestDailyStacking,
  bestDailyStayDates,
  ceilingBelowFloor,
  stackingBaseOnly,
  membershipWithBestDaily,
];
