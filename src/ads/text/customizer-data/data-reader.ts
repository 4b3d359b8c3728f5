/** What the two layouts of a data sheet have in common. */

import { checker } from "../../../engine/rules/hooks.js";
import type { SheetReader } from "../../../engine/sheet/sheet-reader.js";
import type { Row } from "../../../input/sheet.js";
import { ensure } from "../../../values/collections.js";
import type { Target } from "../../../values/platforms.js";
import { parseAdDate } from "../countdown.js";
import type { Attribute, AttributeType, DataRow } from "../data.js";
import { type DataProblem, onDataCell, onDataProblem } from "./hooks.js";
import { DATA_RULES, localDate } from "./rules.js";

type Column = string | number;

const checkCell = checker(onDataCell, DATA_RULES);
const describeProblem = checker(onDataProblem, [...DATA_RULES, localDate]);

export abstract class DataReader {
  readonly attributes = new Map<string, Attribute>();
  readonly #rows = new Set<DataRow>();
  readonly #byId = new Map<string, DataRow[]>();
  /** The columns of values: the name of the attribute, by the index of the column. */
  protected readonly valueColumns = new Map<number, string>();

  constructor(
    protected readonly header: Row,
    protected readonly sheet: SheetReader,
    protected readonly target: Target,
  ) {}

  abstract row(row: Row): void;

  end(): void {}

  get rows(): DataRow[] {
    return [...this.#rows];
  }

  /** @param id what a later row can remove it by */
  protected add(row: DataRow, id?: string): void {
    this.#rows.add(row);
    if (id !== undefined) ensure(this.#byId, id, () => []).push(row);
  }

  /** Takes back the earlier rows with this id. */
  protected withdraw(id: string | undefined): void {
    if (id === undefined) return;
    for (const row of this.#byId.get(id) ?? []) this.#rows.delete(row);
    this.#byId.delete(id);
  }

  protected report(row: Row, column: Column, problem: DataProblem): void {
    for (const { rule, finding } of describeProblem(problem)) {
      if (problem.type === "local-date") this.sheet.reportOnce(rule, row, column, finding);
      else this.sheet.report(rule, row, column, finding);
    }
  }

  protected reportTypo(name: string, meant: string): void {
    this.sheet.reportProblem(this.header, name, { type: "unknown-column", name, meant });
  }

  /** Says whether the attribute is new. */
  protected declare(attribute: Attribute, row: Row, column: Column): boolean {
    const key = attribute.name.toLowerCase();
    const isNew = !this.attributes.has(key);
    if (isNew) this.attributes.set(key, attribute);
    else this.report(row, column, { type: "repeated-attribute", name: attribute.name });
    return isNew;
  }

  /** The cell, unless it is empty or has an error. */
  protected value(row: Row, column: Column, type: AttributeType | undefined): string | undefined {
    const text = typeof column === "string" ? row.get(column) : row.cells[column]?.trim();
    if (!text || !type) return text || undefined;
    const found = checkCell({ text, type, target: this.target });
    for (const { rule, finding } of found) this.sheet.report(rule, row, column, finding);
    if (found.length === 0 && type === "date" && parseAdDate(text) === undefined) {
      this.report(row, column, { type: "local-date", text });
    }
    return found.every(({ finding }) => finding.isUncertain) ? text : undefined;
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

  /** The named columns. Of several columns with one name, only the first is included. */
  protected get columns(): [index: number, name: string][] {
    const { columns } = this.header;
    const all = [...columns.layout.names.entries()];
    return all.filter(([index, name]) => name !== "" && columns.indexOf(name) === index);
  }
}
