/** The offers in a response. */

import type { Finding } from "../../../engine/issues/issue.js";
import { defineRule, type Rule } from "../../../engine/rules/rule.js";
import { onElement, type ReportElement } from "../../../engine/xml/element-hook.js";
import type { Element } from "../../../input/xml/element.js";
import { type Day, formatDay, parseDay } from "../../../values/dates/days.js";
import { dayOf, parseDateTime } from "../../../values/dates/times.js";
import { decimal } from "../../../values/money.js";
import { code, count, quoted } from "../../../values/text/words.js";
import { TRAVEL_TOPICS } from "../../topics.js";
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

/** Reports a total once, at the first item that it does not cover. */
function expectWithin(
  holder: Element | undefined,
  total: string,
  item: Element,
  report: ReportElement,
) {
  const stated = holder?.attribute(total);
  if (!holder || stated === undefined || item.ordinal !== Number(stated) + 1) return;
  const message = `${code(total)} is ${stated}, but more than that are listed`;
  report(holder, { message, help: "count all, those not listed too", attribute: total });
}

const totalBelowListed = defineRule({
  code: 23230,
  name: "offer-total-below-listed",
  topic: TRAVEL_TOPICS.offers,
  status: "warning",
  evidence: "unverified",
  summary: "`totalResults` and `totalOffers` should be at least the number listed.",
  why: "A response holds one page of the results, and the best few offers of each.",
  wrong: withTotal(0),
  right: withTotal(31),
  check: [
    onElement("prepackagedOfferGroup", (it, report) =>
      expectWithin(it.parent, "totalResults", it, report),
    ),
    onElement("offerForHotel", (it, report) =>
      expectWithin(it.parent?.parent, "totalOffers", it, report),
    ),
  ],
});

const flightDateInvalid = defineRule({
  code: 23231,
  name: "flight-date-invalid",
  topic: TRAVEL_TOPICS.offers,
  status: "error",
  summary: "The date of a flight is one that exists, written `YYYY-MM-DD HH:MM`.",
  why: "No other order of day and month can be read with certainty. A date alone is accepted.",
  wrong: returning("13/05/2027"),
  right: returning("2027-05-13"),
  check: onElement(["dateOfFlight", "dateOfReturnFlight"], (date, report) => {
    if (!date.text || flightDay(date.text) !== undefined) return;
    const message = `${code(date.name)} must be a date and time, not ${quoted(date.text)}`;
    report(date, { message, help: "write a date that exists, like `2027-05-06 09:40`" });
  }),
});

/** Nights in the air, there and back, are not nights at the hotel. */
const MAX_NIGHTS_TRAVELLING = 2;

export function faultOfReturn(out: Day, back: Day, nights: number): Finding | undefined {
  const days = back - out;
  if (days >= 0 && !(days < nights - 1 || days > nights + MAX_NIGHTS_TRAVELLING)) return undefined;
  const when = days < 0 ? "before" : `${count(days, "day")} after`;
  const against = days < 0 ? "" : `, for ${count(nights, "night")}`;
  return {
    message:
      `the flight back (${formatDay(back)}) is ${when} ` +
      `the flight out (${formatDay(out)})${against}`,
    help: days < 0 ? "correct a date" : "correct a date, or the number of nights",
  };
}

export const returnMissesNights = defineRule({
  code: 23232,
  name: "return-misses-nights",
  topic: TRAVEL_TOPICS.offers,
  status: "warning",
  evidence: "unverified",
  summary: "The flight back should follow the flight out by about the number of nights.",
  why:
    "Two days more and one less are allowed for night flights. " +
    "Travelfusion's own sample returns before it leaves, so even that is only a warning.",
  wrong: returning("2027-05-03"),
  right: returning("2027-05-13"),
  check: onElement("offerForHotel", (offer, report) => {
    const element = offer.child("dateOfReturnFlight");
    const [out, back] = [flightDay(offer.textOf("dateOfFlight")), flightDay(element?.text)];
    if (!element || out === undefined || back === undefined) return;
    const finding = faultOfReturn(out, back, Number(offer.textOf("numberOfNights")));
    if (finding) report(element, finding);
  }),
});

export const FREE_OFFER: Finding = {
  message: "the package costs nothing",
  help: "give its price for two adults, or leave the offer out",
};

export const priceZero = defineRule({
  code: 23233,
  name: "offer-price-zero",
  topic: TRAVEL_TOPICS.offers,
  status: "warning",
  evidence: "advice",
  summary: "An offer should cost something.",
  why: "A missing price is often written as 0, and such an offer then ranks first.",
  wrong: inOffer(PRICE.replace("640", "0")),
  right: inOffer(PRICE),
  check: onElement("price", (price, report) => {
    if (price.text && decimal(price.text).isZero()) report(price, FREE_OFFER);
  }),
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
  why: "A request names one, and the order and the price ranges mean nothing across several.",
  wrong: twoOffers("SEK"),
  right: twoOffers("EUR"),
  check: onElement("price", (price, report) => {
    const currency = price.attribute("currency");
    const first = firstCurrencies.get(price.root) ?? currency;
    if (!currency || !first) return;
    firstCurrencies.set(price.root, first);
    if (currency === first) return;
    const message = `this price is in ${currency}, and the first in ${first}`;
    report(price, {
      message,
      help: "convert it to the request's currency",
      attribute: "currency",
    });
  }),
});

export const OFFER_RULES: readonly Rule[] = [
  totalBelowListed,
  flightDateInvalid,
  returnMissesNights,
  priceZero,
  currenciesDiffer,
];
