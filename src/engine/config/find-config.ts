import { existsSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";

const CONFIG_NAME = "feedlint.config.json";

/** In the current folder or above it, up to the root of the repository. */
export function findConfig(): string | undefined {
  for (let folder = resolve(); ; folder = dirname(folder)) {
    if (existsSync(join(folder, CONFIG_NAME))) return relative(".", join(folder, CONFIG_NAME));
    if (existsSync(join(folder, ".git")) || folder === dirname(folder)) return undefined;
  }
}
