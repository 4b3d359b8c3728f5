/** The entries of an offer that a party and an amount meet, with what was worked out from them. */

import { ensure } from "../../../../values/collections.js";
import type { Party } from "../../stay.js";
import type { Offered } from "../audiences.js";
import type { Guests } from "../scope.js";
import { allOf, type EntryLists, type Tracked } from "../tracked-entries.js";
import { DueCharges } from "./charges.js";
import { type Contestants, contestantsOf } from "./contestants.js";

export class Applying {
  readonly all: readonly Tracked[];
  /** Undefined if no promotion is eligible. */
  readonly contestants: Contestants | undefined;
  readonly #due = new Map<Party, DueCharges>();

  constructor(
    private readonly lists: EntryLists,
    private readonly guests: Guests,
  ) {
    const { promotions } = lists;
    this.all = allOf(lists);
    this.contestants =
      promotions.length > 0 ? contestantsOf(promotions, guests.readings) : undefined;
  }

  dueFrom(party: Party): DueCharges | undefined {
    const { charges } = this.lists;
    if (charges.length === 0) return undefined;
    let due = this.#due.get(party);
    if (!due) {
      due = new DueCharges(charges, party, this.guests);
      this.#due.set(party, due);
    }
    return due;
  }
}

/** Equal lists of entries share one `Applying`. */
export class PreparedOffer {
  /** Set if no entry depends on the party or on the amount. */
  readonly always: Applying | undefined;
  readonly #known = new Map<string, Applying>();

  constructor(
    readonly offered: Offered,
    private readonly guests: Guests,
  ) {
    const isConditional = allOf(offered).some(
      ({ entry: { conditions } }) => conditions.occupancy || conditions.minimumAmount,
    );
    this.always = isConditional ? undefined : new Applying(offered, guests);
  }

  /** @param allows tests a promotion or a charge */
  applying(
    modifications: EntryLists["modifications"],
    allows: (entry: Tracked) => boolean,
  ): Applying {
    const { promotions, charges } = this.offered;
    const lists = {
      modifications,
      promotions: promotions.filter(allows),
      charges: charges.filter(allows),
    };
    const key = allOf(lists)
      .map(({ index }) => index)
      .join();
    return ensure(this.#known, key, () => new Applying(lists, this.guests));
  }
}

const preparedOffers = new WeakMap<Offered, PreparedOffer>();

/** An offer belongs to one search, whose estimates all have the same guests and can share this. */
export function prepare(offered: Offered, guests: Guests): PreparedOffer {
  return ensure(preparedOffers, offered, () => new PreparedOffer(offered, guests));
}
