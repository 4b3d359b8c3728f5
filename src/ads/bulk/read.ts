/** One pass over a Bulk file. */

import type { FileReading } from "../../engine/files/file-reading.js";
import { START_OF_FILE } from "../../engine/issues/issue.js";
import type { Row } from "../../input/sheet.js";
import type { Text } from "../../input/text.js";
import { suggest } from "../../values/text/spelling.js";
import { clip, code, groupDigits, quoted } from "../../values/text/words.js";
import { AdFieldChecker } from "../sheets/ad-fields.js";
import { BulkSheet } from "./bulk-sheet.js";
import { detached, identify } from "./cells.js";
import { ColumnChecker } from "./columns.js";
import * as rules from "./file-rules.js";
import { isHeader } from "./recognise.js";
import { findRecordType, type RecordType } from "./record-types.js";
import { RecordChecker } from "./records.js";
import { BID_COLUMNS } from "./trees/node-row.js";
import { TreeRows } from "./trees/tree-rows.js";
import { TYPE_NAMES } from "./type-names.js";

const VERSION = "Format Version";
/** More than this are no record types at all, but some other column's cells. */
const MAX_UNKNOWN_TYPES = 200;

export function readBulkFile(text: Text, reading: FileReading): Promise<void> {
  return new BulkReader(reading).read(text);
}

class BulkReader {
  readonly #sheet: BulkSheet;
  readonly #records: RecordChecker;
  readonly #trees: TreeRows;
  readonly #adFields: AdFieldChecker;
  readonly #unknownTypes = new Set<string>();
  #columns: ColumnChecker | undefined;
  #header: Row | undefined;
  #firstRecord: Row | undefined;
  #versionRow: Row | undefined;
  #rows = 0;

  constructor(private readonly reading: FileReading) {
    const sheet = new BulkSheet(
      {
        isHeader,
        columns: { Type: { isRequired: true }, Name: { type: "number" }, ...BID_COLUMNS },
        hasOtherColumns: true,
        // Microsoft's own examples have rows with extra empty cells.
        toleratesPadding: true,
        isUpload: true,
        identify,
      },
      reading,
    );
    this.#sheet = sheet;
    this.#records = new RecordChecker(sheet);
    this.#trees = new TreeRows(sheet, reading);
    this.#adFields = new AdFieldChecker("microsoft", sheet, reading);
  }

  async read(text: Text): Promise<void> {
    this.#checkEncoding(text);
    try {
      await this.#sheet.read(text, {
        header: (header) => this.#checkHeader(header),
        row: (row) => this.#checkRow(row),
        raggedRow: (row) => this.#passOver(row),
      });
      this.#checkVersionIsFirst();
      this.#trees.end();
      this.#records.end();
      // What it leaves for the rules across files cannot be held back.
      if (this.#sheet.isUpload) this.#adFields.end();
    } finally {
      this.#sheet.release();
      if (this.#sheet.isUpload) this.reading.emit(rules.UPLOAD, true);
    }
  }

