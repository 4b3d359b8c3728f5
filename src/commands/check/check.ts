import type { LintedFile } from "../../engine/files/linted-file.js";
import type { IssueListeners } from "../../engine/issues/file-issues.js";
import { reportUnused } from "../../engine/issues/unused-rules.js";
import { CROSS_FILE_RULES } from "../../hotel/cross-file/index.js";
import { BASE_RULES, MESSAGE_EFFECT_RULES } from "../../hotel/cross-file/messages/index.js";
import type { FeedInput } from "../../input/find-files.js";
import { plainData } from "../../values/collections.js";
import { UsageError } from "../../values/usage-error.js";
import { type FeedInputs, openProject, type Project } from "../shared/reading/project.js";
import { expectFeeds, intoFeedSets, readFiles } from "../shared/reading/read-feeds.js";
import { checkAcrossFiles } from "./across-files.js";
import { type Found, findBoth, type Judged, readAndJudge } from "./base.js";
import { type CouldRun, finishBaseline, openBaseline } from "./baseline-steps.js";
import { type Narrowing, narrowingOf } from "./narrowing.js";
import type { CheckOptions } from "./options.js";
import { type CheckResult, type CheckRun, reportOf } from "./result.js";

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

/** The result for files that were judged without a baseline. It is not yet plain data. */
export async function resultOf(judged: Judged): Promise<CheckResult> {
  const fullyRead = judged.files.filter(({ isFullyRead }) => isFullyRead);
  await reportUnusedIgnores(fullyRead, couldRunIn(judged));
  return reportOf(judged).result;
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
