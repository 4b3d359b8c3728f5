/** Splits a link or a POST body into its parameters, and joins parameters into a link. */

/** A part of the link's text. */
export interface TextRange {
  readonly offset: number;
  readonly length: number;
}

export interface Query {
  /** Everything before the `?`. A POST body has none. */
  readonly baseUrl?: string;
  readonly pairs: readonly (TextRange & { readonly name: string; readonly value: string })[];
}

const FORBIDDEN = [
  ["line-continuation", /\\$/],
  ["space", /[\s\p{Cc}]/u],
  ["html-escape", /&amp;/],
  ["bare-percent", /%(?![\da-f]{2})/i],
  ["early-fragment", /#(?=[^#]*&)/],
] as const;

/** Why a link cannot be split, and where. */
export interface QueryProblem extends TextRange {
  readonly type: (typeof FORBIDDEN)[number][0] | "invalid-base-url" | "no-query" | "not-utf-8";
}

export function isWebAddress(text: string): boolean {
  return /^https?:\/\/[^\s/]\S*$/i.test(text) && URL.canParse(text);
}

function problem(type: QueryProblem["type"], text: string, offset = 0): QueryProblem {
  return { type, offset, length: text.length };
}

export function splitLink(text: string): Query | QueryProblem {
  for (const [type, pattern] of FORBIDDEN) {
    const match = pattern.exec(text);
    if (match) return problem(type, match[0], match.index);
  }
  const [beforeFragment = ""] = text.split("#", 1);
  const start = /^[^=?]*\?/.exec(beforeFragment)?.[0] ?? "";
  const baseUrl = start.slice(0, -1) || undefined;
  if (baseUrl && !isWebAddress(baseUrl)) return problem("invalid-base-url", baseUrl);
  const isUrlWithoutQuery = start === "" && /^[^=]*:\/\//.test(text);
  if (isUrlWithoutQuery || !beforeFragment.includes("=")) return problem("no-query", text);

  const pairs = [];
  for (const { 0: pair, index } of beforeFragment.slice(start.length).matchAll(/[^&]+/g)) {
    const offset = start.length + index;
    const [name = "", ...rest] = pair.split("=");
    try {
      pairs.push({
        offset,
        length: pair.length,
        name: decode(name),
        value: decode(rest.join("=")),
      });
    } catch {
      return problem("not-utf-8", pair, offset);
    }
  }
  return { baseUrl, pairs };
}

export function joinLink(baseUrl: string | undefined, pairs: [string, string][]): string {
  // Google does not escape the commas of a slice.
  const query = new URLSearchParams(pairs).toString().replaceAll("%2C", ",");
  return baseUrl === undefined ? query : `${baseUrl}?${query}`;
}

function decode(text: string): string {
  return /[%+]/.test(text) ? decodeURIComponent(text.replaceAll("+", " ")) : text;
}
