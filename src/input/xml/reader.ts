import { SaxesParser, type SaxesTagPlain } from "saxes";
import type { Position } from "../../values/source.js";
import { groupDigits } from "../../values/text/words.js";
import { LIMITS } from "../limits.js";
import { ReadFailure } from "../read-failure.js";
import { Element, type Mark, namespaceIn, prefixOf, withoutPrefix } from "./element.js";
import {
  bareAmpersandIn,
  diagnose,
  mismatchedEndTag,
  type SyntaxProblem,
} from "./syntax-errors.js";
import { TextWindow } from "./text-window.js";

/** Elements know their parent. The handler decides whether a parent keeps its children. */
export interface XmlHandler {
  open(element: Element): void;
  close(element: Element): void;
  comment?(text: string, mark: Mark): void;
}

/** Streams a whole document to a handler. */
export async function readXml(chunks: AsyncIterable<string>, handler: XmlHandler): Promise<void> {
  const reader = new XmlReader(handler);
  await reader.read(chunks);
  reader.end();
}

const SPACE = 0x20;
const SLASH = 0x2f;
const IGNORED_ATTRIBUTE = /^(xmlns:|xml:|xsi:)|:(schemaLocation|noNamespaceSchemaLocation|nil)$/;

// V8 stores an object with no prototype as a hash table, which is several times slower.
const NOTHING_INHERITED = Object.create(null);

function noAttributes(): Record<string, string> {
  return Object.create(NOTHING_INHERITED);
}

/** Throws a `ReadFailure` at the first syntax error. */
export class XmlReader {
  readonly #parser = new SaxesParser({ position: false, xmlns: false });
  readonly #window = new TextWindow();
  /** The index in the window just past the last complete piece of markup. */
  #done = 0;
  #current: Element | undefined;
  /** The attributes of the start tag that is being read. */
  #attributes = noAttributes();
  #attributeCount = 0;
  #hasPrefixedAttribute = false;
  /** The last element written as `<Name/>` at each depth. */
  readonly #selfClosed: Element[] = [];
  /** The open element's content up to `#done`, until a child element starts. */
  #content: string | undefined;
  #rootClosed = false;
  #depth = 0;
  #ended = false;

