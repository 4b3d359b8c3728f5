/** Links each record to its campaign or ad group, and tracks the negative ids. */

import type { Row } from "../../input/sheet.js";
import { BulkOwners } from "../account/bulk-rows.js";
import { isStoredId } from "../account/model.js";
import { ID, isTemporary } from "../bid-trees/tree.js";
import { Additions } from "./additions.js";
import type { BulkSheet } from "./bulk-sheet.js";
import { isDeletion, valueIn } from "./cells.js";
import type { RecordType } from "./record-types.js";
import { References } from "./references.js";
import type { BulkOwner, BulkRecord } from "./rules/hooks.js";

const isNegativeId = (id: string | undefined): id is string => isTemporary(id) && ID.test(id ?? "");

const LEVELS = { Campaign: "campaign", "Ad Group": "ad group" } as const;

export class RecordLinker {
  readonly references: References;
  readonly owners: BulkOwners;
  readonly #additions = new Additions();

  constructor(sheet: BulkSheet, path: string) {
    this.owners = new BulkOwners(path);
    this.references = new References(sheet);
  }

  link(row: Row, type: RecordType): BulkRecord {
    const parent = this.#parentOf(row, type);
    if (type.keys) this.#useKeys(row, type.keys);
    const id = valueIn(row, "Id");
    const isOwnKey = isNegativeId(id) && !type.tree && !type.keys?.Id;
    const sameIdInRow = isOwnKey ? this.references.define(row, id, type.name) : undefined;
    const deletes = isDeletion(row);
    const isAddition = !deletes && !isStoredId(id);
    if (isAddition) this.#additions.add(row, type, parent);
    const replacement = deletes
      ? this.#additions.replacementOf(row, type, parent, isStoredId(id))
      : undefined;
    const own = this.#define(row, type, parent);
    if (own?.isNew) own.addedInRow ??= row.number;
    const added = own?.addedInRow === row.number ? own : undefined;
    return { row, type, parent, added, owner: own ?? parent, sameIdInRow, isAddition, replacement };
  }

  /** In a row that cannot be read, any negative number may be an id that the row defines. */
  skip(row: Row): void {
    for (const cell of row.cells) {
      if (isNegativeId(cell.trim())) this.references.define(row, cell.trim());
    }
  }

  #useKeys(row: Row, keys: Readonly<Record<string, string>>): void {
    for (const [column, type] of Object.entries(keys)) {
      const id = row.get(column);
      const isTypeAssumed = !type.endsWith(" Ad Extension");
      if (isNegativeId(id)) this.references.use(row, column, id, { type, isTypeAssumed });
    }
  }

  #parentOf(row: Row, type: RecordType): BulkOwner | undefined {
    const id = valueIn(row, "Parent Id");
    if (isNegativeId(id) && !type.keys?.["Parent Id"]) {
      const hasNames = Boolean(type.parent && row.get(type.parent) && row.get("Campaign"));
      this.references.use(row, "Parent Id", id, { type: type.parent, hasNames });
    }
    const parent: BulkOwner | undefined =
      type.parent && this.owners.parentOf(row, LEVELS[type.parent]);
    if (parent && id === undefined && !isStoredId(row.get("Id")) && !isDeletion(row)) {
      parent.namedInRow ??= row.number;
    }
    return parent;
  }

  /** Returns the campaign or ad group that the record is. */
  #define(row: Row, { name }: RecordType, parent: BulkOwner | undefined): BulkOwner | undefined {
    if (name === "Campaign Product Scope" && parent) this.owners.defineProductScope(row, parent);
    if (name !== "Campaign" && name !== "Ad Group") return undefined;
    return this.owners.define(row, LEVELS[name], parent);
  }
}
