/** The forms in which `Feeds` takes a message, and the names that messages are stored under. */

import type { InMemoryFeed } from "../../input/find-files.js";
import { UsageError } from "../../values/usage-error.js";

/** The message itself, as text or bytes, or with a name. A string is never taken for a path. */
export type MessageInput = string | Uint8Array | InMemoryFeed;

/** Messages with one timestamp apply in the order of their names, so the numbers must sort. */
const DIGITS = 8;

function isContent(value: unknown): value is string | Uint8Array {
  return typeof value === "string" || value instanceof Uint8Array;
}

export class MessageNames {
  readonly #reserved = new Set<string>();
  #count = 0;

  constructor(private readonly isStored: (path: string) => boolean) {}

  /** The message under a name that no stored message has. */
  named(message: MessageInput): InMemoryFeed {
    const { path, content } = isContent(message)
      ? { path: "message", content: message }
      : (message ?? {});
    if (typeof path !== "string" || !isContent(content)) {
      throw new UsageError("a message must be a string, bytes, or { path, content }");
    }
    const isTaken = (name: string) => this.#reserved.has(name) || this.isStored(name);
    let name = path;
    for (let isFree = !isContent(message) && !isTaken(name); !isFree; isFree = !isTaken(name)) {
      name = `${path}#${String(++this.#count).padStart(DIGITS, "0")}`;
    }
    return { path: name, content };
  }

  /** Keeps the name of a message for it while it is being read. */
  async reserving<Result>({ path }: InMemoryFeed, work: () => Promise<Result>): Promise<Result> {
    this.#reserved.add(path);
    try {
      return await work();
    } finally {
      this.#reserved.delete(path);
    }
  }
}
