/** The one way in which every job reads its input. */

import { FORMATS } from "../formats/index.js";
import { findFiles } from "../input/find-files.js";
import { FeedSetFacts } from "../lint/feed-set.js";
import type { KnownIssues } from "../lint/file-findings.js";
import type { Purpose } from "../lint/file-reading.js";
import { kindsOf } from "../lint/format.js";
import { type LintedFile, lintFile } from "../lint/lint-file.js";
import { isFeedName } from "../lint/recognise.js";
import { distinct } from "../values/collections.js";
import { refuse, UsageError } from "../values/usage-error.js";
import { list } from "../values/words.js";
import type { Project } from "./project.js";

/** A file that is named like a feed, and was passed over in a folder because it is none. */
export interface Skipped {
  readonly path: string;
  readonly seemsToBe: string;
}

export interface FeedSet {
  readonly facts: FeedSetFacts;
  readonly skipped: readonly Skipped[];
}

export const KINDS: readonly string[] = distinct(FORMATS.flatMap(kindsOf));

export async function readFeeds(
  project: Project,
  purpose: Purpose & { isKnown?: KnownIssues },
): Promise<FeedSet> {
  const { as, inputs } = project;
  if (as !== undefined && !KINDS.includes(as)) refuse("--as", list(KINDS, "or", KINDS.length), as);
  const files: LintedFile[] = [];
  const skipped: Skipped[] = [];
  for (const file of await findFiles(inputs)) {
    const settings = project.settingsFor(file.path);
    const result = await lintFile(file, { ...purpose, formats: FORMATS, as, settings });
    if (!("seemsToBe" in result)) files.push(result);
    else if (isFeedName(file.path)) skipped.push({ path: file.path, seemsToBe: result.seemsToBe });
  }
  if (files.length > 0) return { facts: new FeedSetFacts(files, project.simulateCommand), skipped };

  const names = inputs.map((input) => (typeof input === "string" ? input : input.path));
  const others = skipped.map(({ path, seemsToBe }) => `${path} seems to be ${seemsToBe}`);
  const because = others.length > 0 ? ` (${list(others, "and", 3)})` : "";
  throw new UsageError(
    `no feed in ${project.isDefault ? "the current folder" : list(names)}${because}`,
  );
}
