/** The price of each night for the party, before modifications and promotions. */

import { distinct, groupBy } from "../../values/collections.js";
import { type Day, formatDay, formatDays } from "../../values/dates/days.js";
import { type Decimal, type DecimalText, decimal } from "../../values/money.js";
import { formatSource } from "../../values/source.js";
import { count, list } from "../../values/text/words.js";
import type { LeftOutChange, RatesChange } from "../state/changes.js";
import type { GuestCharges, Product, RateAmount } from "../state/model.js";
import type { StoredHotel } from "../state/stored-hotel.js";
import { rangesInclude } from "./conditions.js";
import { bracketFor, type PartyRate, partyPrice, ratePartyOf } from "./party.js";
import { describeLeftOutNights, type Reason } from "./reasons.js";
import { guestsOf, nightsOf, type Stay } from "./stay.js";

/** What is on sale for one night. */
export interface NightOnSale {
  readonly day: Day;
  readonly amounts: readonly RateAmount[];
  readonly guestCharges: GuestCharges | undefined;
  /** All rates stored for the day, for any length of stay. */
  readonly stored: readonly RateAmount[];
  /** The last change to the rates of the day. */
  readonly change: RatesChange | undefined;
  /** An entry with an error that may have held the night's rate. */
  readonly leftOut?: LeftOutChange;
}

export interface RatedNight {
  readonly day: Day;
  readonly party: PartyRate;
  readonly beforeTax: Decimal | undefined;
  readonly afterTax: Decimal | undefined;
}

export type Basis = "beforeTax" | "afterTax";

export interface NightlyRates {
  readonly nights: readonly RatedNight[];
  readonly currency: string;
  /** The amount that discounts act on and the traveller pays. */
  readonly basis: Basis;
  readonly prices: readonly Decimal[];
}

export function nightsOnSale(hotel: StoredHotel, product: Product, stay: Stay): NightOnSale[] {
  const rates = hotel.product(product)?.rates;
  const atCheckin = rates?.at(stay.checkin);
  const byLength = atCheckin?.amounts.some(({ nights }) => nights === stay.nights);
  const length = byLength ? stay.nights : undefined;
  return nightsOf(stay).map((day, index) => {
    const stored = byLength ? atCheckin : rates?.at(day);
    const standIn = stay.standInRates?.slice(index, index + 1);
    return {
      day,
      amounts: standIn ?? stored?.amounts.filter(({ nights }) => nights === length) ?? [],
      stored: stored?.amounts ?? [],
      change: stored?.change,
      leftOut: hotel.leftOut.on("rates", product, day),
      guestCharges:
        extraGuestChargeFor(hotel, product, day) ??
        stored?.additionalGuests.find(({ nights }) => nights === length),
    };
  });
}

/** If several charges cover a night, the last one wins. */
export function extraGuestChargeFor(hotel: StoredHotel, { room, plan }: Product, day: Day) {
  const allows = (ids: readonly string[] | undefined, id: string | undefined) =>
    !ids || (id !== undefined && ids.includes(id));
  return hotel.guestCharges.findLast(
    ({ conditions: { rooms, plans, stayDates } }) =>
      allows(rooms, room) &&
      allows(plans, plan) &&
      (!stayDates || rangesInclude(stayDates.ranges, day)),
  );
}

/** Returns the rates, or every reason why the stay has none. */
export function rateNights(onSale: readonly NightOnSale[], stay: Stay): NightlyRates | Reason[] {
  const nights: RatedNight[] = [];
  const unrated: NightOnSale[] = [];
  for (const night of onSale) {
    const charges = stay.standInRates ? undefined : night.guestCharges;
    const party = ratePartyOf(stay, night.amounts, charges);
    if (party) nights.push(rateNight(night.day, party));
    else unrated.push(night);
  }

  const reasons = unrated.length > 0 ? [...unratedReasons(unrated, stay)] : [];
  const currencies = distinct(nights.map(({ party }) => party.rate.currency));
  const basis = BASES.find((name) => nights.every((night) => night[name]));
  if (currencies.length > 1 || !basis) reasons.push(incompatibility(nights, currencies));
  const [currency] = currencies;
  if (reasons.length > 0 || !currency || !basis) return reasons;
  return { nights, currency, basis, prices: nights.map((night) => night[basis] as Decimal) };
}

