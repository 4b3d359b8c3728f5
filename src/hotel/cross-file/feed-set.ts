/** What all files together say about each hotel. Rules across files and prices both use this. */

import type { CrossFileContext } from "../../engine/files/cross-file-checks.js";
import { FileSet } from "../../engine/files/file-set.js";
import type { LintedFile } from "../../engine/files/linted-file.js";
import { defineHook } from "../../engine/rules/hooks.js";
import { sumOf } from "../../values/collections.js";
import type { Day } from "../../values/dates/days.js";
import type { Target } from "../../values/platforms.js";
import type { Source } from "../../values/source.js";
import { compareText } from "../../values/text/words.js";
import { hotelFormatOf } from "../formats/shared/hotel-format.js";
import type { Readings } from "../pricing/readings/assumptions.js";
import type { Stay } from "../pricing/stay.js";
import { type Change, EVERY_HOTEL, type Message } from "../state/changes.js";
import type { Product } from "../state/model.js";
import { PackedItinerary } from "../state/packed-itinerary.js";
import { StoredHotel } from "../state/stored-hotel.js";
import { StoredPartner } from "../state/stored-partner.js";
import type { StoredProduct } from "../state/stored-product.js";
import { holdsFullSync, isSurelySync, signsOfSync } from "./full-sync.js";
import { HotelLogs } from "./hotel-logs.js";
import { changesByType, Summaries, type Summary } from "./summaries.js";

/** The state of a hotel with this many messages is always kept, because a replay would be slow. */
const MESSAGES_WORTH_KEEPING = 50;
/** `keepStates` stops at this many changes, whose states take about 150 MB. */
const MAX_CHANGES_KEPT = 1_000_000;
/** An empty state takes as much memory as this many changes. */
const SIZE_OF_EMPTY_STATE = 50;

const MAY_CHANGE_ANY: readonly Change["type"][] = ["clear", "delete", "leftOut"];

/** What has been worked out from a hotel's first messages. It is shared, so it must not be changed. */
interface Replay {
  readonly state: StoredHotel;
  readonly summaries: Summaries;
}

/** A hotel's part in a trial. */
interface Trial {
  /** The new messages, in the order in which they take effect. */
  readonly judged: readonly Message[];
  /** `dayOfLatestRates` without them. */
  readonly dayBefore: Day;
}

export class FeedSet extends FileSet {
  /** Each message in a log holds only the changes of that hotel. */
  readonly #logs = new HotelLogs();
  /** For each hotel, how many files have price data for it. */
  readonly #priced = new Map<string, number>();
  /** By hotel: what a new message last met. */
  readonly #kept = new Map<string, Replay>();
  #changesKept = 0;
  #maxChangesKept = 0;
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
    this.#logs.add(file, (message) => this.today(message));
    if (this.#logs.names(EVERY_HOTEL, file)) this.#partner = undefined;
    this.#countHotels(file, 1);
  }

