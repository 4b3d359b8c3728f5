/** Attributes for `{CUSTOMIZER.Name}`: rows that declare them, then rows of values by target. */

import { checker } from "../../../engine/rules/hooks.js";
import type { Row } from "../../../input/sheet.js";
import { ensure } from "../../../values/collections.js";
import { suggest } from "../../../values/text/spelling.js";
import { matchTypeOf } from "../../account/keywords.js";
import { statusValueOf } from "../../account/status.js";
import { scopeKey } from "../data.js";
import { DataReader } from "./data-reader.js";
import { ATTRIBUTE_TYPES, onDeclaration } from "./hooks.js";
import { ATTRIBUTE_TARGETS, VALUE_COLUMN } from "./recognise.js";
import { DATA_RULES } from "./rules.js";

const COLUMNS = ["Attribute", "Data type", "Account value", ...ATTRIBUTE_TARGETS];

const checkDeclaration = checker(onDeclaration, DATA_RULES);

export class AttributeReader extends DataReader {
  /** By target and attribute, the first value and its row. */
  readonly #given = new Map<string, { text: string; number: number }>();

  constructor(...context: ConstructorParameters<typeof DataReader>) {
    super(...context);
    const absent = COLUMNS.filter((name) => !this.header.columns.has(name));
    for (const [index, heading] of this.columns) {
      const meant = suggest(heading, absent);
      if (VALUE_COLUMN.test(heading)) {
        this.valueColumns.set(index, heading.replace(VALUE_COLUMN, "").trim());
      } else if (meant) this.reportTypo(heading, meant);
    }
  }

  row(row: Row): void {
    if (statusValueOf(row) === "removed") return;
    const name = row.get("Attribute");
    if (name !== undefined) this.#readAttribute(row, name);
    const values = this.values(row);
    if (values.size === 0) return;
    const [campaign, adGroup, keyword] = ATTRIBUTE_TARGETS.map((column) => row.get(column));
    const matchType = matchTypeOf(keyword, row.get("Match type") ?? row.get("Criterion Type"));
    const scope = { campaign, adGroup, keyword };
    this.add({ ...scope, matchType, line: row.line, values });
    const target = `${scopeKey(scope)}\n${matchType ?? "broad"}`;
    for (const [index, attribute] of this.valueColumns) {
      const text = values.get(attribute.toLowerCase());
      if (text === undefined) continue;
      const first = ensure(this.#given, `${index} ${target}`, () => ({ text, number: row.number }));
      if (first.text !== text) this.report(row, index, { type: "repeated-target", first });
    }
  }

  override end(): void {
    const declared = [...this.attributes.values()].map(({ name }) => name);
    for (const [index, name] of this.valueColumns) {
      if (this.attributes.has(name.toLowerCase())) continue;
      this.attributes.set(name.toLowerCase(), { name });
      this.report(this.header, index, { type: "undeclared-column", name, declared });
    }
  }

  #readAttribute(row: Row, name: string): void {
    const writtenType = row.columns.has("Data type") ? (row.get("Data type") ?? "") : undefined;
    const type = ATTRIBUTE_TYPES.find((known) => known === writtenType?.toLowerCase());
    if (!this.declare({ name, type }, row, "Attribute")) return;
    const number = this.attributes.size;
    const found = checkDeclaration({ name, type, writtenType, number, target: this.target });
    for (const { rule, finding } of found) this.sheet.report(rule, row, finding.column, finding);
    const text = this.value(row, "Account value", type);
    if (text) this.add({ line: row.line, values: new Map([[name.toLowerCase(), text]]) });
  }
}
