import { list, quoted } from "./text/words.js";

/** The question could not be asked: a bad option, a missing path, a hotel that no feed names. */
export class UsageError extends Error {
  override readonly name = "UsageError";

  /** @param others further faults of the same input, so that one run names them all */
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
