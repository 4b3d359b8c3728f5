import type { Baseline } from "../../engine/config/baseline.js";
import type { LintedFile } from "../../engine/files/linted-file.js";
import { READ_AS, type ReadAs } from "../../engine/files/read-as.js";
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
import {
  expectFeeds,
  intoFeedSets,
  readFiles,
  type Skipped,
} from "../shared/reading/read-feeds.js";
import { checkAcrossFiles, type NotRun } from "./across-files.js";
import { type BaseSummary, type Found, findBoth, type Judged, readAndJudge } from "./base.js";
import type { Fixed } from "./fixing.js";
import { type RuleStatistics, statisticsOf } from "./lists.js";
import { type Narrowing, type NarrowingOptions, narrowingOf } from "./narrowing.js";

export interface CheckOptions extends ReadOptions, AssumeOptions, TimeOptions, NarrowingOptions {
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
  /** Removes the issues that are gone from the baseline, and adds none. */
  readonly pruneBaseline?: boolean;
  /** Repairs what has exactly one meaning, and reports what remains. It writes to the files. */
  readonly fix?: boolean;
  /** Writes nothing, and gives the patch that `fix` would apply. */
  readonly fixDryRun?: boolean;
  /** Adds the number of issues of each rule. */
  readonly statistics?: boolean;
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

const DEFAULT_BASELINE = "feedlint-baseline.json";

type CouldRun = (rule: string) => boolean;
type Reported = Pick<LintedFile, "file" | "format" | "kind" | "header" | "issues" | "reply"> &
  Partial<Pick<LintedFile, "owners" | "data">>;

async function openBaseline(options: CheckOptions, project: Project, { isNarrowed }: Narrowing) {
  const { updateBaseline = false, pruneBaseline } = options;
  const fallback = updateBaseline || pruneBaseline ? DEFAULT_BASELINE : undefined;
  const path = options.baseline ?? project.baseline ?? fallback;
  if (path === undefined) return undefined;
  const { Baseline } = await import("../../engine/config/baseline.js");
  return new Baseline(path, updateBaseline, isNarrowed);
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

async function readAndCheck(
  project: Project,
  found: Found,
  options: CheckOptions,
  listeners: IssueListeners,
  hotels: readonly string[],
) {
  const base = baseOf(options, project);
  if (base.length === 0) {
    const request = { ...listeners, checkedOwners: hotels.length > 0 ? hotels : undefined };
    const read = expectFeeds(project, await readFiles(project, request, found.fresh));
    const loaded = intoFeedSets(project, read);
    return { ...loaded, notRun: loaded.byPlatform.flatMap((set) => checkAcrossFiles(set, hotels)) };
  }
  const whole = await openProject([...base, ...project.inputs], options, options.asOf);
  const judged = await readAndJudge(project, found, whole, listeners);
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

function expectNoConflict({ fix, fixDryRun, updateBaseline, pruneBaseline }: CheckOptions): void {
  if (updateBaseline && pruneBaseline) {
    throw new UsageError("use either --update-baseline or --prune-baseline");
  }
  if (fixDryRun && (fix || updateBaseline || pruneBaseline)) {
    const other = fix ? "--fix" : `--${updateBaseline ? "update" : "prune"}-baseline`;
    throw new UsageError(`--fix-dry-run changes no file, so it cannot be used with ${other}`);
  }
}

/** Finds the files once, because standard input cannot be read again, and fixes them if asked to. */
async function prepareFiles(project: Project, options: CheckOptions, narrowing: Narrowing) {
  const { fresh: all, stored } = await findBoth(project, baseOf(options, project));
  const fresh = all.filter((file) => !project.excludes(file) && !narrowing.excludes(file));
  if (fresh.length === 0 && all.length > 0) {
    throw new UsageError("no file is left to check, because all of them are excluded");
  }
  const notices = (await project.unusedOverrides?.([...all, ...stored].map((it) => it.path))) ?? [];
  if (!options.fix && !options.fixDryRun) return { found: { fresh, stored }, notices };
  const { fixFiles } = await import("./fixing.js");
  const request = { ...narrowing, dryRun: options.fixDryRun === true };
  const { fixed, found } = await fixFiles(project, fresh, request);
  return { found: { fresh: found, stored }, notices, fixed };
}

export async function runCheck(inputs: FeedInputs, given: CheckOptions): Promise<CheckRun> {
  expectNoConflict(given);
  const narrowing = await narrowingOf(given);
  // Other commands take only one hotel.
  const options = { ...given, hotel: undefined };
  const project = await openProject(inputs, options, options.asOf);
  const baseline = await openBaseline(options, project, narrowing);
  const { found, notices, fixed } = await prepareFiles(project, options, narrowing);
  const listeners = { isKnown: baseline?.isKnown, isWanted: narrowing.isWanted };
  const all = await readAndCheck(project, found, options, listeners, narrowing.hotels);
  const judged = { ...all, files: narrowing.select(all.files) };
  const couldRun = couldRunIn(judged);
  const fullyRead = judged.files.filter(({ isFullyRead }) => isFullyRead);
  if (narrowing.judgesIgnores) await reportUnusedIgnores(fullyRead, couldRun);
  const stale = baseline
    ? finishBaseline(baseline, judged.files, couldRun, project, options.pruneBaseline)
    : [];
  if (options.pruneBaseline && narrowing.isNarrowed) {
    notices.push("nothing was pruned, because a narrowed run does not see every issue");
  }
  const notRun = judged.notRun.filter((it) => narrowing.isWanted?.(it, undefined));
  const { result, files } = reportOf({ ...judged, notRun }, options, baseline, stale);
  return {
    result: { ...result, fixed, notices: notices.length > 0 ? notices : undefined },
    files,
    feedSet: judged.feedSet,
  };
}

/** The result for files that were judged without a baseline. */
export async function resultOf(judged: Judged): Promise<CheckResult> {
  const fullyRead = judged.files.filter(({ isFullyRead }) => isFullyRead);
  await reportUnusedIgnores(fullyRead, couldRunIn(judged));
  return plainData(reportOf(judged).result);
}

function reportOf(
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

/** Saves the baseline if asked to. Otherwise returns it as a file if it has stale entries. */
function finishBaseline(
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

/** Checks files as one feed set. Problems in the feeds are returned as issues, never thrown. */
export async function check(
  inputs: FeedInputs = [],
  options: CheckOptions = {},
): Promise<CheckResult> {
  const { fixed, ...result } = (await runCheck(inputs, options)).result;
  if (!fixed) return plainData(result);
  // Fixed bytes must stay bytes.
  const files = fixed.files.map(({ content, ...file }) => (content ? { ...file, content } : file));
  return { ...plainData(result), fixed: { ...plainData({ ...fixed, files: [] }), files } };
}
