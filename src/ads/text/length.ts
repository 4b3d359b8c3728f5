/** How much of a line's limit a text takes. */

import type { Vendor } from "../sheets/fault.js";
import type { TextPart } from "./model.js";

/** Whatever it shows. */
export const COUNTDOWN_LENGTH = 8;

const DOUBLE_WIDTH = /[\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFF01-\uFF60]/g;

export function lengthOf(text: string, vendor: Vendor): number {
  if (!/[^ -~]/.test(text)) return text.length;
  const composed = text.normalize();
  const extra = vendor === "google" ? (composed.match(DOUBLE_WIDTH)?.length ?? 0) : 0;
  return [...composed].length + extra;
}

/** The most that a part comes to by its own words, with no data. */
export function ownLengthOf(part: TextPart, vendor: Vendor): number {
  if (typeof part === "string") return lengthOf(part, vendor);
  if (part.type === "countdown") return COUNTDOWN_LENGTH;
  const inserted = part.type === "if" ? part.text : "";
  return Math.max(lengthOf(inserted, vendor), lengthOf(part.fallback ?? "", vendor));
}

export function totalOwnLength(parts: readonly TextPart[], vendor: Vendor): number {
  return parts.reduce((total, part) => total + ownLengthOf(part, vendor), 0);
}
