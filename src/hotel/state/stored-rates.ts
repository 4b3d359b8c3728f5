import type { Day } from "../../values/dates/days.js";
import type { DaySpan } from "../../values/dates/spans.js";
import { type Run, Timeline } from "../../values/dates/timeline.js";
import type { AdditionalGuests, Message, RatesChange } from "./changes.js";
import type { RateAmount } from "./model.js";
import { peekAmounts } from "./packed-rates.js";

export interface DayRates {
  /** The last change for this day. */
  readonly change: RatesChange;
  /** Empty if the rates were removed. */
  readonly amounts: readonly RateAmount[];
  readonly additionalGuests: readonly AdditionalGuests[];
}

/** Days that have the same rates. */
export interface PricedRun extends DaySpan {
  readonly value: DayRates;
}

interface StoredDay extends DayRates {
  /** The last message for this day. An overlay keeps only what its own message has set. */
  readonly message: Message;
}

/** Days that have exactly the rates of one change, which has some. It leaves them packed. */
class SentDay implements StoredDay {
  constructor(
    readonly message: Message,
    readonly change: RatesChange,
  ) {}

  get amounts(): readonly RateAmount[] {
    return this.change.amounts;
  }

  get additionalGuests(): readonly AdditionalGuests[] {
    return this.change.additionalGuests;
  }

  peekAmounts(): readonly RateAmount[] {
    return peekAmounts(this.change);
  }
}

/** The rates of one room and plan. */
export class StoredRates {
  /** Whether a day has ever kept rates of an earlier record beside those of a later one. */
  hasMixedDays = false;
  #days = new Timeline<StoredDay>();
  /** Many rules read the same calendar. */
  #priced: { readonly from: Day; readonly runs: readonly PricedRun[] } | undefined;

  copy(): StoredRates {
    const copy = new StoredRates();
    copy.#days = this.#days.copy();
    copy.hasMixedDays = this.hasMixedDays;
    return copy;
  }

  at(day: Day): DayRates | undefined {
    return this.#days.at(day);
  }

  get firstDay(): Day {
    return this.#days.firstDay;
  }

  /** In order of date. The gaps between stored days are included, with no value. */
  runs(from: Day): Run<DayRates>[] {
    return this.#days.runsFrom(from);
  }

  /** Those of `runs` that have a rate. */
  pricedRuns(from: Day): readonly PricedRun[] {
    if (this.#priced?.from !== from) {
      const runs = this.runs(from).filter((run): run is PricedRun => hasRates(run.value));
      this.#priced = { from, runs };
    }
    return this.#priced.runs;
  }

  /** Splits a span into runs that cover each of its days once. */
  runsIn(span: DaySpan): Run<DayRates>[] {
    return this.#days.runs(span);
  }

  apply(change: RatesChange, message: Message): void {
    this.#priced = undefined;
    if (change.mode === "remove") {
      this.#days.set(change, { message, change, amounts: [], additionalGuests: [] });
      return;
    }
    // Days that keep no older rates share one object, so the timeline can join them.
    const onlySent = dayOf(change, message);
    this.#days.update(change, (stored) => {
      const isKept = change.mode === "delta" || stored?.message === message;
      if (!stored || !isKept) return onlySent;
      const { amounts, additionalGuests: extras } = onlySent;
      const day = {
        message,
        change,
        amounts: upsert(stored.amounts, amounts, isSameOccupancy),
        additionalGuests: upsert(stored.additionalGuests, extras, isSameLength),
      };
      const isMixed =
        day.amounts.length + day.additionalGuests.length > amounts.length + extras.length;
      this.hasMixedDays ||= isMixed;
      return isMixed ? day : onlySent;
    });
  }
}

/** It leaves packed amounts packed. */
export function hasRates(day: DayRates | undefined): boolean {
  return day instanceof SentDay || !!day?.amounts.length;
}

function dayOf(change: RatesChange, message: Message): StoredDay {
  const sent = peekAmounts(change);
  const { additionalGuests } = change;
  const isAllKept =
    upsert([], sent, isSameOccupancy) === sent &&
    upsert([], additionalGuests, isSameLength) === additionalGuests;
  if (isAllKept && sent.length > 0) return new SentDay(message, change);
  return {
    message,
    change,
    amounts: upsert([], change.amounts, isSameOccupancy),
    additionalGuests: upsert([], additionalGuests, isSameLength),
  };
}

function isSameLength(a: { nights?: number }, b: { nights?: number }): boolean {
  return a.nights === b.nights;
}

function isSameOccupancy(a: RateAmount, b: RateAmount): boolean {
  return a.guests === b.guests && isSameLength(a, b);
}

/** Adds the sent items to the stored ones. Of items that are the same, the last is kept. */
function upsert<T>(
  stored: readonly T[],
  sent: readonly T[],
  isSame: (a: T, b: T) => boolean,
): readonly T[] {
  if (stored.length + sent.length < 2) return stored.length === 0 ? sent : stored;
  const all = stored.length === 0 ? sent : [...stored, ...sent];
  const isLast = (item: T, index: number) =>
    !all.some((other, position) => position > index && isSame(item, other));
  return all.every(isLast) ? all : all.filter(isLast);
}
