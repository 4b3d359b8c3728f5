import { mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { UsageError } from "../values/usage-error.js";

/** Writes the whole file or nothing. It is synchronous, so no signal handler can interrupt it. */
export function writeAtomically(path: string, content: string): void {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    // A device or a pipe must be written to, not replaced.
    if (existing && !existing.isFile()) writeFileSync(path, content);
    else replace(existing ? realpathSync(path) : path, content, existing?.mode);
  } catch (error) {
    const cause = (error as Error).message.replace(/^\w+: ([^,]*).*/s, "$1");
    throw new UsageError(`cannot write ${path}: ${cause}`);
  }
}

function replace(path: string, content: string, mode: number | undefined): void {
  const draft = join(dirname(path), `.${basename(path)}.${process.pid}.tmp`);
  mkdirSync(dirname(path), { recursive: true });
  try {
    writeFileSync(draft, content, { mode });
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}
