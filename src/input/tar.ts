/**
 * A tar archive can be read only from its start. So it is read once, and each file is kept in
 * memory, compressed again. That takes about as much memory as a `.tar.gz` takes on disk.
 */

import { Parser, type ReadEntry } from "tar";
import { bytesOf, type FeedFile, isGzip } from "./feed-file.js";
import { ReadFailure } from "./read-failure.js";
import { repacked } from "./repack.js";

export interface TarEntry {
  readonly name: string;
  readonly content: Uint8Array;
}

const BATCH_BYTES = 1_000_000;

/** The whole files of an archive, and what stopped the reading, if anything did. */
export async function readTar(
  file: FeedFile,
): Promise<{ entries: TarEntry[]; failure?: ReadFailure }> {
  // A file that was added to the archive again replaces its older copy.
  const entries = new Map<string, TarEntry>();
  let failure: ReadFailure | undefined;
  const parser = new Parser({
    strict: true,
    onReadEntry(entry) {
      const name = entry.path.replace(/^(\.?\/)+/, "");
      if (!/^(Old|Contiguous)?File$/.test(entry.type)) entry.resume();
      else collect(entry, (content) => entries.set(name, { name, content }));
    },
  });
  parser.on("error", () => {
    const message = "the archive is damaged or incomplete";
    failure ??= new ReadFailure("unreadable", message, "copy or pack it again");
  });
  try {
    for await (const chunk of bytesOf(file, Infinity)) {
      parser.write(Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length));
      if (failure) break;
    }
    parser.end();
  } catch (error) {
    if (!(error instanceof ReadFailure)) throw error;
    failure = error;
  }
  return { entries: [...entries.values()], failure };
}

function collect(entry: ReadEntry, take: (content: Uint8Array) => void): void {
  const packed: Uint8Array[] = [];
  const batch: Buffer[] = [];
  let [size, sizePacked] = [0, 0];
  let isPacked: boolean | undefined;
  // Gzip streams that follow one another unpack as one.
  const pack = () => {
    const bytes = Buffer.concat(batch.splice(0));
    isPacked ??= isGzip(bytes);
    packed.push(isPacked ? bytes : repacked(bytes, entry.size));
    sizePacked = size;
  };
  entry.on("data", (chunk) => {
    batch.push(chunk);
    size += chunk.length;
    if (size - sizePacked >= BATCH_BYTES) pack();
  });
  entry.on("end", () => {
    pack();
    if (size === entry.size) take(new Uint8Array(Buffer.concat(packed)));
  });
}
