/** Reads and checks one file, whatever kind it turns out to be. */

import { damageOf, type FeedFile, storedSizeOf } from "../../input/feed-file.js";
import { isLogName, startsLikeLog } from "../../input/logs/log-names.js";
import { isCompressedName, isFeedName, isSheetName } from "../../input/paths/file-names.js";
import { ReadFailure } from "../../input/read-failure.js";
import { openFile, type Text } from "../../input/text.js";
import type { FileSettings } from "../config/settings.js";
import { obstacleTo } from "../fix/obstacles.js";
import { FileIssues, type IssueListeners } from "../issues/file-issues.js";
import { checksOf } from "../rules/hooks.js";
import type { ChunkedFile } from "../threads/chunk.js";
import { lintXml, type XmlProgress } from "../xml/lint-xml.js";
import { FileReading, type ReadRequest } from "./file-reading.js";
import type { Format } from "./format.js";
import { type LintedFile, onFile } from "./linted-file.js";
import { READING_RULES } from "./reading-rules.js";
import {
  FormatChooser,
  firstTagNameIn,
  isCodeOrProseName,
  isMarkup,
  rootNameIn,
} from "./recognise.js";
import { describeUnknownFile } from "./unknown-file.js";

export interface LintOptions extends ReadRequest, IssueListeners {
  readonly formats: readonly Format[];
  /** Loads a longer list of formats, for a file whose root is not one of `formats`. */
  readonly allFormats?: () => Promise<readonly Format[]>;
  /** Read the file as this kind, whatever it looks like. */
  readonly as?: string;
  readonly settings: FileSettings;
}

/** A file that was found in a folder, and is not a feed. */
export interface SkippedFile {
  readonly file: FeedFile;
  readonly seemsToBe: string;
}

interface Progress extends XmlProgress {
  text?: Text;
  format?: Format;
  failure?: ReadFailure;
  /** The file was read in chunks, and not through `text`. */
  isChunked?: boolean;
}

export async function lintFile(
  file: FeedFile,
  options: LintOptions,
  chunked?: ChunkedFile,
): Promise<LintedFile | SkippedFile> {
  if (!file.named && isCodeOrProseName(file.path)) return { file, seemsToBe: "code or prose" };
  const issues = new FileIssues(file.path, options.settings, options, file.start);
  // A damaged message is read only to learn whose it is. Other issues might quote log text.
  const unseen = file.damage && new FileIssues(file.path, options.settings, {}, file.start);
  const reading = new FileReading(unseen ?? issues, options);
  const mayBeFeed = file.named || isFeedName(file.path);
  // `--as` is for the files that were asked for, not for the README beside them.
  const as = mayBeFeed ? options.as : undefined;
  const progress = await readFile(file, reading, { ...options, as }, chunked);
  progress.failure = file.damage ?? (await hiddenDamageOf(file, progress)) ?? progress.failure;
  if (!progress.format && isUnread(file, progress) && !file.named && !mayHoldFeeds(file.path)) {
    return { file, seemsToBe: "unreadable" };
  }

  const unknown = await describeIfUnknown(file, progress, options);
  if (unknown && !file.named && !unknown.isMeantAsFeed) {
    return { file, seemsToBe: unknown.seemsToBe };
  }
  const linted = { ...resultOf(file, progress, reading), unknown, issues };
  const ofFormat = linted.format && !file.damage ? checksOf(onFile, linted.format.rules) : [];
  for (const { rule, run } of [...checksOf(onFile, READING_RULES), ...ofFormat]) {
    if (!reading.needs(rule)) continue;
    run(linted, (location, finding, scope = { isOnRoot: true }) =>
      issues.add(rule, location, finding, scope),
    );
  }
  issues.fixes.finish(
    () => obstacleTo(file, linted.isFullyRead),
    () => issues.log.sample(false).issues,
  );
  return linted;
}

