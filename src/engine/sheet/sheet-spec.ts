/** How a format declares a sheet, and the hooks for rules about sheets. */

import type { HeaderTest, Row } from "../../input/sheet.js";
import type { Readings } from "../../values/cells.js";
import type { Finding, Location } from "../issues/issue.js";
import { defineHook, defineProblemHook } from "../rules/hooks.js";
import type { ExpectedValue } from "../xml/structure/value-rules.js";

/** The type and limits of a column's cells. Without a `type`, a cell is text. */
export interface Column extends ExpectedValue {
  /** An `amount` is a number of money, so `1.250` depends on its currency. */
  readonly type?: "number" | "amount" | "date" | "date-time";
  /** The column must exist. */
  readonly isRequired?: boolean;
  /** A currency sign or code may stand beside the number. */
  readonly allowsUnit?: boolean;
}

export interface SheetSpec {
  readonly isHeader: HeaderTest;
  /** By name. */
  readonly columns: Readonly<Record<string, Column>>;
  /** The platform has many more columns than are declared, so others get no warning. */
  readonly hasOtherColumns?: boolean;
  /** The platform reads this file as it is, so its layout and spellings must be the platform's. */
  readonly isUpload: boolean;
  /** Rows may end early, and columns that are not declared may repeat. */
  readonly isInformal?: boolean;
  /** In an upload, extra empty cells at the end of a row are a warning instead of an error. */
  readonly toleratesPadding?: boolean;
  /** A row that ends early is read, with a warning instead of an error. */
  readonly toleratesShortRows?: boolean;
  readonly forbidsBlankRows?: boolean;
  /** Names a row in issues. An id keeps a baseline stable, which a row number would not. */
  identify(row: Row): Pick<Location, "at" | "subject">;
}

/** A column's name or index. Undefined stands for the whole row. */
export type ColumnRef = string | number | undefined;

export type ReportCell = (row: Row, column: ColumnRef, finding: Finding) => void;

export interface SheetHeader {
  readonly header: Row;
  /** The first row above the header, if there is one. */
  readonly title: Row | undefined;
  readonly spec: SheetSpec;
}

export const onSheetHeader = defineHook<[SheetHeader, ReportCell]>();

export type SheetProblem =
  | { type: "ragged-row"; row: Row; isTolerated: boolean }
  | { type: "blank-row" }
  | { type: "missing-columns"; names: readonly string[] }
  /** A format with many undeclared columns decides for itself which are typos. */
  | { type: "unknown-column"; name: string; meant?: string }
  | { type: "local-number"; written: string; plain: string }
  | { type: "ambiguous-cell"; written: string; readings: Readings };

export const onSheetProblem = defineProblemHook<SheetProblem>();
