/** A file that a worker reads from start to end. It is handed over only if it has no issue. */

import type { FeedFile } from "../../input/feed-file.js";
import { type Packed, Packer } from "../../values/packed.js";
import { FileData } from "../files/data.js";
import { isXml } from "../files/format.js";
import { type LintOptions, lintFile } from "../files/lint-file.js";
import type { LintedFile } from "../files/linted-file.js";
import { FileIssues } from "../issues/file-issues.js";

export interface CleanFile {
  /** An index in the list of formats, which both threads have. */
  readonly format: number;
  readonly items: Packed;
  readonly plain: Omit<LintedFile, "file" | "format" | "data" | "issues">;
}

class IssueFound extends Error {}

function giveUp(): never {
  throw new IssueFound();
}

export async function readIfClean(
  file: FeedFile,
  options: LintOptions,
): Promise<CleanFile | undefined> {
  const linted = await lintFile(file, { ...options, onIssue: giveUp }).catch((error) => {
    if (!(error instanceof IssueFound)) throw error;
  });
  if (!linted || !("issues" in linted) || !linted.isFullyRead) return undefined;
  const { file: _, format, data, issues, ...plain } = linted;
  if (!format || !isXml(format) || !format.data?.packing) return undefined;
  if (issues.suppressions.all.length > 0) return undefined;
  const packer = new Packer();
  for (const item of data.of(format.data)) format.data.packing.pack(item, packer);
  return { format: options.formats.indexOf(format), items: packer.finish(), plain };
}

/** The same as `lintFile` would have given on this thread. */
export function adoptFile(clean: CleanFile, file: FeedFile, options: LintOptions): LintedFile {
  const format = options.formats[clean.format];
  if (!format || !isXml(format) || !format.data) throw new Error("the threads have other formats");
  const data = new FileData(file.path);
  data.addPacked(format.data, clean.items);
  data.finish(false);
  const issues = new FileIssues(file.path, options.settings, options, file.start);
  return { ...clean.plain, file, format, data, issues };
}
