/** Floats rule out the stacks of promotions that cannot win, and decimals choose among the rest. */

import { leastBy } from "../../../../values/collections.js";
import { type Parts, type PromotionSearch, PromotionStep } from "../../promotions/promotions.js";
import {
  bestStack,
  LOWEST_ROOM_TOTAL,
  orderBy,
  type Stack,
  stackOf,
} from "../../promotions/stack-search.js";
import { Slots, type Step } from "./contestants.js";
import { Part, TOLERANCE, totalOf } from "./discounts.js";
import { holdsLongAmount, MAX_DIGITS } from "./long-amounts.js";
import { StackEstimate } from "./promotions.js";

/** With fewer steps than this, the search in decimals is as quick. */
const MIN_STEPS = 5;
/** With more stacks than this to choose from, the search in decimals is quicker. */
const MAX_SHORTLIST = 64;

/** The stacks that an estimate could not rule out. */
export type Shortlist = readonly (readonly Step[])[];

/** The same as `bestStack`. It is for explanations, which search many times for each stay. */
export function quickBestStack(
  search: PromotionSearch,
  required?: PromotionStep,
): Stack<PromotionStep> {
  return bestStackOf(shortlistOf(search, required), search, required);
}

/** The same as `bestStack`, if the list is of the same stay. An empty one rules nothing out. */
export function bestStackOf(
  shortlist: Shortlist,
  search: PromotionSearch,
  required?: PromotionStep,
): Stack<PromotionStep> {
  const left = shortlist.filter((steps) => !hasIdleStep(steps, search, required));
  // The estimate changes its lists of covered nights for the next stay.
  const copy = ({ promotion, covered }: Part) => ({ promotion, covered: covered.slice() });
  const exact = (step: Step) =>
    new PromotionStep([copy(step[0]), ...step.slice(1).map(copy)], search);
  const stacks = (left.length > MAX_SHORTLIST ? [] : left).map((steps) =>
    stackOf(steps.map(exact), search.undiscounted),
  );
  return leastBy(stacks, orderBy(search.goal)) ?? bestStack(search, required);
}

/**
 * Whether a fixed price undoes an earlier step. The stack then ties with a shorter one, and loses.
 * There can be hundreds of these, which floats cannot tell from stacks that cost a little less.
 */
function hasIdleStep(steps: readonly Step[], search: PromotionSearch, required?: PromotionStep) {
  const first = steps[0]?.[0].promotion.id === required?.id ? 1 : 0;
  let isByTotal = search.goal === LOWEST_ROOM_TOTAL;
  for (let index = steps.length - 1; index > first; index--) {
    const [{ promotion, covered }] = steps[index] as Step;
    const { discount, ceiling, floor } = promotion;
    const isEven =
      discount.kind !== "free_nights" &&
      (ceiling ?? floor ?? discount.appliedNights) === undefined &&
      covered.length === search.undiscounted.length;
    const kind = isEven ? discount.kind : undefined;
    if (kind === "fixed_price" && isByTotal) return true;
    if (kind === "fixed_price_per_night" && search.readings["fixed-price-per-night"] === "sets")
      return true;
    // Other discounts depend on how the total is spread over the nights.
    isByTotal &&= kind === "percentage" || kind === "fixed_amount";
  }
  return false;
}

function shortlistOf(search: PromotionSearch, required?: PromotionStep): Shortlist {
  const { steps, undiscounted, readings, goal } = search;
  if (steps.length < MIN_STEPS || goal !== LOWEST_ROOM_TOTAL || required?.stacking === "none")
    return [];
  if (undiscounted.some((price) => price.precision() > MAX_DIGITS)) return [];
  if (steps.some(({ parts }) => parts.some(({ promotion }) => holdsLongAmount(promotion))))
    return [];
  const floats = steps.map(({ parts }) => inFloats(parts));
  const slots = new Slots(floats);
  if (!slots.areAllTried) return [];

  const nights = undiscounted.length;
  const prices = Float64Array.from(undiscounted, (price) => price.toNumber());
  const tolerance = (totalOf(prices, nights) + 1 + slots.highestPrice * nights) * TOLERANCE;
  const stay = {
    nights,
    undiscounted: prices,
    tolerance,
    isInDoubt: false,
    isStrict: true,
    hasLongAmount: false,
    trustsTies: true,
    readings,
  };
  const estimate = new StackEstimate(stay);
  estimate.choose(slots, { required: required && floats[steps.indexOf(required)] });
  return stay.isInDoubt ? [] : estimate.shortlist;
}

function inFloats([first, ...others]: Parts): Step {
  const partOf = ({ promotion, covered }: Parts[0]) => new Part(promotion, covered);
  return [partOf(first), ...others.map(partOf)];
}
