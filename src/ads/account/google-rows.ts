/** Reads the campaigns and ad groups of a Google Ads sheet, and their statuses. */

import type { Row } from "../../input/sheet.js";
import { adGroupOf, campaignOf, idIn, type RowKind } from "../sheets/columns.js";
import type { Owner } from "./model.js";
import { Owners } from "./owners.js";
import { statusIn } from "./status.js";

export class GoogleOwners {
  readonly #owners = new Owners();

  constructor(private readonly path: string) {}

  get all(): readonly Owner[] {
    return this.#owners.all;
  }

  /** The ad group that the row is for or is in, or else the campaign. */
  read(row: Row, kind: RowKind): Owner | undefined {
    const campaign = this.#link(row, kind, "campaign", campaignOf(row));
    return this.#link(row, kind, "ad group", adGroupOf(row), campaign) ?? campaign;
  }

  #link(row: Row, kind: RowKind, level: Owner["level"], name?: string, campaign?: Owner) {
    // The `Status` of a row that may be a location or an audience says nothing about its owner.
    const hasOwnRow = kind.level === level && !kind.isGuess;
    const owner = this.#owners.link({ level, id: idIn(row, level), name, campaign, hasOwnRow });
    if (!owner) return undefined;
    const own = hasOwnRow ? statusIn(row, this.path) : undefined;
    // An export repeats `Campaign status` and `Ad group status` in every row below them.
    const repeated = statusIn(row, this.path, `${level} status`);
    const status = own?.value === "removed" ? own : (repeated ?? own);
    if (status && status.value !== owner.status?.value) owner.status = status;
    return owner;
  }
}
