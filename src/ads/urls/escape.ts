import type { Target } from "../../values/platforms.js";

const ESCAPED: Record<Target, { first: RegExp; again: RegExp }> = {
  // Each pattern first matches the tags that are not filled in yet, so that they stay unchanged.
  google: { first: /\{\w+\}|[?="#\t' ]/g, again: /\{\w+\}|%/g },
  microsoft: { first: /\{\w+\}|[^\w.!*()-]/gu, again: /\{\w+\}|%/g },
};

function percentEncoded(character: string): string {
  const bytes = [...new TextEncoder().encode(character)];
  return bytes.map((byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`).join("");
}

/** Escapes the landing page for use in a template. */
export function escapeUrl(url: string, times: number, target: Target): string {
  let escaped = url;
  for (let time = 0; time < times; time++) {
    escaped = escaped.replace(ESCAPED[target][time === 0 ? "first" : "again"], (match) =>
      /^\{./.test(match) ? match : percentEncoded(match),
    );
  }
  return escaped;
}

/** Escapes the value of a tag, such as a keyword. */
export function escapeValue(value: string): string {
  return value.replace(/[^\w.~-]/gu, percentEncoded);
}

/** The character, escaped that many times: `?`, `%3F`, `%253F`. */
export function escapedMark(mark: "?" | "&", times: number): string {
  return times === 0 ? mark : percentEncoded(mark).replace("%", `%${"25".repeat(times - 1)}`);
}
