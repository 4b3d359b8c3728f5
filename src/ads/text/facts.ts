/** The data that sheets of ads emit, for the rules across files and for `preview ad`. */

import { defineData } from "../../engine/files/data.js";
import type { Location } from "../../engine/issues/issue.js";
import type { Member, Owner, OwnerNames } from "../account/model.js";
import type { Stop } from "../account/status.js";
import type { RowLines } from "../sheets/preview-problems.js";
import type { CustomizerData } from "./data.js";
import type { Ad, LineKind, TextPart } from "./model.js";

export interface KeptLine {
  readonly kind: LineKind;
  /** Empty for a line without tags. */
  readonly parts: readonly TextPart[];
  /** Set for a line that takes a value from a data sheet, or has a countdown. */
  readonly location?: Location;
}

/** An ad that has at least one line with a location. */
export interface CustomizedAd {
  readonly owner?: Owner;
  readonly lines: readonly KeptLine[];
  readonly isResponsive: boolean;
  readonly hasError: boolean;
  readonly isPaused: boolean;
}

export interface AdFacts {
  readonly ads: CustomizedAd[];
  /** The ad groups that have an ad that always serves. */
  readonly withPlainAd: Set<Owner>;
  /** By ad group, the first ad that does not always serve. */
  readonly conditionalAds: Map<Owner, Location>;
  /** The file had more of these than are kept. */
  readonly overflowed: Set<"lines" | "ad groups">;
}

/** One row of an ad. A row that only changes the status has no lines. */
export type AdRecord = Ad & Member & RowLines;

/** An ad with what all its rows say. */
export interface SheetAd extends Ad, OwnerNames, Pick<RowLines, "source"> {
  readonly rows: readonly RowLines[];
  readonly pause?: Stop;
}

export const AD_RECORDS = defineData<AdRecord>();
export const AD_FACTS = defineData<AdFacts>({ isAlwaysKept: true });
export const CUSTOMIZER_DATA = defineData<CustomizerData>({ isAlwaysKept: true });
