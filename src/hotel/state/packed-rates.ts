/** A file may have a million rates, so their amounts stay packed until someone needs them. */

import type { Packer, Unpacker, Whole } from "../../values/packed.js";
import type { Source } from "../../values/source.js";
import type { AdditionalGuests, RatesChange } from "./changes.js";
import type { ChildBracket, GuestCharge, RateAmount } from "./model.js";

const NO_ADDITIONAL_GUESTS: readonly AdditionalGuests[] = [];

export function packRates(change: RatesChange, packer: Packer): void {
  packer.value(change.hotel);
  packer.value(change.room);
  packer.value(change.plan);
  packer.number(change.from);
  packer.number(change.to);
  packer.number(change.weekdays);
  packer.value(change.mode);
  const { additionalGuests } = change;
  packer.optional(additionalGuests.length > 0 ? additionalGuests : undefined, packAllAdditional);
  packer.part(() => {
    packer.position(change.source);
    packer.list(change.amounts, packAmount);
  });
}

export class PackedRates implements RatesChange {
  readonly type = "rates";
  readonly hotel: string;
  readonly room: string;
  readonly plan: string | undefined;
  readonly from: number;
  readonly to: number;
  readonly weekdays: number;
  readonly mode: RatesChange["mode"];
  readonly additionalGuests: readonly AdditionalGuests[];
  readonly #rows: Unpacker;
  readonly #start: number;
  #source: Source | undefined;
  #amounts: readonly RateAmount[] | undefined;

  constructor(rows: Unpacker) {
    this.hotel = rows.value();
    this.room = rows.value();
    this.plan = rows.value();
    this.from = rows.number();
    this.to = rows.number();
    this.weekdays = rows.number();
    this.mode = rows.value();
    this.additionalGuests = rows.optional(unpackAllAdditional) ?? NO_ADDITIONAL_GUESTS;
    this.#rows = rows;
    this.#start = rows.skipPart();
  }

  get source(): Source {
    this.#source ??= this.#rows.at(this.#start).source();
    return this.#source;
  }

  get amounts(): readonly RateAmount[] {
    this.#amounts ??= this.peekAmounts();
    return this.#amounts;
  }

  peekAmounts(): readonly RateAmount[] {
    const afterPosition = this.#start + 2;
    return this.#amounts ?? this.#rows.at(afterPosition).list(unpackAmount);
  }

  toJSON(): RatesChange {
    return { ...this, source: this.source, amounts: this.peekAmounts() };
  }
}

/**
 * The `amounts`, for code that goes through all rates of a hotel. It does not keep what it unpacks,
 * so two calls may give equal objects that are not the same.
 */
export function peekAmounts(rates: {
  readonly amounts: readonly RateAmount[];
  peekAmounts?(): readonly RateAmount[];
}): readonly RateAmount[] {
  return rates.peekAmounts?.() ?? rates.amounts;
}

function packAmount(amount: RateAmount, packer: Packer): void {
  packer.value(amount.nights);
  packer.number(amount.guests);
  packer.amount(amount.beforeTax);
  packer.amount(amount.afterTax);
  packer.value(amount.currency);
  packer.position(amount.source);
}

function unpackAmount(rows: Unpacker): Whole<RateAmount> {
  return {
    nights: rows.value(),
    guests: rows.number(),
    beforeTax: rows.amount(),
    afterTax: rows.amount(),
    currency: rows.value(),
    source: rows.source(),
  };
}

function packAllAdditional(all: readonly AdditionalGuests[], packer: Packer): void {
  packer.list(all, ({ nights, adult, children }) => {
    packer.value(nights);
    packer.optional(adult, packCharge);
    packer.list(children, packBracket);
  });
}

function unpackAllAdditional(rows: Unpacker): Whole<AdditionalGuests>[] {
  return rows.list(() => ({
    nights: rows.value(),
    adult: rows.optional(unpackCharge),
    children: rows.list(unpackBracket),
  }));
}

function packCharge({ kind, value, source }: GuestCharge, packer: Packer): void {
  packer.value(kind);
  packer.value(value);
  packer.position(source);
}

function unpackCharge(rows: Unpacker): Whole<GuestCharge> {
  return { kind: rows.value(), value: rows.value(), source: rows.source() };
}

function packBracket(bracket: ChildBracket, packer: Packer): void {
  packCharge(bracket, packer);
  packer.number(bracket.maxAge);
  packer.value(bracket.baseOccupant);
  packer.value(bracket.excludedFromCapacity);
}

function unpackBracket(rows: Unpacker): Whole<ChildBracket> {
  return {
    ...unpackCharge(rows),
    maxAge: rows.number(),
    baseOccupant: rows.value(),
    excludedFromCapacity: rows.value(),
  };
}
