/** The patch for a fixed file, in Git's format. Fixes keep each line in its place, so no search is needed. */

import { isUtf8 } from "node:buffer";
import { createHash } from "node:crypto";
import { deflateSync } from "node:zlib";
import { decodeExactly } from "./apply-edits.js";

const CONTEXT = 3;
const BASE_85 =
  "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~";
const BYTES_IN_LINE = 52;

export function patchOf(path: string, before: Buffer, after: Buffer, encoding: string): string {
  const [a, b] = [quotedPath(`a/${path}`), quotedPath(`b/${path}`)];
  const header = `diff --git ${a} ${b}\n`;
  if (!before.includes(0)) {
    const hunks = Buffer.from(
      hunksOf(before.toString("latin1"), after.toString("latin1")),
      "latin1",
    );
    const end = a.includes(" ") ? "\t\n" : "\n";
    if (isUtf8(hunks)) return `${header}--- ${a}${end}+++ ${b}${end}${hunks}`;
  }
  // These bytes cannot be part of a UTF-8 patch. People read the comment, and Git reads the rest.
  const readable = hunksOf(decodeExactly(before, encoding), decodeExactly(after, encoding));
  const comment = `${b} (${encoding})\n${readable}`.replace(/[^\n]*\n/g, "# $&");
  const index = `index ${blobId(before)}..${blobId(after)}\n`;
  return `${comment}${header}${index}GIT binary patch\n${literal(after)}`;
}

function hunksOf(before: string, after: string): string {
  const linesOf = (text: string) => text.split(/(?<=\n)/);
  const [old, fixed] = [linesOf(before), linesOf(after)];
  const ranges: { start: number; end: number }[] = [];
  old.forEach((line, index) => {
    if (line === fixed[index]) return;
    const [start, end] = [Math.max(0, index - CONTEXT), Math.min(old.length, index + CONTEXT + 1)];
    const last = ranges.at(-1);
    if (last && start <= last.end) last.end = end;
    else ranges.push({ start, end });
  });
  const marked = (mark: string, line = "") =>
    mark + (line.endsWith("\n") ? line : `${line}\n\\ No newline at end of file\n`);
  const hunks = ranges.map(({ start, end }) => {
    const lines = old.slice(start, end).map((line, offset) => {
      const now = fixed[start + offset];
      return line === now ? marked(" ", line) : marked("-", line) + marked("+", now);
    });
    const range = `${start + 1},${end - start}`;
    return `@@ -${range} +${range} @@\n${lines.join("")}`;
  });
  return hunks.join("");
}

function quotedPath(path: string): string {
  const octal = (byte: number) => `\\${byte.toString(8).padStart(3, "0")}`;
  const escaped = path.replace(/["\\\p{Cc}]/gu, (it) => [...Buffer.from(it)].map(octal).join(""));
  return escaped === path ? path : `"${escaped}"`;
}

function blobId(bytes: Buffer): string {
  return createHash("sha1").update(`blob ${bytes.length}\0`).update(bytes).digest("hex");
}

/** Each line starts with a letter for its number of bytes, and has five digits for four bytes. */
function literal(bytes: Buffer): string {
  const packed = deflateSync(bytes);
  let text = `literal ${bytes.length}\n`;
  for (let start = 0; start < packed.length; start += BYTES_IN_LINE) {
    const line = packed.subarray(start, start + BYTES_IN_LINE);
    const padded = Buffer.concat([line], Math.ceil(line.length / 4) * 4);
    text += BASE_85.charAt(BASE_85.indexOf("A") + line.length - 1);
    for (let at = 0; at < padded.length; at += 4) {
      const number = padded.readUInt32BE(at);
      for (const power of [4, 3, 2, 1, 0]) text += BASE_85[Math.floor(number / 85 ** power) % 85];
    }
    text += "\n";
  }
  return `${text}\n`;
}
