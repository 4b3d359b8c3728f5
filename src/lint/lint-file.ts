/** Reads one file, whatever it turns out to be. */

import type { Element } from "../input/element.js";
import { bytesOf, type FeedFile } from "../input/feed-file.js";
import { ReadFailure } from "../input/read-failure.js";
import { openText, type Text } from "../input/text.js";
import { readXml } from "../input/xml-reader.js";
import type { Message } from "../pricing/changes.js";
import { comparePositions } from "../values/source.js";
import { instantOf, parseDateTime } from "../values/times.js";
import { code, quoted } from "../values/words.js";
import { DocumentLinter, type DocumentOptions } from "./document-linter.js";
import { FileFindings } from "./file-findings.js";
import type { MessageHeader, XmlFormat } from "./format.js";
import * as reading from "./reading-rules.js";
import { describeStranger, formatWithRoot, isFeedName, tagNamesIn } from "./recognise.js";
import { unknownElement } from "./structure/name-rules.js";

export interface LintOptions extends DocumentOptions {
  readonly formats: readonly XmlFormat[];
  /** Read every file as this format, whatever its root. */
  readonly as?: XmlFormat;
}

export interface LintedFile {
  readonly file: FeedFile;
  /** Undefined for a file that is no feed, or that failed before it could be told. */
  readonly format?: XmlFormat;
  readonly header: MessageHeader;
  readonly hotels: ReadonlySet<string>;
  /** It has no changes if the file could not be read to its end. */
  readonly message: Message;
  readonly findings: FileFindings;
}

/** A file that was come across, and is no feed. */
export interface SkippedFile {
  readonly file: FeedFile;
  readonly seemsToBe: string;
}

const FAILURE_RULES = {
  malformed: reading.notWellFormed,
  encoding: reading.invalidEncoding,
  limit: reading.limitExceeded,
  unreadable: reading.unreadableFile,
};
const START = { line: 1, column: 1, at: "" };

class UnknownRoot extends Error {
  constructor(readonly root: Element) {
    super();
  }
}

interface Pass {
  text?: Text;
  linter?: DocumentLinter;
  failure?: ReadFailure;
  unknownRoot?: Element;
}

export async function lintFile(
  file: FeedFile,
  given: LintOptions,
): Promise<LintedFile | SkippedFile> {
  // `--as` is for the files that were asked for, not for the README beside them.
  const options = file.named || isFeedName(file.path) ? given : { ...given, as: undefined };
  const findings = new FileFindings(file.path);
  const pass = await readThrough(file, findings, options);
  const { text, linter, failure } = pass;
  const format = linter?.format ?? options.as ?? formatOfBrokenFile(file, pass, options.formats);
  const header = (linter?.root && format?.header(linter.root)) ?? {};
  const hotels = linter?.hotels ?? new Set<string>();
  const sent = parseDateTime(header.timestamp);
  const changes = failure ? [] : (linter?.changes ?? []);
  changes.sort((a, b) => comparePositions(a.source, b.source));
  const message = { path: file.path, sent: sent && instantOf(sent), changes };

  if (!format && text) {
    const root = pass.unknownRoot?.name ?? (isMarkup(text) ? tagNamesIn(text.head)[0] : undefined);
    const stranger = describeStranger(text.head, root, options.formats);
    if (!file.named && !stranger.isMeantAsFeed) return { file, seemsToBe: stranger.seemsToBe };
    const { line, column } = pass.unknownRoot ?? START;
    findings.add(reading.unknownKind, { line, column, at: "" }, stranger);
  } else if (failure) {
    if (!text && !file.named && !isFeedName(file.path)) return { file, seemsToBe: "unreadable" };
    const { line, column } = failure.position ?? START;
    const hotel = format?.oneHotel ? [...hotels][0] : undefined;
    const finding = { message: failure.message, help: failure.help };
    findings.add(FAILURE_RULES[failure.kind], { line, column, at: "" }, finding, { hotel });
  }
  if (format && text?.falselyDeclared) {
    findings.add(reading.encodingMisdeclared, START, {
      message: `the file declares ${quoted(text.falselyDeclared)}, but is in ${text.encoding}`,
      help: "save it as UTF-8, and declare that",
    });
  }
  for (const rule of format?.rules ?? []) {
    rule.message?.(message, (place, finding) => findings.add(rule, place, finding));
  }
  return { file, format, header, hotels, message, findings };
}

async function readThrough(
  file: FeedFile,
  findings: FileFindings,
  options: LintOptions,
): Promise<Pass> {
  const pass: Pass = {};
  const start = (root: Element): DocumentLinter => {
    const format = options.as ?? formatWithRoot(root.name, options.formats);
    if (!format) throw new UnknownRoot(root);
    if (root.name !== format.schema.root) {
      const message = `the root is ${code(root.name)}, which is not that of ${format.kind}`;
      const place = { ...root.mark(), at: root.name };
      const finding = { message, help: `write ${code(format.schema.root)}` };
      findings.add(unknownElement, place, finding, { isOnRoot: true });
      root.name = format.schema.root;
    }
    return new DocumentLinter(format, findings, options);
  };
  try {
    pass.text = await openText(bytesOf(file));
    await readXml(pass.text.chunks, {
      open(element) {
        pass.linter ??= start(element);
        pass.linter.open(element);
      },
      close: (element) => pass.linter?.close(element),
    });
  } catch (error) {
    if (error instanceof UnknownRoot) pass.unknownRoot = error.root;
    else if (error instanceof ReadFailure) pass.failure = error;
    else throw error;
  } finally {
    await pass.text?.close();
  }
  pass.linter?.flush();
  return pass;
}

function isMarkup({ head }: Text): boolean {
  return head.trimStart().startsWith("<");
}

/** A fault before or in the root's start tag must not make a feed pass for some other file. */
function formatOfBrokenFile(file: FeedFile, pass: Pass, formats: readonly XmlFormat[]) {
  const { text, unknownRoot } = pass;
  if (!text || unknownRoot || !(isMarkup(text) || isFeedName(file.path))) return undefined;
  return formatWithRoot(tagNamesIn(text.head)[0] ?? "", formats);
}
