/** Finds the names of a row's campaign and ad group, which a Bulk file may give only by id. */

import type { Row } from "../../input/sheet.js";
import type { Scope } from "../text/data.js";
import { adGroupOf, campaignOf, type RowKind } from "./columns.js";

export type AdGroupName = Omit<Scope, "keyword">;

export const MAX_AD_GROUPS = 200_000;

/** Parents come before their children, so one pass is enough. */
export class AdGroupNames {
  readonly #campaigns = new Map<string | undefined, AdGroupName>();
  readonly #adGroups = new Map<string | undefined, AdGroupName>();

  remember(row: Row, { level }: RowKind): void {
    if (level !== "campaign" && level !== "ad group") return;
    const known = level === "campaign" ? this.#campaigns : this.#adGroups;
    const id = row.get("Id");
    if (id === undefined || known.size >= MAX_AD_GROUPS) return;
    // Copy the texts, because a slice of a row keeps a whole chunk of the file in memory.
    known.set(...structuredClone([id, namesUnder(this.#campaigns, row)] as const));
  }

  ofAd(row: Row): AdGroupName {
    return namesUnder(this.#adGroups, row);
  }
}

function namesUnder(parents: ReadonlyMap<string | undefined, AdGroupName>, row: Row): AdGroupName {
  const parent = parents.get(row.get("Parent Id"));
  return {
    campaign: parent?.campaign ?? campaignOf(row),
    adGroup: parent?.adGroup ?? adGroupOf(row),
  };
}
