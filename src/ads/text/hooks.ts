/** What the rules about ad text can subscribe to. */

import type { Finding } from "../../engine/issues/issue.js";
import { defineHook, defineProblemHook, type Report } from "../../engine/rules/hooks.js";
import type { Row } from "../../input/sheet.js";
import type { Target } from "../../values/platforms.js";
import type { DataTables } from "./data.js";
import type { AdLine, AdTag, Countdown, TextPart, TextProblem } from "./model.js";

export const onTextSyntax = defineProblemHook<TextProblem & { target: Target }>();
/** After a finding, nothing else in the countdown's line is checked. */
export const onCountdown = defineHook<[Countdown & { target: Target }, Report]>();

export interface ParsedLine extends AdLine {
  readonly target: Target;
  readonly parts: readonly TextPart[];
  readonly tags: readonly AdTag[];
  /** Undefined if the sheet does not say. */
  readonly isResponsive?: boolean;
  /** The time given to `check --now`, in seconds since the epoch. */
  readonly now?: number;
}

export const onAdLine = defineHook<[ParsedLine, Report]>();

/** For all the tags of one ad. A finding names the tag that it is about. */
export const onAdTags =
  defineHook<[{ target: Target; tags: AdTag[] }, (finding: Finding & { tag: AdTag }) => void]>();

export interface AdRow {
  readonly target: Target;
  readonly row: Row;
  /** The columns that should hold a JSON list of texts, but do not. */
  readonly unreadable: readonly string[];
}

export const onAdRow = defineHook<[AdRow, (finding: Finding & { column: string }) => void]>();

/** For a tag, together with the data sheets that it may take a value from. */
export const onDataReference = defineHook<[{ tag: AdTag; tables: DataTables }, Report]>();
