/** A file may have a million prices by itinerary, so they stay packed until someone needs them. */

import type { Day } from "../../values/dates/days.js";
import type { DecimalText } from "../../values/money.js";
import type { Packer, Unpacker, Whole } from "../../values/packed.js";
import type { Source } from "../../values/source.js";
import type { ItineraryChange } from "./changes.js";
import type { Itinerary, Money, StayPrice } from "./itinerary-model.js";
import type { Refundability } from "./model.js";

export function packItinerary(change: ItineraryChange, packer: Packer): void {
  const { checkin, nights, prices, unavailable, source } = change.itinerary;
  packer.value(change.hotel);
  packer.value(change.mode);
  packer.value(change.scope);
  packer.value(change.deletesMissing);
  packer.part(() => {
    packer.number(checkin);
    packer.number(nights);
    packer.amount(prices[0]?.base.amount);
    packer.list(prices, packPrice);
    packer.value(unavailable);
    packer.position(source);
  });
}

export class PackedItinerary implements ItineraryChange {
  readonly type = "itinerary";
  readonly hotel: string;
  readonly mode: ItineraryChange["mode"];
  readonly scope: ItineraryChange["scope"];
  readonly deletesMissing: boolean | undefined;
  readonly #rows: Unpacker;
  readonly #start: number;
  #itinerary: Itinerary | undefined;

  constructor(rows: Unpacker) {
    this.hotel = rows.value();
    this.mode = rows.value();
    this.scope = rows.value();
    this.deletesMissing = rows.value();
    this.#rows = rows;
    this.#start = rows.skipPart();
  }

  get source(): Source {
    return this.itinerary.source;
  }

  get itinerary(): Itinerary {
    this.#itinerary ??= unpackItinerary(this.#rows.at(this.#start));
    return this.#itinerary;
  }

  get outline(): Outline {
    const rows = this.#rows.at(this.#start);
    return { checkin: rows.number(), nights: rows.number(), amount: rows.amount() };
  }

  /** Frees the memory of `itinerary`. It is another object from then on. */
  repack(): void {
    this.#itinerary = undefined;
  }

  toJSON(): ItineraryChange {
    return { ...this, itinerary: this.itinerary, source: this.source };
  }
}

interface Outline {
  readonly checkin: Day;
  readonly nights: number;
  /** The rate of the first price. */
  readonly amount: DecimalText | undefined;
}

/** For code that goes through all the changes of a file. It leaves their prices packed. */
export function outlineOf(change: ItineraryChange): Outline {
  if (change instanceof PackedItinerary) return change.outline;
  const { checkin, nights, prices } = change.itinerary;
  return { checkin, nights, amount: prices[0]?.base.amount };
}

function unpackItinerary(rows: Unpacker): Whole<Itinerary> {
  const [checkin, nights] = [rows.number(), rows.number()];
  rows.amount();
  return {
    checkin,
    nights,
    prices: rows.list(unpackPrice),
    unavailable: rows.value(),
    source: rows.source(),
  };
}

function packPrice(price: StayPrice, packer: Packer): void {
  packer.value(price.room);
  packer.value(price.plan);
  packer.value(price.ratePlanId);
  packMoney(price.base, packer);
  packer.optional(price.tax, packMoney);
  packer.optional(price.fees, packMoney);
  packer.flag(price.allInclusive);
  packer.value(price.occupancy);
  packer.value(price.rateRule);
  packer.value(price.expires);
  packer.optional(price.refundable, packRefundability);
  packer.value(price.pointsOfSale);
  packer.value(price.custom);
  packer.value(price.inline);
  packer.flag(price.isWithinRemoval);
  packer.position(price.source);
  packer.optional(price.twins, packPrices);
  packer.optional(price.withdrawn, packWithdrawal);
}

function unpackPrice(rows: Unpacker): Whole<StayPrice> {
  return {
    room: rows.value(),
    plan: rows.value(),
    ratePlanId: rows.value(),
    base: unpackMoney(rows),
    tax: rows.optional(unpackMoney),
    fees: rows.optional(unpackMoney),
    allInclusive: rows.flag(),
    occupancy: rows.value(),
    rateRule: rows.value(),
    expires: rows.value(),
    refundable: rows.optional(unpackRefundability),
    pointsOfSale: rows.value(),
    custom: rows.value(),
    inline: rows.value(),
    isWithinRemoval: rows.flag(),
    source: rows.source(),
    twins: rows.optional(unpackPrices),
    withdrawn: rows.optional(unpackWithdrawal),
  };
}

function packPrices(prices: readonly StayPrice[], packer: Packer): void {
  packer.list(prices, packPrice);
}

function unpackPrices(rows: Unpacker): StayPrice[] {
  return rows.list(unpackPrice);
}

function packMoney({ amount, currency, source }: Money, packer: Packer): void {
  packer.amount(amount);
  packer.value(currency);
  packer.position(source);
}

function unpackMoney(rows: Unpacker): Whole<Money> {
  return { amount: rows.amount(), currency: rows.value(), source: rows.source() };
}

function packRefundability(refundable: Refundability, packer: Packer): void {
  packer.flag(refundable.available);
  packer.value(refundable.untilDays);
  packer.value(refundable.untilTime);
  packer.position(refundable.source);
}

function unpackRefundability(rows: Unpacker): Whole<Refundability> {
  return {
    available: rows.flag(),
    untilDays: rows.value(),
    untilTime: rows.value(),
    source: rows.source(),
  };
}

type Withdrawal = NonNullable<StayPrice["withdrawn"]>;

function packWithdrawal({ reasons, source }: Withdrawal, packer: Packer): void {
  packer.value(reasons);
  packer.position(source);
}

function unpackWithdrawal(rows: Unpacker): Whole<Withdrawal> {
  return { reasons: rows.value(), source: rows.source() };
}
