/** Finds the allowed combination of promotions that costs least. */

import { leastBy } from "../../../values/collections.js";
import { type Decimal, settle, smaller, sum, ZERO } from "../../../values/money.js";
import { compareText } from "../../../values/text/words.js";
import type { Stacking } from "../../state/model.js";
import { type Bound, isClearlyAbove, isNoNightHigher } from "./bounds.js";
import type { Prices } from "./discounts.js";

/** Something that can be stacked: one promotion, or the best-daily ones together. */
export interface Step {
  readonly id: string;
  readonly stacking: Stacking;
  /** Cheaper nights before the step always give cheaper or equal nights after it. */
  readonly keepsOrder: boolean;
  /** Undefined if the step might save more on other prices, or let another step do so. */
  readonly bound?: Bound;
  /** A tighter bound, for when earlier steps have lowered the prices to these. */
  boundFrom(prices: Prices): Bound | undefined;
  apply(prices: Prices): Prices;
}

export interface Stack<S extends Step = Step> {
  readonly steps: readonly S[];
  readonly prices: Prices;
  readonly total: Decimal;
  /** The search that found it did not try everything. */
  readonly mayBeBeaten?: boolean;
}

/** What the search makes as low as it can. */
export interface Goal {
  costOf(stack: Pick<Stack, "prices" | "total">): Decimal;
  /** No stack with this room total, or a higher one, costs less. */
  leastCost(roomTotal: Decimal): Decimal;
  /** Cheaper nights never cost more. */
  readonly keepsOrder: boolean;
}

export const LOWEST_ROOM_TOTAL: Goal = {
  costOf: ({ total }) => total,
  leastCost: (roomTotal) => roomTotal,
  keepsOrder: true,
};

/** Each `any` promotion doubles the number of stacks. With more than this, the search is greedy. */
export const MAX_ANY_FOR_EXACT_SEARCH = 8;
const GREEDY_STARTS = 24;
const MAX_DEAD_ENDS = 12;
/** If the bounds exclude little, hundreds of promotions give millions of stacks. */
const MAX_STACKS_TRIED = 40_000;
/** With this many pairs of `base` and `second`, tighter bounds save more time than they cost. */
const MANY_PAIRS = 200;

/** One position in a stack, and the steps that may fill it. */
interface Slot<S> {
  readonly steps: readonly S[];
  readonly required?: S;
}

export function stackOf<S extends Step>(steps: readonly S[], prices: Prices): Stack<S> {
  const after = steps.reduce((before, step) => step.apply(before), prices);
  return { steps, prices: after, total: settle(sum(after)) };
}

function extend<S extends Step>(stack: Stack<S>, step: S): Stack<S> {
  const prices = step.apply(stack.prices);
  return { steps: [...stack.steps, step], prices, total: settle(sum(prices)) };
}

/** The lower cost first, then fewer promotions, then smaller ids. */
export function orderBy(goal: Goal): (a: Stack, b: Stack) => number {
  return (a, b) => {
    let order = goal.costOf(a).cmp(goal.costOf(b)) || a.steps.length - b.steps.length;
    for (let index = 0; order === 0 && index < a.steps.length; index++) {
      order = compareText(a.steps[index]?.id ?? "", b.steps[index]?.id ?? "");
    }
    return order;
  };
}

export interface Search<S extends Step> {
  /** Those of type `any` are applied in the order that they have here. */
  readonly steps: readonly S[];
  readonly undiscounted: Prices;
  readonly goal: Goal;
}

/** With `required`, the best stack that has that step in it. */
export function bestStack<S extends Step>(
  { steps, undiscounted, goal }: Search<S>,
  required?: S,
): Stack<S> {
  const empty = stackOf<S>([], undiscounted);
  if (required?.stacking === "none") return extend(empty, required);

  const { heads, tail, alone } = slotsOf(steps, required);
  const isFew = tail.length <= MAX_ANY_FOR_EXACT_SEARCH;
  const exact = isFew ? new ExactSearch(heads, tail, goal).run(empty) : undefined;
  const stacked = exact ?? searchGreedily(empty, heads, tail, goal);
  const mayWin = ({ bound }: S) =>
    !required &&
    !(bound && isClearlyAbove(goal.leastCost(bound(empty.total)), goal.costOf(stacked)));
  const singles = alone.filter(mayWin).map((step) => extend(empty, step));
  // The search by room total prunes much more, so it may finish where this one did not.
  const isRetried = !exact && goal !== LOWEST_ROOM_TOTAL;
  const byRoom = isRetried
    ? [bestStack({ steps, undiscounted, goal: LOWEST_ROOM_TOTAL }, required)]
    : [];
  const best = leastBy([stacked, ...singles, ...byRoom], orderBy(goal)) ?? stacked;
  return exact ? best : { ...best, mayBeBeaten: true };
}

function slotsOf<S extends Step>(steps: readonly S[], required?: S) {
  const ofType = (type: Stacking) => steps.filter(({ stacking }) => stacking === type);
  const slot = (options: readonly S[]): Slot<S> => ({
    steps: options,
    required: options.find((step) => step === required),
  });
  return {
    heads: [ofType("base"), ofType("second")].filter(({ length }) => length > 0).map(slot),
    tail: ofType("any").map((step) => slot([step])),
    alone: ofType("none"),
  };
}

/** The lowest possible total after these slots, whether they are filled or skipped. */
function leastAfter(slots: readonly Slot<Pick<Step, "bound">>[], total: Decimal): Decimal {
  let least = total;
  for (const { steps } of slots) {
    const before = least;
    for (const { bound } of steps) least = smaller(least, bound?.(before) ?? ZERO);
  }
  return least;
}

