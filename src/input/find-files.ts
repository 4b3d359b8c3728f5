/** Turns paths, folders, globs, archives and standard input into a list of files. */

import { readFileSync, statSync } from "node:fs";
import { sep } from "node:path";
import { UsageError } from "../values/usage-error.js";
import { entriesOf } from "./archives/entries.js";
import { type FeedFile, STDIN_PATH } from "./feed-file.js";
import { isInput } from "./input-guard.js";
import { splitGlob } from "./paths/globs.js";
import { realPathOf } from "./paths/identity.js";
import { walk } from "./paths/walk.js";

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
  return unpacked(files.values());
}

/** Replaces each archive with the files in it. */
export async function unpacked(files: Iterable<FeedFile>): Promise<FeedFile[]> {
  const all: FeedFile[] = [];
  for (const file of files) {
    if (!(await isInput(file))) continue;
    for (const entry of await entriesOf(file)) all.push(entry);
  }
  return all;
}

async function filesOf(input: FeedInput): Promise<FeedFile[]> {
  if (typeof input !== "string") {
    const { path, content } = input;
    return [{ path, named: true, origin: typeof content === "string" ? encode(content) : content }];
  }
  if (input === "-") {
    const { buffer } = await import("node:stream/consumers");
    return [{ path: STDIN_PATH, named: true, origin: await buffer(process.stdin) }];
  }

  const path = input.replaceAll(sep, "/");
  const stats = statOf(input);
  if (stats?.isDirectory()) return walk(["**"], path);
  // A pipe can be read only once, and a report may need the file's lines again.
  if (stats) return [{ path, named: true, origin: stats.isFile() ? input : readFileSync(input) }];
  if (!/[*?[{]/.test(path)) throw new UsageError(`no such file or folder: ${input}`);
  // As in a shell, a glob that matches a folder stands for that folder.
  const { existing, pattern } = splitGlob(path);
  const matches = pattern ? await walk([pattern, `${pattern}/**`], existing || ".") : [];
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
