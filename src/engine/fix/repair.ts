/** Fixes one file in memory, and checks the result before anything is written. */

import type { LintedFile } from "../files/linted-file.js";
import { applyFixes, survivesRewriting } from "./apply-edits.js";
import type { Repair } from "./fix-log.js";

/** One fix can uncover another. No fix undoes one, so this limit only guards against a faulty rule. */
const MAX_PASSES = 100;

/** Checks the file as if it had these bytes, and keeps all its fixes. */
export type Lint = (bytes: Buffer) => Promise<LintedFile | undefined>;

export interface Repaired {
  readonly bytes: Buffer;
  /** How many issues were fixed. */
  readonly made: number;
  /** Why some or all fixes were not made. */
  readonly obstacle?: string;
}

const ADDS_ERRORS = "the fixes would give it more errors";

export async function repair(bytes: Buffer, lint: Lint): Promise<Repaired> {
  const before = await lint(bytes);
  const unchanged = (obstacle?: string) => ({ bytes, made: 0, obstacle });
  if (!before?.isFullyRead) return unchanged("it changed while it was being checked");
  if (!survivesRewriting(bytes, before.encoding)) {
    return unchanged(`writing it as ${before.encoding} would change other bytes`);
  }
  const start = { bytes, linted: before, made: 0 };
  const withoutErrors = await applyUntilDone(start, lint, ({ isForWarning }) => !isForWarning);
  if (!withoutErrors) return unchanged(ADDS_ERRORS);
  // The fix for a warning can bring a part to life that the platform has ignored until now. These
  // fixes are judged separately, so that a new error cannot hide behind one that was fixed.
  const all = await applyUntilDone(withoutErrors, lint, () => true);
  const last = all ?? withoutErrors;
  return { bytes: last.bytes, made: last.made, obstacle: all ? undefined : ADDS_ERRORS };
}

interface Stage extends Repaired {
  readonly linted: LintedFile;
}

/** Undefined if the result is worse than the start. */
async function applyUntilDone(
  start: Stage,
  lint: Lint,
  isWanted: (repair: Repair) => boolean,
): Promise<Stage | undefined> {
  let stage = start;
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const repairs = stage.linted.issues.fixes.repairs.filter(isWanted);
    if (repairs.length === 0) break;
    const { bytes, made } = applyFixes(stage.bytes, start.linted.encoding, repairs);
    if (made === 0) break;
    const linted = await lint(bytes);
    if (!linted?.isFullyRead) return undefined;
    stage = { bytes, linted, made: stage.made + made };
  }
  return stage.linted.issues.errorCount > start.linted.issues.errorCount ? undefined : stage;
}
