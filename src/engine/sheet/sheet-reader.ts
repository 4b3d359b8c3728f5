/** The one reader of sheets. It checks the layout, and reads cells as their columns declare. */

import { ReadFailure } from "../../input/read-failure.js";
import { findHeader, type Row, readSheet } from "../../input/sheet.js";
import type { Text } from "../../input/text.js";
import {
  amountReadings,
  dateReadings,
  dateTimeReadings,
  numberReadings,
  onlyReading,
  plainDecimal,
  type Readings,
  splitDateTime,
  withoutUnit,
} from "../../values/cells.js";
import type { FileReading } from "../files/file-reading.js";
import { editsInCell } from "../fix/edits.js";
import { type Finding, type Location, START_OF_FILE } from "../issues/issue.js";
import { checksOf, type Hook, type RuleFinding } from "../rules/hooks.js";
import { type Rule, statusOf } from "../rules/rule.js";
import { checkValue } from "../xml/structure/value-rules.js";
import { describeSheetProblem, SHEET_RULES } from "./sheet-rules.js";
import {
  type Column,
  type ColumnRef,
  onSheetHeader,
  type ReportCell,
  type SheetProblem,
  type SheetSpec,
} from "./sheet-spec.js";

export interface RowHandler {
  header?(header: Row): void;
  /** Gets each row that is not empty and has the right number of cells. */
  row(row: Row): void;
  /** Gets each row whose cells may have moved. It has been reported already. */
  raggedRow?(row: Row): void;
}

export class SheetReader {
  #header: Row | undefined;
  #title: Row | undefined;
  #firstBlank: Row | undefined;
  #lastWithError: Row | undefined;
  readonly #reportedOnce = new Set<string>();

  constructor(
    private readonly spec: SheetSpec,
    protected readonly reading: FileReading,
  ) {}

  async read(text: Text, handler: RowHandler): Promise<void> {
    const layout = findHeader(text.head, this.spec.isHeader);
    if (!layout) {
      const help = "the first row must name the columns";
      throw new ReadFailure("malformed", "the sheet has no header", help, START_OF_FILE);
    }
    await readSheet(text.chunks, layout, {
      title: (row) => {
        this.#title ??= row;
      },
      header: (row) => this.#readHeader(row, handler),
      row: (row) => this.#readRow(row, handler),
    });
  }

  locationOf(row: Row, column?: ColumnRef): Location {
    const isRecord = row !== this.#header && row !== this.#title && !row.isEmpty;
    const { at, subject } = isRecord ? this.spec.identify(row) : { at: "header", subject: "" };
    const name = typeof column === "number" ? row.columns.layout.names[column] : column;
    const where = [`row ${row.number}`, name && `column ${name}`, subject].filter(Boolean);
    return { ...row.mark(column), at: name ? `${at}/${name}` : at, subject: where.join(", ") };
  }

  report(rule: Rule, row: Row, column: ColumnRef, finding: Finding): void {
    if (statusOf(rule, finding) !== "warning") this.#lastWithError = row;
    this.reading.issues.add(rule, this.locationOf(row, column), withEdits(finding, row, column));
  }

