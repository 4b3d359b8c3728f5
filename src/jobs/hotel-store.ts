/** A feed set as hotels to price, each with the errors that make its prices incomplete. */

import type { Faults } from "../lint/file-findings.js";
import type { Issue } from "../lint/issue.js";
import type { LintedFile } from "../lint/lint-file.js";
import type { Message } from "../pricing/changes.js";
import type { Product } from "../pricing/model.js";
import { idsNamed } from "../pricing/products.js";
import { StoredHotel } from "../pricing/stored-hotel.js";
import { distinct, ensure, groupBy } from "../values/collections.js";
import { comparePositions, type Source } from "../values/source.js";
import { nearest } from "../values/spelling.js";
import { UsageError } from "../values/usage-error.js";
import { compareText, list, quoted } from "../values/words.js";
import type { FeedSet } from "./read-feeds.js";

export interface FeedError extends Issue {
  readonly path: string;
}

export interface HotelErrors {
  readonly count: number;
  /** The first few of each file. */
  readonly first: readonly FeedError[];
}

export class HotelStore {
  readonly ids: readonly string[];
  readonly #messages = new Map<string, Message[]>();
  readonly #stored = new Map<string, StoredHotel>();

  constructor(readonly set: FeedSet) {
    this.ids = distinct(set.files.flatMap(({ hotels }) => [...hotels])).sort(compareText);
    for (const { message } of set.files) {
      for (const [hotel, changes] of groupBy(message.changes, (change) => change.hotel)) {
        ensure(this.#messages, hotel, () => []).push({ ...message, changes });
      }
    }
  }

  /** The hotel asked for, or the only one. */
  hotel(wanted: string | undefined): StoredHotel {
    const id = this.#resolve(wanted);
    return ensure(this.#stored, id, () => new StoredHotel(id, this.#messages.get(id) ?? []));
  }

  errorsOf(hotel: string): HotelErrors {
    const all = this.set.files.flatMap((file) =>
      faultsTouching(hotel, file).map((faults) => ({ ...faults, path: file.file.path })),
    );
    return {
      count: all.reduce((sum, faults) => sum + faults.count, 0),
      first: all.flatMap(({ first, path }) => first.map((issue) => ({ path, ...issue }))),
    };
  }

  /** The unverified warnings on the entries that some sources lie in. */
  doubtsAbout(sources: readonly Source[]): FeedError[] {
    return this.set.files.flatMap(({ file: { path }, findings }) =>
      findings.doubts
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
  expectProduct(hotel: StoredHotel, product: Product): void {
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
    if (id !== undefined && this.ids.includes(id)) return id;
    // The part of a file that could not be read may well name it.
    const mayBeHidden = this.errorsOf(id ?? "").count > 0;
    if (mayBeHidden) return id ?? "";
    throw id === undefined
      ? new UsageError("no feed names a hotel")
      : notNamed("hotel", id, this.ids);
  }
}

function faultsTouching(hotel: string, { findings, hotels }: LintedFile): Faults[] {
  const own = findings.faultsByHotel.get(hotel);
  const onRoot = hotels.has(hotel) ? [findings.faultsOnRoot] : [];
  return [...onRoot, ...(own ? [own] : []), findings.faultsOfUnknownHotel];
}

function notNamed(noun: string, id: string, named: readonly string[]): UsageError {
  const meant = nearest(id, named);
  const hint = meant === undefined ? "" : `; did you mean ${quoted(meant)}?`;
  return new UsageError(`no feed names the ${noun} ${quoted(id)}${hint}`);
}
