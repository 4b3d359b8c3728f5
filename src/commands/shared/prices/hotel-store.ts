/** The hotels of a feed set, and the errors that make their prices incomplete. */

import type { LintedFile } from "../../../engine/files/linted-file.js";
import type { FeedError } from "../../../engine/issues/issue.js";
import { idsNamed } from "../../../hotel/pricing/products.js";
import type { Stay } from "../../../hotel/pricing/stay.js";
import type { Product } from "../../../hotel/state/model.js";
import type { StoredHotel } from "../../../hotel/state/stored-hotel.js";
import { distinct, distinctBy, ensure, isDefined, sumOf } from "../../../values/collections.js";
import { comparePositions, type Source } from "../../../values/source.js";
import { nearest } from "../../../values/text/spelling.js";
import { list, quoted } from "../../../values/text/words.js";
import { UsageError } from "../../../values/usage-error.js";
import { type AsOf, resolveAsOf, type TimeOptions, wasSentBy } from "../reading/as-of.js";
import { expectOptionTypes } from "../reading/option-types.js";
import { type Project, projectAsOf } from "../reading/project.js";
import {
  expectFeeds,
  feedSetFor,
  intoFeedSets,
  type LoadedFiles,
  readFeeds,
} from "../reading/read-feeds.js";
import { errorsInPrices, type HotelErrors } from "./faults.js";
import { flagsOf } from "./flags.js";
import { LaterMessageNotes } from "./later-messages.js";

export interface Completeness {
  /** False if an error in the feeds affects a priced hotel. Its prices may then be wrong. */
  readonly complete: boolean;
  readonly errorCount: number;
  /** The first few of those errors. */
  readonly errors: readonly FeedError[];
}

export const MAX_ERRORS_NAMED = 30;

export class HotelStore {
  readonly #stored = new Map<string, StoredHotel>();

  constructor(
    readonly loaded: LoadedFiles,
    readonly project: Project,
    /** Hotels whose messages apply in another order than the usual one. */
    stored: readonly StoredHotel[] = [],
  ) {
    for (const hotel of stored) this.#stored.set(hotel.id, hotel);
  }

  static async open(project: Project, onlyHotel?: string): Promise<HotelStore> {
    const loaded = await readFeeds(project, { dataOnly: true, onlyOwner: onlyHotel });
    return new HotelStore(loaded, project);
  }

  /** The store as it was at the time that a request names, if it names one. */
  at(request: TimeOptions & { readonly hotel?: string }): HotelStore {
    expectOptionTypes(request);
    const asOf = resolveAsOf(request.asOf);
    if (!asOf) return this;
    const project = projectAsOf(this.project, asOf);
    const { feedSet, skipped } = this.loaded;
    const { hotel = "" } = request;
    const own = feedSet.filesAbout(hotel);
    const needed = own.some(({ owners }) => owners.has(hotel))
      ? distinct([...own, ...feedSet.filesOfKind("rate-rules", "points-of-sale")])
      : feedSet.files;
    const files = needed.filter((file) => wasSentBy(asOf, file));
    return new HotelStore(intoFeedSets(project, expectFeeds(project, { files, skipped })), project);
  }

  get ids(): readonly string[] {
    return this.loaded.feedSet.hotelIds;
  }

  /** Stores one more file. Only the hotels that it names are worked out again. */
  add(file: LintedFile): void {
    if (!wasSentBy(this.project.asOf, file)) return;
    const { byPlatform, feedSet } = this.loaded;
    const { partner } = feedSet;
    feedSetFor(file.issues.settings.target, byPlatform, this.project).add(file);
    if (feedSet.partner !== partner) this.#stored.clear();
    for (const hotel of file.owners) this.#stored.delete(hotel);
  }

  /** The hotel asked for, or the only one. */
  hotel(wanted: string | undefined): StoredHotel {
    return this.stored(this.#resolve(wanted));
  }

  /** Empty for a hotel that the feeds do not name. */
  stored(id: string): StoredHotel {
    return ensure(this.#stored, id, () => this.loaded.feedSet.hotel(id).stored);
  }

  errorsOf(hotel: string, stay?: Stay): HotelErrors {
    return errorsInPrices(this.stored(hotel), this.loaded.feedSet, stay);
  }

  completenessOf(hotels: readonly string[], stay?: Stay): Completeness {
    const all = hotels.map((hotel) => this.errorsOf(hotel, stay));
    const named = all.flatMap(({ first }) => first);
    const errors = distinctBy(named, ({ path, line, column, rule }) =>
      [path, line, column, rule].join(),
    );
    const errorCount = sumOf(all, ({ count }) => count) - (named.length - errors.length);
    const complete = errorCount === 0 && !hotels.some((id) => this.stored(id).mayBeDeletedBy);
    return { complete, errorCount, errors: errors.slice(0, MAX_ERRORS_NAMED) };
  }

  laterMessageNotes(hotel: string): LaterMessageNotes {
    return new LaterMessageNotes(this.loaded.feedSet.hotel(hotel), this.stored(hotel));
  }

  /** The `simulate` command that shows this stay. */
  commandFor(hotel: string, stay: Stay, product: Product, zone: string | undefined): string {
    return this.project.simulateCommand({ hotel, ...flagsOf(stay, product), zone });
  }

  /** The unverified warnings on the entries that contain these source positions. */
  doubtsAbout(sources: readonly Source[]): FeedError[] {
    const files = new Set(sources.map((source) => this.loaded.feedSet.file(source)));
    return [...files]
      .filter(isDefined)
      .flatMap(({ file: { path }, issues }) =>
        issues.doubts
          .filter(({ from, to }) =>
            sources.some(
              (it) =>
                it.path === path && comparePositions(from, it) <= 0 && comparePositions(it, to) < 0,
            ),
          )
          .map(({ issue }) => ({ path, ...issue })),
      );
  }

  /** Refuses a room or plan that no feed names, unless an entry with an error may name it. */
  expectProduct(hotel: StoredHotel, product: Product, hasGivenRate = false): void {
    // With a given rate and no property data, there is no list of rooms to check against.
    if (hasGivenRate && !hotel.hasPropertyData) return;
    for (const noun of ["room", "plan"] as const) {
      const id = product[noun];
      const named = id === undefined ? undefined : idsNamed(hotel, noun);
      if (id === undefined || !named || named.includes(id)) continue;
      if (this.errorsOf(hotel.id).count === 0) throw notNamed(noun, id, named, this.project.asOf);
    }
  }

  #resolve(wanted: string | undefined): string {
    if (wanted === undefined && this.ids.length > 1) {
      const choices = list(this.ids, "or");
      throw new UsageError(`the feeds hold several hotels; choose ${choices} with --hotel`);
    }
    const id = wanted ?? this.ids[0];
    const files = this.loaded.feedSet.filesAbout(id ?? "");
    if (id !== undefined && files.some(({ owners }) => owners.has(id))) return id;
    // The hotel may be named in a part of a file that could not be read.
    if (this.errorsOf(id ?? "").count > 0) return id ?? "";
    if (id === undefined) throw new UsageError("no feed names a hotel");
    throw notNamed("hotel", id, this.ids, this.project.asOf);
  }
}

export function notNamed(
  noun: string,
  id: string,
  named: readonly string[],
  asOf?: AsOf,
): UsageError {
  const when = asOf ? ` as of ${asOf.text}` : "";
  const meant = nearest(id, named);
  const hint = meant === undefined ? "" : `; did you mean ${quoted(meant)}?`;
  return new UsageError(`no feed names the ${noun} ${quoted(id)}${when}${hint}`);
}
