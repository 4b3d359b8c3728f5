import type { Position } from "../../values/source.js";

/**
 * The part of a stream that the parser has not finished with, and its place in the file.
 * saxes reports only where a tag ends, but an issue should point at where it starts.
 */
export class TextWindow {
  text = "";
  /** The offset in the whole stream at which `text` starts. */
  start = 0;
  /** The line of the index that was last passed to `columnAt`. */
  line = 1;
  #lineStart = 0;
  /** The index in `text` of the first line break not yet counted. */
  #nextBreak = -1;

  /** Forgets the text before `index`, and adds a chunk. */
  slide(index: number, chunk: string): void {
    this.columnAt(index);
    this.text = this.text.slice(index) + chunk;
    this.start += index;
    this.#nextBreak = this.text.indexOf("\n", Math.max(0, this.#lineStart - this.start));
  }

  /** Returns the column of an index in `text`, and updates `line`. Indexes must not decrease. */
  columnAt(index: number): number {
    while (this.#nextBreak !== -1 && this.#nextBreak < index) {
      this.line++;
      this.#lineStart = this.start + this.#nextBreak + 1;
      this.#nextBreak = this.text.indexOf("\n", this.#nextBreak + 1);
    }
    return this.start + index - this.#lineStart + 1;
  }

  moveEndTo({ line, column }: Position): void {
    this.columnAt(this.text.length);
    this.line = line;
    this.#lineStart = this.start + this.text.length - column + 1;
  }

  positionAt(index: number): Position {
    const column = this.columnAt(index);
    return { line: this.line, column };
  }
}
