/** The parts of a store. `docs/serve.md` promises this layout, so a change needs a new version. */

import { existsSync, readFileSync } from "node:fs";
import { mkdir, rename } from "node:fs/promises";
import { dirname, join, posix, sep } from "node:path";
import { UsageError } from "../../../values/usage-error.js";
import { OWN_FOLDER, STORE_MARKER } from "../../shared/reading/stored-names.js";
import { flushFolder, writeDurably } from "./durable.js";

const VERSION = 1;
/** It sorts before every message, so that an upload wins a tie of timestamps. */
export const START_FOLDER = "00000000.start";

export type Layout = ReturnType<typeof layoutOf>;

/** Paths are written as the commands write them when they are given the same folder. */
export function layoutOf(folder: string) {
  const root = folder.replaceAll(sep, "/");
  // No command reads a folder whose name starts with a dot.
  const own = posix.join(root, OWN_FOLDER);
  return {
    root,
    start: posix.join(root, START_FOLDER),
    own,
    marker: posix.join(own, STORE_MARKER),
    journal: posix.join(own, "journal.jsonl"),
    refused: posix.join(own, "refused"),
    drafts: posix.join(own, "drafts"),
  };
}

/** Refuses a store that this version might damage. It writes nothing. */
export function expectKnownVersion({ marker }: Layout): void {
  if (!existsSync(marker)) return;
  const text = readFileSync(marker, "utf8");
  let version: unknown;
  try {
    version = JSON.parse(text).version;
  } catch {}
  if (version === VERSION) return;
  throw new UsageError(
    typeof version === "number" && version > VERSION
      ? `${marker} has version ${version}, but this feedlint knows only version ${VERSION}; update feedlint`
      : `${marker} is damaged; it should hold { "version": ${VERSION} }`,
  );
}

/** Makes the parts that are missing. */
export async function create({ root, own, marker, refused, drafts }: Layout): Promise<void> {
  for (const folder of [refused, drafts]) await mkdir(folder, { recursive: true });
  if (existsSync(marker)) return;
  const draft = join(drafts, STORE_MARKER);
  await writeDurably(draft, `{ "version": ${VERSION} }\n`);
  await rename(draft, marker);
  await flushFolder(own);
  await flushFolder(root);
  // The parent may be a folder that this user cannot read.
  await flushFolder(dirname(root)).catch(() => {});
}