  constructor(private readonly handler: XmlHandler) {
    // With an eighth handler, V8 stores the parser as a hash table, and it is four times slower.
    const parser = this.#parser;
    parser.on("attribute", ({ name, value }) => this.#addAttribute(name, value));
    parser.on("opentag", (tag) => this.#open(tag));
    parser.on("closetag", (tag) => this.#close(tag));
    parser.on("text", (text) => this.#addText(text));
    parser.on("cdata", (text) => {
      this.#addText(text);
      this.#passContent();
    });
    parser.on("comment", (text) => this.#comment(text));
    parser.on("error", ({ message }) => this.#fail(this.#diagnose(message)));
  }

  /** The open element, if the text so far ends with a whole tag. */
  get restingIn(): Element | undefined {
    return this.#done === this.#window.text.length ? this.#current : undefined;
  }

  /** How many characters have been given to the reader. */
  get length(): number {
    return this.#window.start + this.#window.text.length;
  }

  /** How many characters come before the end of the last whole tag or comment. */
  get offset(): number {
    return this.#window.start + this.#done;
  }

  async read(chunks: AsyncIterable<string> | Iterable<string>): Promise<void> {
    try {
      for await (const chunk of chunks) this.#write(chunk);
    } catch (error) {
      if (error instanceof ReadFailure) error.position ??= this.endOfText();
      throw error;
    }
  }

  /** Continues as if complete elements had been read up to this position. */
  jumpTo(position: Position): void {
    this.#window.moveEndTo(position);
  }

  #write(chunk: string): void {
    this.#window.slide(this.#done, chunk);
    this.#done = 0;
    this.#parser.write(chunk);
    if (this.#window.text.length - this.#done <= LIMITS.valueLength) return;
    // After a bare `&`, saxes keeps reading to look for a `;`.
    const ampersand = bareAmpersandIn(this.#window.text, this.#done, this.#window.text.length);
    if (ampersand) this.#fail(ampersand);
    throw valueTooLong(this.#window.positionAt(this.#done));
  }

  end(): void {
    this.#ended = true;
    this.#parser.close();
  }

  endOfText(): Position {
    return this.#window.positionAt(this.#window.text.length);
  }

  get #index(): number {
    return this.#parser.position - this.#window.start;
  }

  /** Trims values, and drops namespace declarations and schema hints. */
  #addAttribute(name: string, value: string): void {
    if (++this.#attributeCount > LIMITS.attributes) {
      const message = `this tag has more than ${groupDigits(LIMITS.attributes)} attributes`;
      const position = this.#window.positionAt(this.#startOfTag(this.#index));
      throw new ReadFailure("limit", message, "check the program that wrote the file", position);
    }
    if (!name.includes(":")) {
      if (name !== "xmlns") this.#attributes[name] = trimmed(value);
    } else if (!IGNORED_ATTRIBUTE.test(name)) {
      this.#attributes[name] = trimmed(value);
      this.#hasPrefixedAttribute = true;
    }
  }

  /**
   * Some serializers put an attribute in the namespace of its element. In any other namespace, or
   * beside the plain name, it is another attribute, and keeps its whole name.
   */
  #dropOwnPrefixes(elementName: string, tag: string): void {
    this.#hasPrefixedAttribute = false;
    const namespaceOf = (name: string) => namespaceIn(tag, this.#current, prefixOf(name));
    const isOwn = (name: string) =>
      prefixOf(name) === prefixOf(elementName) || namespaceOf(name) === namespaceOf(elementName);
    const written = this.#attributes;
    this.#attributes = noAttributes();
    for (const [name, value] of Object.entries(written)) {
      const plain = withoutPrefix(name);
      const isTaken = plain in written || plain in this.#attributes;
      this.#attributes[!isTaken && isOwn(name) ? plain : name] = value;
    }
  }

  #open({ name }: SaxesTagPlain): void {
    const window = this.#window;
    const end = this.#index;
    const start = this.#startOfTag(end);
    const column = window.columnAt(start);
    const tag = window.text.slice(start, end);
    if (this.#hasPrefixedAttribute) this.#dropOwnPrefixes(name, tag);
    const element = new Element(
      withoutPrefix(name),
      this.#attributes,
      this.#current,
      window.line,
      column,
      tag,
    );
    this.#attributes = noAttributes();
    this.#attributeCount = 0;
    if (++this.#depth > LIMITS.nesting) {
      const message = `elements are nested more than ${LIMITS.nesting} deep`;
      throw new ReadFailure("limit", message, "look for end tags that are missing", element);
    }
    this.#done = end;
    this.#current = element;
    this.#content = "";
    this.handler.open(element);
  }

  /** Searching forwards is much faster, and only `<?…?>` or a DOCTYPE can come before the tag. */
  #startOfTag(end: number): number {
    const { text } = this.#window;
    const first = text.indexOf("<", this.#done);
    const isOther = text[first + 1] === "?" || text[first + 1] === "!";
    return isOther ? text.lastIndexOf("<", end - 1) : first;
  }

  #close({ name, isSelfClosing }: SaxesTagPlain): void {
    const element = this.#current;
    if (!element) return;
    const end = this.#index;
    // saxes closes the open element first, and only then reports a wrong end tag.
    if (isSelfClosing) this.#selfClosed[this.#depth] = element;
    else this.#readEndTag(name, element, end);

    this.#content = undefined;
    this.#done = end;
    this.#depth--;
    this.#current = element.parent;
    this.#rootClosed = this.#depth === 0;
    element.endColumn = this.#window.columnAt(end);
    element.endLine = this.#window.line;
    if (element.text) element.text = trimmed(element.text);
    this.handler.close(element);
  }

  #readEndTag(name: string, open: Element, end: number): void {
    const start = this.#expectEndTag(name, open, end);
    if (this.#content === undefined) return;
    open.content = this.#content + this.#window.text.slice(this.#done, start);
  }

  /** Moves past a comment or a CDATA section. */
  #passContent(): void {
    if (this.#content !== undefined) {
      this.#content += this.#window.text.slice(this.#done, this.#index);
      if (this.#content.length > LIMITS.valueLength) this.#content = undefined;
    }
    this.#done = this.#index;
  }

  /** Returns the index at which the end tag starts. */
  #expectEndTag(name: string, open: Element, end: number): number {
    const { text } = this.#window;
    const nameStart = end - 1 - name.length;
    if (text.charCodeAt(nameStart - 1) === SLASH && text.slice(nameStart, end - 1) === name)
      return nameStart - 2;
    const start = text.lastIndexOf("<", end - 1);
    const written = text.slice(start + 2, end - 1).trimEnd();
    if (written !== name) {
      this.#fail(mismatchedEndTag(written, start, open, this.#selfClosed[this.#depth + 1]));
    }
    open.spacedEndTag = this.#window.positionAt(start);
    return start;
  }

  /** saxes reports a comment at its closing `--`, before the `>`. */
  #comment(text: string): void {
    const length = "<!--".length + text.length + "--".length;
    const position = this.#window.positionAt(Math.max(this.#done, this.#index - length));
    this.#passContent();
    this.handler.comment?.(text, { ...position, length: length + 1 });
  }

  #addText(text: string): void {
    const element = this.#current;
    if (!element || (!element.text && isBlank(text))) return;
    element.text += text;
    if ((element.text?.length ?? 0) > LIMITS.valueLength) throw valueTooLong(element);
  }

  #diagnose(parserError: string): SyntaxProblem {
    const { text } = this.#window;
    return diagnose(parserError, {
      text,
      from: this.#done,
      to: this.#ended ? text.length : this.#index,
      open: this.#current,
      rootClosed: this.#rootClosed,
      atEndOfFile: this.#ended,
    });
  }

  #fail({ index, message, help }: SyntaxProblem): never {
    const position = this.#window.positionAt(Math.max(index, this.#done));
    throw new ReadFailure("malformed", message, help, position);
  }
}

function valueTooLong(position: Position): ReadFailure {
  return new ReadFailure(
    "limit",
    `a tag, text or comment here is longer than ${groupDigits(LIMITS.valueLength)} characters`,
    "look for a quote or a comment that is never closed",
    position,
  );
}

function isBlank(text: string): boolean {
  for (let index = 0; index < text.length; index++) {
    if (text.charCodeAt(index) > SPACE) return false;
  }
  return true;
}

/** V8 copies a shorter slice of a string by itself. */
const SHORTEST_SHARED_SLICE = 13;

/** Trims only XML's white space, so that a no-break space stays and is reported. */
function trimmed(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && text.charCodeAt(start) <= SPACE) start++;
  while (end > start && text.charCodeAt(end - 1) <= SPACE) end--;
  const value = end - start === text.length ? text : text.slice(start, end);
  // Values are kept for long, and a slice would keep its whole chunk of the file in memory.
  return value.length < SHORTEST_SHARED_SLICE ? value : ` ${value}`.slice(1);
}