const BASES: readonly Basis[] = ["afterTax", "beforeTax"];

function rateNight(day: Day, party: PartyRate): RatedNight {
  const price = (amount: DecimalText | undefined) =>
    amount === undefined ? undefined : partyPrice(party, decimal(amount));
  const { beforeTax, afterTax } = party.rate;
  return { day, party, beforeTax: price(beforeTax), afterTax: price(afterTax) };
}

function* unratedReasons(unrated: readonly NightOnSale[], stay: Stay): Iterable<Reason> {
  const leftOut = new Map(unrated.map((night) => [night.day, night.leftOut]));
  const empty = unrated.filter(({ amounts }) => amounts.length === 0).map(({ day }) => day);
  for (const message of describeLeftOutNights("rate", empty, (day) => leftOut.get(day))) {
    yield { reason: "no-rate", message };
  }
  const missing = unrated.filter((night) => night.amounts.length === 0 && !night.leftOut);
  const [first] = missing;
  if (first) {
    const lengths =
      first.day === stay.checkin ? first.stored.map(({ nights }) => String(nights)) : [];
    const message =
      `the rates from ${formatDay(first.day)} are for ` +
      `${list(distinct(lengths), "or")} nights, not ${stay.nights}`;
    yield lengths.length > 0
      ? { reason: "no-rate", message, source: first.change?.source }
      : missingRateReason(missing);
  }

  const tooSmall = unrated.find(({ amounts }) => amounts.length > 0);
  const largest = tooSmall?.amounts.toSorted((a, b) => b.guests - a.guests)[0];
  if (!tooSmall || !largest) return;
  const rate = largest.nights === undefined ? "rate" : "length-of-stay rate";
  const mustFit = stay.childAges.some(
    (age) => bracketFor(age, tooSmall.guestCharges)?.baseOccupant === "always",
  );
  const why = mustFit
    ? "a child who always counts as an occupant must fit in it"
    : "no charge for an extra adult is set";
  yield {
    reason: "occupancy",
    message:
      `no ${rate} covers ${count(guestsOf(stay), "guest")} on ${formatDay(tooSmall.day)}: ` +
      `the largest is for ${largest.guests}, and ${why}`,
    source: largest.source,
  };
}

function missingRateReason(missing: readonly NightOnSale[]): Reason {
  const daysOf = (nights: readonly NightOnSale[]) => formatDays(nights.map(({ day }) => day));
  const groups = [
    ...groupBy(missing, ({ change }) => (change?.mode === "delta" ? undefined : change)),
  ];
  const parts = groups.map(([change, nights]) => {
    if (!change) return `no rate for ${daysOf(nights)}`;
    // A reason has one source, so several causes are each located in the text.
    const where = groups.length > 1 ? ` (${formatSource(change.source)})` : "";
    const cause =
      change.mode === "remove" ? "a Remove message removed it" : "an Overlay left it out";
    return `no rate for ${daysOf(nights)}: ${cause}${where}`;
  });
  const source = groups.find(([change]) => change)?.[0]?.source;
  return { reason: "no-rate", message: parts.join("; "), source };
}

function incompatibility(nights: readonly RatedNight[], currencies: readonly string[]): Reason {
  const mixed = currencies.length > 1;
  const without = (basis: Basis) =>
    formatDays(nights.filter((night) => !night[basis]).map(({ day }) => day));
  const different = nights.find((night) =>
    mixed ? night.party.rate.currency !== currencies[0] : !night.afterTax,
  );
  return {
    reason: "incompatible-rates",
    message: mixed
      ? `the nights are priced in ${list(currencies)}`
      : `no before-tax amount for ${without("beforeTax")}, ` +
        `and no after-tax amount for ${without("afterTax")}`,
    source: different?.party.rate.source,
  };
}
