/**
 * JSON that remembers where each value stands. A document is held whole, so its size is limited.
 */

import { type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { groupDigits } from "../values/text/words.js";
import { LIMITS } from "./limits.js";
import { ReadFailure } from "./read-failure.js";
import type { Mark } from "./xml/element.js";

export class JsonValue {
  constructor(
    private readonly node: Node,
    private readonly document: JsonDocument,
    /** Such as `Actions[2].Action`. Empty for the top. */
    readonly path: string,
  ) {}

  get type(): Node["type"] {
    return this.node.type;
  }

  /** A string's content, or a number or boolean as it is written. Otherwise undefined. */
  get text(): string | undefined {
    const { type, value, offset, length } = this.node;
    if (type === "string") return value;
    const isScalar = type === "number" || type === "boolean";
    return isScalar ? this.document.text.slice(offset, offset + length) : undefined;
  }

  get items(): JsonValue[] {
    const nodes = this.type === "array" ? (this.node.children ?? []) : [];
    return nodes.map((node, index) => new JsonValue(node, this.document, `${this.path}[${index}]`));
  }

  /** In file order, with repeated keys. */
  get members(): { key: JsonValue; name: string; value: JsonValue }[] {
    const properties = this.type === "object" ? (this.node.children ?? []) : [];
    return properties.flatMap(({ children: [key, value] = [] }) => {
      if (!key || !value) return [];
      const path = this.path ? `${this.path}.${key.value}` : key.value;
      const located = (node: Node) => new JsonValue(node, this.document, path);
      return { key: located(key), name: key.value, value: located(value) };
    });
  }

  get(name: string): JsonValue | undefined {
    return this.members.findLast((member) => member.name === name)?.value;
  }

  mark(): Mark {
    const isContainer = this.type === "object" || this.type === "array";
    return this.document.markAt(this.node.offset, isContainer ? 1 : this.node.length);
  }
}

class JsonDocument {
  readonly #lineStarts = [0];

  constructor(readonly text: string) {
    for (const { index } of text.matchAll(/\n/g)) this.#lineStarts.push(index + 1);
  }

  markAt(offset: number, length: number): Mark {
    let [low, high] = [0, this.#lineStarts.length];
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if ((this.#lineStarts[middle] ?? 0) <= offset) low = middle;
      else high = middle;
    }
    return { line: low + 1, column: offset - (this.#lineStarts[low] ?? 0) + 1, length };
  }
}

/** Throws a `ReadFailure` at the first fault. */
export async function readJson(chunks: AsyncIterable<string>): Promise<JsonValue> {
  let text = "";
  try {
    for await (const chunk of chunks) {
      text += chunk;
      if (text.length <= LIMITS.jsonLength) continue;
      const message = `the JSON runs past ${groupDigits(LIMITS.jsonLength)} characters`;
      throw new ReadFailure("limit", message, "split it into several files", {
        line: 1,
        column: 1,
      });
    }
  } catch (error) {
    if (error instanceof ReadFailure)
      error.position ??= new JsonDocument(text).markAt(text.length, 1);
    throw error;
  }
  const document = new JsonDocument(text);
  expectShallow(document);
  const errors: ParseError[] = [];
  const top = parseTree(text, errors, { disallowComments: true });
  const [error] = errors;
  if (top && !error) return new JsonValue(top, document, "");
  const what = error
    ? printParseErrorCode(error.error)
        .replace(/\B[A-Z]/g, " $&")
        .toLowerCase()
    : "empty";
  const help = "look for a missing quote or bracket, or a comma too many or too few";
  throw new ReadFailure(
    "malformed",
    `this is not JSON: ${what}`,
    help,
    document.markAt(error?.offset ?? 0, 1),
  );
}

/** The parser recurses, so depth is checked before it starts. */
function expectShallow(document: JsonDocument): void {
  const { text } = document;
  let depth = 0;
  let isInString = false;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === "\\") index++;
    else if (character === '"' || (character === "\n" && isInString)) isInString = !isInString;
    else if (isInString) continue;
    else if (character === "]" || character === "}") depth = Math.max(0, depth - 1);
    else if ((character === "[" || character === "{") && ++depth > LIMITS.nesting) {
      const message = `values are nested more than ${LIMITS.nesting} deep`;
      throw new ReadFailure(
        "limit",
        message,
        "look for missing brackets",
        document.markAt(index, 1),
      );
    }
  }
}
