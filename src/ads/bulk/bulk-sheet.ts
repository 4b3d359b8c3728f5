/**
 * Most rules apply only to uploads. Only the rows show whether a file is an upload, and the last
 * row may decide it. So the findings of those rules are held back until the end of the file.
 */

import type { Finding, Location } from "../../engine/issues/issue.js";
import type { RuleFinding } from "../../engine/rules/hooks.js";
import type { Rule } from "../../engine/rules/rule.js";
import { SheetReader, withEdits } from "../../engine/sheet/sheet-reader.js";
import type { ColumnRef } from "../../engine/sheet/sheet-spec.js";
import type { Row } from "../../input/sheet.js";
import { isStoredId } from "../account/model.js";
import { isTemporary } from "../bid-trees/tree.js";
import { detached } from "./cells.js";
import type { RecordType } from "./record-types.js";
import type { BulkProblem } from "./rules/hooks.js";
import { describeBulkProblem, LAYOUT_RULES } from "./rules/index.js";

/** After this many findings, the rows so far decide whether the file is an upload. */
export const MAX_HELD = 20_000;

export interface HeldFinding extends RuleFinding {
  readonly location: Location;
}

export class BulkSheet extends SheetReader {
  #held: HeldFinding[] | undefined = [];
  #latest: { readonly row: Row; readonly found: HeldFinding[] } | undefined;
  #hasErrorRow = false;
  #hasAccount = false;
  #hasTimes = false;
  #hasAdditions = false;

  get isUpload(): boolean {
    return !this.#hasErrorRow && (this.#hasAdditions || !this.beganAsDownload);
  }

  /** The file may have been edited after the download. */
  get beganAsDownload(): boolean {
    return this.#hasAccount && this.#hasTimes;
  }

  /** The findings in the row that is being read, if the file is an upload so far. */
  foundIn(row: Row): readonly HeldFinding[] {
    return this.#latest?.row === row && this.isUpload ? this.#latest.found : [];
  }

  noteErrorRow(): void {
    this.#hasErrorRow = true;
  }

  /** A download has an account and modification times. Only an upload has new records. */
  noteRecord(row: Row, type: RecordType | undefined): void {
    const id = row.get("Id");
    this.#hasAccount ||= type?.name === "Account";
    this.#hasTimes ||= (row.get("Sync Time") ?? row.get("Modified Time")) !== undefined;
    const alwaysHasId = type !== undefined && (type.isDeletedById || type.tree !== undefined);
    this.#hasAdditions ||=
      (alwaysHasId && !isStoredId(id)) ||
      (type?.parent !== undefined && isTemporary(row.get("Parent Id")));
  }

  override report(rule: Rule, row: Row, column: ColumnRef, finding: Finding) {
    if (LAYOUT_RULES.has(rule)) {
      super.report(rule, row, column, finding);
    } else {
      const held = {
        rule,
        location: this.locationOf(row, column),
        finding: withEdits(finding, row, column),
      };
      if (this.#latest?.row !== row) this.#latest = { row, found: [] };
      this.#latest.found.push(held);
      this.hold(held);
    }
  }

  reportBulkProblem(row: Row, column: ColumnRef, problem: BulkProblem): void {
    for (const it of describeBulkProblem(problem)) this.report(it.rule, row, column, it.finding);
  }

  /** The finding is reported only if the file is an upload. */
  hold({ rule, location, finding }: HeldFinding): void {
    if (!this.#held) {
      if (this.isUpload) this.reading.issues.add(rule, location, finding);
    } else if (this.#held.push({ rule, ...detached({ location, finding }) }) >= MAX_HELD) {
      this.release();
    }
  }

  release(): void {
    const held = this.#held ?? [];
    this.#held = undefined;
    for (const finding of held) this.hold(finding);
  }
}
