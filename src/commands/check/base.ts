/** `--base`: the messages that were already sent. */

import type { LintedFile } from "../../engine/files/linted-file.js";
import type { IssueListeners } from "../../engine/issues/file-issues.js";
import { hotelsPricedBy } from "../../hotel/cross-file/feed-set.js";
import { matchReplies, SentMessages } from "../../hotel/formats/replies/match.js";
import type { FeedFile } from "../../input/feed-file.js";
import { type FeedInput, findFiles } from "../../input/find-files.js";
import { realPathOf } from "../../input/paths/identity.js";
import { append, distinct, groupBy } from "../../values/collections.js";
import { UsageError } from "../../values/usage-error.js";
import { runAtOnce, type Steps } from "../shared/prices/steps.js";
import type { Project } from "../shared/reading/project.js";
import {
  expectFeeds,
  type FilesRead,
  feedSetFor,
  intoFeedSets,
  type LoadedFiles,
  readEach,
  readFiles,
  withVerdicts,
} from "../shared/reading/read-feeds.js";
import type { NotRun } from "./across-files.js";
import { checkAgainstBase } from "./introduced.js";

export interface BaseSummary {
  /** How many stored files the new ones were judged against. */
  readonly files: number;
  /** How many of them could not be read, so that what they hold is unknown. */
  readonly unreadable: number;
}

export interface Judged extends FilesRead {
  readonly notRun: readonly NotRun[];
  readonly base?: BaseSummary;
}

export function summaryOf(files: readonly LintedFile[]): BaseSummary {
  return { files: files.length, unreadable: files.filter((it) => !it.isFullyRead).length };
}

/** Judges files that have been read, each against the base of its own platform. */
export function* judge(
  files: readonly LintedFile[],
  base: LoadedFiles,
  project: Project,
  hasPauses = false,
): Steps<NotRun[]> {
  const notRun: NotRun[] = [];
  for (const [target, own] of groupBy(files, ({ issues }) => issues.settings.target)) {
    const set = feedSetFor(target, base.byPlatform, project);
    append(notRun, yield* checkAgainstBase(set, own, hasPauses));
  }
  return notRun;
}

/** The files to check, and the stored ones to judge them against. */
export interface Found {
  readonly fresh: readonly FeedFile[];
  readonly stored: readonly FeedFile[];
}

/** Nothing is excluded yet: what lies in the base is decided first. */
export async function findBoth(project: Project, baseInputs: readonly FeedInput[]): Promise<Found> {
  if (baseInputs.length === 0) return { fresh: await findFiles(project.inputs), stored: [] };
  if (baseInputs.includes("-") && project.inputs.includes("-")) {
    throw new UsageError("standard input can be the base or the new message, but not both");
  }
  return separate(await findFiles(baseInputs), await findFiles(project.inputs));
}

/** @param whole the same project, with the base among its inputs, for the commands it prints */
export async function readAndJudge(
  project: Project,
  found: Found,
  whole: Project,
  listeners: IssueListeners,
): Promise<Judged> {
  const fresh = await readEach(project, listeners, found.fresh);
  // The verdict of a reply to a stored message is compared with all of our own checks.
  const hasReply = matchReplies(fresh.files).some(({ message }) => !message);
  const request = { dataOnly: !hasReply, onlyOwner: onlyHotelOf(fresh.files) };
  const stored = await readFiles({ ...project, as: undefined }, request, found.stored);
  const read = expectFeeds(project, withVerdicts(project, fresh, new SentMessages(stored.files)));
  const notRun = runAtOnce(judge(read.files, intoFeedSets(whole, stored), whole));
  return { ...read, notRun, base: summaryOf(stored.files) };
}

/** If the new messages are all for one hotel, the records of the others need not be read. */
function onlyHotelOf(files: readonly LintedFile[]): string | undefined {
  const hotels = distinct(files.flatMap((file) => hotelsPricedBy(file)));
  const areAllPrices = files.every((file) => hotelsPricedBy(file).length > 0);
  return areAllPrices && hotels.length === 1 ? hotels[0] : undefined;
}

/**
 * A file that both sides find is new. The exception is a base that lies inside a folder of new
 * files, as in `--base sent .`: there, only a file that is named by itself is new.
 */
function separate(base: readonly FeedFile[], given: readonly FeedFile[]) {
  const identityOf = ({ origin }: FeedFile) =>
    typeof origin === "string" ? realPathOf(origin) : origin;
  const [inBase, inGiven] = [new Set(base.map(identityOf)), new Set(given.map(identityOf))];
  const isInside = inBase.size < inGiven.size && [...inBase].every((it) => inGiven.has(it));
  const fresh = given.filter((it) => !isInside || it.named || !inBase.has(identityOf(it)));
  const [identities, paths] = [new Set(fresh.map(identityOf)), new Set(fresh.map((it) => it.path))];
  const stored = base
    .filter((file) => !identities.has(identityOf(file)))
    // Feeds in memory may share a name, but a place must lead to one file.
    .map((file) => (paths.has(file.path) ? { ...file, path: `${file.path} (base)` } : file));
  return { stored, fresh };
}