function mayHoldFeeds(path: string): boolean {
  return [isFeedName, isSheetName, isLogName, isCompressedName].some((is) => is(path));
}

function isUnread(file: FeedFile, { text, failure }: Progress): boolean {
  return !text || file.damage !== undefined || failure?.kind === "unreadable";
}

/** Damage to a compressed file can look like a syntax error, or like another kind of file. */
async function hiddenDamageOf(file: FeedFile, { format, failure }: Progress) {
  const isCompressed = file.zipListing !== undefined || /\.gz$/i.test(file.path);
  const isSuspect = format ? failure !== undefined : file.named || mayHoldFeeds(file.path);
  const isExplained = failure?.kind === "unreadable" || failure?.kind === "limit";
  return isCompressed && isSuspect && !isExplained ? damageOf(file) : undefined;
}

async function describeIfUnknown(file: FeedFile, progress: Progress, options: LintOptions) {
  const { text, format, unknownRoot } = progress;
  if (format || !text || isUnread(file, progress)) return undefined;
  const root = unknownRoot?.name ?? rootNameIn(text.head);
  const unknown = describeUnknownFile(
    file.path,
    text.head,
    root,
    (await options.allFormats?.()) ?? options.formats,
  );
  // The file ends or breaks before its root is complete, so nothing shows that it is unrelated.
  const isCutShort = isFeedName(file.path) && !unknownRoot && !/<[\w:.-]+[^<>]*>/.test(text.head);
  return { ...unknown, isMeantAsFeed: unknown.isMeantAsFeed || isCutShort, position: unknownRoot };
}

async function readFile(
  file: FeedFile,
  reading: FileReading,
  options: LintOptions,
  chunked: ChunkedFile | undefined,
): Promise<Progress> {
  const progress: Progress = {};
  let chooser = FormatChooser.for(options, options.as);
  try {
    const text = await openFile(file);
    progress.text = text;
    const isLoaded = options.as === undefined && chooser.hasRoot(rootNameIn(text.head));
    if (!isLoaded && options.allFormats) {
      chooser = FormatChooser.for({ ...options, formats: await options.allFormats() }, options.as);
    }
    const format = chooser.textFormatFor(text.head);
    progress.format = format;
    progress.isChunked = !format && chunked && text.encoding === "UTF-8";
    if (format) await format.read(text, reading);
    else await lintXml(chunked && progress.isChunked ? chunked : text, reading, chooser, progress);
  } catch (error) {
    if (!(error instanceof ReadFailure)) throw error;
    progress.failure = error;
  } finally {
    await progress.text?.close();
  }
  progress.format ??= progress.linter?.format;
  // A syntax error before the end of the root's start tag must not hide that the file is a feed.
  const head = progress.text?.head ?? "";
  const isMeantAsFeed =
    isFeedName(file.path) || (file.named && !isLogName(file.path) && !startsLikeLog(head));
  if (!progress.unknownRoot && (isMarkup(head) || isMeantAsFeed)) {
    progress.format ??= chooser.xmlFormatFor(firstTagNameIn(head) ?? "");
  }
  return progress;
}

function resultOf(file: FeedFile, progress: Progress, reading: FileReading): LintedFile {
  const { format, linter, text, failure } = progress;
  const root = linter?.root;
  const otherKind = root && linter.format.otherKind?.applies(root) && linter.format.otherKind.kind;
  reading.data.finish(failure !== undefined);
  return {
    file,
    format,
    kind: otherKind || (format?.kind ?? "unknown"),
    failure,
    isFullyRead: format !== undefined && !failure,
    header: (root && linter.format.header?.(root)) ?? {},
    encoding: text?.encoding ?? "UTF-8",
    falselyDeclared: text?.falselyDeclared,
    size: progress.isChunked ? storedSizeOf(file) : (text?.size ?? 0),
    owners: reading.owners,
    references: failure ? [] : reading.references.all,
    data: reading.data,
    issues: reading.issues,
  };
}
