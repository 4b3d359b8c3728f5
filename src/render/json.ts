import { escapeCharacter } from "./terminal.js";

// `JSON.stringify` escapes the other control characters.
const UNSAFE = /[\u007F-\u009F\u2028\u2029\u202A-\u202E\u2066-\u2069]/g;

export function toJson(data: unknown): string {
  return `${JSON.stringify(data, null, 2).replace(UNSAFE, escapeCharacter)}\n`;
}

/** The text of `toJson` in parts, one for each item of a list at the top level. */
export function* toJsonParts(data: object): Iterable<string> {
  const nested = (value: unknown, indent: string) =>
    toJson(value).trimEnd().replaceAll("\n", `\n${indent}`);
  let before = "{";
  for (const [key, value] of Object.entries(data)) {
    if (value === undefined) continue;
    yield `${before}\n  ${JSON.stringify(key)}: `;
    before = ",";
    if (!Array.isArray(value) || value.length === 0) {
      yield nested(value, "  ");
      continue;
    }
    for (const [index, item] of value.entries()) {
      yield `${index === 0 ? "[" : ","}\n    ${nested(item, "    ")}`;
    }
    yield "\n  ]";
  }
  yield before === "{" ? "{}\n" : "\n}\n";
}
