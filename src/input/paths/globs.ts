/** Globs as people write them: brackets in the name of a folder are part of that name. */

import { existsSync } from "node:fs";
import { resolve } from "node:path";

export interface Glob {
  /** The start of the pattern that exists exactly as it is written. It may be empty. */
  readonly existing: string;
  /** The rest, which is empty if the whole pattern is a path. */
  readonly pattern: string;
}

/** Round brackets are a pattern only as in `@(a|b)` or `(a|b)`. */
const PLAIN_BRACKETS = /(?<![\\@+*?!])\(([^()|]*)\)/g;

export function splitGlob(glob: string, folder = "."): Glob {
  const parts = glob.replace(/(?<=.)\/+$/, "").split("/");
  const start = (length: number) => parts.slice(0, length).join("/") || (length > 0 ? "/" : "");
  let length = 0;
  while (length < parts.length && existsSync(resolve(folder, start(length + 1)))) length++;
  const pattern = parts.slice(length).join("/").replace(PLAIN_BRACKETS, "\\($1\\)");
  return { existing: start(length), pattern };
}
