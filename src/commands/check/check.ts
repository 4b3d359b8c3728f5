import type { Baseline } from "../../engine/config/baseline.js";
import type { LintedFile } from "../../engine/files/linted-file.js";
import { FileIssues, type IssueListeners } from "../../engine/issues/file-issues.js";
import type { Issue, Status } from "../../engine/issues/issue.js";
import type { IssueSample } from "../../engine/issues/issue-log.js";
import { reportUnused } from "../../engine/issues/unused-rules.js";
import type { FeedSet } from "../../hotel/cross-file/feed-set.js";
import { CROSS_FILE_RULES } from "../../hotel/cross-file/index.js";
import { BASE_RULES, MESSAGE_EFFECT_RULES } from "../../hotel/cross-file/messages/index.js";
import { type Excerpt, readExcerpts } from "../../input/excerpts.js";
import type { FeedInput } from "../../input/find-files.js";
import type { FileWithIssues } from "../../render/spread-blocks.js";
import { plainData, sumOf } from "../../values/collections.js";
import type { Source } from "../../values/source.js";
import { UsageError } from "../../values/usage-error.js";
import type { AssumeOptions } from "../shared/prices/assume.js";
import type { TimeOptions } from "../shared/reading/as-of.js";
import {
  type FeedInputs,
  openProject,
  type Project,
  type ReadOptions,
} from "../shared/reading/project.js";
import { intoFeedSets, readFeeds, type Skipped } from "../shared/reading/read-feeds.js";
import { checkAcrossFiles, type NotRun } from "./across-files.js";
import { type BaseSummary, type Judged, readAndJudge } from "./base.js";

export interface CheckOptions extends ReadOptions, AssumeOptions, TimeOptions {
  /** A date and time, or "now". It turns on the rules about data that is out of date. */
  readonly now?: string;
  /**
   * Messages that were already sent. Only what the inputs introduce is then reported. `false`
   * ignores the config's `base`.
   */
  readonly base?: FeedInputs | false;
  /** A file of known issues, which are not reported. */
  readonly baseline?: string;
  /** Stores every issue of this run in the baseline. */
  readonly updateBaseline?: boolean;
  /** Warnings are counted, but not listed. */
  readonly quiet?: boolean;
}

export interface FileResult extends IssueSample {
  readonly path: string;
  /** "unknown" for a file that is not a recognised feed. */
  readonly kind: string;
  /** For a message in a log: the line on which it starts. */
  readonly line?: number;
  /** Where the platform's reply to this message is. */
  readonly reply?: Source;
}

export interface CheckSummary {
  /** Each message of a log counts as one. */
  readonly files: number;
  readonly failures: number;
  readonly errors: number;
  readonly warnings: number;
}

