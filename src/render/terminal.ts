/** Text for a terminal. Everything that comes from a feed or a file name goes through `safe`. */

import type { ChalkInstance } from "chalk";

export type Style = ChalkInstance;

// Control characters, and the invisible characters that reorder or break a line.
const UNSAFE = /[\p{Cc}\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu;

export function escapeCharacter(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

export function safe(text: string): string {
  return text.replace(UNSAFE, (it) => (it === "\n" ? "\\n" : escapeCharacter(it)));
}

/** Like `safe`, but it keeps the length of the text, so that columns do not move. */
export function safeInPlace(text: string): string {
  return text.replaceAll("\t", " ").replace(UNSAFE, "\uFFFD");
}

/** How many terminal cells a text takes. */
export function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  // At the top of the file, this pattern would add a millisecond to every start.
  const wide =
    /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\u3000-\u303F\u30FC\uFF01-\uFF60\p{Emoji_Presentation}]/gu;
  return [...text.replace(/\p{Mn}/gu, "")].length + (text.match(wide)?.length ?? 0);
}

interface Column {
  readonly align?: "right";
  readonly style?: (text: string) => string;
}

/** Rows of safe, aligned cells. */
export function table(
  rows: readonly (readonly string[])[],
  columns: readonly Column[] = [],
): string[] {
  const cells = rows.map((row) => row.map(safe));
  const widths: number[] = [];
  for (const row of cells) {
    // A row's last cell may be long, so it does not widen its column unless it is aligned right.
    const bounded = columns[row.length - 1]?.align ? row : row.slice(0, -1);
    bounded.forEach((cell, index) => {
      widths[index] = Math.max(widths[index] ?? 0, widthOf(cell));
    });
  }
  return cells.map((row) =>
    row
      .map((cell, index) => {
        const { align, style } = columns[index] ?? {};
        const padding = " ".repeat(Math.max(0, (widths[index] ?? 0) - widthOf(cell)));
        const styled = style && cell ? style(cell) : cell;
        return align ? padding + styled : styled + padding;
      })
      .join("  ")
      .trimEnd(),
  );
}

export function indent(lines: readonly string[], by = 2): string[] {
  return lines.map((line) => (line ? " ".repeat(by) + line : line));
}

/** A title and its indented lines, or nothing if there are none. */
export function section(title: string, lines: readonly string[], style: Style): string[] {
  return lines.length > 0 ? [style.bold(title), ...indent(lines)] : [];
}

export function wrap(text: string, width = 96): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const last = lines.at(-1);
    if (last === undefined || last.length + word.length >= width) lines.push(word);
    else lines[lines.length - 1] = `${last} ${word}`;
  }
  return lines;
}

/** Blocks of lines with a blank line between them. Empty blocks are left out. */
export function paragraphs(...blocks: readonly (readonly string[])[]): string {
  return joinParagraphs(blocks);
}

/** Like `paragraphs`, for a list of any length. */
export function joinParagraphs(blocks: readonly (readonly string[])[]): string {
  const filled = blocks.filter((lines) => lines.length > 0);
  return filled.map((lines) => `${lines.join("\n")}\n`).join("\n");
}
