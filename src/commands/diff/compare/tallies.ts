/** Counts the stays of one hotel that change, by cause and direction. */

import type { Entry, HotelChanges } from "../../../hotel/pricing/explain/causes.js";
import type { Quote } from "../../../hotel/pricing/offers.js";
import type { Estimate } from "../../../hotel/pricing/search/estimate.js";
import type { Found, StaySearch } from "../../../hotel/pricing/search/stay-search.js";
import type { Tracked } from "../../../hotel/pricing/search/tracked-entries.js";
import type { Product } from "../../../hotel/state/model.js";
import { ensure } from "../../../values/collections.js";
import type { Day } from "../../../values/dates/days.js";

export const DIRECTIONS = [
  "dearer",
  "cheaper",
  "bookable",
  "unbookable",
  "other-currency",
] as const;
export type Direction = (typeof DIRECTIONS)[number];

/** Some stays, with the one that changes most. */
export interface Largest {
  stays: number;
  found: Found;
  /** As a share of the old total. It is -1 for a change that has no percentage. */
  move: number;
}

export interface Tally {
  readonly causes: readonly string[];
  readonly direction: Direction;
  readonly days: Map<Day, Largest>;
  least?: { found: Found; move: number };
  /** A change from zero, or to another currency, has no percentage. It exceeds any limit. */
  isUnbounded: boolean;
}

function directionOf(before: Estimate, after: Estimate): Direction | undefined {
  if (before.refusals) return after.refusals ? undefined : "bookable";
  if (after.refusals) return "unbookable";
  if (before.currency !== after.currency) return "other-currency";
  if (before.total === after.total) return undefined;
  return after.total > before.total ? "dearer" : "cheaper";
}

/** Of two stays that change as much, the shorter is the better example. */
export function isLarger(move: number, { nights }: Found, than: Largest): boolean {
  return move > than.move || (move === than.move && nights < than.found.nights);
}

/** Adds a number to a hash of 27 bits, which leaves room for the direction in a small integer. */
function mix(hash: number, value: number): number {
  return (Math.imul(hash ^ value, 0x9e3779b1) + 1) >>> 5;
}

export class Tallies {
  readonly #tallies = new Map<string, Tally>();
  /** Finding a cause needs two quotes, so it is done once for stays that differ in the same way. */
  readonly #bySignature = new Map<number, Tally>();
  #product: Product | undefined;
  /** For an entry that may be a cause, a number for what it does. For any other entry, 0. */
  readonly #effects = new Map<Entry | undefined, number>([[undefined, 0]]);
  readonly #effectsByIndex: number[] = [];
  readonly #effectNumbers = new Map<string, number>();

  constructor(
    private readonly search: StaySearch,
    private readonly changes: HotelChanges,
    /** The cause to give where no changed entry explains a difference. */
    private readonly otherCause: string,
  ) {}

  get all(): Tally[] {
    return [...this.#tallies.values()];
  }

  add(found: Found, before: Estimate, after: Estimate): Direction | undefined {
    const direction = directionOf(before, after);
    if (!direction) return undefined;
    const tally = this.#tallyOf(found, direction, before, after);
    const hasTotals = !before.refusals && !after.refusals;
    const isBounded = hasTotals && direction !== "other-currency" && before.total > 0;
    const move = isBounded ? Math.abs(after.total - before.total) / before.total : -1;
    if (hasTotals && !isBounded) tally.isUnbounded = true;
    if (isBounded && move < (tally.least?.move ?? Infinity)) tally.least = { found, move };

    const day = tally.days.get(found.checkin);
    if (!day) tally.days.set(found.checkin, { stays: 1, found, move });
    else if (isLarger(move, found, day)) Object.assign(day, { stays: day.stays + 1, found, move });
    else day.stays++;
    return direction;
  }

  #tallyOf(found: Found, direction: Direction, before: Estimate, after: Estimate): Tally {
    if (found.product !== this.#product) this.#bySignature.clear();
    this.#product = found.product;
    const signature = found.quotes
      ? -1
      : this.#signatureOf(found, before, after) * 8 + DIRECTIONS.indexOf(direction);
    let tally = this.#bySignature.get(signature);
    if (!tally) {
      const named = this.changes.causesOf(...(this.search.quotesOf(found) as [Quote, Quote]));
      const causes = named.length > 0 ? named : [this.otherCause];
      tally = ensure(this.#tallies, JSON.stringify([causes, direction]), () => {
        return { causes, direction, days: new Map(), isUnbounded: false };
      });
      if (!found.quotes) this.#bySignature.set(signature, tally);
    }
    return tally;
  }

  /** A hash of all that `HotelChanges` reads from two quotes. */
  #signatureOf({ party }: Found, before: Estimate, after: Estimate): number {
    let hash = mix(mix(0, before.refusals), after.refusals);
    if (before.refusals || after.refusals) {
      for (const entry of (before.refusals ? before : after).eligible) {
        if (this.#effectOf(entry)) hash = mix(hash, entry.index + 1);
      }
      return hash;
    }
    const rates =
      Number(before.rateMark !== after.rateMark) +
      2 * Number(before.extrasMark !== after.extrasMark);
    if (rates > 0) {
      hash = mix(mix(hash, rates), party.adults);
      for (const age of party.childAges) hash = mix(hash, age);
    }
    return this.#mixEntries(this.#mixEntries(hash, before, after), after, before);
  }

  #mixEntries(start: number, own: Estimate, other: Estimate): number {
    let hash = mix(start, 0);
    let isAnyChanged = false;
    for (const entry of own.eligible) {
      const effect = this.#effectOf(entry);
      if (!effect) continue;
      isAnyChanged = true;
      const isKept = other.eligible.some(
        (it) => this.#effectOf(it) === effect && it.covered.length === entry.covered.length,
      );
      if (!isKept) hash = mix(hash, entry.index + 1);
    }
    if (!isAnyChanged) return hash;
    for (const promotion of own.winners) {
      const effect = this.#effectOfEntry(promotion);
      if (effect) hash = mix(hash, -effect);
    }
    const isOutranking = other.winners.some(({ rank }) => rank !== undefined);
    return mix(hash, isOutranking ? this.#effectOfEntry(own.lowestRanked) : 0);
  }

  #effectOf({ index, entry }: Tracked): number {
    this.#effectsByIndex[index] ??= this.#effectOfEntry(entry);
    return this.#effectsByIndex[index];
  }

  #effectOfEntry(entry: Entry | undefined): number {
    const known = this.#effects.get(entry);
    if (known !== undefined || !entry) return known ?? 0;
    const mayBeCause = this.changes.entries.has(entry) || entry.conditions.inventory;
    const numbers = this.#effectNumbers;
    const effect = mayBeCause
      ? ensure(numbers, this.changes.effectOf(entry), () => numbers.size + 1)
      : 0;
    this.#effects.set(entry, effect);
    return effect;
  }
}
