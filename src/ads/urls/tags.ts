/** The one parser of `{tag}` and `{tag:argument}` in URLs, for both vendors. */

import { code } from "../../values/text/words.js";
import type { Fault } from "../sheets/fault.js";

export interface UrlTag {
  /** In lower case. A custom parameter keeps its underscore. */
  readonly name: string;
  /** From brace to brace. */
  readonly written: string;
  /** What follows the colon. */
  readonly argument?: readonly UrlPart[];
  /** The names of the tags around it. */
  readonly within: readonly string[];
}

export type UrlPart = string | UrlTag;

export interface ParsedUrl {
  /** With a fault, this is the whole text as one part. */
  readonly parts: readonly UrlPart[];
  /** At every depth. */
  readonly tags: readonly UrlTag[];
  readonly fault?: Fault<"url-brace-unbalanced" | "url-tags-nested-too-deep">;
}

const MAX_LEVELS = 4;

interface OpenTag {
  readonly start: number;
  readonly name: string;
  readonly argument: UrlPart[];
}

export function parseUrl(text: string): ParsedUrl {
  const parts: UrlPart[] = [];
  const tags: UrlTag[] = [];
  const open: OpenTag[] = [];
  const failed = (fault: ParsedUrl["fault"]) => ({ parts: [text], tags: [], fault });
  const add = (part: UrlPart) => (open.at(-1)?.argument ?? parts).push(part);
  const addTag = (name: string, written: string, argument?: UrlPart[]) => {
    const tag = { name, written, argument, within: open.map((outer) => outer.name) };
    tags.push(tag);
    add(tag);
  };

  const token = /\{([^{}:]*)([:}]?)|\}|[^{}]+/y;
  for (let match = token.exec(text); match; match = token.exec(text)) {
    const [written, name, closer] = match;
    if (written === "}") {
      const tag = open.pop();
      if (!tag) return failed(neverOpened(text.slice(0, token.lastIndex)));
      addTag(tag.name, text.slice(tag.start, token.lastIndex), tag.argument);
    } else if (name === undefined) add(written);
    else if (!closer) return failed(neverClosed(written));
    else if (open.length === MAX_LEVELS) return failed(tooDeep(name));
    else if (closer === "}") addTag(name.toLowerCase(), written);
    else open.push({ start: match.index, name: name.toLowerCase(), argument: [] });
  }
  return open[0] ? failed(neverClosed(text.slice(open[0].start))) : { parts, tags };
}

function neverClosed(from: string): ParsedUrl["fault"] {
  return {
    rule: "url-brace-unbalanced",
    message: `the brace of ${code(/^\{[\w+]*:?/.exec(from)?.[0] ?? "{")} is never closed`,
    help: "end the tag with `}`; a brace that is no tag is written %7B",
  };
}

function neverOpened(upTo: string): ParsedUrl["fault"] {
  return {
    rule: "url-brace-unbalanced",
    message: `the brace of ${code(/[\w+]*\}$/.exec(upTo.slice(-40))?.[0] ?? "}")} closes no tag`,
    help: "start the tag with `{`; a brace that is no tag is written %7D",
  };
}

function tooDeep(name: string): ParsedUrl["fault"] {
  return {
    rule: "url-tags-nested-too-deep",
    message: `${code(`{${name}}`)} is inside ${MAX_LEVELS} other tags`,
    help: `nest tags at most ${MAX_LEVELS} levels deep, the innermost included`,
  };
}
