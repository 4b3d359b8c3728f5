/** What several files say together. Rules across files, and every price, start from here. */

import type { LintedFile } from "../../engine/files/lint-file.js";
import type { Link } from "../../engine/files/references.js";
import { distinct, ensure, flattened, groupBy } from "../../values/collections.js";
import type { Day } from "../../values/dates/days.js";
import { dayOf, parseDateTime } from "../../values/dates/times.js";
import { compareText } from "../../values/text/words.js";
import { type Change, compareMessages, EVERY_HOTEL, type Message } from "../state/changes.js";
import { StoredHotel } from "../state/stored-hotel.js";
import { StoredPartner } from "../state/stored-partner.js";

export interface FileLink extends Link {
  readonly file: LintedFile;
}

/** Turns the flags of `feedlint simulate` into a command line for the same feeds. */
export type SimulateCommand = (
  flags: Readonly<Record<string, string | number | boolean | undefined>>,
) => string;

export class FeedSetFacts {
  readonly partner: StoredPartner;
  /** The hotels that have data for prices, as opposed to a mere listing. */
  readonly hotelIds: readonly string[];
  readonly #byPath: Map<string, LintedFile>;
  readonly #byKind: Map<string, LintedFile[]>;
  readonly #messages = new Map<string, Message[]>();
  #links: FileLink[] | undefined;
  #linksByHotel: Map<string | undefined, FileLink[]> | undefined;
  readonly #days = new Map<string, Day | undefined>();

  constructor(
    readonly files: readonly LintedFile[],
    readonly simulateCommand: SimulateCommand,
  ) {
    this.#byPath = new Map(files.map((file) => [file.file.path, file]));
    this.#byKind = groupBy(files, ({ kind }) => kind);
    const priced = files.filter(({ format }) => format?.affectsPrices);
    this.hotelIds = distinct(priced.flatMap(({ hotels }) => [...hotels])).sort(compareText);
    for (const message of files.map((file) => file.message).sort(compareMessages)) {
      for (const [hotel, changes] of groupBy(message.changes, (change) => change.hotel)) {
        ensure(this.#messages, hotel, () => []).push({ ...message, changes });
      }
    }
    this.partner = new StoredPartner(this.#messages.get(EVERY_HOTEL) ?? []);
  }

  file(path: string): LintedFile | undefined {
    return this.#byPath.get(path);
  }

  filesOfKind(...kinds: string[]): LintedFile[] {
    return kinds.flatMap((kind) => this.#byKind.get(kind) ?? []);
  }

  get links(): readonly FileLink[] {
    this.#links ??= this.files.flatMap((file) => file.links.map((link) => ({ ...link, file })));
    return this.#links;
  }

  /** The links that stand within one hotel's data. */
  linksOf(hotel: string): readonly FileLink[] {
    this.#linksByHotel ??= groupBy(this.links, (link) => link.hotel);
    return this.#linksByHotel.get(hotel) ?? [];
  }

  /**
   * The day from which a file's dates are measured: that of its timestamp, or of a later `--now`.
   */
  today(path: string): Day | undefined {
    if (!this.#days.has(path)) {
      const file = this.file(path);
      const moments = [parseDateTime(file?.header.timestamp)?.clock, file?.findings.settings.now];
      const latest = Math.max(...moments.map((moment) => moment ?? -Infinity));
      this.#days.set(path, Number.isFinite(latest) ? dayOf(latest) : undefined);
    }
    return this.#days.get(path);
  }

  hotel(id: string): HotelFacts {
    return new HotelFacts(id, this.#messages.get(id) ?? [], this);
  }
}

export class HotelFacts {
  #stored: StoredHotel | undefined;
  #byType: Map<Change["type"], Change[]> | undefined;

  constructor(
    readonly id: string,
    /** In the order in which they take effect, with this hotel's changes only. */
    readonly messages: readonly Message[],
    readonly set: FeedSetFacts,
  ) {}

  get stored(): StoredHotel {
    this.#stored ??= new StoredHotel(this.id, this.messages, this.set.partner);
    return this.#stored;
  }

  /** All that were sent, in order, whether or not they are still in force. */
  changes<Type extends Change["type"]>(type: Type): readonly (Change & { type: Type })[] {
    this.#byType ??= groupBy(
      flattened(this.messages.map(({ changes }) => changes)),
      (change) => change.type,
    );
    return (this.#byType.get(type) ?? []) as (Change & { type: Type })[];
  }

  /** Whether some of what files of these kinds say about the hotel could not be read. */
  isFaultyIn(...kinds: string[]): boolean {
    return this.set
      .filesOfKind(...kinds)
      .some(
        ({ findings }) =>
          findings.faultsByHotel.has(this.id) || findings.faultsOfUnknownHotel.count > 0,
      );
  }
}