export interface CheckResult {
  readonly version: 1;
  /** If the baseline has stale entries, it is listed as the last file. */
  readonly files: readonly FileResult[];
  readonly skipped: readonly Skipped[];
  readonly notRun: readonly NotRun[];
  /** Present if the files were judged against stored ones. */
  readonly base?: BaseSummary;
  readonly baseline?: { readonly path: string; readonly known: number; readonly updated: boolean };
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

const DEFAULT_BASELINE = "feedlint-baseline.json";

type CouldRun = (rule: string) => boolean;
type Reported = Pick<LintedFile, "file" | "format" | "kind" | "header" | "issues" | "reply"> &
  Partial<Pick<LintedFile, "owners">>;

async function openBaseline(options: CheckOptions, project: Project) {
  const { updateBaseline = false } = options;
  const fallback = updateBaseline ? DEFAULT_BASELINE : undefined;
  const path = options.baseline ?? project.baseline ?? fallback;
  if (path === undefined) return undefined;
  return new (await import("../../engine/config/baseline.js")).Baseline(path, updateBaseline);
}

async function reportUnusedIgnores(files: readonly LintedFile[], couldRun: CouldRun) {
  for (const { issues } of files.filter(({ issues }) => issues.suppressions.all.length > 0)) {
    const { RULES: rules } = await import("../explain/catalogue.js");
    const ignores = issues.suppressions.all.filter(({ used }) => !used);
    reportUnused(issues, { ignores, rules, couldRun });
  }
}

function baseOf({ base }: CheckOptions, project: Project): FeedInput[] {
  const inputs = base === false ? [] : [base ?? project.base ?? []].flat();
  if (inputs.every((it) => typeof it === "string" || typeof it?.path === "string")) return inputs;
  throw new UsageError("the option base must be a path, a feed in memory, or a list of them");
}

async function readAndCheck(project: Project, options: CheckOptions, listeners: IssueListeners) {
  const base = baseOf(options, project);
  if (base.length === 0) {
    const loaded = await readFeeds(project, listeners);
    return { ...loaded, notRun: loaded.byPlatform.flatMap(checkAcrossFiles) };
  }
  const whole = await openProject([...base, ...project.inputs], options, options.asOf);
  const judged = await readAndJudge(project, base, whole, listeners);
  return { ...judged, feedSet: intoFeedSets(project, judged).feedSet };
}

/** Whether the absence of an issue shows that the files do not have it. */
function couldRunIn({ notRun, base }: Judged): CouldRun {
  // Against a base, an issue across files is left out if the base has it too.
  const unseen = base
    ? CROSS_FILE_RULES.filter((rule) => !MESSAGE_EFFECT_RULES.includes(rule))
    : BASE_RULES;
  return (rule) => !notRun.some((it) => it.rule === rule) && !unseen.some((it) => it.name === rule);
}

export async function runCheck(inputs: FeedInputs, options: CheckOptions): Promise<CheckRun> {
  const project = await openProject(inputs, options, options.asOf);
  const baseline = await openBaseline(options, project);
  const judged = await readAndCheck(project, options, { isKnown: baseline?.isKnown });
  const couldRun = couldRunIn(judged);
  const fullyRead = judged.files.filter(({ isFullyRead }) => isFullyRead);
  await reportUnusedIgnores(fullyRead, couldRun);
  const stale = baseline ? finishBaseline(baseline, judged.files, couldRun, project) : [];
  return { ...reportOf(judged, options.quiet, baseline, stale), feedSet: judged.feedSet };
}

/** The result for files that were judged without a baseline. */
export async function resultOf(judged: Judged): Promise<CheckResult> {
  const fullyRead = judged.files.filter(({ isFullyRead }) => isFullyRead);
  await reportUnusedIgnores(fullyRead, couldRunIn(judged));
  return plainData(reportOf(judged).result);
}

function reportOf(judged: Judged, quiet = false, baseline?: Baseline, stale: Reported[] = []) {
  const reported = [...judged.files, ...stale];
  const files = reported.map((file) => checkedFile(file, quiet));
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
    },
    summary: {
      files: judged.files.length,
      failures: total("failure"),
      errors: total("error"),
      warnings: total("warning"),
    },
  };
  return { result, files };
}

/** Saves the baseline if asked to. Otherwise returns it as a file if it has stale entries. */
function finishBaseline(
  baseline: Baseline,
  files: readonly LintedFile[],
  couldRun: CouldRun,
  project: Project,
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
  if (baseline.isUpdating || stale.length === 0) return [];
  const issues = new FileIssues(path, project.settingsFor(path));
  reportUnused(issues, { baselineEntries: stale });
  return [{ file: { path, origin: path, named: true }, kind: "baseline", header: {}, issues }];
}

function checkedFile(reported: Reported, quiet: boolean) {
  const { file, format, kind, header, issues, reply, owners = new Set<string>() } = reported;
  // An unrecognised file may contain anything, even passwords, so its lines are never shown.
  const showsSource = format && !format.hidesSource;
  return {
    format,
    header,
    log: issues.log,
    owners,
    result: { path: file.path, kind, line: file.start?.line, reply, ...issues.log.sample(quiet) },
    excerpts: (wanted: readonly Issue[]) => readExcerpts(file, showsSource ? wanted : []),
  };
}

/** Checks files as one feed set. Problems in the feeds are returned as issues, never thrown. */
export async function check(
  inputs: FeedInputs = [],
  options: CheckOptions = {},
): Promise<CheckResult> {
  return plainData((await runCheck(inputs, options)).result);
}
