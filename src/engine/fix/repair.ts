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

const ADDS_ERRORS = "it would then have more errors than before";

export async function repair(bytes: Buffer, lint: Lint): Promise<Repaired> {
  const before = await lint(bytes);
  const unchanged = (obstacle?: string) => ({ bytes, made: 0, obstacle });
  if (!before?.isFullyRead) return unchanged("it changed while it was being checked");
  if (!survivesRewriting(bytes, before.encoding)) {
    return unchanged(`writing it as ${before.encoding} would change other bytes`);
  }
  const all = await applyUntilDone(bytes, before, lint, () => true);
  if (all) return all;
  // The fix for a warning can bring a part to life that the platform has ignored until now.
  const some = await applyUntilDone(bytes, before, lint, ({ isForWarning }) => !isForWarning);
  return { ...(some ?? unchanged()), obstacle: ADDS_ERRORS };
}

/** Undefined if the result is worse than the file was. */
async function applyUntilDone(
  original: Buffer,
  before: LintedFile,
  lint: Lint,
  isWanted: (repair: Repair) => boolean,
): Promise<Repaired | undefined> {
  let [bytes, linted, made] = [original, before, 0];
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const repairs = linted.issues.fixes.repairs.filter(isWanted);
    const applied = repairs.length > 0 ? applyFixes(bytes, before.encoding, repairs) : undefined;
    if (!applied?.made) break;
    const next = await lint(applied.bytes);
    if (!next?.isFullyRead) return undefined;
    [bytes, linted, made] = [applied.bytes, next, made + applied.made];
  }
  return linted.issues.errorCount > before.issues.errorCount ? undefined : { bytes, made };
}
