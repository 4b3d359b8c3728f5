/** A package in a catalogue, and the filters that it matches. */

import { isDefined } from "../../../values/collections.js";
import type { Day } from "../../../values/dates/days.js";
import { type Decimal, type DecimalText, decimal } from "../../../values/money.js";
import type { Filter, FilterType, OfferType } from "./filters.js";
import * as filters from "./filters.js";

/** The catalogue's column for each type of place. */
export const PLACE_COLUMNS = new Map<FilterType, string>([
  ["destRegTop", "destination_country"],
  ["destRegMid", "region"],
  ["destRegBot", "subregion"],
  ["destRes", "resort"],
  ["origCoun", "origin_country"],
  ["origCit", "origin_city"],
  ["origApt", "origin_airport"],
]);

export interface FlightTime {
  readonly day: Day;
  /** `HH:MM`. */
  readonly time?: string;
}

export interface Named {
  readonly id: string;
  readonly name: string;
}

export interface PackageOffer {
  readonly id: string;
  readonly type: OfferType;
  readonly supplier: Named;
  /** For two adults. */
  readonly price: Decimal;
  readonly currency: string;
  readonly nights: number;
  readonly departure: FlightTime;
  readonly return?: FlightTime;
  /** These two list the largest place first. A level may be missing. */
  readonly origin: readonly Filter[];
  readonly destination: readonly Filter[];
  readonly destinationAirport?: Named;
  readonly hotel?: { readonly id: string; readonly name?: string; readonly description?: string };
  readonly roomType?: string;
  readonly facilities: readonly Named[];
  readonly stars?: DecimalText;
  readonly distance?: DecimalText;
  readonly popularity?: DecimalText;
  readonly dealScore?: DecimalText;
  readonly url?: string;
}

const PRICE_BAND = 100;

/** The filters that an offer matches. Each path goes from the top of a hierarchy downwards. */
export function filterPathsOf(offer: PackageOffer): (readonly Filter[])[] {
  const { supplier, stars, hotel, type } = offer;
  const from = offer.price.divToInt(PRICE_BAND).times(PRICE_BAND);
  const flat = [
    filters.priceFilter({ from, to: from.plus(PRICE_BAND) }, offer.currency),
    filters.filterOf("supp", supplier.id, supplier.name),
    stars === undefined ? undefined : filters.filterOf("star", decimal(stars).floor().toFixed()),
    ...offer.facilities.map(({ id, name }) => filters.filterOf("facil", id.toLowerCase(), name)),
    filters.filterOf("offerType", type, filters.OFFER_TYPES[type]),
    hotel && filters.filterOf("hotel", hotel.id),
  ];
  return [
    offer.destination,
    offer.origin,
    filters.departureFilters(offer.departure.day),
    filters.durationFilters(offer.nights),
    ...flat.filter(isDefined).map((filter) => [filter]),
  ];
}
