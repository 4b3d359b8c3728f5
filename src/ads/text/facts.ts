/** What sheets leave behind for the rules across files. */

import type { LintedFile } from "../../engine/files/lint-file.js";
import type { Place } from "../../engine/rules/rule.js";
import type { Vendor } from "../sheets/fault.js";
import type { CustomizerData, Scope } from "./data.js";
import type { LineKind, TextPart } from "./model.js";

/** A line that takes something from a data sheet. */
export interface CustomizedLine extends Scope {
  readonly place: Place;
  readonly kind: LineKind;
  readonly parts: readonly TextPart[];
}

export interface AdFacts {
  readonly fact: "ads";
  readonly vendor: Vendor;
  readonly lines: CustomizedLine[];
  /** The ad groups that have an ad that always serves. */
  readonly withPlainAd: Set<string>;
  /** By ad group, its first ad that may not serve. */
  readonly unsureAds: Map<string, Place>;
  /** The file had more of these than are kept. */
  readonly overflowed: Set<"lines" | "ad groups">;
}

export interface DataFacts extends CustomizerData {
  readonly fact: "customizer-data";
}

type Facts = AdFacts | DataFacts;

export function factsIn<Name extends Facts["fact"]>(files: readonly LintedFile[], name: Name) {
  const isWanted = (facts: unknown): facts is Extract<Facts, { fact: Name }> =>
    typeof facts === "object" && facts !== null && "fact" in facts && facts.fact === name;
  return files.flatMap(({ file, facts }) =>
    facts.filter(isWanted).map((found) => ({ ...found, path: file.path })),
  );
}
