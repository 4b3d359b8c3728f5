/** Rules about the descriptions, reviews and attributes of a listing. */

import { defineRule } from "../../../engine/rules/rule.js";
import { onElement } from "../../../engine/xml/element-hook.js";
import { VALUE_FORMATS } from "../../../engine/xml/structure/value-formats.js";
import { parseDay } from "../../../values/dates/days.js";
import { suggest } from "../../../values/text/spelling.js";
import { code, codes, quoted } from "../../../values/text/words.js";
import { forMicrosoft } from "../shared/examples.js";
import { HOTEL_TOPICS, PAGES } from "../topics.js";
import { inContent, inListing, listingWith } from "./examples.js";

const TEXT_ELEMENTS = ["name", "body", "title", "author", "address", "component", "category"];
const ATTRIBUTE_ELEMENTS = ["attr", "client_attr"];
const described = (body: string) =>
  inContent(`<text type="description"><body>${body}</body></text>`);
const HTML_TAG =
  /<\/?(a|b|br|div|em|font|h[1-6]|i|img|li|ol|p|script|span|strong|table|u|ul)(\s+\w+=[^<>]*)?\s*\/?>/i;

const htmlInText = defineRule({
  code: 20910,
  name: "html-in-text",
  topic: HOTEL_TOPICS.hotelList,
  status: "error",
  summary: "A hotel list must not contain HTML, even if it is escaped.",
  why: "Descriptions are often copied from the hotel's web page.",
  wrong: described("On the quay.&lt;br&gt;Free Wi-Fi."),
  right: described("On the quay, &lt;5 minutes from the station."),
  check: onElement([...TEXT_ELEMENTS, ...ATTRIBUTE_ELEMENTS], (element, report) => {
    const tag = element.text?.includes("<") && HTML_TAG.exec(element.text)?.[0];
    if (!tag) return;
    const message = `${code(element.name)} contains the HTML tag ${code(tag)}`;
    report(element, { message, help: "send plain text" });
  }),
});

