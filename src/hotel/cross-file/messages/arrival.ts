/** A new message, together with what was stored when it was sent. */

import type { CrossFileContext } from "../../../engine/files/cross-file-checks.js";
import { defineHook } from "../../../engine/rules/hooks.js";
import { compareInstants } from "../../../values/dates/times.js";
import type { Message } from "../../state/changes.js";
import { StoredHotel } from "../../state/stored-hotel.js";
import type { HotelFeeds } from "../feed-set.js";

export interface Arrival {
  /** With the base and all new messages. */
  readonly hotel: HotelFeeds;
  /** With this hotel's changes only. */
  readonly message: Message;
  /** The state just before the message. It is valid only until the next arrival is taken. */
  readonly before: StoredHotel;
  /** What the message would store if it were the only one. */
  readonly alone: StoredHotel;
  /** The messages of the base that have a later timestamp. */
  readonly newer: readonly Message[];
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

export function* arrivalsAt(hotel: HotelFeeds): Iterable<Arrival> {
  const { id, set } = hotel;
  const messages = inOrderOfArrival(hotel);
  const judged = new Set(hotel.judgedMessages);
  const before = new StoredHotel(id, [], set.partner);
  let left = judged.size;
  for (const [index, message] of messages.entries()) {
    if (judged.has(message)) {
      const newer = messages.slice(index + 1).filter((other) => !judged.has(other));
      yield { hotel, message, before, alone: new StoredHotel(id, [message], set.partner), newer };
      left--;
    }
    if (left === 0) return;
    for (const change of message.changes) before.apply(change, message);
  }
}
