/** Reads files as they were at a git revision. Git is run directly, and never through a shell. */

import { existsSync, statSync } from "node:fs";
import { basename, dirname, posix, sep } from "node:path";
import { quoted } from "../values/text/words.js";
import { UsageError } from "../values/usage-error.js";
import type { FeedFile } from "./feed-file.js";
import { type FeedInput, nameOfInput, unpacked } from "./find-files.js";

const PREFIX = "git:";
const MAX_OUTPUT = 2 ** 31 - 1;
const SYMBOLIC_LINK = "120000";

/** The REF of an input `git:REF`. A file that has such a name stays a file. */
export function revisionOf(input: FeedInput): string | undefined {
  const isRevision = typeof input === "string" && input.startsWith(PREFIX) && !existsSync(input);
  return isRevision ? input.slice(PREFIX.length) : undefined;
}

async function git(cwd: string, args: readonly string[], input = "") {
  const { spawnSync } = await import("node:child_process");
  const { error, status, stdout, stderr } = spawnSync("git", ["--literal-pathspecs", ...args], {
    cwd,
    input,
    maxBuffer: MAX_OUTPUT,
  });
  if ((error as NodeJS.ErrnoException | undefined)?.code === "ENOENT")
    throw new UsageError("git:REF needs git, which was not found");
  if (error && status === null) throw new UsageError(`git failed: ${error.message}`);
  const problem = String(stderr)
    .trim()
    .split("\n")[0]
    ?.replace(/^(fatal|error): /, "");
  return { isOk: status === 0, stdout, problem };
}

async function outputOf(cwd: string, args: readonly string[], input?: string): Promise<Buffer> {
  const { isOk, stdout, problem } = await git(cwd, args, input);
  if (!isOk) throw new UsageError(`git failed: ${problem}`);
  return stdout;
}

/** The files of these folders or files at a revision. Each is named `git:REF:PATH`. */
export async function filesInGit(
  revision: string,
  inputs: readonly FeedInput[],
): Promise<FeedFile[]> {
  if (revision === "" || revision.startsWith("-") || /\p{Cc}/u.test(revision)) {
    throw new UsageError(
      `git: needs a branch, a tag or a commit, such as git:main, not ${quoted(revision)}`,
    );
  }
  const files: FeedFile[] = [];
  for (const input of inputs) {
    if (typeof input !== "string" || !existsSync(input)) {
      throw new UsageError(
        `with git:REF, NEW must be a folder or a file that exists, not ${nameOfInput(input)}`,
      );
    }
    for (const file of await filesAt(revision, input)) files.push(file);
  }
  return unpacked(files);
}

async function filesAt(revision: string, path: string): Promise<FeedFile[]> {
  const isFolder = statSync(path).isDirectory();
  const cwd = isFolder ? path : dirname(path);
  const commit = await git(cwd, [
    "rev-parse",
    "--verify",
    "--quiet",
    "--end-of-options",
    `${revision}^{commit}`,
  ]);
  const id = String(commit.stdout).trim();
  if (!commit.isOk || !/^[\da-f]+$/.test(id)) {
    const advice = "git does not know it; in a shallow clone, fetch it first";
    throw new UsageError(`cannot read ${path} at ${quoted(revision)}: ${commit.problem || advice}`);
  }

  const listing = await outputOf(cwd, [
    "ls-tree",
    "-r",
    "-z",
    id,
    "--",
    isFolder ? "." : basename(path),
  ]);
  const entries = String(listing)
    .split("\0")
    .flatMap((line) => {
      const [, mode, type, blob = "", name = ""] = /^(\d+) (\w+) (\w+)\t(.*)$/s.exec(line) ?? [];
      // The same names are passed over in a folder on disk.
      const isHidden = isFolder && /(^|\/)(\.|node_modules\/)/.test(name);
      if (!type || isHidden) return [];
      if (type === "blob" && mode !== SYMBOLIC_LINK) return { blob, name };
      throw new UsageError(
        `${name} is a link or a submodule at ${quoted(revision)}; check that revision out, and give its folder as OLD`,
      );
    });

  // Each answer is a line "ID blob SIZE", the content, and a line break.
  const answers = await outputOf(
    cwd,
    ["cat-file", "--batch"],
    entries.map(({ blob }) => `${blob}\n`).join(""),
  );
  let position = 0;
  return entries.map(({ name }) => {
    const start = answers.indexOf("\n", position) + 1;
    const size = Number(answers.toString("latin1", position, start).split(" ")[2]);
    if (!Number.isInteger(size))
      throw new UsageError(`git does not have the content of ${name} at ${quoted(revision)}`);
    position = start + size + 1;
    const own = posix.join(cwd.replaceAll(sep, "/"), name);
    return {
      path: `${PREFIX}${revision}:${own}`,
      named: !isFolder,
      origin: new Uint8Array(answers.subarray(start, start + size)),
    };
  });
}
