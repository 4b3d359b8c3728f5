/** Writes XML. Text for XML and HTML is escaped here, and nowhere else. */

const ENTITIES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
  "\n": "&#10;",
  "\t": "&#9;",
};

/** Control characters and others that XML does not allow become U+FFFD. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"'\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, (it) => ENTITIES[it] ?? "\uFFFD");
}

export interface XmlNode {
  readonly name: string;
  readonly attributes?: Readonly<Record<string, string | number | undefined>>;
  readonly content?: string | readonly XmlNode[];
}

function linesOf({ name, attributes = {}, content = [] }: XmlNode): string[] {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ` ${key}="${escapeMarkup(String(value))}"`);
  const start = `<${name}${written.join("")}`;
  if (content.length === 0) return [`${start}/>`];
  if (typeof content === "string") return [`${start}>${escapeMarkup(content)}</${name}>`];
  return [`${start}>`, ...content.flatMap(linesOf).map((line) => `  ${line}`), `</${name}>`];
}

export function toXml(root: XmlNode): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${linesOf(root).join("\n")}\n`;
}
