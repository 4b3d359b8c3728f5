/** The names and values that a partner link may have. */

import type { Finding } from "../../engine/issues/issue.js";
import type { Rule } from "../../engine/rules/rule.js";
import { invalidLanguage } from "../../engine/xml/structure/format-rules.js";
import type { ExpectedValue } from "../../engine/xml/structure/value-rules.js";
import { checkValue } from "../../engine/xml/structure/value-rules.js";
import { MAX_STAY_NIGHTS } from "../../hotel/pricing/stay.js";
import { isTwoLetterLanguage } from "../../values/codes.js";
import { suggest, suggestByPart } from "../../values/text/spelling.js";
import { code, quoted } from "../../values/text/words.js";
import {
  CABINS,
  HOTEL_PARAMETERS,
  type ParameterName,
  SALE_PARAMETERS,
  SEGMENT_PARAMETERS,
} from "./itinerary.js";
import { flightCodeMalformed, sliceInvalid } from "./link-rules.js";

type ValueCheck = (name: string, text: string) => Fault | undefined;

interface Parameter {
  readonly check: ValueCheck;
  readonly isOptional?: boolean;
}

function value(shape: ExpectedValue): ValueCheck {
  return (name, text) => faultOfValue(name, text, shape);
}

function written(rule: Rule, isValid: (text: string) => boolean, what: string, like: string) {
  return (name: string, text: string): Fault | undefined => {
    const message = `${code(name)} must be ${what}, not ${quoted(text)}`;
    return isValid(text) ? undefined : [rule, { message, help: `write it like ${code(like)}` }];
  };
}

const matching = (pattern: RegExp) => (text: string) => pattern.test(text);
const flightCode = (pattern: RegExp, what: string, like: string) =>
  written(flightCodeMalformed, matching(pattern), what, like);
const whole = (minimum: number, maximum: number) => value({ format: "integer", minimum, maximum });
const isLanguage = (text: string) => text.length === 2 && isTwoLetterLanguage(text);
const isSlice = (text: string) => text.split(",").every(matching(/^\d{1,4}$/));

const PASSENGERS = { check: whole(0, 99), isOptional: true };
const FREE_TEXT = { check: value({}), isOptional: true };
const CURRENCY = { check: value({ format: "currency" }) };
const DATE = { check: value({ format: "date" }) };
const AIRPORT = { check: flightCode(/^[A-Z]{3}$/, "an airport's three-letter code", "LIS") };

export const PARAMETERS: Readonly<Record<ParameterName, Parameter>> = {
  Adult: PASSENGERS,
  Child: PASSENGERS,
  Infant: PASSENGERS,
  InfantLap: PASSENGERS,
  PointOfSaleCountry: { check: value({ format: "country" }) },
  UserCurrency: CURRENCY,
  DisplayedPrice: { check: value({ format: "float", minimum: 0 }) },
  DisplayedPriceCurrency: CURRENCY,
  UserLanguage: { check: written(invalidLanguage, isLanguage, "a two-letter language", "EN") },
  ReferralId: FREE_TEXT,
  TripType: FREE_TEXT,
  Slice: { check: written(sliceInvalid, isSlice, "segment numbers", "1,2"), isOptional: true },
  Cabin: { check: value({ values: CABINS }) },
  Carrier: { check: flightCode(/^(?!\d\d)[A-Z\d]{2}$/, "an airline's two-character code", "TP") },
  DepartureDate: DATE,
  Origin: AIRPORT,
  Destination: AIRPORT,
  BookingCode: { check: flightCode(/^[A-Za-z\d]$/, "one character", "Y"), isOptional: true },
  FlightNumber: { check: whole(1, 9999) },
  PropertyId: { check: value({}) },
  CheckinDate: DATE,
  LengthOfStay: { check: whole(1, MAX_STAY_NIGHTS) },
};

/** Google's table of parameters calls it so, and its samples `CheckinDate`. */
const ARRIVAL_DATE = "ArrivalDate";
const PLAIN: readonly ParameterName[] = [...SALE_PARAMETERS, ...HOTEL_PARAMETERS];
const NUMBERED: readonly ParameterName[] = [...SEGMENT_PARAMETERS, "Slice"];

export interface KnownName {
  /** `Origin` for `Origin2`. */
  readonly stem: ParameterName;
  readonly number?: number;
  /** The whole name, the same for both spellings of check-in. */
  readonly key: string;
}

function split(name: string): [stem: string, digits: string] {
  const digits = /(0|[1-9]\d{0,3})$/.exec(name)?.[0] ?? "";
  return [name.slice(0, name.length - digits.length), digits];
}

export function knownName(name: string): KnownName | undefined {
  const [start, digits] = split(name === ARRIVAL_DATE ? "CheckinDate" : name);
  const stem = (digits ? NUMBERED : PLAIN).find((candidate) => candidate === start);
  return stem && { stem, number: digits ? Number(digits) : undefined, key: stem + digits };
}

/** The name that an unknown one is probably meant as. */
export function meantName(name: string): string | undefined {
  const [start, digits] = split(name);
  const stems = [...PLAIN, ARRIVAL_DATE, ...NUMBERED];
  const stem = suggest(start.replace(/0$/, ""), stems) ?? suggestByPart(start, stems);
  return NUMBERED.some((numbered) => numbered === stem) ? `${stem}${digits || 1}` : stem;
}

export function mandatoryNames(segments: readonly number[]): string[] {
  const mandatory = (names: readonly ParameterName[]) =>
    names.filter((name) => !PARAMETERS[name].isOptional);
  return [
    ...mandatory(SALE_PARAMETERS),
    ...segments.flatMap((number) => mandatory(SEGMENT_PARAMETERS).map((name) => name + number)),
    ...mandatory(HOTEL_PARAMETERS),
  ];
}

export type Fault = readonly [Rule, Finding];

export function faultOfValue(name: string, text: string, shape: ExpectedValue): Fault | undefined {
  const [found] = checkValue(name, text, shape);
  return found && [found.rule, found.finding];
}
