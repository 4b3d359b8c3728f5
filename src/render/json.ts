import { escapeCharacter } from "./terminal.js";

// `JSON.stringify` escapes the other control characters.
const UNSAFE = /[\u007F-\u009F\u2028\u2029\u202A-\u202E\u2066-\u2069]/g;

export function toJson(data: unknown): string {
  return `${JSON.stringify(data, null, 2).replace(UNSAFE, escapeCharacter)}\n`;
}
