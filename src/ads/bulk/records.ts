/** Links each record to its campaign or ad group, and tracks the negative ids. */

import type { Row } from "../../input/sheet.js";
import { ID, isTemporary } from "../bid-trees/tree.js";
import type { BulkSheet } from "./bulk-sheet.js";
import { detached, isDeletion, isStoredId, valueIn } from "./cells.js";
import { type Owner, Owners } from "./owners.js";
import type { RecordType } from "./record-types.js";
import { References } from "./references.js";
import type { BulkRecord } from "./rules/hooks.js";

const isNegativeId = (id: string | undefined): id is string => isTemporary(id) && ID.test(id ?? "");

export class RecordLinker {
  readonly references: References;
  readonly #owners = { Campaign: new Owners("Campaign"), "Ad Group": new Owners("Ad Group") };

  constructor(sheet: BulkSheet) {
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
    return { row, type, parent, added: this.#defineOwner(row, type, parent), sameIdInRow };
  }

  /** In a row that cannot be read, any negative number may be an id that the row defines. */
  skip(row: Row): void {
    for (const cell of row.cells) {
      if (isNegativeId(cell.trim())) this.references.define(row, cell.trim());
    }
  }

  #parentOf(row: Row, type: RecordType): Owner | undefined {
    const id = valueIn(row, "Parent Id");
    if (isNegativeId(id)) {
      const hasNames = type.parent && row.get(type.parent) && row.get("Campaign");
      this.references.use(row, "Parent Id", id, type.parent, Boolean(hasNames));
    }
    const parent = type.parent && this.#owners[type.parent].of(row, "Parent Id");
    if (parent && id === undefined && !isStoredId(row.get("Id")) && !isDeletion(row)) {
      parent.namedInRow ??= row.number;
    }
    return parent;
  }

  /** Keeps the bid settings of a campaign or ad group. Returns it if this row adds it. */
  #defineOwner(row: Row, { name }: RecordType, parent: Owner | undefined): Owner | undefined {
    if ((name !== "Campaign" && name !== "Ad Group") || isDeletion(row)) return undefined;
    const owner = this.#owners[name].of(row, "Id");
    if (!owner) return undefined;
    const strategy = name === "Campaign" ? valueIn(row, "Bid Strategy Type") : undefined;
    const option = valueIn(row, "Bid Option");
    owner.bidStrategy = strategy ? detached(strategy) : (parent ?? owner).bidStrategy;
    if (option) owner.bidOption = detached(option);
    if (owner.isNew || isStoredId(owner.id)) return undefined;
    owner.isNew = true;
    return owner;
  }
}
