import { startOf } from "../../input/feed-file.js";
import { addTo, distinct, ensure, flattened, groupBy, maxOf } from "../../values/collections.js";
import type { Day } from "../../values/dates/days.js";
import { dayOf, parseDateTime } from "../../values/dates/times.js";
import { lastStartingBy, type Source } from "../../values/source.js";
import type { DataKind } from "./data.js";
import type { LintedFile } from "./linted-file.js";
import type { Reference } from "./references.js";

export interface FileReference extends Reference {
  readonly file: LintedFile;
}

type Index = Map<string | undefined, LintedFile[]>;

/**
 * All the files that go to one platform. Files can be added at any time. Adding a file, and finding
 * the files of one owner, take no longer in a large set than in a small one.
 */
export class FileSet {
  readonly #files: LintedFile[] = [];
  readonly #positions = new Map<LintedFile, number>();
  readonly #byPath: Index = new Map();
  readonly #byKind: Index = new Map();
  readonly #byPartner: Index = new Map();
  /** The files whose errors may affect any owner are under `undefined`. */
  readonly #byOwner: Index = new Map();
  readonly #byOwnerOfErrors: Index = new Map();
  readonly #derived = new Map<object, unknown>();
  readonly #days = new Map<LintedFile, Day | undefined>();
  #onTrial: readonly LintedFile[] | undefined;

  /** In the order in which they were added. */
  get files(): readonly LintedFile[] {
    return this.#files;
  }

  add(file: LintedFile): void {
    this.#positions.set(file, this.#files.push(file) - 1);
    for (const [index, key] of this.#keysOf(file)) addTo(index, key, file);
    this.#derived.clear();
  }

  /** Takes back the last `add`. */
  protected removeLast(file: LintedFile): void {
    this.#files.pop();
    this.#positions.delete(file);
    this.#days.delete(file);
    for (const [index, key] of this.#keysOf(file)) {
      index.get(key)?.pop();
      if (index.get(key)?.length === 0) index.delete(key);
    }
    this.#derived.clear();
  }

  /**
   * Adds new files for as long as `work` runs, which must not be asynchronous. During such a trial,
   * the other files are the base: they count as already sent, and are not judged.
   */
  withTrial<Result>(files: readonly LintedFile[], work: () => Result): Result {
    for (const file of files) this.add(file);
    this.#onTrial = files;
    try {
      return work();
    } finally {
      this.#onTrial = undefined;
      for (const file of files.toReversed()) this.removeLast(file);
    }
  }

  get isTrial(): boolean {
    return this.#onTrial !== undefined;
  }

  /** The files whose issues are wanted: the new ones during a trial, and otherwise all. */
  get judged(): readonly LintedFile[] {
    return this.#onTrial ?? this.#files;
  }

  isJudged(file: LintedFile | undefined): boolean {
    const position = file && this.#positions.get(file);
    return position !== undefined && position >= this.#files.length - this.judged.length;
  }

  /** Whether a place is in a judged file. */
  isJudgedAt(source: Source): boolean {
    if (!this.isTrial) return true;
    return this.derived(judgedPaths).has(source.path) && this.isJudged(this.file(source));
  }

  /** The file that holds a place. In a log, it is the message that holds it. */
  file(source: Source): LintedFile | undefined {
    const files = this.#byPath.get(source.path) ?? [];
    return lastStartingBy(files, source, ({ file }) => startOf(file)) ?? files[0];
  }

  hasPath(path: string): boolean {
    return this.#byPath.has(path);
  }

  filesOfKind(...kinds: string[]): LintedFile[] {
    return kinds.flatMap((kind) => this.#byKind.get(kind) ?? []);
  }

  /** The files that name a partner key, with one list for each key. */
  get filesByPartner(): readonly (readonly LintedFile[])[] {
    return [...this.#byPartner.values()];
  }

  /** The files that name an owner, and those with an error that may hide any owner's data. */
  filesAbout(owner: string): LintedFile[] {
    const [own = [], anyOwner] = [owner, undefined].map((key) => this.#byOwner.get(key));
    if (!anyOwner) return [...own];
    const files = distinct([...own, ...anyOwner]);
    return files.sort((a, b) => (this.#positions.get(a) ?? 0) - (this.#positions.get(b) ?? 0));
  }

  /** The files with an error that may have removed some of an owner's data. */
  filesWithErrorsFor(owner: string): LintedFile[] {
    return [owner, undefined].flatMap((key) => this.#byOwnerOfErrors.get(key) ?? []);
  }

  /** The files that could not be read to their end. */
  get unreadable(): LintedFile[] {
    return this.#byOwner.get(undefined)?.filter(({ isFullyRead }) => !isFullyRead) ?? [];
  }

  /** The items of all files, in the order of the files. */
  dataOf<Item>(kind: DataKind<Item>): readonly Item[] {
    return flattened(this.files.map(({ data }) => data.of(kind)));
  }

  /** Calls a function once until the set changes, so that several rules can share its result. */
  derived<Result>(make: (set: FileSet) => Result): Result {
    return ensure(this.#derived, make, () => make(this)) as Result;
  }

  /** The references of the judged files. */
  get references(): readonly FileReference[] {
    return this.derived(allReferences);
  }

  /** Those of `references` that are inside one owner's data. */
  referencesOf(owner: string): readonly FileReference[] {
    return this.derived(referencesByOwner).get(owner) ?? [];
  }

  /** The day that counts as today for a file: the day of its timestamp, or of a later `--now`. */
  today(source: Source): Day | undefined {
    const file = this.file(source);
    if (!file) return undefined;
    if (!this.#days.has(file)) {
      const moments = [parseDateTime(file.header.timestamp)?.clock, file.issues.settings.now];
      const latest = maxOf(moments.map((moment) => moment ?? -Infinity));
      this.#days.set(file, Number.isFinite(latest) ? dayOf(latest) : undefined);
    }
    return this.#days.get(file);
  }

  *#keysOf(linted: LintedFile): Iterable<[Index, string | undefined]> {
    const { file, kind, header, owners, issues } = linted;
    yield [this.#byPath, file.path];
    yield [this.#byKind, kind];
    if (header.partner) yield [this.#byPartner, header.partner];
    for (const owner of new Set([...owners, ...issues.errorsByOwner.keys()])) {
      yield [this.#byOwner, owner];
    }
    for (const owner of issues.errorsByOwner.keys()) yield [this.#byOwnerOfErrors, owner];
    if (issues.errorsOfUnknownOwner.count > 0) yield [this.#byOwnerOfErrors, undefined];
    if (mayAffectAnyOwner(linted)) yield [this.#byOwner, undefined];
  }
}

function mayAffectAnyOwner({ isFullyRead, owners, issues }: LintedFile): boolean {
  if (!isFullyRead || issues.errorsOfUnknownOwner.count > 0) return true;
  return owners.size === 0 && issues.errorsOnRoot.count > 0;
}

function judgedPaths({ judged }: FileSet): Set<string> {
  return new Set(judged.map(({ file }) => file.path));
}

function allReferences({ judged }: FileSet): FileReference[] {
  return judged.flatMap((file) => file.references.map((reference) => ({ ...reference, file })));
}

function referencesByOwner({ references }: FileSet) {
  return groupBy(references, ({ owner }) => owner);
}
