import { startOf } from "../../input/feed-file.js";
import { ensure, flattened, groupBy } from "../../values/collections.js";
import type { Day } from "../../values/dates/days.js";
import { dayOf, parseDateTime } from "../../values/dates/times.js";
import { lastStartingBy, type Source } from "../../values/source.js";
import type { DataKind } from "./data.js";
import type { LintedFile } from "./linted-file.js";
import type { Reference } from "./references.js";

export interface FileReference extends Reference {
  readonly file: LintedFile;
}

/** All the files of a run that go to one platform. */
export class FileSet {
  readonly #byPath: Map<string, LintedFile[]>;
  readonly #byKind: Map<string, LintedFile[]>;
  readonly #derived = new Map<object, unknown>();
  readonly #days = new Map<LintedFile, Day | undefined>();

  constructor(readonly files: readonly LintedFile[]) {
    this.#byPath = groupBy(files, ({ file }) => file.path);
    this.#byKind = groupBy(files, ({ kind }) => kind);
  }

  /** The file that holds a place. In a log, it is the message that holds it. */
  file(source: Source): LintedFile | undefined {
    const files = this.#byPath.get(source.path) ?? [];
    return lastStartingBy(files, source, ({ file }) => startOf(file)) ?? files[0];
  }

  filesOfKind(...kinds: string[]): LintedFile[] {
    return kinds.flatMap((kind) => this.#byKind.get(kind) ?? []);
  }

  /** The items of all files, in the order of the files. */
  dataOf<Item>(kind: DataKind<Item>): readonly Item[] {
    return flattened(this.files.map(({ data }) => data.of(kind)));
  }

  /** Calls a function once for this set, so that several rules can share its result. */
  derived<Result>(make: (set: FileSet) => Result): Result {
    return ensure(this.#derived, make, () => make(this)) as Result;
  }

  get references(): readonly FileReference[] {
    return this.derived(allReferences);
  }

  /** The references inside one owner's data. */
  referencesOf(owner: string): readonly FileReference[] {
    return this.derived(referencesByOwner).get(owner) ?? [];
  }

  /** The day that counts as today for a file: the day of its timestamp, or of a later `--now`. */
  today(source: Source): Day | undefined {
    const file = this.file(source);
    if (!file) return undefined;
    if (!this.#days.has(file)) {
      const moments = [parseDateTime(file.header.timestamp)?.clock, file.issues.settings.now];
      const latest = Math.max(...moments.map((moment) => moment ?? -Infinity));
      this.#days.set(file, Number.isFinite(latest) ? dayOf(latest) : undefined);
    }
    return this.#days.get(file);
  }
}

function allReferences({ files }: FileSet): FileReference[] {
  return files.flatMap((file) => file.references.map((reference) => ({ ...reference, file })));
}

function referencesByOwner({ references }: FileSet) {
  return groupBy(references, ({ owner }) => owner);
}
