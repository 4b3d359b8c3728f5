/** Lists the files below a folder, and also what is there but cannot be read. */

import fs, { type Dirent } from "node:fs";
import { join, posix, relative, sep } from "node:path";
import { compareText } from "../../values/text/words.js";
import type { FeedFile } from "../feed-file.js";
import { ReadFailure } from "../read-failure.js";

type Listed = (error: NodeJS.ErrnoException | null, entries: Dirent[]) => void;

export async function walk(patterns: readonly string[], folder: string): Promise<FeedFile[]> {
  const { glob } = await import("tinyglobby");
  const closed: string[] = [];
  // tinyglobby says nothing about a folder that it may not read, or a link that leads nowhere.
  const readdir = (path: string, _: unknown, done: Listed) =>
    fs.readdir(path, { withFileTypes: true }, (error, entries = []) => {
      if (error?.code === "EACCES") closed.push(relative(folder, path).replaceAll(sep, "/"));
      for (const entry of entries) {
        if (!entry.isSymbolicLink() || fs.existsSync(join(path, entry.name))) continue;
        Object.assign(entry, { isFile: () => true, isSymbolicLink: () => false });
      }
      done(error, entries);
    });
  const found = await glob(patterns, {
    cwd: folder,
    ignore: ["**/node_modules/**"],
    fs: { readdir: readdir as typeof fs.readdir },
  });
  const files = found.sort(compareText).map((name): FeedFile => {
    const path = posix.join(folder, name);
    return { path, named: false, origin: path };
  });
  return [...files, ...closed.sort(compareText).map((it) => closedFolder(posix.join(folder, it)))];
}

function closedFolder(path: string): FeedFile {
  const message = "permission to read the folder was denied";
  const damage = new ReadFailure("unreadable", message, "make the folder readable");
  return { path, named: false, origin: new Uint8Array(), damage };
}
