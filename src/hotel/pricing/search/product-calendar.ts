/** The days of one room and plan in one version, in a form that is quick to read many times. */

import { ensure } from "../../../values/collections.js";
import type { Day } from "../../../values/dates/days.js";
import { EVERY_DAY } from "../../../values/dates/weekdays.js";
import type {
  Bounds,
  GuestCharges,
  Lead,
  Product,
  RateAmount,
  Restrictions,
  Room,
} from "../../state/model.js";
import type { StoredHotel } from "../../state/stored-hotel.js";
import type { StoredProduct } from "../../state/stored-product.js";
import type { DayRates } from "../../state/stored-rates.js";
import { extraGuestChargeFor } from "../nightly-rates.js";
import { type PartyRate, ratePartyOf } from "../party.js";
import { propertyReasons } from "../property-checks.js";
import type { Party } from "../stay.js";
import { holdsLongAmount, isLongAmount } from "./estimate/long-amounts.js";
import { type PartyTerms, shapeOfCharges } from "./parties.js";
import { type NightPrice, RatedNights, REFUSED } from "./rated-nights.js";
import type { Scope } from "./scope.js";
import { isEntryFor } from "./tracked-entries.js";

export interface CalendarDay {
  readonly date: Day;
  /** What each party pays for it at the rates by date, as far as that was asked. */
  readonly prices: NightPrice[];
  readonly rates: DayRates | undefined;
  /** The lengths of stay that have their own rates from this day. */
  readonly lengths: readonly number[] | undefined;
  readonly extraCharge: GuestCharges | undefined;
  readonly hasRatesByDate: boolean;
  readonly roomsLeft: number | undefined;
  readonly restrictions: Restrictions;
  /** The bits of `REFUSED` for every stay that has this night. */
  readonly refusals: number;
}

const unpriced = (refusals: number): NightPrice => {
  return {
    refusals,
    beforeTax: NaN,
    afterTax: NaN,
    currency: "",
    rateMark: 0,
    extrasMark: 0,
    longAmounts: "",
  };
};
const [NO_RATE, TOO_MANY_GUESTS] = [unpriced(REFUSED["no-rate"]), unpriced(REFUSED.occupancy)];
const UNRESTRICTED: Restrictions = {};

export class ProductCalendar {
  /** The bits of `REFUSED` for every stay of the room and plan. */
  readonly refusals: number;
  /** A promotion, tax or other entry of the hotel has an amount that is too long for a float. */
  readonly hasLongEntry: boolean;
  readonly #stored: StoredProduct | undefined;
  readonly #room: Room | undefined;
  readonly #hasRestrictions: boolean;
  readonly #hasInventory: boolean;
  #terms: PartyTerms | undefined;
  #hasUncounted: boolean | undefined;
  /** A ring that holds the days of one stay. The next check-in date finds most of its days here. */
  readonly #days: (CalendarDay | undefined)[];
  readonly #parties = new Map<Party, { rated: RatedNights; index: number }>();

  constructor(
    private readonly hotel: StoredHotel,
    private readonly product: Product,
    private readonly scope: Scope,
    private readonly longestStay: number,
  ) {
    const { room, plan } = product;
    const isPlanUnknown = scope.flatRate !== undefined && plan === undefined;
    // The length is a power of two, so that a mask finds the place of a day.
    this.#days = new Array(2 ** Math.ceil(Math.log2(longestStay + 1))).fill(undefined);
    this.#stored = hotel.product(product);
    this.hasLongEntry = hotel.entries.some(holdsLongAmount);
    this.#room = room === undefined ? undefined : hotel.rooms.get(room);
    this.#hasInventory = room !== undefined && hotel.received.has("inventory");
    this.#hasRestrictions =
      room !== undefined && hotel.received.has("availability") && !isPlanUnknown;
    const reasons = propertyReasons(hotel, product, scope.guests, []);
    this.refusals =
      reasons.reduce((bits, { reason }) => bits | REFUSED[reason], 0) & ~REFUSED.occupancy;
  }

  get terms(): PartyTerms {
    this.#terms ??= this.#termsUntil(this.scope.to + this.longestStay);
    return this.#terms;
  }

