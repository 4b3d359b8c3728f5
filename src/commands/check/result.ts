/** The result of `check`, and what its reports need besides. */

import type { Baseline } from "../../engine/config/baseline.js";
import type { LintedFile } from "../../engine/files/linted-file.js";
import { READ_AS, type ReadAs } from "../../engine/files/read-as.js";
import type { Issue, Status } from "../../engine/issues/issue.js";
import type { IssueSample } from "../../engine/issues/issue-log.js";
import type { FeedSet } from "../../hotel/cross-file/feed-set.js";
import { type Excerpt, readExcerpts } from "../../input/excerpts.js";
import type { FileWithIssues } from "../../render/spread-blocks.js";
import { sumOf } from "../../values/collections.js";
import type { Source } from "../../values/source.js";
import type { Skipped } from "../shared/reading/read-feeds.js";
import type { NotRun } from "./across-files.js";
import type { BaseSummary, Judged } from "./base.js";
import type { Fixed } from "./fixing.js";
import type { CheckOptions } from "./options.js";
import { type RuleStatistics, statisticsOf } from "./reports/lists.js";

export interface FileResult extends IssueSample {
  readonly path: string;
  /** "unknown" for a file that is not a recognised feed. */
  readonly kind: string;
  /** For a message in a log: the line on which it starts. */
  readonly line?: number;
  /** Where the platform's reply to this message is. */
  readonly reply?: Source;
  /** For a Bulk file: whether it is an upload, and the rules that did not run if it is not. */
  readonly readAs?: ReadAs;
}

export interface CheckSummary {
  /** Each message of a log counts as one. */
  readonly files: number;
  readonly failures: number;
  readonly errors: number;
  readonly warnings: number;
  /** How many of the issues `fix` would repair. Absent if there are none. */
  readonly fixable?: number;
}

export interface CheckResult {
  readonly version: 1;
  /** If the baseline has stale entries, it is listed as the last file. */
  readonly files: readonly FileResult[];
  readonly skipped: readonly Skipped[];
  readonly notRun: readonly NotRun[];
  /** Present if the files were judged against stored ones. */
  readonly base?: BaseSummary;
  readonly baseline?: {
    readonly path: string;
    readonly known: number;
    readonly updated: boolean;
    /** With `pruneBaseline`: how many issues were removed. */
    readonly pruned?: number;
  };
  /** Present with `fix` or `fixDryRun`. */
  readonly fixed?: Fixed;
  readonly statistics?: readonly RuleStatistics[];
  /** Remarks on the config and the options. Absent if there are none. */
  readonly notices?: readonly string[];
  /** These counts include the omitted issues. */
  readonly summary: CheckSummary;
}

export interface CheckedFile extends Pick<LintedFile, "format" | "header">, FileWithIssues {
  readonly result: FileResult;
  /** The source around each issue. This reads the file again. */
  excerpts(issues: readonly Issue[]): Promise<Map<Issue, Excerpt>>;
}

/** The result, with the extra data that reports need. */
export interface CheckRun {
  readonly result: CheckResult;
  readonly files: readonly CheckedFile[];
  readonly feedSet: FeedSet;
}

export type Reported = Pick<
  LintedFile,
  "file" | "format" | "kind" | "header" | "issues" | "reply"
> &
  Partial<Pick<LintedFile, "owners" | "data">>;

export function reportOf(
  judged: Judged,
  options: CheckOptions = {},
  baseline?: Baseline,
  stale: Reported[] = [],
) {
  const reported = [...judged.files, ...stale];
  const files = reported.map((file) => checkedFile(file, options.quiet ?? false));
  const total = (status: Status) => sumOf(reported, (it) => it.issues.log.counts[status]);
  const result: CheckResult = {
    version: 1,
    files: files.map((file) => file.result),
    skipped: judged.skipped,
    notRun: judged.notRun,
    base: judged.base,
    baseline: baseline && {
      path: baseline.path,
      known: baseline.known,
      updated: baseline.isUpdating,
      pruned: baseline.pruned,
    },
    statistics: options.statistics ? statisticsOf(reported.map(({ issues }) => issues)) : undefined,
    summary: {
      files: judged.files.length,
      failures: total("failure"),
      errors: total("error"),
      warnings: total("warning"),
      fixable: sumOf(reported, ({ issues }) => issues.fixes.count) || undefined,
    },
  };
  return { result, files };
}

function checkedFile(reported: Reported, quiet: boolean) {
  const { file, format, kind, header, issues, reply, owners = new Set<string>() } = reported;
  const readAs = reported.data?.of(READ_AS)[0];
  // An unrecognised file may contain anything, even passwords, so its lines are never shown.
  const showsSource = format && !format.hidesSource;
  return {
    format,
    header,
    log: issues.log,
    owners,
    result: {
      path: file.path,
      kind,
      line: file.start?.line,
      reply,
      readAs,
      ...issues.log.sample(quiet),
    },
    excerpts: (wanted: readonly Issue[]) => readExcerpts(file, showsSource ? wanted : []),
  };
}
