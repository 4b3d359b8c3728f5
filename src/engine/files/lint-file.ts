/** Reads one file, whatever it turns out to be. */

import type { Message } from "../../hotel/state/changes.js";
import { bytesOf, type FeedFile, storedSizeOf } from "../../input/feed-file.js";
import { ReadFailure } from "../../input/read-failure.js";
import { openText, type Text } from "../../input/text.js";
import { instantOf, parseDateTime } from "../../values/dates/times.js";
import { comparePositions } from "../../values/source.js";
import { quoted } from "../../values/text/words.js";
import type { FileSettings } from "../config/settings.js";
import { FileFindings, type KnownIssues } from "../issues/file-issues.js";
import type { CutFile } from "../threads/chunk.js";
import { lintXml, type XmlProgress } from "../xml/lint-xml.js";
import { FileReading, type Purpose } from "./file-reading.js";
import { type Format, isXml, type MessageHeader, rootsOf } from "./format.js";
import * as rules from "./reading-rules.js";
import {
  describeStranger,
  FormatChooser,
  firstTagNameIn,
  isCodeOrProseName,
  isFeedName,
  isMarkup,
  rootNameIn,
} from "./recognise.js";
import type { Link } from "./references.js";

export interface LintOptions extends Purpose {
  readonly formats: readonly Format[];
  /** Takes the place of `formats` for a file that does not have one of their roots. */
  readonly allFormats?: () => Promise<readonly Format[]>;
  /** Read the file as this kind, whatever it looks like. */
  readonly as?: string;
  readonly settings: FileSettings;
  readonly isKnown?: KnownIssues;
}

export interface LintedFile {
  readonly file: FeedFile;
  /** Undefined for a file that is no feed, or that failed before it could be told. */
  readonly format?: Format;
  readonly kind: string;
  readonly header: MessageHeader;
  readonly encoding: string;
  /** In bytes, unpacked. */
  readonly size: number;
  /** Whether it was read to its end. If not, its message has no changes. */
  readonly isWhole: boolean;
  readonly hotels: ReadonlySet<string>;
  readonly message: Message;
  readonly links: readonly Link[];
  readonly facts: readonly unknown[];
  readonly findings: FileFindings;
}

/** A file that was come across, and is no feed. */
export interface SkippedFile {
  readonly file: FeedFile;
  readonly seemsToBe: string;
}

const FAILURE_RULES = {
  malformed: rules.notWellFormed,
  encoding: rules.invalidEncoding,
  limit: rules.limitExceeded,
  unreadable: rules.unreadableFile,
  dialect: rules.otherDialect,
};

export const START_OF_FILE = { line: 1, column: 1, at: "" };

interface Pass extends XmlProgress {
  text?: Text;
  format?: Format;
  failure?: ReadFailure;
  /** It was read in stretches, and not through `text`. */
  isCut?: boolean;
}

export async function lintFile(
  file: FeedFile,
  options: LintOptions,
  cutFile?: CutFile,
): Promise<LintedFile | SkippedFile> {
  if (!file.named && isCodeOrProseName(file.path)) return { file, seemsToBe: "code or prose" };
  const findings = new FileFindings(file.path, options.settings, options.isKnown);
  const reading = new FileReading(findings, options);
  // `--as` is for the files that were asked for, not for the README beside them.
  const as = file.named || isFeedName(file.path) ? options.as : undefined;
  const pass = await readThrough(file, reading, { ...options, as }, cutFile);
  const { text, format, failure } = pass;

  if (!format && text) {
    const root = pass.unknownRoot?.name ?? rootNameIn(text.head);
    const stranger = describeStranger(text.head, root, await formatsFor("", options));
    // An export that fails leaves an empty file, and skipping it would change prices in silence.
    const isFailedExport = isFeedName(file.path) && text.head.trim() === "";
    if (!file.named && !stranger.isMeantAsFeed && !isFailedExport)
      return { file, seemsToBe: stranger.seemsToBe };
    const { line, column } = pass.unknownRoot ?? START_OF_FILE;
    findings.add(rules.unknownKind, { line, column, at: "" }, stranger);
  } else if (failure) {
    if (!text && !file.named && !isFeedName(file.path)) return { file, seemsToBe: "unreadable" };
    const { line, column } = failure.position ?? START_OF_FILE;
    const hotel = format && isXml(format) && format.oneHotel ? [...reading.hotels][0] : undefined;
    const finding = { message: failure.message, help: failure.help };
    findings.add(FAILURE_RULES[failure.kind], { line, column, at: "" }, finding, { hotel });
  }
  if (format && text?.falselyDeclared) {
    findings.add(rules.encodingMisdeclared, START_OF_FILE, {
      message: `the file declares ${quoted(text.falselyDeclared)}, but is in ${text.encoding}`,
      help: "save it as UTF-8, and declare that",
    });
  }

  const linted = summarise(file, pass, reading);
  for (const rule of format?.rules.filter((candidate) => reading.needs(candidate)) ?? []) {
    rule.file?.(linted, (place, finding) => findings.add(rule, place, finding, { isOnRoot: true }));
  }
  return linted;
}

async function formatsFor(head: string, { formats, allFormats, as }: LintOptions) {
  const root = rootNameIn(head);
  const isAtHand = as === undefined && formats.flatMap(rootsOf).includes(root ?? "");
  return isAtHand || !allFormats ? formats : allFormats();
}

async function readThrough(
  file: FeedFile,
  reading: FileReading,
  options: LintOptions,
  cutFile: CutFile | undefined,
) {
  const pass: Pass = {};
  let chooser = new FormatChooser(options, options.as);
  try {
    pass.text = await openText(bytesOf(file));
    const formats = await formatsFor(pass.text.head, options);
    chooser = new FormatChooser({ ...options, formats }, options.as);
    const format = chooser.textFormatFor(pass.text.head);
    pass.format = format;
    pass.isCut = !format && cutFile && pass.text.encoding === "UTF-8";
    if (format) await format.read(pass.text, reading);
    else await lintXml(cutFile && pass.isCut ? cutFile : pass.text, reading, chooser, pass);
  } catch (error) {
    if (!(error instanceof ReadFailure)) throw error;
    pass.failure = error;
  } finally {
    await pass.text?.close();
  }
  pass.format ??= pass.linter?.format;
  // A fault before or in the root's start tag must not make a feed pass for some other file.
  const head = pass.text?.head ?? "";
  if (!pass.unknownRoot && (isMarkup(head) || isFeedName(file.path) || file.named)) {
    pass.format ??= chooser.xmlFormatFor(firstTagNameIn(head) ?? "");
  }
  return pass;
}

function summarise(file: FeedFile, pass: Pass, reading: FileReading): LintedFile {
  const { format, linter, text, failure } = pass;
  const root = linter?.root;
  const header = (root && linter.format.header?.(root)) ?? {};
  const otherKind = root && linter.format.otherKind?.applies(root) && linter.format.otherKind.kind;
  const sent = parseDateTime(header.timestamp);
  const changes = failure
    ? []
    : reading.changes.sort((a, b) => comparePositions(a.source, b.source));
  return {
    file,
    format,
    kind: otherKind || (format?.kind ?? "unknown"),
    header,
    encoding: text?.encoding ?? "UTF-8",
    size: pass.isCut ? storedSizeOf(file) : (text?.size ?? 0),
    isWhole: format !== undefined && !failure,
    hotels: reading.hotels,
    message: { path: file.path, sent: sent && instantOf(sent), changes },
    links: failure ? [] : reading.links.all,
    facts: failure ? [] : reading.facts,
    findings: reading.findings,
  };
}
