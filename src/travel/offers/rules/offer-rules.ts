/** The offers in a response. Two of these rules check the rows of a catalogue too. */

import type { Finding } from "../../../engine/issues/issue.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { onElement } from "../../../engine/xml/element-hook.js";
import type { Element } from "../../../input/xml/element.js";
import { dateReadings, onlyReading } from "../../../values/cells.js";
import { type Day, formatDay, parseDay } from "../../../values/dates/days.js";
import { dayOf, parseDateTime } from "../../../values/dates/times.js";
import { decimal } from "../../../values/money.js";
import { code, count, quoted } from "../../../values/text/words.js";
import { TRAVEL_TOPICS } from "../../topics.js";
import { onCatalogueRow } from "./catalogue-rules.js";
import { besidePrice, inOffer, inResponse, PRICE } from "./examples.js";

const OFFER = `<offerForHotel>${PRICE}</offerForHotel>`;
const withTotal = (total: number) =>
  inResponse.within("<offers>")(
    `<prepackagedOfferGroup totalOffers="${total}">\n` +
      `  <offersForHotel>${OFFER}</offersForHotel>\n</prepackagedOfferGroup>`,
  );
const returning = (date: string) =>
  besidePrice(`
    <numberOfNights>7</numberOfNights>
    <dateOfFlight>2027-05-06 09:40</dateOfFlight>
    <dateOfReturnFlight>${date} 14:05</dateOfReturnFlight>`);

function flightDay(text: string | undefined): Day | undefined {
  const time = parseDateTime(text?.replace(" ", "T"));
  return time ? dayOf(time.clock) : parseDay(text);
}

/** Reports a total that is too low. It does so once, at the first item beyond the total. */
function checkTotal(item: string, attribute: string, holderName: string) {
  return onElement(item, (element, report) => {
    const holder = element.closest(holderName);
    const total = holder?.attribute(attribute);
    if (!holder || element.ordinal !== Number(total) + 1) return;
    const message = `${code(attribute)} is ${total}, but more than that are listed`;
    report(holder, { message, help: "count all of them, listed or not", attribute });
  });
}

const totalBelowListed = defineRule({
  code: 23230,
  name: "offer-total-below-listed",
  topic: TRAVEL_TOPICS.offers,
  status: "warning",
  evidence: "unverified",
  summary: "`totalResults` and `totalOffers` should be at least the number listed.",
  why: "A response holds one page of the results, and only the best offers of each result.",
  wrong: withTotal(0),
  right: withTotal(31),
  check: [
    checkTotal("prepackagedOfferGroup", "totalResults", "offers"),
    checkTotal("offerForHotel", "totalOffers", "prepackagedOfferGroup"),
  ],
});

const flightDateInvalid = defineRule({
  code: 23231,
  name: "flight-date-invalid",
  topic: TRAVEL_TOPICS.offers,
  status: "error",
  summary: "The date of a flight must exist, and must be written as `YYYY-MM-DD HH:MM`.",
  why: "No other order of day and month can be read with certainty. The time is optional.",
  wrong: returning("13/05/2027"),
  right: returning("2027-05-13"),
  check: onElement(["dateOfFlight", "dateOfReturnFlight"], (date, report) => {
    if (!date.text || flightDay(date.text) !== undefined) return;
    const message = `${code(date.name)} must be a date and time, not ${quoted(date.text)}`;
    const to = /^[\d./-]+$/.test(date.text) && onlyReading(dateReadings(date.text));
    const help = to
      ? `did you mean ${code(to)}?`
      : "write a date that exists, like `2027-05-06 09:40`";
    report(date, { message, help, fix: to ? { from: date.text, to } : undefined });
  }),
});

/** The flights can take up to two nights, which are not nights at the hotel. */
const MAX_NIGHTS_TRAVELLING = 2;

/** If the number of nights is not known, only the order of the flights is checked. */
function checkReturn(outbound: Day, back: Day, nights = Number.NaN): Finding | undefined {
  const days = back - outbound;
  const describe = (when: string) =>
    `the return flight (${formatDay(back)}) is ${when} the departure (${formatDay(outbound)})`;
  if (days < 0) return { message: describe("before"), help: "correct one of the dates" };
  if (!(days < nights - 1 || days > nights + MAX_NIGHTS_TRAVELLING)) return undefined;
  const message = `${describe(`${count(days, "day")} after`)}, for ${count(nights, "night")}`;
  return { message, help: "correct one of the dates, or the number of nights" };
}

export const returnMissesNights = defineRule({
  code: 23232,
  name: "return-misses-nights",
  topic: TRAVEL_TOPICS.offers,
  status: "warning",
  evidence: "unverified",
  summary: "The days between the two flights should roughly match the number of nights.",
  why:
    "Night flights can explain two days more or one day less. " +
    "Travelfusion's own sample returns before it leaves, so that too is only a warning.",
  wrong: returning("2027-05-03"),
  right: returning("2027-05-13"),
  check: [
    onElement("offerForHotel", (offer, report) => {
      const element = offer.child("dateOfReturnFlight");
      const [outbound, back] = [flightDay(offer.textOf("dateOfFlight")), flightDay(element?.text)];
      if (!element || outbound === undefined || back === undefined) return;
      const finding = checkReturn(outbound, back, Number(offer.textOf("numberOfNights")));
      if (finding) report(element, finding);
    }),
    onCatalogueRow(({ row, offer: { departure, return: back, nights } }, report) => {
      const finding = departure && back && checkReturn(departure.day, back.day, nights);
      if (finding) report(row, "return", finding);
    }),
  ],
});

const FREE_OFFER: Finding = {
  message: "the price of the package is 0",
  help: "give its price for two adults, or leave the offer out",
};

export const priceZero = defineRule({
  code: 23233,
  name: "offer-price-zero",
  topic: TRAVEL_TOPICS.offers,
  status: "warning",
  evidence: "advice",
  summary: "An offer's price should be more than 0.",
  why: "A missing price is often written as 0, and such an offer then ranks first.",
  wrong: inOffer(PRICE.replace("640", "0")),
  right: inOffer(PRICE),
  check: [
    onElement("price", (price, report) => {
      if (price.text && decimal(price.text).isZero()) report(price, FREE_OFFER);
    }),
    onCatalogueRow(({ row, offer }, report) => {
      if (offer.price?.isZero()) report(row, "price", FREE_OFFER);
    }),
  ],
});

const firstCurrencies = new WeakMap<Element, string>();
const twoOffers = (currency: string) =>
  inResponse.within("<offers><prepackagedOfferGroup><offersForHotel>")(
    `${OFFER}\n${OFFER.replace("EUR", currency)}`,
  );

const currenciesDiffer = defineRule({
  code: 23234,
  name: "offer-currencies-differ",
  topic: TRAVEL_TOPICS.offers,
  status: "warning",
  evidence: "advice",
  summary: "All prices in a response should be in one currency.",
  why: "A request names one currency. Ranking and price ranges do not work across several.",
  wrong: twoOffers("SEK"),
  right: twoOffers("EUR"),
  check: onElement("price", (price, report) => {
    const currency = price.attribute("currency");
    const first = firstCurrencies.get(price.root) ?? currency;
    if (!currency || !first) return;
    firstCurrencies.set(price.root, first);
    if (currency === first) return;
    const message = `this price is in ${currency}, but the first price is in ${first}`;
    report(price, { message, help: "use the request's currency", attribute: "currency" });
  }),
});

export const OFFER_RULES = [
  totalBelowListed,
  flightDateInvalid,
  returnMissesNights,
  priceZero,
  currenciesDiffer,
];
