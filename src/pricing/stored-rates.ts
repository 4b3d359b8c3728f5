import type { Day } from "../values/days.js";
import { Timeline } from "../values/timeline.js";
import type { AdditionalGuests, Message, RatesChange } from "./changes.js";
import type { RateAmount } from "./model.js";

export interface DayRates {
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

  apply(change: RatesChange, message: Message): void {
    this.#days.update(change, (stored) => {
      if (change.mode === "remove") return undefined;
      const kept = change.mode === "delta" || stored?.message === message ? stored : undefined;
      return {
        message,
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

export function isSameOccupancy(a: RateAmount, b: RateAmount): boolean {
  return a.guests === b.guests && isSameLength(a, b);
}

function replaceAlike<T>(
  stored: readonly T[] = [],
  sent: readonly T[],
  isAlike: (a: T, b: T) => boolean,
): readonly T[] {
  if (stored.length === 0 && sent.length <= 1) return sent;
  const all = [...stored, ...sent];
  return all.filter((item, index) => all.findLastIndex((other) => isAlike(item, other)) === index);
}
