import { groupDigits } from "../values/text/words.js";
import { LIMITS } from "./limits.js";
import { ReadFailure } from "./read-failure.js";

/** Streams a text to a handler, one line at a time. */
export async function readLines(
  chunks: AsyncIterable<string>,
  take: (text: string, line: number) => void,
): Promise<void> {
  let line = 1;
  let rest = "";
  try {
    for await (const chunk of chunks) {
      const [first = "", ...others] = chunk.split("\n");
      rest += first;
      for (const next of others) {
        take(rest, line++);
        rest = next;
      }
      if (rest.length <= LIMITS.valueLength) continue;
      const message = `this line is longer than ${groupDigits(LIMITS.valueLength)} characters`;
      throw new ReadFailure("limit", message, "look for missing line ends", { line, column: 1 });
    }
  } catch (error) {
    if (error instanceof ReadFailure) error.position ??= { line, column: rest.length + 1 };
    throw error;
  }
  take(rest, line);
}
