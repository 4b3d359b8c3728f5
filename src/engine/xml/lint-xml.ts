/** Reads a file as XML. Its root element says which format it is. */

import type { Text } from "../../input/text.js";
import type { Element } from "../../input/xml/element.js";
import { XmlReader } from "../../input/xml/reader.js";
import { code } from "../../values/text/words.js";
import type { FileSettings } from "../config/settings.js";
import { FileReading, type Purpose } from "../files/file-reading.js";
import { rootsOf, type XmlFormat } from "../files/format.js";
import type { FormatChooser } from "../files/recognise.js";
import { FileFindings } from "../issues/file-issues.js";
import {
  type CleanStretch,
  type Cursor,
  type CutFile,
  readCutFile,
  readStretchAlone,
  type Stretch,
} from "../threads/chunk.js";
import { DocumentLinter } from "./document-linter.js";
import { unknownElement } from "./structure/name-rules.js";

/** What is known of a document so far. It is still of use when the reading fails. */
export interface XmlProgress {
  linter?: DocumentLinter;
  /** The root, if it is of no format. Reading stops there. */
  unknownRoot?: Element;
}

class UnknownRoot extends Error {}

function cursorOver(reading: FileReading, chooser: FormatChooser, progress: XmlProgress): Cursor {
  const { suppressions } = reading.findings;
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
    },
    comment: (comment, mark) => suppressions.comment(comment, mark),
  });
  return { reader, reading, linter: () => progress.linter };
}

export async function lintXml(
  source: Text | CutFile,
  reading: FileReading,
  chooser: FormatChooser,
  progress: XmlProgress,
): Promise<void> {
  const cursor = cursorOver(reading, chooser, progress);
  try {
    if ("stretches" in source) await readCutFile(source, cursor);
    else await cursor.reader.read(source.chunks);
    cursor.reader.end();
  } catch (error) {
    if (!(error instanceof UnknownRoot)) throw error;
  } finally {
    progress.linter?.finish();
  }
}

export function lintStretch(
  path: string,
  stretch: Stretch,
  how: { settings: FileSettings; purpose: Purpose; chooser: FormatChooser },
): Promise<CleanStretch | undefined> {
  const reading = new FileReading(new FileFindings(path, how.settings), how.purpose);
  return readStretchAlone(path, stretch, cursorOver(reading, how.chooser, {}));
}

function startAs(format: XmlFormat, root: Element, reading: FileReading): DocumentLinter {
  if (!rootsOf(format).includes(root.name)) {
    const message = `the root is ${code(root.name)}, which is not that of ${format.kind}`;
    const finding = { message, help: `write ${code(format.schema.root)}` };
    reading.findings.add(unknownElement, { ...root.mark(), at: root.name }, finding, {
      isOnRoot: true,
    });
  }
  root.name = format.schema.root;
  return new DocumentLinter(format, reading);
}
