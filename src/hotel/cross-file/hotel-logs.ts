/** Splits each file into one message for each hotel, and keeps those in the hotels' logs. */

import type { FileData } from "../../engine/files/data.js";
import type { LintedFile } from "../../engine/files/linted-file.js";
import { ensure, groupBy } from "../../values/collections.js";
import type { Day } from "../../values/dates/days.js";
import { messageOf } from "../formats/shared/hotel-format.js";
import type { Change, Message } from "../state/changes.js";
import { HotelLog } from "./hotel-log.js";

/** A list of more hotels than this is not split at once, since few of them may have other data. */
export const MAX_LISTINGS_SPLIT = 1000;

class SplitMessage {
  #byHotel: Map<string, Change[]> | undefined;
  readonly #parts = new Map<string, Message | undefined>();

  constructor(private readonly whole: Message) {}

  get hotels(): Iterable<string> {
    return this.#changes.keys();
  }

  partFor(hotel: string): Message | undefined {
    // The copy has no spare room, which counts when there are many small messages.
    const copy = (changes: Change[]) => ({ ...this.whole, changes: changes.slice() });
    const changes = this.#changes.get(hotel);
    return changes && ensure(this.#parts, hotel, () => copy(changes));
  }

  get #changes(): Map<string, Change[]> {
    this.#byHotel ??= groupBy(this.whole.changes, (change) => change.hotel);
    return this.#byHotel;
  }
}

function isLongList({ kind, owners }: LintedFile): boolean {
  return kind === "hotel-list" && owners.size > MAX_LISTINGS_SPLIT;
}

export class HotelLogs {
  readonly #logs = new Map<string, HotelLog>();
  /** A new log starts with its part of each of these. */
  readonly #longLists: SplitMessage[] = [];
  /** A trial adds and removes the same file, perhaps many times, before it is added for good. */
  #lastSplit: { readonly data: FileData; readonly message: SplitMessage } | undefined;

  of(hotel: string): HotelLog {
    return this.#logs.get(hotel) ?? this.#newLog(hotel);
  }

  /** Whether a file that is not a long list has changes for a hotel. */
  names(hotel: string, file: LintedFile): boolean {
    return !isLongList(file) && this.#split(file).partFor(hotel) !== undefined;
  }

  /** @param dayOf gives the day on which a rate message was sent */
  add(file: LintedFile, dayOf: (message: Message) => Day | undefined): void {
    const split = this.#split(file);
    for (const hotel of this.#hotelsToUpdate(file)) {
      const message = split.partFor(hotel);
      if (!message) continue;
      const day = message.changes[0]?.type === "rates" ? dayOf(message) : undefined;
      ensure(this.#logs, hotel, () => this.#newLog(hotel)).add(message, day);
    }
    if (isLongList(file)) this.#longLists.push(split);
  }

  /** Takes back the last `add`. */
  removeLast(file: LintedFile): void {
    if (isLongList(file)) this.#longLists.pop();
    for (const hotel of this.#hotelsToUpdate(file)) {
      const log = this.#split(file).partFor(hotel) && this.#logs.get(hotel);
      log?.removeLast();
      if (log?.isEmpty) this.#logs.delete(hotel);
    }
  }

  #hotelsToUpdate(file: LintedFile): Iterable<string> {
    return isLongList(file) ? this.#logs.keys() : this.#split(file).hotels;
  }

  #newLog(hotel: string): HotelLog {
    const log = new HotelLog();
    for (const list of this.#longLists) {
      const message = list.partFor(hotel);
      if (message) log.add(message);
    }
    return log;
  }

  #split(file: LintedFile): SplitMessage {
    if (this.#lastSplit?.data !== file.data) {
      this.#lastSplit = { data: file.data, message: new SplitMessage(messageOf(file)) };
    }
    return this.#lastSplit.message;
  }
}
