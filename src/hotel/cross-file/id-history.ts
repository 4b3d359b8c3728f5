/** Which rooms and plans a message could rely on at its own time. */

import type { LintedFile } from "../../engine/files/linted-file.js";
import { compareInstants, type Instant } from "../../values/dates/times.js";
import { messageOf } from "../formats/shared/hotel-format.js";
import type { HotelFeeds } from "./feed-set.js";
import { pricedRuns } from "./rate-runs.js";

type Noun = "room" | "plan";

export class IdHistory {
  /** For each id, when an overlay last dropped it. */
  readonly #dropped = new Map<string, Instant | undefined>();
  #firstDefined: Instant | undefined;

  constructor(
    private readonly hotel: HotelFeeds,
    private readonly noun: Noun,
  ) {
    const defined = new Set<string>();
    for (const { changes, sent } of hotel.messages) {
      for (const change of changes) {
        if (change.type === "clear" && change.collection === "property") {
          for (const id of defined) this.#dropped.set(id, sent);
          defined.clear();
        } else if (change.type === "room" || change.type === "plan") {
          this.#firstDefined ??= sent;
          if (change.type === noun) defined.add(("room" in change ? change.room : change.plan).id);
        }
      }
    }
  }

  /** Whether a file is not to blame for naming an id that is not defined in the end. */
  excuses(file: LintedFile, id: string): boolean {
    const { sent } = messageOf(file);
    if (!sent) return false;
    const dropped = this.#dropped.get(id);
    if (dropped && compareInstants(sent, dropped) < 0) return true;
    // The property data of that time is not in the set, so only what is still in use is judged.
    const first = this.#firstDefined;
    return first !== undefined && compareInstants(sent, first) < 0 && !this.#isInUse(id);
  }

  #isInUse(id: string): boolean {
    const { hotel, noun } = this;
    const { products, conditions, itineraries } = hotel.stored;
    const own = products.filter((product) => product[noun] === id);
    const hasRates = own.some(({ rates }) => rates.runs(-Infinity).length > 0);
    // Without any rates, the id is only in availability or inventory, and nothing has retired it.
    const isOnlyOpened = [...hotel.changes("availability"), ...hotel.changes("inventory")].some(
      (change) => !hasRates && change[noun] === id,
    );
    return (
      isOnlyOpened ||
      own.some((product) => pricedRuns(hotel, product).length > 0) ||
      conditions.some((it) => it[`${noun}s`]?.includes(id)) ||
      itineraries.some(({ prices }) => prices.some((price) => price[noun] === id))
    );
  }
}
