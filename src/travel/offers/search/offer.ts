/** A package in a catalogue, and the filters that it falls under. */

import { isDefined } from "../../../values/collections.js";
import { type Day, formatDay } from "../../../values/dates/days.js";
import { type Decimal, type DecimalText, decimal } from "../../../values/money.js";
import {
  departureFilters,
  durationFilters,
  type Filter,
  filterOf,
  OFFER_TYPES,
  type OfferType,
  priceFilter,
} from "./filters.js";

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
  /** Both top level first. A level may be missing. */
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

/** Each path is a filter with those above it, top first. */
export function filterPathsOf(offer: PackageOffer): (readonly Filter[])[] {
  const { supplier, stars, hotel, type } = offer;
  const from = offer.price.divToInt(PRICE_BAND).times(PRICE_BAND);
  const flat = [
    priceFilter({ from, to: from.plus(PRICE_BAND) }, offer.currency),
    filterOf("supp", supplier.id, supplier.name),
    stars === undefined ? undefined : filterOf("star", decimal(stars).floor().toFixed()),
    ...offer.facilities.map(({ id, name }) => filterOf("facil", id.toLowerCase(), name)),
    filterOf("offerType", type, OFFER_TYPES[type]),
    hotel && filterOf("hotel", hotel.id),
  ];
  return [
    offer.destination,
    offer.origin,
    departureFilters(offer.departure.day),
    durationFilters(offer.nights),
    ...flat.filter(isDefined).map((filter) => [filter]),
  ];
}

export function formatFlightTime({ day, time }: FlightTime): string {
  return time === undefined ? formatDay(day) : `${formatDay(day)} ${time}`;
}
