import { closeSync, openSync, readSync, statSync } from "node:fs";
import type { Position, Source } from "../values/source.js";
import { groupDigits } from "../values/text/words.js";
import type { ZipListing } from "./archives/zip.js";
import { LIMITS } from "./limits.js";
import { ReadFailure } from "./read-failure.js";

export interface FeedFile {
  /** As shown to the user. */
  readonly path: string;
  /** The user named this file. A file found in a folder is skipped if it is not a feed. */
  readonly named: boolean;
  /** A path on disk, or the bytes themselves. */
  readonly origin: string | Uint8Array;
  /** The index of the file's entry, if the origin is a zip archive. */
  readonly zipEntry?: number;
  /** Where a message starts in its log. All messages of a log have the path of the log. */
  readonly start?: Position;
  /** It is from a log or a tar archive. If the origin is compressed, that is only to save memory. */
  readonly isRepacked?: boolean;
  /** It was given as the body of one request, whatever its name is. */
  readonly isOneMessage?: boolean;
  /** It arrived as the body of a request, so it is not searched for messages as a log is. */
  readonly isNeverLog?: boolean;
  /** Its log or archive does not hold all of it. This is then the only issue that is reported. */
  readonly damage?: ReadFailure;
  readonly zipListing?: ZipListing;
}

export const STDIN_PATH = "<stdin>";

const CHUNK_BYTES = 64 * 1024;
const CHUNKS_IN_ONE_TURN = 8;

/** The file's content, unpacked. It can be read any number of times. */
export async function* bytesOf(
  file: FeedFile,
  limit: number = LIMITS.unpackedBytes,
): AsyncGenerator<Uint8Array, void> {
  try {
    const stored = storedBytesOf(file);
    const { head, whole } = await peek(stored, 2);
    if (isGzip(head)) yield* withinLimit(await gunzip(whole), limit);
    else yield* file.zipEntry === undefined ? whole : withinLimit(whole, limit);
  } catch (error) {
    throw error instanceof ReadFailure ? error : unreadable(error);
  }
}

let reused: Buffer | undefined;

/**
 * The stored bytes of a file that is less than one chunk. The next call overwrites them. It gives
 * nothing for any other file, or after an error, which `bytesOf` will then report.
 */
export function smallContentOf({ origin, zipEntry }: FeedFile): Uint8Array | undefined {
  if (zipEntry !== undefined) return undefined;
  if (typeof origin !== "string") return origin.length < CHUNK_BYTES ? origin : undefined;
  reused ??= Buffer.allocUnsafe(CHUNK_BYTES);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(origin, "r");
    for (let size = 0; size < CHUNK_BYTES; ) {
      const length = readSync(descriptor, reused, size, CHUNK_BYTES - size, size);
      if (length === 0) return reused.subarray(0, size);
      size += length;
    }
    return undefined;
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Reads to the end, where the checksum of a compressed file is. */
export async function damageOf(file: FeedFile): Promise<ReadFailure | undefined> {
  try {
    for await (const _ of bytesOf(file));
    return undefined;
  } catch (error) {
    return error instanceof ReadFailure && error.kind === "unreadable" ? error : undefined;
  }
}

export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

/** The size on disk, or of the archive that holds the file. */
export function storedSizeOf({ origin }: FeedFile): number {
  return typeof origin === "string" ? statSync(origin).size : origin.length;
}

function storedBytesOf({ origin, zipListing }: FeedFile) {
  if (zipListing) return zipListing.read();
  if (typeof origin === "string") return bytesBetween(origin, 0, Infinity);
  return inChunks(origin);
}

/** Reads synchronously, which is much faster, but yields to the event loop regularly. */
export async function* bytesBetween(
  path: string,
  start: number,
  end: number,
): AsyncGenerator<Uint8Array> {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    for (let offset = start, chunks = 1; offset < end; chunks++) {
      const chunk = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, end - offset));
      const length = readSync(descriptor, chunk, 0, chunk.length, offset);
      if (length === 0) return;
      offset += length;
      yield chunk.subarray(0, length);
      if (chunks % CHUNKS_IN_ONE_TURN === 0) await new Promise(setImmediate);
    }
  } catch (error) {
    throw unreadable(error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

async function* inChunks(bytes: Uint8Array): AsyncGenerator<Uint8Array> {
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
    // A server must answer other requests while it reads a large body.
    if (start > 0) await new Promise(setImmediate);
    yield bytes.subarray(start, start + CHUNK_BYTES);
  }
}

async function gunzip(packed: AsyncIterable<Uint8Array>): Promise<AsyncIterable<Uint8Array>> {
  const { pipeline, Readable } = await import("node:stream");
  const { createGunzip } = await import("node:zlib");
  // The reader of the stream gets any error, so the callback has nothing to do.
  return pipeline(Readable.from(packed), createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
}

async function* withinLimit(
  chunks: AsyncIterable<Uint8Array>,
  limit: number,
): AsyncGenerator<Uint8Array> {
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > limit) {
      const message = `the file unpacks to more than ${groupDigits(limit)} bytes`;
      throw new ReadFailure("limit", message, "split the feed into smaller messages");
    }
    yield chunk;
  }
}

/** Reads the first `length` bytes or more as `head`. `whole` still has all the bytes. */
export async function peek(
  chunks: AsyncIterable<Uint8Array>,
  length: number,
): Promise<{ head: Buffer; whole: AsyncIterable<Uint8Array> }> {
  const iterator = chunks[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  let failure: unknown;
  try {
    while (head.length < length) {
      const next = await iterator.next();
      if (next.done) break;
      head = Buffer.concat([head, next.value]);
    }
  } catch (error) {
    // The bytes before the damage are still read, and the failure is thrown after them.
    if (head.length === 0) throw error;
    failure = error;
  }
  async function* whole(): AsyncGenerator<Uint8Array> {
    try {
      yield head;
      if (failure) throw failure;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return { head, whole: whole() };
}

const SYSTEM_ERRORS: Record<string, [message: string, help: string]> = {
  EACCES: ["permission to read the file was denied", "make the file readable"],
  ENOENT: ["the file does not exist", "if it is a link, fix or remove it"],
  Z_BUF_ERROR: ["the compressed file is incomplete", "copy or compress it again"],
  Z_DATA_ERROR: ["the compressed file is damaged", "copy or compress it again"],
};

function unreadable(error: unknown): ReadFailure {
  const { code = "", message } = error as NodeJS.ErrnoException;
  const known = SYSTEM_ERRORS[code] ?? [`the file cannot be read: ${message}`, "save it again"];
  return new ReadFailure("unreadable", ...known);
}

/** Where a file or a message of a log starts. No two of them start at the same place. */
export function startOf({ path, start }: FeedFile): Source {
  return { path, line: start?.line ?? 1, column: start?.column ?? 1 };
}
