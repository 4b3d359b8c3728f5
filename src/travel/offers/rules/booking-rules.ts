/** What a site needs to sell an offer. Travelfusion only shows a sample, so these are warnings. */

import type { Finding } from "../../../engine/issues/issue.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { onElement } from "../../../engine/xml/element-hook.js";
import { code, quoted } from "../../../values/text/words.js";
import { isWebAddress } from "../../partner-links/query.js";
import { TRAVEL_TOPICS } from "../../topics.js";
import { splitId } from "../search/filters.js";
import { PLACE_COLUMNS } from "../search/offer.js";
import { onCatalogueRow } from "./catalogue-rules.js";
import { besidePrice, inOffer, PRICE } from "./examples.js";

const common = { topic: TRAVEL_TOPICS.offers, status: "warning", evidence: "unverified" } as const;

const currencyMissing = defineRule({
  ...common,
  code: 23235,
  name: "offer-currency-missing",
  summary: "An offer's price should name its currency.",
  why: "A request need not name a currency, so nothing else says what the number means.",
  wrong: inOffer("<price>640</price>"),
  right: inOffer(PRICE),
  check: onElement("price", (price, report) => {
    if (price.hasAttribute("currency") || price.hasUnknownContent) return;
    report(price, { message: "the price has no currency", help: 'add one, like `currency="EUR"`' });
  }),
});

function checkPlaceCode(text: string | undefined, example: string): Finding | undefined {
  if (!text || /^[A-Z]{3}$/.test(text)) return undefined;
  const help = /^[a-z]{3}$/i.test(text)
    ? `write ${code(text.toUpperCase())}`
    : `write its three-letter code, like ${code(example)}`;
  return { message: `${quoted(text)} is not the IATA code of an airport or a city`, help };
}

export const placeCodeMalformed = defineRule({
  ...common,
  code: 23236,
  name: "offer-place-code-malformed",
  summary:
    "The code of an origin or a destination should be an IATA code of three capital letters.",
  why: "All codes in Travelfusion's samples are. feedlint checks only the form of a code.",
  wrong: besidePrice('<origin type="airport" code="EIDW">Dublin</origin>'),
  right: besidePrice('<origin type="airport" code="DUB">Dublin</origin>'),
  check: [
    onElement(["origin", "destination"], (place, report) => {
      const finding = checkPlaceCode(place.attribute("code"), "DUB");
      if (finding) report(place, { ...finding, attribute: "code" });
    }),
    onElement("originAirport", (airport, report) => {
      const finding = checkPlaceCode(airport.text, "DUB");
      if (finding) report(airport, finding);
    }),
    // An answer gives the ids of these two places as their codes.
    onCatalogueRow(({ row, offer: { origin = [], destinationAirport } }, report) => {
      const start = origin.findLast(({ type }) => type !== "origCoun");
      const from = start && checkPlaceCode(splitId(start.id).value, "DUB=Dublin");
      if (from) report(row, PLACE_COLUMNS.get(start.type), from);
      const to = checkPlaceCode(destinationAirport?.id, "FAO=Faro");
      if (to) report(row, "destination_airport", to);
    }),
  ],
});

function checkUrl(text: string | undefined): Finding | undefined {
  if (!text || isWebAddress(text)) return undefined;
  const help = "start with https:// and a host, and write `%20` for a space";
  return { message: `${quoted(text)} is not a web address`, help };
}

export const urlInvalid = defineRule({
  ...common,
  code: 23237,
  name: "offer-url-invalid",
  summary: "An offer's `referralUrl`, or `url` in a catalogue, should be a whole web address.",
  why: "It is the link by which the traveller books the offer.",
  wrong: besidePrice("<referralUrl>quayside.example/offer/1</referralUrl>"),
  right: besidePrice("<referralUrl>https://quayside.example/offer/1</referralUrl>"),
  check: [
    onElement("referralUrl", (url, report) => {
      const finding = checkUrl(url.text);
      if (finding) report(url, finding);
    }),
    onCatalogueRow(({ row, offer }, report) => {
      const finding = checkUrl(offer.url);
      if (finding) report(row, "url", finding);
    }),
  ],
});

export const BOOKING_RULES = [currencyMissing, placeCodeMalformed, urlInvalid];
