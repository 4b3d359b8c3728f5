import { accessSync, constants, readFileSync } from "node:fs";
import { writeAtomically } from "../../input/write-atomically.js";
import { UsageError } from "../../values/usage-error.js";

/** Replaces a file if it still has the bytes that were fixed. Otherwise it returns why it did not. */
export function writeFixed(path: string, before: Buffer, after: Buffer): string | undefined {
  try {
    accessSync(path, constants.W_OK);
    if (!readFileSync(path).equals(before)) return "it changed while it was being checked";
    writeAtomically(path, after);
    return undefined;
  } catch (error) {
    if (error instanceof UsageError) return error.message;
    const isGone = (error as NodeJS.ErrnoException).code === "ENOENT";
    return isGone ? "it no longer exists" : "it is read-only";
  }
}
