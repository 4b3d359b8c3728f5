/** Reads a file as XML. Its root element says which format it is. */

import type { Element } from "../input/element.js";
import type { Text } from "../input/text.js";
import { readXml } from "../input/xml-reader.js";
import { code } from "../values/words.js";
import { DocumentLinter } from "./document-linter.js";
import type { FileReading } from "./file-reading.js";
import { rootsOf, type XmlFormat } from "./format.js";
import { unknownElement } from "./structure/name-rules.js";

/** What is known of a document so far. It is still of use when the reading fails. */
export interface XmlProgress {
  linter?: DocumentLinter;
  /** The root, if it is of no format. Reading stops there. */
  unknownRoot?: Element;
}

class UnknownRoot extends Error {}

export async function lintXml(
  text: Text,
  reading: FileReading,
  formatFor: (root: string) => XmlFormat | undefined,
  progress: XmlProgress,
): Promise<void> {
  const { suppressions } = reading.findings;
  const start = (root: Element): DocumentLinter => {
    const format = formatFor(root.name);
    if (format) return startAs(format, root, reading);
    progress.unknownRoot = root;
    throw new UnknownRoot();
  };
  try {
    await readXml(text.chunks, {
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
  } catch (error) {
    if (!(error instanceof UnknownRoot)) throw error;
  } finally {
    progress.linter?.finish();
  }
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
