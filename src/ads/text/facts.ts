/** What sheets leave behind for the rules across files. */

import { defineData } from "../../engine/files/data.js";
import type { Location } from "../../engine/issues/issue.js";
import type { Vendor } from "../sheets/fault.js";
import type { CustomizerData, Scope } from "./data.js";
import type { LineKind, TextPart } from "./model.js";

/** A line that takes something from a data sheet. */
export interface CustomizedLine extends Scope {
  readonly place: Location;
  readonly kind: LineKind;
  readonly parts: readonly TextPart[];
}

export interface AdFacts {
  readonly path: string;
  readonly vendor: Vendor;
  readonly lines: CustomizedLine[];
  /** The ad groups that have an ad that always serves. */
  readonly withPlainAd: Set<string>;
  /** By ad group, its first ad that may not serve. */
  readonly unsureAds: Map<string, Location>;
  /** The file had more of these than are kept. */
  readonly overflowed: Set<"lines" | "ad groups">;
}

export const AD_FACTS = defineData<AdFacts>({ isAlwaysKept: true });
export const CUSTOMIZER_DATA = defineData<CustomizerData>({ isAlwaysKept: true });
