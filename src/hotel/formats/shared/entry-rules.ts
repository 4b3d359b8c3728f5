/** Rules about ids, overlays and deletions, which are the same in several messages. */

import { repeated, wholeFile } from "../../../engine/rules/example.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { type ElementCheck, onElement } from "../../../engine/xml/element-hook.js";
import { FirstSeen } from "../../../engine/xml/first-seen.js";
import type { Element } from "../../../input/xml/element.js";
import { code, quoted } from "../../../values/text/words.js";
import { AVAILABILITY, INVENTORY, RATES } from "../ota/message.js";
import { HOTEL_TOPICS, PAGES } from "../topics.js";
import { EXAMPLE_TIME, inHotelPromotions, inPromotions } from "./examples.js";
import { isDeletion, isOverlay } from "./google-message.js";
import { definesId } from "./references.js";

const ENTRIES = ["Promotion", "ItineraryRateModification"];
const promotion = (id: string | number) =>
  `<Promotion id="${id}"><Discount percentage="10"/>` +
  `<RatePlans><RatePlan id="${id}"/></RatePlans></Promotion>`;
const messageWithId = (id: string) =>
  wholeFile(`<Promotions partner="harbour" id="${id}" timestamp="${EXAMPLE_TIME}"/>`);

function checkMessageId(attribute: string): ElementCheck {
  return (root, report) => {
    const id = root.attribute(attribute);
    if (root.hasChild("Result") || id === undefined || /^[\w-]*$/.test(id)) return;
    const message = `the message id ${quoted(id)} has a character that is not allowed`;
    report(root, { message, help: "use letters, digits, `_` and `-` only", attribute });
  };
}

const invalidMessageId = defineRule({
  code: 20100,
  name: "invalid-message-id",
  topic: HOTEL_TOPICS.messages,
  status: "error",
  summary: "A message's `id` or `EchoToken` may have only letters, digits, `_` and `-`.",
  why: "A timestamp is often used as an id, but its colons and dots are not allowed.",
  page: PAGES.promotions,
  wrong: messageWithId("2027-01-15T09:00"),
  right: messageWithId("2027-01-15T0900"),
  check: [
    onElement(
      ["Promotions", "RateModifications", "TaxFeeInfo", "Transaction", "ExtraGuestCharges"],
      checkMessageId("id"),
    ),
    onElement([RATES.root, AVAILABILITY.root, INVENTORY.root], checkMessageId("EchoToken")),
  ],
});

const ids = new FirstSeen("entry ids");
const UNIQUE_ID_HELP = "give each entry its own id; shortened ids often become the same";

/** The line on which an earlier element for the same hotel has used an id. */
function usedElsewhere(hotel: Element, key: string, element: Element): number | undefined {
  const id = hotel.attribute("hotel_id") ?? hotel.textOf("Property");
  const line = id && ids.earlier(hotel.root, JSON.stringify([id, key]), element);
  // `hotel-replaced` reports an overlay.
  return line && !isOverlay(hotel) ? line : undefined;
}

function findRepeat(hotel: Element, kind: string, id: string, element: Element) {
  const inSame = ids.earlier(hotel, `${kind} ${id}`, element);
  const line = inSame ?? usedElsewhere(hotel, `${kind} ${id}`, element);
  if (!line) return undefined;
  const message = `the id ${quoted(id)} is already used on line ${line}`;
  return { message, help: UNIQUE_ID_HELP, isUncertain: inSame === undefined };
}

export const duplicateId = defineRule({
  code: 20101,
  name: "duplicate-id",
  topic: HOTEL_TOPICS.messages,
  status: "error",
  summary: "Promotion, modification, room and package ids must be unique for a hotel.",
  why:
    "Entries are stored by id, so only one of the two can be kept. If they are in two elements " +
    "for the same hotel, it is a warning.",
  page: PAGES.promotions,
  wrong: inHotelPromotions(`${promotion("spring")}\n${promotion("spring")}`),
  right: inHotelPromotions(`${promotion("spring")}\n${promotion("spring-mobile")}`),
  check: [
    onElement(ENTRIES, (entry, report) => {
      const id = entry.attribute("id");
      if (id === undefined || !entry.parent || isDeletion(entry)) return;
      const finding = findRepeat(entry.parent, "id", id, entry);
      if (finding) report(entry, { ...finding, attribute: "id" });
    }),
    onElement(["RoomID", "PackageID"], (id, report) => {
      const scope = id.closest("PropertyDataSet");
      if (!scope || !definesId(id) || id.text === undefined || id.ordinal > 1) return;
      const finding = findRepeat(scope, id.name, id.text, id);
      if (finding) report(id, finding);
    }),
  ],
});

