/** A hotel listing group or product partition row, as the source of a node. */

import Papa from "papaparse";
import type { Rule } from "../../engine/rules/rule.js";
import type { Row } from "../../input/sheet.js";
import { distinct } from "../../values/collections.js";
import { bidKindOf } from "../bid-trees/bid-setting.js";
import type { Field, NodeFinding, NodeSource } from "../bid-trees/node-source.js";
import type { Catalogue } from "../bid-trees/operands.js";
import type { Bid } from "../bid-trees/tree.js";
import { valueIn } from "./cells.js";

export const BID_COLUMNS = { amount: "Bid", percent: "Percent Bid", adjustment: "Bid Adjustment" };

const SHARED = {
  id: "Id",
  parentId: "Parent Criterion Id",
  type: "Sub Type",
  isExcluded: "Is Excluded",
  ...BID_COLUMNS,
  status: "Status",
  finalUrl: "Final Url",
  mobileUrl: "Mobile Final Url",
  destination: "Destination Url",
  suffix: "Final Url Suffix",
  template: "Tracking Template",
  parameters: "Custom Parameter",
};

const COLUMNS: Readonly<Record<Catalogue, Readonly<Record<Field, string>>>> = {
  hotel: { ...SHARED, operand: "Hotel Attribute", value: "Hotel Attribute Value" },
  product: { ...SHARED, operand: "Product Condition 1", value: "Product Value 1" },
};

export const NODE_COLUMNS = distinct(Object.values(COLUMNS).flatMap((it) => Object.values(it)));

const COPIED_COLUMNS = ["Type", "Parent Id", "Campaign", "Ad Group"];
/** For a wider sheet, the help lists the cells to fill in instead of showing a row. */
const MAX_COLUMNS_SHOWN = 40;

/** What the rows of one tree share. */
export interface RowContext {
  readonly catalogue: Catalogue;
  readonly bidSetting: string | undefined;
  number(row: Row, column: string): string | undefined;
  report(rule: Rule, row: Row, column: string | undefined, finding: NodeFinding): void;
}

export class NodeRow implements NodeSource {
  readonly catalogue: Catalogue;
  readonly line: number;
  readonly label: string;
  readonly bidKind: Bid["kind"] | undefined;
  readonly bidSetting: string | undefined;

  constructor(
    private readonly row: Row,
    private readonly context: RowContext,
  ) {
    this.catalogue = context.catalogue;
    this.line = row.line;
    this.label = `row ${row.number}`;
    this.bidSetting = context.bidSetting;
    this.bidKind = bidKindOf(this.bidSetting, this.catalogue);
  }

  nameOf(field: Field): string {
    return COLUMNS[this.catalogue][field];
  }

  get(field: Field): string | undefined {
    return valueIn(this.row, this.nameOf(field));
  }

  number(field: Field): string | undefined {
    return this.get(field) && this.context.number(this.row, this.nameOf(field));
  }

  report(rule: Rule, finding: NodeFinding): void {
    const { field } = finding;
    const isPercent = field === "amount" && !this.row.columns.has("Bid");
    const column = field && this.nameOf(isPercent ? "percent" : field);
    this.context.report(rule, this.row, column, finding);
  }

  helpToAddRemainder(parentId: string, operand: string): string {
    const { columns } = this.row;
    const filled = new Map(COPIED_COLUMNS.map((name) => [name, this.row.get(name)]));
    filled.set(this.nameOf("parentId"), parentId).set(this.nameOf("type"), "Unit");
    filled.set(this.nameOf("operand"), operand).set(this.nameOf("isExcluded"), "true");
    const { names, separator } = columns.layout;
    const start = "add this row to exclude everything else, or give it a bid and `false`";
    // A tab would be lost when the help is printed and copied.
    if (names.length > MAX_COLUMNS_SHOWN || separator === "\t") {
      const cells = [...filled].flatMap(([name, cell]) => (cell ? `${name} = ${cell}` : []));
      return `${start}: ${cells.join("; ")}`;
    }
    const cells = names.map(() => "");
    for (const [name, cell = ""] of filled)
      if (columns.has(name)) cells[columns.indexOf(name)] = cell;
    return `${start}: ${Papa.unparse([cells], { delimiter: separator })}`;
  }
}
