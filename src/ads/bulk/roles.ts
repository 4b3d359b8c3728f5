/** Whether a Bulk file is an upload, a download or a results file, and which rules apply to each. */

import type { ReadAs } from "../../engine/files/read-as.js";
import type { Rule } from "../../engine/rules/rule.js";
import { distinct } from "../../values/collections.js";
import { AD_FIELD_RULES } from "../sheets/ad-fields.js";
import type { BulkFinding } from "./rules/hooks.js";
import { BULK_RULES } from "./rules/index.js";

export type Role = ReadAs["role"];

/** What the rows of a file show about who wrote it. */
export interface Signs {
  errorInRow?: number;
  additionInRow?: number;
  hasAccount: boolean;
  hasTimes: boolean;
}

/** A results file repeats the wrong values of its upload, and Microsoft has reported those. */
const FOR_RESULTS = [
  ...["ragged-row", "duplicate-column", "missing-column"],
  ...["bulk-record-rejected", "bulk-format-version-unsupported", "bulk-id-malformed"],
];

/** Microsoft never writes what these rules report, so it comes from an edit. */
const FOR_DOWNLOADS = [
  ...FOR_RESULTS,
  ...["bulk-format-version-not-first", "bulk-value-unknown", "bulk-delete-value-ineffective"],
  ...["cell-spelling", "invalid-number", "number-out-of-range", "invalid-value"],
];

const RULES_ON = { results: new Set(FOR_RESULTS), download: new Set(FOR_DOWNLOADS) };

export function roleOf({ errorInRow, additionInRow, hasAccount, hasTimes }: Signs): Role {
  if (errorInRow !== undefined) return "results";
  return hasAccount && hasTimes && additionInRow === undefined ? "download" : "upload";
}

export function appliesTo(role: Role, rule: Rule, finding?: BulkFinding): boolean {
  return role === "upload" || (RULES_ON[role].has(rule.name) && !finding?.isOnlyForUploads);
}

function reasonOf({ errorInRow, additionInRow, hasAccount, hasTimes }: Signs): string {
  if (errorInRow !== undefined) return "it has a record whose type ends in `Error`";
  if (!hasAccount) return "it has no `Account` record";
  if (!hasTimes) return "it has no `Sync Time` or `Modified Time`";
  return additionInRow === undefined
    ? "it has an `Account` record and a `Sync Time` or `Modified Time`, and adds nothing"
    : `row ${additionInRow} adds a record`;
}

export function describeReading(signs: Signs): ReadAs {
  const role = roleOf(signs);
  const off = [...BULK_RULES, ...AD_FIELD_RULES].filter((rule) => !appliesTo(role, rule));
  return {
    role,
    reason: reasonOf(signs),
    rulesOff: distinct(off.map(({ name }) => name)).sort(),
    help: role === "download" ? "to check it as an upload, remove its `Account` row" : undefined,
  };
}
