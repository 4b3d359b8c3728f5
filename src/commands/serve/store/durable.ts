/** Writing that survives a crash of the process or of the computer. */

import { closeSync, fsync, openSync, writeFileSync } from "node:fs";
import { type FileHandle, open, writeFile } from "node:fs/promises";
import { promisify } from "node:util";

const flush = promisify(fsync);
const SMALL_BYTES = 256 * 1024;

/** For a small file, handing each call to another thread costs more than the call. */
async function writeSmall(path: string, content: Uint8Array): Promise<void> {
  const descriptor = openSync(path, "w");
  try {
    writeFileSync(descriptor, content);
    await flush(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

export async function writeDurably(
  path: string,
  content: string | Uint8Array | AsyncIterable<Uint8Array>,
): Promise<void> {
  if (content instanceof Uint8Array && content.length <= SMALL_BYTES)
    return writeSmall(path, content);
  const file = await open(path, "w");
  try {
    await writeFile(file, content);
    await file.sync();
  } finally {
    await file.close();
  }
}

/** A new name is safe only when its folder has been flushed too. */
export class OpenFolder {
  #running: Promise<unknown> = Promise.resolve();
  #next: Promise<void> | undefined;

  private constructor(private readonly handle: FileHandle | undefined) {}

  /** Windows cannot flush a folder. */
  static async at(path: string): Promise<OpenFolder> {
    return new OpenFolder(process.platform === "win32" ? undefined : await open(path, "r"));
  }

  /** All who ask while one flush is running share the next one. */
  flush(): Promise<void> {
    this.#next ??= this.#running.then(() => {
      this.#next = undefined;
      return this.handle?.sync();
    });
    this.#running = this.#next.catch(() => {});
    return this.#next;
  }

  async close(): Promise<void> {
    await this.handle?.close();
  }
}

export async function flushFolder(path: string): Promise<void> {
  const folder = await OpenFolder.at(path);
  await folder.flush().finally(() => folder.close());
}

/** Node's message, without the code before it and the call after it. */
export function causeOf(error: unknown): string {
  return (error as Error).message.replace(/^\w+: ([^,]*).*/s, "$1");
}
