/**
 * The one way in which data comes out of a file. A format emits typed items while it reads and
 * checks the file. Rules across files, prices and previews then take them from `LintedFile.data`.
 */

import { ensure } from "../../values/collections.js";

/** The key under which items of one type are emitted and found again. */
export interface DataKind<Item> {
  /** Rules need these items. Other kinds are kept only for a command that wants them. */
  readonly isAlwaysKept?: boolean;
  /** By default, a file that cannot be read to its end gives no items. */
  readonly survivesFailure?: boolean;
  /** By default, items stay in the order in which they were emitted. */
  order?(a: Item, b: Item): number;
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

export class FileData {
  readonly #items = new Map<DataKind<unknown>, unknown[]>();

  of<Item>(kind: DataKind<Item>): readonly Item[] {
    return (this.#items.get(kind) ?? []) as Item[];
  }

  add<Item>(kind: DataKind<Item>, item: Item): void {
    ensure(this.#items, kind, (): unknown[] => []).push(item);
  }

  /** Call this when reading has ended. */
  finish(hasFailed: boolean): void {
    for (const [kind, items] of this.#items) {
      if (hasFailed && !kind.survivesFailure) this.#items.delete(kind);
      else if (kind.order) items.sort(kind.order);
    }
  }
}
