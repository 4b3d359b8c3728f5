/** What the rules about URLs can subscribe to. */

import type { Finding } from "../../engine/issues/issue.js";
import { defineHook, defineProblemHook, type Report } from "../../engine/rules/hooks.js";
import type { Row } from "../../input/sheet.js";
import type { Target } from "../../values/platforms.js";
import type { AccountLevel } from "../account/model.js";
import type { UrlColumn } from "../sheets/columns.js";
import type { ParameterList } from "./lists.js";
import type { ParsedUrl, UrlSyntaxProblem } from "./tags.js";

export interface UrlField {
  readonly target: Target;
  readonly field: "final URL" | "tracking template" | "suffix" | "custom parameter";
  readonly text: string;
  /** Set for a template that many ads share. It is "probably" if the row's level is a guess. */
  readonly needsLandingPage?: "surely" | "probably";
}

export type Url = UrlField & ParsedUrl;

/** Runs before the text is parsed. After a finding, nothing else in the field is checked. */
export const onUrlText = defineHook<[UrlField, Report]>();
export const onUrlSyntax = defineProblemHook<UrlSyntaxProblem & { target: Target }>();
/** For how the URL starts and where its tags are. */
export const onUrl = defineHook<[Url, Report]>();
/** For what the platforms accept, but is probably a mistake. */
export const onUrlSpelling = defineHook<[Url, Report]>();
/** Runs instead of `onUrl` for a template with a typo in a landing page tag. */
export const onLandingPageTypo = defineHook<[Url & { meant: string }, Report]>();

export type Parameters = ParameterList & { readonly target: Target };

/** For the list as a whole. After a finding, its single parameters are not checked. */
export const onParameterList = defineHook<[Parameters, Report]>();
export const onParameters = defineHook<[Parameters, Report]>();

export interface UrlRow {
  readonly target: Target;
  readonly row: Row;
  readonly level?: AccountLevel;
  /** Without the cells that are empty or erased. */
  readonly cells: Partial<Record<UrlColumn, string>>;
  /** The names that the columns have in the header. */
  readonly columns: ReadonlyMap<UrlColumn, string>;
}

export const onUrlRow = defineHook<[UrlRow, (finding: Finding & { column: UrlColumn }) => void]>();
