/** The itinerary in a partner link, and its conversion from and to parameters. */

import type { DecimalText } from "../../values/money.js";
import { HOTEL_PARAMETERS, SALE_PARAMETERS, SEGMENT_PARAMETERS } from "./parameters.js";
import { joinLink } from "./query.js";

export interface Segment {
  readonly cabin: string;
  readonly carrier: string;
  /** The local date at the departure airport, as `YYYY-MM-DD`. */
  readonly departureDate: string;
  readonly origin: string;
  readonly destination: string;
  readonly bookingCode?: string;
  readonly flightNumber: number;
}

export interface Trip {
  /** The segment numbers in each slice, counted from 1. It is empty if the link has no slices. */
  readonly slices: readonly (readonly number[])[];
  readonly segments: readonly Segment[];
  readonly propertyId: string;
  readonly checkinDate: string;
  readonly lengthOfStay: number;
}

/** Each field is named after its parameter. */
export interface Itinerary extends Trip {
  /** Without it, the link is a POST body. */
  readonly baseUrl?: string;
  readonly adult?: number;
  readonly child?: number;
  readonly infant?: number;
  readonly infantLap?: number;
  readonly pointOfSaleCountry: string;
  readonly userCurrency: string;
  readonly displayedPrice: DecimalText;
  readonly displayedPriceCurrency: string;
  readonly userLanguage: string;
  readonly referralId?: string;
  readonly tripType?: string;
}

export function fieldOf<Name extends string>(parameter: Name): Uncapitalize<Name> {
  return (parameter.charAt(0).toLowerCase() + parameter.slice(1)) as Uncapitalize<Name>;
}

/** @param values the valid values of a link, by key. A missing text becomes "". */
export function itineraryOf(values: ReadonlyMap<string, string>, baseUrl?: string): Itinerary {
  const text = (key: string) => values.get(key) ?? "";
  const passengers = (key: string) => (values.has(key) ? Number(text(key)) : undefined);
  function numbered<Item>(name: string, read: (number: number) => Item): Item[] {
    const items: Item[] = [];
    while (values.has(`${name}${items.length + 1}`)) items.push(read(items.length + 1));
    return items;
  }
  return {
    baseUrl,
    adult: passengers("Adult"),
    child: passengers("Child"),
    infant: passengers("Infant"),
    infantLap: passengers("InfantLap"),
    pointOfSaleCountry: text("PointOfSaleCountry"),
    userCurrency: text("UserCurrency"),
    displayedPrice: text("DisplayedPrice"),
    displayedPriceCurrency: text("DisplayedPriceCurrency"),
    userLanguage: text("UserLanguage"),
    referralId: values.get("ReferralId"),
    tripType: values.get("TripType"),
    slices: numbered("Slice", (number) => text(`Slice${number}`).split(",").map(Number)),
    segments: numbered("Origin", (number) => ({
      cabin: text(`Cabin${number}`),
      carrier: text(`Carrier${number}`),
      departureDate: text(`DepartureDate${number}`),
      origin: text(`Origin${number}`),
      destination: text(`Destination${number}`),
      bookingCode: values.get(`BookingCode${number}`),
      flightNumber: Number(text(`FlightNumber${number}`)),
    })),
    propertyId: text("PropertyId"),
    checkinDate: text("CheckinDate"),
    lengthOfStay: Number(text("LengthOfStay")),
  };
}

export function linkOf(itinerary: Itinerary): string {
  const pairs = [
    ...SALE_PARAMETERS.map((name) => [name, itinerary[fieldOf(name)]] as const),
    ...itinerary.slices.map((slice, index) => [`Slice${index + 1}`, slice.join(",")] as const),
    ...itinerary.segments.flatMap((segment, index) =>
      SEGMENT_PARAMETERS.map((name) => [`${name}${index + 1}`, segment[fieldOf(name)]] as const),
    ),
    ...HOTEL_PARAMETERS.map((name) => [name, itinerary[fieldOf(name)]] as const),
  ];
  const given = pairs.filter(([, value]) => value !== undefined);
  const texts = given.map(([name, value]): [string, string] => [name, String(value)]);
  return joinLink(itinerary.baseUrl, texts);
}