  /**
   * For a mistake that is in every row if it is in one. Its fix covers all those rows.
   * @param kind tells apart the mistakes of one rule that are each reported once
   */
  reportOnce(rule: Rule, row: Row, column: ColumnRef, finding: Finding, kind = ""): void {
    const group = `${rule.name} ${kind}`;
    const { fix, ...rest } = finding;
    if (fix && !this.reading.request.dataOnly) {
      this.reading.issues.fixes.addToGroup(group, editsInCell(row.asWritten(column), fix));
    }
    if (!this.#reportedOnce.has(group)) this.report(rule, row, column, { ...rest, edits: group });
    this.#reportedOnce.add(group);
  }

  reportProblem(row: Row, column: ColumnRef, problem: SheetProblem): void {
    const isInEveryRow = problem.type === "blank-row" || problem.type === "local-number";
    for (const { rule, finding } of describeSheetProblem(problem)) {
      if (isInEveryRow) this.reportOnce(rule, row, column, finding);
      else this.report(rule, row, column, finding);
    }
  }

  /** Makes a function that runs a hook's checks on a subject, and reports them in this sheet. */
  runner<Subject>(hook: Hook<[Subject, ReportCell]>, rules: readonly Rule[]) {
    const checks = checksOf(hook, rules).map(({ rule, run }) => {
      const report: ReportCell = (row, column, finding) => this.report(rule, row, column, finding);
      return { run, report };
    });
    return (subject: Subject): void => {
      for (const { run, report } of checks) run(subject, report);
    };
  }

  /** Whether an error has been reported in the row that is being read. */
  hasError(row: Row): boolean {
    return this.#lastWithError === row;
  }

  /** The cell in plain spelling if it has exactly one meaning, and otherwise as it is written. */
  plainCell(row: Row, name: string): string | undefined {
    const written = row.get(name);
    if (written === undefined) return undefined;
    const plain = onlyReading(readingsOf(row, written, this.spec.columns[name] ?? {})) ?? written;
    if (plain !== written && this.spec.isUpload) {
      this.reportProblem(row, name, { type: "local-number", written, plain });
    }
    return plain;
  }

  /**
   * The cell in plain spelling, checked against its column. It is undefined if the cell is empty,
   * ambiguous or invalid. All of these are reported, except for an empty optional cell.
   */
  value(row: Row, name: string, currency?: string): string | undefined {
    const column = this.spec.columns[name] ?? {};
    const written = row.get(name) ?? "";
    if (written === "" && !(column.isRequired && row.columns.has(name))) return undefined;
    const readings = readingsOf(row, written, column, currency);
    if (readings.length > 1) {
      this.reportProblem(row, name, { type: "ambiguous-cell", written, readings });
      return undefined;
    }
    const isNumeric = column.type === "number" || column.type === "amount";
    const text = readings[0] ?? written;
    const plain = (isNumeric && plainDecimal(text)) || text;
    const problems = checkCell(name, plain, column, readings.length > 0);
    for (const { rule, finding } of problems) this.report(rule, row, name, finding);
    return problems.length === 0 ? plain : undefined;
  }

  #readHeader(header: Row, handler: RowHandler): void {
    this.#header = header;
    this.runner(onSheetHeader, SHEET_RULES)({ header, title: this.#title, spec: this.spec });
    handler.header?.(header);
  }

  #readRow(row: Row, handler: RowHandler): void {
    if (row.isEmpty) {
      this.#firstBlank ??= row;
      return;
    }
    const { isUpload, isInformal, toleratesPadding = false, forbidsBlankRows } = this.spec;
    // This is reported only when a row follows, because blank rows at the very end are harmless.
    if (this.#firstBlank && forbidsBlankRows) {
      this.reportProblem(this.#firstBlank, undefined, { type: "blank-row" });
    }
    const extra = row.cells.length - row.columns.layout.names.length;
    const isPadded = extra > 0 && row.cells.slice(-extra).every((cell) => !cell.trim());
    const isRagged = extra !== 0 && !(isPadded && !isUpload) && !(extra < 0 && isInformal);
    const isTolerated =
      extra < 0 ? this.spec.toleratesShortRows === true : isPadded && toleratesPadding;
    if (isRagged) this.reportProblem(row, undefined, { type: "ragged-row", row, isTolerated });
    if (isRagged && !isTolerated) handler.raggedRow?.(row);
    else handler.row(row);
  }
}

/** Adds the edits for a finding's fix, while its row is at hand. */
export function withEdits(finding: Finding, row: Row, column: ColumnRef): Finding {
  const { fix } = finding;
  if (!fix || column === undefined) return finding;
  return { ...finding, edits: editsInCell(row.asWritten(column), fix) };
}

function readingsOf(row: Row, written: string, column: Column, currency?: string): Readings {
  if (column.type === "date") return dateReadings(written);
  if (column.type === "date-time") return dateTimeReadings(written);
  if (column.type === undefined) return [];
  const number = column.allowsUnit ? withoutUnit(written) : written;
  const hasDecimalCommas = row.columns.layout.separator === ";";
  return column.type === "amount"
    ? amountReadings(number, currency, hasDecimalCommas)
    : numberReadings(number);
}

function checkCell(name: string, text: string, column: Column, hasReading: boolean): RuleFinding[] {
  if (column.type === "date-time") {
    if (hasReading) return [];
    const { date, time } = splitDateTime(text);
    const isDateValid = time !== undefined && dateReadings(date).length > 0;
    return checkValue(name, isDateValid ? time : date, { format: isDateValid ? "time" : "date" });
  }
  const usualFormat = column.type && (column.type === "date" ? "date" : "decimal");
  return checkValue(name, text, { ...column, format: column.format ?? usualFormat });
}
