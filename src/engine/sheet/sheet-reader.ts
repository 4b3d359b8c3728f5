/** One pass over a sheet: its layout and header here, and each sound row by the format. */

import { ReadFailure } from "../../input/read-failure.js";
import { columnKey, findHeader, type HeaderTest, type Row, readSheet } from "../../input/sheet.js";
import type { Text } from "../../input/text.js";
import { numberReadings, onlyReading } from "../../values/cells.js";
import { suggest } from "../../values/text/spelling.js";
import { code, codes, count, quoted } from "../../values/text/words.js";
import type { FileReading } from "../files/file-reading.js";
import type { Finding, Place, Rule } from "../rules/rule.js";
import * as rules from "./layout-rules.js";

export interface SheetSpec {
  readonly isHeader: HeaderTest;
  /** With these, each other column gets a warning. */
  readonly columns?: readonly string[];
  readonly required?: readonly string[];
  /** The platform reads the file as it is, so its layout and spellings must be the platform's. */
  readonly isUpload: boolean;
  readonly forbidsBlankRows?: boolean;
  /** How a row is named in issues. An id keeps a baseline stable where a row number would not. */
  identify(row: Row): Pick<Place, "at" | "subject">;
  header?(header: Row, sheet: SheetLinter): void;
  /** Each row that is not empty and has the right number of cells. */
  row(row: Row, sheet: SheetLinter): void;
}

export class SheetLinter {
  #header: Row | undefined;
  #title: Row | undefined;
  #blank: Row | undefined;
  readonly #saidOnce = new Set<Rule>();

  constructor(
    private readonly spec: SheetSpec,
    private readonly reading: FileReading,
  ) {}

  async read(text: Text): Promise<void> {
    const layout = findHeader(text.head, this.spec.isHeader);
    if (!layout) {
      const help = "the first row must name the columns";
      throw new ReadFailure("malformed", "the sheet has no header", help, { line: 1, column: 1 });
    }
    await readSheet(text.chunks, layout, {
      title: (row) => {
        this.#title ??= row;
      },
      header: (row) => this.#checkHeader(row),
      row: (row) => this.#checkRow(row),
    });
  }

  placeOf(row: Row, column?: string | number): Place {
    const isRecord = row !== this.#header && row !== this.#title && !row.isEmpty;
    const { at, subject } = isRecord
      ? this.spec.identify(row)
      : { at: "header", subject: undefined };
    const name = typeof column === "number" ? row.columns.layout.names[column] : column;
    const where = [`row ${row.number}`, name && `column ${name}`, subject].filter(Boolean);
    return { ...row.mark(column), at: name ? `${at}/${name}` : at, subject: where.join(", ") };
  }

  report(rule: Rule, row: Row, column: string | number | undefined, finding: Finding): void {
    this.reading.findings.add(rule, this.placeOf(row, column), finding);
  }

  /** For a fault that is in every row if it is in one. */
  reportOnce(rule: Rule, row: Row, column: string | number | undefined, finding: Finding): void {
    if (!this.#saidOnce.has(rule)) this.report(rule, row, column, finding);
    this.#saidOnce.add(rule);
  }

  /** A cell as a plain number if it can be read as just one, and otherwise as it is written. */
  number(row: Row, column: string): string | undefined {
    const written = row.get(column);
    const plain =
      written && !/[^\d\s.,'’+−-]/.test(written) && onlyReading(numberReadings(written));
    if (!plain || plain === written) return written;
    if (this.spec.isUpload) {
      this.reportOnce(rules.cellSpelling, row, column, {
        message: `${quoted(written)} has a decimal comma or a thousands separator`,
        help: `write ${plain}, and likewise in the rest of the sheet`,
      });
    }
    return plain;
  }

  #checkHeader(header: Row): void {
    this.#header = header;
    const { columns, required = [], isUpload } = this.spec;
    const { names, separator } = header.columns.layout;
    if (isUpload && separator === ";") {
      const help = "save it with commas or tabs";
      this.report(rules.sheetLayout, header, undefined, { message: "the separator is `;`", help });
    } else if (isUpload && this.#title) {
      const finding = { message: "there are rows above the header", help: "remove them" };
      this.report(rules.sheetLayout, this.#title, undefined, finding);
    }

    const known = new Set(columns?.map(columnKey));
    const absent = columns?.filter((name) => !header.columns.has(name)) ?? [];
    const missing = new Set(required.filter((name) => !header.columns.has(name)));
    names.forEach((name, index) => {
      const first = header.columns.indexOf(name);
      if (name !== "" && first < index) {
        const message = `${code(name)} is already the name of column ${first + 1}`;
        this.report(rules.duplicateColumn, header, index, { message, help: "keep one" });
      } else if (name !== "" && columns && !known.has(columnKey(name))) {
        const meant = suggest(name, absent);
        const rule = meant && missing.delete(meant) ? rules.missingColumn : rules.unknownColumn;
        const help = meant ? `did you mean ${code(meant)}?` : "remove it, or check its name";
        this.report(rule, header, index, {
          message: `the column ${code(name)} is not known`,
          help,
        });
      }
    });
    if (missing.size > 0) {
      const message = `the sheet has no column ${codes([...missing], "and no")}`;
      this.report(rules.missingColumn, header, undefined, { message, help: "add it" });
    }
    this.spec.header?.(header, this);
  }

  #checkRow(row: Row): void {
    if (row.isEmpty) {
      this.#blank ??= row;
      return;
    }
    // Blank rows at the very end are only the end of the file.
    if (this.#blank && this.spec.forbidsBlankRows) {
      const finding = { message: "the sheet has blank rows", help: "remove them" };
      this.reportOnce(rules.blankRow, this.#blank, undefined, finding);
    }
    const { names, separator } = row.columns.layout;
    const isPadded =
      row.cells.length > names.length &&
      row.cells.slice(names.length).every((cell) => !cell.trim());
    if (row.cells.length === names.length || (isPadded && !this.spec.isUpload)) {
      this.spec.row(row, this);
      return;
    }
    const name = separator === "\t" ? "tab" : code(separator);
    this.report(rules.raggedRow, row, undefined, {
      message: `the row has ${count(row.cells.length, "cell")}, and the header ${names.length}`,
      help:
        row.cells.length > names.length
          ? `remove a ${name}, or put quotes around the cell that holds one`
          : `add a ${name} for each empty cell`,
    });
  }
}
