/** Which message was the last to replace each part of a hotel's stored state. */

import { ensure } from "../../values/collections.js";
import type { Day } from "../../values/dates/days.js";
import type { DaySpan } from "../../values/dates/spans.js";
import { Timeline } from "../../values/dates/timeline.js";
import { compareInstants } from "../../values/dates/times.js";
import {
  type Change,
  COLLECTIONS,
  compareMessages,
  type ForDays,
  type Message,
  type Reach,
} from "./changes.js";

/** Stands for all the parts of a day. */
const WHOLE = "";

/** The part of a day's rates that one amount sets. Without `guests`, it is the extra charges. */
export function ratePart(nights: number | undefined, guests?: number): string {
  return `${nights ?? "any"} nights, ${guests ?? "extra"} guests`;
}

export function itineraryId(checkin: Day, nights: number): string {
  return `${checkin} ${nights}`;
}

export function parseItineraryId(id: string): { checkin: Day; nights: number } {
  const [checkin, nights] = id.split(" ");
  return { checkin: Number(checkin), nights: Number(nights) };
}

function keyOf(...names: (string | undefined)[]): string {
  return JSON.stringify(names);
}

export class Replacements {
  readonly #byId = new Map<string, Message>();
  readonly #byDay = new Map<string, Timeline<Message>>();
  /** Results that replace a stored one only if their timestamp is later. */
  readonly #ifNewer = new Map<string, Message>();

  /** A message without a timestamp is not known to be later than any other. */
  constructor(messages: readonly Message[]) {
    for (const message of messages.filter(({ sent }) => sent)) {
      for (const change of message.changes) this.#note(change, message);
    }
  }

  /** Whether messages after this one have replaced everything within a reach. */
  cover(reach: Reach, message: Message): boolean {
    const { type, id, room, plan, days, parts = [WHOLE], isVague } = reach;
    if (!message.sent) return false;
    const isLater = (other?: Message) => other !== undefined && compareMessages(other, message) > 0;
    if (isLater(this.#byId.get(keyOf("clear", COLLECTIONS[type])))) return true;
    if (isVague) return false;
    if (id !== undefined) {
      const sent = type === "itinerary" ? this.#ifNewer.get(id)?.sent : undefined;
      if (sent && compareInstants(sent, message.sent) > 0) return true;
      return isLater(this.#byId.get(keyOf(type, id)));
    }
    if (!days) return false;
    // Availability that names no plan is for every plan of its room.
    const plans = type === "availability" ? [plan, undefined] : [plan];
    return parts.every((part) => {
      let left: DaySpan[] = [days];
      for (const key of plans.flatMap((it) =>
        [part, WHOLE].map((of) => keyOf(type, room, it, of)),
      )) {
        const timeline = this.#byDay.get(key);
        if (!timeline) continue;
        left = left.flatMap((span) => timeline.runs(span).filter(({ value }) => !isLater(value)));
      }
      return left.length === 0;
    });
  }

  #note(change: Change, message: Message): void {
    if (change.type === "leftOut") return;
    if (change.type === "clear") this.#byId.set(keyOf("clear", change.collection), message);
    for (const { type, id, room, plan, days, parts = [WHOLE] } of reachesOf(change)) {
      if (id !== undefined) {
        const mode = change.type === "itinerary" ? change.mode : "replace";
        if (mode === "replace") this.#byId.set(keyOf(type, id), message);
        if (mode === "newer") this.#ifNewer.set(id, message);
      } else if (days) {
        for (const key of parts.map((part) => keyOf(type, room, plan, part))) {
          ensure(this.#byDay, key, () => new Timeline()).set(days, message);
        }
      }
    }
  }
}

/** The parts of the stored state that a change sets. */
export function reachesOf(change: Change): readonly Reach[] {
  switch (change.type) {
    case "leftOut":
      return change.reaches;
    case "clear":
      return (Object.keys(COLLECTIONS) as Reach["type"][])
        .filter((type) => COLLECTIONS[type] === change.collection)
        .map((type) => ({ type }));
    case "delete":
      return [
        { type: change.collection === "promotions" ? "promotion" : "modification", id: change.id },
      ];
    case "room":
      return [{ type: "room", id: change.room.id }];
    case "plan":
      return [{ type: "plan", id: change.plan.id }];
    case "promotion":
      return [{ type: "promotion", id: change.promotion.id }];
    case "modification":
      return [{ type: "modification", id: change.modification.id }];
    case "itinerary":
      return [
        { type: "itinerary", id: itineraryId(change.itinerary.checkin, change.itinerary.nights) },
      ];
    case "rates": {
      const sent = [
        ...change.amounts.map(({ nights, guests }) => ratePart(nights, guests)),
        ...change.additionalGuests.map(({ nights }) => ratePart(nights)),
      ];
      return [onDays(change, change.mode === "delta" ? sent : undefined)];
    }
    case "availability": {
      const sent = Object.entries(change.restrictions).filter(([, it]) => it !== undefined);
      return [
        onDays(
          change,
          sent.map(([name]) => name),
        ),
      ];
    }
    case "inventory":
      return [{ ...onDays(change), plan: undefined }];
    default:
      return [{ type: change.type }];
  }
}

function onDays(change: ForDays & Pick<Reach, "type">, parts?: readonly string[]): Reach {
  return { type: change.type, room: change.room, plan: change.plan, days: change, parts };
}
