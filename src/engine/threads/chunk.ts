/**
 * A stretch is a run of records in a large file, which another thread may read ahead of time.
 *
 * That thread reads the start of the file and then the stretch, as if nothing lay between. It
 * hands back only a stretch with nothing to report. Any other is read again in its turn, so that
 * issues, their order and their sampling never depend on threads.
 */

import { ReadFailure } from "../../input/read-failure.js";
import { textBetween } from "../../input/text.js";
import type { Element } from "../../input/xml/element.js";
import type { XmlReader } from "../../input/xml/reader.js";
import type { Position } from "../../values/source.js";
import type { FileReading } from "../files/file-reading.js";
import type { XmlFormat } from "../files/format.js";
import { type Link, Links } from "../files/references.js";
import type { DocumentLinter } from "../xml/document-linter.js";

export interface Stretch {
  /** The offset just past the file's first record. */
  readonly firstCut: number;
  readonly start: number;
  readonly end: number;
}

/** What a stretch leaves behind. Its positions are those of the thread that read it. */
export interface CleanStretch {
  readonly from: Position;
  readonly to: Position;
  readonly records: number;
  readonly changes: unknown;
  readonly links: readonly Link[];
}

export interface PendingStretch extends Stretch {
  /** Undefined if no other thread has read it, or will. */
  take(): Promise<CleanStretch | undefined>;
}

export interface CutFile {
  readonly path: string;
  readonly format: XmlFormat;
  /** In order, each starting where the one before ends. */
  readonly stretches: readonly PendingStretch[];
}

/** A document that is being read. */
export interface Cursor {
  readonly reader: XmlReader;
  readonly reading: FileReading;
  linter(): DocumentLinter | undefined;
}

/** The element whose records are being read, if the last thing read was the end of one. */
function containerAt({ reader, linter }: Cursor): Element | undefined {
  const container = reader.restingIn;
  return container?.text === "" && linter()?.isSettledIn(container) ? container : undefined;
}

/** Changes with anything that a stretch could hold besides clean records. */
function traceOfOddities({ reading: { findings } }: Cursor, container: Element): string {
  const { children, hasStrangers } = container;
  return [findings.added, findings.suppressions.all.length, children.length, hasStrangers].join();
}

export async function readStretchAlone(
  path: string,
  { firstCut, start, end }: Stretch,
  cursor: Cursor,
): Promise<CleanStretch | undefined> {
  const { reader, reading } = cursor;
  try {
    await reader.read(textBetween(path, 0, firstCut));
    const container = containerAt(cursor);
    const linter = cursor.linter();
    const records = linter?.format.independentRecords;
    if (!container || container.hasStrangers || !linter || !records) return undefined;

    const from = reader.endOfText();
    const oddities = traceOfOddities(cursor, container);
    const recordsBefore = linter.countRecords(records.name, 0);
    reading.changes.length = 0;
    reading.links = new Links();
    await reader.read(textBetween(path, start, end));
    if (containerAt(cursor) !== container) return undefined;
    if (traceOfOddities(cursor, container) !== oddities) return undefined;
    return {
      from,
      to: reader.endOfText(),
      records: linter.countRecords(records.name, 0) - recordsBefore,
      changes: records.pack(reading.changes),
      links: reading.links.all,
    };
  } catch (error) {
    if (error instanceof ReadFailure) return undefined;
    throw error;
  }
}

/** Reads a whole file in order, but for the stretches that another thread has read. */
export async function readCutFile({ path, format, stretches }: CutFile, cursor: Cursor) {
  const { reader } = cursor;
  await reader.read(textBetween(path, 0, stretches[0]?.firstCut ?? 0));
  const first = cursor.linter()?.format === format ? containerAt(cursor) : undefined;
  for (const stretch of stretches) {
    const clean = await stretch.take();
    if (clean && first && containerAt(cursor) === first) passOver(clean, format, cursor);
    else await reader.read(textBetween(path, stretch.start, stretch.end));
  }
  await reader.read(textBetween(path, stretches.at(-1)?.end ?? 0, Infinity));
}

function passOver(stretch: CleanStretch, format: XmlFormat, cursor: Cursor): void {
  const { reader, reading } = cursor;
  const { independentRecords: records, links = {} } = format;
  if (!records) throw new Error(`${format.kind} cannot be read in stretches`);
  const { path } = reading.findings;
  const [from, here] = [stretch.from, reader.endOfText()];
  const sourceAt = (line: number, column: number) => ({
    path,
    line: line - from.line + here.line,
    column: line === from.line ? column - from.column + here.column : column,
  });

  for (const change of records.unpack(stretch.changes, sourceAt)) reading.changes.push(change);
  const sites = Object.values(links).flat();
  for (const { to, id, hotel, place, mentions } of stretch.links) {
    const site = sites.find((candidate) => candidate.to === to);
    const { line, column } = sourceAt(place.line, place.column);
    if (site) reading.links.add(site, id, hotel, () => ({ ...place, line, column }), mentions);
  }
  cursor.linter()?.countRecords(records.name, stretch.records);
  reader.jumpTo(sourceAt(stretch.to.line, stretch.to.column));
}
