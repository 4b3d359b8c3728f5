/** The entries of one hotel that were sent, but left out for an error. */

import { ensure, isDefined } from "../../values/collections.js";
import type { Day } from "../../values/dates/days.js";
import { Timeline } from "../../values/dates/timeline.js";
import { EVERY_DAY } from "../../values/dates/weekdays.js";
import { formatSource } from "../../values/source.js";
import type { LeftOutChange, Message, Reach } from "./changes.js";
import type { Product } from "./model.js";
import { Replacements } from "./replacements.js";

const ALL_DAYS = { from: -1e7, to: 1e7, weekdays: EVERY_DAY };

function keyOf(type: Reach["type"], ...ids: (string | undefined)[]): string {
  return JSON.stringify([type, ...ids]);
}

export class LeftOutEntries {
  /** Later messages have replaced all that these could have set, so their errors do not count. */
  readonly replaced: LeftOutChange[] = [];
  readonly standing: LeftOutChange[] = [];
  readonly #byId = new Map<string, LeftOutChange>();
  readonly #byDay = new Map<string, Timeline<LeftOutChange>>();
  readonly #products = new Map<string, Product>();
  readonly #messages: readonly Message[];
  #replacements: Replacements | undefined;

  /**
   * @param messages in the order in which they take effect
   * @param clean how many of the first messages are known to have no such entry
   */
  constructor(messages: readonly Message[], clean = 0) {
    this.#messages = messages;
    for (const message of messages.slice(clean)) {
      for (const change of message.changes) {
        if (change.type === "leftOut") this.#add(change, message);
      }
    }
  }

  /** Whether messages after this one have replaced everything within a reach. */
  isReplaced(reach: Reach, message: Message): boolean {
    this.#replacements ??= new Replacements(this.#messages);
    return this.#replacements.cover(reach, message);
  }

  /** The rooms and plans whose rates were left out. */
  get products(): Product[] {
    return [...this.#products.values()];
  }

  /** The entry with this id, or else one whose id is not known. */
  withId(type: Reach["type"], id: string | undefined): LeftOutChange | undefined {
    return this.#byId.get(keyOf(type, id)) ?? this.#byId.get(keyOf(type, undefined));
  }

  /** An entry that may have given this day its rate, its count of rooms, or its open status. */
  on(type: Reach["type"], { room, plan }: Product, day: Day): LeftOutChange | undefined {
    if (this.#byDay.size === 0) return undefined;
    return [
      [room, plan],
      [room, undefined],
      [undefined, plan],
      [undefined, undefined],
    ]
      .map((ids) => this.#byDay.get(keyOf(type, ...ids))?.at(day))
      .find(isDefined);
  }

  #add(entry: LeftOutChange, message: Message): void {
    const open = entry.reaches.filter((reach) => !this.isReplaced(reach, message));
    (open.length === 0 ? this.replaced : this.standing).push(entry);
    for (const { type, id, room, plan, days = ALL_DAYS, parts } of open) {
      this.#byId.set(keyOf(type, id), entry);
      if (type === "rates" && room) this.#products.set(keyOf(type, room, plan), { room, plan });
      if (type === "availability" && parts?.includes("open") === false) continue;
      ensure(this.#byDay, keyOf(type, room, plan), () => new Timeline()).set(days, entry);
    }
  }
}

/** Ends a sentence about something that was sent: "left out for an error (rates.xml:12)". */
export function describeLeftOut({ source, errors }: LeftOutChange): string {
  const line = errors.first[0]?.line ?? source.line;
  return `left out for an error (${formatSource({ ...source, line })})`;
}
