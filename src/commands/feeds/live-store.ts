import type { LintedFile } from "../../engine/files/linted-file.js";
import { SentMessages } from "../../hotel/formats/replies/match.js";
import { noteStored } from "../../hotel/formats/replies/verdicts.js";
import { findFiles } from "../../input/find-files.js";
import type { ReadFailure } from "../../input/read-failure.js";
import { plainData } from "../../values/collections.js";
import type { NotRun } from "../check/across-files.js";
import { type BaseSummary, judge, summaryOf } from "../check/base.js";
import { resultOf } from "../check/check.js";
import type { CheckResult } from "../check/result.js";
import type { HotelStore } from "../shared/prices/hotel-store.js";
import { runAtOnce, runWithPauses, type Steps } from "../shared/prices/steps.js";
import { type FilesRead, readFiles } from "../shared/reading/read-feeds.js";
import { type MessageInput, MessageNames } from "./message-names.js";

/** The body of a request. With `damage`, it is not read, and that is its only issue. */
export interface Body {
  readonly origin: Uint8Array;
  readonly damage?: ReadFailure;
}

/** A store that takes messages one at a time. */
export class LiveStore {
  readonly #names: MessageNames;
  readonly #sent = new SentMessages();
  #summary: BaseSummary;

  constructor(readonly store: HotelStore) {
    const { byPlatform, files } = store.loaded;
    this.#names = new MessageNames((path) => byPlatform.some((set) => set.hasPath(path)));
    this.#summary = summaryOf(files);
    for (const file of files) this.#sent.add(file);
  }

  /** Reads and checks a message by itself. `use` can then judge it, try it or store it. */
  read<Result>(message: MessageInput, use: (read: FilesRead) => Result): Promise<Result> {
    const feed = this.#names.named(message);
    // The config's overrides go by the name that the caller gave.
    const given = typeof message === "object" && "path" in message ? message.path : feed.path;
    const { project } = this.store;
    const settingsFor = (path: string) => project.settingsFor(given + path.slice(feed.path.length));
    return this.#names.reserving(feed, async () => {
      const isOneMessage = feed.content === message || undefined;
      const found = (await findFiles([feed])).map((file) => ({ ...file, isOneMessage }));
      return use(await readFiles({ ...project, settingsFor }, {}, found, this.#sent));
    });
  }

  /** Reads the body of a request, which is one message and never a log or an archive. */
  readBody(path: string, { origin, damage }: Body): Promise<FilesRead> {
    const file = { path, named: true, isNeverLog: true, damage };
    const found = [{ ...file, origin: damage ? new Uint8Array() : origin }];
    return readFiles(this.store.project, {}, found, this.#sent);
  }

  /**
   * Judges as `check --base` does. It adds issues to the files, so call it only once for each.
   * The store is no longer needed when this call returns.
   */
  async judge(read: FilesRead): Promise<CheckResult> {
    return plainData(await this.#resultOf(read, runAtOnce(this.#steps(read, false))));
  }

  /** Like `judge`, but other work runs while a message for many hotels is judged. */
  async judgeWithPauses(read: FilesRead): Promise<CheckResult> {
    return this.#resultOf(read, await runWithPauses(this.#steps(read, true)));
  }

  #steps({ files }: FilesRead, hasPauses: boolean): Steps<NotRun[]> {
    const { loaded, project } = this.store;
    for (const set of loaded.byPlatform) set.keepStates();
    return judge(files, loaded, project, hasPauses);
  }

  async #resultOf(read: FilesRead, notRun: readonly NotRun[]): Promise<CheckResult> {
    const result = await resultOf({ ...read, notRun, base: this.#summary });
    // A command line cannot read a message that is only in memory, so it would show another price.
    const files = result.files.map((file) => {
      return { ...file, issues: file.issues.map(({ command: _, ...issue }) => plainData(issue)) };
    });
    return { ...result, files };
  }

  add(files: readonly LintedFile[]): void {
    for (const file of files) {
      this.store.add(file);
      noteStored(file, this.#sent);
    }
    const [before, added] = [this.#summary, summaryOf(files)];
    this.#summary = {
      files: before.files + added.files,
      unreadable: before.unreadable + added.unreadable,
    };
  }
}