const reviewPartNotAllowed = defineRule({
  code: 20911,
  name: "review-part-not-allowed",
  topic: HOTEL_TOPICS.hotelList,
  status: "error",
  summary: "Only an editorial review may have a `title`, and only a user review may have dates.",
  why: "Google's page shows dates on an editorial review, so for Google they are a warning.",
  wrong: inContent('<review type="user"><title>Lovely</title><body>A quiet room.</body></review>'),
  right: inContent('<review type="user"><body>A quiet room.</body></review>'),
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
  inContent(`<review type="user"><date year="2026" month="2" day="${day}"/></review>`);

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

interface Values {
  readonly expected: string;
  accepts(text: string): boolean;
}

const oneOf = (...values: string[]): Values => ({
  expected: codes(values, "or"),
  accepts: (text) => values.some((value) => value.toLowerCase() === text.toLowerCase()),
});
const ANY_TEXT: Values = { expected: "text", accepts: () => true };
const COUNT: Values = { expected: "a whole number", accepts: (text) => /^\d+$/.test(text) };
const all = (names: string, values: Values) =>
  names.split(/\s+/).map((it) => [it, values] as const);

const SHARED_ATTRIBUTES = [
  ...all("alternate_hotel_id hotel_brand custom_0 custom_1 custom_2 custom_3 custom_4", ANY_TEXT),
  ...all("num_reviews", COUNT),
];
const ATTRIBUTES = {
  google: new Map([
    ...SHARED_ATTRIBUTES,
    ...all("rating", { expected: "a number", accepts: VALUE_FORMATS.float }),
    ...all("lodging", { expected: "Base64", accepts: (text) => /^[\w+/\s-]+={0,2}$/.test(text) }),
  ]),
  microsoft: new Map([
    ...SHARED_ATTRIBUTES,
    ...all(
      `air_conditioned all_inclusive_available child_friendly has_affiliated_golf_course
      has_airport_shuttle has_bar_or_lounge has_beach_access has_business_center has_fitness_center
      has_free_breakfast has_hot_tub has_laundry_service has_restaurant has_room_service has_spa
      pets_allowed smoke_free_property wheelchair_accessible`,
      oneOf("Yes", "No"),
    ),
    ...all("number_of_rooms", COUNT),
    ...all("star_rating", {
      expected: "from 1 to 5",
      accepts: (text) => /^([1-4](\.\d+)?|5(\.0+)?)$/.test(text),
    }),
    ...all("parking_type wifi_type", oneOf("No payment required", "Paid", "Not available")),
    ...all(
      "kitchen_availability",
      oneOf("Available in all rooms", "Available in some rooms", "Not available"),
    ),
    ...all(
      "swimming_pool_type",
      oneOf("Indoors", "Outdoors", "Indoors and outdoors", "Not available"),
    ),
  ]),
};

const attribute = (name: string, value: string) =>
  inContent(`<attributes><client_attr name="${name}">${value}</client_attr></attributes>`);

const listingAttributeValue = defineRule({
  code: 20914,
  name: "listing-attribute-value",
  topic: HOTEL_TOPICS.hotelList,
  status: "error",
  summary: "A known `attr` or `client_attr` must have a value of the right type.",
  why: "The schema allows any text, but counts, ratings and Microsoft's amenities are restricted.",
  wrong: attribute("num_reviews", "about 200"),
  right: attribute("num_reviews", "214"),
  check: onElement(ATTRIBUTE_ELEMENTS, (element, report, { target }) => {
    const name = element.attribute("name") ?? "";
    const values = ATTRIBUTES[target].get(name);
    if (!values || !element.text || values.accepts(element.text)) return;
    const message = `${code(name)} cannot be ${quoted(element.text)}`;
    report(element, { message, help: `it must be ${values.expected}` });
  }),
});

const listingAttributeUnknown = defineRule({
  code: 20915,
  name: "listing-attribute-unknown",
  topic: HOTEL_TOPICS.hotelList,
  status: "warning",
  evidence: "advice",
  summary: "The name of an `attr` or `client_attr` should not be misspelled.",
  why: "Rentals use many more names than feedlint knows, so only likely misspellings are reported.",
  wrong: attribute("hotel_brnad", "Quayside"),
  right: attribute("number_of_bedrooms", "2"),
  check: onElement(ATTRIBUTE_ELEMENTS, (element, report, { target }) => {
    const name = element.attribute("name") ?? "";
    const known = ATTRIBUTES[target];
    if (known.has(name) || /^number_of_\w+rooms$/.test(name)) return;
    const meant = suggest(name, known.keys());
    if (!meant) return;
    const message = `the name ${quoted(name)} is not known`;
    report(element, { message, help: `did you mean ${code(meant)}?`, attribute: "name" });
  }),
});

export const CONTENT_RULES = [
  htmlInText,
  reviewPartNotAllowed,
  noSuchDay,
  linkIncomplete,
  listingAttributeValue,
  listingAttributeUnknown,
];

const PHONE_CHARACTERS = /^\(?\+?[\d\s()./\u2010-\u2015-]+$/;
const MAX_PHONE_DIGITS = 17;
const withPhone = (number: string) =>
  forMicrosoft(listingWith({ phone: `<phone type="main">${number}</phone>` }));

const phoneMalformed = defineRule({
  code: 20920,
  name: "phone-malformed",
  topic: HOTEL_TOPICS.hotelList,
  status: "error",
  summary: "For Microsoft, a `phone` must be one number, with letters only in its extension.",
  why: "An extension is `ext`, `extn` or `x` and up to 7 digits. A country code starts with `+`.",
  page: PAGES.microsoftHotelList,
  wrong: withPhone("1-800-QUAY-INN"),
  right: withPhone("+1 800 555 0100 ext. 12"),
  check: onElement("phone", (phone, report) => {
    const number = phone.text?.replace(/\s*(extn?|x)\.?\s*\d{1,7}$/i, "");
    if (!number) return;
    const digits = number.replace(/\D/g, "").length;
    if (PHONE_CHARACTERS.test(number) && digits > 0 && digits <= MAX_PHONE_DIGITS) return;
    const message = `${quoted(phone.text ?? "")} is not one phone number`;
    report(phone, { message, help: "write digits, with one number in each `phone`" });
  }),
});

const categoryMalformed = defineRule({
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

const emptyElement = defineRule({
  code: 20922,
  name: "empty-element",
  topic: HOTEL_TOPICS.hotelList,
  status: "error",
  summary: "For Microsoft, a listing must not have empty elements.",
  why: "Microsoft requires you to leave out elements that have no data.",
  page: PAGES.microsoftHotelList,
  wrong: forMicrosoft(inListing("<content/>")),
  right: forMicrosoft(described("On the quay.")),
  check: onElement(["content", "attributes", "review"], (element, report) => {
    if (element.children.length > 0 || element.holdsError) return;
    report(element, { message: `${code(element.name)} is empty`, help: "leave it out" });
  }),
});

export const MICROSOFT_RULES = [phoneMalformed, categoryMalformed, emptyElement];
