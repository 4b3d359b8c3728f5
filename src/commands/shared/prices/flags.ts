/** The pricing code knows no command-line flags. Their names are added here. */

import {
  type Hinted,
  ORDINARY_USER,
  type Stay,
  type StayInput,
} from "../../../hotel/pricing/stay.js";
import type { Product } from "../../../hotel/state/model.js";
import { distinct } from "../../../values/collections.js";
import { formatDay } from "../../../values/dates/days.js";
import { formatWallClock } from "../../../values/dates/times.js";

function flagFor(input: StayInput): string {
  return typeof input === "string" ? `--${input}` : `--fx ${input.exchangeRate}=RATE`;
}

/** Replaces the inputs that would help with their flags, at the end of the message. */
export function withFlagHint<T extends Hinted>(item: T): Omit<T, "inputs"> {
  const { inputs = [], ...rest } = item;
  if (inputs.length === 0) return rest;
  const hint = ` (${distinct(inputs.map(flagFor)).join(", ")})`;
  return { ...rest, message: item.message.replace(/\.?$/, (fullStop) => hint + fullStop) };
}

/** The flags of `feedlint simulate` that ask for exactly this stay. Defaults are left out. */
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
