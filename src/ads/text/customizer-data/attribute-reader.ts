/** Attributes for `{CUSTOMIZER.Name}`: rows that declare them, then rows of values by target. */

import type { Row } from "../../../input/sheet.js";
import { ensure } from "../../../values/collections.js";
import { suggest, suggestByPart } from "../../../values/text/spelling.js";
import { code, count, quoted } from "../../../values/text/words.js";
import { scopeKey } from "../data.js";
import { DataReader } from "./data-reader.js";
import { ATTRIBUTE_TARGETS, VALUE_COLUMN } from "./recognise.js";

const TYPES = ["text", "number", "price", "percent"] as const;
const COLUMNS = ["Attribute", "Data type", "Account value", ...ATTRIBUTE_TARGETS];
const MAX_ATTRIBUTES = 40;
const LONGEST_NAME = 40;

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
      } else if (meant) {
        this.sheet.reportProblem(this.header, heading, {
          type: "unknown-column",
          name: heading,
          meant,
        });
      }
    }
  }

  row(row: Row): void {
    const name = row.get("Attribute");
    if (name !== undefined) this.#readAttribute(row, name);
    const values = this.values(row);
    if (values.size === 0) return;
    const [campaign, adGroup, keyword] = ATTRIBUTE_TARGETS.map((column) => row.get(column));
    const scope = { campaign, adGroup, keyword };
    this.rows.push({ ...scope, line: row.line, values });
    // `[hotel]` and `"hotel"` are two keywords here, so the keyword is taken as it is written.
    const target = [scopeKey({ campaign, adGroup }), keyword, row.get("Match type")].join("\n");
    for (const [index, attribute] of this.valueColumns) {
      const text = values.get(attribute.toLowerCase());
      if (text === undefined) continue;
      const first = ensure(this.#given, `${index} ${target}`, () => ({ text, number: row.number }));
      if (first.text === text) continue;
      this.report(row, index, {
        rule: "customizer-target-repeated",
        message: `row ${first.number} gives the same target ${quoted(first.text)}`,
        help: "keep one of the values",
      });
    }
  }

  override end(): void {
    const declared = [...this.attributes.values()].map(({ name }) => name);
    for (const [index, name] of this.valueColumns) {
      if (this.attributes.has(name.toLowerCase())) continue;
      this.attributes.set(name.toLowerCase(), { name });
      if (declared.length === 0) continue;
      const meant = suggest(name, declared.slice(0, MAX_ATTRIBUTES));
      this.report(this.header, index, {
        rule: "customizer-column-undeclared",
        message: `no row declares the attribute ${code(name)}`,
        help: meant ? `did you mean ${code(meant)}?` : "add a row with its name and data type",
      });
    }
  }

  #readAttribute(row: Row, name: string): void {
    const written = row.get("Data type");
    const type = TYPES.find((known) => known === written?.toLowerCase());
    if (!this.declare({ name, type }, row, "Attribute")) return;
    this.#checkName(row, name);
    if (!type && row.columns.has("Data type")) {
      const meant = written && (suggest(written, TYPES) ?? suggestByPart(written, TYPES));
      this.report(row, "Data type", {
        rule: "customizer-type-unknown",
        message: written ? `${quoted(written)} is no data type` : "the attribute has no data type",
        help: meant ? `did you mean ${code(meant)}?` : "write Text, Number, Price or Percent",
        isUncertain: !written,
      });
    }
    if (this.attributes.size === MAX_ATTRIBUTES + 1) {
      this.report(row, "Attribute", {
        rule: "too-many-customizer-attributes",
        message: `this is attribute number ${this.attributes.size}`,
        help: `keep at most ${MAX_ATTRIBUTES}`,
      });
    }
    const text = this.value(row, "Account value", type);
    if (text) this.rows.push({ line: row.line, values: new Map([[name.toLowerCase(), text]]) });
  }

  #checkName(row: Row, name: string): void {
    const rule = "customizer-name-invalid";
    const { length } = [...name];
    const sign = (this.vendor === "microsoft" ? /[{}():/"]/ : /[{}:]/).exec(name)?.[0];
    if (length > LONGEST_NAME) {
      const message = `the name has ${count(length, "character")}`;
      this.report(row, "Attribute", { rule, message, help: `shorten it to ${LONGEST_NAME}` });
    } else if (sign) {
      const message = `the name holds ${code(sign)}`;
      const isUncertain = this.vendor === "google";
      this.report(row, "Attribute", { rule, message, help: "remove it", isUncertain });
    }
  }
}
