/** The choice of promotions (`../../promotions`) in binary floats. See `estimate.ts` for why. */

import { keepsPriceOrder } from "../../promotions/discounts.js";
import { MAX_ANY_FOR_EXACT_SEARCH } from "../../promotions/stack-search.js";
import type { LeastCharges } from "./charges.js";
import { bestBaseOf, bestDailyStep, compareStacks, type Slots, type Step } from "./contestants.js";
import { at, type FloatStay, type Floats, TOLERANCE, totalOf } from "./discounts.js";

/** A stack is ruled out only if it costs more than the best by this many times the tolerance. */
export const MARGIN = 1000;
const MAX_DEPTH = MAX_ANY_FOR_EXACT_SEARCH + 2;

/** The taxes and fees, if they count in the choice. */
interface ChargesInChoice {
  on(prices: Floats): number;
  readonly least: LeastCharges;
}

interface Terms {
  readonly charges?: ChargesInChoice;
  readonly limit?: number;
  /** Only for a strict choice: the winner must have this step, which is not of type `none`. */
  readonly required?: Step;
}

/** Finds the stack that costs least. One object serves many stays, to save making arrays. */
export class StackEstimate {
  /** The nightly prices and the steps of the winner. */
  readonly prices: Floats;
  readonly steps: Step[] = [];
  /** How many times the last choice applied a step, which measures the work. */
  tried = 0;
  /** Another stack with other nightly prices may cost less, and its charges may differ. */
  hasRival = false;
  /** The stacks that floats cannot rule out. Only a strict choice keeps them. */
  shortlist: Step[][] = [];
  readonly #levels: Floats[];
  readonly #stack: Step[] = [];
  /** No night costs more than this before the slot whose bound is being set. */
  readonly #highest: Floats;
  readonly #baseTotals: number[] = [];
  #cost = 0;
  #limit = 0;
  #undiscountedTotal = 0;
  #required: Step | undefined;
  #later: Slots["later"] = [];
  #orderedFrom = 0;
  #charges: ChargesInChoice | undefined;

  constructor(private readonly stay: FloatStay) {
    const array = () => new Float64Array(stay.undiscounted.length);
    this.prices = array();
    this.#highest = array();
    this.#levels = Array.from({ length: MAX_DEPTH }, array);
  }

