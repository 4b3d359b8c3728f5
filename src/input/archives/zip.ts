import { isUtf8 } from "node:buffer";
import { closeSync, createReadStream, openSync, readSync, statSync } from "node:fs";
import { Readable } from "node:stream";
import zlib from "node:zlib";
import yauzl from "yauzl";
import { ReadFailure } from "../read-failure.js";

/** A file's entry in the archive's index. It is kept so that the index is read only once. */
export interface ZipListing {
  /** The unpacked bytes. A wrong checksum is thrown after the last of them. */
  read(): AsyncGenerator<Uint8Array>;
}

interface Archive {
  readonly zip: yauzl.ZipFile;
  bytesBetween(start: number, end: number): Uint8Array;
}

type Origin = string | Uint8Array;

const WINDOW_BYTES = 64 * 1024;
const DEFLATED = 8;

/** Holds no open file between reads, so the archive never needs to be closed or opened again. */
class FileReader extends yauzl.RandomAccessReader {
  /** The bytes that were read last. The next small entry is usually among them. */
  #window = { start: 0, bytes: Buffer.alloc(0) };

  constructor(private readonly path: string) {
    super();
  }

  override _readStreamForRange(start: number, end: number): Readable {
    if (end - start > WINDOW_BYTES) return createReadStream(this.path, { start, end: end - 1 });
    return Readable.from(this.#chunksBetween(start, end), { objectMode: false });
  }

  override read(
    buffer: Buffer,
    offset: number,
    length: number,
    position: number,
    done: (error: Error | null, bytesRead?: number) => void,
  ): void {
    try {
      const bytes = this.bytesBetween(position, position + length);
      process.nextTick(done, null, bytes.copy(buffer, offset));
    } catch (error) {
      process.nextTick(done, error);
    }
  }

  /** As a generator, it gives a read error to the stream and not to yauzl. */
  *#chunksBetween(start: number, end: number): Iterable<Buffer> {
    yield this.bytesBetween(start, end);
  }

  bytesBetween(start: number, end: number): Buffer {
    if (start < this.#window.start || end > this.#window.start + this.#window.bytes.length) {
      const bytes = Buffer.allocUnsafe(Math.max(WINDOW_BYTES, end - start));
      const descriptor = openSync(this.path, "r");
      try {
        const length = readSync(descriptor, bytes, 0, bytes.length, start);
        this.#window = { start, bytes: bytes.subarray(0, length) };
      } finally {
        closeSync(descriptor);
      }
    }
    return this.#window.bytes.subarray(start - this.#window.start, end - this.#window.start);
  }
}

function openZip(origin: Origin): Promise<Archive> {
  const options = { lazyEntries: true, autoClose: false };
  return new Promise((resolve, reject) => {
    const done =
      (bytesBetween: Archive["bytesBetween"]) => (error: Error | null, zip: yauzl.ZipFile) =>
        error ? reject(error) : resolve({ zip, bytesBetween });
    if (typeof origin === "string") {
      const reader = new FileReader(origin);
      const { size } = statSync(origin);
      yauzl.fromRandomAccessReader(reader, size, options, done(reader.bytesBetween.bind(reader)));
    } else {
      const bytes = Buffer.from(origin.buffer, origin.byteOffset, origin.length);
      yauzl.fromBuffer(bytes, options, done(bytes.subarray.bind(bytes)));
    }
  });
}

function entriesOf(zip: yauzl.ZipFile): Promise<yauzl.Entry[]> {
  return new Promise((resolve, reject) => {
    const entries: yauzl.Entry[] = [];
    zip.on("entry", (entry) => {
      entries.push(entry);
      zip.readEntry();
    });
    zip.on("end", () => resolve(entries));
    zip.on("error", reject);
    zip.readEntry();
  });
}

/** Many tools write names in UTF-8 without the flag that says so. */
function nameOf({ fileName, fileNameRaw }: yauzl.Entry): string {
  return isUtf8(fileNameRaw) ? fileNameRaw.toString().replaceAll("\\", "/") : fileName;
}

/** The entries of an archive, or the reason why its index cannot be read. */
export async function listZip(
  origin: Origin,
): Promise<{ name: string; listing: ZipListing }[] | ReadFailure> {
  try {
    const archive = await openZip(origin);
    return (await entriesOf(archive.zip)).map((entry) => ({
      name: nameOf(entry),
      listing: { read: () => readEntry(archive, entry) },
    }));
  } catch (error) {
    const { message } = error as Error;
    const problem = /^(absolute|invalid relative) path/.test(message)
      ? `the archive has a file outside its own folder (${message})`
      : "the archive is damaged or incomplete";
    return new ReadFailure("unreadable", problem, "copy or pack it again");
  }
}

/**
 * For a small entry, streams take longer than the check of the feed. Undefined for a large entry,
 * and for a damaged one, whose stream still gives the bytes before the damage.
 */
async function readAtOnce({ zip, bytesBetween }: Archive, entry: yauzl.Entry) {
  const { compressedSize, uncompressedSize: size, compressionMethod: method } = entry;
  if (Math.max(compressedSize, size) > WINDOW_BYTES || (method !== 0 && method !== DEFLATED)) {
    return undefined;
  }
  try {
    const start = await new Promise<number>((resolve, reject) => {
      zip.readLocalFileHeader(entry, { minimal: true }, (error, header) =>
        error ? reject(error) : resolve(header.fileDataStart),
      );
    });
    const stored = bytesBetween(start, start + compressedSize);
    const options = { chunkSize: size + zlib.constants.Z_MIN_CHUNK, maxOutputLength: WINDOW_BYTES };
    const bytes = method === DEFLATED ? zlib.inflateRawSync(stored, options) : stored;
    return bytes.length === size ? [bytes] : undefined;
  } catch {
    return undefined;
  }
}

function openStream({ zip }: Archive, entry: yauzl.Entry): Promise<AsyncIterable<Uint8Array>> {
  return new Promise((resolve, reject) => {
    zip.openReadStream(entry, (error, stream) => (error ? reject(error) : resolve(stream)));
  });
}

/** yauzl leaves the checksum to its caller. */
async function* readEntry(archive: Archive, entry: yauzl.Entry): AsyncGenerator<Uint8Array> {
  if (entry.isEncrypted()) throw new Error("it is protected by a password");
  let checksum = 0;
  const chunks = (await readAtOnce(archive, entry)) ?? (await openStream(archive, entry));
  for await (const chunk of chunks) {
    checksum = crc32(chunk, checksum);
    yield chunk;
  }
  if (checksum === entry.crc32) return;
  const message = "the file is damaged: its bytes do not match the checksum in the archive";
  throw new ReadFailure("unreadable", message, "copy or pack the archive again");
}

/** `zlib.crc32` exists only from Node 20.15 on. */
const crc32: typeof crc32ByTable = zlib.crc32 ?? crc32ByTable;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let value = byte;
  for (let bit = 0; bit < 8; bit++) value = value & 1 ? 0xedb88320 ^ (value >>> 1) : value >>> 1;
  return value;
});

export function crc32ByTable(bytes: Uint8Array, before: number): number {
  let value = ~before;
  for (const byte of bytes) value = (CRC_TABLE[(value ^ byte) & 0xff] ?? 0) ^ (value >>> 8);
  return ~value >>> 0;
}
