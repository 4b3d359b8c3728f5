/** What all files together say about each hotel. Rules across files and prices both use this. */

import type { CrossFileContext } from "../../engine/files/cross-file-checks.js";
import { FileSet } from "../../engine/files/file-set.js";
import type { LintedFile } from "../../engine/files/linted-file.js";
import { defineHook } from "../../engine/rules/hooks.js";
import { ensure, flattened, groupBy } from "../../values/collections.js";
import type { Day } from "../../values/dates/days.js";
import type { Target } from "../../values/platforms.js";
import type { Source } from "../../values/source.js";
import { compareText } from "../../values/text/words.js";
import { hotelFormatOf, messageOf } from "../formats/shared/hotel-format.js";
import type { Readings } from "../pricing/readings/assumptions.js";
import type { Stay } from "../pricing/stay.js";
import { type Change, compareMessages, EVERY_HOTEL, type Message } from "../state/changes.js";
import type { Product } from "../state/model.js";
import { StoredHotel } from "../state/stored-hotel.js";
import { StoredPartner } from "../state/stored-partner.js";
import { holdsFullSync } from "./full-sync.js";

/** For fewer messages, a replay is quick, and the memory for thousands of states matters more. */
const MESSAGES_WORTH_KEEPING = 50;

const MAY_CHANGE_ANY: readonly Change["type"][] = ["clear", "delete", "leftOut"];

export class FeedSet extends FileSet {
  /** In the order in which they were added. Each holds the changes of one hotel. */
  readonly #messages = new Map<string, Message[]>();
  /** For each of those messages, the latest day of a rate message up to it. */
  readonly #daysOfRates = new Map<string, Day[]>();
  /** For each hotel, how many files have price data for it. */
  readonly #priced = new Map<string, number>();
  /** For each hotel with a long history, the state that a new message last met. */
  readonly #kept = new Map<string, StoredHotel>();
  #hotelIds: readonly string[] | undefined;
  #partner: StoredPartner | undefined;

  constructor(
    readonly target: Target,
    /** Makes the `feedlint simulate` command that prices a stay from these feeds. */
    readonly simulateCommand: (hotel: string, stay: Stay, product: Product) => string,
    readonly readings: Readings,
  ) {
    super();
  }

