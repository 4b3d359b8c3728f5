/** Applies a hotel's messages again, one change at a time, and notes what each message altered. */

import type { HotelFeeds } from "../../hotel/cross-file/feed-set.js";
import type { Change, Message } from "../../hotel/state/changes.js";
import type { Product } from "../../hotel/state/model.js";
import { StoredHotel } from "../../hotel/state/stored-hotel.js";
import { ensure } from "../../values/collections.js";
import type { Source } from "../../values/source.js";

/** The thing that an event is about. */
export interface HistorySubject extends Product {
  readonly kind: "rate" | "availability" | "inventory" | "result" | "promotion";
  /** The same in words, such as "rate of king / flex". */
  readonly subject: string;
  /** For a length-of-stay rate or a `Result`: the stay that includes the night. */
  readonly checkin?: string;
  readonly nights?: number;
}

export interface HistoryEvent extends HistorySubject {
  /** As the message writes it. Null if it has no valid timestamp. */
  readonly timestamp: string | null;
  /** The id of the message (`EchoToken` in OpenTravel), or null. */
  readonly message: string | null;
  /** The last entry of the message that changed the subject. */
  readonly source: Source;
  /** What was stored, in words. Null if nothing was. */
  readonly before: string | null;
  readonly after: string | null;
}

export interface Fact extends HistorySubject {
  readonly value: string;
}

/** A part of the stored state that is read as a whole. */
export interface Watch {
  /** Equal for watches that read the same part. */
  readonly key: string;
  read(hotel: StoredHotel): Fact[];
}

export interface Watcher {
  /** Their availability is followed from the first message, even before they have rates. */
  readonly products: readonly (Product & { readonly room: string })[];
  /** The parts that a change may alter. */
  watchesFor(change: Change): Watch[];
}

type Facts = Map<string, Fact>;

interface Alteration {
  readonly about: HistorySubject;
  readonly before: string | null;
  readonly after: string | null;
  readonly source: Source;
}

/** One event for each subject that is different after a message. */
export function replay(feeds: HotelFeeds, watcher: Watcher): HistoryEvent[] {
  const hotel = new StoredHotel(feeds.id, [], feeds.stored.partner);
  for (const { room, plan } of watcher.products) hotel.ensureProduct(room, plan);
  const known = new Map<string, Facts>();
  return feeds.messages.flatMap((message) => {
    const altered = new Map<string, Alteration>();
    for (const change of message.changes) {
      hotel.apply(change, message);
      for (const watch of watcher.watchesFor(change)) {
        const [old, now] = [known.get(watch.key) ?? new Map(), factsOf(watch, hotel)];
        known.set(watch.key, now);
        for (const [key, { value: _, ...about }] of new Map<string, Fact>([...old, ...now])) {
          const [before, after] = [old.get(key)?.value ?? null, now.get(key)?.value ?? null];
          if (before === after) continue;
          const latest = { about, before, after, source: change.source };
          altered.set(key, { ...latest, before: ensure(altered, key, () => latest).before });
        }
      }
    }
    return [...altered.values()]
      .filter(({ before, after }) => before !== after)
      .map((alteration) => eventOf(alteration, message));
  });
}

function factsOf(watch: Watch, hotel: StoredHotel): Facts {
  const keyOf = ({ value: _, ...about }: Fact) => JSON.stringify(about);
  return new Map(watch.read(hotel).map((fact) => [keyOf(fact), fact]));
}

function eventOf({ about, before, after, source }: Alteration, message: Message): HistoryEvent {
  const { timestamp = null, id = null } = message;
  const { path, line, column } = source;
  return { timestamp, message: id, source: { path, line, column }, ...about, before, after };
}
