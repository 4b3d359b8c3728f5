/** The negative ids by which rows refer to records that the same file adds. */

import type { Location } from "../../engine/issues/issue.js";
import type { Row } from "../../input/sheet.js";
import { ensure } from "../../values/collections.js";
import { type BulkSheet, MAX_HELD } from "./bulk-sheet.js";
import { detached } from "./cells.js";
import type { BulkProblem, OpenReference } from "./rules/hooks.js";
import { describeBulkProblem } from "./rules/index.js";

/** Stands for an unknown record type, in a definition or in a reference. */
const ANY_TYPE = "";

/** A number needs much less memory than a string, and a file may define millions of ids. */
function keyOf(id: string): number | string {
  return id.length <= 15 ? Number(id) : detached(id);
}

type Expected = Partial<Pick<OpenReference, "hasNames" | "isTypeAssumed">> & { type?: string };

export class References {
  /** The row that defines each id, by record type. */
  readonly #defined = new Map<string, Map<number | string, number>>();
  readonly #open = new Map<string, OpenReference & { location: Location }>();

  constructor(private readonly sheet: BulkSheet) {}

  /** Returns the earlier row that defines the same id for this type, if there is one. */
  define(row: Row, id: string, type = ANY_TYPE): number | undefined {
    const rows = ensure(this.#defined, type, () => new Map());
    const first = rows.get(keyOf(id));
    if (first === undefined) rows.set(keyOf(id), row.number);
    return first;
  }

  use(row: Row, column: string, id: string, expected: Expected): void {
    const { type = ANY_TYPE, hasNames = false, isTypeAssumed = false } = expected;
    if (this.#rowDefining(id, type) !== undefined) return;
    const earlier = this.#open.get(`${type} ${id}`);
    if (earlier) {
      earlier.rows++;
      earlier.hasNames &&= hasNames;
      return;
    }
    if (this.#open.size >= MAX_HELD) this.end();
    const location = this.sheet.locationOf(row, column);
    const open = detached({ id, recordType: type, location, hasNames, isTypeAssumed, rows: 1 });
    this.#open.set(`${type} ${open.id}`, open);
  }

  end(): void {
    for (const { location, ...reference } of this.#open.values()) {
      const problem = this.#problemOf(reference);
      for (const found of describeBulkProblem(problem)) this.sheet.hold({ ...found, location });
    }
    this.#open.clear();
  }

  #rowDefining(id: string, type: string): number | undefined {
    const key = keyOf(id);
    if (type !== ANY_TYPE) {
      return this.#defined.get(type)?.get(key) ?? this.#defined.get(ANY_TYPE)?.get(key);
    }
    return [...this.#defined.values()].find((rows) => rows.has(key))?.get(key);
  }

  #problemOf(reference: OpenReference): BulkProblem {
    const inRow = this.#rowDefining(reference.id, reference.recordType);
    if (inRow !== undefined) return { type: "id-defined-later", reference, inRow };
    const [otherType] = [...this.#defined].find(([, ids]) => ids.has(keyOf(reference.id))) ?? [];
    return { type: "id-undefined", reference, otherType };
  }
}