  #checkEncoding({ encoding, hasByteOrderMark }: Text): void {
    if (encoding === "UTF-8" && hasByteOrderMark) return;
    const [rule, message] =
      encoding === "UTF-8"
        ? [rules.markMissing, "the file has no byte order mark"]
        : [rules.encodingUnconfirmed, `the file is in ${encoding}`];
    const help = 'save it as "CSV UTF-8" or "UTF-8 with BOM", which starts it with U+FEFF';
    this.#sheet.hold({ rule, place: START_OF_FILE, finding: { message, help } });
  }

  #checkHeader(header: Row): void {
    const index = header.columns.indexOf("Type");
    // Without that column no row can be told from another, and it has been reported.
    if (index < 0) return;
    this.#header = header;
    this.#columns = new ColumnChecker(header, this.#sheet);
    if (index === 0) return;
    const finding = { message: `\`Type\` is column ${index + 1}`, help: "make it the first" };
    this.#sheet.report(rules.typeNotFirst, header, index, finding);
  }

  #checkRow(row: Row): void {
    if (!this.#header) return;
    const written = row.get("Type") ?? "";
    if (written.endsWith(" Error") || written === "Error") {
      this.#reportRejection(row, written.replace(/ ?Error$/, ""));
      return;
    }

    const type = findRecordType(written);
    this.#sheet.noteRecord(row, type);
    if (type?.name.toLowerCase() !== written.toLowerCase()) this.#reportType(row, written, type);
    if (!type) {
      this.#passOver(row);
      return;
    }
    this.#count(row);
    if (type.name === VERSION) {
      this.#checkVersion(row);
      return;
    }
    const parent = this.#records.row(row, type);
    this.#adFields.row(row);
    if (!type.tree) return;
    this.#columns?.node(row);
    this.#trees.row(row, type.tree, parent);
  }

  /** Nothing is said of such a row, nor of what may be missing for want of it. */
  #passOver(row: Row): void {
    this.#count(row);
    this.#records.unreadable(row);
    const cells = row.cells.map((cell) => cell.trim());
    if (cells.some((cell) => /^(unit|subdivision)$/i.test(cell))) this.#trees.gap();
    if (cells.some((cell) => suggest(cell, [VERSION]))) this.#versionRow ??= row;
  }

  #count(row: Row): void {
    this.#firstRecord ??= row;
    if (++this.#rows !== rules.MAX_ROWS + 1) return;
    this.#sheet.report(rules.tooLarge, row, undefined, {
      message: `the file has more than ${groupDigits(rules.MAX_ROWS)} rows`,
      help: "split it, with each tree in one file",
      vendorCode: 3225,
    });
  }

  #checkVersion(row: Row): void {
    this.#versionRow ??= row;
    const version = this.#sheet.plainCell(row, "Name");
    if (version !== undefined && /^6(\.0+)?$/.test(version)) return;
    this.#sheet.report(rules.versionUnsupported, row, "Name", {
      message: version ? `the format version is ${quoted(version)}` : "the row gives no version",
      help: "write 6.0 in the column `Name`",
      vendorCode: version ? undefined : 3219,
    });
  }

  #checkVersionIsFirst(): void {
    const version = this.#versionRow;
    if (!this.#header || (version && version === this.#firstRecord)) return;
    this.#sheet.report(rules.versionMissing, version ?? this.#header, undefined, {
      message: version
        ? "`Format Version` comes after other records"
        : "the file has no `Format Version` record",
      help: "start with a row whose `Type` is `Format Version` and whose `Name` is 6.0",
      vendorCode: version ? undefined : 3219,
    });
  }

  #reportType(row: Row, written: string, type: RecordType | undefined): void {
    if (this.#unknownTypes.has(written) || this.#unknownTypes.size >= MAX_UNKNOWN_TYPES) return;
    this.#unknownTypes.add(detached(written));
    const meant = type?.name ?? suggest(written, TYPE_NAMES);
    this.#sheet.report(rules.typeUnknown, row, "Type", {
      message: written ? `the record type ${code(written)} is not known` : "the row has no type",
      help: meant ? `did you mean ${code(meant)}?` : "check it; rows of this type are passed over",
    });
  }

  #reportRejection(row: Row, type: string): void {
    this.#sheet.noteErrorRow();
    const written = row.get("Error Number") ?? "";
    const vendorCode = /^\d{1,9}$/.test(written) ? Number(written) : undefined;
    const error = [row.get("Error") ?? "an error", written && `(${written})`].filter(Boolean);
    const details = ["Field Path", "Editorial Location", "Editorial Term", "Editorial Reason Code"]
      .filter((column) => row.get(column))
      .map((column) => `; ${column} is ${quoted(row.get(column) ?? "")}`);
    const isBystander = vendorCode === 4150 || vendorCode === 4200;
    const finding = {
      message: `Microsoft reports ${clip(error.join(" "), 200)}${details.join("")}`,
      help: isBystander
        ? "this row failed because another did; mend that one, and upload both again"
        : `mend the ${code(type || "record")}, and upload it again`,
      vendorCode,
    };
    this.reading.issues.add(rules.rejectedRow, this.#sheet.locationOf(row, "Error"), finding);
    if (findRecordType(type)?.tree) this.#trees.rejected(row, finding);
  }
}
