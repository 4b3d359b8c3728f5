import { maxOf } from "../values/collections.js";
import type { Position } from "../values/source.js";
import { bytesOf, type FeedFile, startOf } from "./feed-file.js";
import { ReadFailure } from "./read-failure.js";
import { openText } from "./text.js";

/** The part of a line around a position. */
export interface Excerpt {
  text: string;
  /** The column at which `text` starts. */
  readonly column: number;
  /** The line continues after `text`. */
  continues: boolean;
}

const BEFORE = 120;
const AFTER = 160;

/** Reads the lines that a report shows from the file again, because checking keeps no lines. */
export async function readExcerpts<P extends Position>(
  file: FeedFile,
  positions: readonly P[],
): Promise<Map<P, Excerpt>> {
  const excerpts = new Map<P, Excerpt>();
  const origin = startOf(file);
  const byLine = new Map<number, Excerpt[]>();
  for (const position of positions) {
    const first = position.line === origin.line ? origin.column : 1;
    const excerpt = {
      text: "",
      column: Math.max(first, position.column - BEFORE),
      continues: false,
    };
    excerpts.set(position, excerpt);
    byLine.set(position.line, [...(byLine.get(position.line) ?? []), excerpt]);
  }
  const lastLine = maxOf([0, ...byLine.keys()]);
  if (lastLine === 0) return excerpts;

  let { line, column } = origin;
  try {
    for await (const chunk of (await openText(bytesOf(file))).chunks) {
      for (let start = 0; start < chunk.length; ) {
        const lineEnd = chunk.indexOf("\n", start);
        const end = lineEnd < 0 ? chunk.length : lineEnd;
        for (const excerpt of byLine.get(line) ?? [])
          extend(excerpt, chunk.slice(start, end), column);
        column = lineEnd < 0 ? column + end - start : 1;
        if (lineEnd >= 0 && ++line > lastLine) return excerpts;
        start = end + 1;
      }
    }
  } catch (error) {
    // This failure is already reported as an issue. The text before it can still be shown.
    if (!(error instanceof ReadFailure)) throw error;
  }
  return excerpts;
}

/** @param column where on the line `piece` starts */
function extend(excerpt: Excerpt, piece: string, column: number): void {
  const from = excerpt.column - column;
  const to = from + BEFORE + AFTER;
  excerpt.text += piece.slice(Math.max(0, from), Math.max(0, to));
  if (piece.length > to) excerpt.continues = true;
}
