/** Helpers that write counts, lists and quotations in messages. */

export function count(number: number, singular: string, plural = `${singular}s`): string {
  return `${groupDigits(number)} ${number === 1 ? singular : plural}`;
}

export function groupDigits(number: number): string {
  return String(number).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** "a, b and c". A list of more than `max` items ends with a count of the rest. */
export function list(items: readonly string[], conjunction = "and", max = 12): string {
  const shown =
    items.length > max ? [...items.slice(0, max - 1), `${items.length - max + 1} more`] : items;
  if (shown.length <= 1) return shown.join("");
  return `${shown.slice(0, -1).join(", ")} ${conjunction} ${shown.at(-1)}`;
}

const MAX_QUOTE_LENGTH = 60;

export function clip(text: string, maxLength = MAX_QUOTE_LENGTH): string {
  if (text.length <= maxLength) return text;
  return `${text.slice(0, maxLength - 1).replace(/[\uD800-\uDBFF]$/, "")}…`;
}

/** Puts a value from a feed in quotes, and shortens it if it is long. */
export function quoted(text: string): string {
  return `"${clip(text)}"`;
}

/** Formats a name, such as that of an element or an attribute, as code. */
export function code(name: string): string {
  return `\`${clip(name)}\``;
}

export function codes(names: readonly string[], conjunction = "and", max?: number): string {
  return list(names.map(code), conjunction, max);
}

/** Compares by code point, so that the order does not depend on the locale. */
export function compareText(a: string, b: string): number {
  if (a === b) return 0;
  let index = 0;
  while (index < a.length && a[index] === b[index]) index++;
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1);
}

/** The source of a regular expression that matches exactly this text. */
export function asPattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
