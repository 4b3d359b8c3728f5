/** The answer to a request: the offers that pass its filters, ranked and grouped. */

import { groupBy } from "../../../values/collections.js";
import { applyFilters, type Filtered, type FilterRequest } from "./filtering.js";
import { splitId } from "./filters.js";
import type { PackageOffer } from "./offer.js";
import { type RankedOffer, rank, type Weights } from "./ranking.js";

export type Grouping = "none" | "hotel" | "hotel-and-supplier";

export interface OffersRequest extends FilterRequest {
  readonly sid?: string;
  readonly currency?: string;
  readonly grouping: Grouping;
  readonly weights: Weights;
}

export interface Search extends Filtered {
  readonly offers: readonly RankedOffer[];
  /** Under a hotel filter, all the offers of that hotel, whatever the other filters leave. */
  readonly hotelOffers?: readonly PackageOffer[];
  /** A hotel filter turns it off. */
  readonly grouping: Grouping;
  /** Each best first, and in the order of their best offers. */
  readonly results: readonly (readonly RankedOffer[])[];
}

export const MAX_OFFERS_PER_RESULT = 25;

/** @param catalogue all priced in `currency` */
export function search(
  catalogue: readonly PackageOffer[],
  request: OffersRequest,
  currency: string,
): Search {
  const filtered = applyFilters(catalogue, request, currency);
  const offers = rank(filtered.offers, request.weights);
  const ids = request.filters.map(({ id }) => splitId(id));
  const hotels = new Set(ids.filter(({ type }) => type === "hotel").map(({ value }) => value));
  const hotelOffers =
    hotels.size > 0 ? catalogue.filter(({ hotel }) => hotel && hotels.has(hotel.id)) : undefined;
  const grouping = hotelOffers ? "none" : request.grouping;
  const results = groupBy(offers, (offer) => {
    if (grouping === "none" || !offer.hotel) return offer;
    const supplier = grouping === "hotel" ? "" : offer.supplier.id.toLowerCase();
    return JSON.stringify([offer.hotel.id, supplier]);
  });
  return { ...filtered, offers, hotelOffers, grouping, results: [...results.values()] };
}
