/** The campaign and ad group of a row, which a Bulk file may give by id alone. */

import type { Row } from "../../input/sheet.js";
import type { Scope } from "../text/data.js";
import { adGroupOf, campaignOf, type RowKind } from "./columns.js";

export type Place = Omit<Scope, "keyword">;

export const MAX_AD_GROUPS = 200_000;

/** Parents come before their children, so one pass is enough. */
export class Places {
  readonly #campaigns = new Map<string | undefined, Place>();
  readonly #adGroups = new Map<string | undefined, Place>();

  remember(row: Row, { level }: RowKind): void {
    if (level !== "campaign" && level !== "ad group") return;
    const known = level === "campaign" ? this.#campaigns : this.#adGroups;
    const id = row.get("Id");
    if (id === undefined || known.size >= MAX_AD_GROUPS) return;
    // A copy, since a slice of a row keeps the whole chunk of the file alive.
    known.set(...structuredClone([id, placeUnder(this.#campaigns, row)] as const));
  }

  /** Of an ad. */
  of(row: Row): Place {
    return placeUnder(this.#adGroups, row);
  }
}

function placeUnder(parents: ReadonlyMap<string | undefined, Place>, row: Row): Place {
  const parent = parents.get(row.get("Parent Id"));
  return {
    campaign: parent?.campaign ?? campaignOf(row),
    adGroup: parent?.adGroup ?? adGroupOf(row),
  };
}
