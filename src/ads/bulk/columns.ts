/**
 * Microsoft has over 400 columns, adds more at any time and publishes no list of them. So a column
 * is called unknown only if it is a slip for one that is read here, or is filled in for a node.
 */

import type { SheetReader } from "../../engine/sheet/sheet-reader.js";
import { unknownColumn } from "../../engine/sheet/sheet-rules.js";
import { columnKey, type Row } from "../../input/sheet.js";
import { isTypoOf, suggest } from "../../values/text/spelling.js";
import { code } from "../../values/text/words.js";
import { AD_FIELD_COLUMNS } from "../sheets/ad-fields.js";
import { NODE_COLUMNS } from "./trees/node-row.js";

const KNOWN = [
  ...["Type", "Name", "Parent Id", "Campaign", "Ad Group", "Client Id", "Keyword"],
  ...["Modified Time", "Sync Time", "Bid Strategy Type", "Bid Option", "Hotel Ad Group Type"],
  ...["Error", "Error Number", "Field Path"],
  ...NODE_COLUMNS,
  ...AD_FIELD_COLUMNS,
];
const KNOWN_KEYS = new Set(KNOWN.map(columnKey));
/** Among shorter names, and among numbered ones, one letter makes another column. */
const SHORTEST_SLIP = 6;
const withoutDigits = (name: string) => columnKey(name).replace(/\d/g, "");

export class ColumnChecker {
  /** The indexes of the columns that are not known, and not yet reported. */
  #others: number[] = [];
  readonly #absent: string[];

  constructor(
    private readonly header: Row,
    private readonly sheet: SheetReader,
  ) {
    this.#absent = KNOWN.filter((name) => !header.columns.has(name));
    header.columns.layout.names.forEach((name, index) => {
      if (name === "" || KNOWN_KEYS.has(columnKey(name))) return;
      const meant = name.length >= SHORTEST_SLIP && suggest(name, this.#absent);
      const isSlip = meant && isTypoOf(name, meant) && withoutDigits(name) !== withoutDigits(meant);
      if (isSlip) this.#report(index, "is not known");
      else this.#others.push(index);
    });
  }

  node(row: Row): void {
    const isFilled = (index: number) => Boolean(row.cells[index]?.trim());
    if (!this.#others.some(isFilled)) return;
    for (const index of this.#others.filter(isFilled)) {
      this.#report(index, `is not a field of a tree's node, yet row ${row.number} fills it in`);
    }
    this.#others = this.#others.filter((index) => !isFilled(index));
  }

  #report(index: number, fault: string): void {
    const name = this.header.columns.layout.names[index] ?? "";
    const meant = suggest(name, this.#absent);
    this.sheet.report(unknownColumn, this.header, index, {
      message: `the column ${code(name)} ${fault}`,
      help: meant ? `did you mean ${code(meant)}?` : "leave it empty there, or check its name",
    });
  }
}
