/** Tells whether two paths lead to one file, through any spelling, symbolic link or hard link. */

import { type BigIntStats, fstatSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, resolve, sep } from "node:path";

const MAX_LINKS = 40;

/** Where the file is, or where it would be created. */
export function realPathOf(path: string, links = 0): string {
  const real = attempt(() => realpathSync.native(path));
  if (real !== undefined) return real;
  if (dirname(path) === path || links > MAX_LINKS) return resolve(path);
  const folder = realPathOf(dirname(path), links);
  const target = attempt(() => readlinkSync(path));
  if (target === undefined) return join(folder, basename(path));
  return realPathOf(isAbsolute(target) ? target : folder + sep + target, links + 1);
}

/** A text that is equal for two paths only if they lead to one file. It need not exist. */
export function identityOf(path: string): string {
  return inodeOf(attempt(() => statSync(path, { bigint: true }))) ?? realPathOf(path);
}

/** The identity of the file that a standard stream is redirected to or from, if there is one. */
export function identityOfStream(descriptor: number): string | undefined {
  return inodeOf(attempt(() => fstatSync(descriptor, { bigint: true })));
}

/** Some network drives give every file the number 0. */
function inodeOf(stats: BigIntStats | undefined): string | undefined {
  return stats?.isFile() && stats.ino !== 0n ? `${stats.dev}:${stats.ino}` : undefined;
}

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
