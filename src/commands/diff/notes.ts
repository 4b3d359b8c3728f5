/** Notes on what `diff` did not price, or had to assume. */

import type { HotelFeeds } from "../../hotel/cross-file/feed-set.js";
import { inOrderOfEffect } from "../../hotel/cross-file/messages/arrival.js";
import { fingerprintOf } from "../../hotel/pricing/explain/causes.js";
import type { Note } from "../../hotel/pricing/explain/notes.js";
import type { Message } from "../../hotel/state/changes.js";
import { distinct, sumOf } from "../../values/collections.js";
import { compareInstants } from "../../values/dates/times.js";
import { formatSource } from "../../values/source.js";
import { list } from "../../values/text/words.js";
import { coverageOf, type SweepRequest } from "../shared/prices/sweep.js";
import type { HotelDiff } from "./compare/hotel-diff.js";
import type { Stores } from "./compare/plan.js";

/** The reports put this note before everything else. */
export const LOOKS_LIKE_DELTA = "looks-like-delta";

const MAX_PLACES_NAMED = 3;

export function* notesOnHotel(
  { plan, swept, search, unpriced }: HotelDiff,
  [before]: Stores,
  request: SweepRequest,
): Iterable<Note> {
  const { hotel: id, from, to } = swept;
  if (unpriced) {
    const message = `No stay of hotel ${id} that the change can reach has a price in either version (${list(unpriced)}), so none was compared.`;
    yield { note: "nothing-priced", message };
  }
  if (plan.flatRate && request.rate === undefined) {
    const message =
      `Hotel ${id} has no rates, so every night is assumed to cost ` +
      `${plan.flatRate.amount} ${plan.flatRate.currency} (--rate).`;
    yield { note: "no-rate-feed", message };
  }
  if (plan.from > plan.to || (request.from !== undefined && request.from !== from)) {
    const message = `Hotel ${id} is booked on ${from}, so no earlier check-in was compared (--booked).`;
    yield { note: "checkin-in-past", message };
  }
  if (plan.endsEarly) {
    const message = `Hotel ${id} has prices after ${to}, which were not compared (--to).`;
    yield { note: "sweep-cut-short", message };
  }
  if (search.isCutShort) {
    const message =
      `The change can reach more stays of hotel ${id} than were compared. Raise --effort, or ` +
      "compare fewer with --from, --to, --nights, --adults, --room, --user-list or --member.";
    yield { note: "sweep-sampled", message };
  }
  if (before.errorsOf(id).count > 0) {
    const message = `The old feeds of hotel ${id} have errors, and the entries with errors were left out.`;
    yield { note: "old-feeds-faulty", message };
  }
}

/** NEW looks like a delta if it holds much less than OLD, and repeats none of its messages. */
export function deltaNotes(stores: Stores): Note[] {
  const [before, after] = stores;
  const shared = after.ids.filter((id) => before.ids.includes(id));
  const messagesOf = (version: 0 | 1, id: string) =>
    stores[version].loaded.feedSet.hotel(id).messages;
  const holdsLess = (id: string) => {
    const [was, is] = [before.stored(id), after.stored(id)];
    const lacksType = [...was.received].some(
      (type) => !["clear", "delete", "leftOut", "listing"].includes(type) && !is.received.has(type),
    );
    const [old = 0, next = 0] = ([0, 1] as const).map((it) =>
      sumOf(messagesOf(it, id), ({ changes }) => changes.length),
    );
    const [oldDays = 0, newDays = 0] = [was, is]
      .map((it) => coverageOf([it]))
      .map((it) => (it ? it.last - it.first + 1 : 0));
    return lacksType || 2 * next < old || 2 * newDays < oldDays;
  };
  const repeats = (id: string) =>
    messagesOf(1, id).some(({ changes }) =>
      messagesOf(0, id).some(
        (old) =>
          old.changes.length === changes.length &&
          changes.every((it, index) => fingerprintOf(it) === fingerprintOf(old.changes[index])),
      ),
    );
  const isSmaller = 2 * after.ids.length < before.ids.length || shared.every(holdsLess);
  if (shared.length === 0 || !isSmaller || shared.some(repeats)) return [];
  const message =
    "The new feeds hold much less than the old ones, so all the rest counts as deleted. " +
    "If they are an update that is sent on top of the old ones, add --apply.";
  return [{ note: LOOKS_LIKE_DELTA, message }];
}

/** Says where the timestamps decide that a new message is not simply the last one. */
export function* orderNotes(hotels: readonly HotelFeeds[]): Iterable<Note> {
  const [older, tied]: [Message[], Message[]] = [[], []];
  for (const hotel of hotels) {
    const arrived = inOrderOfEffect(hotel);
    for (const message of hotel.judgedMessages) {
      const types = new Set(message.changes.map(({ type }) => type));
      const later = hotel.messages
        .slice(hotel.messages.indexOf(message) + 1)
        .filter(
          (other) =>
            !hotel.isJudged(other) &&
            other.changes.some(({ type }) => type !== "clear" && types.has(type)),
        );
      const isAfter = (other: Message) => arrived.indexOf(other) > arrived.indexOf(message);
      if (later.some(isAfter)) older.push(message);
      else if (
        later.some(({ sent }) => sent && message.sent && compareInstants(sent, message.sent) === 0)
      )
        tied.push(message);
    }
  }
  const places = (messages: Message[]) =>
    list(distinct(messages.map(formatSource)), "and", MAX_PLACES_NAMED);
  if (older.length > 0) {
    const message = `The timestamp at ${places(older)} is not the latest. If a stored message sets the same data, and has a later timestamp or no valid one, the stored message wins.`;
    yield { note: "older-message", message };
  }
  if (tied.length > 0) {
    const message =
      `Stored messages have the same timestamp as ${places(tied)}. Here the new message wins, ` +
      "but `simulate` orders them by path and may give another price.";
    yield { note: "same-timestamp", message };
  }
}
