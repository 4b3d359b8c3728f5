/** Writing that survives a crash of the process or of the computer. */

import { type FileHandle, open, writeFile } from "node:fs/promises";

export async function writeDurably(
  path: string,
  content: string | Uint8Array | AsyncIterable<Uint8Array>,
): Promise<void> {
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
