/** What `check` does with the baseline before and after it reads the files. */

import type { Baseline } from "../../engine/config/baseline.js";
import type { LintedFile } from "../../engine/files/linted-file.js";
import { FileIssues } from "../../engine/issues/file-issues.js";
import { reportUnused } from "../../engine/issues/unused-rules.js";
import type { Project } from "../shared/reading/project.js";
import type { Narrowing } from "./narrowing.js";
import type { CheckOptions } from "./options.js";
import type { Reported } from "./result.js";

const DEFAULT_BASELINE = "feedlint-baseline.json";

export type CouldRun = (rule: string) => boolean;

export async function openBaseline(
  options: CheckOptions,
  project: Project,
  { isNarrowed }: Narrowing,
) {
  const { updateBaseline = false, pruneBaseline } = options;
  const fallback = updateBaseline || pruneBaseline ? DEFAULT_BASELINE : undefined;
  const path = options.baseline ?? project.baseline ?? fallback;
  if (path === undefined) return undefined;
  const { Baseline } = await import("../../engine/config/baseline.js");
  return new Baseline(path, updateBaseline, isNarrowed);
}

/** Saves the baseline if asked to. Otherwise returns it as a file if it has stale entries. */
export function finishBaseline(
  baseline: Baseline,
  files: readonly LintedFile[],
  couldRun: CouldRun,
  project: Project,
  isPruning = false,
): Reported[] {
  const { path } = baseline;
  // One unread message of a log may hold any of the log's known issues.
  const unread = new Set(files.filter((it) => !it.isFullyRead).map(({ file }) => file.path));
  const { stale, unjudged } = baseline.unmatched(
    files.map(({ file }) => file.path).filter((path) => !unread.has(path)),
    project.inputs.filter((input) => typeof input === "string"),
    // A message that was left out may share its path with one that was read.
    (rule) => !project.asOf && couldRun(rule),
  );
  if (baseline.isUpdating) baseline.save(unjudged);
  if (isPruning) baseline.prune(stale);
  if (baseline.isUpdating || isPruning || stale.length === 0) return [];
  const issues = new FileIssues(path, project.settingsFor(path));
  reportUnused(issues, { baselineEntries: stale });
  return [{ file: { path, origin: path, named: true }, kind: "baseline", header: {}, issues }];
}
