import { promisify } from "node:util";
import yauzl from "yauzl";

type Origin = string | Uint8Array;

function openZip(origin: Origin): Promise<yauzl.ZipFile> {
  const options = { lazyEntries: true, autoClose: false };
  return typeof origin === "string"
    ? promisify<string, yauzl.Options, yauzl.ZipFile>(yauzl.open)(origin, options)
    : promisify<Buffer, yauzl.Options, yauzl.ZipFile>(yauzl.fromBuffer)(
        Buffer.from(origin),
        options,
      );
}

/** The first `most` entries. */
function entriesOf(zip: yauzl.ZipFile, most: number): Promise<yauzl.Entry[]> {
  return new Promise((resolve, reject) => {
    const entries: yauzl.Entry[] = [];
    zip.on("entry", (entry) => (entries.push(entry) < most ? zip.readEntry() : resolve(entries)));
    zip.on("end", () => resolve(entries));
    zip.on("error", reject);
    zip.readEntry();
  });
}

export async function listZip(origin: Origin): Promise<string[]> {
  const zip = await openZip(origin);
  try {
    return (await entriesOf(zip, Infinity)).map(({ fileName }) => fileName);
  } finally {
    zip.close();
  }
}

export async function* readZipEntry(origin: Origin, index: number): AsyncGenerator<Uint8Array> {
  const zip = await openZip(origin);
  try {
    const entry = (await entriesOf(zip, index + 1))[index];
    if (!entry) throw new Error("the archive is empty");
    if (entry.isEncrypted()) throw new Error("it is protected by a password");
    yield* await new Promise<AsyncIterable<Uint8Array>>((resolve, reject) => {
      zip.openReadStream(entry, (error, stream) => (error ? reject(error) : resolve(stream)));
    });
  } finally {
    zip.close();
  }
}
