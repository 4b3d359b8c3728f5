/** What one tag of an ad's text means. */

import { suggest } from "../../values/text/spelling.js";
import { code } from "../../values/text/words.js";
import type { Vendor } from "../sheets/fault.js";
import { parseAttributeName, readCountdown } from "./countdown.js";
import { type AdTag, isFault, type TagMeaning, type TextFault } from "./model.js";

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

const FORMS = {
  attribute: "`{=Feed.Name:default}`",
  customizer: "`{CUSTOMIZER.Name:default}`",
  countdown:
    '`{=COUNTDOWN("2027/05/03 18:00:00","en-US",5)}` or `{COUNTDOWN(2027-05-03 18:00:00,5)}`',
  if: "`{=IF(device=mobile,text):default}` or `{=IF(audience IN (a,b),text):default}`",
};
const NAMES = ["CUSTOMIZER", "COUNTDOWN", "GLOBAL_COUNTDOWN", "KeyWord", "LOCATION", "IF"];

/** @param written from brace to brace */
export function readTag(written: string, vendor: Vendor): AdTag | TextFault {
  const cursor = new Cursor(written.slice(1, -1));
  const meaning = readMeaning(cursor, written, vendor);
  if (isFault(meaning)) return meaning;
  if (cursor.rest.trim() === "") return { ...meaning, written };
  if (!cursor.take(/^\s*:/)) {
    const help = "put a colon before the default, and a backslash before a `)` that is text";
    return { ...malformed(written, ""), help };
  }
  if (meaning.type === "countdown") {
    return {
      rule: "countdown-has-default",
      message: "a countdown cannot have a default",
      help: "remove the colon and what follows it",
      microsoftCode: 5712,
    };
  }
  const fallback = cursor.text();
  if (fallback !== "" || meaning.type === "other") return { ...meaning, written, fallback };
  return {
    rule: "ad-tag-default-empty",
    message: `the default of ${code(written)} is empty`,
    help: "write one after the colon, or remove the colon",
    isUncertain: vendor === "microsoft" || meaning.type === "keyword",
  };
}

function malformed(written: string, form: string): TextFault {
  const message = `${code(written)} cannot be read`;
  return { rule: "ad-tag-malformed", message, help: `write it as ${form}` };
}

function readMeaning(cursor: Cursor, written: string, vendor: Vendor): TagMeaning | TextFault {
  const countdown = cursor.take(/^(=?)\s*(global_)?countdown\s*(?=\(|$)/i);
  if (countdown) {
    const inside = cursor.take(/^\(([^()]*)\)/)?.[1];
    if (inside === undefined) return malformed(written, FORMS.countdown);
    return readCountdown(inside, { isLegacy: !!countdown[1], isGlobal: !!countdown[2], vendor });
  }
  if (cursor.take(/^=\s*if\s*\(/i)) return readIf(cursor) ?? malformed(written, FORMS.if);
  if (cursor.take(/^customizer(?=[.:]|$)/i)) {
    const name = cursor.take(/^\.([^:]*)/)?.[1]?.trim();
    return name ? { type: "attribute", attribute: { name } } : malformed(written, FORMS.customizer);
  }
  const spelling = cursor.take(/^keyword(?=:|$)/i)?.[0];
  if (spelling) return { type: "keyword", spelling };
  if (cursor.take(/^(?:location\((?:city|state|country)\)|param[1-3])(?=:|$)/i)) {
    return { type: "other" };
  }
  const reference = cursor.take(/^=([^:(]*)(?=:|$)/)?.[1];
  if (reference === undefined) return unknown(written);
  const attribute = parseAttributeName(reference);
  return attribute ? { type: "attribute", attribute } : malformed(written, FORMS.attribute);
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

function unknown(written: string): TextFault {
  const [, equals, name = ""] = /^\{\s*(=?)\s*(\w*)/.exec(written) ?? [];
  const meant = suggest(name, NAMES);
  let help = "ad text has braces only around tags; a feed's attribute is `{=Feed.Name}`";
  if (meant === "IF" && !equals) help = "`IF` needs `=` before it";
  else if (meant === "LOCATION") help = "write `{LOCATION(City):default}`, or State or Country";
  else if (meant === name) help = "check the spaces and signs around its name";
  else if (meant) help = `did you mean ${code(meant)}?`;
  return { rule: "unknown-ad-tag", message: `${code(written)} is no known tag`, help };
}
