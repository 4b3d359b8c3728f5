import { groupBy } from "../../../values/collections.js";
import type { Message } from "../../state/changes.js";
import type { HotelFeeds } from "../feed-set.js";
import { inOrderOfArrival } from "./arrival.js";
import { isDisagreement, type Overlap, Rivals } from "./overlaps.js";

/** A message that disagrees with earlier ones that have its timestamp. */
export interface Tie {
  readonly message: Message;
  /** All of the hotel's messages with that timestamp. */
  readonly group: readonly Message[];
  readonly disagreements: readonly [Overlap, ...Overlap[]];
}

/** The ties of the judged messages. */
export function* tiesOf(hotel: HotelFeeds): Iterable<Tie> {
  if (hotel.set.isTrial && !hotel.judgedMessages.some((it) => sharesSecond(it, hotel))) return;
  const seconds = new Set(hotel.judgedMessages.map(({ sent }) => sent?.seconds));
  const dated = inOrderOfArrival(hotel).filter(({ sent }) => sent && seconds.has(sent.seconds));
  for (const group of groupBy(
    dated,
    ({ sent }) => `${sent?.seconds} ${sent?.nanoseconds}`,
  ).values()) {
    // A full sync often has one timestamp. Its one message of rates need not be looked through.
    const bySort = groupBy(group, hasRates);
    const rivals = new Rivals();
    for (const message of group) {
      const sameSort = bySort.get(hasRates(message)) ?? [];
      if (message !== sameSort[0] && hotel.isJudged(message)) {
        const [first, ...others] = [...rivals.overlapsOf(message)].filter(isDisagreement);
        if (first) yield { message, group, disagreements: [first, ...others] };
      }
      if (message !== sameSort.at(-1)) rivals.add(message);
    }
  }
}

/** The messages are in order of time, so only the two neighbours need to be looked at. */
function sharesSecond(message: Message, { messages }: HotelFeeds): boolean {
  const index = messages.lastIndexOf(message);
  return [index - 1, index + 1].some((it) => messages[it]?.sent?.seconds === message.sent?.seconds);
}

function hasRates({ changes }: Message): boolean {
  return changes[0]?.type === "rates";
}
