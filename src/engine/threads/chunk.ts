/**
 * A chunk is a run of records in a large file, which a worker thread may read ahead of time.
 *
 * The worker reads the start of the file and then the chunk, as if nothing lay between them. It
 * returns the chunk only if there is nothing to report. The main thread reads every other chunk
 * again, so the issues, their order and their sampling never depend on threads.
 */

import { ReadFailure } from "../../input/read-failure.js";
import { textBetween } from "../../input/text.js";
import type { Element } from "../../input/xml/element.js";
import type { XmlReader } from "../../input/xml/reader.js";
import type { Position } from "../../values/source.js";
import { FileData } from "../files/data.js";
import type { FileReading } from "../files/file-reading.js";
import type { XmlFormat } from "../files/format.js";
import { type Reference, References } from "../files/references.js";
import type { DocumentLinter } from "../xml/document-linter.js";

export interface Chunk {
  /** The offset just after the file's first record. */
  readonly firstRecordEnd: number;
  readonly start: number;
  readonly end: number;
}

/** The result of a chunk with no issues. Its positions are as the worker counted them. */
export interface CleanChunk {
  readonly from: Position;
  readonly to: Position;
  readonly records: number;
  readonly packedItems: unknown;
  readonly references: readonly Reference[];
}

export interface PendingChunk extends Chunk {
  /** Gives undefined if the main thread must read the chunk itself. */
  take(): Promise<CleanChunk | undefined>;
}

export interface ChunkedFile {
  readonly path: string;
  readonly format: XmlFormat;
  /** Each chunk starts where the one before it ends. */
  readonly chunks: readonly PendingChunk[];
}

/** A document that is being read. */
export interface Cursor {
  readonly reader: XmlReader;
  readonly reading: FileReading;
  linter(): DocumentLinter | undefined;
}

/** The element that holds the records, if the last thing read was the end of a record. */
function containerAt({ reader, linter }: Cursor): Element | undefined {
  const container = reader.restingIn;
  return container?.text === "" && linter()?.isSettledIn(container) ? container : undefined;
}

/** This changes when anything other than a clean record is read. */
function fingerprint({ reading: { issues } }: Cursor, container: Element): string {
  const { children, hasUnknownContent } = container;
  return [issues.added, issues.suppressions.all.length, children.length, hasUnknownContent].join();
}

export async function readChunkAlone(
  path: string,
  { firstRecordEnd, start, end }: Chunk,
  cursor: Cursor,
): Promise<CleanChunk | undefined> {
  const { reader, reading } = cursor;
  try {
    await reader.read(textBetween(path, 0, firstRecordEnd));
    const container = containerAt(cursor);
    const linter = cursor.linter();
    const { independentRecords: records, data } = linter?.format ?? {};
    if (!container || container.hasUnknownContent || !linter || !records || !data) return undefined;

    const from = reader.endOfText();
    const before = fingerprint(cursor, container);
    const recordsBefore = linter.countRecords(records.name, 0);
    reading.data = new FileData();
    reading.references = new References();
    await reader.read(textBetween(path, start, end));
    if (containerAt(cursor) !== container) return undefined;
    if (fingerprint(cursor, container) !== before) return undefined;
    return {
      from,
      to: reader.endOfText(),
      records: linter.countRecords(records.name, 0) - recordsBefore,
      packedItems: records.pack(reading.data.of(data)),
      references: reading.references.all,
    };
  } catch (error) {
    if (error instanceof ReadFailure) return undefined;
    throw error;
  }
}

/** Reads a whole file in order, and uses the chunks that a worker has already read. */
export async function readChunkedFile({ path, format, chunks }: ChunkedFile, cursor: Cursor) {
  const { reader } = cursor;
  await reader.read(textBetween(path, 0, chunks[0]?.firstRecordEnd ?? 0));
  const first = cursor.linter()?.format === format ? containerAt(cursor) : undefined;
  for (const chunk of chunks) {
    const clean = await chunk.take();
    if (clean && first && containerAt(cursor) === first) adopt(clean, format, cursor);
    else await reader.read(textBetween(path, chunk.start, chunk.end));
  }
  await reader.read(textBetween(path, chunks.at(-1)?.end ?? 0, Infinity));
}

/** Takes over a worker's result, and moves the reader to the end of the chunk. */
function adopt(chunk: CleanChunk, format: XmlFormat, cursor: Cursor): void {
  const { reader, reading } = cursor;
  const { independentRecords: records, data, references = {} } = format;
  if (!records || !data) throw new Error(`${format.kind} cannot be read in chunks`);
  const { path } = reading;
  const [from, here] = [chunk.from, reader.endOfText()];
  const sourceAt = (line: number, column: number) => ({
    path,
    line: line - from.line + here.line,
    column: line === from.line ? column - from.column + here.column : column,
  });

  for (const item of records.unpack(chunk.packedItems, sourceAt)) reading.emit(data, item);
  const sites = Object.values(references).flat();
  for (const { to, id, owner, location, mentions } of chunk.references) {
    const site = sites.find((candidate) => candidate.to === to);
    const { line, column } = sourceAt(location.line, location.column);
    const locate = () => ({ ...location, line, column });
    if (site) reading.references.add(site, id, owner, locate, mentions);
  }
  cursor.linter()?.countRecords(records.name, chunk.records);
  reader.jumpTo(sourceAt(chunk.to.line, chunk.to.column));
}
