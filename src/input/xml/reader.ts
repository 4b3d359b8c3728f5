import { type SaxesAttributePlain, SaxesParser, type SaxesTagPlain } from "saxes";
import type { Position } from "../../values/source.js";
import { groupDigits } from "../../values/text/words.js";
import { LIMITS } from "../limits.js";
import { ReadFailure } from "../read-failure.js";
import { AttributeCollector } from "./attributes.js";
import { Element, type Mark, withoutPrefix } from "./element.js";
import {
  bareAmpersandIn,
  diagnose,
  mismatchedEndTag,
  type SyntaxProblem,
} from "./syntax-errors.js";
import { TextWindow } from "./text-window.js";
import { detached, isBlank, trimmed } from "./xml-text.js";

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

const SLASH = 0x2f;
const FIRST_PIECES = 2048;

/**
 * Each handler is a new field of the parser. V8 leaves room for them only in a subclass. Without
 * that room, the eighth handler makes it a hash table, and parsing takes four times as long.
 */
class Parser extends SaxesParser<{ position: false; xmlns: false }> {}

/** Throws a `ReadFailure` at the first syntax error. */
export class XmlReader {
  readonly #parser = new Parser({ position: false, xmlns: false });
  readonly #window = new TextWindow();
  /** The index in the window just past the last complete piece of markup. */
  #done = 0;
  #current: Element | undefined;
  readonly #attributes = new AttributeCollector();
  /** The last element written as `<Name/>` at each depth. */
  readonly #selfClosed: Element[] = [];
  /** The open element's content up to `#done`, until a child element starts. */
  #content: string | undefined;
  #rootClosed = false;
  #depth = 0;
  #ended = false;

  constructor(private readonly handler: XmlHandler) {
    const parser = this.#parser;
    parser.on("opentagstart", (tag) => this.#attributes.start(tag));
    parser.on("attribute", (attribute) => this.#addAttribute(attribute));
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
    this.#parse(chunk);
    if (this.#window.text.length - this.#done <= LIMITS.valueLength) return;
    // After a bare `&`, saxes keeps reading to look for a `;`.
    const ampersand = bareAmpersandIn(this.#window.text, this.#done, this.#window.text.length);
    if (ampersand) this.#fail(ampersand);
    throw valueTooLong(this.#window.positionAt(this.#done));
  }

  /**
   * V8 must see saxes reach the end of a chunk before it optimises the loop. Otherwise it throws
   * the optimised code away at the end of every chunk. So the first chunk is given in pieces.
   */
  #parse(chunk: string): void {
    const isFirst = this.length === chunk.length;
    const step = isFirst ? FIRST_PIECES : chunk.length;
    for (let start = 0; start < chunk.length; start += step)
      this.#parser.write(chunk.slice(start, start + step));
  }

  end(): void {
    this.#ended = true;
    this.#parser.close();
  }

  endOfText(): Position {
    return this.#window.positionAt(this.#window.text.length);
  }

  #index(): number {
    return this.#parser.position - this.#window.start;
  }

  #addAttribute(attribute: SaxesAttributePlain): void {
    this.#attributes.add(attribute);
    if (this.#attributes.count <= LIMITS.attributes) return;
    const message = `this tag has more than ${groupDigits(LIMITS.attributes)} attributes`;
    const position = this.#window.positionAt(this.#startOfTag(this.#index()));
    throw new ReadFailure("limit", message, "check the program that wrote the file", position);
  }

  #open({ name }: SaxesTagPlain): void {
    const window = this.#window;
    const end = this.#index();
    const start = this.#startOfTag(end);
    const column = window.columnAt(start);
    const tag = window.text.slice(start, end);
    const attributes = this.#attributes.take(name, tag, this.#current);
    const element = new Element(
      withoutPrefix(name),
      attributes,
      this.#current,
      window.line,
      column,
      tag,
    );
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
    const end = this.#index();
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
    if (element.text) element.text = detached(trimmed(element.text));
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
      this.#content += this.#window.text.slice(this.#done, this.#index());
      if (this.#content.length > LIMITS.valueLength) this.#content = undefined;
    }
    this.#done = this.#index();
  }

  /** Returns the index at which the end tag starts. */
  #expectEndTag(name: string, open: Element, end: number): number {
    const { text } = this.#window;
    const nameStart = end - 1 - name.length;
    const isPlain = text.charCodeAt(nameStart - 1) === SLASH;
    if (isPlain && text.slice(nameStart, end - 1) === name) return nameStart - 2;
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
    const position = this.#window.positionAt(Math.max(this.#done, this.#index() - length));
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
      to: this.#ended ? text.length : this.#index(),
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
