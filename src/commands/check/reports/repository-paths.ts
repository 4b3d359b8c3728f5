/** GitHub finds a file by its path from the root of the repository, wherever the command ran. */

import { existsSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { STDIN_PATH } from "../../../input/feed-file.js";
import { realPathOf } from "../../../input/paths/identity.js";

function pathInside(folder: string, path: string): string | undefined {
  const inner = relative(folder, path).replaceAll(sep, "/");
  return /^\.\.(\/|$)/.test(inner) || isAbsolute(inner) ? undefined : inner;
}

export function repositoryRoot(here: string): string | undefined {
  for (let folder = here; ; folder = dirname(folder)) {
    if (existsSync(join(folder, ".git"))) return folder;
    if (folder === dirname(folder)) break;
  }
  // On a runner without git, the checkout has no `.git`.
  const workspace = process.env.GITHUB_WORKSPACE && realPathOf(process.env.GITHUB_WORKSPACE);
  return workspace && pathInside(workspace, here) !== undefined ? workspace : undefined;
}

/** A path outside the repository becomes absolute. Without a repository, no path changes. */
export function repositoryPaths(here = resolve()): (path: string) => string {
  const root = repositoryRoot(here);
  return (path) => {
    if (root === undefined || path === STDIN_PATH) return path;
    const absolute = resolve(here, path);
    const real = () => join(realPathOf(dirname(absolute)), basename(absolute));
    return pathInside(root, absolute) ?? pathInside(root, real()) ?? absolute;
  };
}
