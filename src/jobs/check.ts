import { type Excerpt, readExcerpts } from "../input/excerpts.js";
import type { Issue, Status } from "../lint/issue.js";
import type { LintedFile } from "../lint/lint-file.js";
import { plainData } from "../values/collections.js";
import { type FeedInputs, type ReadOptions, readFeeds, type Skipped } from "./read-feeds.js";

export type CheckOptions = ReadOptions;

export interface FileResult {
  readonly path: string;
  /** "unknown" for a file that is no feed. */
  readonly kind: string;
  /** In file order. Of each rule, only a sample is kept. */
  readonly issues: readonly Issue[];
  /** How many more there are, by rule. */
  readonly omitted: Readonly<Record<string, number>>;
}

export interface CheckSummary {
  readonly files: number;
  readonly failures: number;
  readonly errors: number;
  readonly warnings: number;
}

export interface CheckResult {
  readonly version: 1;
  readonly files: readonly FileResult[];
  readonly skipped: readonly Skipped[];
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
}

export async function runCheck(inputs: FeedInputs, options: CheckOptions): Promise<CheckRun> {
  const set = await readFeeds(inputs, options);
  const files = set.files.map(checkedFile);
  const total = (status: Status) =>
    set.files.reduce((sum, { findings }) => sum + findings.log.counts[status], 0);
  const summary = {
    files: files.length,
    failures: total("failure"),
    errors: total("error"),
    warnings: total("warning"),
  };
  const results = files.map(({ result }) => result);
  return { result: { version: 1, files: results, skipped: set.skipped, summary }, files };
}

function checkedFile({ file, format, header, findings }: LintedFile): CheckedFile {
  const { issues, omitted } = findings.log;
  return {
    format,
    header,
    result: { path: file.path, kind: format?.kind ?? "unknown", issues, omitted },
    // A file that is no feed may hold anything, passwords included, so none of it is shown.
    excerpts: (wanted) => readExcerpts(file, format ? wanted : []),
  };
}

/** Lints files as one feed set. Faults in the feeds are in the result, and are never thrown. */
export async function check(
  inputs: FeedInputs = [],
  options: CheckOptions = {},
): Promise<CheckResult> {
  return plainData((await runCheck(inputs, options)).result);
}
