/** Guesses where a large file can be split, without reading it all. The caller must check this. */

import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { append, distinct } from "../../values/collections.js";

/** How many bytes are searched for each boundary. */
const SEARCH_BYTES = 32 * 1024;

/**
 * @param recordIn returns the name of the file's records, or undefined if it must not be split
 * @returns offsets just past end tags of records: the first one, then about `spacing` bytes apart
 */
export function findChunkBoundaries(
  path: string,
  spacing: number,
  recordIn: (head: string) => string | undefined,
): number[] {
  const descriptor = openSync(path, "r");
  try {
    const buffer = Buffer.alloc(SEARCH_BYTES);
    const textAt = (offset: number) =>
      buffer.toString("latin1", 0, readSync(descriptor, buffer, 0, SEARCH_BYTES, offset));
    const record = recordIn(textAt(0));
    if (record === undefined) return [];
    const endTag = new RegExp(`</(?:[\\w.-]+:)?${record}>`, "g");
    const endsFrom = (offset: number) =>
      [...textAt(offset).matchAll(endTag)].map(({ index, 0: tag }) => offset + index + tag.length);

    const { size } = fstatSync(descriptor);
    const cuts = endsFrom(0).slice(0, 1);
    if (cuts.length === 0) return [];
    for (let offset = spacing; offset < size; offset += spacing) {
      append(cuts, endsFrom(offset).slice(0, 1));
    }
    append(cuts, endsFrom(Math.max(0, size - SEARCH_BYTES)).slice(-1));
    return distinct(cuts).sort((a, b) => a - b);
  } finally {
    closeSync(descriptor);
  }
}
