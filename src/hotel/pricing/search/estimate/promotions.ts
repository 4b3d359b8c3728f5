/** The choice of promotions (`../../promotions`) in binary floats. See `estimate.ts` for why. */

import { leastBy } from "../../../../values/collections.js";
import { compareText } from "../../../../values/text/words.js";
import { keepsPriceOrder } from "../../promotions/discounts.js";
import type { Shortlist } from "../../promotions/promotions.js";
import { MAX_ANY_FOR_EXACT_SEARCH } from "../../promotions/stack-search.js";
import type { LeastCharges } from "./charges.js";
import type { Contestants, Step } from "./contestants.js";
import { at, type FloatStay, type Floats, isLess, Part, TOLERANCE } from "./discounts.js";

/** A stack is ruled out only if it costs more than the best by this many times the tolerance. */
export const MARGIN = 1000;
/** With more stacks than this near the best, the quote's own search is quicker. */
const MAX_SHORTLIST = 16;
const MAX_DEPTH = MAX_ANY_FOR_EXACT_SEARCH + 2;

/** The taxes and fees, if they count in the choice. */
export interface ChargesInChoice {
  on(prices: Floats): number;
  readonly least: LeastCharges;
}

/** Finds the stack that costs least. One object serves many stays, to save making arrays. */
export class StackEstimate {
  /** The nightly prices and the steps of the winner. */
  readonly prices: Floats;
  readonly steps: Step[] = [];
  /** How many times a step was applied, which measures the work. */
  tried = 0;
  /** Another stack with other nightly prices may cost less, and its charges may differ. */
  hasRival = false;
  readonly #levels: Floats[];
  readonly #stack: Step[] = [];
  /** No night costs more than this before the slot whose bound is being set. */
  readonly #highest: Floats;
  readonly #baseTotals: number[] = [];
  /** The stacks that cost about as much as the best so far. Only a strict estimate keeps them. */
  #near: Step[][] = [];
  #cost = 0;
  #limit = 0;
  #later: Contestants["later"] = [];
  #orderedFrom = 0;
  #charges: ChargesInChoice | undefined;

  constructor(private readonly stay: FloatStay) {
    const array = () => new Float64Array(stay.undiscounted.length);
    this.prices = array();
    this.#highest = array();
    this.#levels = Array.from({ length: MAX_DEPTH }, array);
  }

  /** The stacks of the last strict choice that floats cannot rule out, unless there are many. */
  get shortlist(): Shortlist | undefined {
    if (this.#near.length > MAX_SHORTLIST) return undefined;
    // The lists of covered nights change with the next stay.
    const copy = ({ promotion, covered }: Part) => ({ promotion, covered: covered.slice() });
    return this.#near.map((steps) =>
      steps.map((step) => [copy(step[0]), ...step.slice(1).map(copy)]),
    );
  }

  /** Returns false, and has no winner, if every stack costs more than the limit. */
  choose(contestants: Contestants, charges: ChargesInChoice | undefined, limit: number): boolean {
    const { undiscounted, readings, isStrict } = this.stay;
    const { later } = contestants;
    let { base, alone } = contestants;
    const daily = contestants.daily.length > 0 ? this.#bestDaily(contestants.daily) : undefined;
    if (daily?.[0].promotion.stacking === "none") alone = [...alone, daily];
    else if (daily) base = [...base, daily];
    if (readings["base-promotion"] === "best-first" && base.length > 1) base = this.#bestOf(base);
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
    for (const step of alone) this.#fillAfter(step, later.length);
    return this.#cost <= limit;
  }

