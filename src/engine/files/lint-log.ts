/** Reads a file that may be a log. Each message of a log is checked like a file of its own. */

import { bytesOf, type FeedFile } from "../../input/feed-file.js";
import { AS_LOG, isLogName, startsLikeLog } from "../../input/logs/log-names.js";
import { LogScanner } from "../../input/logs/log-scanner.js";
import { type LoggedMessage, WHOLE_START_TAG } from "../../input/logs/open-message.js";
import { isFeedName } from "../../input/paths/file-names.js";
import { ReadFailure } from "../../input/read-failure.js";
import { repacked } from "../../input/repack.js";
import { openText } from "../../input/text.js";
import type { IssueListeners } from "../issues/file-issues.js";
import type { ChunkedFile } from "../threads/chunk.js";
import { rootsOf } from "./format.js";
import { type LintOptions, lintFile, type SkippedFile } from "./lint-file.js";
import type { LintedFile } from "./linted-file.js";
import { isMeantAsOneMessage, reportIfMayBeOneBody } from "./one-message.js";
import { isCodeOrProseName } from "./recognise.js";

type Result = LintedFile | SkippedFile;

export interface LogOptions extends LintOptions {
  /** Checks one file or one message. The default is `lintFile`. */
  readonly lint?: typeof lintFile;
}

/** The messages of a log, or else the one result of any other file. */
export async function lintFileOrLog(
  file: FeedFile,
  given: LogOptions,
  chunked?: ChunkedFile,
): Promise<Result[]> {
  const isAsLog = given.as === AS_LOG;
  const options = isAsLog ? { ...given, as: undefined } : given;
  const { lint = lintFile } = options;
  if (file.isNeverLog) return [await lint(file, options, chunked)];
  if (isLogName(file.path) || (isAsLog && (file.named || isFeedName(file.path)))) {
    const messages = await lintMessages(file, scannerFor(options), options);
    return messages.length > 0 ? messages : [await lint(file, options)];
  }
  // Nearly every file is one feed, so that is tried first. It fails early on a log.
  const { first, again } = askingOnce(options);
  const result = await lint(file, { ...options, ...first }, chunked);
  if (!(await isLog(result, options))) return [result];
  const scanner = scannerFor(options);
  const messages = await lintMessages(file, scanner, { ...options, ...again });
  reportIfMayBeOneBody(file, messages, scanner);
  return messages;
}

function scannerFor({ formats }: LintOptions): LogScanner {
  return new LogScanner(formats.flatMap(rootsOf));
}

/** Decides for a file whose name does not say that it is a log. */
async function isLog(result: Result, options: LintOptions): Promise<boolean> {
  const { file } = result;
  const isRead = "issues" in result && !result.unknown && result.failure?.kind !== "malformed";
  if (isRead || isCodeOrProseName(file.path)) return false;
  const scanner = scannerFor(options);
  let count = 0;
  let mayShowText = isMeantAsOneMessage(file);
  try {
    const text = await openText(bytesOf(file));
    await text.close();
    const { head } = text;
    // An excerpt of a broken feed is useful, but one of a log may hold a secret.
    mayShowText &&= !startsLikeLog(head);
    const startsAsXml = /^\s*<[?!A-Za-z_]/.test(head);
    // Messages inside an unknown root, such as a SOAP envelope, are a mistake and not a log.
    if (startsAsXml && !("issues" in result && result.format)) return false;
    if (!startsAsXml && !file.named && !startsLikeLog(head)) return false;
    for await (const _ of scanner.messagesIn(bytesOf(file, Infinity))) if (++count > 1) return true;
  } catch (error) {
    if (!(error instanceof ReadFailure)) throw error;
  }
  const hasMore = scanner.hasEscapedMessages || (scanner.hasLogText && !mayShowText);
  return count === 1 && hasMore;
}

async function lintMessages(log: FeedFile, scanner: LogScanner, options: LogOptions) {
  const { lint = lintFile } = options;
  const messages: LintedFile[] = [];
  const add = async (file: FeedFile, kept: Uint8Array) => {
    const result = await lint(file, { ...options, as: undefined });
    if ("issues" in result) messages.push({ ...result, file: { ...file, origin: kept } });
  };
  const { path } = log;
  try {
    // Only one message is in memory at a time, so a log may unpack to any size.
    for await (const message of scanner.messagesIn(bytesOf(log, Infinity))) {
      const { start, damage, text } = message;
      const origin = Buffer.from(text);
      const file = { path, named: true, origin, start, damage, isRepacked: true };
      await add(file, options.dataOnly ? NOTHING : shownPartOf(message, origin));
    }
  } catch (error) {
    if (!(error instanceof ReadFailure)) throw error;
    await add(
      { path, named: true, origin: NOTHING, start: error.position, damage: error },
      NOTHING,
    );
  }
  return messages;
}

const NOTHING = new Uint8Array();

/** What excerpts are taken from. In a damaged message, only the first tag is surely no log text. */
function shownPartOf({ text, damage }: LoggedMessage, bytes: Uint8Array): Uint8Array {
  if (!damage) return repacked(bytes);
  return repacked(Buffer.from((WHOLE_START_TAG.exec(text) ?? /^<[\w:.-]+/.exec(text))?.[0] ?? ""));
}

/** A baseline counts its matches, so an issue that is found in both attempts may ask only once. */
function askingOnce({ isKnown }: IssueListeners): Record<"first" | "again", IssueListeners> {
  if (!isKnown) return { first: {}, again: {} };
  const known = new Map<string, number>();
  const add = (key: string, more: number) => known.set(key, (known.get(key) ?? 0) + more);
  return {
    first: {
      isKnown: (issue, path) => isKnown(issue, path) && !!add(`${issue.rule} ${issue.at}`, 1),
    },
    again: {
      isKnown(issue, path) {
        const key = `${issue.rule} ${issue.at}`;
        return known.get(key) ? !!add(key, -1) : isKnown(issue, path);
      },
    },
  };
}
