import { defineRule } from "../../../engine/rules/rule.js";
import { type ElementCheck, onElement } from "../../../engine/xml/element-hook.js";
import type { Element } from "../../../input/xml/element.js";
import { isDefined } from "../../../values/collections.js";
import { decimal } from "../../../values/money.js";
import { code, quoted } from "../../../values/text/words.js";
import { TRAVEL_TOPICS } from "../../topics.js";
import { isTrue } from "../read-request.js";
import { splitId } from "../search/filters.js";
import { WEIGHT_NAMES } from "../search/ranking.js";
import { inRequest, inRequestFilters } from "./examples.js";

const GROUPED = "<groupByHotelAndSupplier>true</groupByHotelAndSupplier>";
const FOR_HOTEL = '<filters><filter id="hotel.H1"/></filters>';

function hotelFilters(filters: Element | undefined): Element[] {
  return filters?.children.filter((it) => splitId(it.attribute("id") ?? "").type === "hotel") ?? [];
}

function deprecated(help: string): ElementCheck {
  return (element, report) =>
    report(element, { message: `${code(element.name)} is deprecated`, help });
}

export const partDeprecated = defineRule({
  code: 23210,
  name: "offers-part-deprecated",
  topic: TRAVEL_TOPICS.offers,
  status: "warning",
  evidence: "documented",
  summary: "`groupByHotel` and the request for an offer's details should no longer be used.",
  why: "Travelfusion has deprecated them, and the search request replaces both.",
  wrong: inRequest("<groupByHotel>true</groupByHotel>"),
  right: inRequest(GROUPED),
  check: [
    onElement("groupByHotel", deprecated("use `groupByHotelAndSupplier`")),
    onElement(
      ["GetPrepackagedOfferDetailsRequest", "GetPrepackagedOfferDetailsResponse"],
      deprecated("send a `GetPrepackagedOffersRequest` with the filter `hotel.ID`"),
    ),
  ],
});

const groupingOverridden = defineRule({
  code: 23211,
  name: "offer-grouping-overridden",
  topic: TRAVEL_TOPICS.offers,
  status: "warning",
  evidence: "documented",
  summary: "A request for one hotel should not ask for grouping.",
  why: "With a hotel filter, the offers always come as a plain list.",
  wrong: inRequest(`${GROUPED}\n${FOR_HOTEL}`),
  right: inRequest(FOR_HOTEL),
  check: onElement("GetPrepackagedOffersRequest", (request, report) => {
    const id = hotelFilters(request.child("filters"))[0]?.attribute("id");
    const asked = request.children.filter((it) => it.name.startsWith("groupBy") && isTrue(it));
    for (const grouping of id ? asked : []) {
      const message = `${code(grouping.name)} has no effect together with ${quoted(id ?? "")}`;
      report(grouping, { message, help: "remove either this element or the hotel filter" });
    }
  }),
});

const severalHotelFilters = defineRule({
  code: 23212,
  name: "several-hotel-filters",
  topic: TRAVEL_TOPICS.offers,
  status: "warning",
  evidence: "unverified",
  summary: "A request should have at most one hotel filter.",
  why: "The filter is meant for one hotel, so the answer does not name the hotel of each offer.",
  wrong: inRequestFilters('<filter id="hotel.H1"/>\n<filter id="hotel.H2"/>'),
  right: inRequestFilters('<filter id="hotel.H1"/>'),
  check: onElement("filters", (filters, report) => {
    const [first, ...others] = hotelFilters(filters);
    const second = others.find((it) => it.attribute("id") !== first?.attribute("id"));
    const message = `a hotel is already chosen on line ${first?.line}`;
    if (second) report(second, { message, help: "send one request per hotel", attribute: "id" });
  }),
});

const weightOutOfRange = defineRule({
  code: 23213,
  name: "ranking-weight-out-of-range",
  topic: TRAVEL_TOPICS.offers,
  status: "warning",
  evidence: "unverified",
  summary: "A ranking weight should be from 0 to 1.",
  why: "Travelfusion states no range, but its samples and its defaults are all in this one.",
  wrong: inRequest("<starRatingWeight>50</starRatingWeight>"),
  right: inRequest("<starRatingWeight>0.5</starRatingWeight>"),
  check: onElement(WEIGHT_NAMES, (weight, report) => {
    const { name, text } = weight;
    if (text === undefined || (decimal(text).gte(0) && decimal(text).lte(1))) return;
    const message = `${code(name)} is ${quoted(text)}`;
    report(weight, { message, help: "scale the weights so that they are from 0 to 1" });
  }),
});

const weightsAllZero = defineRule({
  code: 23214,
  name: "ranking-weights-all-zero",
  topic: TRAVEL_TOPICS.offers,
  status: "warning",
  evidence: "advice",
  summary: "If a request gives ranking weights, one should be above 0.",
  why: "A missing weight is 0. Offers are ranked by price only if the request has no weights.",
  wrong: inRequest("<dateWeight>0</dateWeight>"),
  right: inRequest("<dateWeight>0</dateWeight>\n<priceWeight>1</priceWeight>"),
  check: onElement("GetPrepackagedOffersRequest", (request, report) => {
    const weights = WEIGHT_NAMES.map((name) => request.child(name)).filter(isDefined);
    if (!weights[0] || !weights.every(({ text }) => text && decimal(text).isZero())) return;
    const help = "raise one, or leave them all out to rank by price";
    report(weights[0], { message: "every weight is 0, so the offers are not ranked", help });
  }),
});

export const REQUEST_RULES = [
  partDeprecated,
  groupingOverridden,
  severalHotelFilters,
  weightOutOfRange,
  weightsAllZero,
];
