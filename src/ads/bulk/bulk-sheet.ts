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
import { appliesTo, type Role, roleOf, type Signs } from "./roles.js";
import type { BulkProblem } from "./rules/hooks.js";
import { describeBulkProblem, LAYOUT_RULES } from "./rules/index.js";

/** After this many findings, the rows so far decide the role of the file. */
export const MAX_HELD = 20_000;

export interface HeldFinding extends RuleFinding {
  readonly location: Location;
}

export class BulkSheet extends SheetReader {
  #held: HeldFinding[] | undefined = [];
  #latest: { readonly row: Row; readonly found: HeldFinding[] } | undefined;
  readonly signs: Signs = { hasAccount: false, hasTimes: false };

  /** As far as the rows have been read. */
  get role(): Role {
    return roleOf(this.signs);
  }

  /** The file may have been edited after the download. */
  get beganAsDownload(): boolean {
    return this.signs.hasAccount && this.signs.hasTimes;
  }

  /** The findings in the row that is being read, which apply to the file's role so far. */
  foundIn(row: Row): readonly HeldFinding[] {
    if (this.#latest?.row !== row) return [];
    return this.#latest.found.filter(({ rule, finding }) => appliesTo(this.role, rule, finding));
  }

  noteErrorRow(row: Row): void {
    this.signs.errorInRow ??= row.number;
  }

  /** A download has an account and modification times. Only an upload has new records. */
  noteRecord(row: Row, type: RecordType | undefined): void {
    const { signs } = this;
    signs.hasAccount ||= type?.name === "Account";
    signs.hasTimes ||= (row.get("Sync Time") ?? row.get("Modified Time")) !== undefined;
    if (!type || signs.additionInRow !== undefined) return;
    const lacksId = (type.needsId || type.tree) && !isStoredId(row.get("Id"));
    const keys = [...Object.keys(type.keys ?? {}), ...(type.parent ? ["Parent Id"] : [])];
    if (lacksId || keys.some((it) => isTemporary(row.get(it)))) signs.additionInRow = row.number;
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

  /** The finding is reported only if it applies to the role that the file turns out to have. */
  hold({ rule, location, finding }: HeldFinding): void {
    if (!this.#held) {
      if (appliesTo(this.role, rule, finding)) this.reading.issues.add(rule, location, finding);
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
