/** Counts characters as the platforms do. */

import type { Target } from "../../values/platforms.js";
import type { TextPart } from "./model.js";

/** A countdown always counts as this many characters. */
export const COUNTDOWN_LENGTH = 8;

const DOUBLE_WIDTH = /[\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFF01-\uFF60]/g;

export function lengthOf(text: string, target: Target): number {
  if (!/[^ -~]/.test(text)) return text.length;
  const composed = text.normalize();
  const extra = target === "google" ? (composed.match(DOUBLE_WIDTH)?.length ?? 0) : 0;
  return [...composed].length + extra;
}

/** The greatest length that a part can have without any data. */
function ownLengthOf(part: TextPart, target: Target): number {
  if (typeof part === "string") return lengthOf(part, target);
  if (part.type === "countdown") return COUNTDOWN_LENGTH;
  const inserted = part.type === "if" ? part.text : "";
  return Math.max(lengthOf(inserted, target), lengthOf(part.fallback ?? "", target));
}

export function totalOwnLength(parts: readonly TextPart[], target: Target): number {
  return parts.reduce((total, part) => total + ownLengthOf(part, target), 0);
}
