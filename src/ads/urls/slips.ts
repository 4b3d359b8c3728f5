/** What the platforms accept in a URL, and nobody means. */

import { describeOddCharacter, findOddCharacter } from "../../values/text/characters.js";
import { suggest, suggestByPart } from "../../values/text/spelling.js";
import { code } from "../../values/text/words.js";
import type { Fault, Vendor } from "../sheets/fault.js";
import { escapedMark } from "./escape.js";
import type { ParsedUrl, UrlTag } from "./tags.js";
import { isCustomParameter, KNOWN_TAGS, LANDING_PAGE_TAGS } from "./vocabulary.js";

export interface Slip
  extends Fault<
    | "unknown-url-tag"
    | "url-tag-escaped"
    | "url-has-html-entity"
    | "url-has-odd-character"
    | "url-query-key-repeated"
    | "question-mark-after-escaped-url"
  > {
  /** The tag that was probably meant. */
  readonly meant?: string;
}

export function slipsIn(text: string, url: ParsedUrl, vendor: Vendor, isQuery: boolean): Slip[] {
  const plain = url.parts.map((part) => (typeof part === "string" ? part : "{}")).join("");
  const slips = [
    ...url.tags.map((tag) => unknownTag(tag, vendor)),
    escapedTag(text, vendor),
    htmlEntity(text),
    oddCharacter(plain),
    repeatedKey(isQuery ? `?${plain}` : plain),
    bareQuestionMark(url),
  ];
  return slips.filter((slip) => slip !== undefined);
}

function unknownTag({ name, written }: UrlTag, vendor: Vendor): Slip | undefined {
  const known = KNOWN_TAGS[vendor];
  if (known.has(name) || isCustomParameter(name)) return undefined;
  const rule = "unknown-url-tag";
  const [own, other] = vendor === "google" ? ["Google", "Microsoft"] : ["Microsoft", "Google"];
  const message = `${own} has no tag ${code(written)}`;
  if (vendor === "google" && /^(campaign|adgroup)_?(name)?$/.test(name)) {
    const help = "no tag gives that name; put it in a custom parameter, or use the id";
    return { rule, message, help };
  }
  if (KNOWN_TAGS[vendor === "google" ? "microsoft" : "google"].has(name)) {
    return { rule, message, help: `it is one of ${other}'s; use ${own}'s own` };
  }
  const meant = suggest(name, known) ?? suggestByPart(name, known);
  const help = meant
    ? `did you mean ${code(`{${meant}}`)}?`
    : "check its name; that of a custom parameter starts with `_`";
  return { rule, message, help, meant };
}

function escapedTag(text: string, vendor: Vendor): Slip | undefined {
  if (!text.includes("%7")) return undefined;
  for (const [written, name = ""] of text.matchAll(/%7B([\w+]+)%7D/gi)) {
    const meant = name.toLowerCase();
    if (!KNOWN_TAGS[vendor].has(meant) && !isCustomParameter(meant)) continue;
    const message = `${code(written)} has its braces escaped, so it is never filled in`;
    return { rule: "url-tag-escaped", message, help: `write ${code(`{${name}}`)}`, meant };
  }
  return undefined;
}

function htmlEntity(text: string): Slip | undefined {
  if (!text.includes("&amp;")) return undefined;
  const message = "`&amp;` makes the next parameter's name start with `amp;`";
  return { rule: "url-has-html-entity", message, help: "write `&`; a sheet is not XML" };
}

function oddCharacter(text: string): Slip | undefined {
  if (!/[^!-~]/.test(text)) return undefined;
  const odd = findOddCharacter(text) ?? /\s/.exec(text)?.[0];
  if (odd === undefined) return undefined;
  const message = `the URL holds ${describeOddCharacter(odd)}`;
  return { rule: "url-has-odd-character", message, help: "remove it, or escape it" };
}

/** A second `?` starts the query of a URL inside this one, whose keys are its own. */
export function repeatedKeyIn(url: string): string | undefined {
  const query = /^[^?#]*\?([^?#]*)/.exec(url)?.[1] ?? "";
  const keys = new Set<string>();
  for (const pair of query.split("&")) {
    const key = /^[\w.-]+(?==)/.exec(pair)?.[0];
    if (key === undefined) continue;
    if (keys.has(key)) return key;
    keys.add(key);
  }
  return undefined;
}

function repeatedKey(text: string): Slip | undefined {
  const key = text.includes("&") ? repeatedKeyIn(text) : undefined;
  if (key === undefined) return undefined;
  const message = `the query has ${code(key)} twice`;
  return { rule: "url-query-key-repeated", message, help: "keep one; most servers read only one" };
}

function bareQuestionMark({ parts }: ParsedUrl): Slip | undefined {
  for (const [index, part] of parts.entries()) {
    const next = parts[index + 1];
    if (index === 0 || typeof part === "string" || typeof next !== "string") continue;
    const times = LANDING_PAGE_TAGS.get(part.name);
    if (!times || !next.startsWith("?")) continue;
    return {
      rule: "question-mark-after-escaped-url",
      message: `${code(part.written)} is escaped, and the \`?\` after it is not`,
      help:
        `write ${code(escapedMark("?", times))} and escape the landing page's parameters ` +
        "likewise, or `&` for the tracker's own",
    };
  }
  return undefined;
}
