/** What the rules about data sheets can subscribe to. */

import type { Finding } from "../../../engine/issues/issue.js";
import { defineHook, defineProblemHook, type Report } from "../../../engine/rules/hooks.js";
import type { Target } from "../../../values/platforms.js";
import type { Attribute, AttributeType } from "../data.js";

export const ATTRIBUTE_TYPES = ["text", "number", "price", "percent"] as const;

/** For a cell that is not empty. After an error, ads do not get its value. */
export const onDataCell =
  defineHook<[{ target: Target; text: string; type: AttributeType }, Report]>();

/** A row that declares a new attribute. */
interface Declaration extends Attribute {
  readonly target: Target;
  /** Undefined if the sheet has no column for it. */
  readonly writtenType?: string;
  /** The first attribute is number 1. */
  readonly number: number;
}

export const onDeclaration =
  defineHook<[Declaration, (finding: Finding & { column: string }) => void]>();

export type DataProblem =
  | { type: "repeated-attribute"; name: string }
  | { type: "untyped-column"; name: string; heading: string }
  | { type: "undeclared-column"; name: string; declared: string[] }
  | { type: "repeated-target"; first: { text: string; number: number } }
  | { type: "dates-reversed"; start: string }
  | { type: "local-date"; text: string };

export const onDataProblem = defineProblemHook<DataProblem>();
