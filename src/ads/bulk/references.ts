/** Negative reference keys: the ids by which rows refer to records that the file itself adds. */

import type { Location } from "../../engine/issues/issue.js";
import type { Row } from "../../input/sheet.js";
import { ensure } from "../../values/collections.js";
import { code, count } from "../../values/text/words.js";
import { type BulkSheet, MAX_HELD } from "./bulk-sheet.js";
import { detached } from "./cells.js";
import * as rules from "./record-rules.js";
import type { RecordType } from "./record-types.js";

/** Stands for a type that is not known, in a definition or in a reference. */
const ANY_TYPE = "";

/** A reference that no row above it defines. */
interface Open {
  readonly id: string;
  readonly type: string;
  readonly place: Location;
  /** Every row that has it names its parent too. */
  hasNames: boolean;
  rows: number;
}

/** A number takes far less room than a string, and a file may define millions. */
function keyOf(id: string): number | string {
  return id.length <= 15 ? Number(id) : detached(id);
}

export class References {
  /** The row that defines each key, by record type. */
  readonly #defined = new Map<string, Map<number | string, number>>();
  readonly #open = new Map<string, Open>();

  constructor(private readonly sheet: BulkSheet) {}

  define(row: Row, id: string, type: RecordType | undefined): void {
    const rows = ensure(this.#defined, type?.name ?? ANY_TYPE, () => new Map());
    const first = rows.get(keyOf(id));
    if (first === undefined) rows.set(keyOf(id), row.number);
    else if (type?.isDeletedById && type.parent !== "Ad Group") {
      this.sheet.report(rules.keyRepeated, row, "Id", {
        message: `${id} is already the id of the ${code(type.name)} in row ${first}`,
        help: "give each new record its own negative number",
      });
    }
  }

  use(row: Row, column: string, id: string, type = ANY_TYPE, hasNames = false): void {
    if (this.#rowDefining(id, type) !== undefined) return;
    const earlier = this.#open.get(`${type} ${id}`);
    if (earlier) {
      earlier.rows++;
      earlier.hasNames &&= hasNames;
      return;
    }
    if (this.#open.size >= MAX_HELD) this.end();
    const open = detached({
      id,
      type,
      place: this.sheet.locationOf(row, column),
      hasNames,
      rows: 1,
    });
    this.#open.set(`${type} ${open.id}`, open);
  }

  end(): void {
    for (const open of this.#open.values()) this.#report(open);
    this.#open.clear();
  }

  #rowDefining(id: string, type: string): number | undefined {
    const key = keyOf(id);
    if (type !== ANY_TYPE) {
      return this.#defined.get(type)?.get(key) ?? this.#defined.get(ANY_TYPE)?.get(key);
    }
    return [...this.#defined.values()].find((rows) => rows.has(key))?.get(key);
  }

  #report({ id, type, place, hasNames, rows }: Open): void {
    const what = type === ANY_TYPE ? "record" : code(type);
    const others = rows > 1 ? ` (${count(rows, "row")} refer to it)` : "";
    const later = this.#rowDefining(id, type);
    if (later !== undefined) {
      const message = `the ${what} with the id ${id} comes later, in row ${later}${others}`;
      const finding = { message, help: "move it above the rows that refer to it" };
      this.sheet.hold({ rule: rules.parentAfterChild, place, finding });
      return;
    }
    const [otherType] = [...this.#defined].find(([, keys]) => keys.has(keyOf(id))) ?? [];
    const finding = {
      message: `no ${what} above this row has the id ${id}${others}`,
      help: otherType
        ? `${id} is the id of a ${code(otherType)}; write that of the ${what}`
        : "add that record, or write the id that Microsoft gave it",
      isUncertain: hasNames,
    };
    this.sheet.hold({ rule: rules.keyUndefined, place, finding });
  }
}
