/** Parses the cells that hold a list: final URLs, and custom parameters. */

import type { Target } from "../../values/platforms.js";

/** A semicolon is legal in a URL, so it separates only where another URL follows. */
export function splitUrls(cell: string): string[] {
  if (!cell.includes(";")) return [cell];
  return cell.split(/;(?=\s{0,9}https?:\/\/)/i).map((url) => url.trim());
}

export interface CustomParameter {
  /** Without braces and underscore. */
  readonly name: string;
  readonly value: string;
}

export interface ParameterList {
  readonly parameters: readonly CustomParameter[];
  /** The first pair that is not written as `{_name}=value`, and its name if that can be read. */
  readonly malformed?: { readonly pair: string; readonly name?: string };
}

const SEPARATORS: Record<Target, RegExp> = {
  // Google's reports use a semicolon, and people use a space. Neither can be escaped.
  google: /[;\s](?=\{_[^{}]*\}=)|;(?=\s{0,9}\{?\w+\}?=)|;$/,
  microsoft: /(?<!\\);/,
};

/** Reads `{_season}=spring; {_code}=A1`. A name without its braces or underscore is still read. */
export function parseParameters(cell: string, target: Target): ParameterList {
  const parameters: CustomParameter[] = [];
  let malformed: ParameterList["malformed"];
  for (const piece of cell.split(SEPARATORS[target])) {
    const pair = piece.trim();
    if (pair === "") continue;
    const [, key = "", name, written = ""] = /^(\{?_?([^{}=]*)\}?)=(.*)$/s.exec(pair) ?? [];
    const value = target === "microsoft" ? written.replace(/\\([\\;])/g, "$1") : written;
    if (name !== undefined) parameters.push({ name, value });
    if (key !== `{_${name}}`) malformed ??= { pair, name };
  }
  return { parameters, malformed };
}
