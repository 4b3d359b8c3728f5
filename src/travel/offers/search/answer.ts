/** Answers a request: filters, ranks and groups the offers, and returns one page as plain data. */

import { distinctBy, groupBy } from "../../../values/collections.js";
import { formatDay } from "../../../values/dates/days.js";
import { formatMoney } from "../../../values/money.js";
import { applyFilters, type FilterGroup, type FilterRequest } from "./filtering.js";
import { type Filter, type OfferType, splitId } from "./filters.js";
import type { FlightTime, PackageOffer } from "./offer.js";
import { type RankedOffer, rank, type Weights } from "./ranking.js";

export type Grouping = "none" | "hotel" | "hotel-and-supplier";

export interface OffersRequest extends FilterRequest {
  readonly sid?: string;
  readonly currency?: string;
  readonly grouping: Grouping;
  readonly weights: Weights;
  /** The ids of filters whose type is not known. They are not in `filters` or `freeText`. */
  readonly unknown: readonly string[];
}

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
  /** The ranking score, with three decimals. */
  readonly score: string;
  readonly nights: number;
  /** `YYYY-MM-DD`, with ` HH:MM` if the catalogue has a time. */
  readonly departure: string;
  readonly return?: string;
  readonly roomType?: string;
  /** The names of the places, from the smallest to the largest. */
  readonly from?: string;
  readonly to?: string;
  readonly origin?: OfferPlace;
  readonly destination?: OfferPlace;
  readonly url?: string;
}

export interface OfferResult {
  /** Empty for an unnamed hotel. Absent for a flight-only offer, and with a hotel filter. */
  readonly hotel?: { readonly id?: string; readonly name?: string; readonly stars?: string };
  readonly totalOffers: number;
  /** The best 25 offers. */
  readonly offers: readonly ListedOffer[];
}

export interface Paging {
  /** The first page is 1. */
  readonly page: number;
  /** The number of results on a page. A group of offers is one result. */
  readonly pageSize: number;
}

export interface OffersAnswer extends Paging {
  readonly sid?: string;
  readonly currency: string;
  /** The grouping that was applied. With a hotel filter, it is always "none". */
  readonly grouping: Grouping;
  readonly weights: Weights;
  readonly totalOffers: number;
  readonly totalResults: number;
  readonly pages: number;
  readonly filters: readonly FilterGroup[];
  readonly results: readonly OfferResult[];
  /** Present only if the request has a hotel filter. */
  readonly hotelDescriptions?: readonly Readonly<{ supplier: string; description: string }>[];
}

const MAX_OFFERS_PER_RESULT = 25;

/** All prices must be in `currency`. `unmatched` has the ids of the filters that no offer has. */
export function search(
  catalogue: readonly PackageOffer[],
  request: OffersRequest,
  currency: string,
  { page, pageSize }: Paging,
): { answer: OffersAnswer; unmatched: readonly string[] } {
  const { offers, groups, unmatched } = applyFilters(catalogue, request, currency);
  const ids = request.filters.map(({ id }) => splitId(id));
  const hotels = new Set(ids.filter(({ type }) => type === "hotel").map(({ value }) => value));
  const hasHotelFilter = hotels.size > 0;
  const grouping = hasHotelFilter ? "none" : request.grouping;
  const weights = Object.values(request.weights).some(Boolean)
    ? request.weights
    : { priceWeight: "1" };
  const results = groupOffers(rank(offers, weights), grouping);
  const answer = {
    sid: request.sid,
    currency,
    grouping,
    weights,
    totalOffers: offers.length,
    totalResults: results.length,
    page,
    pageSize,
    pages: Math.ceil(results.length / pageSize),
    filters: groups,
    results: results.slice((page - 1) * pageSize, page * pageSize).map((group) => ({
      hotel: hasHotelFilter ? undefined : group[0] && hotelOf(group[0]),
      totalOffers: group.length,
      offers: group.slice(0, MAX_OFFERS_PER_RESULT).map(listed),
    })),
    hotelDescriptions: hasHotelFilter ? descriptionsOf(hotels, catalogue) : undefined,
  };
  return { answer, unmatched };
}

/** The groups keep the order of their best offers. An offer with no hotel is its own group. */
function groupOffers(offers: readonly RankedOffer[], grouping: Grouping): RankedOffer[][] {
  const groups = groupBy(offers, (offer) => {
    if (grouping === "none" || !offer.hotel) return offer;
    const supplier = grouping === "hotel" ? "" : offer.supplier.id.toLowerCase();
    return JSON.stringify([offer.hotel.id, supplier]);
  });
  return [...groups.values()];
}

function hotelOf({ type, hotel, stars }: PackageOffer): OfferResult["hotel"] {
  if (type === "lmsFlight") return undefined;
  return hotel ? { id: hotel.id, name: hotel.name, stars } : {};
}

/** Every supplier's descriptions of these hotels, even if other filters exclude its offers. */
function descriptionsOf(hotels: ReadonlySet<string>, catalogue: readonly PackageOffer[]) {
  const all = catalogue.flatMap(({ supplier, hotel }) => {
    const description = hotel && hotels.has(hotel.id) && hotel.description;
    return description ? { supplier: supplier.id, description } : [];
  });
  return distinctBy(all, (entry) => JSON.stringify(entry));
}

function describePlaces(path: readonly Filter[]): string | undefined {
  const labels = path.map(({ label }) => label);
  return labels.reverse().join(", ") || undefined;
}

function formatFlightTime({ day, time }: FlightTime): string {
  return time === undefined ? formatDay(day) : `${formatDay(day)} ${time}`;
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
    from: describePlaces(offer.origin.filter(({ type }) => type !== "origApt")),
    to: describePlaces(offer.destination),
    origin: originOf(offer),
    destination: airport && { type: "airport", code: airport.id, name: airport.name },
    url: offer.url,
  };
}
