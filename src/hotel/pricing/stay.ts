import type { Day } from "../../values/dates/days.js";
import { dayOf, SECONDS_PER_DAY, startOfDay, type WallClock } from "../../values/dates/times.js";
import type { DecimalText } from "../../values/money.js";
import type { Device, Lead, RateAmount } from "../state/model.js";
import { DEFAULT_READINGS, type Readings } from "./readings/assumptions.js";

/** The question to price: which nights, for whom, and when they are booked. */
export interface Stay {
  readonly checkin: Day;
  readonly nights: number;
  readonly adults: number;
  readonly childAges: readonly number[];
  readonly device: Device;
  readonly country?: string;
  readonly language: string;
  readonly signedIn: boolean;
  readonly userLists: readonly string[];
  readonly memberships: readonly string[];
  readonly booked: WallClock;
  /** The same moment as `booked`, in seconds since the epoch. */
  readonly bookedAt: number;
  /** What one unit of each currency is worth in the rate's currency. */
  readonly exchangeRates: ReadonlyMap<string, DecimalText>;
  /** How to read Google's documents where they leave doubt. */
  readonly readings: Readings;
  /** One amount for each night, for the whole party, in place of the stored rates. */
  readonly standInRates?: readonly RateAmount[];
}

/** An input of the question that the caller could give or correct. */
export type StayInput = "room" | "plan" | "country" | "booked" | { readonly exchangeRate: string };

/** A message, with the inputs that would help. The caller says how a user gives them. */
export interface Hinted {
  readonly message: string;
  readonly inputs?: readonly StayInput[];
}

export const MAX_STAY_NIGHTS = 999;

/** The default party and user. */
export const ORDINARY_USER = {
  adults: 2,
  childAges: [],
  device: "desktop",
  language: "en",
  signedIn: false,
  userLists: [],
  memberships: [],
  exchangeRates: new Map(),
  readings: DEFAULT_READINGS,
} as const satisfies Partial<Stay>;

export function checkoutOf(stay: Stay): Day {
  return stay.checkin + stay.nights;
}

export function nightsOf(stay: Stay): Day[] {
  const nights: Day[] = [];
  for (let day = stay.checkin; day < checkoutOf(stay); day++) nights.push(day);
  return nights;
}

export type Party = Pick<Stay, "adults" | "childAges">;

export function guestsOf(stay: Party): number {
  return stay.adults + stay.childAges.length;
}

/** How long before check-in the stay is booked, in days or in seconds. */
export function leadOf(stay: Stay, unit: Lead["unit"]): number {
  return unit === "days"
    ? stay.checkin - dayOf(stay.booked)
    : startOfDay(stay.checkin) + SECONDS_PER_DAY - stay.booked;
}

/** Rates to use in place of a feed. Each list has one amount, or one amount for each night. */
export function standInFor(
  stay: Stay,
  beforeTax: readonly DecimalText[] | undefined,
  afterTax: readonly DecimalText[] | undefined,
  currency: string,
): RateAmount[] {
  return Array.from({ length: stay.nights }, (_, night) => ({
    guests: guestsOf(stay),
    beforeTax: beforeTax?.[night] ?? beforeTax?.[0],
    afterTax: afterTax?.[night] ?? afterTax?.[0],
    currency,
    source: { path: "", line: 0, column: 0 },
  }));
}
