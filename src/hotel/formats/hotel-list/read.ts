import { type Fix, respelling } from "../../../engine/fix/fix.js";
import type { Element } from "../../../input/xml/element.js";
import { toNumber } from "../../../values/numbers.js";
import { isRespellingOf } from "../../../values/text/spelling.js";
import type { Listing } from "../../state/model.js";
import type { ChangeReader } from "../shared/hotel-format.js";

export const COORDINATES = ["latitude", "longitude"];
export const COMPONENTS = ["addr1", "addr2", "addr3", "city", "province", "postal_code"];
export const REQUIRED_COMPONENTS = ["addr1", "city", "province", "postal_code"];
export const ATTRIBUTE_ELEMENTS = ["attr", "client_attr"];

/** The children of every `attributes` element of a listing. */
export function attributesIn(listing: Element): Element[] {
  const lists = listing.child("content")?.childrenNamed("attributes") ?? [];
  return lists.flatMap(({ children }) => children);
}

export function componentOf(address: Element | undefined, name: string): Element | undefined {
  return address?.children.find((component) => component.attributes.name === name);
}

const NO_ATTRIBUTES: Listing["attributes"] = {};

function readAttributes(listing: Element): Listing["attributes"] {
  const given = attributesIn(listing).filter((attr) => attr.hasAttribute("name") && attr.text);
  return Object.fromEntries(given.map((attr) => [attr.attribute("name"), attr.text]));
}

export const readListing: ChangeReader = (element, { owner: hotel, sourceOf }) => {
  if (element.isUnusable) return [];
  const address = element.child("address");
  const lines = COMPONENTS.map((name) => componentOf(address, name)?.text).filter(Boolean);
  const content = element.child("content");
  const attributes = content ? readAttributes(element) : NO_ATTRIBUTES;
  const degrees = COORDINATES.map((name) => toNumber(element.textOf(name)));
  const listing = {
    name: element.textOf("name"),
    language: element.root.textOf("language")?.toLowerCase(),
    address: lines.join(", ") || address?.text,
    city: componentOf(address, "city")?.text,
    province: componentOf(address, "province")?.text,
    country: element.textOf("country"),
    coordinates: degrees.some(Number.isNaN) ? undefined : degrees.join(", "),
    category: element.textOf("category"),
    brand: attributes.hotel_brand ?? content?.textOf("brandCode") ?? content?.textOf("brand"),
    attributes,
  };
  return [{ type: "listing", hotel, listing, source: sourceOf(element) }];
};

/** The fix for a `name` in another spelling, unless a sibling has that name too. */
export function respellName(element: Element, known: Iterable<string>): Fix | undefined {
  const nameOf = (it: Element) => it.attribute("name") ?? "";
  const isRival = (it: Element) => it !== element && isRespellingOf(nameOf(it), nameOf(element));
  const fix = respelling(nameOf(element), known);
  return fix && { ...fix, hasRoom: () => !element.parent?.children.some(isRival) };
}
