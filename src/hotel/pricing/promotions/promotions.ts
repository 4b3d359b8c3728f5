/** Which promotions are eligible, and which of them win. */

import { ensure, leastBy } from "../../../values/collections.js";
import { settle } from "../../../values/money.js";
import { compareText } from "../../../values/text/words.js";
import type { Promotion, Stacking } from "../../state/model.js";
import { coveredNights, type Situation } from "../conditions.js";
import type { Readings } from "../readings/assumptions.js";
import { type Bound, boundOf, boundOfFirstStep } from "./bounds.js";
import {
  applyPromotion,
  type Baseline,
  keepsPriceOrder,
  type Prices,
  priceOf,
} from "./discounts.js";
import { type Goal, type Search, type Stack, type Step, stackOf } from "./stack-search.js";

export interface Eligible {
  readonly promotion: Promotion;
  /** Nights, counted from 0 at check-in. */
  readonly covered: readonly number[];
}

/** One promotion, or each best-daily promotion with the nights that it won. */
export type Parts = readonly [Eligible, ...Eligible[]];

export class PromotionStep implements Step {
  readonly id: string;
  readonly stacking: Stacking;
  readonly keepsOrder: boolean;
  #bound: Bound | undefined | null = null;

  constructor(
    readonly parts: Parts,
    private readonly baseline: Baseline,
  ) {
    const first = parts[0];
    this.id = first.promotion.id;
    this.stacking = first.promotion.stacking;
    this.keepsOrder = keepsPriceOrder(first.promotion, first.covered);
  }

  /** It is worked out at the first use, because a quote that has a shortlist needs none. */
  get bound(): Bound | undefined {
    if (this.#bound === null) this.#bound = this.boundFrom(this.baseline.undiscounted);
    return this.#bound;
  }

  boundFrom(prices: Prices): Bound | undefined {
    const { parts, baseline } = this;
    return parts.length === 1
      ? boundOf(parts[0].promotion, parts[0].covered, prices, baseline)
      : boundOfFirstStep(this.stacking, (before) => this.apply(before), baseline.undiscounted);
  }

  apply(prices: Prices): Prices {
    return this.parts.reduce(
      (before, { promotion, covered }) => applyPromotion(promotion, covered, before, this.baseline),
      prices,
    );
  }
}

/** The promotions that compete for a stay. */
export interface Contest extends Baseline {
  readonly eligible: readonly Eligible[];
  /** The one ranked promotion that may compete. */
  readonly lowestRanked: Promotion | undefined;
  /** Set if only this one of the `base` steps may compete. */
  readonly onlyBase: PromotionStep | undefined;
  readonly steps: readonly PromotionStep[];
}

export type PromotionSearch = Search<PromotionStep> & Baseline;

/** `bestStack`, or a quicker way to the same answer. */
export type StackFinder = (search: PromotionSearch) => Stack<PromotionStep>;

/** The contest is worked out at its first use, because a finder may not need it. */
export class PromotionOutcome implements Contest {
  readonly undiscounted: Prices;
  readonly readings: Readings;
  readonly winner: Stack<PromotionStep>;

  constructor(
    baseline: Baseline,
    private readonly contest: () => Contest,
    readonly goal: Goal,
    find: StackFinder,
  ) {
    this.undiscounted = baseline.undiscounted;
    this.readings = baseline.readings;
    this.winner = find(this);
  }

  get eligible() {
    return this.contest().eligible;
  }

  get lowestRanked() {
    return this.contest().lowestRanked;
  }

  get onlyBase() {
    return this.contest().onlyBase;
  }

  get steps() {
    return this.contest().steps;
  }
}

/** @param promotions in the order in which they were sent */
export function contestAmong(
  promotions: Iterable<Promotion>,
  situation: Situation,
  undiscounted: Prices,
): Contest {
  const eligible: Eligible[] = [];
  for (const promotion of promotions) {
    const covered = coveredNights(promotion.conditions, situation);
    if (covered.length >= nightsNeededBy(promotion)) eligible.push({ promotion, covered });
  }
  const lowestRanked = leastBy(
    eligible.map(({ promotion }) => promotion).filter(({ rank }) => rank !== undefined),
    (a, b) => (a.rank ?? 0) - (b.rank ?? 0) || compareText(a.id, b.id),
  );
  const { readings } = situation.stay;
  const mayBeUnranked = !lowestRanked || readings["ranked-promotions"] === "compete";
  const competing = eligible.filter(
    ({ promotion }) =>
      promotion === lowestRanked || (mayBeUnranked && promotion.rank === undefined),
  );

  const baseline = { undiscounted, readings };
  const all = competing
    .filter(({ promotion }) => !promotion.bestDaily)
    .map((entry) => new PromotionStep([entry], baseline));
  const [firstDaily, ...daily] = bestDailyParts(competing, baseline);
  if (firstDaily) all.push(new PromotionStep([firstDaily, ...daily], baseline));
  if (readings["any-order"] === "id") all.sort((a, b) => compareText(a.id, b.id));
  const onlyBase =
    readings["base-promotion"] === "best-first" ? bestBaseOf(all, undiscounted) : undefined;
  const steps = onlyBase ? all.filter((it) => it === onlyBase || it.stacking !== "base") : all;
  return { undiscounted, readings, eligible, lowestRanked, onlyBase, steps };
}

/** The `base` step with the lowest room total on its own. On a tie, the smallest id wins. */
export function bestBaseOf(
  steps: readonly PromotionStep[],
  prices: Prices,
): PromotionStep | undefined {
  const alone = steps
    .filter(({ stacking }) => stacking === "base")
    .map((step) => ({ step, total: stackOf([step], prices).total }));
  return leastBy(alone, (a, b) => a.total.cmp(b.total) || compareText(a.step.id, b.step.id))?.step;
}

export function nightsNeededBy({ discount }: Promotion): number {
  return discount.kind === "free_nights" ? discount.stayNights : 1;
}

/** Gives each night to the best-daily promotion that lowers it most. Sorted by first night. */
function bestDailyParts(eligible: readonly Eligible[], baseline: Baseline): Eligible[] {
  const prices = baseline.undiscounted;
  const offers = eligible
    .filter(({ promotion }) => promotion.bestDaily)
    .sort((a, b) => compareText(a.promotion.id, b.promotion.id))
    .map(({ promotion, covered }) => ({
      promotion,
      prices: applyPromotion(promotion, covered, prices, baseline).map(settle),
    }));
  const won = new Map<Promotion, number[]>();
  prices.forEach((price, night) => {
    const best = leastBy(offers, (a, b) => priceOf(night, a.prices).cmp(priceOf(night, b.prices)));
    if (best && priceOf(night, best.prices).lt(settle(price))) {
      ensure(won, best.promotion, () => []).push(night);
    }
  });
  return [...won].map(([promotion, covered]) => ({ promotion, covered }));
}

/** The promotions of a stack, in the order applied. */
export function promotionsOf({ steps }: Stack<PromotionStep>): Promotion[] {
  const promotions: Promotion[] = [];
  for (const { parts } of steps) for (const { promotion } of parts) promotions.push(promotion);
  return promotions;
}
