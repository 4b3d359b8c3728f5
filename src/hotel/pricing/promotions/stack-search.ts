/** Finds the allowed combination of promotions with the lowest room total. */

import { leastBy } from "../../../values/collections.js";
import { type Decimal, settle, smaller, sum, ZERO } from "../../../values/money.js";
import { compareText } from "../../../values/text/words.js";
import type { Stacking } from "../../state/model.js";
import { type Bound, isClearlyAbove, isNowhereHigher } from "./bounds.js";
import type { Prices } from "./discounts.js";

/** Something that can be stacked: one promotion, or the best-daily ones together. */
export interface Step {
  readonly id: string;
  readonly stacking: Stacking;
  /** Prices that are nowhere higher before the step are nowhere higher after it. */
  readonly keepsOrder: boolean;
  /** Undefined if the step might save more on other prices, or let another step do so. */
  readonly bound?: Bound;
  /** A closer bound, once prices have come down to these. */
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

/** Each further `any` promotion doubles the stacks, so past this many the search is greedy. */
const MAX_ANY_FOR_EXACT_SEARCH = 8;
const GREEDY_STARTS = 24;
const MAX_DEAD_ENDS = 12;
/** Where bounds rule out little, hundreds of promotions make millions of stacks. */
const MAX_STACKS_TRIED = 40_000;
/** From this many pairs of `base` and `second`, closer bounds are worth working out. */
const MANY_PAIRS = 200;

/** One place in a stack, and what may take it. */
interface Slot<S> {
  readonly steps: readonly S[];
  readonly required?: S;
}

export function stackOf<S extends Step>(steps: readonly S[], prices: Prices): Stack<S> {
  const empty: Stack<S> = { steps: [], prices, total: settle(sum(prices)) };
  return steps.reduce(extend, empty);
}

function extend<S extends Step>(stack: Stack<S>, step: S): Stack<S> {
  const prices = step.apply(stack.prices);
  return { steps: [...stack.steps, step], prices, total: settle(sum(prices)) };
}

/** The lower total first, then fewer promotions, then smaller ids. */
function compareStacks(a: Stack, b: Stack): number {
  let order = a.total.cmp(b.total) || a.steps.length - b.steps.length;
  for (let index = 0; order === 0 && index < a.steps.length; index++) {
    order = compareText(a.steps[index]?.id ?? "", b.steps[index]?.id ?? "");
  }
  return order;
}

/** With `required`, the best stack that has that step in it. */
export function bestStack<S extends Step>(
  steps: readonly S[],
  prices: Prices,
  required?: S,
): Stack<S> {
  const empty = stackOf<S>([], prices);
  if (required?.stacking === "none") return extend(empty, required);

  const { heads, tail, alone } = slotsOf(steps, required);
  const isFew = tail.length <= MAX_ANY_FOR_EXACT_SEARCH;
  const exact = isFew ? searchExactly(empty, heads, tail) : undefined;
  const stacked = exact ?? searchGreedily(empty, heads, tail);
  const mayWin = ({ bound }: S) =>
    !required && !(bound && isClearlyAbove(bound(empty.total), stacked.total));
  const singles = alone.filter(mayWin).map((step) => extend(empty, step));
  const best = leastBy([stacked, ...singles], compareStacks) ?? stacked;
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
    tail: ofType("any")
      .sort((a, b) => compareText(a.id, b.id))
      .map((step) => slot([step])),
    alone: ofType("none"),
  };
}

/** The least that a total can be after these slots, filled or not. */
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
  return !after.total.eq(before.total) || !isNowhereHigher(after.prices, before.prices);
}

/** Every way to fill or skip a slot, best first. */
function waysToFill<S extends Step>(slot: Slot<S>, stack: Stack<S>): Stack<S>[] {
  if (slot.required) return [extend(stack, slot.required)];
  const filled = slot.steps
    .map((step) => extend(stack, step))
    .filter((next) => changesPrices(stack, next));
  return [stack, ...filled].sort(compareStacks);
}

/**
 * Depth first through the slots. Prices that could not reach the best total are a dead end, and
 * while the remaining steps keep order, so are all prices that are nowhere lower than those.
 * It gives up, with no result, after too many stacks.
 */
function searchExactly<S extends Step>(
  empty: Stack<S>,
  heads: readonly Slot<S>[],
  tail: readonly Slot<S>[],
): Stack<S> | undefined {
  const slots = [...heads, ...tail];
  const isLarge = heads.reduce((pairs, { steps }) => pairs * steps.length, 1) >= MANY_PAIRS;
  let tried = 0;
  const lastDisorderly = slots.findLastIndex(({ steps }) => steps.some((step) => !step.keepsOrder));
  const deadEnds = slots.map((): Prices[] => []);
  let best: Stack<S> | undefined;

  const isBounded = slots.every(({ steps }) => steps.every(({ bound }) => bound));

  /** The ways to fill a slot, the most promising first, until one is sure to lose. */
  function* promisingWays(slot: Slot<S>, stack: Stack<S>, depth: number): Iterable<Stack<S>> {
    const boundOf = (step: Step) => (isLarge ? step.boundFrom(stack.prices) : step.bound);
    const later = slots.slice(depth + 1);
    const rest = isLarge
      ? later.map(({ steps }) => ({ steps: steps.map((step) => ({ bound: boundOf(step) })) }))
      : later;
    const ways = (slot.required ? [slot.required] : [...slot.steps, undefined])
      .map((step) => ({ step, least: (step && boundOf(step)?.(stack.total)) ?? stack.total }))
      .sort((a, b) => a.least.cmp(b.least));
    for (const { step, least } of ways) {
      if (best && isClearlyAbove(leastAfter(rest, least), best.total)) return;
      const next = step ? extend(stack, step) : stack;
      if (!step || slot.required || changesPrices(stack, next)) yield next;
    }
  }

  function reachesBestTotal(stack: Stack<S>, depth: number): boolean {
    if (++tried > MAX_STACKS_TRIED) return true;
    const slot = slots[depth];
    if (!slot) {
      if (!best || compareStacks(stack, best) < 0) best = stack;
      return stack.total.eq(best.total);
    }
    // Nothing beats a free stay but a shorter stack. This one is no proven dead end, though.
    if (best?.total.isZero() && stack.steps.length > best.steps.length) return true;

    const known = depth > lastDisorderly ? deadEnds[depth] : undefined;
    if (known?.some((prices) => isNowhereHigher(prices, stack.prices))) return false;
    let reaches = false;
    for (const next of isBounded ? promisingWays(slot, stack, depth) : waysToFill(slot, stack)) {
      if (reachesBestTotal(next, depth + 1)) reaches = true;
    }
    if (!reaches && known && known.length < MAX_DEAD_ENDS) known.push(stack.prices);
    return reaches;
  }

  reachesBestTotal(empty, 0);
  return tried > MAX_STACKS_TRIED ? undefined : (best ?? empty);
}

/** From the best few starts, keeps each `any` step that lowers the total at its turn. */
function searchGreedily<S extends Step>(
  empty: Stack<S>,
  heads: readonly Slot<S>[],
  tail: readonly Slot<S>[],
): Stack<S> {
  let starts = [empty];
  for (const slot of heads) {
    const all = starts.flatMap((stack) => waysToFill(slot, stack));
    starts = all.sort(compareStacks).slice(0, GREEDY_STARTS);
  }
  const finished = starts.map((start) =>
    tail.reduce((stack, slot) => waysToFill(slot, stack)[0] ?? stack, start),
  );
  return leastBy(finished, compareStacks) ?? empty;
}
