/** A feed set as hotels to price, each with the errors that make its prices incomplete. */

import type { LintedFile } from "../../../engine/files/linted-file.js";
import type { ErrorSample } from "../../../engine/issues/file-issues.js";
import type { FeedError } from "../../../engine/issues/issue.js";
import { hotelFormatOf } from "../../../hotel/formats/shared/hotel-format.js";
import { idsNamed } from "../../../hotel/pricing/products.js";
import type { Product } from "../../../hotel/state/model.js";
import type { StoredHotel } from "../../../hotel/state/stored-hotel.js";
import { distinctBy, ensure } from "../../../values/collections.js";
import { comparePositions, type Source } from "../../../values/source.js";
import { nearest } from "../../../values/text/spelling.js";
import { list, quoted } from "../../../values/text/words.js";
import { UsageError } from "../../../values/usage-error.js";
import type { Project } from "../reading/project.js";
import { type LoadedFiles, readFeeds } from "../reading/read-feeds.js";

export interface HotelErrors {
  readonly count: number;
  /** The first few of each file. */
  readonly first: readonly FeedError[];
}

export interface Completeness {
  /**
   * False if an error in the feeds touches a hotel that was priced, so that prices may be wrong.
   */
  readonly complete: boolean;
  readonly errorCount: number;
  /** The first few of those errors. */
  readonly errors: readonly FeedError[];
}

const MAX_ERRORS_NAMED = 30;

export class HotelStore {
  readonly ids: readonly string[];
  readonly files: readonly LintedFile[];
  readonly #stored = new Map<string, StoredHotel>();

  constructor(
    readonly loaded: LoadedFiles,
    readonly project: Project,
  ) {
    this.ids = loaded.feedSet.hotelIds;
    this.files = loaded.feedSet.files;
  }

  static async open(project: Project, onlyHotel?: string): Promise<HotelStore> {
    return new HotelStore(
      await readFeeds(project, { dataOnly: true, onlyOwner: onlyHotel }),
      project,
    );
  }

  /** The hotel asked for, or the only one. */
  hotel(wanted: string | undefined): StoredHotel {
    return this.stored(this.#resolve(wanted));
  }

  /** Empty for a hotel that the feeds do not name. */
  stored(id: string): StoredHotel {
    return ensure(this.#stored, id, () => this.loaded.feedSet.hotel(id).stored);
  }

  errorsOf(hotel: string): HotelErrors {
    const bearsOnPrices = (file: LintedFile) =>
      !file.format ||
      hotelFormatOf(file)?.affectsPrices ||
      (file.kind === "rate-rules" && usesRateRules(this.stored(hotel)));
    const all = this.files
      .filter(bearsOnPrices)
      .flatMap((file) =>
        faultsTouching(hotel, file).map((faults) => ({ ...faults, path: file.file.path })),
      );
    return {
      count: all.reduce((sum, faults) => sum + faults.count, 0),
      first: all.flatMap(({ first, path }) => first.map((issue) => ({ path, ...issue }))),
    };
  }

  completenessOf(hotels: readonly string[]): Completeness {
    const all = hotels.map((hotel) => this.errorsOf(hotel));
    const named = all.flatMap(({ first }) => first);
    const errors = distinctBy(named, ({ path, line, column, rule }) =>
      [path, line, column, rule].join(),
    );
    const errorCount =
      all.reduce((sum, { count }) => sum + count, 0) - (named.length - errors.length);
    const complete = errorCount === 0 && !hotels.some((id) => this.stored(id).mayBeDeletedBy);
    return { complete, errorCount, errors: errors.slice(0, MAX_ERRORS_NAMED) };
  }

  /** The unverified warnings on the entries that some sources lie in. */
  doubtsAbout(sources: readonly Source[]): FeedError[] {
    return this.files.flatMap(({ file: { path }, issues }) =>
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

  /** Refuses a room or plan that no feed names, unless a faulty entry may be the one that does. */
  expectProduct(hotel: StoredHotel, product: Product, hasGivenRate = false): void {
    // With a given rate and no list of rooms, any room is one that the caller may be selling.
    if (hasGivenRate && !hotel.hasPropertyData) return;
    for (const noun of ["room", "plan"] as const) {
      const id = product[noun];
      const named = id === undefined ? undefined : idsNamed(hotel, noun);
      if (id === undefined || !named || named.includes(id)) continue;
      if (this.errorsOf(hotel.id).count === 0) throw notNamed(noun, id, named);
    }
  }

  #resolve(wanted: string | undefined): string {
    const [only, ...others] = this.ids;
    if (wanted === undefined && others.length > 0) {
      throw new UsageError(
        `the feeds hold several hotels; choose ${list(this.ids, "or")} with --hotel`,
      );
    }
    const id = wanted ?? only;
    if (id !== undefined && this.files.some(({ owners }) => owners.has(id))) return id;
    // The part of a file that could not be read may well name it.
    const mayBeHidden = this.errorsOf(id ?? "").count > 0;
    if (mayBeHidden) return id ?? "";
    throw id === undefined
      ? new UsageError("no feed names a hotel")
      : notNamed("hotel", id, this.ids);
  }
}

function usesRateRules({ modifications, itineraries }: StoredHotel): boolean {
  const entries = [...modifications.values(), ...itineraries.flatMap(({ prices }) => prices)];
  return entries.some(({ rateRule }) => rateRule !== undefined);
}

function faultsTouching(hotel: string, file: LintedFile): ErrorSample[] {
  const { issues, owners } = file;
  const own = issues.errorsByOwner.get(hotel);
  const onRoot =
    owners.has(hotel) || !hotelFormatOf(file)?.affectsPrices ? [issues.errorsOnRoot] : [];
  return [...onRoot, ...(own ? [own] : []), issues.errorsOfUnknownOwner];
}

function notNamed(noun: string, id: string, named: readonly string[]): UsageError {
  const meant = nearest(id, named);
  const hint = meant === undefined ? "" : `; did you mean ${quoted(meant)}?`;
  return new UsageError(`no feed names the ${noun} ${quoted(id)}${hint}`);
}
