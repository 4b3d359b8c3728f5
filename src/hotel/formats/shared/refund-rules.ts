/** Rules for `Refundable`, in a package or in a rate modification. */

import { defineRule } from "../../../engine/rules/rule.js";
import { onElement } from "../../../engine/xml/element-hook.js";
import { readBoolean } from "../../../engine/xml/read-values.js";
import type { Element } from "../../../input/xml/element.js";
import { HOTEL_TOPICS, PAGES } from "../topics.js";
import { inPackage } from "./examples.js";

const DAYS = "refundable_until_days";
const TIME = "refundable_until_time";
const COMPLETE = inPackage(`<Refundable available="true" ${DAYS}="2" ${TIME}="18:00"/>`);

function isAvailable(refundable: Element): boolean | undefined {
  return readBoolean(refundable.attribute("available"));
}

const refundDaysMissing = defineRule({
  code: 20113,
  name: "refund-days-missing",
  topic: HOTEL_TOPICS.messages,
  status: "warning",
  evidence: "documented",
  summary: `A refundable rate needs \`${DAYS}\`.`,
  why:
    "Without it, the rate is not shown as refundable. Google's page calls it required, but also " +
    "says that Google only warns when it is missing.",
  page: PAGES.propertyData,
  wrong: inPackage('<Refundable available="true"/>'),
  right: COMPLETE,
  check: onElement("Refundable", (refundable, report) => {
    if (!isAvailable(refundable) || refundable.hasAttribute(DAYS)) return;
    const message = `without \`${DAYS}\`, the rate is not shown as refundable`;
    report(refundable, { message, help: "add it; 0 means the day of check-in" });
  }),
});

const refundTimeMissing = defineRule({
  code: 20114,
  name: "refund-time-missing",
  topic: HOTEL_TOPICS.messages,
  status: "warning",
  evidence: "documented",
  summary: `A refundable rate should have \`${TIME}\`.`,
  why: "Without it, refunds end at the very start of the last day, at midnight.",
  page: PAGES.propertyData,
  wrong: inPackage(`<Refundable available="true" ${DAYS}="2"/>`),
  right: COMPLETE,
  check: onElement("Refundable", (refundable, report) => {
    if (!isAvailable(refundable) || !refundable.hasAttribute(DAYS)) return;
    if (refundable.hasAttribute(TIME)) return;
    const message = `without \`${TIME}\`, refunds end at midnight`;
    report(refundable, { message, help: "add the time, in the property's time zone" });
  }),
});

const refundTermsIgnored = defineRule({
  code: 20115,
  name: "refund-terms-ignored",
  topic: HOTEL_TOPICS.messages,
  status: "warning",
  evidence: "advice",
  summary: "A rate that is not refundable should have no refund deadline.",
  why: "The deadline is ignored, so either the deadline or `available` is probably wrong.",
  page: PAGES.propertyData,
  wrong: inPackage(`<Refundable available="false" ${DAYS}="2"/>`),
  right: inPackage('<Refundable available="false"/>'),
  check: onElement("Refundable", (refundable, report) => {
    if (isAvailable(refundable) !== false || !Number(refundable.attribute(DAYS))) return;
    const message = "the deadline is ignored, because the rate is not refundable";
    const help = 'remove it, or write `available="true"`';
    report(refundable, { message, help, attribute: DAYS });
  }),
});

const MAX_DAYS = 330;

const NOT_FOR_ARI = ["Result", "PartnerData", "PropertyData"];

const refundDaysTooMany = defineRule({
  code: 20116,
  name: "refund-days-too-many",
  topic: HOTEL_TOPICS.messages,
  status: "error",
  summary: `On a refundable rate, \`${DAYS}\` must be at most ${MAX_DAYS}.`,
  why:
    "The days count back from check-in, so a larger number means an earlier deadline. " +
    "Only the pages for ARI set this limit, so in prices by itinerary it is a warning.",
  page: PAGES.propertyData,
  wrong: inPackage(`<Refundable available="true" ${DAYS}="365" ${TIME}="18:00"/>`),
  right: COMPLETE,
  check: onElement("Refundable", (refundable, report) => {
    const days = refundable.attribute(DAYS);
    if (!isAvailable(refundable) || !(Number(days) > MAX_DAYS)) return;
    const message = `\`${DAYS}\` must be from 0 to ${MAX_DAYS}, not ${days}`;
    const help = "0 allows refunds until the day of check-in";
    const isUncertain = NOT_FOR_ARI.some((name) => refundable.closest(name));
    report(refundable, { message, help, attribute: DAYS, isUncertain });
  }),
});

export const REFUND_RULES = [
  refundDaysTooMany,
  refundDaysMissing,
  refundTimeMissing,
  refundTermsIgnored,
];
