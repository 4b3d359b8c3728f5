/** Remembers what an upload adds, to find a deletion that comes after its own replacement. */

import type { Row } from "../../input/sheet.js";
import { ensure } from "../../values/collections.js";
import type { Owner } from "../account/model.js";
import { copied } from "../account/owners.js";
import { valueIn } from "./cells.js";
import type { RecordType } from "./record-types.js";

/** Later additions are not remembered, which keeps memory low in a file of millions of rows. */
const MAX_KEPT = 100_000;

/** The row that adds what a deletion would remove. */
export interface Replacement {
  readonly inRow: number;
  /** The deletion names no single record, so it removes all of its type from its parent. */
  readonly deletesAll: boolean;
}

type Parent = Owner | string | undefined;

export class Additions {
  /** The first row for each key. */
  readonly #rows = new Map<Parent, Map<string, number>>();
  #count = 0;

  add(row: Row, type: RecordType, owner: Owner | undefined): void {
    if (!type.unique || this.#count >= MAX_KEPT) return;
    this.#count++;
    const rows = ensure(this.#rows, parentOf(row, type, owner), () => new Map());
    for (const key of [type.name, keyOf(row, type)]) {
      if (key !== undefined && !rows.has(key)) rows.set(copied(key), row.number);
    }
  }

  replacementOf(deletion: Row, type: RecordType, owner: Owner | undefined, hasId: boolean) {
    const key = keyOf(deletion, type);
    const deletesAll = key === undefined && !hasId && !type.needsId;
    const wanted = deletesAll ? type.name : key;
    const inRow = wanted && this.#rows.get(parentOf(deletion, type, owner))?.get(wanted);
    return inRow ? { inRow, deletesAll } : undefined;
  }
}

function parentOf(row: Row, type: RecordType, owner: Owner | undefined): Parent {
  const id = type.keys?.["Parent Id"] && row.get("Parent Id");
  return owner ?? (id && copied(id));
}

/** Undefined if the row does not say which record it is. */
function keyOf(row: Row, { name, unique }: RecordType): string | undefined {
  const cells = unique?.map((column) => valueIn(row, column) ?? "");
  return !cells || cells[0] === "" ? undefined : [name, ...cells].join("\n").toLowerCase();
}
