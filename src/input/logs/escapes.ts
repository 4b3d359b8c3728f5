/**
 * Reads messages out of quoted strings. The line is not parsed as JSON, because it may have text
 * before the JSON, or be cut off in the middle.
 */

const ESCAPE = /\\(?:u([\da-fA-F]{4})|(.))/g;
const JSON_ESCAPE = /\\(?:["/nrt]|u[\da-fA-F]{4})/;
/** A line break becomes a space, so that the whole message stays on its line of the log. */
const MEANINGS: Record<string, string> = { n: " ", r: " ", t: "\t", b: "\b", f: "\f" };

/** The index of the quote that ends the string around `from`, or else the length of the text. */
export function endOfString(text: string, from: number): number {
  for (let at = text.indexOf('"', from); at >= 0; at = text.indexOf('"', at + 1)) {
    let backslashes = 0;
    while (text[at - backslashes - 1] === "\\") backslashes++;
    if (backslashes % 2 === 0) return at;
  }
  return text.length;
}

export function hasEscapes(text: string): boolean {
  return JSON_ESCAPE.test(text);
}

/** Removes one level of escapes. */
export function unescaped(text: string): string {
  return text.replace(ESCAPE, (_, hex: string | undefined, letter: string) => {
    if (hex === undefined) return MEANINGS[letter] ?? letter;
    return String.fromCharCode(Number.parseInt(hex, 16)).replace(/[\r\n]/, " ");
  });
}

/** Python, Node.js and syslog write line breaks as `\n` or `#012`, but leave the quotes alone. */
export function withoutWrittenBreaks(xml: string): string {
  if (!/\\[nrt]|#01[125]/.test(xml)) return xml;
  const beforeMarkup =
    /(?<=>|="[^"<]{0,500}"|<[\w:]+)(?:\\[nrt]|#01[125]|[ \t])+(?=<|\/?>|[\w:]+=)/g;
  return xml.replace(beforeMarkup, (breaks) => " ".repeat(breaks.length));
}
