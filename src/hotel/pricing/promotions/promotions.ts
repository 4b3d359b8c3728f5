/** Which promotions are eligible, and which of them win. */

import { ensure, leastBy } from "../../../values/collections.js";
import { settle } from "../../../values/money.js";
import { compareText } from "../../../values/text/words.js";
import type { Promotion } from "../../state/model.js";
import { coveredNights, type Situation } from "../conditions.js";
import { boundOf, boundOfFirstStep } from "./bounds.js";
import { applyPromotion, keepsPriceOrder, type Prices, priceOf } from "./discounts.js";
import { bestStack, type Stack, type Step } from "./stack-search.js";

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
export interface Contest {
  readonly undiscounted: Prices;
  readonly eligible: readonly Eligible[];
  /** The one ranked promotion that may compete. */
  readonly lowestRanked: Promotion | undefined;
  readonly steps: readonly PromotionStep[];
}

export interface PromotionOutcome extends Contest {
  readonly winner: Stack<PromotionStep>;
}

export function decide(contest: Contest): PromotionOutcome {
  return { ...contest, winner: bestStack(contest.steps, contest.undiscounted) };
}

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
  const competing = eligible.filter(
    ({ promotion }) => promotion.rank === undefined || promotion === lowestRanked,
  );

  const steps = competing
    .filter(({ promotion }) => !promotion.bestDaily)
    .map((entry) => stepOf(entry, [entry], undiscounted));
  const daily = bestDailyParts(competing, undiscounted);
  if (daily[0]) steps.push(stepOf(daily[0], daily, undiscounted));
  return { undiscounted, eligible, lowestRanked, steps };
}

export function nightsNeededBy({ discount }: Promotion): number {
  return discount.kind === "free_nights" ? discount.stayNights : 1;
}

function stepOf(first: Eligible, parts: readonly Eligible[], undiscounted: Prices): PromotionStep {
  const apply = (prices: Prices) =>
    parts.reduce(
      (current, { promotion, covered }) =>
        applyPromotion(promotion, covered, current, undiscounted),
      prices,
    );
  const boundFrom = (prices: Prices) =>
    parts.length === 1
      ? boundOf(first.promotion, first.covered, prices, undiscounted)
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
function bestDailyParts(eligible: readonly Eligible[], prices: Prices): Eligible[] {
  const offers = eligible
    .filter(({ promotion }) => promotion.bestDaily)
    .sort((a, b) => compareText(a.promotion.id, b.promotion.id))
    .map(({ promotion, covered }) => ({
      promotion,
      prices: applyPromotion(promotion, covered, prices, prices).map(settle),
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
