/** What all files together say about each hotel. Rules across files and prices both use this. */

import type { CrossFileContext } from "../../engine/files/cross-file-checks.js";
import { FileSet } from "../../engine/files/file-set.js";
import type { LintedFile } from "../../engine/files/linted-file.js";
import { defineHook } from "../../engine/rules/hooks.js";
import { distinct, ensure, flattened, groupBy } from "../../values/collections.js";
import { compareText } from "../../values/text/words.js";
import { hotelFormatOf, messageOf } from "../formats/shared/hotel-format.js";
import type { Stay } from "../pricing/stay.js";
import { type Change, compareMessages, EVERY_HOTEL, type Message } from "../state/changes.js";
import type { Product } from "../state/model.js";
import { StoredHotel } from "../state/stored-hotel.js";
import { StoredPartner } from "../state/stored-partner.js";

export class FeedSet extends FileSet {
  readonly partner: StoredPartner;
  /** The hotels that have price data. An entry in the hotel list alone does not count. */
  readonly hotelIds: readonly string[];
  readonly #messages = new Map<string, Message[]>();

  constructor(
    files: readonly LintedFile[],
    /** Makes the `feedlint simulate` command that prices a stay from these feeds. */
    readonly simulateCommand: (hotel: string, stay: Stay, product: Product) => string,
  ) {
    super(files);
    const priced = files.filter((file) => hotelFormatOf(file)?.affectsPrices);
    this.hotelIds = distinct(priced.flatMap(({ owners }) => [...owners])).sort(compareText);
    for (const message of files.map(messageOf).sort(compareMessages)) {
      for (const [hotel, changes] of groupBy(message.changes, (change) => change.hotel)) {
        ensure(this.#messages, hotel, () => []).push({ ...message, changes });
      }
    }
    this.partner = new StoredPartner(this.#messages.get(EVERY_HOTEL) ?? []);
  }

  hotel(id: string): HotelFeeds {
    return new HotelFeeds(id, this.#messages.get(id) ?? [], this);
  }
}

/** One hotel's part of a feed set. */
export class HotelFeeds {
  #stored: StoredHotel | undefined;
  #byType: Map<Change["type"], Change[]> | undefined;

  constructor(
    readonly id: string,
    /** In the order in which they take effect, with this hotel's changes only. */
    readonly messages: readonly Message[],
    readonly set: FeedSet,
  ) {}

  get stored(): StoredHotel {
    this.#stored ??= new StoredHotel(this.id, this.messages, this.set.partner);
    return this.#stored;
  }

  /** All changes of a type that were sent, in order, including those that were replaced later. */
  changes<Type extends Change["type"]>(type: Type): readonly (Change & { type: Type })[] {
    this.#byType ??= groupBy(flattened(this.messages.map((it) => it.changes)), (it) => it.type);
    return (this.#byType.get(type) ?? []) as (Change & { type: Type })[];
  }

  /** Whether an error in a file of these kinds may have removed some of this hotel's data. */
  hasErrorsIn(...kinds: string[]): boolean {
    return this.set
      .filesOfKind(...kinds)
      .some(({ issues }) => issues.errorsByOwner.has(this.id) || issues.errorsOfUnknownOwner.count);
  }
}

/** Runs once for each hotel, when all files have been read. */
export const onHotel = defineHook<[hotel: HotelFeeds, context: CrossFileContext]>();
