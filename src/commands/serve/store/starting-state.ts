/** Copies the starting paths into the store, so that the store alone gives the server's prices. */

import { createHash } from "node:crypto";
import { existsSync, readFileSync, statSync } from "node:fs";
import { mkdir, rename, rm } from "node:fs/promises";
import { join, posix, sep } from "node:path";
import type { LintedFile } from "../../../engine/files/linted-file.js";
import { isCodeOrProseName } from "../../../engine/files/recognise.js";
import { bytesOf, type FeedFile } from "../../../input/feed-file.js";
import { type FeedInput, findFiles } from "../../../input/find-files.js";
import { isLogName } from "../../../input/logs/log-names.js";
import { realPathOf } from "../../../input/paths/identity.js";
import { ReadFailure } from "../../../input/read-failure.js";
import { compareText } from "../../../values/text/words.js";
import { UsageError } from "../../../values/usage-error.js";
import type { Project } from "../../shared/reading/project.js";
import { readFiles } from "../../shared/reading/read-feeds.js";
import { storedName } from "../../shared/reading/stored-names.js";
import { flushFolder, writeDurably } from "./durable.js";
import type { Layout } from "./layout.js";

/** Says which files the copy was made from, so that a restart need not copy them again. */
const FINGERPRINT = ".fingerprint";
const MAX_ENDING_LENGTH = 100;

const retiredOf = ({ own }: Layout) => join(own, "earlier-start");

/** Finishes or undoes a replacement that a crash has cut short. */
export async function recoverStart(layout: Layout): Promise<void> {
  const retired = retiredOf(layout);
  if (existsSync(retired) && !existsSync(layout.start)) await rename(retired, layout.start);
  await rm(retired, { recursive: true, force: true });
}

/** Without any file outside the store, the copy of an earlier run stays. */
export async function replaceStart(layout: Layout, project: Project, inputs: readonly FeedInput[]) {
  const inside = realPathOf(layout.root) + sep;
  const found = (await findFiles(inputs))
    .filter((file) => !project.excludes(file))
    .filter(({ origin }) => typeof origin !== "string" || !realPathOf(origin).startsWith(inside));
  if (found.length === 0) return;
  const fingerprint = fingerprintOf(found, project);
  const known = join(layout.start, FINGERPRINT);
  if (existsSync(known) && readFileSync(known, "utf8") === fingerprint) return;

  const draft = join(layout.drafts, "start");
  await mkdir(draft);
  await copyFeeds(found, project, draft);
  await writeDurably(join(draft, FINGERPRINT), fingerprint);
  await flushFolder(draft);
  if (existsSync(layout.start)) await rename(layout.start, retiredOf(layout));
  await rename(draft, layout.start);
  await flushFolder(layout.root);
  await recoverStart(layout);
}

function fingerprintOf(files: readonly FeedFile[], project: Project): string {
  const hash = createHash("sha256");
  for (const { path, origin, named } of files) {
    hash.update(JSON.stringify([path, named, project.settingsFor(path).target]));
    if (typeof origin === "string") {
      const { size, mtimeMs, ctimeMs } = statSync(origin, { throwIfNoEntry: false }) ?? {};
      hash.update(JSON.stringify([size, mtimeMs, ctimeMs]));
    } else hash.update(origin);
  }
  return hash.digest("hex");
}

/** Only feeds are copied. They are numbered in the order of their paths, which decides ties. */
async function copyFeeds(found: readonly FeedFile[], project: Project, folder: string) {
  const { files } = await readFiles(project, { dataOnly: true }, found);
  const byPath = new Map(files.map((it) => [it.file.path, it]));
  // A reply that was matched with its message is no longer among the files, but prices depend on it.
  const replies = new Set(files.map(({ reply }) => reply?.path));
  const feeds = found
    .filter(({ path }) => byPath.has(path) || replies.has(path))
    .sort((a, b) => compareText(a.path, b.path));
  for (const [index, file] of feeds.entries()) {
    const { target } = project.settingsFor(file.path);
    const name = storedName(index + 1, target, endingOf(file, byPath.get(file.path)));
    try {
      if (file.damage) throw file.damage;
      await writeDurably(join(folder, name), bytesOf(file, Infinity));
    } catch (error) {
      if (!(error instanceof ReadFailure)) throw error;
      throw new UsageError(`cannot copy ${file.path} into the store: ${error.message}`);
    }
  }
}

/** The copy is unpacked, and its name must get it read in a folder as the original was read. */
function endingOf({ path }: FeedFile, linted: LintedFile | undefined): string {
  const name = posix
    .basename(path)
    .replace(/\.gz$/i, "")
    .replace(/[^\w.-]/g, "_")
    .slice(-MAX_ENDING_LENGTH);
  if (linted?.file.start) return isLogName(name) ? name : `${name}.log`;
  return isCodeOrProseName(name) || !name.includes(".") ? `${name}.xml` : name;
}
