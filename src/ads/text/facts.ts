/** The data that sheets of ads emit, for the rules across files and for `preview ad`. */

import { defineData } from "../../engine/files/data.js";
import type { Location } from "../../engine/issues/issue.js";
import type { Target } from "../../values/platforms.js";
import type { AdGroupName } from "../sheets/ad-group-names.js";
import type { RowLines } from "../sheets/preview-problems.js";
import type { CustomizerData, Scope } from "./data.js";
import type { Ad, LineKind, TextPart } from "./model.js";

/** A line that takes a value from a data sheet. */
interface CustomizedLine extends Scope {
  readonly location: Location;
  readonly kind: LineKind;
  readonly parts: readonly TextPart[];
}

export interface AdFacts {
  readonly path: string;
  readonly target: Target;
  readonly lines: CustomizedLine[];
  /** The ad groups that have an ad that always serves. */
  readonly withPlainAd: Set<string>;
  /** By ad group, the first ad that does not always serve. */
  readonly conditionalAds: Map<string, Location>;
  /** The file had more of these than are kept. */
  readonly overflowed: Set<"lines" | "ad groups">;
}

export type SheetAd = Ad & AdGroupName & RowLines & { readonly isPaused?: boolean };

export const SHEET_ADS = defineData<SheetAd>();
export const AD_FACTS = defineData<AdFacts>({ isAlwaysKept: true });
export const CUSTOMIZER_DATA = defineData<CustomizerData>({ isAlwaysKept: true });
