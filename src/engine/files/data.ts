/**
 * The one way in which data comes out of a file. A format emits typed items while it reads and
 * checks the file. Rules across files, prices and previews then take them from `LintedFile.data`.
 */

import { ensure } from "../../values/collections.js";
import { type Packed, Packer, type SourceAt, Unpacker } from "../../values/packed.js";

/** How items are kept in little memory, and sent between threads. */
export interface Packing<Item> {
  /** Other items are packed only to be sent. */
  savesMemory(item: Item): boolean;
  pack(item: Item, packer: Packer): void;
  /** The result may read the rest of its row later. */
  unpack(rows: Unpacker): Item;
}

/** The key under which items of one type are emitted and found again. */
export interface DataKind<Item> {
  /** Rules need these items. Other kinds are kept only for a command that wants them. */
  readonly isAlwaysKept?: boolean;
  /** By default, a file that cannot be read to its end gives no items. */
  readonly survivesFailure?: boolean;
  /** By default, items stay in the order in which they were emitted. */
  order?(a: Item, b: Item): number;
  readonly packing?: Packing<Item>;
  /** Never set. It only carries the type. */
  readonly item?: Item;
}

export function defineData<Item>(options: DataKind<Item> = {}): DataKind<Item> {
  return options;
}

export interface WantedData<Item = unknown> {
  readonly kind: DataKind<Item>;
  keeps?(item: Item): boolean;
}

/** Asks for a kind of data. A filter keeps memory low when a file is large. */
export function want<Item>(kind: DataKind<Item>, keeps?: (item: Item) => boolean): WantedData {
  const wanted: WantedData<Item> = { kind, keeps };
  return wanted;
}

/** How many numbers are packed before the next array is started. */
const PACK_SIZE = 16_384;

/** The items of one kind. */
class Items<Item> {
  readonly #all: Item[] = [];
  /** It holds the items that come after `#all`. */
  #packer: Packer | undefined;
  #last: Item | undefined;
  #isInOrder = true;

  constructor(
    private readonly kind: DataKind<Item>,
    private readonly sourceAt: SourceAt,
  ) {}

  get all(): Item[] {
    this.#closePack();
    return this.#all;
  }

  add(item: Item): void {
    const { packing } = this.kind;
    this.#noteOrder(item);
    if (!packing?.savesMemory(item)) {
      this.all.push(item);
      return;
    }
    this.#packer ??= new Packer();
    packing.pack(item, this.#packer);
    if (this.#packer.length >= PACK_SIZE) this.#closePack();
  }

  addPacked(packed: Packed, sourceAt = this.sourceAt): void {
    const { length } = this.all;
    this.#addRows(packed, sourceAt);
    const first = this.#all[length];
    if (first === undefined) return;
    this.#noteOrder(first);
    this.#last = this.#all.at(-1);
  }

  finish(): void {
    const { all } = this;
    this.#last = undefined;
    if (!this.#isInOrder) all.sort(this.kind.order);
  }

  /** Sorting packed items would unpack a part of each, so it is done only if it is needed. */
  #noteOrder(item: Item): void {
    if (this.#last && (this.kind.order?.(this.#last, item) ?? 0) > 0) this.#isInOrder = false;
    this.#last = item;
  }

  #closePack(): void {
    if (this.#packer) this.#addRows(this.#packer.finish(), this.sourceAt);
    this.#packer = undefined;
  }

  #addRows(packed: Packed, sourceAt: SourceAt): void {
    const { packing } = this.kind;
    const rows = new Unpacker(packed, sourceAt);
    while (packing && !rows.isAtEnd) this.#all.push(packing.unpack(rows));
  }
}

export class FileData {
  readonly #items = new Map<DataKind<unknown>, Items<unknown>>();

  constructor(private readonly path: string) {}

  of<Item>(kind: DataKind<Item>): readonly Item[] {
    return (this.#items.get(kind)?.all ?? []) as Item[];
  }

  add<Item>(kind: DataKind<Item>, item: Item): void {
    this.#itemsOf(kind).add(item);
  }

  /**
   * Adds items that another thread has read and packed. They must be in order.
   * @param sourceAt is needed if that thread did not count lines from the start of the file
   */
  addPacked(kind: DataKind<unknown>, packed: Packed, sourceAt?: SourceAt): void {
    this.#itemsOf(kind).addPacked(packed, sourceAt);
  }

  /** Call this when reading has ended. */
  finish(hasFailed: boolean): void {
    for (const [kind, items] of this.#items) {
      if (hasFailed && !kind.survivesFailure) this.#items.delete(kind);
      else items.finish();
    }
  }

  #itemsOf(kind: DataKind<unknown>): Items<unknown> {
    const { path } = this;
    return ensure(
      this.#items,
      kind,
      () => new Items(kind, (line, column) => ({ path, line, column })),
    );
  }
}
