/** `contestAmong` (`../../promotions/promotions.ts`) for an estimate. */

import { leastBy } from "../../../../values/collections.js";
import { compareText } from "../../../../values/text/words.js";
import type { Promotion, Stacking } from "../../../state/model.js";
import { MAX_ANY_FOR_EXACT_SEARCH } from "../../promotions/stack-search.js";
import type { Readings } from "../../readings/assumptions.js";
import type { Tracked } from "../tracked-entries.js";
import { Part } from "./discounts.js";

/** Beyond this, the quote may stop its own search early, and then only it knows its answer. */
const MAX_STACKS = 10_000;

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
  /** No promotion raises a night above this price. */
  readonly highestPrice: number;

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
    this.highestPrice = competing.reduce((most, it) => Math.max(most, it.highestPrice), 0);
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
