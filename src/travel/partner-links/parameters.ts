/** The parameters that a partner link may have, in the order of Google's samples. */

import type { ExpectedValue } from "../../engine/xml/structure/value-rules.js";
import { MAX_STAY_NIGHTS } from "../../hotel/pricing/stay.js";
import type { Mark } from "../../input/xml/element.js";
import { suggest, suggestByPart } from "../../values/text/spelling.js";

interface ParameterSpec {
  /** What the general value rules check. Without it, the value is free text or has its own rule. */
  readonly value?: ExpectedValue;
  readonly isOptional?: boolean;
}

const PASSENGERS = {
  value: { format: "integer", minimum: 0, maximum: 99 },
  isOptional: true,
} as const;

const SALE = {
  Adult: PASSENGERS,
  Child: PASSENGERS,
  Infant: PASSENGERS,
  InfantLap: PASSENGERS,
  PointOfSaleCountry: { value: { format: "country" } },
  UserCurrency: { value: { format: "currency" } },
  DisplayedPrice: { value: { format: "float", minimum: 0 } },
  DisplayedPriceCurrency: { value: { format: "currency" } },
  UserLanguage: {},
  ReferralId: { isOptional: true },
  TripType: { isOptional: true },
} as const;
const SEGMENT = {
  Cabin: { value: { values: ["Economy", "PremiumEconomy", "Business", "First"] } },
  Carrier: {},
  DepartureDate: { value: { format: "date" } },
  Origin: {},
  Destination: {},
  BookingCode: { isOptional: true },
  FlightNumber: { value: { format: "integer", minimum: 1, maximum: 9999 } },
} as const;
const HOTEL = {
  PropertyId: { value: {} },
  CheckinDate: { value: { format: "date" } },
  LengthOfStay: { value: { format: "integer", minimum: 1, maximum: MAX_STAY_NIGHTS } },
} as const;
const ALL = { ...SALE, ...SEGMENT, ...HOTEL, Slice: { isOptional: true } };

/** A parameter's name without its number: `Origin` for `Origin2`. */
export type BaseName = keyof typeof ALL;
export const PARAMETERS: Readonly<Record<BaseName, ParameterSpec>> = ALL;
export const SALE_PARAMETERS = Object.keys(SALE) as (keyof typeof SALE)[];
export const SEGMENT_PARAMETERS = Object.keys(SEGMENT) as (keyof typeof SEGMENT)[];
export const HOTEL_PARAMETERS = Object.keys(HOTEL) as (keyof typeof HOTEL)[];

/** Google's table of parameters has this name, but its samples have `CheckinDate`. */
const ARRIVAL_DATE = "ArrivalDate";
const UNNUMBERED: readonly BaseName[] = [...SALE_PARAMETERS, ...HOTEL_PARAMETERS];
const NUMBERED: readonly BaseName[] = [...SEGMENT_PARAMETERS, "Slice"];

export interface WrittenParameter {
  readonly name: string;
  readonly value: string;
  readonly mark: Mark;
}

interface ParsedName {
  readonly baseName: BaseName;
  readonly number?: number;
  /** The whole name. It is `CheckinDate` for `ArrivalDate` too. */
  readonly key: string;
}

export type KnownParameter = WrittenParameter & ParsedName;

function splitNumber(name: string): [start: string, digits: string] {
  const digits = /(0|[1-9]\d{0,3})$/.exec(name)?.[0] ?? "";
  return [name.slice(0, name.length - digits.length), digits];
}

/** Returns undefined if the name is not known. */
export function parseName(name: string): ParsedName | undefined {
  const [start, digits] = splitNumber(name === ARRIVAL_DATE ? "CheckinDate" : name);
  const baseName = (digits ? NUMBERED : UNNUMBERED).find((candidate) => candidate === start);
  return baseName && { baseName, number: digits ? Number(digits) : undefined, key: start + digits };
}

export function suggestName(unknownName: string): string | undefined {
  const [start, digits] = splitNumber(unknownName);
  const names = [...UNNUMBERED, ARRIVAL_DATE, ...NUMBERED];
  const meant = suggest(start.replace(/0$/, ""), names) ?? suggestByPart(start, names);
  return NUMBERED.some((name) => name === meant) ? `${meant}${digits || 1}` : meant;
}

export const isAboutTrip = (key: string) => !Object.hasOwn(SALE, key);

/** The names that a link with these segments must have. */
export function requiredNames(segments: readonly number[]): string[] {
  const required = (names: BaseName[]) => names.filter((name) => !PARAMETERS[name].isOptional);
  return [
    ...required(SALE_PARAMETERS),
    ...segments.flatMap((number) => required(SEGMENT_PARAMETERS).map((name) => name + number)),
    ...required(HOTEL_PARAMETERS),
  ];
}
