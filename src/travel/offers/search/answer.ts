/** One page of a search, as plain data. */

import { formatMoney } from "../../../values/money.js";
import type { FilterGroup } from "./filtering.js";
import { type Filter, type OfferType, splitId } from "./filters.js";
import { formatFlightTime, type PackageOffer } from "./offer.js";
import { type RankedOffer, type Weights, weightsInForce } from "./ranking.js";
import { type Grouping, MAX_OFFERS_PER_RESULT, type OffersRequest, type Search } from "./search.js";

export interface OfferPlace {
  readonly type: "airport" | "city";
  readonly code: string;
  readonly name: string;
}

export interface ListedOffer {
  readonly id: string;
  readonly type: OfferType;
  readonly supplier: string;
  /** For two adults, in the answer's currency. */
  readonly price: string;
  /** What it is ranked by, to three decimals. */
  readonly score: string;
  readonly nights: number;
  /** `YYYY-MM-DD`, with ` HH:MM` where the catalogue has a time. */
  readonly departure: string;
  readonly return?: string;
  readonly roomType?: string;
  /** The places in words, smallest first. */
  readonly from?: string;
  readonly to?: string;
  readonly origin?: OfferPlace;
  readonly destination?: OfferPlace;
  readonly url?: string;
}

export interface OfferResult {
  /** Empty for a hotel that is not named. Absent for a flight alone, and under a hotel filter. */
  readonly hotel?: { readonly id?: string; readonly name?: string; readonly stars?: string };
  readonly totalOffers: number;
  /** The best 25. */
  readonly offers: readonly ListedOffer[];
}

export interface Paging {
  /** From 1. */
  readonly page: number;
  /** In results, each of which is a group of offers. */
  readonly pageSize: number;
}

export interface OffersAnswer extends Paging {
  readonly sid?: string;
  readonly currency: string;
  /** As applied, which a hotel filter makes "none". */
  readonly grouping: Grouping;
  readonly weights: Weights;
  readonly totalOffers: number;
  readonly totalResults: number;
  readonly pages: number;
  readonly filters: readonly FilterGroup[];
  readonly results: readonly OfferResult[];
  /** Only under a hotel filter. */
  readonly hotelDescriptions?: readonly {
    readonly supplier: string;
    readonly description: string;
  }[];
}

export function answerOf(
  search: Search,
  request: OffersRequest,
  currency: string,
  { page, pageSize }: Paging,
): OffersAnswer {
  const { results, hotelOffers } = search;
  return {
    sid: request.sid,
    currency,
    grouping: search.grouping,
    weights: weightsInForce(request.weights),
    totalOffers: search.offers.length,
    totalResults: results.length,
    page,
    pageSize,
    pages: Math.ceil(results.length / pageSize),
    filters: search.groups,
    results: results.slice((page - 1) * pageSize, page * pageSize).map((offers) => ({
      hotel: hotelOffers ? undefined : offers[0] && hotelOf(offers[0]),
      totalOffers: offers.length,
      offers: offers.slice(0, MAX_OFFERS_PER_RESULT).map(listed),
    })),
    hotelDescriptions: hotelOffers && descriptionsOf(hotelOffers),
  };
}

function hotelOf({ type, hotel, stars }: PackageOffer): OfferResult["hotel"] {
  if (type === "lmsFlight") return undefined;
  return hotel ? { id: hotel.id, name: hotel.name, stars } : {};
}

/** What each supplier says of these hotels, once. */
function descriptionsOf(offers: readonly PackageOffer[]): OffersAnswer["hotelDescriptions"] {
  const all = offers.flatMap(({ supplier, hotel }) =>
    hotel?.description ? { supplier: supplier.id, description: hotel.description } : [],
  );
  return [...new Map(all.map((entry) => [JSON.stringify(entry), entry])).values()];
}

function inWords(path: readonly Filter[]): string | undefined {
  return (
    path
      .map(({ label }) => label)
      .reverse()
      .join(", ") || undefined
  );
}

function originOf({ origin }: PackageOffer): OfferPlace | undefined {
  const place = origin.findLast(({ type }) => type !== "origCoun");
  const type = place?.type === "origApt" ? "airport" : "city";
  return place && { type, code: splitId(place.id).value, name: place.label };
}

function listed(offer: RankedOffer): ListedOffer {
  const airport = offer.destinationAirport;
  return {
    id: offer.id,
    type: offer.type,
    supplier: offer.supplier.id,
    price: formatMoney(offer.price, offer.currency),
    score: offer.score.toFixed(3),
    nights: offer.nights,
    departure: formatFlightTime(offer.departure),
    return: offer.return && formatFlightTime(offer.return),
    roomType: offer.roomType,
    from: inWords(offer.origin.filter(({ type }) => type !== "origApt")),
    to: inWords(offer.destination),
    origin: originOf(offer),
    destination: airport && { type: "airport", code: airport.id, name: airport.name },
    url: offer.url,
  };
}
