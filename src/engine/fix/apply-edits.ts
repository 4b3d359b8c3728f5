/** Makes edits in a file's bytes. Every byte outside the edits stays as it is. */

import iconv from "iconv-lite";
import type { Edit, IssueFix } from "./fix.js";

interface Span {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  readonly fix: IssueFix;
}

/** The text with its byte order mark and its own line ends. */
export function decodeExactly(bytes: Buffer, encoding: string): string {
  return iconv.decode(bytes, encoding, { stripBOM: false });
}

function encodeExactly(text: string, encoding: string): Buffer {
  return iconv.encode(text, encoding, { addBOM: false });
}

/** Some code pages have two codes for one character, and writing would change one to the other. */
export function survivesRewriting(bytes: Buffer, encoding: string): boolean {
  return encodeExactly(decodeExactly(bytes, encoding), encoding).equals(bytes);
}

/** A fix that overlaps an earlier one is left out. `made` counts the others. */
export function applyFixes(bytes: Buffer, encoding: string, fixes: readonly IssueFix[]) {
  const text = decodeExactly(bytes, encoding);
  const spans = withoutOverlaps(spansOf(text, fixes));
  const pieces: string[] = [];
  let done = 0;
  for (const span of spans) {
    pieces.push(text.slice(done, span.start), span.text);
    done = span.end;
  }
  const changed = encodeExactly(pieces.join("") + text.slice(done), encoding);
  return { bytes: changed, made: new Set(spans.map(({ fix }) => fix)).size };
}

/** In the order of the text. A fix is dropped if the text is not what one of its edits expects. */
function spansOf(text: string, fixes: readonly IssueFix[]): Span[] {
  const lineStarts = [text.startsWith("\uFEFF") ? 1 : 0];
  for (const match of text.matchAll(/\r\n?|\n/g)) lineStarts.push(match.index + match[0].length);
  const startOf = ({ line, column }: Edit) => (lineStarts[line - 1] ?? text.length) + column - 1;
  return fixes
    .filter(({ edits }) => edits.every((edit) => text.startsWith(edit.replaces, startOf(edit))))
    .flatMap((fix) =>
      fix.edits.map((edit) => {
        return { start: startOf(edit), end: startOf(edit) + edit.length, text: edit.text, fix };
      }),
    )
    .sort((a, b) => a.start - b.start);
}

function withoutOverlaps(spans: readonly Span[]): Span[] {
  const dropped = new Set<IssueFix>();
  const kept: Span[] = [];
  for (const span of spans) {
    const previous = kept.at(-1);
    if (dropped.has(span.fix)) continue;
    if (!previous || span.start >= previous.end) kept.push(span);
    // One fix may name a place twice, if its cell was read twice.
    else if (previous.fix !== span.fix) dropped.add(span.fix);
  }
  return kept.filter(({ fix }) => !dropped.has(fix));
}
