/** `contestAmong` (`../../promotions/promotions.ts`) for an estimate. */

import { leastBy, maxOf } from "../../../../values/collections.js";
import { compareText } from "../../../../values/text/words.js";
import type { Promotion, Stacking } from "../../../state/model.js";
import { comesFirst } from "../../promotions/bounds.js";
import { MAX_ANY_FOR_EXACT_SEARCH } from "../../promotions/stack-search.js";
import type { Readings } from "../../readings/assumptions.js";
import type { Tracked } from "../tracked-entries.js";
import { at, type FloatStay, type Floats, isLess, Part, totalOf } from "./discounts.js";

/** Beyond this, the quote may stop its own search early, and then only it knows its answer. */
const MAX_STACKS = 10_000;

/** One promotion, or the best-daily ones together. */
export type Step = readonly [Part, ...Part[]];

/** Steps by their place in a stack. */
export class Slots {
  readonly base: readonly Step[];
  readonly alone: readonly Step[];
  /** The `second` promotions, and then one slot for each of type `any`. */
  readonly later: readonly (readonly Step[])[];
  /** Whether the search of a quote is certain to try every stack that may win. */
  readonly areAllTried: boolean;
  /** No step raises a night above this price. */
  readonly highestPrice: number;

  constructor(
    steps: readonly Step[],
    /** The best-daily promotions in order of id, if it is not yet known which nights each wins. */
    readonly daily: readonly Part[] = [],
  ) {
    const ofType = (type: Stacking) => steps.filter((step) => step[0].promotion.stacking === type);
    const [second, any] = [ofType("second"), ofType("any")];
    this.base = ofType("base");
    this.alone = ofType("none");
    this.later = [second, ...any.map((step) => [step])].filter(({ length }) => length > 0);
    const stacks = (this.base.length + 2) * (second.length + 1) * 2 ** any.length;
    const isUsual =
      daily.every(({ promotion }) => comesFirst(promotion.stacking)) &&
      this.later.every((slot) => slot.every(({ length }) => length === 1));
    this.areAllTried = isUsual && any.length <= MAX_ANY_FOR_EXACT_SEARCH && stacks <= MAX_STACKS;
    const highestOf = (parts: readonly Part[]) => maxOf(parts.map((it) => it.highestPrice));
    this.highestPrice = Math.max(0, maxOf(steps.map(highestOf)), highestOf(daily));
  }
}

/** The promotions that compete for a stay. */
export interface Contestants {
  readonly slots: Slots;
  readonly lowestRanked: Promotion | undefined;
}

export function contestantsOf(
  eligible: readonly Tracked<Promotion>[],
  readings: Readings,
): Contestants {
  const all = eligible.map(({ entry, covered }) => new Part(entry, covered));
  const lowestRanked = leastBy(
    all.map(({ promotion }) => promotion).filter(({ rank }) => rank !== undefined),
    (a, b) => (a.rank ?? 0) - (b.rank ?? 0) || compareText(a.id, b.id),
  );
  const mayBeUnranked = !lowestRanked || readings["ranked-promotions"] === "compete";
  const competing = all.filter(
    ({ promotion: it }) => it === lowestRanked || (mayBeUnranked && it.rank === undefined),
  );
  const steps = competing.filter((it) => !it.promotion.bestDaily).map((part): Step => [part]);
  const daily = competing
    .filter(({ promotion }) => promotion.bestDaily)
    .sort((a, b) => compareText(a.promotion.id, b.promotion.id));
  return { slots: new Slots(steps, daily), lowestRanked };
}

/** The prices after one step alone. They last until the next step is applied. */
type Alone = (step: Step) => Floats;

/** The `base` step with the lowest room total on its own. */
export function bestBaseOf(steps: readonly Step[], after: Alone, stay: FloatStay): Step[] {
  const best = leastBy(
    steps.map((step) => ({ step, total: totalOf(after(step), stay.nights) })),
    (a, b) =>
      isLess(a.total, b.total, stay) ? -1 : a.total - b.total || compareStacks([a.step], [b.step]),
  );
  return best ? [best.step] : [];
}

/** Gives each night to the best-daily promotion that lowers it most. */
export function bestDailyStep(
  parts: readonly Part[],
  after: Alone,
  stay: FloatStay,
): Step | undefined {
  const { nights, undiscounted } = stay;
  const least = undiscounted.slice(0, nights);
  const winners = new Array<Part | undefined>(nights);
  for (const part of parts) {
    const prices = after([part]);
    for (const night of part.covered) {
      if (!isLess(at(prices, night), at(least, night), stay)) continue;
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

/** Fewer promotions first, then smaller ids. */
export function compareStacks(a: readonly Step[], b: readonly Step[]): number {
  let order = a.length - b.length;
  for (let index = 0; order === 0 && index < a.length; index++) {
    order = compareText(a[index]?.[0].promotion.id ?? "", b[index]?.[0].promotion.id ?? "");
  }
  return order;
}
