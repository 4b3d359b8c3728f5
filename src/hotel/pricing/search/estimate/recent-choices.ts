/** Many parties pay the same for the room, so they share one choice of promotions. */

import type { Slots, Step } from "./contestants.js";
import { at, type FloatStay, type Floats } from "./discounts.js";
import type { StackEstimate } from "./promotions.js";

const MAX_KEPT = 16;

export type Choice = Pick<StackEstimate, "prices" | "hasRival" | "tried"> & {
  readonly steps: readonly Step[];
};

interface Kept extends Choice {
  readonly slots: Slots;
  readonly tolerance: number;
  readonly undiscounted: Floats;
  readonly isInDoubt: boolean;
}

export class RecentChoices {
  /** A ring, whose arrays are used again. */
  readonly #kept: Kept[] = [];
  #count = 0;

  constructor(
    private readonly stack: StackEstimate,
    private readonly stay: FloatStay,
  ) {}

  /** It must be called when the nights of the stay change. */
  forget(): void {
    this.#count = 0;
  }

  /** The stack with the lowest room total. */
  choose(slots: Slots): Choice {
    const { stay } = this;
    const kept = this.#find(slots) ?? this.#add(slots);
    stay.isInDoubt ||= kept.isInDoubt;
    return kept;
  }

  #find(slots: Slots): Kept | undefined {
    const { nights, undiscounted, tolerance } = this.stay;
    for (let index = Math.min(this.#count, MAX_KEPT) - 1; index >= 0; index--) {
      const kept = this.#kept[index] as Kept;
      if (kept.tolerance !== tolerance || kept.slots !== slots) continue;
      let night = 0;
      while (night < nights && at(kept.undiscounted, night) === at(undiscounted, night)) night++;
      if (night === nights) return kept;
    }
    return undefined;
  }

  #add(slots: Slots): Kept {
    const { stack, stay } = this;
    const wasInDoubt = stay.isInDoubt;
    stay.isInDoubt = false;
    stack.choose(slots);
    const place = this.#count++ % MAX_KEPT;
    const { prices = stack.prices.slice(), undiscounted = stack.prices.slice() } =
      this.#kept[place] ?? {};
    for (let night = 0; night < stay.nights; night++) {
      prices[night] = at(stack.prices, night);
      undiscounted[night] = at(stay.undiscounted, night);
    }
    const { hasRival, tried } = stack;
    const { tolerance, isInDoubt } = stay;
    const steps = stack.steps.slice();
    const kept = { slots, tolerance, undiscounted, prices, steps, hasRival, tried, isInDoubt };
    this.#kept[place] = kept;
    stay.isInDoubt = wasInDoubt;
    return kept;
  }
}
