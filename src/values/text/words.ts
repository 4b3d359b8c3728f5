/** Small pieces of English for messages. */

export function count(number: number, singular: string, plural = `${singular}s`): string {
  return `${groupDigits(number)} ${number === 1 ? singular : plural}`;
}

export function groupDigits(number: number): string {
  return String(number).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** "a, b and c". Past `most` items the rest are only counted. */
export function list(items: readonly string[], conjunction = "and", most = 12): string {
  const shown =
    items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items;
  if (shown.length <= 1) return shown.join("");
  return `${shown.slice(0, -1).join(", ")} ${conjunction} ${shown.at(-1)}`;
}

const LONGEST_QUOTE = 60;

export function clip(text: string, longest = LONGEST_QUOTE): string {
  if (text.length <= longest) return text;
  return `${text.slice(0, longest - 1).replace(/[\uD800-\uDBFF]$/, "")}…`;
}

/** A value from a feed, cut short if it is long. */
export function quoted(text: string): string {
  return `"${clip(text)}"`;
}

/** The name of an element or attribute. */
export function code(name: string): string {
  return `\`${clip(name)}\``;
}

export function codes(names: readonly string[], conjunction = "and", most?: number): string {
  return list(names.map(code), conjunction, most);
}

/** Orders by code point, whatever the machine's locale. */
export function compareText(a: string, b: string): number {
  if (a === b) return 0;
  let index = 0;
  while (index < a.length && a[index] === b[index]) index++;
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1);
}
