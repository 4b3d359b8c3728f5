/** Turns paths, folders, globs, archives and standard input into a list of files. */

import { closeSync, openSync, readFileSync, readSync, realpathSync, statSync } from "node:fs";
import { posix, sep } from "node:path";
import { compareText } from "../values/text/words.js";
import { UsageError } from "../values/usage-error.js";
import { bytesOf, type FeedFile, peek } from "./feed-file.js";

/** A feed that is already in memory. `path` is only the name that it is reported under. */
export interface InMemoryFeed {
  readonly path: string;
  readonly content: string | Uint8Array;
}

/** A file, a folder, a glob, a log, an archive, `-` for standard input, or a feed in memory. */
export type FeedInput = string | InMemoryFeed;

export function nameOfInput(input: FeedInput): string {
  return typeof input === "string" ? input : input.path;
}

export async function findFiles(inputs: readonly FeedInput[]): Promise<FeedFile[]> {
  const files = new Map<unknown, FeedFile>();
  for (const input of new Set(inputs)) {
    for (const file of await filesOf(input)) {
      const identity = typeof file.origin === "string" ? realPathOf(file.origin) : file;
      if (!files.has(identity) || file.named) files.set(identity, file);
    }
  }
  const unpacked: FeedFile[] = [];
  for (const file of files.values()) {
    for (const entry of await entriesOf(file)) unpacked.push(entry);
  }
  return unpacked;
}

export function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

async function filesOf(input: FeedInput): Promise<FeedFile[]> {
  if (typeof input !== "string") {
    const { path, content } = input;
    return [{ path, named: true, origin: typeof content === "string" ? encode(content) : content }];
  }
  if (input === "-") {
    const { buffer } = await import("node:stream/consumers");
    return [{ path: "<stdin>", named: true, origin: await buffer(process.stdin) }];
  }

  const path = input.replaceAll(sep, "/");
  const stats = statOf(input);
  if (stats?.isDirectory()) return walk(["**"], path);
  // A pipe can be read only once, and a report may need the file's lines again.
  if (stats) return [{ path, named: true, origin: stats.isFile() ? input : readFileSync(input) }];
  if (!/[*?[{]/.test(path)) throw new UsageError(`no such file or folder: ${input}`);
  // As in a shell, a glob that matches a folder stands for that folder.
  const matches = await walk([path, `${path.replace(/\/+$/, "")}/**`]);
  if (matches.length === 0) throw new UsageError(`no file matches ${input}`);
  return matches;
}

/** Encodes a text as UTF-8, and changes its XML declaration to match. */
function encode(text: string): Uint8Array {
  return Buffer.from(text.replace(/^(\uFEFF?<\?xml[^>]*encoding\s*=\s*["'])[^"']*/, "$1UTF-8"));
}

function statOf(path: string) {
  try {
    return statSync(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EACCES") return undefined;
    throw new UsageError(`permission to read ${path} was denied`);
  }
}

async function walk(patterns: readonly string[], folder?: string): Promise<FeedFile[]> {
  const { glob } = await import("tinyglobby");
  const absolute = folder === undefined && patterns.some(posix.isAbsolute);
  const found = await glob(patterns, { cwd: folder, absolute, ignore: ["**/node_modules/**"] });
  return found.sort(compareText).map((name) => {
    const path = folder === undefined ? name : posix.join(folder, name);
    return { path, named: false, origin: path };
  });
}

const HIDDEN_ENTRY = /\/$|(^|\/)(\.|__MACOSX\/|node_modules\/)/;
const TAR_MARK = { offset: 257, text: "ustar" };

async function entriesOf(file: FeedFile): Promise<FeedFile[]> {
  const mayBeTar = file.named
    ? !/\.xml$/i.test(file.path)
    : /\.(tar|tar\.gz|tgz)$/i.test(file.path);
  if (mayBeTar && (await isTar(file))) return entriesOfTar(file);
  // Office documents and jars are zip archives too, so in a folder the name must end in .zip.
  if (!(file.named || /\.zip$/i.test(file.path)) || !isZip(file)) return [file];
  const { listZip } = await import("./zip.js");
  const listed = await listZip(file.origin).catch(() => undefined);
  // Reading the first entry of a damaged archive fails again, and that failure is reported.
  if (!listed) return [{ ...file, named: true, zipEntry: 0 }];
  const entries = listed
    .map((entry, zipEntry) => ({ ...entry, zipEntry }))
    .filter(({ name }) => !HIDDEN_ENTRY.test(name))
    .sort((a, b) => compareText(a.name, b.name));
  const named = file.named && entries.length === 1;
  return entries.map(({ name, zipEntry, listing: zipListing }) => {
    return { path: `${file.path}/${name}`, named, origin: file.origin, zipEntry, zipListing };
  });
}

async function entriesOfTar(file: FeedFile): Promise<FeedFile[]> {
  const { entries: all, failure: damage } = await (await import("./tar.js")).readTar(file);
  const entries = all
    .filter(({ name }) => !HIDDEN_ENTRY.test(name))
    .sort((a, b) => compareText(a.name, b.name));
  const named = file.named && entries.length === 1;
  const files = entries.map(({ name, content }): FeedFile => {
    return { path: `${file.path}/${name}`, named, origin: content, isRepacked: true };
  });
  return damage
    ? [...files, { path: file.path, named: true, origin: new Uint8Array(), damage }]
    : files;
}

async function isTar(file: FeedFile): Promise<boolean> {
  const { offset, text } = TAR_MARK;
  const bytes = bytesOf(file);
  try {
    const { head } = await peek(bytes, offset + text.length);
    // The name of the first file is filled up with zero bytes, which no text has.
    return head.toString("latin1", offset, offset + text.length) === text && head.includes(0);
  } catch {
    return false;
  } finally {
    await bytes.return();
  }
}

function isZip({ origin }: FeedFile): boolean {
  const signature = Buffer.from("PK\x03\x04", "latin1");
  if (typeof origin !== "string") return signature.equals(origin.subarray(0, signature.length));
  try {
    const head = Buffer.alloc(signature.length);
    const descriptor = openSync(origin, "r");
    readSync(descriptor, head);
    closeSync(descriptor);
    return signature.equals(head);
  } catch {
    return false;
  }
}
