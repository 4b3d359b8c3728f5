/** Which promotions are eligible, and which of them win. */

import { ensure, leastBy } from "../../../values/collections.js";
import { settle } from "../../../values/money.js";
import { compareText } from "../../../values/text/words.js";
import type { Promotion } from "../../state/model.js";
import { coveredNights, type Situation } from "../conditions.js";
import { boundOf, boundOfFirstStep } from "./bounds.js";
import {
  applyPromotion,
  type Baseline,
  keepsPriceOrder,
  type Prices,
  priceOf,
} from "./discounts.js";
import { bestStack, type Goal, type Stack, type Step, stackOf } from "./stack-search.js";

export interface Eligible {
  readonly promotion: Promotion;
  /** Nights, counted from 0 at check-in. */
  readonly covered: readonly number[];
}

export interface PromotionStep extends Step {
  /** One promotion, or each best-daily promotion with the nights that it won. */
  readonly parts: readonly Eligible[];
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

export interface PromotionOutcome extends Contest {
  readonly goal: Goal;
  readonly winner: Stack<PromotionStep>;
}

export function decide(contest: Contest, goal: Goal): PromotionOutcome {
  return { ...contest, goal, winner: bestStack({ ...contest, goal }) };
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
    .map((entry) => stepOf(entry, [entry], baseline));
  const daily = bestDailyParts(competing, baseline);
  if (daily[0]) all.push(stepOf(daily[0], daily, baseline));
  if (readings["any-order"] === "id") all.sort((a, b) => compareText(a.id, b.id));
  const onlyBase =
    readings["base-promotion"] === "best-first" ? bestBaseOf(all, undiscounted) : undefined;
  const steps = onlyBase ? all.filter((it) => it === onlyBase || it.stacking !== "base") : all;
  return { undiscounted, readings, eligible, lowestRanked, onlyBase, steps };
}

/** The `base` step with the lowest room total on its own. On a tie, the smallest id wins. */
function bestBaseOf(steps: readonly PromotionStep[], prices: Prices): PromotionStep | undefined {
  const alone = steps
    .filter(({ stacking }) => stacking === "base")
    .map((step) => ({ step, total: stackOf([step], prices).total }));
  return leastBy(alone, (a, b) => a.total.cmp(b.total) || compareText(a.step.id, b.step.id))?.step;
}

export function nightsNeededBy({ discount }: Promotion): number {
  return discount.kind === "free_nights" ? discount.stayNights : 1;
}

function stepOf(first: Eligible, parts: readonly Eligible[], baseline: Baseline): PromotionStep {
  const { undiscounted } = baseline;
  const apply = (prices: Prices) =>
    parts.reduce(
      (current, { promotion, covered }) => applyPromotion(promotion, covered, current, baseline),
      prices,
    );
  const boundFrom = (prices: Prices) =>
    parts.length === 1
      ? boundOf(first.promotion, first.covered, prices, baseline)
      : boundOfFirstStep(first.promotion.stacking, apply, undiscounted);
  return {
    id: first.promotion.id,
    stacking: first.promotion.stacking,
    keepsOrder: keepsPriceOrder(first.promotion, first.covered),
    parts,
    bound: boundFrom(undiscounted),
    boundFrom,
    apply,
  };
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
  return steps.flatMap(({ parts }) => parts.map(({ promotion }) => promotion));
}
