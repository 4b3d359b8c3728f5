/** The parts of an advertising account, which are the same for both platforms. */

import type { Source } from "../../values/source.js";

export type AccountLevel = "account" | "campaign" | "ad group" | "ad" | "keyword" | "sitelink";

/** What such a level sets is shared by many landing pages. */
export function isAboveAds(level: AccountLevel | undefined): boolean {
  return level === "account" || level === "campaign" || level === "ad group";
}

export type Status =
  | { readonly value: "active" }
  | {
      readonly value: "paused" | "removed";
      readonly source: Source;
      /** For a status such as `Expired`, which stops serving as a pause does. */
      readonly word?: string;
    };

export interface ScopeCondition {
  readonly operand: string;
  readonly value: string;
  /** Set only if it is not the usual "equals". */
  readonly operator?: string;
}

/** The conditions that a product must meet for any ad group of a campaign to bid on it. */
export interface ProductScope {
  readonly id?: string;
  /** Empty if the scope is deleted. */
  readonly conditions: readonly ScopeCondition[];
  readonly source: Source;
}

/** What the rows of a campaign or ad group set. A later row replaces what an earlier row set. */
export interface Settings {
  status?: Status;
  /** Only a campaign has these two. */
  bidStrategy?: string;
  productScope?: ProductScope;
  /** Only an ad group of sponsored products has this. */
  bidOption?: string;
}

/** A campaign or an ad group. */
export interface Owner extends Settings {
  readonly level: "campaign" | "ad group";
  id?: string;
  name?: string;
  /** For an ad group, its campaign. */
  campaign?: Owner;
  /** A file has a row for it, and not only for what is in it. */
  hasOwnRow?: boolean;
  /** A file adds it. */
  isNew?: boolean;
}

/** One row of an ad, a keyword or a sitelink. */
export interface Member {
  readonly level: AccountLevel;
  /** The ad group that the row names, or else the campaign. */
  readonly owner?: Owner;
  readonly id?: string;
  /** For a Google keyword, its text and match type, which identify it in its ad group. */
  readonly identity?: string;
  readonly status?: Status;
}

export interface OwnerNames {
  readonly campaign?: string;
  readonly adGroup?: string;
}

/** Whether the id comes from the platform. A spreadsheet may have rounded it since. */
export function isStoredId(id: string | undefined): boolean {
  return id !== undefined && id !== "0" && !id.startsWith("-");
}

export function campaignAbove(owner: Owner | undefined): Owner | undefined {
  return owner?.level === "ad group" ? owner.campaign : owner;
}

export function namesOf(owner: Owner | undefined): OwnerNames {
  const adGroup = owner?.level === "ad group" ? owner.name : undefined;
  return { campaign: campaignAbove(owner)?.name, adGroup };
}

/** A deletion removes only the scope that it names, so a new scope survives it in any order. */
export function setProductScope(campaign: Owner, scope: ProductScope): void {
  const { productScope: earlier } = campaign;
  const isOfAnother = earlier && isStoredId(scope.id) && earlier.id !== scope.id;
  if (scope.conditions.length > 0 || !isOfAnother) campaign.productScope = scope;
}
