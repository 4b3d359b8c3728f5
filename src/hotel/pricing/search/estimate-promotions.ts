/** The choice of promotions (`../promotions`) in binary floats. See `estimate.ts` for why. */

import { leastBy } from "../../../values/collections.js";
import { compareText } from "../../../values/text/words.js";
import type { Promotion, Stacking } from "../../state/model.js";
import { keepsPriceOrder } from "../promotions/discounts.js";
import { MAX_ANY_FOR_EXACT_SEARCH } from "../promotions/stack-search.js";
import type { Readings } from "../readings/assumptions.js";
import { at, type FloatStay, type Floats, isLess, Part } from "./estimate-discounts.js";
import type { Tracked } from "./tracked-entries.js";

/** Beyond this, the quote may stop its own search early, and then only it knows its answer. */
const MAX_STACKS = 10_000;
const MAX_DEPTH = MAX_ANY_FOR_EXACT_SEARCH + 2;

/** One promotion, or the best-daily ones together. */
export type Step = readonly [Part, ...Part[]];

/** The promotions that compete for a stay, by their place in a stack. */
export class Contestants {
  readonly lowestRanked: Promotion | undefined;
  readonly daily: readonly Part[];
  readonly base: readonly Step[];
  readonly alone: readonly Step[];
  /** The `second` promotions, and then one slot for each of type `any`. */
  readonly later: readonly (readonly Step[])[];
  /** How many stacks there are. It is infinite if the quote would not try them all. */
  readonly stacks: number;

  constructor(eligible: readonly Tracked<Promotion>[], readings: Readings) {
    const all = eligible.map(({ entry, covered }) => new Part(entry, covered));
    const lowest = leastBy(
      all.map(({ promotion }) => promotion).filter(({ rank }) => rank !== undefined),
      (a, b) => (a.rank ?? 0) - (b.rank ?? 0) || compareText(a.id, b.id),
    );
    const mayBeUnranked = !lowest || readings["ranked-promotions"] === "compete";
    const competing = all.filter(
      ({ promotion: it }) => it === lowest || (mayBeUnranked && it.rank === undefined),
    );
    const ofType = (type: Stacking) =>
      competing
        .filter(({ promotion }) => !promotion.bestDaily && promotion.stacking === type)
        .map((part): Step => [part]);
    const [second, any] = [ofType("second"), ofType("any")];
    this.lowestRanked = lowest;
    this.daily = competing
      .filter(({ promotion }) => promotion.bestDaily)
      .sort((a, b) => compareText(a.promotion.id, b.promotion.id));
    this.base = ofType("base");
    this.alone = ofType("none");
    this.later = [second, ...any.map((step) => [step])].filter(({ length }) => length > 0);
    const stacks = (this.base.length + 2) * (second.length + 1) * 2 ** any.length;
    const isUsual = this.daily.every(
      ({ promotion: { stacking } }) => stacking === "base" || stacking === "none",
    );
    this.stacks =
      isUsual && any.length <= MAX_ANY_FOR_EXACT_SEARCH && stacks <= MAX_STACKS ? stacks : Infinity;
  }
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
  #cost = 0;
  #later: Contestants["later"] = [];
  #orderedFrom = 0;
  #chargesOn: ((prices: Floats) => number) | undefined;

  constructor(private readonly stay: FloatStay) {
    const array = () => new Float64Array(stay.undiscounted.length);
    this.prices = array();
    this.#levels = Array.from({ length: MAX_DEPTH }, array);
  }

  /** @param chargesOn is given if taxes and fees count in the choice */
  choose(contestants: Contestants, chargesOn?: (prices: Floats) => number): void {
    const { undiscounted, readings } = this.stay;
    const { later } = contestants;
    let { base, alone } = contestants;
    const daily = contestants.daily.length > 0 ? this.#bestDaily(contestants.daily) : undefined;
    if (daily?.[0].promotion.stacking === "none") alone = [...alone, daily];
    else if (daily) base = [...base, daily];
    if (readings["base-promotion"] === "best-first" && base.length > 1) base = this.#bestOf(base);
    this.#cost = Infinity;
    this.#later = later;
    this.#chargesOn = chargesOn;
    this.#orderedFrom = chargesOn ? Infinity : later.findLastIndex(losesOrder);

    this.#fill(0, undiscounted);
    for (const step of base) {
      this.#fill(0, this.#push(step, undiscounted));
      this.#stack.pop();
    }
    for (const step of alone) {
      this.#fill(later.length, this.#push(step, undiscounted));
      this.#stack.pop();
    }
  }

  #fill(slot: number, prices: Floats): void {
    const steps = this.#later[slot];
    if (!steps) {
      this.#keepIfBest(prices);
      return;
    }
    let maySkip = true;
    for (const step of steps) {
      const after = this.#push(step, prices);
      // If cheaper nights stay cheaper to the end, leaving the slot empty cannot cost less.
      if (slot >= this.#orderedFrom && this.#onlyLowers(prices, after)) maySkip = false;
      this.#fill(slot + 1, after);
      this.#stack.pop();
    }
    if (maySkip) this.#fill(slot + 1, prices);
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
    const { nights, tolerance } = this.stay;
    const cost = totalOf(prices, nights) + (this.#chargesOn?.(prices) ?? 0);
    if (cost > this.#cost + tolerance) return;
    const isTie = cost >= this.#cost - tolerance;
    this.hasRival = isTie && (this.hasRival || (cost !== this.#cost && this.#differs(prices)));
    if (isTie && compareStacks(this.#stack, this.steps) >= 0) return;
    this.#cost = cost;
    for (let night = 0; night < nights; night++) this.prices[night] = at(prices, night);
    while (this.steps.length > this.#stack.length) this.steps.pop();
    for (let index = 0; index < this.#stack.length; index++)
      this.steps[index] = this.#stack[index] as Step;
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
