/** `--rule`, `--hotel` and `--exclude`, which narrow a run. */

import type { LintedFile } from "../../engine/files/linted-file.js";
import type { IssueListeners } from "../../engine/issues/file-issues.js";
import type { FeedFile } from "../../input/feed-file.js";
import { nearest } from "../../values/text/spelling.js";
import { list, quoted } from "../../values/text/words.js";
import { UsageError } from "../../values/usage-error.js";

export interface NarrowingOptions {
  /** Report only these rules, by name or code. Failures are always reported. */
  readonly rule?: string | readonly string[];
  /** Report only the issues of these hotels, and those that belong to no hotel. */
  readonly hotel?: string | readonly string[];
  /** Do not read the files that match these globs. */
  readonly exclude?: string | readonly string[];
}

export interface Narrowing extends Pick<IssueListeners, "isWanted"> {
  /** The run does not see every issue, so it cannot say that one is gone. */
  readonly isNarrowed: boolean;
  readonly hotels: readonly string[];
  /** The run can say whether an ignore comment hides anything, and was asked to. */
  readonly judgesIgnores: boolean;
  excludes(file: FeedFile): boolean;
  /** Leaves out the files that were read to their end, and hold only the data of other hotels. */
  select(files: readonly LintedFile[]): readonly LintedFile[];
}

function listOf(option: keyof NarrowingOptions, options: NarrowingOptions): string[] {
  const values = [options[option] ?? []].flat();
  if (values.every((value) => typeof value === "string" && value !== "")) return values;
  throw new UsageError(
    `the option ${option} must be a string that is not empty, or a list of them`,
  );
}

async function ruleNames(written: readonly string[]): Promise<string[]> {
  if (written.length === 0) return [];
  const { RULES } = await import("../explain/catalogue.js");
  return written.map((key) => {
    const rule = RULES.find(({ name, code }) => key === name || key === String(code));
    if (rule) return rule.name;
    const meant = nearest(
      key,
      RULES.map(({ name }) => name),
    );
    throw new UsageError(`there is no rule ${quoted(key)}; did you mean "${meant}"?`);
  });
}

export async function narrowingOf(options: NarrowingOptions): Promise<Narrowing> {
  const rules = await ruleNames(listOf("rule", options));
  const [hotels, globs] = [listOf("hotel", options), listOf("exclude", options)];
  const isExcluded =
    globs.length > 0
      ? (await import("../../engine/config/exclude.js")).excluder(globs, ".", "--exclude")
      : undefined;
  const isOwn = (owner: string | undefined) =>
    hotels.length === 0 || !owner || hotels.includes(owner);
  const seesAllData = hotels.length + globs.length === 0;
  return {
    isNarrowed: !seesAllData || rules.length > 0,
    hotels,
    // All rules run under `--rule`, so `isWanted` alone decides about `unused-ignore`.
    judgesIgnores: seesAllData,
    excludes: ({ path }) => isExcluded?.(path) ?? false,
    isWanted: ({ rule }, owner) => (rules.length === 0 || rules.includes(rule)) && isOwn(owner),
    select(files) {
      expectHotels(hotels, files);
      return files.filter(
        ({ owners, isFullyRead, issues }) =>
          !isFullyRead ||
          issues.log.counts.failure + issues.errorsOfUnknownOwner.count > 0 ||
          owners.size === 0 ||
          [...owners].some(isOwn),
      );
    },
  };
}

/** A misspelt id must not pass as a hotel without issues. An unreadable file may hold it, though. */
function expectHotels(hotels: readonly string[], files: readonly LintedFile[]): void {
  const unknown = hotels.filter((hotel) => !files.some(({ owners }) => owners.has(hotel)));
  if (unknown.length === 0 || files.some(({ isFullyRead }) => !isFullyRead)) return;
  throw new UsageError(`no feed has the hotel ${list(unknown.map(quoted), "or")}`);
}
