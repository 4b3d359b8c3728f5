/**
 * The names of the files in the store of `feedlint serve`, such as `00000042.to-google.rates.xml`.
 * The name alone gives the order of arrival and the platform, so both survive a copy or an archive.
 */

import type { Target } from "../../../values/platforms.js";

/** The folder in a store that holds the server's own files, and the file that marks it. */
export const OWN_FOLDER = ".feedlint";
export const STORE_MARKER = "store.json";

const DIGITS = 8;
const NAME = /(?:^|\/)z*(\d{8,})\.to-(google|microsoft)\.([^/]+)$/;

/** Each digit past the eighth adds a `z` in front, so that names sort as their numbers do. */
export function storedName(number: number, target: Target, ending: string): string {
  const digits = String(number).padStart(DIGITS, "0");
  return `${"z".repeat(digits.length - DIGITS)}${digits}.to-${target}.${ending}`;
}

export function parseStoredName(path: string) {
  const [, digits, target, ending = ""] = NAME.exec(path) ?? [];
  return digits ? { number: Number(digits), target: target as Target, ending } : undefined;
}
