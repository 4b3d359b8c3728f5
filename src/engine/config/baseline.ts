/** Known issues. They are stored by rule and record, so they still match when lines move. */

import { existsSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { checkBaseline } from "../../generated/stored.js";
import { writeAtomically } from "../../input/write-atomically.js";
import { ensure, sumOf } from "../../values/collections.js";
import { compareText } from "../../values/text/words.js";
import { UsageError } from "../../values/usage-error.js";
import type { Issue } from "../issues/issue.js";
import { readStoredJson } from "./stored-json.js";

const VERSION = 1;
const GLOB_PART = /[^/]*[*?[{].*$/s;

export interface BaselineEntry {
  readonly rule: string;
  readonly at: string;
  /** Where the issue was seen, relative to the baseline's folder. It is not part of the key. */
  readonly path: string;
  count: number;
}

export interface StaleEntry extends BaselineEntry {
  readonly line: number;
}

type StoredBaseline = { entries: BaselineEntry[] };

function keyOf({ rule, at }: Pick<BaselineEntry, "rule" | "at">): string {
  return `${rule} ${at}`;
}

export class Baseline {
  /** How many issues of this run were known. */
  known = 0;
  /** How many issues `prune` has removed. */
  pruned: number | undefined;
  readonly #stored = new Map<StaleEntry, BaselineEntry>();
  /** The stored entries, with the counts that this run has not used up. */
  readonly #unused = new Map<string, StaleEntry[]>();
  readonly #seen = new Map<string, BaselineEntry>();
  readonly #relativePaths = new Map<string, string>();

  /**
   * @param isUpdating every issue then counts as known, and `save` stores them
   * @param isNarrowed the run does not see every issue
   */
  constructor(
    readonly path: string,
    readonly isUpdating: boolean,
    private readonly isNarrowed = false,
  ) {
    if (!existsSync(path)) {
      if (isUpdating) return;
      throw new UsageError(`there is no baseline ${path}; create it with --update-baseline`);
    }
    const { data, text } = readStoredJson<StoredBaseline>(path, checkBaseline, VERSION);
    const lines = text
      .split("\n")
      .flatMap((line, index) => (/"rule"\s*:/.test(line) ? index + 1 : []));
    data.entries.forEach((entry, index) => {
      const unused = { ...entry, line: lines[index] ?? 1 };
      ensure(this.#unused, keyOf(entry), () => []).push(unused);
      this.#stored.set(unused, entry);
    });
  }

  readonly isKnown = ({ rule, at }: Issue, file: string): boolean => {
    const path = this.#relative(file);
    const candidates =
      this.#unused.get(keyOf({ rule, at }))?.filter(({ count }) => count > 0) ?? [];
    const entry =
      candidates.find((candidate) => candidate.path === path) ??
      candidates.find(this.#mayHaveMoved);
    if (entry) entry.count--;
    if (this.isUpdating) {
      ensure(this.#seen, `${path} ${keyOf({ rule, at })}`, () => ({ rule, at, path, count: 0 }))
        .count++;
    } else if (!entry) {
      return false;
    }
    this.known++;
    return true;
  };

  /** In a narrowed run, the entry of a file that still exists may be for an issue that was not seen. */
  readonly #mayHaveMoved = ({ path }: BaselineEntry): boolean =>
    !this.isNarrowed || !existsSync(resolve(dirname(this.path), outsideArchive(path)));

  /**
   * Splits the entries that matched nothing into those that are out of date, and those that this
   * run could not verify, because it did not read their file or could not run their rule.
   *
   * @param searched the folders and globs of this run. A missing file counts as deleted only if
   * it was in one of them.
   */
  unmatched(
    filesRead: readonly string[],
    searched: readonly string[],
    couldRun: (rule: string) => boolean,
  ) {
    const read = new Set(filesRead.map((file) => this.#relative(file)));
    const folders = searched.map((input) => join(resolve(input.replace(GLOB_PART, "")), sep));
    const isGone = (path: string) => {
      const file = resolve(dirname(this.path), outsideArchive(path));
      return folders.some((folder) => file.startsWith(folder)) && !existsSync(file);
    };
    const left = [...this.#unused.values()].flat().filter(({ count }) => count > 0);
    const isStale = ({ rule, path }: StaleEntry) =>
      !this.isNarrowed && (read.has(path) ? couldRun(rule) : isGone(path));
    return { stale: left.filter(isStale), unjudged: left.filter((entry) => !isStale(entry)) };
  }

  /** Stores this run's issues, and keeps the entries that it could not verify. */
  save(kept: readonly BaselineEntry[]): void {
    this.#write([...this.#seen.values(), ...kept]);
  }

  /** Removes the issues that are gone, and adds none. */
  prune(stale: readonly StaleEntry[]): void {
    this.pruned = sumOf(stale, ({ count }) => count);
    if (this.pruned === 0) return;
    const gone = new Set(stale);
    const entries = [...this.#stored].map(([unused, entry]) => {
      return { ...entry, count: entry.count - (gone.has(unused) ? unused.count : 0) };
    });
    this.#write(entries.filter(({ count }) => count > 0));
  }

  #write(all: BaselineEntry[]): void {
    const lines = all
      .sort((a, b) => compareText(a.path, b.path) || compareText(keyOf(a), keyOf(b)))
      .map(({ path, rule, at, count }) => `    ${JSON.stringify({ path, rule, at, count })}`);
    const entries = lines.length > 0 ? `[\n${lines.join(",\n")}\n  ]` : "[]";
    writeAtomically(this.path, `{\n  "version": ${VERSION},\n  "entries": ${entries}\n}\n`);
  }

  #relative(file: string): string {
    return ensure(this.#relativePaths, file, () =>
      relative(dirname(resolve(this.path)), resolve(file)).replaceAll(sep, "/"),
    );
  }
}

function outsideArchive(path: string): string {
  return path.replace(/(\.(?:zip|tar|tar\.gz|tgz))\/.*$/i, "$1");
}
