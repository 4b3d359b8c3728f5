/** What the two layouts of a data sheet have in common. */

import type { SheetReader } from "../../../engine/sheet/sheet-reader.js";
import { cellSpelling } from "../../../engine/sheet/sheet-rules.js";
import type { Row } from "../../../input/sheet.js";
import { code, quoted } from "../../../values/text/words.js";
import type { Fault, Vendor } from "../../sheets/fault.js";
import { findingOf } from "../../sheets/report.js";
import { parseAdDate } from "../countdown.js";
import type { Attribute, AttributeType, DataRow } from "../data.js";
import { valueFault } from "../values.js";
import { DATA_RULES } from "./rules.js";

type Column = string | number;

export abstract class DataReader {
  readonly attributes = new Map<string, Attribute>();
  readonly rows: DataRow[] = [];
  /** The columns of values: the attribute's name by the column's index. */
  protected readonly valueColumns = new Map<number, string>();

  constructor(
    protected readonly header: Row,
    protected readonly sheet: SheetReader,
    protected readonly vendor: Vendor,
  ) {}

  abstract row(row: Row): void;

  end(): void {}

  protected report(row: Row, column: Column, fault: Fault<keyof typeof DATA_RULES>): void {
    this.sheet.report(DATA_RULES[fault.rule], row, column, findingOf(fault, this.vendor));
  }

  /** Says whether the attribute is new. */
  protected declare(attribute: Attribute, row: Row, column: Column): boolean {
    const key = attribute.name.toLowerCase();
    const isNew = !this.attributes.has(key);
    if (isNew) this.attributes.set(key, attribute);
    else {
      const message = `there is already an attribute ${code(attribute.name)}`;
      const help = "keep one, or rename it";
      this.report(row, column, { rule: "customizer-attribute-repeated", message, help });
    }
    return isNew;
  }

  /** The cell, unless it is empty or surely not of the type. */
  protected value(row: Row, column: Column, type: AttributeType | undefined): string | undefined {
    const text = typeof column === "string" ? row.get(column) : row.cells[column]?.trim();
    if (!text || !type) return text || undefined;
    const fault = valueFault(text, type, this.vendor);
    if (fault) this.report(row, column, fault);
    else if (type === "date" && parseAdDate(text) === undefined) {
      this.sheet.reportOnce(cellSpelling, row, column, {
        message: `${quoted(text)} is not written year first`,
        help: "write dates as 2027/05/03 18:00:00, here and in the rest of the sheet",
        isUncertain: true,
      });
    }
    return fault && !fault.isUncertain ? undefined : text;
  }

  protected values(row: Row): Map<string, string> {
    const values = new Map<string, string>();
    for (const [index, name] of this.valueColumns) {
      const key = name.toLowerCase();
      const text = this.value(row, index, this.attributes.get(key)?.type);
      if (text !== undefined) values.set(key, text);
    }
    return values;
  }

  /** The columns that have a name, and are not the second of that name. */
  protected get columns(): [index: number, name: string][] {
    const { columns } = this.header;
    const all = [...columns.layout.names.entries()];
    return all.filter(([index, name]) => name !== "" && columns.indexOf(name) === index);
  }
}
