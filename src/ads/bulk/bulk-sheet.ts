/**
 * Only its rows tell an upload from a file that Microsoft wrote, and the last row may be the one
 * that does. So what is found against the rules for uploads is held back until that is known.
 */

import type { Finding, Location } from "../../engine/issues/issue.js";
import type { Rule } from "../../engine/rules/rule.js";
import { SheetReader } from "../../engine/sheet/sheet-reader.js";
import { duplicateColumn, missingColumn, raggedRow } from "../../engine/sheet/sheet-rules.js";
import type { Row } from "../../input/sheet.js";
import { isTemporary } from "../bid-trees/tree.js";
import { detached, isStoredId } from "./cells.js";
import type { RecordType } from "./record-types.js";

/** With so many findings, the rows so far decide. */
export const MAX_HELD = 20_000;

export interface Held {
  readonly rule: Rule;
  readonly place: Location;
  readonly finding: Finding;
}

export class BulkSheet extends SheetReader {
  #held: Held[] | undefined = [];
  #latest: { readonly row: Row; readonly found: Held[] } | undefined;
  #hasErrorRow = false;
  #hasAccount = false;
  #hasTimes = false;
  #hasAdditions = false;

  get isUpload(): boolean {
    return !this.#hasErrorRow && (this.#hasAdditions || !this.beganAsDownload);
  }

  /** It may have been edited since. */
  get beganAsDownload(): boolean {
    return this.#hasAccount && this.#hasTimes;
  }

  /** What has been found against the rules for uploads in the row that is being read. */
  foundIn(row: Row): readonly Held[] {
    return this.#latest?.row === row && this.isUpload ? this.#latest.found : [];
  }

  noteErrorRow(): void {
    this.#hasErrorRow = true;
  }

  /** Downloads have an account and times of change. Only an upload has records yet to be made. */
  noteRecord(row: Row, type: RecordType | undefined): void {
    const id = row.get("Id");
    this.#hasAccount ||= type?.name === "Account";
    this.#hasTimes ||= (row.get("Sync Time") ?? row.get("Modified Time")) !== undefined;
    const alwaysHasId = type !== undefined && (type.isDeletedById || type.tree !== undefined);
    this.#hasAdditions ||=
      (alwaysHasId && !isStoredId(id)) ||
      (type?.parent !== undefined && isTemporary(row.get("Parent Id")));
  }

  override report(rule: Rule, row: Row, column: string | number | undefined, finding: Finding) {
    if (rule === raggedRow || rule === duplicateColumn || rule === missingColumn) {
      super.report(rule, row, column, finding);
    } else {
      const held = { rule, place: this.locationOf(row, column), finding };
      if (this.#latest?.row !== row) this.#latest = { row, found: [] };
      this.#latest.found.push(held);
      this.hold(held);
    }
  }

  /** A finding that counts only if the file is an upload. */
  hold({ rule, place, finding }: Held): void {
    if (!this.#held) {
      if (this.isUpload) this.reading.issues.add(rule, place, finding);
    } else if (this.#held.push({ rule, ...detached({ place, finding }) }) >= MAX_HELD) {
      this.release();
    }
  }

  release(): void {
    const held = this.#held ?? [];
    this.#held = undefined;
    for (const finding of held) this.hold(finding);
  }
}
