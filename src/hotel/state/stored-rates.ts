import type { Day } from "../../values/dates/days.js";
import { type Run, Timeline } from "../../values/dates/timeline.js";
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
    if (change.mode === "remove") {
      this.#days.set(change, { message, change, amounts: [], additionalGuests: [] });
      return;
    }
    const amounts = replaceAlike([], change.amounts, isSameOccupancy);
    const extras = replaceAlike([], change.additionalGuests, isSameLength);
    // Days that keep nothing share one value, which lets the timeline join them.
    const alone: StoredDay = { message, change, amounts, additionalGuests: extras };
    this.#days.update(change, (stored) => {
      const isKept = change.mode === "delta" || stored?.message === message;
      if (!stored || !isKept) return alone;
      const day = {
        message,
        change,
        amounts: replaceAlike(stored.amounts, amounts, isSameOccupancy),
        additionalGuests: replaceAlike(stored.additionalGuests, extras, isSameLength),
      };
      return day.amounts.length + day.additionalGuests.length > amounts.length + extras.length
        ? day
        : alone;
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
  stored: readonly T[],
  sent: readonly T[],
  isAlike: (a: T, b: T) => boolean,
): readonly T[] {
  if (stored.length + sent.length < 2) return stored.length === 0 ? sent : stored;
  const all = stored.length === 0 ? sent : [...stored, ...sent];
  const isLast = (item: T, index: number) => {
    for (let later = index + 1; later < all.length; later++) {
      if (isAlike(item, all[later] ?? item)) return false;
    }
    return true;
  };
  return all.every(isLast) ? all : all.filter(isLast);
}
