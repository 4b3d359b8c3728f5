/** Counts the stays of one hotel that change, by cause and direction. */

import type { Entry, HotelChanges } from "../../../hotel/pricing/explain/causes.js";
import type { Quote } from "../../../hotel/pricing/offers.js";
import type { Estimate } from "../../../hotel/pricing/search/estimate/estimate.js";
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
  largestMove: number;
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

/** Whether a total that is one unit lower could make this the largest or the smallest move. */
function mayBeExtreme({ largestMove, least }: Tally, before: Estimate, after: Estimate): boolean {
  const change = Math.abs(after.total - before.total);
  return (
    (change + 1) / (before.total - 1) >= largestMove ||
    (change - 1) / before.total <= (least?.move ?? Infinity)
  );
}

/** Of two stays that change as much, the shorter is the better example. */
export function isLarger(move: number, { nights }: Found, than: Largest): boolean {
  return move > than.move || (move === than.move && nights < than.found.nights);
}

/** A list of numbers that leads to a tally. Unlike a hash, no two lists can be confused. */
class Signature {
  tally: Tally | undefined;
  #longer: Map<number, Signature> | undefined;

  with(value: number): Signature {
    this.#longer ??= new Map();
    let longer = this.#longer.get(value);
    if (!longer) {
      longer = new Signature();
      this.#longer.set(value, longer);
    }
    return longer;
  }
}

export class Tallies {
  readonly #tallies = new Map<string, Tally>();
  /** Finding a cause needs two quotes, so it is done once for stays that differ in the same way. */
  #signatures = new Signature();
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
    const hasTotals = !before.refusals && !after.refusals;
    // Totals at half a cent are common, so they are quoted only where that cent decides something.
    const isAtHalf =
      hasTotals && (before.mayBeLower || after.mayBeLower) && before.currency === after.currency;
    if (isAtHalf && before.unrounded === after.unrounded) return undefined;
    if (isAtHalf && (Math.abs(after.total - before.total) <= 1 || before.total <= 1))
      this.search.roundExactly(found);
    const direction = directionOf(before, after);
    if (!direction) return undefined;
    const tally = this.#tallyOf(found, direction, before, after);
    if (isAtHalf && mayBeExtreme(tally, before, after)) this.search.roundExactly(found);
    const isBounded = hasTotals && direction !== "other-currency" && before.total > 0;
    const move = isBounded ? Math.abs(after.total - before.total) / before.total : -1;
    if (move > tally.largestMove) tally.largestMove = move;
    if (hasTotals && !isBounded) tally.isUnbounded = true;
    if (isBounded && move < (tally.least?.move ?? Infinity)) tally.least = { found, move };

    const day = tally.days.get(found.checkin);
    if (!day) tally.days.set(found.checkin, { stays: 1, found, move });
    else if (isLarger(move, found, day)) Object.assign(day, { stays: day.stays + 1, found, move });
    else day.stays++;
    return direction;
  }

  #tallyOf(found: Found, direction: Direction, before: Estimate, after: Estimate): Tally {
    if (found.product !== this.#product) this.#signatures = new Signature();
    this.#product = found.product;
    const signature = found.quotes
      ? undefined
      : this.#signatureOf(found, before, after).with(DIRECTIONS.indexOf(direction));
    let tally = signature?.tally;
    if (!tally) {
      const named = this.changes.causesOf(...(this.search.quotesOf(found) as [Quote, Quote]));
      const causes = named.length > 0 ? named : [this.otherCause];
      tally = ensure(this.#tallies, JSON.stringify([causes, direction]), () => {
        return { causes, direction, days: new Map(), largestMove: -1, isUnbounded: false };
      });
      if (signature) signature.tally = tally;
    }
    return tally;
  }

  /** All that `HotelChanges` reads from two quotes. */
  #signatureOf({ party }: Found, before: Estimate, after: Estimate): Signature {
    let signature = this.#signatures.with(before.refusals).with(after.refusals);
    if (before.refusals || after.refusals) {
      for (const entry of (before.refusals ? before : after).eligible) {
        if (this.#effectOf(entry)) signature = signature.with(entry.index + 1);
      }
      return signature;
    }
    const rates =
      Number(before.rateMark !== after.rateMark) +
      2 * Number(before.extrasMark !== after.extrasMark);
    signature = signature.with(rates);
    // For adults alone, a new rate with the same extra charges has one cause, whatever their number.
    if (rates > 1 || (rates === 1 && party.childAges.length > 0)) {
      signature = signature.with(party.adults).with(party.childAges.length);
      for (const age of party.childAges) signature = signature.with(age);
    }
    return this.#withEntries(this.#withEntries(signature, before, after), after, before);
  }

  #withEntries(start: Signature, own: Estimate, other: Estimate): Signature {
    let signature = start.with(0);
    let isAnyChanged = false;
    for (const entry of own.eligible) {
      const effect = this.#effectOf(entry);
      if (!effect) continue;
      isAnyChanged = true;
      const isKept = other.eligible.some(
        (it) => this.#effectOf(it) === effect && it.covered.length === entry.covered.length,
      );
      if (!isKept) signature = signature.with(entry.index + 1);
    }
    if (!isAnyChanged) return signature;
    for (const promotion of own.winners) {
      const effect = this.#effectOfEntry(promotion);
      if (effect) signature = signature.with(-effect);
    }
    const isOutranking = other.winners.some(({ rank }) => rank !== undefined);
    return signature.with(isOutranking ? this.#effectOfEntry(own.lowestRanked) : 0);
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