  override add(file: LintedFile): void {
    super.add(file);
    const message = messageOf(file);
    for (const [hotel, changes] of groupBy(message.changes, (change) => change.hotel)) {
      ensure(this.#messages, hotel, () => []).push({ ...message, changes });
      const days = ensure(this.#daysOfRates, hotel, (): Day[] => []);
      const day = changes[0]?.type === "rates" ? this.today(message) : undefined;
      days.push(Math.max(days.at(-1) ?? -Infinity, day ?? -Infinity));
      if (hotel === EVERY_HOTEL) this.#partner = undefined;
    }
    this.#countHotels(file, 1);
  }

  protected override removeLast(file: LintedFile): void {
    super.removeLast(file);
    for (const hotel of new Set(messageOf(file).changes.map((change) => change.hotel))) {
      this.#messages.get(hotel)?.pop();
      this.#daysOfRates.get(hotel)?.pop();
      if (this.#messages.get(hotel)?.length === 0) {
        this.#messages.delete(hotel);
        this.#daysOfRates.delete(hotel);
      }
      if (hotel === EVERY_HOTEL) this.#partner = undefined;
    }
    this.#countHotels(file, -1);
  }

  /** The hotels that have price data. An entry in the hotel list alone does not count. */
  get hotelIds(): readonly string[] {
    this.#hotelIds ??= Object.freeze([...this.#priced.keys()].sort(compareText));
    return this.#hotelIds;
  }

  get partner(): StoredPartner {
    this.#partner ??= new StoredPartner(this.#messagesOf(EVERY_HOTEL));
    return this.#partner;
  }

  /** The hotel as it is now. Files that are added later do not change its messages. */
  hotel(id: string): HotelFeeds {
    const day = this.#daysOfRates.get(id)?.at(-1) ?? -Infinity;
    return new HotelFeeds(id, this.#messagesOf(id), this, day);
  }

  /** The state after a hotel's first messages. It is shared, so it must not be changed. */
  stateAfter(id: string, messages: readonly Message[]): StoredHotel {
    const state = new StoredHotel(id, messages, this.partner, this.#kept.get(id));
    if (messages.length >= MESSAGES_WORTH_KEEPING) this.#kept.set(id, state);
    return state;
  }

  #messagesOf(hotel: string): Message[] {
    return this.#messages.get(hotel)?.toSorted(compareMessages) ?? [];
  }

  #countHotels(file: LintedFile, step: 1 | -1): void {
    for (const hotel of hotelsPricedBy(file)) {
      const before = this.#priced.get(hotel) ?? 0;
      if (before + step === 0) this.#priced.delete(hotel);
      else this.#priced.set(hotel, before + step);
      if (before === 0 || before + step === 0) this.#hotelIds = undefined;
    }
  }
}

/** The hotels for which a file has price data. */
export function hotelsPricedBy(file: LintedFile): string[] {
  return hotelFormatOf(file)?.affectsPrices ? [...file.owners] : [];
}

/** One hotel's part of a feed set. */
export class HotelFeeds {
  #stored: StoredHotel | undefined;
  #beforeJudged: StoredHotel | undefined;
  #judged: readonly Message[] | undefined;
  #judgedChanges: ReadonlySet<Change> | undefined;
  #kindsWithErrors: readonly string[] | undefined;
  #hasFullSync: boolean | undefined;
  #files: readonly LintedFile[] | undefined;
  #byType: Map<Change["type"], Change[]> | undefined;

  constructor(
    readonly id: string,
    /** In the order in which they take effect, with this hotel's changes only. */
    readonly messages: readonly Message[],
    readonly set: FeedSet,
    /** The day of the latest rate message. The rules leave out the days before it. */
    readonly dayOfLatestRates: Day,
  ) {}

  get stored(): StoredHotel {
    const { id, messages, set } = this;
    this.#stored ??= new StoredHotel(id, messages, set.partner, this.beforeJudged);
    return this.#stored;
  }

  /** The state just before the first new message. Without a base, there is none. */
  get beforeJudged(): StoredHotel | undefined {
    const first = this.set.isTrial ? this.judgedMessages[0] : undefined;
    if (!first) return undefined;
    const { id, messages, set } = this;
    this.#beforeJudged ??= set.stateAfter(id, messages.slice(0, messages.lastIndexOf(first)));
    return this.#beforeJudged;
  }

  /** The files that name the hotel, or whose errors may hide it. */
  get files(): readonly LintedFile[] {
    this.#files ??= this.set.filesAbout(this.id);
    return this.#files;
  }

  /** Whether a place is in a new message. Without a base, every message is judged. */
  isJudged(source: Source): boolean {
    return this.set.isJudgedAt(source);
  }

  get judgedMessages(): readonly Message[] {
    this.#judged ??= this.messages.filter((message) => this.isJudged(message));
    return this.#judged;
  }

  get judgedChanges(): ReadonlySet<Change> {
    this.#judgedChanges ??= new Set(this.judgedMessages.flatMap(({ changes }) => changes));
    return this.#judgedChanges;
  }

  /**
   * Whether new messages leave these types of data as the base has them. A warning that depends on
   * nothing else could then only repeat one about the base, so its check need not run.
   */
  isUnchangedIn(...types: Change["type"][]): boolean {
    const counts = ({ type }: Change) => types.includes(type) || MAY_CHANGE_ANY.includes(type);
    return this.set.isTrial && !this.judgedMessages.some(({ changes }) => changes.some(counts));
  }

  /** Whether the rates are the hotel's whole calendar, and not only some updates to it. */
  get hasFullSync(): boolean {
    this.#hasFullSync ??= holdsFullSync(this.messages);
    return this.#hasFullSync;
  }

  /** All changes of a type that were sent, in order, including those that were replaced later. */
  changes<Type extends Change["type"]>(type: Type): readonly (Change & { type: Type })[] {
    this.#byType ??= groupBy(flattened(this.messages.map((it) => it.changes)), (it) => it.type);
    return (this.#byType.get(type) ?? []) as (Change & { type: Type })[];
  }

  /** Whether an error in a file of these kinds may have removed some of this hotel's data. */
  hasErrorsIn(...kinds: string[]): boolean {
    this.#kindsWithErrors ??= this.set.filesWithErrorsFor(this.id).map(({ kind }) => kind);
    return this.#kindsWithErrors.some((kind) => kinds.includes(kind));
  }
}

/** Runs once for each hotel, when all files have been read. */
export const onHotel = defineHook<[hotel: HotelFeeds, context: CrossFileContext]>();
