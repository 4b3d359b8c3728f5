/** What a partner link says, and its parameters. */

import type { DecimalText } from "../../values/money.js";
import { joinLink } from "./query.js";

export const CABINS = ["Economy", "PremiumEconomy", "Business", "First"] as const;

export interface Segment {
  readonly cabin: string;
  readonly carrier: string;
  /** `YYYY-MM-DD` at the airport of departure. */
  readonly departureDate: string;
  readonly origin: string;
  readonly destination: string;
  readonly bookingCode?: string;
  readonly flightNumber: number;
}

export interface Trip {
  /** The numbers of each slice's segments, counted from 1. Empty where the link has no slices. */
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

/** The parameters in the order of Google's samples. */
export const SALE_PARAMETERS = [
  "Adult",
  "Child",
  "Infant",
  "InfantLap",
  "PointOfSaleCountry",
  "UserCurrency",
  "DisplayedPrice",
  "DisplayedPriceCurrency",
  "UserLanguage",
  "ReferralId",
  "TripType",
] as const;
export const SEGMENT_PARAMETERS = [
  "Cabin",
  "Carrier",
  "DepartureDate",
  "Origin",
  "Destination",
  "BookingCode",
  "FlightNumber",
] as const;
export const HOTEL_PARAMETERS = ["PropertyId", "CheckinDate", "LengthOfStay"] as const;

export type ParameterName =
  (typeof SALE_PARAMETERS | typeof SEGMENT_PARAMETERS | typeof HOTEL_PARAMETERS)[number] | "Slice";

export function fieldOf<Name extends string>(parameter: Name): Uncapitalize<Name> {
  return (parameter.charAt(0).toLowerCase() + parameter.slice(1)) as Uncapitalize<Name>;
}

/** Valid values by parameter, with every mandatory one there and no gap in the numbers. */
export type Values = ReadonlyMap<string, string>;

function numbered<Item>(values: Values, name: string, read: (number: number) => Item): Item[] {
  const items: Item[] = [];
  while (values.has(`${name}${items.length + 1}`)) items.push(read(items.length + 1));
  return items;
}

export function tripOf(values: Values): Trip {
  const text = (name: string) => values.get(name) ?? "";
  return {
    slices: numbered(values, "Slice", (number) => text(`Slice${number}`).split(",").map(Number)),
    segments: numbered(values, "Origin", (number) => ({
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

export function itineraryOf(values: Values, baseUrl: string | undefined): Itinerary {
  const text = (name: string) => values.get(name) ?? "";
  const passengers = (name: string) => (values.has(name) ? Number(text(name)) : undefined);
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
    ...tripOf(values),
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
  return joinLink(
    itinerary.baseUrl,
    given.map(([name, value]) => [name, String(value)]),
  );
}
