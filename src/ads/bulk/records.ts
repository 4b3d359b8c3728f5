/** Links each record to its campaign or ad group, and tracks the negative ids. */

import type { Row } from "../../input/sheet.js";
import { BulkOwners } from "../account/bulk-rows.js";
import { isStoredId } from "../account/model.js";
import { ID, isTemporary } from "../bid-trees/tree.js";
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

  constructor(sheet: BulkSheet, path: string) {
    this.owners = new BulkOwners(path);
    this.references = new References(sheet);
  }

  link(row: Row, type: RecordType): BulkRecord {
    const parent = this.#parentOf(row, type);
    const id = row.get("Id");
    let sameIdInRow: number | undefined;
    if (isNegativeId(id) && !type.tree) {
      if (type.attaches) this.references.use(row, "Id", id, type.attaches);
      else sameIdInRow = this.references.define(row, id, type.name);
    }
    if (parent && type.isNegativeKeyword && !isStoredId(id) && !isDeletion(row)) {
      parent.negativeKeywordInRow ??= row.number;
    }
    const own = this.#define(row, type, parent);
    if (own?.isNew) own.addedInRow ??= row.number;
    const added = own?.addedInRow === row.number ? own : undefined;
    return { row, type, parent, added, owner: own ?? parent, sameIdInRow };
  }

  /** In a row that cannot be read, any negative number may be an id that the row defines. */
  skip(row: Row): void {
    for (const cell of row.cells) {
      if (isNegativeId(cell.trim())) this.references.define(row, cell.trim());
    }
  }

  #parentOf(row: Row, type: RecordType): BulkOwner | undefined {
    const id = valueIn(row, "Parent Id");
    if (isNegativeId(id)) {
      const hasNames = type.parent && row.get(type.parent) && row.get("Campaign");
      this.references.use(row, "Parent Id", id, type.parent, Boolean(hasNames));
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
