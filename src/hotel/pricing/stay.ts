import { type Day, formatDay } from "../../values/dates/days.js";
import { dayOf, formatWallClock, SECONDS_PER_DAY, startOfDay } from "../../values/dates/times.js";
import type { DecimalText } from "../../values/money.js";
import type { Lead, Product, RateAmount, Stay } from "../state/model.js";

export const LONGEST_STAY = 999;

/** Who is looking, unless the question says otherwise. */
export const ORDINARY_USER = {
  adults: 2,
  childAges: [],
  device: "desktop",
  language: "en",
  signedIn: false,
  userLists: [],
  memberships: [],
  exchangeRates: new Map(),
} as const satisfies Partial<Stay>;

export function checkoutOf(stay: Stay): Day {
  return stay.checkin + stay.nights;
}

export function nightsOf(stay: Stay): Day[] {
  const nights: Day[] = [];
  for (let day = stay.checkin; day < checkoutOf(stay); day++) nights.push(day);
  return nights;
}

export function guestsOf(stay: Stay): number {
  return stay.adults + stay.childAges.length;
}

/** How far ahead the stay is booked, in the unit of a limit. */
export function leadOf(stay: Stay, unit: Lead["unit"]): number {
  return unit === "days"
    ? stay.checkin - dayOf(stay.booked)
    : startOfDay(stay.checkin) + SECONDS_PER_DAY - stay.booked;
}

/** Rates for the whole party that stand in for a feed. Each list has one amount, or one a night. */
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
    source: { path: "--rate", line: 0, column: 0 },
  }));
}

/** The flags of `feedlint simulate` that ask for this very stay. Defaults are left out. */
export function flagsOf(stay: Stay, { room, plan }: Product) {
  const standIn = stay.standInRates?.[0];
  const unlessUsual = (key: "adults" | "device" | "language") =>
    stay[key] === ORDINARY_USER[key] ? undefined : stay[key];
  return {
    checkin: formatDay(stay.checkin),
    nights: stay.nights,
    booked: formatWallClock(stay.booked).replace(/T12:00:00$/, ""),
    room,
    plan,
    adults: unlessUsual("adults"),
    "child-ages": stay.childAges.join(",") || undefined,
    device: unlessUsual("device"),
    country: stay.country,
    language: unlessUsual("language"),
    "signed-in": stay.signedIn,
    "user-list": stay.userLists.join(",") || undefined,
    member: stay.memberships.join(",") || undefined,
    fx: [...stay.exchangeRates].map((pair) => pair.join("=")).join(",") || undefined,
    rate: standIn?.beforeTax,
    currency: standIn?.currency === "USD" ? undefined : standIn?.currency,
  };
}
