/** Packs rates into integers to send between threads. Cloning objects is as slow as parsing. */

import type { IndependentRecords, SourceAt } from "../../../engine/files/format.js";
import { ensure } from "../../../values/collections.js";
import type { AdditionalGuests, Change, RatesChange } from "../../state/changes.js";
import type { GuestCharge, RateAmount } from "../../state/model.js";
import { RATES } from "../ota/message.js";
import { NO_ADDITIONAL_GUESTS, ratesChange } from "./read.js";

interface PackedRates {
  readonly numbers: Int32Array;
  /** Each distinct text, length of stay and list of additional guests. `numbers` has indexes. */
  readonly values: readonly unknown[];
}

function pack(changes: readonly Change[]): PackedRates {
  const numbers: number[] = [];
  const indexes = new Map<unknown, number>();
  const nextIndex = () => indexes.size;
  const indexOf = (value: unknown) => ensure(indexes, value, nextIndex);
  for (const change of changes) {
    if (change.type !== "rates") throw new Error(`expected rates, but got ${change.type}`);
    const { hotel, room, plan, from, to, weekdays, source, mode, amounts } = change;
    numbers.push(indexOf(hotel), indexOf(room), indexOf(plan), from, to, weekdays);
    numbers.push(source.line, source.column, indexOf(mode), amounts.length);
    for (const { nights, guests, beforeTax, afterTax, currency, source } of amounts) {
      numbers.push(indexOf(nights), guests, indexOf(beforeTax), indexOf(afterTax));
      numbers.push(indexOf(currency), source.line, source.column);
    }
    numbers.push(indexOf(change.additionalGuests));
  }
  return { numbers: Int32Array.from(numbers), values: [...indexes.keys()] };
}

function unpack({ numbers, values }: PackedRates, sourceAt: SourceAt): RatesChange[] {
  let index = 0;
  const number = () => numbers[index++] ?? 0;
  const value = <T>() => values[number()] as T;
  const changes: RatesChange[] = [];
  while (index < numbers.length) {
    const target = {
      hotel: value<string>(),
      room: value<string>(),
      plan: value<string | undefined>(),
      from: number(),
      to: number(),
      weekdays: number(),
      source: sourceAt(number(), number()),
    };
    const mode = value<RatesChange["mode"]>();
    const amounts: RateAmount[] = [];
    for (let left = number(); left > 0; left--) {
      amounts.push({
        nights: value(),
        guests: number(),
        beforeTax: value(),
        afterTax: value(),
        currency: value(),
        source: sourceAt(number(), number()),
      });
    }
    changes.push(ratesChange(target, mode, amounts, withSources(value(), sourceAt)));
  }
  return changes;
}

function withSources(
  all: readonly AdditionalGuests[],
  sourceAt: SourceAt,
): readonly AdditionalGuests[] {
  if (all.length === 0) return NO_ADDITIONAL_GUESTS;
  const withSource = <Charge extends GuestCharge>(charge: Charge): Charge => ({
    ...charge,
    source: sourceAt(charge.source.line, charge.source.column),
  });
  return all.map(({ nights, adult, children }) => {
    return { nights, adult: adult && withSource(adult), children: children.map(withSource) };
  });
}

export const RATE_RECORDS: IndependentRecords<Change, PackedRates> = {
  name: RATES.record,
  pack,
  unpack,
};
