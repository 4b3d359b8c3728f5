/** Checks the caller's description of a stay, and turns it into a `Stay` for pricing. */

import { VALUE_FORMATS } from "../../../engine/xml/structure/value-formats.js";
import {
  MAX_STAY_NIGHTS,
  ORDINARY_USER,
  type Stay,
  standInFor,
} from "../../../hotel/pricing/stay.js";
import { DEVICES, type Device, type RateAmount } from "../../../hotel/state/model.js";
import { isCountry, isTimeZone, suggestCountry } from "../../../values/codes.js";
import { isCurrency } from "../../../values/currencies.js";
import { type Day, parseDay } from "../../../values/dates/days.js";
import {
  instantOf,
  NOON,
  parseDateTime,
  startOfDay,
  type WallClock,
} from "../../../values/dates/times.js";
import { momentAt, wallClockAt } from "../../../values/dates/zones.js";
import { type DecimalText, decimal } from "../../../values/money.js";
import { count } from "../../../values/text/words.js";
import { oneOf, refuse, UsageError } from "../../../values/usage-error.js";
import { expectOptionTypes } from "../reading/option-types.js";
import type { Project } from "../reading/project.js";
import { type AssumeOptions, checkedReadings } from "./assume.js";

/** Give money as a string. A number is read as the decimal that `String()` gives for it. */
export type AmountInput = string | number;

/** The guests, the user who searches, and the time of booking. */
export interface GuestRequest extends AssumeOptions {
  /** Default 2. */
  readonly adults?: number;
  readonly childAges?: readonly number[];
  /** Default "desktop". */
  readonly device?: Device;
  /** The user's country, as two letters. */
  readonly country?: string;
  /** For rate rules and landing pages. Default "en". */
  readonly language?: string;
  /** These three are for rate rules. */
  readonly signedIn?: boolean;
  readonly userList?: readonly string[];
  readonly member?: readonly string[];
  /** `YYYY-MM-DD[THH:MM[:SS]]` in the hotel's local time. A date alone is 12:00. Default now. */
  readonly booked?: string;
  /** The hotel's IANA time zone, such as "Europe/Lisbon". Default: the config's, or UTC. */
  readonly zone?: string;
  /** What one unit of each currency is worth in the rate's currency: `{ EUR: "1.08" }`. */
  readonly fx?: Readonly<Record<string, AmountInput>>;
}

export interface StayRequest extends GuestRequest {
  /** `YYYY-MM-DD`. */
  readonly checkin: string;
  /** Give this or `checkout`. */
  readonly nights?: number;
  readonly checkout?: string;
  /** Used instead of the rate feed: one amount before tax, or one for each night. */
  readonly rate?: AmountInput | readonly AmountInput[];
  readonly rateAfterTax?: AmountInput | readonly AmountInput[];
  /** The currency of `rate` and `rateAfterTax`. Default USD. */
  readonly currency?: string;
}

export type Guests = Omit<Stay, "checkin" | "nights" | "standInRates">;

export const MAX_GUESTS = 99;
const MAX_CHILD_AGE = 17;

export function wholeNumber(flag: string, value: number, min: number, max: number): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  const hint = typeof value === "string" ? ", which is a string" : "";
  return refuse(flag, `a whole number from ${min} to ${max}`, value, hint);
}

export function dateOf(flag: string, text: string | undefined): Day {
  if (text === undefined) throw new UsageError(`${flag} is required`);
  return parseDay(text) ?? refuse(flag, "a date that exists, as YYYY-MM-DD", text);
}

export function amountOf(flag: string, value: AmountInput): DecimalText {
  const text = String(value).trim();
  if (VALUE_FORMATS.decimal(text) && !text.startsWith("-")) return text;
  return refuse(flag, "an amount such as 120 or 99.50", text);
}

export function currencyOf(flag: string, text: string): string {
  const code = text.toUpperCase();
  return isCurrency(code) ? code : refuse(flag, "a currency code such as USD", text);
}

export function countryOf(text: string, flag = "--country"): string {
  if (isCountry(text.toUpperCase())) return text.toUpperCase();
  const meant = suggestCountry(text);
  return refuse(flag, "a two-letter code", text, meant ? `; did you mean ${meant}?` : "");
}

export function zoneOf(flag: string, zone: string): string {
  return isTimeZone(zone) ? zone : refuse(flag, "an IANA time zone such as Europe/Lisbon", zone);
}

