/** Reads a Bulk file in one pass. */

import type { FileReading } from "../../engine/files/file-reading.js";
import { READ_AS } from "../../engine/files/read-as.js";
import type { SheetSpec } from "../../engine/sheet/sheet-spec.js";
import type { Row } from "../../input/sheet.js";
import type { Text } from "../../input/text.js";
import { suggest } from "../../values/text/spelling.js";
import { AdFieldChecker } from "../sheets/ad-fields.js";
import { kindOf } from "../sheets/columns.js";
import { BulkSheet } from "./bulk-sheet.js";
import { detached, identify } from "./cells.js";
import { ColumnChecker } from "./columns.js";
import { isHeader } from "./recognise.js";
import { findRecordType, type RecordType } from "./record-types.js";
import { RecordLinker } from "./records.js";
import { describeReading } from "./roles.js";
import * as hooks from "./rules/hooks.js";
import { BULK_RULES, describeBulkProblem } from "./rules/index.js";
import { TreeRows } from "./tree-rows.js";

const VERSION = "Format Version";
/** If there are more, the column does not hold record types, so the rest are not reported. */
const MAX_UNKNOWN_TYPES = 200;

const NUMBER = { type: "number" } as const;
const BID_COLUMNS = { Bid: NUMBER, "Percent Bid": NUMBER, "Bid Adjustment": NUMBER };
const SPEC: SheetSpec = {
  isHeader,
  columns: { Type: { isRequired: true }, Name: NUMBER, ...BID_COLUMNS },
  hasOtherColumns: true,
  // Microsoft's own examples have rows with extra empty cells.
  toleratesPadding: true,
  isUpload: true,
  identify,
};

export function readBulkFile(text: Text, reading: FileReading): Promise<void> {
  return new BulkReader(reading).read(text);
}

class BulkReader {
  readonly #sheet: BulkSheet;
  readonly #records: RecordLinker;
  readonly #trees: TreeRows;
  readonly #adFields: AdFieldChecker;
  readonly #unknownTypes = new Set<string>();
  readonly #outline: hooks.FileOutline = {};
  readonly #checkRecord;
  readonly #checkRowCount;
  #columns: ColumnChecker | undefined;
  #rows = 0;

  constructor(private readonly reading: FileReading) {
    const sheet = new BulkSheet(SPEC, reading);
    this.#sheet = sheet;
    this.#records = new RecordLinker(sheet, reading.path);
    this.#checkRecord = sheet.runner(hooks.onRecord, BULK_RULES);
    this.#checkRowCount = sheet.runner(hooks.onRowCount, BULK_RULES);
    this.#trees = new TreeRows(sheet, reading);
    this.#adFields = new AdFieldChecker("microsoft", sheet, reading);
  }

  async read(text: Text): Promise<void> {
    try {
      await this.#sheet.read(text, {
        header: (header) => this.#readHeader(header),
        row: (row) => this.#readRow(row),
        raggedRow: (row) => this.#skip(row),
      });
      this.#sheet.runner(hooks.onOutline, BULK_RULES)(this.#outline);
      this.#trees.end();
      this.#records.references.end();
    } finally {
      const isUpload = this.#sheet.role === "upload";
      this.#adFields.end(this.#records.owners.all, isUpload);
      this.#sheet.release();
      const { hasByteOrderMark } = text;
      if (isUpload) this.reading.emit(hooks.UPLOAD, { hasByteOrderMark });
      if (this.#outline.header) this.reading.emit(READ_AS, describeReading(this.#sheet.signs));
    }
  }

  #readHeader(header: Row): void {
    // Without this column no row can be read. The sheet reader has reported it.
    if (!header.columns.has("Type")) return;
    this.#outline.header = header;
    this.#sheet.runner(hooks.onHeader, BULK_RULES)(header);
    this.#columns = new ColumnChecker(header, this.#sheet);
  }

  #readRow(row: Row): void {
    if (!this.#outline.header) return;
    const written = row.get("Type") ?? "";
    if (written.endsWith(" Error") || written === "Error") {
      this.#reportRejection(row, written.replace(/ ?Error$/, ""));
      return;
    }

    const type = findRecordType(written);
    this.#sheet.noteRecord(row, type);
    if (type?.name.toLowerCase() !== written.toLowerCase()) this.#reportType(row, written, type);
    if (!type) {
      this.#skip(row);
      return;
    }
    this.#count(row);
    if (type.name === VERSION) {
      this.#outline.versionRow ??= row;
      const version = this.#sheet.plainCell(row, "Name");
      this.#sheet.runner(hooks.onVersion, BULK_RULES)({ row, version });
      return;
    }
    const record = this.#records.link(row, type);
    this.#checkRecord(record);
    this.#adFields.row(row, kindOf(row, "microsoft"), record.owner);
    if (!type.tree) return;
    this.#columns?.checkNode(row);
    this.#trees.row(row, type.tree, record.parent);
  }

  /** Skips a row that cannot be read. What it may define is then not reported as missing. */
  #skip(row: Row): void {
    this.#count(row);
    this.#records.skip(row);
    const cells = row.cells.map((cell) => cell.trim());
    if (cells.some((cell) => /^(unit|subdivision)$/i.test(cell))) this.#trees.gap();
    if (cells.some((cell) => suggest(cell, [VERSION]))) this.#outline.versionRow ??= row;
  }

  #count(row: Row): void {
    this.#outline.firstRecord ??= row;
    this.#checkRowCount({ row, count: ++this.#rows });
  }

  #reportType(row: Row, written: string, known: RecordType | undefined): void {
    const isReported = this.#unknownTypes.has(written);
    // A known type in another spelling is fixed in every row.
    if (isReported ? !known : this.#unknownTypes.size >= MAX_UNKNOWN_TYPES) return;
    const kind = detached(written);
    this.#unknownTypes.add(kind);
    for (const { rule, finding } of describeBulkProblem({ type: "unknown-type", written, known })) {
      this.#sheet.reportOnce(rule, row, "Type", finding, kind);
    }
  }

  /** An error record follows the record that it is about. It is never held back. */
  #reportRejection(row: Row, recordType: string): void {
    this.#sheet.noteErrorRow(row);
    for (const found of describeBulkProblem({ type: "error-record", row, recordType })) {
      this.reading.issues.add(found.rule, this.#sheet.locationOf(row, "Error"), found.finding);
      if (findRecordType(recordType)?.tree) this.#trees.noteError(row, found);
    }
  }
}
