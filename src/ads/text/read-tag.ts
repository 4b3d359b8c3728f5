/** Reads one tag of an ad's text. */

import type { Target } from "../../values/platforms.js";
import { parseAttributeName, readCountdown } from "./countdown.js";
import {
  type AdTag,
  isProblem,
  type OrProblem,
  type TagMeaning,
  type TextProblem,
  unreadable,
} from "./model.js";

/** Reads a tag from left to right. A backslash escapes, and double quotes may enclose a text. */
class Cursor {
  constructor(public rest: string) {}

  take(pattern: RegExp): string[] | undefined {
    const match = pattern.exec(this.rest) ?? undefined;
    if (match) this.rest = this.rest.slice(match[0].length);
    return match;
  }

  /** Up to the first of these characters, or to the end. */
  text(stops = ""): string {
    const enclosed = this.take(new RegExp(`^\\s*"([^"]*)"\\s*(?=[${stops}]|$)`))?.[1];
    const text = enclosed ?? this.take(new RegExp(`^(?:\\\\.|[^${stops}])*`, "s"))?.[0]?.trim();
    return (text ?? "").replace(/\\([\\,(){}:"])/g, "$1");
  }
}

/** @param written the whole tag, with its braces */
export function readTag(written: string, target: Target): OrProblem<AdTag> {
  const cursor = new Cursor(written.slice(1, -1));
  const meaning = readMeaning(cursor, written, target);
  if (isProblem(meaning)) return meaning;
  if (cursor.rest.trim() === "") return { ...meaning, written };
  if (!cursor.take(/^\s*:/)) return unreadable("malformed", written);
  if (meaning.type === "countdown") return unreadable("countdown-default", written);
  const fallback = cursor.text();
  if (fallback === "" && meaning.type !== "other") return unreadable("empty-default", written);
  return { ...meaning, written, fallback };
}

function readMeaning(cursor: Cursor, written: string, target: Target): OrProblem<TagMeaning> {
  const malformed = (form: (TextProblem & { type: "malformed" })["form"]) => ({
    problem: { type: "malformed", text: written, form } as const,
  });
  const countdown = cursor.take(/^(=?)\s*(global_)?countdown\s*(?=\(|$)/i);
  if (countdown) {
    const inside = cursor.take(/^\(([^()]*)\)/)?.[1];
    if (inside === undefined) return malformed("countdown");
    return readCountdown(inside, { isLegacy: !!countdown[1], isGlobal: !!countdown[2], target });
  }
  if (cursor.take(/^=\s*if\s*\(/i)) return readIf(cursor) ?? malformed("if");
  if (cursor.take(/^customizer(?=[.:]|$)/i)) {
    const name = cursor.take(/^\.([^:]*)/)?.[1]?.trim();
    return name ? { type: "attribute", attribute: { name } } : malformed("customizer");
  }
  const spelling = cursor.take(/^keyword(?=:|$)/i)?.[0];
  if (spelling) return { type: "keyword", spelling };
  if (cursor.take(/^(?:location\((?:city|state|country)\)|param[1-3])(?=:|$)/i)) {
    return { type: "other" };
  }
  const reference = cursor.take(/^=([^:(]*)(?=:|$)/)?.[1];
  if (reference === undefined) return unreadable("unknown-tag", written);
  const attribute = parseAttributeName(reference);
  return attribute ? { type: "attribute", attribute } : malformed("attribute");
}

function readIf(cursor: Cursor): TagMeaning | undefined {
  let audiences: string[] | undefined;
  if (cursor.take(/^\s*audience\s+in\s*\(/i)) {
    audiences = [];
    do audiences.push(cursor.text(",)"));
    while (cursor.take(/^,/));
    if (!cursor.take(/^\)/) || audiences.includes("")) return undefined;
  } else if (!cursor.take(/^\s*device\s*=\s*mobile/i)) return undefined;
  if (!cursor.take(/^\s*,/)) return undefined;
  const text = cursor.text(")");
  return cursor.take(/^\)/) && text !== "" ? { type: "if", audiences, text } : undefined;
}
