/** Finds the place of a fix in the text as it is written, so that all around it stays. */

import { partOf, type Written } from "../../values/source.js";
import type { Edit, Fix } from "./fix.js";

export function replace({ line, column, text: replaces }: Written, text: string): Edit {
  return { line, column, length: replaces.length, replaces, text };
}

export function trimmed(written: Written): Written {
  const { text } = written;
  return partOf(written, text.length - text.trimStart().length, text.trimEnd().length);
}

/** There are none if the value is not written as the fix expects. */
export function editsInValue(value: Written, { from, to, of }: Fix): Edit[] {
  if (from === "" || from.includes("\n")) return [];
  if (of === undefined) return value.text === from ? [replace(value, to)] : [];
  const edits: Edit[] = [];
  let rest = value;
  for (let at = rest.text.indexOf(from); at >= 0; at = rest.text.indexOf(from)) {
    edits.push(replace(partOf(rest, at, at + from.length), to));
    rest = partOf(rest, at + from.length);
  }
  return edits;
}

/** @param cell with its quotes, if it has any */
export function editsInCell(cell: Written, fix: Fix): Edit[] {
  if (fix.of === "name") return [];
  const isQuoted = /^".*"\s*$/s.test(cell.text);
  if (isQuoted ? /["\n]/.test(fix.to) : /["\n\t,;]/.test(fix.to)) return [];
  return editsInValue(trimmed(isQuoted ? partOf(cell, 1, cell.text.lastIndexOf('"')) : cell), fix);
}
