import { ensure } from "../../values/collections.js";
import { type Position, partOf, type Written } from "../../values/source.js";

/** A place on one line, and how many characters to underline there. */
export interface Mark extends Position {
  readonly length: number;
}

const ATTRIBUTE = /(?<=\s)([^\s=]+)\s*=\s*("[^"]*"|'[^']*')/g;

function attributesIn(tag: string): RegExpExecArray[] {
  const all: RegExpExecArray[] = [];
  for (let match = ATTRIBUTE.exec(tag); match; match = ATTRIBUTE.exec(tag)) all.push(match);
  return all;
}

export function withoutPrefix(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

export function prefixOf(name: string): string {
  return name.slice(0, Math.max(0, name.indexOf(":")));
}

/** What a prefix stands for in a start tag. A prefix that is not declared stands for itself. */
export function namespaceIn(tag: string, parent: Element | undefined, prefix: string): string {
  const declaration = prefix ? `xmlns:${prefix}` : "xmlns";
  for (const [, name, value = ""] of attributesIn(tag)) {
    if (name === declaration) return value.slice(1, -1);
  }
  return parent ? namespaceIn(parent.tag, parent.parent, prefix) : prefix;
}

/**
 * An element of the record being read. The structure check removes everything invalid,
 * so rules and readers see only valid values, and each mistake is reported once.
 */
export class Element implements Position {
  readonly children: Element[] = [];
  /** Trimmed. Undefined once it has been found invalid. */
  text: string | undefined = "";
  /** Where the element ends, known once it is closed. */
  endLine = 0;
  endColumn = 0;
  /** What is written between its tags. Only an element without child elements has it. */
  content: string | undefined;
  /** Where the end tag starts, if it has white space before its `>`. */
  spacedEndTag: Position | undefined;
  /** The cell of a sheet that the element stands for. */
  cell: Written | undefined;
  /** How many siblings of the same name have come so far, this one included. */
  ordinal = 1;
  /** An error was reported on this element or on one inside it. */
  holdsError = false;
  /** One of those errors is not harmless, so a reader must leave the element out. */
  isUnusable = false;
  /** It had an unknown attribute, child or text, which may be a typo for one that is missing. */
  hasUnknownContent = false;
  /** Invalid attributes with their values, and children that are counted but not kept. */
  #setAside: Map<string, string> | undefined;
  /** How misspelt attributes were written. */
  #misspelt: Map<string, string> | undefined;
  #notes: Map<unknown, unknown> | undefined;

  constructor(
    public name: string,
    readonly attributes: Record<string, string>,
    readonly parent: Element | undefined,
    readonly line: number,
    readonly column: number,
    /** The start tag as written, for finding the position of an attribute. */
    readonly tag: string,
  ) {}

  get isSelfClosed(): boolean {
    return this.tag.endsWith("/>");
  }

  get root(): Element {
    return this.parent?.root ?? this;
  }

  /** The value, if it is there and valid. */
  attribute(name: string): string | undefined {
    return this.attributes[name];
  }

  /** The value, valid or not. */
  writtenAttribute(name: string): string | undefined {
    return this.attributes[name] ?? this.#setAside?.get(`@${name}`);
  }

  hasAttribute(name: string): boolean {
    return this.writtenAttribute(name) !== undefined;
  }

  child(name: string): Element | undefined {
    for (const child of this.children) if (child.name === name) return child;
    return undefined;
  }

  /** Whether the child was written, even in the wrong place. */
  hasChild(name: string): boolean {
    return this.child(name) !== undefined || this.#setAside?.has(name) === true;
  }

  childrenNamed(name: string): Element[] {
    return this.children.filter((child) => child.name === name);
  }

  /** The items of a container, such as each `RoomType` of `RoomTypes`. */
  items(container: string): Element[] | undefined {
    return this.child(container)?.children;
  }

  textOf(child: string): string | undefined {
    return this.child(child)?.text;
  }

  closest(name: string): Element | undefined {
    return this.name === name ? this : this.parent?.closest(name);
  }

  /** Keeps a value for as long as the element is in memory. It is far cheaper than a `WeakMap`. */
  note<Value>(key: unknown, make: () => Value): Value {
    this.#notes ??= new Map();
    return ensure(this.#notes, key, make) as Value;
  }

  setAsideAttribute(name: string): void {
    this.#setAside ??= new Map();
    this.#setAside.set(`@${name}`, this.attributes[name] ?? "");
    delete this.attributes[name];
  }

  /** Notes a child that exists but is not kept here, because it is a record or is misplaced. */
  countAsPresent(name: string): void {
    this.#setAside ??= new Map();
    this.#setAside.set(name, "");
  }

  /** Renames a misspelt attribute, so that checking can continue with the correct name. */
  respell(written: string, meant: string): void {
    this.#misspelt ??= new Map();
    this.#misspelt.set(meant, written);
    this.attributes[meant] = this.attributes[written] ?? "";
    delete this.attributes[written];
  }

  /** Each attribute as it is written, with its name and its quoted value. */
  get writtenAttributes(): readonly RegExpExecArray[] {
    return this.note(ATTRIBUTE, () => attributesIn(this.tag));
  }

  #find(written: string): RegExpExecArray | undefined {
    // An attribute that has kept its prefix is another one.
    const hasLostPrefix = (name = "") =>
      withoutPrefix(name) === written && !this.hasAttribute(name);
    const all = this.writtenAttributes;
    return all.find((it) => it[1] === written) ?? all.find((it) => hasLostPrefix(it[1]));
  }

  /** What to underline: the attribute if it exists, or else the element or its start tag. */
  mark(attribute?: string): Mark {
    const match = attribute ? this.#find(this.#misspelt?.get(attribute) ?? attribute) : undefined;
    if (match) {
      const { line, column, text } = partOf(
        { line: this.line, column: this.column, text: this.tag },
        match.index,
      );
      const lineEnd = text.indexOf("\n");
      return { line, column, length: Math.min(match[0].length, lineEnd < 0 ? Infinity : lineEnd) };
    }
    const { line, column } = this;
    const isShortLeaf = this.endLine === line && this.children.length === 0;
    return {
      line,
      column,
      length: isShortLeaf ? this.endColumn - column : Math.max(1, this.tag.search(/[\s>]/)),
    };
  }
}
