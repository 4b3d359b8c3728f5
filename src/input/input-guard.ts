/** Lets the command line keep the files that it writes out of those that it reads. */

import type { FeedFile } from "./feed-file.js";

/** Each method throws a `UsageError` if the output would destroy the file. */
export interface InputGuard {
  isInput(file: FeedFile): Promise<boolean>;
  expectNoReportAt(path: string): void;
}

/** A process runs one command. The library writes no reports, so it has no guard. */
let guard: InputGuard | undefined;

export function guardInputs(newGuard: InputGuard | undefined): void {
  guard = newGuard;
}

export async function isInput(file: FeedFile): Promise<boolean> {
  return guard?.isInput(file) ?? true;
}

export function expectNoReportAt(path: string | undefined): void {
  if (path !== undefined) guard?.expectNoReportAt(path);
}