const deleteWithContent = defineRule({
  code: 20102,
  name: "delete-with-content",
  topic: HOTEL_TOPICS.messages,
  status: "error",
  summary: 'An entry with `action="delete"` must not have child elements.',
  why: "A deletion needs only the id. It cannot be limited to some rooms or dates.",
  page: PAGES.rateModifications,
  wrong: inHotelPromotions(
    '<Promotion id="spring" action="delete"><Discount percentage="10"/></Promotion>',
  ),
  right: inHotelPromotions('<Promotion id="spring" action="delete"/>'),
  check: onElement(ENTRIES, (entry, report) => {
    const [child] = entry.children;
    if (!child || !isDeletion(entry)) return;
    report(child, {
      message: `${code(entry.name)} is being deleted, so it must not contain ${code(child.name)}`,
      help: "remove the children to delete it, or remove `action` to update it",
    });
  }),
});

const deleteInOverlay = defineRule({
  code: 20103,
  name: "delete-in-overlay",
  topic: HOTEL_TOPICS.messages,
  status: "error",
  summary: 'An overlay must not contain an entry with `action="delete"`.',
  why: "An overlay already removes every entry that it does not send again.",
  page: PAGES.rateModifications,
  wrong: inPromotions(`
    <HotelPromotions hotel_id="H1" action="overlay">
      <Promotion id="spring" action="delete"/>
    </HotelPromotions>`),
  right: inPromotions(`
    <HotelPromotions hotel_id="H1">
      <Promotion id="spring" action="delete"/>
    </HotelPromotions>`),
  check: onElement(ENTRIES, (entry, report) => {
    if (!isDeletion(entry) || !isOverlay(entry.parent)) return;
    report(entry, {
      message: '`action="delete"` is not allowed inside an overlay',
      help: 'remove this entry; to keep the other stored ones, remove `action="overlay"` instead',
      attribute: "action",
    });
  }),
});

function checkCount(max: number): ElementCheck {
  return (entry, report) => {
    if (entry.ordinal !== max + 1) return;
    report(entry, {
      message: `this is ${code(entry.name)} number ${max + 1} of the hotel; the limit is ${max}`,
      help: "send fewer, unless Google has raised the limit for this account",
    });
  };
}

const tooManyEntries = defineRule({
  code: 20111,
  name: "too-many-entries",
  topic: HOTEL_TOPICS.messages,
  status: "warning",
  evidence: "documented",
  summary: "A hotel should have at most 99 promotions, 200 modifications and 99 guest charges.",
  why:
    "This is a warning, because Google can raise the first two limits on request, and the limit " +
    "on extra guest charges is unverified.",
  page: PAGES.promotions,
  wrong: inHotelPromotions("<!-- 100 Promotion elements -->", repeated(100, promotion)),
  right: inHotelPromotions("<!-- 99 Promotion elements -->", repeated(99, promotion)),
  check: [
    onElement("Promotion", checkCount(99)),
    onElement("ItineraryRateModification", checkCount(200)),
    onElement("ExtraGuestCharge", checkCount(99)),
  ],
});

const hotels = new FirstSeen("hotels");
const always = () => true;

function checkReplacement(replaces: (element: Element) => boolean, idChild?: string): ElementCheck {
  return (element, report) => {
    const hotel = idChild ? element.textOf(idChild) : element.attribute("hotel_id");
    const line = hotel && hotels.earlier(element.root, hotel, element);
    if (!line || !replaces(element)) return;
    const message = `this replaces everything that line ${line} sent for the same hotel`;
    const help = `put all of the hotel's entries in one ${code(element.name)}`;
    report(element, { message, help });
  };
}

const overlayOf = (content: string) =>
  `<HotelPromotions hotel_id="H1" action="overlay">\n  ${content}\n</HotelPromotions>`;

export const hotelReplaced = defineRule({
  code: 20112,
  name: "hotel-replaced",
  topic: HOTEL_TOPICS.messages,
  status: "warning",
  evidence: "advice",
  castsDoubt: true,
  summary: "A message should not replace what it has just sent for the same hotel.",
  why:
    "An overlay first removes the hotel's stored entries, and taxes and extra guest charges are " +
    "always overlays. If each entry has its own hotel element, only the last entry is kept.",
  page: PAGES.taxFeeInfo,
  wrong: inPromotions(`${overlayOf(promotion("spring"))}\n${overlayOf(promotion("summer"))}`),
  right: inPromotions(overlayOf(`${promotion("spring")}\n  ${promotion("summer")}`)),
  check: [
    onElement(["HotelPromotions", "HotelRateModifications"], checkReplacement(isOverlay)),
    onElement("HotelExtraGuestCharges", checkReplacement(always)),
    onElement("PropertyDataSet", checkReplacement(isOverlay, "Property")),
    onElement("Property", checkReplacement(always, "ID")),
  ],
});

export const ENTRY_RULES = [
  invalidMessageId,
  duplicateId,
  deleteWithContent,
  deleteInOverlay,
  tooManyEntries,
  hotelReplaced,
];
