import { relative, sep } from "node:path";
import picomatch from "picomatch";
import { quoted } from "../../values/text/words.js";
import { UsageError } from "../../values/usage-error.js";
import { pathMatcher } from "./path-matcher.js";

const withSlashes = (path: string) => path.replaceAll(sep, "/");

/**
 * As in `.gitignore`, a glob without a `/` matches a name at any depth, and a folder stands for all
 * that is in it.
 * @param folder what the globs are relative to
 * @param source where the globs were given, for an error message
 */
export function excluder(globs: readonly string[], folder: string, source: string) {
  const negated = globs.find((glob) => glob.startsWith("!"));
  if (negated !== undefined) {
    throw new UsageError(
      `${source}: ${quoted(negated)} starts with \`!\`; name only what to leave out`,
    );
  }
  const plain = globs.map((glob) => withSlashes(glob).replace(/(?<=.)\/+$/, ""));
  const isAnywhere = (glob: string) => !glob.includes("/") || glob.startsWith("**/");
  const isAnchored = pathMatcher(
    plain.filter((glob) => !isAnywhere(glob)),
    folder,
  );
  const names = plain.filter(isAnywhere).flatMap((glob) => [`**/${glob}`, `**/${glob}/**`]);
  const hasName = picomatch(names, { dot: true });
  // `**` does not match `..`.
  const below = (path: string) => withSlashes(relative(folder, path)).replace(/^(\.\.\/)+/, "");
  return (path: string): boolean => globs.length > 0 && (isAnchored(path) || hasName(below(path)));
}
