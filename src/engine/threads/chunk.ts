/**
 * A chunk is a run of records in a large file, which a worker thread may read ahead of time.
 * The worker reads the start of the file and then the chunk, as if nothing lay between them.
 */

import { ReadFailure } from "../../input/read-failure.js";
import { textBetween } from "../../input/text.js";
import type { Element } from "../../input/xml/element.js";
import type { XmlReader } from "../../input/xml/reader.js";
import type { FileReading } from "../files/file-reading.js";
import type { XmlFormat } from "../files/format.js";
import type { DocumentLinter } from "../xml/document-linter.js";
import type { Frame } from "../xml/structure/frame.js";
import { adopt, fitsInto, type Stretch } from "./stretch.js";
import { StretchRecorder } from "./stretch-recorder.js";

export interface Chunk {
  /** The offset just after the file's first record. */
  readonly firstRecordEnd: number;
  readonly start: number;
  readonly end: number;
}

export interface ChunkResult {
  /** The length of the chunk's text. */
  readonly length: number;
  readonly stretches: readonly Stretch[];
}

export interface PendingChunk extends Chunk {
  /** Gives undefined if the main thread must read the whole chunk itself. */
  take(): Promise<ChunkResult | undefined>;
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
  /** Gets each element when the linter has finished with it. */
  afterClose: ((element: Element) => void) | undefined;
}

/** The frame of the element that holds the records, if nothing in it is pending. */
function settled(container: Element | undefined, cursor: Cursor): Frame | undefined {
  return container?.text === "" ? cursor.linter()?.settledIn(container) : undefined;
}

export async function readChunkAlone(
  path: string,
  { firstRecordEnd, start, end }: Chunk,
  cursor: Cursor,
): Promise<ChunkResult | undefined> {
  const { reader, reading } = cursor;
  try {
    await reader.read(textBetween(path, 0, firstRecordEnd));
    const container = settled(reader.restingIn, cursor);
    const format = cursor.linter()?.format;
    if (!container || container.element.hasUnknownContent || !format) return undefined;

    const first = reader.offset;
    const recorder = new StretchRecorder(container, format, reading, {
      ...reader.endOfText(),
      offset: 0,
    });
    cursor.afterClose = ({ name, parent, endLine: line, endColumn: column }) => {
      if (parent !== container.element) return;
      recorder.passChild(
        name,
        settled(parent, cursor) && { line, column, offset: reader.offset - first },
      );
    };
    for await (const text of textBetween(path, start, end)) {
      await reader.read([text]);
      if (recorder.isHopeless) return undefined;
    }
    return { length: reader.length - first, stretches: recorder.finish() };
  } catch (error) {
    if (error instanceof ReadFailure) return undefined;
    throw error;
  }
}

/** Reads a whole file in order, and uses the stretches that a worker has already read. */
export async function readChunkedFile({ path, format, chunks }: ChunkedFile, cursor: Cursor) {
  const { reader, reading } = cursor;
  await reader.read(textBetween(path, 0, chunks[0]?.firstRecordEnd ?? 0));
  const container = cursor.linter()?.format === format && settled(reader.restingIn, cursor);
  const isBetweenRecords = () => settled(reader.restingIn, cursor) === container;

  for (const chunk of chunks) {
    const result = await chunk.take();
    const text = textBetween(path, chunk.start, chunk.end);
    // Otherwise the cut was not the end of a record, and the worker has misread what follows.
    if (!result || !container || !isBetweenRecords()) {
      await reader.read(text);
      continue;
    }
    const parts = new TextParts(text);
    let done = 0;
    for (const stretch of result.stretches) {
      await reader.read(await parts.between(done, stretch.from.offset));
      done = stretch.from.offset;
      if (!isBetweenRecords() || !fitsInto(container, stretch, format)) continue;
      reader.jumpTo(adopt(stretch, reader.endOfText(), { container, format, reading }));
      done = stretch.to.offset;
    }
    await reader.read(await parts.between(done, result.length));
  }
  await reader.read(textBetween(path, chunks.at(-1)?.end ?? 0, Infinity));
}

/** A text that is read only if a part of it is needed. */
class TextParts {
  #pieces: string[] | undefined;

  constructor(private readonly text: AsyncIterable<string>) {}

  async between(from: number, to: number): Promise<string[]> {
    if (from === to) return [];
    if (!this.#pieces) {
      this.#pieces = [];
      for await (const piece of this.text) this.#pieces.push(piece);
    }
    let end = 0;
    return this.#pieces.flatMap((piece) => {
      const start = end;
      end += piece.length;
      return start < to && end > from ? piece.slice(Math.max(0, from - start), to - start) : [];
    });
  }
}
