import { list, quoted } from "./text/words.js";

/** Invalid usage, such as a bad option, a missing path, or a hotel that is in no feed. */
export class UsageError extends Error {
  override readonly name = "UsageError";

  /** @param others more mistakes in the same input, so that one run reports them all */
  constructor(
    message: string,
    readonly others: readonly string[] = [],
  ) {
    super(message);
  }
}

export function refuse(flag: string, expected: string, given: unknown, hint = ""): never {
  throw new UsageError(`${flag} takes ${expected}, not ${quoted(String(given))}${hint}`);
}

export function oneOf<T extends string>(flag: string, known: readonly T[], given: T): T {
  return known.includes(given) ? given : refuse(flag, list(known, "or"), given);
}
