/** The campaigns and ad groups of a file, which rows refer to by id, by name or by both. */

import type { Row } from "../../input/sheet.js";
import { detached, valueIn } from "./cells.js";

export interface Owner {
  id?: string;
  name?: string;
  /** For an ad group, the name of its campaign. */
  campaign?: string;
  /** The file adds it. */
  isNew?: boolean;
  /** An ad group has the strategy of its campaign. */
  bidStrategy?: string;
  /** Only an ad group of sponsored products has this. */
  bidOption?: string;
  /** The first row of a new record that refers to it only by name. */
  namedInRow?: number;
  /** The first row that adds a negative keyword to it. */
  negativeKeywordInRow?: number;
  /** The last row of its tree so far. */
  treeEndsInRow?: number;
}

export class Owners {
  readonly #byId = new Map<string, Owner>();
  readonly #byName = new Map<string, Owner>();

  constructor(private readonly column: "Campaign" | "Ad Group") {}

  /** Undefined if the row gives neither an id nor a name. */
  of(row: Row, idColumn: "Id" | "Parent Id"): Owner | undefined {
    const id = valueIn(row, idColumn);
    const name = valueIn(row, this.column);
    let owner = id === undefined ? undefined : this.#byId.get(id);
    if (owner && (name === undefined || owner.name !== undefined)) return owner;
    if (id === undefined && name === undefined) return undefined;

    const campaign = this.column === "Ad Group" ? valueIn(row, "Campaign") : undefined;
    const key = name && `${campaign ?? ""}\n${name}`.toLowerCase();
    const sameName = key === undefined ? undefined : this.#byName.get(key);
    owner ??= sameName && (id === undefined || sameName.id === undefined) ? sameName : {};
    if (id !== undefined && owner.id === undefined) {
      owner.id = detached(id);
      this.#byId.set(owner.id, owner);
    }
    if (key !== undefined && owner.name === undefined) {
      const kept = detached({ key, name, campaign });
      owner.name = kept.name;
      owner.campaign = kept.campaign;
      this.#byName.set(kept.key, owner);
    }
    return owner;
  }
}
