import { groupBy } from "../../../values/collections.js";
import type { Message } from "../../state/changes.js";
import type { HotelFeeds } from "../feed-set.js";
import { inOrderOfArrival } from "./arrival.js";
import { isDisagreement, type Overlap, overlapsOf } from "./overlaps.js";

/** A message that disagrees with earlier ones that have its timestamp. */
export interface Tie {
  readonly message: Message;
  /** All of the hotel's messages with that timestamp. */
  readonly group: readonly Message[];
  readonly disagreements: readonly [Overlap, ...Overlap[]];
}

/** The ties of the judged messages. */
export function* tiesOf(hotel: HotelFeeds): Iterable<Tie> {
  const seconds = new Set(hotel.judgedMessages.map(({ sent }) => sent?.seconds));
  const dated = inOrderOfArrival(hotel).filter(({ sent }) => sent && seconds.has(sent.seconds));
  for (const group of groupBy(
    dated,
    ({ sent }) => `${sent?.seconds} ${sent?.nanoseconds}`,
  ).values()) {
    for (const [index, message] of group.entries()) {
      if (index === 0 || !hotel.isJudged(message)) continue;
      const rivals = group.slice(0, index).filter((other) => mayOverlap(message, other));
      const [first, ...others] = [...overlapsOf(message, rivals)].filter(isDisagreement);
      if (first) yield { message, group, disagreements: [first, ...others] };
    }
  }
}

/** A quick test. A full sync often has one timestamp, and its rates need not be looked through. */
function mayOverlap(a: Message, b: Message): boolean {
  return (a.changes[0]?.type === "rates") === (b.changes[0]?.type === "rates");
}