  /** Returns false, and has no winner, if every stack costs more than the limit. */
  choose(slots: Slots, { charges, limit = Infinity, required }: Terms = {}): boolean {
    const { undiscounted, readings, isStrict } = this.stay;
    const { later } = slots;
    this.tried = 0;
    let { base, alone } = slots;
    const daily =
      slots.daily.length > 0 ? bestDailyStep(slots.daily, this.#after, this.stay) : undefined;
    if (daily?.[0].promotion.stacking === "none") alone = [...alone, daily];
    else if (daily) base = [...base, daily];
    if (readings["base-promotion"] === "best-first" && base.length > 1)
      base = bestBaseOf(base, this.#after, this.stay);
    if (required && base.includes(required)) base = [required];
    if (required) alone = [];
    this.#required = required;
    this.#cost = Infinity;
    this.#limit = limit;
    this.#later = later;
    this.#charges = charges;
    // A stack with an empty slot wins a tie, so a shortlist must not leave it out.
    this.#orderedFrom = charges || isStrict ? Infinity : later.findLastIndex(losesOrder);

    if (isStrict) this.#fillWithBounds(base);
    else {
      this.#fill(0, undiscounted);
      for (const step of base) this.#fillAfter(step, 0);
    }
    for (const step of alone) {
      if (isStrict && this.#loses(later.length, this.#leastAfterFirst(step))) continue;
      this.#fillAfter(step, later.length);
    }
    return this.#cost <= limit;
  }

  /** The best base goes first, so that the bounds rule out most of the others. */
  #fillWithBounds(base: readonly Step[]): void {
    const { nights, undiscounted } = this.stay;
    const totals = this.#baseTotals;
    this.#undiscountedTotal = totalOf(undiscounted, nights);
    this.#setBounds(base);
    let best = 0;
    for (let index = 1; index < base.length; index++)
      if ((totals[index] as number) < (totals[best] as number)) best = index;
    for (let turn = 0; turn < base.length; turn++) {
      const index = (best + turn) % base.length;
      if (!this.#loses(0, totals[index] as number)) this.#fillAfter(base[index] as Step, 0);
      else if (turn === 0) break;
    }
    if (this.#required && base[0] === this.#required) return;
    if (!this.#loses(0, this.#undiscountedTotal)) this.#fill(0, undiscounted);
  }

  #fillAfter(first: Step, slot: number): void {
    this.#fill(slot, this.#push(first, this.stay.undiscounted));
    this.#stack.pop();
  }

  #fill(slot: number, prices: Floats): void {
    const steps = this.#later[slot];
    if (!steps) {
      this.#keepIfBest(prices);
      return;
    }
    const { isStrict, nights } = this.stay;
    const total = isStrict ? totalOf(prices, nights) : 0;
    const isTaken = this.#required !== undefined && steps.includes(this.#required);
    let maySkip = !isTaken;
    for (const step of steps) {
      if (isTaken && step !== this.#required) continue;
      if (isStrict && this.#loses(slot + 1, step[0].leastAfter(total))) continue;
      const after = this.#push(step, prices);
      // If cheaper nights stay cheaper to the end, leaving the slot empty cannot cost less.
      if (slot >= this.#orderedFrom && this.#onlyLowers(prices, after)) maySkip = false;
      this.#fill(slot + 1, after);
      this.#stack.pop();
    }
    if (maySkip && !(isStrict && this.#loses(slot + 1, total))) this.#fill(slot + 1, prices);
  }

  #setBounds(base: readonly Step[]): void {
    const { nights, undiscounted } = this.stay;
    const highest = this.#highest;
    for (let night = 0; night < nights; night++) highest[night] = at(undiscounted, night);
    for (let index = 0; index < base.length; index++)
      this.#baseTotals[index] = this.#leastAfterFirst(base[index] as Step);
    for (const steps of this.#later) {
      for (const step of steps) step[0].setBound(highest, this.stay);
      for (const step of steps) {
        const { highestPrice, covered } = step[0];
        if (highestPrice === 0) continue;
        for (const night of covered) highest[night] = Math.max(at(highest, night), highestPrice);
      }
    }
  }

  /** The lowest total after a step that comes first. If it raises nights, `highest` follows. */
  #leastAfterFirst(step: Step): number {
    const { nights, undiscounted } = this.stay;
    if (step.length === 1 && step[0].highestPrice === 0) {
      step[0].setBound(undiscounted, this.stay);
      return step[0].leastAfter(this.#undiscountedTotal);
    }
    const prices = this.#after(step);
    for (let night = 0; night < nights; night++)
      this.#highest[night] = Math.max(at(this.#highest, night), at(prices, night));
    return totalOf(prices, nights);
  }

  /** Whether a stack with at least this total before a slot is certain to lose. */
  #loses(slot: number, total: number): boolean {
    let least = total;
    for (let next = slot; next < this.#later.length; next++) {
      const before = least;
      for (const step of this.#later[next] as readonly Step[])
        least = Math.min(least, step[0].leastAfter(before));
    }
    const charges = this.#charges?.least;
    if (charges) least += charges.flat + charges.share * least;
    return this.#isClearlyAbove(least, Math.min(this.#cost, this.#limit));
  }

  #isClearlyAbove(cost: number, other: number): boolean {
    return cost > other + MARGIN * (this.stay.tolerance + Math.abs(other) * TOLERANCE);
  }

  #push(step: Step, before: Floats): Floats {
    const after = this.#levels[this.#stack.push(step) - 1] as Floats;
    for (let night = this.stay.nights - 1; night >= 0; night--) after[night] = at(before, night);
    // The parts of a step cover different nights.
    for (const part of step) part.apply(before, after, this.stay);
    this.tried++;
    return after;
  }

  #onlyLowers(before: Floats, after: Floats): boolean {
    let saved = 0;
    for (let night = 0; night < this.stay.nights; night++) {
      if (at(after, night) > at(before, night)) return false;
      saved += at(before, night) - at(after, night);
    }
    return saved > this.stay.tolerance;
  }

  #keepIfBest(prices: Floats): void {
    const { nights, tolerance, isStrict, hasLongAmount } = this.stay;
    const cost = totalOf(prices, nights) + (this.#charges?.on(prices) ?? 0);
    if (isStrict) this.#keepIfNear(cost);
    if (cost > this.#cost + tolerance) return;
    const isTie = cost >= this.#cost - tolerance;
    const isUnsure = isStrict || hasLongAmount || cost !== this.#cost;
    this.hasRival = isTie && (this.hasRival || (isUnsure && this.#differs(prices)));
    if (isTie && compareStacks(this.#stack, this.steps) >= 0) return;
    this.#cost = cost;
    for (let night = 0; night < nights; night++) this.prices[night] = at(prices, night);
    while (this.steps.length > this.#stack.length) this.steps.pop();
    for (let index = 0; index < this.#stack.length; index++)
      this.steps[index] = this.#stack[index] as Step;
  }

  #keepIfNear(cost: number): void {
    if (this.#isClearlyAbove(cost, this.#cost)) return;
    const near = this.#stack.slice();
    if (this.#isClearlyAbove(this.#cost, cost)) this.shortlist = [near];
    else this.shortlist.push(near);
  }

  #differs(prices: Floats): boolean {
    const { nights, tolerance } = this.stay;
    for (let night = 0; night < nights; night++)
      if (Math.abs(at(prices, night) - at(this.prices, night)) > tolerance) return true;
    return false;
  }

  /** The prices after one step alone. They last until the next step is applied. */
  readonly #after = (step: Step): Floats => {
    const prices = this.#push(step, this.stay.undiscounted);
    this.#stack.pop();
    return prices;
  };
}

function losesOrder(steps: readonly Step[]): boolean {
  return steps.some((step) => !keepsPriceOrder(step[0].promotion, step[0].covered));
}
