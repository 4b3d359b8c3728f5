/** Rules about the descriptions, reviews and images of a listing. */

import { defineRule, reuseRule } from "../../../engine/rules/rule.js";
import { onElement } from "../../../engine/xml/element-hook.js";
import { invalidValue } from "../../../engine/xml/structure/value-rules.js";
import { parseDay } from "../../../values/dates/days.js";
import { code, quoted } from "../../../values/text/words.js";
import { forMicrosoft } from "../shared/examples.js";
import { HOTEL_TOPICS, PAGES } from "../topics.js";
import { inContent, inListing } from "./examples.js";

const VISIT = '<servicedate year="2026" month="1" day="20"/>';

const reviewPartNotAllowed = defineRule({
  code: 20911,
  name: "review-part-not-allowed",
  topic: HOTEL_TOPICS.hotelList,
  status: "error",
  summary: "Only an editorial review may have a `title`, and only a user review may have dates.",
  why: "Google's page shows dates on an editorial review, so for Google they are a warning.",
  wrong: inContent(`<review type="user"><title>Lovely</title>${VISIT}</review>`),
  right: inContent(
    '<review type="editorial"><title>Lovely</title><body>A quiet room.</body></review>',
  ),
  check: onElement("review", (review, report, { target }) => {
    const type = review.attribute("type");
    if (!type) return;
    const forbidden = type === "user" ? ["title"] : ["date", "servicedate"];
    for (const part of review.children.filter(({ name }) => forbidden.includes(name))) {
      const message = `${code(part.name)} is not allowed in a review of type ${code(type)}`;
      const help = "remove it";
      report(part, { message, help, isUncertain: type !== "user" && target !== "microsoft" });
    }
  }),
});

const reviewedOn = (day: number) =>
  inContent(`<review type="user"><date year="2026" month="2" day="${day}"/>${VISIT}</review>`);

const noSuchDay = defineRule({
  code: 20912,
  name: "no-such-day",
  topic: HOTEL_TOPICS.hotelList,
  status: "warning",
  evidence: "advice",
  summary: "The day, month and year of a date should form a real date.",
  why: "The schema checks each number separately, so it accepts 30 February.",
  wrong: reviewedOn(30),
  right: reviewedOn(28),
  check: onElement(["date", "servicedate"], (date, report) => {
    const parts = ["year", "month", "day"].map((name) => date.attribute(name));
    const written = parts.map((part) => String(Number(part)).padStart(2, "0")).join("-");
    if (parts.includes(undefined) || parseDay(written) !== undefined) return;
    const message = `${written} is not a real date`;
    report(date, { message, help: "correct the date", attribute: "day" });
  }),
});

const linkIncomplete = defineRule({
  code: 20913,
  name: "link-incomplete",
  topic: HOTEL_TOPICS.hotelList,
  status: "warning",
  evidence: "documented",
  summary: "A link, a website or an image's `url` should start with `http://` or `https://`.",
  why: "The platform cannot follow a relative URL.",
  wrong: inContent("<attributes><website>www.quayhouse.example</website></attributes>"),
  right: inContent("<attributes><website>https://www.quayhouse.example</website></attributes>"),
  check: onElement(["link", "website", "image"], (element, report) => {
    const url = element.name === "image" ? element.attribute("url") : element.text;
    if (!url || /^https?:\/\/[^/\s]/i.test(url)) return;
    const message = `${quoted(url)} is not an absolute URL`;
    report(element, { message, help: "start it with `https://` and the host", attribute: "url" });
  }),
});

const emailMalformed = reuseRule(
  invalidValue,
  onElement("email", (email, report) => {
    if (!email.text || isEmailAddress(email.text)) return;
    const message = `${quoted(email.text)} is not an email address`;
    report(email, { message, help: "write one address, such as `desk@hotel.example`" });
  }),
);

function isEmailAddress(text: string): boolean {
  const at = text.indexOf("@", 1);
  return at > 0 && !/\s/.test(text) && text.slice(at + 2, -1).includes(".");
}

export const CONTENT_RULES = [reviewPartNotAllowed, noSuchDay, linkIncomplete, emailMalformed];

export const serviceDateMissing = defineRule({
  code: 20916,
  name: "service-date-missing",
  topic: HOTEL_TOPICS.hotelList,
  status: "warning",
  evidence: "documented",
  summary: "For Google, a user review should have a `servicedate`.",
  why: "Google may hide a review that does not give the month and the year of the visit.",
  wrong: inContent('<review type="user"><body>A quiet room.</body></review>'),
  right: inContent(`<review type="user"><body>A quiet room.</body>${VISIT}</review>`),
  check: onElement("review", (review, report) => {
    if (review.attribute("type") !== "user" || review.hasChild("servicedate")) return;
    if (review.children.length === 0) return;
    const message = "the review does not say when the guest stayed";
    report(review, { message, help: "add a `servicedate` after the review's text and `date`" });
  }),
});

export const categoryMalformed = defineRule({
  code: 20921,
  name: "category-malformed",
  topic: HOTEL_TOPICS.hotelList,
  status: "warning",
  evidence: "documented",
  summary: "For Microsoft, a `category` should start with `hotel|` or `vacation_rental|`.",
  why: "Google accepts any text there, so a list written for Google often lacks the prefix.",
  page: PAGES.microsoftHotelList,
  wrong: forMicrosoft(inListing("<category>Boutique</category>")),
  right: forMicrosoft(inListing("<category>hotel|Boutique</category>")),
  check: onElement("category", (category, report) => {
    if (!category.text || /^(hotel|vacation_rental)\s*(\|\s*\S|$)/i.test(category.text)) return;
    const message = `${quoted(category.text)} does not say whether it is a hotel or a rental`;
    report(category, { message, help: "start it with `hotel|` or `vacation_rental|`" });
  }),
});
