import type { Vendor } from "../sheets/fault.js";

const ESCAPED: Record<Vendor, { first: RegExp; again: RegExp }> = {
  // The first alternative of each is a tag that is still open, which is passed over.
  google: { first: /\{\w+\}|[?="#\t' ]/g, again: /\{\w+\}|%/g },
  microsoft: { first: /\{\w+\}|[^\w.!*()-]/gu, again: /\{\w+\}|%/g },
};

function percentEncoded(character: string): string {
  const bytes = [...new TextEncoder().encode(character)];
  return bytes.map((byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`).join("");
}

/** The landing page as it goes into a template. */
export function escapeUrl(url: string, times: number, vendor: Vendor): string {
  let escaped = url;
  for (let time = 0; time < times; time++) {
    escaped = escaped.replace(ESCAPED[vendor][time === 0 ? "first" : "again"], (match) =>
      /^\{./.test(match) ? match : percentEncoded(match),
    );
  }
  return escaped;
}

/** The value of a tag, such as a keyword. */
export function escapeValue(value: string): string {
  return value.replace(/[^\w.~-]/gu, percentEncoded);
}

/** The mark escaped so many times: `?`, `%3F`, `%253F`. */
export function escapedMark(mark: "?" | "&", times: number): string {
  return times === 0 ? mark : percentEncoded(mark).replace("%", `%${"25".repeat(times - 1)}`);
}
