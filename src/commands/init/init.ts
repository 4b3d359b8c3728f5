import { existsSync, statSync, writeFileSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { CONFIG_NAME } from "../../engine/config/find-config.js";
import { TARGETS } from "../../values/platforms.js";
import { oneOf, UsageError } from "../../values/usage-error.js";

const SCHEMA = "./node_modules/feedlint/schemas/stored/config.json";

/** Creates a config in a folder, and returns its path. It never replaces a file or follows a link. */
export function init(folder: string, paths: readonly string[], target = "google"): string {
  oneOf("--target", TARGETS, target);
  const missing = paths.find((it) => !/[*?[{]/.test(it) && !existsSync(resolve(folder, it)));
  if (missing !== undefined) throw new UsageError(`no such file or folder: ${missing}`);
  const named = paths.map(
    (it) => relative(folder, resolve(folder, it)).replaceAll(sep, "/") || ".",
  );
  const hasUsualFolder = statSync(join(folder, "feeds"), { throwIfNoEntry: false })?.isDirectory();
  const config = {
    $schema: existsSync(join(folder, SCHEMA)) ? SCHEMA : undefined,
    version: 1,
    feeds: named.length > 0 ? named : [hasUsualFolder ? "feeds" : "."],
    exclude: [],
    target,
    rules: {},
  };
  const path = join(folder, CONFIG_NAME);
  try {
    writeFileSync(path, `${JSON.stringify(config, undefined, 2)}\n`, { flag: "wx" });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "EEXIST") throw new UsageError(`${path} already exists, and was not changed`);
    throw new UsageError(`cannot write ${path}: ${code}`);
  }
  return path;
}
