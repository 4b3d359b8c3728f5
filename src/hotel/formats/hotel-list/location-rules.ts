/** Rules about the address and the coordinates of a listing. */

import { respelling } from "../../../engine/fix/fix.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { onSheetHeader } from "../../../engine/sheet/sheet-spec.js";
import { onElement } from "../../../engine/xml/element-hook.js";
import type { Element } from "../../../input/xml/element.js";
import { lookUp } from "../../../values/collections.js";
import { toNumber } from "../../../values/numbers.js";
import { suggest } from "../../../values/text/spelling.js";
import { code, codes, quoted } from "../../../values/text/words.js";
import { HOTEL_TOPICS } from "../topics.js";
import { duplicateHotelId, duplicatePlace } from "./duplicate-rules.js";
import { addressXml, CORK, inListings, listingWith, listingXml } from "./examples.js";
import { COMPONENTS, COORDINATES, componentOf, REQUIRED_COMPONENTS, respellName } from "./read.js";

function describeMissingLocation(has: (name: string) => boolean, start: string) {
  const missing = COORDINATES.filter((name) => !has(name));
  const hasPhone = has("phone");
  if (missing.length === 0 || (hasPhone && missing.length === 2)) return undefined;
  const message = `${start} ${codes(hasPhone ? missing : [...missing, "phone"], "and no")}`;
  const help = "give both coordinates and a phone number if you can";
  return { message, help, isUncertain: hasPhone };
}

/** A text such as "N/A" is no number. A phone that has its own error is not reported again. */
function hasPhoneNumber(listing: Element): boolean {
  const phones = listing.childrenNamed("phone");
  if (phones.length === 0) return listing.hasChild("phone");
  return phones.some(({ holdsError, text = "" }) => holdsError || /\p{Nd}/u.test(text));
}

export const locationMissing = defineRule({
  code: 20901,
  name: "location-missing",
  topic: HOTEL_TOPICS.hotelList,
  status: "error",
  summary: "A listing must have both coordinates, or a phone number.",
  why: "They are used to find the hotel on the map. With a phone, one coordinate is a warning.",
  wrong: listingWith({ coordinates: "", phone: "" }),
  right: listingWith({ coordinates: "" }),
  check: [
    onElement("listing", (listing, report) => {
      const has = (name: string) =>
        name === "phone" ? hasPhoneNumber(listing) : listing.hasChild(name);
      const finding = describeMissingLocation(has, "the listing has no");
      if (!finding) return;
      const isPhoneUseless = listing.hasChild("phone") && !has("phone");
      const message = isPhoneUseless ? `${finding.message} with digits` : finding.message;
      report(listing, { ...finding, message, isHarmless: true });
    }),
    onSheetHeader(({ header }, report) => {
      const has = (name: string) => header.columns.has(name);
      const finding = describeMissingLocation(has, "the sheet has no column");
      if (finding) report(header, undefined, finding);
    }),
  ],
});

const addressIncomplete = defineRule({
  code: 20903,
  name: "address-incomplete",
  topic: HOTEL_TOPICS.hotelList,
  status: "error",
  summary: `An address must be free text, or have ${codes(REQUIRED_COMPONENTS)}.`,
  why: "The only other components are `addr2` and `addr3`, and the only `format` is `simple`.",
  wrong: listingWith({ address: addressXml({ addr1: CORK.addr1, city: CORK.city }) }),
  right: listingWith({ address: addressXml(CORK) }),
  check: onElement("address", (address, report) => {
    const written = address.children.map((component) => component.attribute("name") ?? "");
    const missing = new Set(
      REQUIRED_COMPONENTS.filter((name) => !written.includes(name) && !address.hasChild(name)),
    );
    for (const component of address.children) {
      const name = component.attribute("name");
      if (name === undefined || COMPONENTS.includes(name)) continue;
      const meant = suggest(name, missing) ?? lookUp(OTHER_NAMES, name.toLowerCase());
      report(component, {
        message: `${quoted(name)} is not a component of an address`,
        help: meant ? `did you mean ${code(meant)}?` : `write ${codes(COMPONENTS, "or")}`,
        attribute: "name",
        fix: respellName(component, COMPONENTS),
        isUncertain: !missing.delete(meant ?? ""),
      });
    }
    if (written.length === 0 && !address.text && !address.holdsError) {
      report(address, { message: "`address` is empty", help: "give its components" });
    } else if (written.length > 0 && missing.size > 0 && !written.includes("")) {
      const message = `the address has no ${codes([...missing], "and no")}`;
      report(address, { message, help: "add it" });
    } else if ((address.attribute("format") ?? "simple") !== "simple") {
      const message = `${quoted(address.attribute("format") ?? "")} is not a known \`format\``;
      const fix = respelling(address.attribute("format") ?? "", ["simple"]);
      report(address, {
        message,
        help: "write `simple`",
        fix,
        attribute: "format",
        isUncertain: true,
      });
    }
  }),
});

const OTHER_NAMES: Record<string, string> = {
  state: "province",
  region: "province",
  zip: "postal_code",
  postcode: "postal_code",
  street: "addr1",
  town: "city",
};

