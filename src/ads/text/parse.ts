/** Splits a line of ad text into plain text and tags. */

import type { Target } from "../../values/platforms.js";
import { isProblem, type OrProblem, type TextPart, unreadable } from "./model.js";
import { readTag } from "./read-tag.js";

/** Far longer than any real line with its tags. It limits the work on one line. */
const MAX_TEXT_LENGTH = 10_000;

/** Stops at the first problem. */
export function parseAdText(text: string, target: Target): OrProblem<TextPart[]> {
  if (text.length > MAX_TEXT_LENGTH) return unreadable("too-long", text);
  const parts: TextPart[] = [];
  let start = 0;
  let depth = 0;
  let isNested = false;
  for (const { 0: mark, index } of text.matchAll(/\\[\\{}]|[{}]/g)) {
    if (mark === "{") {
      if (depth++ > 0) isNested = true;
      else {
        if (index > start) parts.push(text.slice(start, index));
        start = index;
      }
    } else if (mark === "}") {
      if (depth === 0) return unreadable("never-opened", text.slice(start, index + 1));
      if (--depth > 0) continue;
      const written = text.slice(start, index + 1);
      const tag = isNested ? unreadable("nested", written) : readTag(written, target);
      if (isProblem(tag)) return tag;
      parts.push(tag);
      start = index + 1;
    }
  }
  if (depth > 0) return unreadable("never-closed", text.slice(start));
  if (start < text.length) parts.push(text.slice(start));
  return parts;
}
