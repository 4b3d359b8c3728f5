import { closeSync, openSync, readSync } from "node:fs";
import { type FeedFile, isGzip, storedSizeOf } from "../../input/feed-file.js";

/** A file is fixed in memory. */
const MAX_MEBIBYTES = 256;

/** Why a file cannot be changed by edits of its text, if that is so. */
export function obstacleTo(file: FeedFile, isFullyRead: boolean): string | undefined {
  if (file.start) return "it is a log";
  if (file.zipEntry !== undefined || file.isRepacked) return "it is in an archive";
  if (!isFullyRead) return "it cannot be read as a feed";
  try {
    if (isGzip(firstBytesOf(file))) return "it is compressed";
    const isTooLarge = storedSizeOf(file) > MAX_MEBIBYTES * 2 ** 20;
    return isTooLarge ? `it is larger than ${MAX_MEBIBYTES} MiB` : undefined;
  } catch {
    return "it can no longer be read";
  }
}

function firstBytesOf({ origin }: FeedFile): Uint8Array {
  if (typeof origin !== "string") return origin;
  const bytes = Buffer.alloc(2);
  const descriptor = openSync(origin, "r");
  try {
    readSync(descriptor, bytes);
  } finally {
    closeSync(descriptor);
  }
  return bytes;
}
