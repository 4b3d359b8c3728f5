/** A plain folder of messages, which every command can read while the server writes to it. */

import { renameSync } from "node:fs";
import { mkdir, readdir, rm } from "node:fs/promises";
import { posix } from "node:path";
import type { FeedInput } from "../../../input/find-files.js";
import { UsageError } from "../../../values/usage-error.js";
import type { Project } from "../../shared/reading/project.js";
import { readFiles } from "../../shared/reading/read-feeds.js";
import { parseStoredName } from "../../shared/reading/stored-names.js";
import type { ReceivedMessage } from "../types.js";
import { causeOf, OpenFolder, writeDurably } from "./durable.js";
import { Journal } from "./journal.js";
import { create, expectKnownVersion, type Layout, layoutOf } from "./layout.js";
import { lock, type Unlock } from "./lock.js";
import { type Loaded, type MessageStore, type Status, StoreFailure } from "./message-store.js";
import { recoverStart, replaceStart } from "./starting-state.js";

const NOTHING_FOUND = { failures: 0, errors: 0, warnings: 0, issues: [], omitted: {} };

export class FolderStore implements MessageStore {
  private constructor(
    private readonly layout: Layout,
    private readonly unlock: Unlock,
    private readonly folders: Readonly<Record<Status, OpenFolder>>,
    private readonly journal: Journal,
  ) {}

  static async open(folder: string): Promise<FolderStore> {
    const layout = layoutOf(folder);
    let unlock: Unlock | undefined;
    try {
      expectKnownVersion(layout);
      await mkdir(layout.own, { recursive: true });
      unlock = await lock(layout.own);
      if (!unlock) {
        throw new UsageError(
          `the store ${folder} is in use by another server; stop it, or choose another --store`,
        );
      }
      // No draft was ever acknowledged.
      await rm(layout.drafts, { recursive: true, force: true });
      await create(layout);
      await recoverStart(layout);
      const journal = new Journal(layout.journal);
      const folders = {
        stored: await OpenFolder.at(layout.root),
        refused: await OpenFolder.at(layout.refused),
      };
      return new FolderStore(layout, unlock, folders, journal);
    } catch (error) {
      await unlock?.();
      throw cannotOpen(layout, error);
    }
  }

  /** The state is read as any command reads the folder, so their prices cannot differ. */
  async load(project: Project, inputs: readonly FeedInput[]): Promise<Loaded> {
    const { layout } = this;
    await replaceStart(layout, project, inputs).catch((error) => {
      throw cannotOpen(layout, error);
    });
    const read = await readFiles({ ...project, inputs: [layout.root] }, { dataOnly: true });
    const byPath = new Map(read.files.map((it) => [it.file.path, it]));
    const entries = await this.journal.read();
    const messages: ReceivedMessage[] = [];
    for (const status of ["stored", "refused"] as const) {
      for (const name of await readdir(this.#folderOf(status))) {
        const parts = parseStoredName(name);
        if (!parts) continue;
        const { number, target } = parts;
        const path = this.pathOf(name, status);
        const { header: { id, timestamp } = {}, owners = [] } = byPath.get(path) ?? {};
        const known = { number, path, target, kind: parts.ending.replace(/\..*/, ""), status };
        const entry = entries.get(number) ?? {
          id,
          timestamp,
          hotels: [...owners],
          ...NOTHING_FOUND,
        };
        messages.push({ ...known, ...entry, ...known });
      }
    }
    return { read, messages: messages.sort((a, b) => a.number - b.number) };
  }

  pathOf(name: string, status: Status): string {
    return posix.join(this.#folderOf(status), name);
  }

  /** A message gets its name only when it is whole, so no reader ever sees a part of one. */
  async save(name: string, status: Status, body: Uint8Array): Promise<void> {
    const path = this.pathOf(name, status);
    let written = posix.join(this.layout.drafts, name);
    try {
      await writeDurably(written, body);
      renameSync(written, path);
      written = path;
      await this.folders[status].flush();
    } catch (error) {
      await rm(written, { force: true }).catch(() => {});
      const isFull = ["ENOSPC", "EDQUOT", "EFBIG"].includes(
        (error as NodeJS.ErrnoException).code ?? "",
      );
      throw new StoreFailure(
        `the message could not be saved, and changed nothing: ${causeOf(error)}`,
        isFull,
      );
    }
  }

  note(message: ReceivedMessage): void {
    this.journal.add(message);
  }

  async close(): Promise<void> {
    this.journal.close();
    for (const folder of Object.values(this.folders)) await folder.close();
    await this.unlock();
  }

  #folderOf(status: Status): string {
    return status === "stored" ? this.layout.root : this.layout.refused;
  }
}

function cannotOpen({ root }: Layout, error: unknown): unknown {
  const isFromSystem = error instanceof Error && "syscall" in error;
  return isFromSystem ? new UsageError(`cannot use ${root} as a store: ${causeOf(error)}`) : error;
}
