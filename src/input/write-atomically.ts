import {
  chmodSync,
  chownSync,
  closeSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { UsageError } from "../values/usage-error.js";

/** A text that may be too large for one string comes in parts. */
type Content = string | Uint8Array | Iterable<string>;

/** Writes the whole file or nothing. It is synchronous, so no signal handler can interrupt it. */
export function writeAtomically(path: string, content: Content): void {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    // A device or a pipe must be written to, not replaced.
    if (existing && !existing.isFile()) write(path, content);
    else replace(existing ? realpathSync(path) : path, content, existing);
  } catch (error) {
    const cause = (error as Error).message.replace(/^\w+: ([^,]*).*/s, "$1");
    throw new UsageError(`cannot write ${path}: ${cause}`);
  }
}

function replace(path: string, content: Content, existing: Stats | undefined): void {
  const draft = join(dirname(path), `.${basename(path)}.${process.pid}.tmp`);
  mkdirSync(dirname(path), { recursive: true });
  try {
    write(draft, content, existing?.mode);
    if (existing) copyAccess(existing, draft);
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** A new file belongs to this process, and the umask has cleared some bits of its mode. */
function copyAccess({ uid, gid, mode }: Stats, path: string): void {
  try {
    chownSync(path, uid, gid);
  } catch {
    // Only a privileged user may give a file to someone else.
  }
  if (statSync(path).mode !== mode) chmodSync(path, mode);
}

function write(path: string, content: Content, mode?: number): void {
  const isWhole = typeof content === "string" || content instanceof Uint8Array;
  const descriptor = openSync(path, "w", mode);
  try {
    for (const part of isWhole ? [content] : content) writeFileSync(descriptor, part);
  } finally {
    closeSync(descriptor);
  }
}