  /** The best base goes first, so that the bounds rule out most of the others. */
  #fillWithBounds(base: readonly Step[]): void {
    const { nights, undiscounted } = this.stay;
    const totals = this.#baseTotals;
    this.#setBounds(base);
    let best = 0;
    for (let index = 1; index < base.length; index++)
      if ((totals[index] as number) < (totals[best] as number)) best = index;
    for (let turn = 0; turn < base.length; turn++) {
      const index = (best + turn) % base.length;
      if (!this.#loses(0, totals[index] as number)) this.#fillAfter(base[index] as Step, 0);
      else if (turn === 0) break;
    }
    if (!this.#loses(0, totalOf(undiscounted, nights))) this.#fill(0, undiscounted);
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
    let maySkip = true;
    for (const step of steps) {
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
    for (let index = 0; index < base.length; index++) {
      const prices = this.#after(base[index] as Step);
      this.#baseTotals[index] = totalOf(prices, nights);
      for (let night = 0; night < nights; night++)
        if (at(prices, night) > at(highest, night)) highest[night] = at(prices, night);
    }
    for (const steps of this.#later) {
      for (const step of steps) step[0].setBound(highest, this.stay);
      for (const step of steps) {
        const { highestPrice, covered } = step[0];
        if (highestPrice === 0) continue;
        for (const night of covered) highest[night] = Math.max(at(highest, night), highestPrice);
      }
    }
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
    const { nights, tolerance, isStrict } = this.stay;
    const cost = totalOf(prices, nights) + (this.#charges?.on(prices) ?? 0);
    if (isStrict) this.#keepIfNear(cost);
    if (cost > this.#cost + tolerance) return;
    const isTie = cost >= this.#cost - tolerance;
    const isUnsure = isStrict || cost !== this.#cost;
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
    if (this.#isClearlyAbove(this.#cost, cost)) this.#near = [near];
    else if (this.#near.length <= MAX_SHORTLIST) this.#near.push(near);
  }

  #differs(prices: Floats): boolean {
    const { nights, tolerance } = this.stay;
    for (let night = 0; night < nights; night++)
      if (Math.abs(at(prices, night) - at(this.prices, night)) > tolerance) return true;
    return false;
  }

  /** The prices after one step alone. They last until the next step is applied. */
  #after(step: Step): Floats {
    const prices = this.#push(step, this.stay.undiscounted);
    this.#stack.pop();
    return prices;
  }

  #bestOf(steps: readonly Step[]): Step[] {
    const { stay } = this;
    const best = leastBy(
      steps.map((step) => ({ step, total: totalOf(this.#after(step), stay.nights) })),
      (a, b) =>
        isLess(a.total, b.total, stay)
          ? -1
          : a.total - b.total || compareStacks([a.step], [b.step]),
    );
    return best ? [best.step] : [];
  }

  #bestDaily(parts: readonly Part[]): Step | undefined {
    const { nights, undiscounted } = this.stay;
    const least = undiscounted.slice(0, nights);
    const winners = new Array<Part | undefined>(nights);
    for (const part of parts) {
      const prices = this.#after([part]);
      for (const night of part.covered) {
        if (!isLess(at(prices, night), at(least, night), this.stay)) continue;
        least[night] = at(prices, night);
        winners[night] = part;
      }
    }
    const won = new Map<Part, number[]>();
    winners.forEach((part, night) => {
      if (part) won.get(part)?.push(night) ?? won.set(part, [night]);
    });
    const [first, ...others] = [...won].map(
      ([{ promotion }, covered]) => new Part(promotion, covered),
    );
    return first && [first, ...others];
  }
}

function losesOrder(steps: readonly Step[]): boolean {
  return steps.some(([{ promotion, covered }]) => !keepsPriceOrder(promotion, covered));
}

export function totalOf(prices: Floats, nights: number): number {
  let total = 0;
  for (let night = 0; night < nights; night++) total += at(prices, night);
  return total;
}

/** Fewer promotions first, then smaller ids. */
function compareStacks(a: readonly Step[], b: readonly Step[]): number {
  let order = a.length - b.length;
  for (let index = 0; order === 0 && index < a.length; index++) {
    order = compareText(a[index]?.[0].promotion.id ?? "", b[index]?.[0].promotion.id ?? "");
  }
  return order;
}
