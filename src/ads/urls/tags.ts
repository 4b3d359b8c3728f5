/** Parses `{tag}` and `{tag:argument}` in the URLs of both platforms. */

export interface UrlTag {
  /** In lower case. A custom parameter keeps its underscore. */
  readonly name: string;
  /** The whole tag, with its braces. */
  readonly written: string;
  /** What follows the colon. */
  readonly argument?: readonly UrlPart[];
  /** The names of the tags around it. */
  readonly within: readonly string[];
}

export type UrlPart = string | UrlTag;

export interface ParsedUrl {
  /** If there is a problem, the whole text is one part. */
  readonly parts: readonly UrlPart[];
  /** Includes nested tags. */
  readonly tags: readonly UrlTag[];
  readonly problem?: UrlSyntaxProblem;
}

export interface UrlSyntaxProblem {
  readonly type: "never-closed" | "never-opened" | "too-deep";
  /** The text from the open brace, the text up to the closing brace, or the name of the tag. */
  readonly text: string;
}

export const MAX_TAG_DEPTH = 4;

interface OpenTag {
  readonly start: number;
  readonly name: string;
  readonly argument: UrlPart[];
}

export function parseUrl(text: string): ParsedUrl {
  const parts: UrlPart[] = [];
  const tags: UrlTag[] = [];
  const open: OpenTag[] = [];
  const failed = (type: UrlSyntaxProblem["type"], near: string): ParsedUrl => ({
    parts: [text],
    tags: [],
    problem: { type, text: near },
  });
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
      if (!tag) return failed("never-opened", text.slice(0, token.lastIndex));
      addTag(tag.name, text.slice(tag.start, token.lastIndex), tag.argument);
    } else if (name === undefined) add(written);
    else if (!closer) return failed("never-closed", written);
    else if (open.length === MAX_TAG_DEPTH) return failed("too-deep", name);
    else if (closer === "}") addTag(name.toLowerCase(), written);
    else open.push({ start: match.index, name: name.toLowerCase(), argument: [] });
  }
  return open[0] ? failed("never-closed", text.slice(open[0].start)) : { parts, tags };
}

/** A second `?` starts the query of a URL inside this one, which has its own keys. */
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
