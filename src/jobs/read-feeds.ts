/** The one way in which every job reads its input. */

import { FORMATS } from "../formats/index.js";
import { type FeedInput, findFiles } from "../input/find-files.js";
import type { XmlFormat } from "../lint/format.js";
import { type LintedFile, lintFile } from "../lint/lint-file.js";
import { isFeedName } from "../lint/recognise.js";
import { UsageError } from "../values/usage-error.js";
import { list, quoted } from "../values/words.js";

export type FeedInputs = FeedInput | readonly FeedInput[];

export interface ReadOptions {
  /** Read every file as this kind, whatever it looks like. */
  readonly as?: string;
}

/** A file that is named like a feed, and was passed over in a folder because it is none. */
export interface Skipped {
  readonly path: string;
  readonly seemsToBe: string;
}

export interface FeedSet {
  readonly files: readonly LintedFile[];
  readonly skipped: readonly Skipped[];
}

export const KINDS: readonly string[] = FORMATS.map(({ kind }) => kind);

function formatOfKind(kind: string | undefined): XmlFormat | undefined {
  const format = FORMATS.find((candidate) => candidate.kind === kind);
  if (format || kind === undefined) return format;
  throw new UsageError(`--as takes ${list(KINDS, "or", KINDS.length)}, not ${quoted(kind)}`);
}

export async function readFeeds(
  inputs: FeedInputs,
  options: ReadOptions,
  onlyHotel?: string,
): Promise<FeedSet> {
  const given = [inputs].flat();
  const paths = given.length > 0 ? given : ["."];
  const lintOptions = { formats: FORMATS, as: formatOfKind(options.as), onlyHotel };
  const files: LintedFile[] = [];
  const skipped: Skipped[] = [];
  for (const file of await findFiles(paths)) {
    const result = await lintFile(file, lintOptions);
    if (!("seemsToBe" in result)) files.push(result);
    else if (isFeedName(file.path)) skipped.push({ path: file.path, seemsToBe: result.seemsToBe });
  }
  if (files.length > 0) return { files, skipped };

  const where = given.length > 0 ? list(given.map(nameOf)) : "the current folder";
  const others = skipped.map(({ path, seemsToBe }) => `${path} seems to be ${seemsToBe}`);
  const because = others.length > 0 ? ` (${list(others, "and", 3)})` : "";
  throw new UsageError(`no feed in ${where}${because}`);
}

function nameOf(input: FeedInput): string {
  return typeof input === "string" ? input : input.path;
}
