/** Splits a log into lines. Unlike a feed, a log may have any bytes between its messages. */

import type { Position } from "../../values/source.js";
import { groupDigits } from "../../values/text/words.js";
import { peek } from "../feed-file.js";
import { LIMITS } from "../limits.js";
import { ReadFailure } from "../read-failure.js";
import { encodingMarkedBy, withPlainLineEnds } from "../text.js";

/** A line, or a part of one that starts at `column`. */
export interface LogLine extends Position {
  readonly text: string;
}

/** Stands for bytes that could not be decoded. XML does not allow this character. */
export const UNDECODABLE = "\uFFFF";

const REPLACEMENT = "\uFFFD";
const LONG_LINE = 1_000_000;

/**
 * Yields the lines in batches.
 *
 * @param findStart finds the start of a message. A very long line is split there, because a log
 * may have no line ends at all.
 */
export async function* linesOfLog(
  bytes: AsyncIterable<Uint8Array>,
  findStart: (text: string) => number,
): AsyncGenerator<LogLine[]> {
  let [text, line, column] = ["", 1, 1];
  const take = (): LogLine => ({ text, line, column });
  try {
    for await (const chunk of withPlainLineEnds(decodeLeniently(bytes), "")) {
      const lines: LogLine[] = [];
      const [first = "", ...others] = chunk.split("\n");
      const split = text.length > LONG_LINE ? findStart(first) : -1;
      if (split >= 0) {
        text += first.slice(0, split);
        lines.push(take());
        [text, column] = ["", column + text.length];
      }
      text += first.slice(Math.max(0, split));
      for (const next of others) {
        lines.push(take());
        [text, line, column] = [next, line + 1, 1];
      }
      yield lines;
      if (text.length > LIMITS.loggedLength) throw lineTooLong();
    }
  } catch (error) {
    if (!(error instanceof ReadFailure)) throw error;
    // The messages before the damage still count.
    yield [take()];
    error.position = { line, column: column + text.length };
    throw error;
  }
  yield [take()];
}

async function* decodeLeniently(bytes: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  const { head, whole } = await peek(bytes, 4);
  const encoding = encodingMarkedBy(head) ?? "UTF-8";
  const decoder = new TextDecoder(encoding);
  let before: Uint8Array = new Uint8Array();
  for await (const chunk of whole) {
    const text = decoder.decode(chunk, { stream: true });
    const isDamaged =
      encoding === "UTF-8" &&
      text.includes(REPLACEMENT) &&
      !Buffer.concat([before, chunk]).includes(REPLACEMENT);
    yield isDamaged ? text.replaceAll(REPLACEMENT, UNDECODABLE) : text;
    before = chunk.subarray(-2);
  }
}

function lineTooLong(): ReadFailure {
  const message = `this line is longer than ${groupDigits(LIMITS.loggedLength)} characters`;
  return new ReadFailure("limit", message, "look for missing line ends");
}