const PO_BOX =
  /\b(p\.?\s?o\.?\s?box|post office box|postfach|apartado postal|bo[iî]te postale)\s*#?\s*\d/i;

const poBox = defineRule({
  code: 20904,
  name: "po-box",
  topic: HOTEL_TOPICS.hotelList,
  status: "warning",
  evidence: "documented",
  summary: "An address should be a street address, not a post office box.",
  why: "Neither platform accepts one. This is a warning, because feedlint guesses from the words.",
  wrong: listingWith({ address: "<address>PO Box 112, Cork</address>" }),
  right: listingWith({ address: "<address>112 Box Lane, Cork</address>" }),
  check: onElement("address", (address, report) => {
    const part = [address, ...address.children].find(({ text }) => PO_BOX.test(text ?? ""));
    if (part)
      report(part, { message: "this is a post office box", help: "give the street address" });
  }),
});

const digitsOnly = (length: number, countries: string[]) =>
  Object.fromEntries(countries.map((country) => [country, new RegExp(`^\\d{${length}}$`)]));
const POSTAL_CODES: Record<string, RegExp> = {
  US: /^\d{5}([- ]?\d{4})?$/,
  CA: /^[A-Z]\d[A-Z] ?\d[A-Z]\d$/i,
  GB: /^[A-Z]{1,2}\d[A-Z\d]? ?\d[A-Z]{2}$/i,
  NL: /^\d{4} ?[A-Z]{2}$/i,
  JP: /^〒?\d{3}-?\d{4}$/,
  PT: /^\d{4}(-\d{3})?$/,
  BR: /^\d{5}-?\d{3}$/,
  IN: /^\d{3} ?\d{3}$/,
  ...digitsOnly(5, ["DE", "ES", "FR", "IT", "MX"]),
  ...digitsOnly(4, ["AT", "AU", "BE", "CH", "DK", "NO", "NZ"]),
};

const inBoston = (postal_code: string) =>
  listingWith({
    address: addressXml({ addr1: "6 Wharf St", city: "Boston", province: "MA", postal_code }),
    country: "<country>US</country>",
  });

const postalCodeMalformed = defineRule({
  code: 20905,
  name: "postal-code-malformed",
  topic: HOTEL_TOPICS.hotelList,
  status: "warning",
  evidence: "advice",
  summary: "A postal code should have the format that its country uses.",
  why:
    `Spreadsheets often drop leading zeros. feedlint checks ${Object.keys(POSTAL_CODES).length} ` +
    "countries.",
  wrong: inBoston("2110"),
  right: inBoston("02110"),
  check: onElement("listing", (listing, report) => {
    const country = listing.textOf("country") ?? "";
    const postal = componentOf(listing.child("address"), "postal_code");
    const form = POSTAL_CODES[country];
    if (!postal?.text || !form || form.test(postal.text)) return;
    const help = form.test(`0${postal.text}`) ? "add its leading zero" : "check it and the country";
    report(postal, { message: `${quoted(postal.text)} is not a postal code of ${country}`, help });
  }),
});

const coordinatesZero = defineRule({
  code: 20906,
  name: "coordinates-zero",
  topic: HOTEL_TOPICS.hotelList,
  status: "warning",
  evidence: "advice",
  summary: "Coordinates should not both be 0.",
  why: "That point is in the Atlantic Ocean. It usually comes from a failed address look-up.",
  wrong: listingWith({ coordinates: "<latitude>0</latitude><longitude>0</longitude>" }),
  right: listingWith({ coordinates: "<latitude>51.4779</latitude><longitude>0</longitude>" }),
  check: onElement("listing", (listing, report) => {
    const latitude = listing.child("latitude");
    if (!latitude || COORDINATES.some((name) => toNumber(listing.textOf(name)) !== 0)) return;
    const message = "the coordinates are 0, 0";
    report(latitude, { message, help: "give the hotel's real coordinates" });
  }),
});

const inTokyoDatum = (country: string) =>
  inListings(`<datum>TOKYO</datum>\n<listing>…<country>${country}</country>…</listing>`, () => {
    return `<datum>TOKYO</datum>${listingXml({ country: `<country>${country}</country>` })}`;
  });

const tokyoDatumOutsideJapan = defineRule({
  code: 20908,
  name: "tokyo-datum-outside-japan",
  topic: HOTEL_TOPICS.hotelList,
  status: "warning",
  evidence: "documented",
  summary: "A list with the `datum` TOKYO should have only addresses in Japan.",
  why: "The Tokyo datum applies only there. Google does not say how it reads other coordinates.",
  wrong: inTokyoDatum("IE"),
  right: inTokyoDatum("JP"),
  check: onElement("country", (country, report) => {
    if (country.root.textOf("datum")?.toUpperCase() !== "TOKYO") return;
    if ((country.text ?? "JP") === "JP") return;
    const message = `the list uses the Tokyo datum, but this hotel is in ${country.text}`;
    const help = "put it in a list that has no `datum`, with its coordinates in WGS84";
    report(country, { message, help });
  }),
});

export const LOCATION_RULES = [
  duplicateHotelId,
  locationMissing,
  addressIncomplete,
  poBox,
  postalCodeMalformed,
  coordinatesZero,
  tokyoDatumOutsideJapan,
  duplicatePlace,
];
