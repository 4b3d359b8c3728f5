import { existsSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";

export const CONFIG_NAME = "feedlint.config.json";

/** Looks in the current folder and its parents, up to the root of the repository. */
export function findConfig(): string | undefined {
  for (let folder = resolve(); ; folder = dirname(folder)) {
    if (existsSync(join(folder, CONFIG_NAME))) return relative(".", join(folder, CONFIG_NAME));
    if (existsSync(join(folder, ".git")) || folder === dirname(folder)) return undefined;
  }
}
