/** Every command reads its feeds through `readFeeds`. */

import type { ReadRequest } from "../../../engine/files/file-reading.js";
import { type LintOptions, lintFile } from "../../../engine/files/lint-file.js";
import { type LogOptions, lintFileOrLog } from "../../../engine/files/lint-log.js";
import type { LintedFile } from "../../../engine/files/linted-file.js";
import type { IssueListeners } from "../../../engine/issues/file-issues.js";
import { ReadAhead } from "../../../engine/threads/read-ahead.js";
import { FeedSet } from "../../../hotel/cross-file/feed-set.js";
import type { SentMessages } from "../../../hotel/formats/replies/match.js";
import { withReplies } from "../../../hotel/formats/replies/verdicts.js";
import type { FeedFile } from "../../../input/feed-file.js";
import { findFiles, nameOfInput } from "../../../input/find-files.js";
import { isFeedName, isOtherArchiveName } from "../../../input/paths/file-names.js";
import type { Instant } from "../../../values/dates/times.js";
import type { Target } from "../../../values/platforms.js";
import { list } from "../../../values/text/words.js";
import { refuse, UsageError } from "../../../values/usage-error.js";
import { flagsOf } from "../prices/flags.js";
import { wasSentBy } from "./as-of.js";
import { AS_VALUES } from "./kinds.js";
import type { Project } from "./project.js";
import { parseStoredName } from "./stored-names.js";
import { USUAL_FORMATS } from "./usual-formats.js";

/** A file in a folder that has the name of a feed, but was not recognised as one. */
export interface Skipped {
  readonly path: string;
  readonly seemsToBe: string;
}

export interface FilesRead {
  readonly files: readonly LintedFile[];
  readonly skipped: readonly Skipped[];
}

export interface LoadedFiles extends FilesRead {
  /** Each platform's files are a separate set, and are never checked against the other's. */
  readonly byPlatform: FeedSet[];
  /** The set that prices are taken from. */
  readonly feedSet: FeedSet;
}

const allFormats = async () => (await import("./formats.js")).FORMATS;

async function findInputs(project: Project): Promise<FeedFile[]> {
  return (await findFiles(project.inputs)).filter((file) => !project.excludes(file));
}

/** Reads and checks each file by itself. These are the project's files, unless others are given. */
export async function readFiles(
  project: Project,
  request: ReadRequest & IssueListeners,
  found?: readonly FeedFile[],
  sentBefore?: SentMessages,
): Promise<FilesRead> {
  return withVerdicts(project, await readEach(project, request, found), sentBefore);
}

/** Gives the replies to their messages, and leaves out the messages after `--as-of`. */
export function withVerdicts({ asOf }: Project, read: FilesRead, sentBefore?: SentMessages) {
  return { ...read, files: withReplies(read.files, (file) => wasSentBy(asOf, file), sentBefore) };
}

/** The first step of `readFiles`. The second is `withVerdicts`. */
export async function readEach(
  project: Project,
  request: ReadRequest & IssueListeners,
  found?: readonly FeedFile[],
): Promise<FilesRead> {
  const { as, asOf } = project;
  if (as !== undefined && !AS_VALUES.includes(as)) {
    refuse("--as", list(AS_VALUES, "or", AS_VALUES.length), as);
  }
  const files: LintedFile[] = [];
  const skipped: Skipped[] = [];
  const toRead = new Map<FeedFile, LogOptions>();
  const readAhead = new ReadAhead(new URL("./read-ahead-worker.js", import.meta.url));
  // A baseline hears of each issue at once, so it must not listen to a later message.
  const lint: typeof lintFile = async (file, options, chunked) => {
    const clean = await readAhead.cleanFile(file, options);
    if (clean) return clean;
    const isLater = asOf && request.isKnown && (await isLaterThan(asOf, file, options));
    return lintFile(file, isLater ? { ...options, isKnown: undefined } : options, chunked);
  };
  for (const file of found ?? (await findInputs(project))) {
    const settings = project.settingsFor(file.path);
    toRead.set(file, { ...request, formats: USUAL_FORMATS, allFormats, as, settings, lint });
  }
  try {
    await readAhead.start(toRead, request, project.threads);
    for (const [file, options] of toRead) {
      for (const result of await lintFileOrLog(file, options, readAhead.chunkedFile(file))) {
        if (!("seemsToBe" in result)) files.push(result);
        else if (isFeedName(file.path) || isOtherArchiveName(file.path) || file.damage)
          skipped.push({ path: file.path, seemsToBe: result.seemsToBe });
      }
    }
  } finally {
    readAhead.stop();
  }
  return { files, skipped };
}

async function isLaterThan(asOf: Instant, file: FeedFile, options: LintOptions) {
  const result = await lintFile(file, { ...options, dataOnly: true, isKnown: undefined });
  return !("seemsToBe" in result || wasSentBy(asOf, result));
}

export async function readFeeds(
  project: Project,
  request: ReadRequest & IssueListeners,
): Promise<LoadedFiles> {
  return intoFeedSets(project, expectFeeds(project, await readFiles(project, request)));
}

/** Without any file, the result has one empty set. */
export function intoFeedSets(project: Project, { files, skipped }: FilesRead): LoadedFiles {
  const byPlatform: FeedSet[] = [];
  for (const file of files) feedSetFor(file.issues.settings.target, byPlatform, project).add(file);
  byPlatform.sort(
    (a, b) => Number(b.target === project.target) - Number(a.target === project.target),
  );
  // If all files are for one platform, they are priced. A server's store says where each one was
  // sent, so its messages never stand in for those of the platform that was asked for.
  const isFixed = project.isTargetGiven && files.some(({ file }) => parseStoredName(file.path));
  const priced = isFixed ? project.target : (byPlatform[0] ?? project).target;
  const feedSet = feedSetFor(priced, byPlatform, project);
  return { files, byPlatform, feedSet, skipped };
}

/** The set of a platform. If `sets` has none, an empty one is added. */
export function feedSetFor(target: Target, sets: FeedSet[], project: Project): FeedSet {
  const known = sets.find((set) => set.target === target);
  if (known) return known;
  const choice = target === project.target ? {} : { target };
  const set = new FeedSet(
    target,
    (hotel, stay, product) =>
      project.simulateCommand({ hotel, ...flagsOf(stay, product), ...choice }),
    project.readings,
  );
  sets.push(set);
  return set;
}

export function expectFeeds(project: Project, read: FilesRead): FilesRead {
  const { files, skipped } = read;
  if (files.length > 0) return read;
  const names = project.inputs.map(nameOfInput);
  const others = skipped.map(({ path, seemsToBe }) => `${path} seems to be ${seemsToBe}`);
  const when = project.asOf ? ` as of ${project.asOf.text}` : "";
  const because = others.length > 0 ? ` (${list(others, "and", 3)})` : "";
  throw new UsageError(
    `no feed in ${project.isDefault ? "the current folder" : list(names)}${when}${because}`,
  );
}
