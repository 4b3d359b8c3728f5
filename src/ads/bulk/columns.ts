/**
 * Microsoft has over 400 columns, often adds more, and publishes no list of them. So a column is
 * reported only if it looks like a typo of one that feedlint reads, or if a node fills it in.
 */

import { columnKey, type Row } from "../../input/sheet.js";
import { isTypoOf, suggest } from "../../values/text/spelling.js";
import { AD_FIELD_COLUMNS } from "../sheets/ad-fields.js";
import type { BulkSheet } from "./bulk-sheet.js";
import { NODE_COLUMNS } from "./node-row.js";

const KNOWN = [
  ...["Type", "Name", "Parent Id", "Campaign", "Ad Group", "Client Id", "Keyword"],
  ...["Modified Time", "Sync Time", "Bid Strategy Type", "Bid Option", "Hotel Ad Group Type"],
  ...["Error", "Error Number", "Field Path"],
  ...NODE_COLUMNS,
  ...AD_FIELD_COLUMNS,
];
const KNOWN_KEYS = new Set(KNOWN.map(columnKey));
/** Short names and numbered names of real columns often differ in only one character. */
const MIN_TYPO_LENGTH = 6;
const withoutDigits = (name: string) => columnKey(name).replace(/\d/g, "");

export class ColumnChecker {
  /** The unknown columns that have not been reported, by index. */
  readonly #others = new Map<number, string>();
  readonly #absent: string[];

  constructor(
    private readonly header: Row,
    private readonly sheet: BulkSheet,
  ) {
    this.#absent = KNOWN.filter((name) => !header.columns.has(name));
    header.columns.layout.names.forEach((name, index) => {
      if (name === "" || KNOWN_KEYS.has(columnKey(name))) return;
      const meant = name.length >= MIN_TYPO_LENGTH && suggest(name, this.#absent);
      const isTypo = meant && isTypoOf(name, meant) && withoutDigits(name) !== withoutDigits(meant);
      if (isTypo) sheet.reportProblem(header, index, { type: "unknown-column", name, meant });
      else this.#others.set(index, name);
    });
  }

  checkNode(row: Row): void {
    for (const [index, name] of this.#others) {
      if (!row.cells[index]?.trim()) continue;
      this.#others.delete(index);
      const problem = { name, meant: suggest(name, this.#absent), row };
      this.sheet.reportBulkProblem(this.header, index, { type: "unknown-node-column", ...problem });
    }
  }
}
