import { isUtf8 } from "node:buffer";
import { promisify } from "node:util";
import yauzl from "yauzl";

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

export async function listZip(origin: Origin): Promise<{ name: string; listing: ZipListing }[]> {
  const zip = await openZip(origin);
  try {
    return (await entriesOf(zip)).map((listing) => ({ name: nameOf(listing), listing }));
  } finally {
    zip.close();
  }
}

export async function* readZipEntry(
  origin: Origin,
  listing: ZipListing | undefined,
): AsyncGenerator<Uint8Array> {
  const zip = await openZip(origin);
  try {
    const entry = listing ?? (await entriesOf(zip))[0];
    if (!entry) throw new Error("the archive is empty");
    if (entry.isEncrypted()) throw new Error("it is protected by a password");
    yield* await new Promise<AsyncIterable<Uint8Array>>((resolve, reject) => {
      zip.openReadStream(entry, (error, stream) => (error ? reject(error) : resolve(stream)));
    });
  } finally {
    zip.close();
  }
}