  get #mayNotCountChildren(): boolean {
    this.#hasUncounted ??= this.terms.charges.some((it) =>
      it?.children.some((child) => child.excludedFromCapacity),
    );
    return this.#hasUncounted;
  }

  day(day: Day): CalendarDay {
    const place = day & (this.#days.length - 1);
    if (this.#days[place]?.date !== day) this.#days[place] = this.#read(day);
    return this.#days[place] as CalendarDay;
  }

  offsetsOf(checkin: Day): Bounds<Lead> {
    const { minAdvance, maxAdvance } = this.day(checkin).restrictions;
    return { min: minAdvance, max: maxAdvance };
  }

  /** The answer is overwritten by the next one for the same party. */
  nightsOf(party: Party, checkin: Day, nights: number): RatedNights {
    let known = this.#parties.get(party);
    if (!known) {
      const rated = new RatedNights(party, this.#room, this.longestStay);
      known = { rated, index: this.#parties.size };
      this.#parties.set(party, known);
    }
    const { rated, index } = known;
    const first = this.day(checkin);
    const length = first.lengths?.includes(nights) ? nights : undefined;
    const mayNotCount = party.childAges.length > 0 && this.#mayNotCountChildren;
    // A stay is usually the last one with one more night.
    if (rated.checkin !== checkin || rated.count > nights || rated.length !== length)
      rated.start(checkin, length);
    for (let price = NO_RATE; rated.count < nights; ) {
      const date = checkin + rated.count;
      const day = this.day(date);
      if (length === undefined) {
        day.prices[index] ??= this.#price(party, day, day);
        price = day.prices[index] as NightPrice;
      } else if (date === checkin || day.extraCharge !== this.day(date - 1).extraCharge) {
        price = this.#price(party, first, day, length);
      }
      rated.add(price, mayNotCount ? chargesOf(length ? first : day, day, length) : undefined);
    }
    return rated;
  }

  /** @param rated the day whose rates are used */
  #price(party: Party, rated: CalendarDay, day: CalendarDay, length?: number): NightPrice {
    const { flatRate } = this.scope;
    if (flatRate) {
      const { amount, currency } = flatRate;
      const longAmounts = isLongAmount(amount) ? amount : "";
      return { ...unpriced(0), beforeTax: Number(amount), currency, longAmounts };
    }
    const all = rated.rates?.amounts ?? [];
    const amounts = rated.lengths ? all.filter(({ nights }) => nights === length) : all;
    if (amounts.length === 0) return NO_RATE;
    const taken = ratePartyOf(party, amounts, chargesOf(rated, day, length));
    if (!taken) return TOO_MANY_GUESTS;
    const [before, after] = [Number(taken.rate.beforeTax), Number(taken.rate.afterTax)];
    return {
      refusals: 0,
      beforeTax: priceFor(taken, before),
      afterTax: priceFor(taken, after),
      currency: taken.rate.currency,
      rateMark: (before || 0) + Math.SQRT2 * (after || 0),
      extrasMark: priceFor(taken, 1e4),
      longAmounts: longAmountsOf(taken),
    };
  }

  #read(day: Day): CalendarDay {
    const { hotel, product } = this;
    const rates = this.#stored?.rates.at(day);
    const restrictions =
      (this.#hasRestrictions && this.#stored?.restrictionsOn(day)) || UNRESTRICTED;
    const roomsLeft = hotel.inventory(product.room, day)?.count;
    const isOpen =
      restrictions.open ?? this.scope.guests.readings["default-availability"] === "open";
    const hasLengths = rates?.amounts.some(({ nights }) => nights !== undefined);
    return {
      date: day,
      prices: [],
      rates,
      lengths: hasLengths ? rates?.amounts.flatMap(({ nights }) => nights ?? []) : undefined,
      extraCharge: extraGuestChargeFor(hotel, product, day),
      hasRatesByDate:
        !!this.scope.flatRate || !!rates?.amounts.some(({ nights }) => nights === undefined),
      roomsLeft,
      restrictions,
      refusals:
        (this.#hasRestrictions && !isOpen ? REFUSED.closed : 0) |
        (this.#hasInventory && (roomsLeft ?? 0) <= 0 ? REFUSED["no-inventory"] : 0),
    };
  }

  #termsUntil(to: Day): PartyTerms {
    const rates = new Map<string, readonly RateAmount[]>();
    const own = this.hotel.guestCharges.filter((it) => isEntryFor(it, this.product));
    // A charge for all dates hides those before it, and those in the rates.
    const forAllDates = own.findLastIndex(({ conditions }) => !conditions.stayDates);
    const charges = new Map<string, GuestCharges | undefined>();
    const add = (it: GuestCharges | undefined) => charges.set(shapeOfCharges(it), it);
    if (forAllDates < 0) add(undefined);
    own.slice(Math.max(0, forAllDates)).forEach(add);
    let last: readonly RateAmount[] = [];
    for (const { value } of this.#stored?.rates.runsIn({
      from: this.scope.from,
      to,
      weekdays: EVERY_DAY,
    }) ?? []) {
      if (!value) continue;
      if (forAllDates < 0) value.additionalGuests.forEach(add);
      if (haveSameOccupancies(value.amounts, last)) continue;
      last = value.amounts;
      const byLength = new Map<number | undefined, RateAmount[]>();
      for (const amount of value.amounts) ensure(byLength, amount.nights, () => []).push(amount);
      for (const amounts of byLength.values())
        rates.set(amounts.map(({ guests }) => guests).join(), amounts);
    }
    return {
      room: this.#room,
      rates: this.scope.flatRate ? undefined : [...rates.values()],
      charges: [...charges.values()],
    };
  }
}

function haveSameOccupancies(a: readonly RateAmount[], b: readonly RateAmount[]): boolean {
  return (
    a.length === b.length &&
    a.every(
      ({ guests, nights }, index) => guests === b[index]?.guests && nights === b[index].nights,
    )
  );
}

function chargesOf(rated: CalendarDay, day: CalendarDay, length: number | undefined) {
  return day.extraCharge ?? rated.rates?.additionalGuests.find(({ nights }) => nights === length);
}

function longAmountsOf({ rate, shares, extras }: PartyRate): string {
  const isLong =
    isLongAmount(rate.beforeTax) ||
    isLongAmount(rate.afterTax) ||
    extras.some(({ charge }) => isLongAmount(charge.value));
  if (!isLong) return "";
  return [
    rate.beforeTax,
    rate.afterTax,
    shares,
    ...extras.map(({ charge }) => charge.kind + charge.value),
  ].join();
}

/** `partyPrice` in binary floats. */
function priceFor({ shares, adults, extras }: PartyRate, amount: number): number {
  const share = amount / shares;
  let price = adults === shares ? amount : share * adults;
  for (const { charge } of extras) {
    const value = Number(charge.value);
    if (charge.kind === "amount") price += value;
    else price += charge.kind === "percentage" ? (share * value) / 100 : Math.max(0, share - value);
  }
  return price;
}
