/**
 * A tar archive can be read only from its start. So it is read once, and each file is kept in
 * memory, compressed again. That takes about as much memory as a `.tar.gz` takes on disk.
 */

import { posix } from "node:path";
import { Parser, type ReadEntry } from "tar";
import { quoted } from "../../values/text/words.js";
import { bytesOf, type FeedFile, isGzip } from "../feed-file.js";
import { ReadFailure } from "../read-failure.js";
import { repacked } from "../repack.js";

export interface TarEntry {
  readonly name: string;
  readonly content: Uint8Array;
  /** Why the archive does not give the content. */
  readonly damage?: ReadFailure;
}

const BATCH_BYTES = 1_000_000;
const MAX_LINKS = 40;

/** The whole files of an archive, and what stopped the reading, if anything did. */
export async function readTar(
  file: FeedFile,
  isHidden: (name: string) => boolean,
): Promise<{ entries: TarEntry[]; failure?: ReadFailure }> {
  // A file that was added to the archive again replaces its older copy.
  const entries = new Map<string, TarEntry>();
  const links = new Map<string, string>();
  let failure: ReadFailure | undefined;
  let hasEndMark = false;
  const addUnread = (entry: ReadEntry) => {
    const name = plainName(entry.path);
    entries.set(
      name,
      unread(name, `the archive stores this file in a special way (${entry.type})`),
    );
  };
  const parser = new Parser({
    strict: true,
    onReadEntry(entry) {
      const name = plainName(entry.path);
      const { type, linkpath = "" } = entry;
      links.delete(name);
      if (/^(Old|Contiguous)?File$/.test(type)) {
        return collect(entry, (content) => entries.set(name, { name, content }));
      }
      if (type === "Link") links.set(name, plainName(linkpath));
      if (type === "SymbolicLink") {
        const isAbsolute = posix.isAbsolute(linkpath);
        links.set(name, isAbsolute ? linkpath : posix.join(posix.dirname(name), linkpath));
      }
      entry.resume();
    },
  });
  const fail = () => {
    const message = "the archive is damaged or incomplete";
    failure ??= new ReadFailure("unreadable", message, "copy or pack it again");
  };
  parser.on("error", fail);
  parser.on("ignoredEntry", addUnread);
  parser.on("nullBlock", () => {
    hasEndMark = true;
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
  // An archive that was cut between two files looks whole, except for this.
  if (!hasEndMark) fail();
  for (const name of links.keys()) {
    let target = name;
    for (let step = 0; step < MAX_LINKS && links.has(target); step++) {
      target = links.get(target) ?? target;
    }
    const linked = entries.get(target);
    const missing = `this is a link to ${quoted(target)}, which is not in the archive`;
    // As in a folder, a file with several names is read once.
    if (!linked) entries.set(name, unread(name, missing));
    else if (isHidden(target)) entries.set(name, { ...linked, name });
  }
  return { entries: [...entries.values()], failure };
}

function plainName(path: string): string {
  return posix.normalize(path).replace(/^\/+/, "");
}

function unread(name: string, message: string): TarEntry {
  const help = "pack the file itself, as an ordinary file";
  return { name, content: new Uint8Array(), damage: new ReadFailure("unreadable", message, help) };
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
