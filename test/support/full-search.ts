// A search for the best promotions that skips nothing, to compare the real one with.

import { Decimal } from "decimal.js";

export const Wide = Decimal.clone({ precision: 60 });
export const sumOf = (amounts) => amounts.reduce((sum, amount) => sum.plus(amount), new Wide(0));

/** Every stack that the rules allow. */
export function allStacks(steps) {
  const of = (type) => steps.filter(({ stacking }) => stacking === type);
  const atMostOne = (options) => [[], ...options.map((step) => [step])];
  const slots = [of("base"), of("second"), ...of("any").map((step) => [step])].map(atMostOne);
  const stacks = slots.reduce(
    (starts, slot) => starts.flatMap((start) => slot.map((choice) => [...start, ...choice])),
    [[]],
  );
  return [...stacks, ...of("none").map((step) => [step])];
}

export function bruteForce(stacks, undiscounted, costOf = sumOf) {
  const priced = stacks.map((stack) => {
    const prices = stack.reduce((current, step) => step.apply(current), undiscounted);
    return { ids: stack.map(({ id }) => id), prices, cost: costOf(prices).toDecimalPlaces(15) };
  });
  const byIds = (a, b) => (a.ids.join() < b.ids.join() ? -1 : 1);
  priced.sort((a, b) => a.cost.cmp(b.cost) || a.ids.length - b.ids.length || byIds(a, b));
  return { ids: priced[0].ids, total: sumOf(priced[0].prices).toDecimalPlaces(15).toFixed() };
}

export const summaryOf = ({ steps, total }) => ({
  ids: steps.map(({ id }) => id),
  total: total.toFixed(),
});
