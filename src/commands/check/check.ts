import type { Baseline } from "../../engine/config/baseline.js";
import type { LintedFile } from "../../engine/files/linted-file.js";
import { FileIssues } from "../../engine/issues/file-issues.js";
import type { Issue, Status } from "../../engine/issues/issue.js";
import type { IssueSample } from "../../engine/issues/issue-log.js";
import { reportUnused } from "../../engine/issues/unused-rules.js";
import type { FeedSet } from "../../hotel/cross-file/feed-set.js";
import { type Excerpt, readExcerpts } from "../../input/excerpts.js";
import { plainData } from "../../values/collections.js";
import {
  type FeedInputs,
  openProject,
  type Project,
  type ReadOptions,
} from "../shared/reading/project.js";
import { readFeeds, type Skipped } from "../shared/reading/read-feeds.js";
import { checkAcrossFiles, type NotRun } from "./across-files.js";

export interface CheckOptions extends ReadOptions {
  /** A date and time, or "now". It turns on the rules about staleness. */
  readonly now?: string;
  /** A file of known issues, which are not reported. */
  readonly baseline?: string;
  /** Stores every issue of this run in the baseline. */
  readonly updateBaseline?: boolean;
  /** Warnings are counted, but not listed. */
  readonly quiet?: boolean;
}

export interface FileResult extends IssueSample {
  readonly path: string;
  /** "unknown" for a file that is no feed. */
  readonly kind: string;
}

export interface CheckSummary {
  readonly files: number;
  readonly failures: number;
  readonly errors: number;
  readonly warnings: number;
}

export interface CheckResult {
  readonly version: 1;
  /** The baseline is among them, last, if it has stale entries. */
  readonly files: readonly FileResult[];
  readonly skipped: readonly Skipped[];
  readonly notRun: readonly NotRun[];
  readonly baseline?: { readonly path: string; readonly known: number; readonly updated: boolean };
  /** True counts, omitted issues included. */
  readonly summary: CheckSummary;
}

export interface CheckedFile extends Pick<LintedFile, "format" | "header"> {
  readonly result: FileResult;
  /** The source around each issue. This reads the file again. */
  excerpts(issues: readonly Issue[]): Promise<Map<Issue, Excerpt>>;
}

/** The result, and what else reports need. */
export interface CheckRun {
  readonly result: CheckResult;
  readonly files: readonly CheckedFile[];
  readonly feedSet: FeedSet;
}

const DEFAULT_BASELINE = "feedlint-baseline.json";

type Reported = Pick<LintedFile, "file" | "format" | "kind" | "header" | "issues">;

export async function runCheck(inputs: FeedInputs, options: CheckOptions): Promise<CheckRun> {
  const project = await openProject(inputs, options);
  const { updateBaseline = false, quiet = false } = options;
  const path =
    options.baseline ?? project.baseline ?? (updateBaseline ? DEFAULT_BASELINE : undefined);
  const baseline =
    path === undefined
      ? undefined
      : new (await import("../../engine/config/baseline.js")).Baseline(path, updateBaseline);

  const set = await readFeeds(project, { isKnown: baseline?.isKnown });
  const { feedSet, skipped } = set;
  const notRun = set.byPlatform.flatMap(checkAcrossFiles);
  const couldRun = (rule: string) => !notRun.some((check) => check.rule === rule);
  const whole = set.files.filter(({ isFullyRead }) => isFullyRead);
  for (const { issues } of whole.filter(({ issues }) => issues.suppressions.all[0])) {
    const { RULES: rules } = await import("../explain/catalogue.js");
    const ignores = issues.suppressions.all.filter(({ used }) => !used);
    reportUnused(issues, { ignores, rules, couldRun });
  }

  const reported = [
    ...set.files,
    ...(baseline ? settleBaseline(baseline, whole, couldRun, project) : []),
  ];

  const files = reported.map((file) => checkedFile(file, quiet));
  const total = (status: Status) =>
    reported.reduce((sum, { issues }) => sum + issues.log.counts[status], 0);
  const result: CheckResult = {
    version: 1,
    files: files.map((file) => file.result),
    skipped,
    notRun,
    baseline: baseline && { path: baseline.path, known: baseline.known, updated: updateBaseline },
    summary: {
      files: set.files.length,
      failures: total("failure"),
      errors: total("error"),
      warnings: total("warning"),
    },
  };
  return { result, files, feedSet };
}

/** Saves the baseline, or else gives it back as a file with issues if it is out of date. */
function settleBaseline(
  baseline: Baseline,
  filesRead: readonly LintedFile[],
  couldRun: (rule: string) => boolean,
  project: Project,
): Reported[] {
  const { path } = baseline;
  const { stale, unjudged } = baseline.unmatched(
    filesRead.map(({ file }) => file.path),
    project.inputs.filter((input) => typeof input === "string"),
    couldRun,
  );
  if (baseline.isUpdating) baseline.save(unjudged);
  if (baseline.isUpdating || stale.length === 0) return [];
  const issues = new FileIssues(path, project.settingsFor(path));
  reportUnused(issues, { baselineEntries: stale });
  return [{ file: { path, origin: path, named: true }, kind: "baseline", header: {}, issues }];
}

function checkedFile(
  { file, format, kind, header, issues }: Reported,
  quiet: boolean,
): CheckedFile {
  return {
    format,
    header,
    result: { path: file.path, kind, ...issues.log.sample(quiet) },
    // A file that is no feed may hold anything, passwords included, so none of it is shown.
    excerpts: (wanted) => readExcerpts(file, format && !format.hidesSource ? wanted : []),
  };
}

/** Lints files as one feed set. Faults in the feeds are in the result, and are never thrown. */
export async function check(
  inputs: FeedInputs = [],
  options: CheckOptions = {},
): Promise<CheckResult> {
  return plainData((await runCheck(inputs, options)).result);
}
