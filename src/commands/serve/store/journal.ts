/** What was found in each message when it arrived: one line of JSON for each. */

import { appendFileSync, closeSync, createReadStream, openSync } from "node:fs";
import { createInterface } from "node:readline";
import type { ReceivedMessage } from "../types.js";

/** The path is left out, because a store can be moved. */
type Entry = Omit<ReceivedMessage, "path">;

function entryOf(line: string): Entry | undefined {
  try {
    const entry = JSON.parse(line);
    const isWhole = Array.isArray(entry.issues) && Array.isArray(entry.hotels);
    return isWhole ? entry : undefined;
  } catch {
    return undefined;
  }
}

export class Journal {
  readonly #descriptor: number;
  /** A crash or a full disk may have left half a line, which must not spoil the next one. */
  #mayEndInLine = true;

  constructor(private readonly path: string) {
    this.#descriptor = openSync(path, "a");
  }

  /** By number. Of two lines with one number, the later one counts. */
  async read(): Promise<Map<number, Entry>> {
    const entries = new Map<number, Entry>();
    for await (const line of createInterface(createReadStream(this.path))) {
      const entry = entryOf(line);
      if (entry) entries.set(entry.number, entry);
    }
    return entries;
  }

  add({ path: _, ...entry }: ReceivedMessage): void {
    try {
      appendFileSync(
        this.#descriptor,
        `${this.#mayEndInLine ? "\n" : ""}${JSON.stringify(entry)}\n`,
      );
      this.#mayEndInLine = false;
    } catch {
      // The message itself is safe, and its sender must hear that.
      this.#mayEndInLine = true;
    }
  }

  close(): void {
    closeSync(this.#descriptor);
  }
}