/** No stack of these steps has a lower total. */
export function leastTotal(steps: readonly Step[], prices: Prices): Decimal {
  if (steps.some(({ bound }) => !bound)) return ZERO;
  const total = sum(prices);
  const { heads, tail, alone } = slotsOf(steps);
  return smaller(leastAfter([...heads, ...tail], total), leastAfter([{ steps: alone }], total));
}

// A step that changes nothing would lose every tie to the same stack without it.
function changesPrices(before: Stack, after: Stack): boolean {
  return !after.total.eq(before.total) || !isNoNightHigher(after.prices, before.prices);
}

/** Every way to fill or skip a slot, best first. */
function waysToFill<S extends Step>(slot: Slot<S>, stack: Stack<S>, goal: Goal): Stack<S>[] {
  if (slot.required) return [extend(stack, slot.required)];
  const filled = slot.steps
    .map((step) => extend(stack, step))
    .filter((next) => changesPrices(stack, next));
  return [stack, ...filled].sort(orderBy(goal));
}

/** Searches depth first through the slots, and skips only the branches that cannot win. */
class ExactSearch<S extends Step> {
  #best: Stack<S> | undefined;
  #tried = 0;
  readonly #slots: readonly Slot<S>[];
  readonly #goal: Goal;
  readonly #hasBounds: boolean;
  readonly #usesTightBounds: boolean;
  /**
   * For each slot, prices that could not reach the best total from there. Higher prices cannot
   * either, but only if the goal and all remaining steps keep order. Other slots have no list.
   */
  readonly #deadEnds: (Prices[] | undefined)[];

  constructor(heads: readonly Slot<S>[], tail: readonly Slot<S>[], goal: Goal) {
    const slots = [...heads, ...tail];
    const lastUnordered = slots.findLastIndex(({ steps }) => steps.some((it) => !it.keepsOrder));
    this.#slots = slots;
    this.#goal = goal;
    this.#hasBounds = slots.every(({ steps }) => steps.every(({ bound }) => bound));
    this.#usesTightBounds = heads.reduce((pairs, it) => pairs * it.steps.length, 1) >= MANY_PAIRS;
    this.#deadEnds = slots.map((_, depth) =>
      goal.keepsOrder && depth > lastUnordered ? [] : undefined,
    );
  }

  /** Undefined if there were too many stacks to try. */
  run(empty: Stack<S>): Stack<S> | undefined {
    this.#visit(empty, 0);
    return this.#tried > MAX_STACKS_TRIED ? undefined : (this.#best ?? empty);
  }

  /** Fills the slots from `depth` on. Returns false if that cannot reach the best total so far. */
  #visit(stack: Stack<S>, depth: number): boolean {
    if (++this.#tried > MAX_STACKS_TRIED) return true;
    const slot = this.#slots[depth];
    if (!slot) return this.#keepIfBest(stack);
    // Only a shorter stack can beat a free stay. That does not make these prices a dead end.
    const best = this.#best;
    if (best && stack.steps.length > best.steps.length && this.#goal.costOf(best).isZero())
      return true;

    const deadEnds = this.#deadEnds[depth];
    if (deadEnds?.some((prices) => isNoNightHigher(prices, stack.prices))) return false;
    const ways = this.#hasBounds
      ? this.#waysThatMayWin(slot, stack, depth)
      : waysToFill(slot, stack, this.#goal);
    let reachesBest = false;
    for (const next of ways) if (this.#visit(next, depth + 1)) reachesBest = true;
    if (!reachesBest && deadEnds && deadEnds.length < MAX_DEAD_ENDS) deadEnds.push(stack.prices);
    return reachesBest;
  }

  #keepIfBest(stack: Stack<S>): boolean {
    const goal = this.#goal;
    if (!this.#best || orderBy(goal)(stack, this.#best) < 0) this.#best = stack;
    return goal.costOf(stack).eq(goal.costOf(this.#best));
  }

  /** The ways to fill or skip a slot, lowest bound first, until one is certain to lose. */
  *#waysThatMayWin(slot: Slot<S>, stack: Stack<S>, depth: number): Iterable<Stack<S>> {
    const goal = this.#goal;
    const isTight = this.#usesTightBounds;
    const boundOf = (step: Step) => (isTight ? step.boundFrom(stack.prices) : step.bound);
    const later = this.#slots.slice(depth + 1);
    const rest = isTight
      ? later.map(({ steps }) => ({ steps: steps.map((step) => ({ bound: boundOf(step) })) }))
      : later;
    const ways = (slot.required ? [slot.required] : [...slot.steps, undefined])
      .map((step) => ({ step, least: step ? (boundOf(step)?.(stack.total) ?? ZERO) : stack.total }))
      .sort((a, b) => a.least.cmp(b.least));
    for (const { step, least } of ways) {
      if (
        this.#best &&
        isClearlyAbove(goal.leastCost(leastAfter(rest, least)), goal.costOf(this.#best))
      )
        return;
      const next = step ? extend(stack, step) : stack;
      if (!step || slot.required || changesPrices(stack, next)) yield next;
    }
  }
}

/** Starts from the best pairs of `base` and `second`, and adds each `any` step that helps. */
function searchGreedily<S extends Step>(
  empty: Stack<S>,
  heads: readonly Slot<S>[],
  tail: readonly Slot<S>[],
  goal: Goal,
): Stack<S> {
  let starts = [empty];
  for (const slot of heads) {
    const all = starts.flatMap((stack) => waysToFill(slot, stack, goal));
    starts = all.sort(orderBy(goal)).slice(0, GREEDY_STARTS);
  }
  const finished = starts.map((start) =>
    tail.reduce((stack, slot) => waysToFill(slot, stack, goal)[0] ?? stack, start),
  );
  return leastBy(finished, orderBy(goal)) ?? empty;
}
