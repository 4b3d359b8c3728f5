/** A new message, together with what was stored when it was sent. */

import type { CrossFileContext } from "../../../engine/files/cross-file-checks.js";
import { defineHook } from "../../../engine/rules/hooks.js";
import { compareInstants } from "../../../values/dates/times.js";
import { compareTimestamps, type Message } from "../../state/changes.js";
import { StoredHotel } from "../../state/stored-hotel.js";
import type { HotelFeeds } from "../feed-set.js";

export class Arrival {
  /** What the message would store if it were the only one. */
  readonly alone: StoredHotel;

  constructor(
    /** With the base and all new messages. */
    readonly hotel: HotelFeeds,
    /** With this hotel's changes only. */
    readonly message: Message,
    /** The messages of the base that have a later timestamp. */
    readonly newer: readonly Message[],
    private readonly stateBefore: () => StoredHotel,
  ) {
    this.alone = new StoredHotel(hotel.id, [message], hotel.set.partner);
  }

  /**
   * The state just before the message. It is valid only until the next arrival is taken. Reading
   * it replays the hotel's messages, so a rule should first see whether it has anything to check.
   */
  // On an object literal, a getter would keep each state in memory until the next full collection.
  get before(): StoredHotel {
    return this.stateBefore();
  }
}

/** Runs only against a base: once for each new message and each hotel that it changes. */
export const onArrival = defineHook<[arrival: Arrival, context: CrossFileContext]>();

/** By timestamp, but a new message follows the stored ones that have no timestamp or the same. */
export function inOrderOfArrival(hotel: HotelFeeds): readonly Message[] {
  const { messages, judgedMessages: judged } = hotel;
  // Nearly always, the new messages are the latest ones already.
  const firstNew = messages.length - judged.length;
  if (!hotel.set.isTrial || (messages[firstNew] === judged[0] && messages.at(-1)?.sent))
    return messages;
  const stored = messages.filter((message) => !hotel.isJudged(message));
  const dated = [...stored, ...judged].flatMap((message) =>
    message.sent ? { message, sent: message.sent } : [],
  );
  return [
    ...stored.filter(({ sent }) => !sent),
    ...dated.sort((a, b) => compareInstants(a.sent, b.sent)).map(({ message }) => message),
    ...judged.filter(({ sent }) => !sent),
  ];
}

/** As prices order them, except that a new message wins a tie with a stored one. */
export function inOrderOfEffect(hotel: HotelFeeds): readonly Message[] {
  const stored = hotel.messages.filter((message) => !hotel.isJudged(message));
  return [...stored, ...hotel.judgedMessages].sort(compareTimestamps);
}

export function* arrivalsAt(hotel: HotelFeeds): Iterable<Arrival> {
  const { id, set } = hotel;
  const messages = inOrderOfArrival(hotel);
  const judged = new Set(hotel.judgedMessages);
  let state: StoredHotel | undefined;
  let applied = 0;
  function stateBefore(index: number): StoredHotel {
    if (!state) {
      const start = hotel.beforeJudged;
      const isUsable = start?.isStartOf(messages.slice(0, index));
      state = start && isUsable ? start.withoutLeftOut() : new StoredHotel(id, [], set.partner);
      applied = start && isUsable ? start.messages.length : 0;
    }
    for (const message of messages.slice(applied, index)) {
      for (const change of message.changes) state.apply(change, message);
    }
    applied = index;
    return state;
  }
  // The new messages are nearly always near the end.
  let first = messages.length;
  for (let left = judged.size; left > 0 && first > 0; ) {
    if (judged.has(messages[--first] as Message)) left--;
  }
  for (let index = first; index < messages.length; index++) {
    const message = messages[index];
    if (!message || !judged.has(message)) continue;
    const newer = messages.slice(index + 1).filter((other) => !judged.has(other));
    yield new Arrival(hotel, message, newer, () => stateBefore(index));
  }
}
