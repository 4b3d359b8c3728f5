/** Reads JSON with the position of each value. The whole file is in memory, so it has a limit. */

import { type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { groupDigits } from "../values/text/words.js";
import { LIMITS } from "./limits.js";
import { ReadFailure } from "./read-failure.js";
import type { Mark } from "./xml/element.js";

export class JsonValue {
  constructor(
    private readonly node: Node,
    private readonly document: JsonDocument,
    /** Such as `Actions[2].Action`. It is empty for the root value. */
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

/** Throws a `ReadFailure` at the first syntax error. */
export async function readJson(chunks: AsyncIterable<string>): Promise<JsonValue> {
  let text = "";
  try {
    for await (const chunk of chunks) {
      text += chunk;
      if (text.length <= LIMITS.jsonLength) continue;
      const message = `the JSON is longer than ${groupDigits(LIMITS.jsonLength)} characters`;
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
  checkDepth(document);
  const errors: ParseError[] = [];
  const top = parseTree(text, errors, { disallowComments: true });
  const [error] = errors;
  if (top && !error) return new JsonValue(top, document, "");
  const errorName = error ? printParseErrorCode(error.error) : "Empty";
  const what = errorName.replace(/\B[A-Z]/g, " $&").toLowerCase();
  const help = "look for a missing quote, bracket or comma, or for an extra comma";
  const position = document.markAt(error?.offset ?? 0, 1);
  throw new ReadFailure("malformed", `this is not JSON: ${what}`, help, position);
}

/** The parser recurses, so depth is checked before it starts. */
function checkDepth(document: JsonDocument): void {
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
      const position = document.markAt(index, 1);
      throw new ReadFailure("limit", message, "look for missing brackets", position);
    }
  }
}