/** Reads "now", a date or a time in a zone. A date alone is `timeOfDay` seconds after midnight. */
export function timeOf(flag: string, text: string, zone: string, timeOfDay = 0) {
  const atMoment = (moment: number) => ({ moment, clock: wallClockAt(moment, zone) });
  const onClock = (clock: WallClock) => ({ moment: momentAt(clock, zone), clock });
  if (text === "now") return atMoment(Math.floor(Date.now() / 1000));
  const day = parseDay(text);
  if (day !== undefined) return onClock(startOfDay(day) + timeOfDay);
  const time = parseDateTime(text.replace(" ", "T"));
  if (!time) return refuse(flag, "YYYY-MM-DD or YYYY-MM-DDTHH:MM[:SS]", text);
  return time.offset === undefined ? onClock(time.clock) : atMoment(instantOf(time).seconds);
}

function bookingOf(booked = "now", zone = "UTC"): Pick<Stay, "booked" | "bookedAt"> {
  const { clock, moment } = timeOf("--booked", booked, zoneOf("--zone", zone), NOON);
  return { booked: clock, bookedAt: moment };
}

/** What a request does not have to say, because the config or an earlier call has said it. */
type Defaults = Pick<Project, "zone" | "readings">;

export function resolveGuests(request: GuestRequest, defaults?: Defaults): Guests {
  const { adults = ORDINARY_USER.adults, childAges = [], country, fx = {} } = request;
  const { device = ORDINARY_USER.device, language = ORDINARY_USER.language } = request;
  if (!VALUE_FORMATS.language(language))
    refuse("--language", "a code such as en or pt-BR", language);
  oneOf("--device", DEVICES, device);
  if (childAges.length > MAX_GUESTS)
    throw new UsageError(`at most ${MAX_GUESTS} children can be priced`);
  const exchangeRates = Object.entries(fx).map(([currency, value]): [string, string] => {
    const rate = amountOf("--fx", value);
    if (decimal(rate).isZero()) refuse("--fx", "a rate above 0", rate);
    return [currencyOf("--fx", currency), rate];
  });
  return {
    adults: wholeNumber("--adults", adults, 1, MAX_GUESTS),
    childAges: childAges.map((age) => wholeNumber("--child-ages", age, 0, MAX_CHILD_AGE)),
    device,
    country: country === undefined ? undefined : countryOf(country),
    language,
    signedIn: request.signedIn ?? false,
    userLists: request.userList ?? [],
    memberships: request.member ?? [],
    ...bookingOf(request.booked, request.zone ?? defaults?.zone),
    exchangeRates: new Map(exchangeRates),
    readings: { ...(defaults ?? ORDINARY_USER).readings, ...checkedReadings(request.assume) },
  };
}

export function resolveStay(request: StayRequest, defaults?: Defaults): Stay {
  expectOptionTypes(request);
  const checkin = dateOf("--checkin", request.checkin);
  const nights = lengthOf(request, checkin);
  const stay = { checkin, nights, ...resolveGuests(request, defaults) };
  return { ...stay, standInRates: standInRates(request, stay) };
}

function lengthOf({ nights, checkout, rate, rateAfterTax }: StayRequest, checkin: Day): number {
  if (checkout === undefined) {
    const listed = Math.max([rate].flat().length, [rateAfterTax].flat().length);
    if (nights === undefined && listed <= 1) throw new UsageError("give --nights or --checkout");
    return wholeNumber("--nights", nights ?? listed, 1, MAX_STAY_NIGHTS);
  }
  const between = dateOf("--checkout", checkout) - checkin;
  if (between < 1 || between > MAX_STAY_NIGHTS) {
    refuse("--checkout", `a date 1 to ${MAX_STAY_NIGHTS} days after check-in`, checkout);
  }
  if (nights === undefined || nights === between) return between;
  throw new UsageError(`--nights is ${nights}, but --checkout gives ${count(between, "night")}`);
}

function standInRates(request: StayRequest, stay: Stay): RateAmount[] | undefined {
  const { nights } = stay;
  const perNight = (flag: string, given: StayRequest["rate"]) => {
    if (given === undefined) return undefined;
    const amounts = [given].flat().map((amount) => amountOf(flag, amount));
    if (amounts.length === 1 || amounts.length === nights) return amounts;
    const problem = `${flag} has ${amounts.length} amounts for ${count(nights, "night")}`;
    throw new UsageError(`${problem}; give one amount, or one for each night`);
  };
  const beforeTax = perNight("--rate", request.rate);
  const afterTax = perNight("--rate-after-tax", request.rateAfterTax);
  if (!beforeTax && !afterTax) {
    if (request.currency === undefined) return undefined;
    throw new UsageError(
      "--currency goes with --rate or --rate-after-tax; feeds have their own currency",
    );
  }
  return standInFor(stay, beforeTax, afterTax, currencyOf("--currency", request.currency ?? "USD"));
}
