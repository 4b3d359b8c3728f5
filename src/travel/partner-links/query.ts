/** A link or a POST body as its parameters, each with its place in the text. */

import { quoted } from "../../values/text/words.js";

export interface Stretch {
  readonly offset: number;
  readonly length: number;
}

export interface Query {
  /** All before the `?`. A POST body has none. */
  readonly baseUrl?: string;
  readonly pairs: readonly (Stretch & { readonly name: string; readonly value: string })[];
}

export interface QueryFault extends Stretch {
  readonly message: string;
  readonly help: string;
}

const SLIPS: readonly [pattern: RegExp, message: string, help: string][] = [
  [/\\$/, "the link ends in `\\`", "write each link whole, on one line"],
  [/[\s\p{Cc}]/u, "the link holds a space or a control character", "remove it; a space is `%20`"],
  [/&amp;/, "the link is escaped for HTML", "write `&` for each `&amp;`"],
  [/%(?![\da-f]{2})/i, "a `%` is not followed by two hex digits", "write `%25` for a `%`"],
  [/#(?=[^#]*&)/, "a `#` cuts off the parameters after it", "write `%23` for a `#`"],
];

export function isWebAddress(text: string): boolean {
  return /^https?:\/\/[^\s/]\S*$/i.test(text) && URL.canParse(text);
}

export function splitLink(text: string): Query | QueryFault {
  for (const [pattern, message, help] of SLIPS) {
    const match = pattern.exec(text);
    if (match) return { offset: match.index, length: match[0].length, message, help };
  }
  const [beforeFragment = ""] = text.split("#", 1);
  const start = /^[^=?]*\?/.exec(beforeFragment)?.[0] ?? "";
  const baseUrl = start.slice(0, -1) || undefined;
  if (baseUrl !== undefined && !isWebAddress(baseUrl)) {
    const message = `${quoted(baseUrl)} is not a web address`;
    return { offset: 0, length: baseUrl.length, message, help: "start with https:// and a host" };
  }
  if (!beforeFragment.includes("=") || (start === "" && /^[^=]*:\/\//.test(text))) {
    const help = "write a URL, a `?` and `Name=value` pairs joined by `&`, or the pairs alone";
    return { offset: 0, length: text.length, message: "the link has no query", help };
  }

  const pairs = [];
  for (const { 0: pair, index } of beforeFragment.slice(start.length).matchAll(/[^&]+/g)) {
    const [offset, length] = [start.length + index, pair.length];
    const [name = "", ...rest] = pair.split("=");
    try {
      pairs.push({ offset, length, name: decode(name), value: decode(rest.join("=")) });
    } catch {
      const message = `the escapes in ${quoted(pair)} are not UTF-8`;
      return { offset, length, message, help: "encode the text as UTF-8 before escaping it" };
    }
  }
  return { baseUrl, pairs };
}

export function joinLink(baseUrl: string | undefined, pairs: Iterable<[string, string]>): string {
  // Google leaves the commas of a slice as they are.
  const query = new URLSearchParams([...pairs]).toString().replaceAll("%2C", ",");
  return baseUrl === undefined ? query : `${baseUrl}?${query}`;
}

function decode(text: string): string {
  return /[%+]/.test(text) ? decodeURIComponent(text.replaceAll("+", " ")) : text;
}
