/** What one user is offered on one stay. Rooms and plans with the same entries share the work. */

import { distinct, ensure, isDefined } from "../../../values/collections.js";
import type { Product } from "../../state/model.js";
import type { StoredHotel } from "../../state/stored-hotel.js";
import { meetsConditions } from "../conditions.js";
import { meetsRateRule } from "../rate-rules.js";
import type { Readings } from "../readings/assumptions.js";
import type { Stay } from "../stay.js";
import type { Offered } from "./audiences.js";
import { BOOKING_CONDITIONS } from "./bookings.js";
import {
  allOf,
  type EntryLists,
  filtered,
  isEntryFor,
  type Tracked,
  trackEntries,
} from "./tracked-entries.js";
import { USER_CONDITIONS } from "./users.js";

const GUEST_CONDITIONS = [...USER_CONDITIONS, ...BOOKING_CONDITIONS];
const MAX_OFFERS_KEPT = 500;

/** Equal for rooms and plans that get the same entries on every stay. */
export function keyOfEntries(hotel: StoredHotel, product: Product): string {
  const own = hotel.entries.map((entry) => {
    return isEntryFor(entry, product) && (entry.conditions.inventory ? [product.room] : true);
  });
  return JSON.stringify(own);
}

export class EntriesOnStay {
  /** For the last stay. It leaves out the booking offsets, which differ by room and plan. */
  offered!: Offered;
  /** No stay has more entries than this. */
  readonly count: number;
  readonly #lists: EntryLists;
  readonly #rules: readonly string[];
  readonly #offers = new Map<string, Offered>();
  /** The entries whose conditions on the user and on the booking time are met. */
  #tracked: readonly Tracked[] = [];

  constructor(
    private readonly hotel: StoredHotel,
    private readonly product: Product,
    readings: Readings,
  ) {
    const [all] = trackEntries([hotel], readings) as [EntryLists];
    this.#lists = filtered(all, ({ entry }) => isEntryFor(entry, product));
    this.count = allOf(this.#lists).length;
    const rules = this.#lists.modifications.map(({ entry }) => entry.rateRule);
    this.#rules = distinct(rules.filter(isDefined));
  }

  /** @param known how many nights the last stay had, or 0 if this one does not continue it */
  moveTo(stay: Stay, known: number): void {
    const { checkin, nights } = stay;
    if (known === 0) {
      const all = allOf(this.#lists);
      for (const entry of all) entry.start(checkin);
      this.#tracked = all.filter((it) =>
        meetsConditions(it.entry.conditions, GUEST_CONDITIONS, stay),
      );
    }
    let mayDiffer = known === 0 || this.#rules.length > 0;
    for (let night = known; night < nights; night++) {
      const roomsLeft = this.hotel.inventory(this.product.room, checkin + night)?.count;
      for (const entry of this.#tracked)
        if (entry.addNight(checkin + night, night, roomsLeft)) mayDiffer = true;
    }
    if (mayDiffer) this.offered = this.#offeredOn(stay);
  }

  /** Equal offers are one object, so that an estimate can keep what it works out from it. */
  #offeredOn(stay: Stay): Offered {
    const unmetRules = this.#rules.filter((id) => !meetsRateRule(id, this.hotel.partner, stay));
    let key = JSON.stringify(unmetRules);
    for (const { isLive, index } of this.#tracked) if (isLive) key += ` ${index}`;
    if (this.#offers.size > MAX_OFFERS_KEPT) this.#offers.clear();
    return ensure(this.#offers, key, () => {
      return { ...filtered(this.#lists, ({ isLive }) => isLive), refusals: 0, unmetRules };
    });
  }
}
