/** `--fix` and `--fix-dry-run`. */

import { readFileSync } from "node:fs";
import { relative, resolve, sep } from "node:path";
import type { LintedFile } from "../../engine/files/linted-file.js";
import { decodeExactly } from "../../engine/fix/apply-edits.js";
import { obstacleTo } from "../../engine/fix/obstacles.js";
import { patchOf } from "../../engine/fix/patch.js";
import { type Lint, repair } from "../../engine/fix/repair.js";
import { writeFixed } from "../../engine/fix/write-fixed.js";
import type { IssueListeners } from "../../engine/issues/file-issues.js";
import type { FeedFile } from "../../input/feed-file.js";
import { realPathOf } from "../../input/paths/identity.js";
import { distinctBy } from "../../values/collections.js";
import type { Project } from "../shared/reading/project.js";
import { readFiles } from "../shared/reading/read-feeds.js";
import { repositoryRoot } from "./reports/repository-paths.js";

export interface FixedFile {
  readonly path: string;
  /** How many issues were fixed. */
  readonly issues: number;
  /** The fixed feed, if it was given in memory. It is a string if it was given as one. */
  readonly content?: string | Uint8Array;
}

export interface Fixed {
  /** Nothing was written, and the result describes the files as they are. */
  readonly dryRun: boolean;
  readonly files: readonly FixedFile[];
  /** The files in which some or all fixes could not be made. */
  readonly leftAlone: readonly { readonly path: string; readonly reason: string }[];
  /** In a dry run: the changes, as a patch for `git apply`. */
  readonly patch?: string;
}

interface FixRequest extends Pick<IssueListeners, "isWanted"> {
  readonly dryRun: boolean;
  select(files: readonly LintedFile[]): readonly LintedFile[];
}

interface Outcome {
  readonly file: FeedFile;
  readonly reason?: string;
  readonly fixed?: FixedFile;
  readonly bytes?: Buffer;
  readonly patch?: string;
}

/** Returns what was done, and the files to check afterwards. */
export async function fixFiles(project: Project, found: readonly FeedFile[], request: FixRequest) {
  const { dryRun, isWanted, select } = request;
  const { files } = await readFiles(project, { isWanted }, found);
  const outcomes: Outcome[] = [];
  for (const linted of select(files)) {
    const { file, isFullyRead, issues } = linted;
    const reason = isFullyRead ? issues.fixes.obstacle : obstacleTo(file, false);
    if (reason) outcomes.push({ file, reason });
    else if (issues.fixes.count > 0) outcomes.push(await fixFile(linted, project, request));
  }
  const leftAlone = outcomes.flatMap(({ file: { path }, reason }) =>
    reason ? { path, reason } : [],
  );
  const fixed: Fixed = {
    dryRun,
    files: outcomes.flatMap((outcome) => outcome.fixed ?? []),
    leftAlone: distinctBy(leftAlone, ({ path }) => path),
    patch: dryRun ? outcomes.map(({ patch = "" }) => patch).join("") : undefined,
  };
  const inMemory = new Map(outcomes.map(({ file, bytes }) => [file, bytes]));
  const now = found.map((file) => ({ ...file, origin: inMemory.get(file) ?? file.origin }));
  return { fixed, found: now };
}

async function fixFile(
  { file, encoding }: LintedFile,
  project: Project,
  { dryRun, isWanted }: FixRequest,
): Promise<Outcome> {
  const { path, origin } = file;
  const isOnDisk = typeof origin === "string";
  const given = project.inputs.find((input) => typeof input !== "string" && input.path === path);
  if (!isOnDisk && !given) return { file, reason: "it is standard input or a pipe" };
  const before = isOnDisk ? readIfThere(origin) : Buffer.from(origin);
  if (!before) return { file, reason: "it can no longer be read" };

  const lint: Lint = async (bytes) => {
    const request = { isWanted, keepsFixes: true };
    return (await readFiles(project, request, [{ ...file, origin: bytes }])).files[0];
  };
  const { bytes, made, obstacle: reason } = await repair(before, lint);
  if (made === 0) return { file, reason };
  const refusal = isOnDisk && !dryRun ? writeFixed(origin, before, bytes) : undefined;
  if (refusal) return { file, reason: refusal };

  const text = typeof given === "object" && typeof given.content === "string" && given.content;
  const content = isOnDisk ? undefined : text ? asGiven(bytes, text) : bytes;
  const outcome = { file, reason, fixed: { path, issues: made, content } };
  if (!dryRun) return { ...outcome, bytes: isOnDisk ? undefined : bytes };
  const name = isOnDisk ? pathInPatch(origin) : path;
  return { ...outcome, patch: patchOf(name, before, bytes, encoding) };
}

function readIfThere(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

/** A string is read as UTF-8 with a declaration to match, so its own declaration is put back. */
function asGiven(fixed: Buffer, given: string): string {
  const declaration = /^\uFEFF?<\?xml[^>]*/;
  return decodeExactly(fixed, "UTF-8").replace(
    declaration,
    () => declaration.exec(given)?.[0] ?? "",
  );
}

/** Git patches the file that a link leads to, and takes paths from the root of the repository. */
function pathInPatch(path: string): string {
  return relative(realPathOf(repositoryRoot(resolve()) ?? "."), realPathOf(path)).replaceAll(
    sep,
    "/",
  );
}
