/** What every record of an upload needs: sound ids, and a parent that can be found. */

import type { Row } from "../../input/sheet.js";
import { code, quoted } from "../../values/text/words.js";
import { ID } from "../bid-trees/read-node.js";
import { isTemporary } from "../bid-trees/tree.js";
import type { BulkSheet } from "./bulk-sheet.js";
import { DELETE_VALUE, detached, isDeletion, isStoredId, valueIn } from "./cells.js";
import { type Owner, Owners } from "./owners.js";
import * as rules from "./record-rules.js";
import type { RecordType } from "./record-types.js";
import { References } from "./references.js";

const ID_COLUMNS = ["Id", "Parent Id", "Parent Criterion Id"];

export class RecordChecker {
  readonly #references: References;
  readonly #owners = { Campaign: new Owners("Campaign"), "Ad Group": new Owners("Ad Group") };
  /** The first row that adds a negative keyword, for each campaign or ad group. */
  readonly #negativeKeywords = new Map<Owner, number>();

  constructor(private readonly sheet: BulkSheet) {
    this.#references = new References(sheet);
  }

  /** Gives the campaign or ad group that the record is in. */
  row(row: Row, type: RecordType): Owner | undefined {
    const [id] = ID_COLUMNS.map((column) => this.#checkId(row, column));
    this.#checkDeleteValues(row, type);
    const parent = this.#checkParent(row, type);
    if (id !== undefined && isTemporary(id) && !type.tree) {
      if (type.attaches) this.#references.use(row, "Id", id, type.attaches);
      else this.#references.define(row, id, type);
    }
    if (isDeletion(row) && type.isDeletedById && !isStoredId(valueIn(row, "Id"))) {
      this.sheet.report(rules.deletionWithoutId, row, "Id", {
        message: `to delete a ${code(type.name)} takes the \`Id\` that Microsoft gave it`,
        help: "copy it from a download",
      });
    }
    if (type.name === "Campaign" || type.name === "Ad Group") this.#define(row, type.name, parent);
    else if (parent && type.name.endsWith(" Negative Keyword")) this.#checkReplacement(row, parent);
    return parent;
  }

  /** Any negative number in a row that cannot be read may be a key that it defines. */
  unreadable(row: Row): void {
    for (const cell of row.cells.map((written) => written.trim())) {
      if (isTemporary(cell) && ID.test(cell)) this.#references.define(row, cell, undefined);
    }
  }

  end(): void {
    this.#references.end();
  }

  #checkId(row: Row, column: string): string | undefined {
    const id = valueIn(row, column);
    if (id === undefined || ID.test(id)) return id;
    this.sheet.report(rules.idMalformed, row, column, {
      message: `${quoted(id)} is not an id`,
      help: /\dE\+\d/i.test(id)
        ? "a spreadsheet has rounded it; copy it again into a column formatted as text"
        : "write a whole number, in digits alone",
    });
    return undefined;
  }

  #checkDeleteValues(row: Row, type: RecordType): void {
    row.cells.forEach((cell, index) => {
      if (cell.length !== DELETE_VALUE.length || !/^delete[ _-]value$/i.test(cell)) return;
      const isIn = (column: string) => row.columns.indexOf(column) === index;
      if (cell !== DELETE_VALUE) {
        const finding = {
          message: `${quoted(cell)} is not the keyword`,
          help: "write `delete_value`",
        };
        this.sheet.report(rules.deleteValueIgnored, row, index, finding);
      } else if (requiredColumns(row, type).some(isIn)) {
        this.sheet.report(rules.deleteValueIgnored, row, index, {
          message: "the field is required, so `delete_value` is ignored in it",
          help: "to remove the record, set its `Status` to `Deleted`",
        });
      }
    });
  }

  #checkParent(row: Row, type: RecordType): Owner | undefined {
    const id = valueIn(row, "Parent Id");
    if (id !== undefined && isTemporary(id) && ID.test(id)) {
      const hasNames = type.parent && row.get(type.parent) && row.get("Campaign");
      this.#references.use(row, "Parent Id", id, type.parent, Boolean(hasNames));
    }
    if (!type.parent) return undefined;
    const parent = this.#owners[type.parent].of(row, "Parent Id");
    if (!parent) {
      this.sheet.report(rules.parentMissing, row, "Parent Id", {
        message: `the row does not say which ${type.parent.toLowerCase()} it belongs to`,
        help: `fill in \`Parent Id\` or ${code(type.parent)}`,
      });
    } else if (id === undefined && !isStoredId(row.get("Id")) && !isDeletion(row)) {
      parent.namedInRow ??= row.number;
    }
    return parent;
  }

  #define(row: Row, type: "Campaign" | "Ad Group", parent: Owner | undefined): void {
    const owner = isDeletion(row) ? undefined : this.#owners[type].of(row, "Id");
    if (!owner) return;
    const strategy = type === "Campaign" ? valueIn(row, "Bid Strategy Type") : undefined;
    const option = valueIn(row, "Bid Option");
    owner.bidStrategy = strategy ? detached(strategy) : (parent ?? owner).bidStrategy;
    if (option) owner.bidOption = detached(option);
    if (owner.isNew || isStoredId(owner.id)) return;
    owner.isNew = true;
    if (owner.namedInRow === undefined) return;
    this.sheet.report(rules.parentAfterChild, row, type, {
      message: `this new ${code(type)} comes after row ${owner.namedInRow}, which refers to it`,
      help: "move it above the rows that refer to it",
    });
  }

  #checkReplacement(row: Row, parent: Owner): void {
    if (isStoredId(row.get("Id"))) return;
    const added = this.#negativeKeywords.get(parent);
    if (!isDeletion(row)) this.#negativeKeywords.set(parent, added ?? row.number);
    else if (added !== undefined && row.get("Keyword") === undefined) {
      this.sheet.report(rules.deletionAfterAddition, row, "Status", {
        message: `this deletes all negative keywords, and comes after the new one in row ${added}`,
        help: "move it above the new ones",
      });
    }
  }
}

/** As far as they are known. What a new node lacks is reported with the node. */
function requiredColumns(row: Row, { name, tree }: RecordType): string[] {
  if (!tree) return ["Campaign", "Ad Group", "Keyword"].filter((column) => column === name);
  const isLeafUpdate = isStoredId(row.get("Id")) && row.get("Sub Type") !== "Subdivision";
  const bids = ["Bid", "Percent Bid"];
  return isLeafUpdate && !bids.some((column) => valueIn(row, column)) ? bids : [];
}