  protected override removeLast(file: LintedFile): void {
    super.removeLast(file);
    this.#logs.removeLast(file);
    if (this.#logs.names(EVERY_HOTEL, file)) this.#partner = undefined;
    this.#countHotels(file, -1);
  }

  /** For a stream of messages: a trial keeps its hotel's state, and the next one continues from it. */
  keepStates(): void {
    this.#maxChangesKept = MAX_CHANGES_KEPT;
  }

  /** The hotels that have price data. An entry in the hotel list alone does not count. */
  get hotelIds(): readonly string[] {
    this.#hotelIds ??= Object.freeze([...this.#priced.keys()].sort(compareText));
    return this.#hotelIds;
  }

  get partner(): StoredPartner {
    this.#partner ??= new StoredPartner(this.#logs.of(EVERY_HOTEL).messages);
    return this.#partner;
  }

  /** The hotel as it is now. Files that are added later do not change its messages. */
  hotel(id: string): HotelFeeds {
    const log = this.#logs.of(id);
    const judged = this.isTrial ? log.lastAdded((it) => this.isJudgedAt(it)) : undefined;
    const trial = judged && { judged, dayBefore: log.dayOfLatestRates(judged.length) };
    return new HotelFeeds(id, log.messages, this, log.dayOfLatestRates(), trial);
  }

  /** What is kept for a hotel, if it was made from the first of these messages. */
  keptFor(id: string, messages: readonly Message[]): Replay | undefined {
    const kept = this.#kept.get(id);
    return kept?.state.isStartOf(messages) ? kept : undefined;
  }

  /** @param messages the hotel's first ones, without any that is on trial */
  replay(id: string, messages: readonly Message[]): Replay {
    const earlier = this.keptFor(id, messages);
    const replay = {
      state: new StoredHotel(id, messages, this.partner, earlier?.state),
      summaries: new Summaries(messages, earlier?.summaries),
    };
    if (this.#kept.has(id) || this.#makeRoomFor(messages)) this.#kept.set(id, replay);
    return replay;
  }

  #makeRoomFor(messages: readonly Message[]): boolean {
    const size = SIZE_OF_EMPTY_STATE + sumOf(messages, ({ changes }) => changes.length);
    const fits = this.#changesKept + size <= this.#maxChangesKept;
    if (messages.length === 0 || (!fits && messages.length < MESSAGES_WORTH_KEEPING)) return false;
    this.#changesKept += size;
    return true;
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
  #earlier: Replay | undefined;
  #summaries: Summaries | undefined;
  #judgedChanges: ReadonlySet<Change> | undefined;
  #kindsWithErrors: readonly string[] | undefined;
  #hasFullSync: boolean | undefined;
  #files: readonly LintedFile[] | undefined;

  constructor(
    readonly id: string,
    /** In the order in which they take effect, with this hotel's changes only. */
    readonly messages: readonly Message[],
    readonly set: FeedSet,
    /** The day of the latest rate message. The rules leave out the days before it. */
    readonly dayOfLatestRates: Day,
    private readonly trial?: Trial,
  ) {}

  get stored(): StoredHotel {
    const { id, messages, set } = this;
    this.#stored ??= new StoredHotel(id, messages, set.partner, this.#start?.state);
    return this.#stored;
  }

  /** The state just before the first new message. Without a base, there is none. */
  get beforeJudged(): StoredHotel | undefined {
    return this.trial?.judged[0] && this.#start?.state;
  }

  /** What the state and the summaries continue from. */
  get #start(): Replay | undefined {
    const { id, messages, set } = this;
    const first = this.trial?.judged[0];
    this.#earlier ??= first
      ? set.replay(id, messages.slice(0, messages.lastIndexOf(first)))
      : set.keptFor(id, messages);
    return this.#earlier;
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
    return this.trial?.judged ?? this.messages;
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
    return this.#leavesAlone(types);
  }

  #leavesAlone(types: readonly Change["type"][]): boolean {
    const counts = ({ type }: Change) => types.includes(type) || MAY_CHANGE_ANY.includes(type);
    return this.set.isTrial && !this.judgedMessages.some(({ changes }) => changes.some(counts));
  }

  /** Whether the rates are the hotel's whole calendar, and not only some updates to it. */
  get hasFullSync(): boolean {
    this.#hasFullSync ??= holdsFullSync(this.messages, this.summary(signsOfSync));
    return this.#hasFullSync;
  }

  /** All changes of a type that were sent, in order, including those that were replaced later. */
  changes<Type extends Change["type"]>(type: Type): readonly (Change & { type: Type })[] {
    return (this.summary(changesByType).get(type) ?? []) as (Change & { type: Type })[];
  }

  /** A fact about all messages. In a stream, only the latest ones have to be looked at. */
  summary<Result>(summary: Summary<Result>): Result {
    this.#summaries ??= new Summaries(this.messages);
    return this.#summaries.of(summary, this.#start?.summaries);
  }

  /**
   * The rooms and plans whose rates a check must look at, if it depends only on one's own rates and
   * on these other types of data. For the rest, it could only repeat a finding about the base.
   */
  productsToRecheck(...types: Change["type"][]): StoredProduct[] {
    const { products } = this.stored;
    const { trial } = this;
    if (trial?.dayBefore !== this.dayOfLatestRates || !this.#leavesAlone(types)) return products;
    const before = this.beforeJudged;
    return products.filter((product) => product.rates !== before?.product(product)?.rates);
  }

  /** Whether a message of the base is surely a full sync. No later message can undo that. */
  get hadFullSync(): boolean {
    const before = this.beforeJudged && this.#start?.summaries;
    return before !== undefined && isSurelySync(before.of(signsOfSync));
  }

  /** Frees the memory of prices that were unpacked. No state of the hotel may be used afterwards. */
  repack(): void {
    for (const change of this.changes("itinerary"))
      if (change instanceof PackedItinerary) change.repack();
  }

  /** Whether an error in a file of these kinds may have removed some of this hotel's data. */
  hasErrorsIn(...kinds: string[]): boolean {
    this.#kindsWithErrors ??= this.set.filesWithErrorsFor(this.id).map(({ kind }) => kind);
    return this.#kindsWithErrors.some((kind) => kinds.includes(kind));
  }
}

/** Runs once for each hotel, when all files have been read. */
export const onHotel = defineHook<[hotel: HotelFeeds, context: CrossFileContext]>();
