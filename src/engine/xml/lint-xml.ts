/** Reads a file as XML. Its root element says which format it has. */

import type { Text } from "../../input/text.js";
import type { Element } from "../../input/xml/element.js";
import { XmlReader } from "../../input/xml/reader.js";
import type { FileSettings } from "../config/settings.js";
import { FileReading, type ReadRequest } from "../files/file-reading.js";
import { rootsOf, type XmlFormat } from "../files/format.js";
import type { FormatChooser } from "../files/recognise.js";
import { FileIssues } from "../issues/file-issues.js";
import {
  type Chunk,
  type ChunkedFile,
  type ChunkResult,
  type Cursor,
  readChunkAlone,
  readChunkedFile,
} from "../threads/chunk.js";
import { DocumentLinter } from "./document-linter.js";
import { describeStructureProblem } from "./structure/name-rules.js";

/** What is known about a document so far. It is still useful after a failure. */
export interface XmlProgress {
  linter?: DocumentLinter;
  /** The root, if no format has it. Reading stops there. */
  unknownRoot?: Element;
}

class UnknownRoot extends Error {}

function cursorOver(reading: FileReading, chooser: FormatChooser, progress: XmlProgress): Cursor {
  const { suppressions } = reading.issues;
  const start = (root: Element): DocumentLinter => {
    const format = chooser.xmlFormatFor(root.name);
    if (format) return startAs(format, root, reading);
    progress.unknownRoot = root;
    throw new UnknownRoot();
  };
  const reader = new XmlReader({
    open(element) {
      progress.linter ??= start(element);
      suppressions.open(element);
      progress.linter.open(element);
    },
    close(element) {
      suppressions.close(element);
      progress.linter?.close(element);
      cursor.afterClose?.(element);
    },
    comment: (comment, mark) => suppressions.comment(comment, mark),
  });
  const cursor: Cursor = { reader, reading, linter: () => progress.linter, afterClose: undefined };
  return cursor;
}

export async function lintXml(
  source: Text | ChunkedFile,
  reading: FileReading,
  chooser: FormatChooser,
  progress: XmlProgress,
): Promise<void> {
  const cursor = cursorOver(reading, chooser, progress);
  cursor.reader.jumpTo(reading.issues.start);
  try {
    if ("format" in source) await readChunkedFile(source, cursor);
    else await cursor.reader.read(source.chunks);
    cursor.reader.end();
  } catch (error) {
    if (!(error instanceof UnknownRoot)) throw error;
  } finally {
    progress.linter?.finish();
  }
}

export function lintChunk(
  path: string,
  chunk: Chunk,
  how: { settings: FileSettings; request: ReadRequest; chooser: FormatChooser },
): Promise<ChunkResult | undefined> {
  const reading = new FileReading(new FileIssues(path, how.settings), how.request);
  return readChunkAlone(path, chunk, cursorOver(reading, how.chooser, {}));
}

/** With `--as`, the root may have any name. It is reported, and then read as the right one. */
function startAs(format: XmlFormat, root: Element, reading: FileReading): DocumentLinter {
  const { kind, schema } = format;
  if (!rootsOf(format).includes(root.name)) {
    const problem = { type: "wrong-root", name: root.name, kind, meant: schema.root } as const;
    for (const { rule, finding } of describeStructureProblem(problem)) {
      reading.issues.add(rule, { ...root.mark(), at: root.name }, finding, { isOnRoot: true });
    }
  }
  root.name = schema.root;
  return new DocumentLinter(format, reading);
}
