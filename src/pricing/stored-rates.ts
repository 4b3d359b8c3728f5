import type { Day } from "../values/days.js";
import { type Run, Timeline } from "../values/timeline.js";
import type { AdditionalGuests, Message, RatesChange } from "./changes.js";
import type { RateAmount } from "./model.js";

export interface DayRates {
  /** The last one to name the day. */
  readonly change: RatesChange;
  /** None where the rates were removed. */
  readonly amounts: readonly RateAmount[];
  readonly additionalGuests: readonly AdditionalGuests[];
}

interface StoredDay extends DayRates {
  /** The last message to name the day. An overlay keeps only what its own message has set. */
  readonly message: Message;
}

/** The rates of one room and plan. */
export class StoredRates {
  readonly #days = new Timeline<StoredDay>();

  at(day: Day): DayRates | undefined {
    return this.#days.at(day);
  }

  /** In order of date, with the days in between that have nothing stored. */
  runs(from: Day): Run<DayRates>[] {
    return this.#days.runsFrom(from);
  }

  apply(change: RatesChange, message: Message): void {
    this.#days.update(change, (stored) => {
      if (change.mode === "remove") return { message, change, amounts: [], additionalGuests: [] };
      const kept = change.mode === "delta" || stored?.message === message ? stored : undefined;
      return {
        message,
        change,
        amounts: replaceAlike(kept?.amounts, change.amounts, isSameOccupancy),
        additionalGuests: replaceAlike(
          kept?.additionalGuests,
          change.additionalGuests,
          isSameLength,
        ),
      };
    });
  }
}

function isSameLength(a: { nights?: number }, b: { nights?: number }): boolean {
  return a.nights === b.nights;
}

function isSameOccupancy(a: RateAmount, b: RateAmount): boolean {
  return a.guests === b.guests && isSameLength(a, b);
}

function replaceAlike<T>(
  stored: readonly T[] = [],
  sent: readonly T[],
  isAlike: (a: T, b: T) => boolean,
): readonly T[] {
  const all = stored.length === 0 ? sent : [...stored, ...sent];
  const isLast = (item: T, index: number) => {
    for (let later = index + 1; later < all.length; later++) {
      if (isAlike(item, all[later] ?? item)) return false;
    }
    return true;
  };
  return all.every(isLast) ? all : all.filter(isLast);
}
