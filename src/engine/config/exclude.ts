import { isAbsolute, relative, resolve, sep } from "node:path";
import picomatch from "picomatch";
import { quoted } from "../../values/text/words.js";
import { UsageError } from "../../values/usage-error.js";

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
  const matchers = globs.map((written) => {
    const glob = withSlashes(written).replace(/(?<=.)\/+$/, "");
    const isAnywhere = !glob.includes("/") || glob.startsWith("**/");
    const pattern = isAnywhere ? `**/${glob}` : glob;
    const matches = picomatch([pattern, `${pattern}/**`], { dot: true });
    return (path: string) => {
      if (isAbsolute(written)) return matches(withSlashes(resolve(path)));
      const fromFolder = withSlashes(relative(folder, path));
      // `**` does not match `..`.
      return matches(isAnywhere ? fromFolder.replace(/^(\.\.\/)+/, "") : fromFolder);
    };
  });
  return (path: string): boolean => matchers.some((matches) => matches(path));
}
