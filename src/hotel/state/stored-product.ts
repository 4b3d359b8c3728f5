import { ensure } from "../../values/collections.js";
import type { Day } from "../../values/dates/days.js";
import { Timeline } from "../../values/dates/timeline.js";
import type { Source } from "../../values/source.js";
import type { AvailabilityChange, Message, RatesChange } from "./changes.js";
import type { Product, Restrictions } from "./model.js";
import { StoredRates } from "./stored-rates.js";

export interface Sourced<T> {
  readonly value: T;
  readonly source: Source;
}

/** The rates and restrictions of one room under one plan. */
export class StoredProduct implements Product {
  readonly #restrictions = new Map<string, Timeline<AvailabilityChange>>();
  #sharesRates = false;

  constructor(
    readonly room: string,
    readonly plan: string | undefined,
    public rates = new StoredRates(),
  ) {}

  /** The copy shares the rates until it gets new ones, so a check can see that they are the same. */
  copy(): StoredProduct {
    const copy = new StoredProduct(this.room, this.plan, this.rates);
    copy.#sharesRates = true;
    for (const [name, days] of this.#restrictions) copy.#restrictions.set(name, days.copy());
    return copy;
  }

  restriction<Name extends keyof Restrictions>(
    name: Name,
    day: Day,
  ): Sourced<NonNullable<Restrictions[Name]>> | undefined {
    const change = this.#restrictions.get(name)?.at(day);
    const value = change?.restrictions[name];
    return change && value !== undefined ? { value, source: change.source } : undefined;
  }

  restrictionsOn(day: Day): Restrictions {
    const all: Record<string, unknown> = {};
    for (const [name, days] of this.#restrictions) {
      all[name] = days.at(day)?.restrictions[name as keyof Restrictions];
    }
    return all;
  }

  /** For each restriction that was ever sent, the last change that set it on each day. */
  get restrictionDays(): ReadonlyMap<string, Timeline<AvailabilityChange>> {
    return this.#restrictions;
  }

  /** The entries that set the restrictions of a day. */
  sourcesOfRestrictions(day: Day): Source[] {
    return [...this.#restrictions.values()].flatMap((days) => days.at(day)?.source ?? []);
  }

  /** For each day, the last change that opened or closed it. */
  get status(): Timeline<AvailabilityChange> {
    return this.#restrictions.get("open") ?? new Timeline();
  }

  setRates(change: RatesChange, message: Message): void {
    if (this.#sharesRates) this.rates = this.rates.copy();
    this.#sharesRates = false;
    this.rates.apply(change, message);
  }

  restrict(change: AvailabilityChange): void {
    for (const [name, value] of Object.entries(change.restrictions)) {
      if (value === undefined) continue;
      ensure(this.#restrictions, name, () => new Timeline()).set(change, change);
    }
  }
}
