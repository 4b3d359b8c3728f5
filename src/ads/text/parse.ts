/** A line of ad text, as plain text and tags. */

import { code, count } from "../../values/text/words.js";
import type { Vendor } from "../sheets/fault.js";
import { isFault, type TextFault, type TextPart } from "./model.js";
import { readTag } from "./read-tag.js";

/** Far above any line with its tags. It keeps the work on one line small. */
const LONGEST_TEXT = 10_000;

/** Gives the first fault, if there is one. */
export function parseAdText(text: string, vendor: Vendor): TextPart[] | TextFault {
  if (text.length > LONGEST_TEXT) {
    const message = `the text has ${count(text.length, "character")}`;
    return { rule: "ad-text-too-long", message, help: "shorten it" };
  }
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
      if (depth === 0) return unbalanced(text.slice(start, index + 1), "closes no tag");
      if (--depth > 0) continue;
      const written = text.slice(start, index + 1);
      const tag = isNested ? nested(written, vendor) : readTag(written, vendor);
      if (isFault(tag)) return tag;
      parts.push(tag);
      start = index + 1;
    }
  }
  if (depth > 0) return unbalanced(text.slice(start), "is never closed");
  if (start < text.length) parts.push(text.slice(start));
  return parts;
}

function unbalanced(text: string, problem: string): TextFault {
  return {
    rule: "ad-tag-brace-unbalanced",
    message: `a brace in ${code(text)} ${problem}`,
    help: "put one brace on each side of the tag",
  };
}

function nested(written: string, vendor: Vendor): TextFault {
  return {
    rule: "ad-tags-nested",
    message: `${code(written)} has a tag inside it`,
    help: "put the tags side by side, with plain text as their defaults",
    isUncertain: vendor === "microsoft" && written.split(/\{=\s*if/i).length <= 2,
    microsoftCode: 6407,
  };
}
