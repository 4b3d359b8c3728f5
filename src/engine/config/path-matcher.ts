import { isAbsolute, relative, resolve, sep } from "node:path";
import picomatch from "picomatch";
import { splitGlob } from "../../input/paths/globs.js";

type Matcher = (path: string) => boolean;

/** `!(a|b)` is a pattern of its own, and not an exception. */
const EXCEPTION = /^!(?!\()/;

/**
 * A pattern that names a folder matches everything in that folder. One that starts with `!` is an
 * exception to all the others. Exceptions alone match every other path.
 *
 * @param folder what the patterns are relative to. Paths are relative to the current folder.
 */
export function pathMatcher(patterns: readonly string[], folder: string): Matcher {
  const exceptions = patterns.filter((pattern) => EXCEPTION.test(pattern));
  const wanted = patterns.filter((pattern) => !EXCEPTION.test(pattern));
  if (wanted.length === 0 && exceptions.length > 0) wanted.push("**");
  const included = wanted.map((glob) => matcherOf(glob, folder));
  const excluded = exceptions.map((glob) => matcherOf(glob.slice(1), folder));
  return (path) => included.some((it) => it(path)) && !excluded.some((it) => it(path));
}

function matcherOf(glob: string, folder: string): Matcher {
  const { existing, pattern } = splitGlob(glob, folder);
  const start = resolve(folder, existing);
  const matches = pattern ? picomatch([pattern, `${pattern}/**`], { dot: true }) : isInside;
  return (path) => matches(relative(start, path).replaceAll(sep, "/"));
}

function isInside(path: string): boolean {
  return !/^\.\.(\/|$)/.test(path) && !isAbsolute(path);
}
