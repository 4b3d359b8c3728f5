/** Lists the files of a zip or tar archive, as if it were a folder. */

import { closeSync, openSync, readSync } from "node:fs";
import { posix } from "node:path";
import { compareText } from "../../values/text/words.js";
import { bytesOf, type FeedFile, peek } from "../feed-file.js";
import { isArchiveName, isTarName, isZipName } from "../paths/file-names.js";
import { ReadFailure } from "../read-failure.js";

/** `./a.xml` and `../a.xml` are not hidden. */
const HIDDEN_ENTRY = /\/$|(^|\/)(\.(?!\.?\/)|__MACOSX\/|node_modules\/)/;
const TAR_MARK = { offset: 257, text: "ustar" };
/** The start of the first entry, or the end of an archive that has none. */
const ZIP_MARKS = ["PK\x03\x04", "PK\x05\x06"];
const WORKBOOK_ENTRY = /^xl\/workbook\.(xml|bin)$|^Index\/Tables\//;

type Entry = Pick<FeedFile, "origin" | "zipEntry" | "zipListing" | "isRepacked" | "damage"> & {
  readonly name: string;
};

/** The files in an archive. Any other file stands for itself. */
export async function entriesOf(file: FeedFile): Promise<FeedFile[]> {
  const mayBeTar = file.named ? !/\.xml$/i.test(file.path) : isArchiveName(file.path);
  if (mayBeTar && (await isTar(file))) return entriesOfTar(file);
  // Office documents and jars are zip archives too, so in a folder the name must be an archive's.
  const mayBeZip = file.named || isZipName(file.path) || isTarName(file.path);
  return mayBeZip && isZip(file) ? entriesOfZip(file) : [file];
}

async function entriesOfZip(file: FeedFile): Promise<FeedFile[]> {
  const { origin } = file;
  const listed = await (await import("./zip.js")).listZip(origin);
  if (listed instanceof ReadFailure) return [failed(file, listed)];
  const names = listed.map(({ name }) => name);
  // A workbook is not a folder of feeds. It is reported as one file.
  const isOpenDocument = names[0] === "mimetype" && names.includes("content.xml");
  if (isOpenDocument || names.some((name) => WORKBOOK_ENTRY.test(name))) return [file];
  const entries = listed.map(({ name, listing: zipListing }, zipEntry) => {
    return { name, origin, zipEntry, zipListing };
  });
  const files = filesOf(file, entries);
  return files.length > 0
    ? files
    : [failed(file, noFiles(names.some((name) => !name.endsWith("/"))))];
}

async function entriesOfTar(file: FeedFile): Promise<FeedFile[]> {
  const { entries, failure } = await (await import("./tar.js")).readTar(file, isHidden);
  const files = filesOf(
    file,
    entries.map(({ name, content, damage }) => {
      return { name, origin: content, isRepacked: true, damage };
    }),
  );
  const damage = failure ?? (files.length === 0 ? noFiles(false) : undefined);
  return damage ? [...files, failed(file, damage)] : files;
}

function isHidden(name: string): boolean {
  return HIDDEN_ENTRY.test(name);
}

function filesOf(archive: FeedFile, all: readonly Entry[]): FeedFile[] {
  const entries = all
    .filter(({ name }) => !isHidden(name))
    .map((entry) => ({ ...entry, name: posix.normalize(entry.name) }))
    .sort((a, b) => compareText(a.name, b.name));
  const named = archive.named && entries.length === 1;
  return entries.map(({ name, ...entry }) => ({
    path: `${archive.path}/${name}`,
    named,
    ...entry,
  }));
}

function noFiles(hasHidden: boolean): ReadFailure {
  const message = `the archive has no files${hasHidden ? " that are not hidden" : ""}`;
  const help = hasHidden
    ? "pack the feeds so that no file or folder name starts with a dot"
    : "check the program that wrote the archive";
  return new ReadFailure("unreadable", message, help);
}

function failed({ path }: FeedFile, damage: ReadFailure): FeedFile {
  return { path, named: true, origin: new Uint8Array(), damage };
}

export async function isTar(file: FeedFile): Promise<boolean> {
  const { offset, text } = TAR_MARK;
  const bytes = bytesOf(file);
  try {
    const { head } = await peek(bytes, offset + text.length);
    // The name of the first file is filled up with zero bytes, which no text has.
    return head.toString("latin1", offset, offset + text.length) === text && head.includes(0);
  } catch {
    return false;
  } finally {
    await bytes.return();
  }
}

export function isZip({ origin }: FeedFile): boolean {
  const head = Buffer.alloc(4);
  try {
    if (typeof origin === "string") {
      const descriptor = openSync(origin, "r");
      readSync(descriptor, head);
      closeSync(descriptor);
    } else {
      head.set(origin.subarray(0, head.length));
    }
  } catch {
    return false;
  }
  return ZIP_MARKS.includes(head.toString("latin1"));
}
