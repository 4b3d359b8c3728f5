/** Reads the campaigns and ad groups of a Bulk file, and what their records set. */

import type { Row } from "../../input/sheet.js";
import { findOperand } from "../bid-trees/operands.js";
import { ID } from "../bid-trees/tree.js";
import { valueIn } from "../bulk/cells.js";
import { isStoredId, type Owner, setProductScope } from "./model.js";
import { copied, Owners } from "./owners.js";
import { statusIn } from "./status.js";

const CONDITION_NUMBERS = [1, 2, 3, 4, 5, 6, 7, 8];

/** A condition of a product scope, of which at least one cell is filled in. */
export interface WrittenCondition {
  readonly operandColumn: string;
  readonly valueColumn: string;
  readonly operand?: string;
  readonly value?: string;
  /** Set only if it is not the usual "equals". */
  readonly operator?: string;
}

export function conditionsIn(row: Row): WrittenCondition[] {
  return CONDITION_NUMBERS.flatMap((number) => {
    const [operandColumn, valueColumn] = [`Product Condition ${number}`, `Product Value ${number}`];
    const [operand, value] = [valueIn(row, operandColumn), valueIn(row, valueColumn)];
    if ((operand ?? value) === undefined) return [];
    const written = valueIn(row, `Product Operator ${number}`);
    const operator = /^equals?(to)?$/i.test(written ?? "") ? undefined : written;
    return { operandColumn, valueColumn, operand, value, operator };
  });
}

/** An id that a spreadsheet has rounded would join records that are not the same. */
function keyIn(row: Row, column: string): string | undefined {
  const id = row.get(column);
  return id !== undefined && ID.test(id) ? id : undefined;
}

export class BulkOwners {
  readonly #owners = new Owners();

  constructor(private readonly path: string) {}

  get all(): readonly Owner[] {
    return this.#owners.all;
  }

  /** The campaign or ad group that a record is in. */
  parentOf(row: Row, level: Owner["level"]): Owner | undefined {
    const id = keyIn(row, "Parent Id");
    const known = this.#owners.withId(level, id);
    // Most rows add nothing to what is known.
    if (level === "ad group" && known?.name && known.campaign?.name) return known;
    const name = valueIn(row, "Campaign");
    if (level === "campaign") {
      // If the id and the name are of two campaigns, Microsoft ignores the id.
      const named = known?.name ? this.#owners.campaignNamed(name) : undefined;
      return named?.hasOwnRow && known?.name?.toLowerCase() !== name?.toLowerCase()
        ? named
        : this.#owners.link({ level, id, name });
    }
    const campaign = this.#owners.link({ level: "campaign", name });
    return this.#owners.link({ level, id, name: valueIn(row, "Ad Group"), campaign });
  }

  /** Reads a `Campaign` or `Ad Group` record. */
  define(row: Row, level: Owner["level"], campaign: Owner | undefined): Owner | undefined {
    const status = statusIn(row, this.path);
    const written = keyIn(row, "Id");
    // Programs write 0 for an id that is not set.
    const id = written === "0" ? undefined : written;
    const name = valueIn(row, level === "campaign" ? "Campaign" : "Ad Group");
    const isNew = !isStoredId(valueIn(row, "Id")) && status?.value !== "removed";
    const owner = this.#owners.link({ level, id, name, campaign, hasOwnRow: true, isNew });
    if (!owner) return undefined;
    if (status) owner.status = status;
    if (isNew && !isStoredId(owner.id)) owner.isNew = true;
    const setting = valueIn(row, level === "campaign" ? "Bid Strategy Type" : "Bid Option");
    if (setting) owner[level === "campaign" ? "bidStrategy" : "bidOption"] = copied(setting);
    return owner;
  }

  /** Reads a `Campaign Product Scope` record. */
  defineProductScope(row: Row, campaign: Owner): void {
    const isDeleted = statusIn(row, this.path)?.value === "removed";
    const conditions = (isDeleted ? [] : conditionsIn(row)).flatMap(
      ({ operand: written, value, operator }) => {
        if (written === undefined || value === undefined) return [];
        const operand = findOperand("product", written)?.name ?? copied(written);
        return { operand, value: copied(value), operator: operator && copied(operator) };
      },
    );
    if (conditions.length === 0 && !isDeleted) return;
    const id = valueIn(row, "Id");
    const source = { path: this.path, line: row.line, column: 1 };
    setProductScope(campaign, { id: id && copied(id), conditions, source });
  }
}
