/** Reads CSV and TSV as spreadsheets save them, with any of three separators and maybe a title. */

import Papa from "papaparse";
import type { Position, Written } from "../values/source.js";
import { groupDigits } from "../values/text/words.js";
import { LIMITS } from "./limits.js";
import { ReadFailure } from "./read-failure.js";
import type { Mark } from "./xml/element.js";

const SEPARATORS = [",", "\t", ";"] as const;
const ROWS_SEARCHED = 20;

/** Letter case, spaces, hyphens and underscores are ignored in column names. */
export function columnKey(name: string): string {
  return name.toLowerCase().replace(/[\s_-]+/g, "");
}

export interface SheetLayout {
  readonly separator: (typeof SEPARATORS)[number];
  /** How many rows come before the header, empty ones included. */
  readonly rowsAbove: number;
  /** The header's cells, trimmed. */
  readonly names: readonly string[];
}

export type HeaderTest = (has: (column: string) => boolean) => boolean;

/** Finds the header at the start of a file. The separator that gives the most columns wins. */
export function findHeader(head: string, isHeader: HeaderTest): SheetLayout | undefined {
  if (/^\s*[<{[]/.test(head)) return undefined;
  let found: SheetLayout | undefined;
  for (const separator of SEPARATORS) {
    const options = { delimiter: separator, newline: "\n", preview: ROWS_SEARCHED } as const;
    const rows = Papa.parse<string[]>(head, options).data;
    const rowsAbove = rows.findIndex((cells) => {
      const keys = new Set(cells.map(columnKey));
      return isHeader((column) => keys.has(columnKey(column)));
    });
    const names = rows[rowsAbove]?.map((name) => name.trim());
    if (names && names.length > (found?.names.length ?? 0)) found = { separator, rowsAbove, names };
  }
  return found;
}

/** Finds columns by name. If two have the same name, the first one is used. */
export class Columns {
  readonly #byKey = new Map<string, number>();
  readonly #byName = new Map<string, number>();

  constructor(readonly layout: SheetLayout) {
    layout.names.forEach((name, index) => {
      if (!this.#byKey.has(columnKey(name))) this.#byKey.set(columnKey(name), index);
    });
  }

  /** -1 if there is no such column. */
  indexOf(name: string): number {
    let index = this.#byName.get(name);
    if (index === undefined) {
      index = this.#byKey.get(columnKey(name)) ?? -1;
      this.#byName.set(name, index);
    }
    return index;
  }

  has(name: string): boolean {
    return this.indexOf(name) >= 0;
  }
}

export class Row implements Position {
  readonly column = 1;

  constructor(
    readonly cells: readonly string[],
    readonly columns: Columns,
    /** The row number in a spreadsheet. `line` is higher after a cell with line breaks. */
    readonly number: number,
    readonly line: number,
    private readonly written: string,
  ) {}

  get isEmpty(): boolean {
    return this.cells.every((cell) => cell.trim() === "");
  }

  /** The trimmed cell. Undefined if it is empty or there is no such column. */
  get(column: string): string | undefined {
    const index = this.columns.indexOf(column);
    // `cells[-1]` is a look-up by name, which is very slow.
    const cell = index < 0 ? undefined : this.cells[index];
    return cell ? cell.trim() || undefined : undefined;
  }

  /** The position of a cell in the file, or of the row if there is no such cell. */
  mark(column?: string | number): Mark {
    const { text, ...position } = this.asWritten(column);
    return { ...position, length: Math.max(1, text.split("\n")[0]?.length ?? 0) };
  }

  /** A cell with its quotes and spaces, or the row if there is no such cell. */
  asWritten(column?: string | number): Written {
    const wanted = typeof column === "string" ? this.columns.indexOf(column) : (column ?? -1);
    const { separator } = this.columns.layout;
    const cell = new RegExp(`"(?:[^"]|"")*"[^${separator}\\n]*|[^${separator}\\n]*`, "y");
    let start = 0;
    let length = this.written.trimEnd().length;
    for (let index = 0; index <= wanted && wanted < this.cells.length; index++) {
      start = index === 0 ? 0 : start + length + 1;
      cell.lastIndex = start;
      length = cell.exec(this.written)?.[0].length ?? 0;
    }
    const before = this.written.slice(0, start).split("\n");
    return {
      line: this.line + before.length - 1,
      column: (before.at(-1)?.length ?? 0) + 1,
      text: this.written.slice(start, start + length),
    };
  }
}

export interface SheetHandler {
  /** A row above the header. */
  title?(row: Row): void;
  header?(row: Row): void;
  /** Each row below the header, empty ones too. */
  row(row: Row): void;
}

/** Streams a sheet to a handler. It throws a `ReadFailure` at a quote that is never closed. */
export async function readSheet(
  chunks: AsyncIterable<string>,
  layout: SheetLayout,
  handler: SheetHandler,
): Promise<void> {
  const columns = new Columns(layout);
  let number = 0;
  let line = 1;

  /** Passes the complete rows to the handler, and returns the remaining text. */
  function take(text: string, isLast: boolean): string {
    let start = 0;
    const step = ({ data, errors, meta }: Papa.ParseStepResult<string[]>) => {
      const written = text.slice(start, meta.cursor);
      if (written === "" || (!isLast && meta.cursor >= text.length)) return;
      if (errors.length > 0) checkQuotes(errors, written, line);
      const row = new Row(data, columns, ++number, line, written);
      if (number <= layout.rowsAbove) handler.title?.(row);
      else if (number === layout.rowsAbove + 1) handler.header?.(row);
      else handler.row(row);
      for (let at = written.indexOf("\n"); at >= 0; at = written.indexOf("\n", at + 1)) line++;
      start = meta.cursor;
    };
    // Papa Parse drops a leading byte order mark, which would shift the offsets, so it gets two.
    const guarded = text.startsWith("\uFEFF") ? `\uFEFF${text}` : text;
    Papa.parse<string[]>(guarded, { delimiter: layout.separator, newline: "\n", step });
    return text.slice(start);
  }

  let rest = "";
  try {
    for await (const chunk of chunks) {
      rest = take(rest + chunk, false);
      if (rest.length > LIMITS.valueLength) throw rowTooLong(line);
    }
    take(rest, true);
  } catch (error) {
    const lines = rest.split("\n");
    const end = { line: line + lines.length - 1, column: (lines.at(-1)?.length ?? 0) + 1 };
    if (error instanceof ReadFailure) error.position ??= end;
    throw error;
  }
}

const QUOTE_HELP = 'put the whole cell in quotes, and write each quote inside it as `""`';

/** A stray quote is tolerated, unless it makes the following rows part of its cell. */
function checkQuotes(errors: readonly Papa.ParseError[], written: string, line: number): void {
  const has = (wanted: string) => errors.some(({ code }) => code === wanted);
  if (!has("MissingQuotes") && !written.trimEnd().includes("\n")) return;
  const message = has("InvalidQuotes")
    ? "a cell in this row starts with a quote, but does not end at the next one"
    : "a quoted cell in this row is never closed";
  throw new ReadFailure("malformed", message, QUOTE_HELP, { line, column: 1 });
}

function rowTooLong(line: number): ReadFailure {
  const message = `this row is longer than ${groupDigits(LIMITS.valueLength)} characters`;
  return new ReadFailure("limit", message, QUOTE_HELP, { line, column: 1 });
}
