/** Rules about the named attributes of a listing, including those of a vacation rental. */

import { defineRule } from "../../../engine/rules/rule.js";
import { onElement } from "../../../engine/xml/element-hook.js";
import { FirstSeen } from "../../../engine/xml/first-seen.js";
import { VALUE_FORMATS } from "../../../engine/xml/structure/value-formats.js";
import type { Element } from "../../../input/xml/element.js";
import { suggest } from "../../../values/text/spelling.js";
import { code, codes, quoted } from "../../../values/text/words.js";
import { HOTEL_TOPICS } from "../topics.js";
import { elementXml } from "../transaction/examples.js";
import { inContent, inListing } from "./examples.js";
import { ATTRIBUTE_ELEMENTS, attributesIn, respellName } from "./read.js";

interface Values {
  readonly expected: string;
  /** No page at hand gives the type, so another value is only a warning. */
  readonly isAssumed?: boolean;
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
const RENTAL_ATTRIBUTES = new Map([
  ...all("capacity", {
    expected: "a whole number of guests, 1 or more",
    accepts: (text) => COUNT.accepts(text) && Number(text) > 0,
    isAssumed: true,
  }),
  ...all("number_of_bedrooms number_of_beds", { ...COUNT, isAssumed: true }),
  ...all("number_of_bathrooms", {
    expected: "a number, such as 1 or 1.5",
    accepts: (text) => /^\d+(\.\d+)?$/.test(text),
    isAssumed: true,
  }),
]);
const ATTRIBUTES = {
  google: new Map([
    ...SHARED_ATTRIBUTES,
    ...RENTAL_ATTRIBUTES,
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
      expected: "a number from 1 to 5",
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
  why:
    "The schema allows any text, but counts, ratings and Microsoft's amenities are restricted. " +
    "The types of a rental's capacity, bedrooms, beds and bathrooms are assumed, so those are warnings.",
  wrong: attribute("num_reviews", "about 200"),
  right: attribute("num_reviews", "214"),
  check: onElement(ATTRIBUTE_ELEMENTS, (element, report, { target }) => {
    const name = element.attribute("name") ?? "";
    const values = ATTRIBUTES[target].get(name);
    if (!values || !element.text || values.accepts(element.text)) return;
    const message = `${code(name)} cannot be ${quoted(element.text)}`;
    report(element, {
      message,
      help: `write ${values.expected}`,
      isUncertain: values.isAssumed,
      isHarmless: target === "google",
    });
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
  right: attribute("hotel_brand", "Quayside"),
  check: onElement(ATTRIBUTE_ELEMENTS, (element, report, { target }) => {
    const name = element.attribute("name") ?? "";
    const known = ATTRIBUTES[target];
    if (known.has(name) || /^number_of_\w+rooms$/.test(name)) return;
    if (/^custom_\d+$/.test(name)) {
      const help = "use one of `custom_0` to `custom_4`";
      report(element, { message: `there is no ${code(name)}`, help, attribute: "name" });
      return;
    }
    const meant = suggest(name, known.keys());
    if (!meant) return;
    const message = `the name ${quoted(name)} is not known`;
    const fix = respellName(element, known.keys());
    report(element, { message, help: `did you mean ${code(meant)}?`, attribute: "name", fix });
  }),
});

const brands = (...names: string[]) =>
  inContent(
    elementXml(
      "attributes",
      ...names.map((name) => `<client_attr name="hotel_brand">${name}</client_attr>`),
    ),
  );

const names = new FirstSeen("parts of a listing");

const listingPartRepeated = defineRule({
  code: 20917,
  name: "listing-part-repeated",
  topic: HOTEL_TOPICS.hotelList,
  status: "warning",
  evidence: "advice",
  summary: "An address component, or a known attribute, should be given only once.",
  why: "Each has one value, and the platforms do not say which of two they use.",
  wrong: brands("Quayside", "Harbour Inns"),
  right: brands("Quayside"),
  check: onElement(["component", ...ATTRIBUTE_ELEMENTS], (part, report, { target }) => {
    const name = part.attribute("name");
    const isComponent = part.name === "component";
    const scope = part.closest(isComponent ? "address" : "listing");
    if (!name || !scope || !(isComponent || ATTRIBUTES[target].has(name))) return;
    const language = part.attribute("language");
    const line = names.earlier(scope, language === undefined ? name : `${name}\n${language}`, part);
    if (!line) return;
    const message = `${code(name)} is already given on line ${line}`;
    report(part, { message, help: "keep the right one, or correct this name", attribute: "name" });
  }),
});

export const ATTRIBUTE_RULES = [
  listingAttributeValue,
  listingAttributeUnknown,
  listingPartRepeated,
];

/** A list does not say which listings are rentals, so this finds a part that only they have. */
function signOfRental(listing: Element, given: readonly string[]): string | undefined {
  if (listing.hasChild("location_precision")) return code("location_precision");
  const categories = listing.childrenNamed("category").map(({ text }) => text ?? "");
  const category = categories.find((text) => /(vacation|holiday)[\s_-]?rental/i.test(text));
  if (category) return `the category ${quoted(category)}`;
  const name = given.find((it) => RENTAL_ATTRIBUTES.has(it));
  return name && code(name);
}

const rentalWith = (...parts: string[]) =>
  inListing(
    `<category>vacation_rental</category>\n${elementXml("content", elementXml("attributes", ...parts))}`,
  );
const WEBSITE = "<website>https://quay.example/loft</website>";
const RENTAL_NEEDS = {
  capacity: '`<client_attr name="capacity">` with the largest number of guests',
  website: "`<website>` before any `attr` or `client_attr`",
};

export const rentalIncomplete = defineRule({
  code: 20918,
  name: "rental-incomplete",
  topic: HOTEL_TOPICS.hotelList,
  status: "warning",
  evidence: "documented",
  summary: "For Google, a vacation rental should have a `capacity` and a `website`.",
  why:
    "Google disables a rental that lacks them. This is a warning, because feedlint guesses that " +
    "a listing is a rental: from `location_precision`, its category, or its number of guests, " +
    "bedrooms, beds or bathrooms.",
  wrong: rentalWith(WEBSITE),
  right: rentalWith(WEBSITE, '<client_attr name="capacity">4</client_attr>'),
  check: onElement("listing", (listing, report) => {
    const given = attributesIn(listing).map((part) => part.attribute("name") ?? part.name);
    const sign = signOfRental(listing, given);
    if (!sign) return;
    const missing = Object.entries(RENTAL_NEEDS).filter(([name]) => !given.includes(name));
    if (missing.length === 0) return;
    const lacks = codes(
      missing.map(([name]) => name),
      "and no",
    );
    const message = `the listing has ${sign}, so it seems to be a rental, but it has no ${lacks}`;
    const help = `in \`attributes\`, add ${missing.map(([, how]) => how).join(", and ")}`;
    report(listing, { message, help });
  }),
});
