import { isUtf8 } from "node:buffer";
import { promisify } from "node:util";
import zlib from "node:zlib";
import yauzl from "yauzl";
import { ReadFailure } from "../read-failure.js";

/** A file's entry in the archive's index. It is kept so that the index is read only once. */
export type ZipListing = yauzl.Entry;

type Origin = string | Uint8Array;

function openZip(origin: Origin): Promise<yauzl.ZipFile> {
  const options = { lazyEntries: true, autoClose: false };
  return typeof origin === "string"
    ? promisify<string, yauzl.Options, yauzl.ZipFile>(yauzl.open)(origin, options)
    : promisify<Buffer, yauzl.Options, yauzl.ZipFile>(yauzl.fromBuffer)(
        Buffer.from(origin.buffer, origin.byteOffset, origin.length),
        options,
      );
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
  let zip: yauzl.ZipFile | undefined;
  try {
    zip = await openZip(origin);
    return (await entriesOf(zip)).map((listing) => ({ name: nameOf(listing), listing }));
  } catch (error) {
    const { message } = error as Error;
    const problem = /^(absolute|invalid relative) path/.test(message)
      ? `the archive has a file outside its own folder (${message})`
      : "the archive is damaged or incomplete";
    return new ReadFailure("unreadable", problem, "copy or pack it again");
  } finally {
    zip?.close();
  }
}

/** yauzl leaves the checksum to its caller. A wrong one is thrown after the last byte. */
export async function* readZipEntry(origin: Origin, entry: ZipListing): AsyncGenerator<Uint8Array> {
  if (entry.isEncrypted()) throw new Error("it is protected by a password");
  const zip = await openZip(origin);
  let checksum = 0;
  try {
    const chunks = await new Promise<AsyncIterable<Uint8Array>>((resolve, reject) => {
      zip.openReadStream(entry, (error, stream) => (error ? reject(error) : resolve(stream)));
    });
    for await (const chunk of chunks) {
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
  } finally {
    zip.close();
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
