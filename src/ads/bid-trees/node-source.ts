/** A row of a Bulk file and an action of a request, as far as they are alike. */

import { defineData } from "../../engine/files/data.js";
import type { Finding } from "../../engine/issues/issue.js";
import type { Rule } from "../../engine/rules/rule.js";
import { statusOf } from "../../engine/rules/rule.js";
import type { Catalogue } from "./operands.js";
import type { Bid, TreeNode } from "./tree.js";

export type Field =
  | "id"
  | "parentId"
  | "type"
  | "operand"
  | "value"
  | "isExcluded"
  | "amount"
  | "percent"
  | "adjustment"
  | "status"
  | "finalUrl"
  | "mobileUrl"
  | "template"
  | "parameters";

export interface NodeSource {
  readonly catalogue: Catalogue;
  readonly line: number;
  /** Such as "row 4". */
  readonly label: string;
  /** The kind of bid that counts, where the file says. */
  readonly bidKind: Bid["kind"] | undefined;
  /** What the file calls a field. */
  nameOf(field: Field): string;
  /** Undefined if it is empty or absent. */
  get(field: Field): string | undefined;
  /** The same, in plain digits if that is how it can be read. */
  number(field: Field): string | undefined;
  report(rule: Rule, field: Field | undefined, finding: Finding): void;
  /** How to write an excluded "everything else" node under a parent, beside this node. */
  remainderUnder(parentId: string, operand: string): string;
}

export interface ReadNode extends TreeNode {
  readonly source: NodeSource;
  /** Beside `bid`, one that may count instead. Without `bid`, one that is known not to count. */
  readonly otherBid?: Bid;
}

/** The nodes that a file has for one ad group. */
export interface ReadTree {
  readonly catalogue: Catalogue;
  readonly adGroup: { readonly id?: string; readonly name?: string; readonly campaign?: string };
  readonly nodes: ReadNode[];
  /** The ad group is new, so nothing is stored for it. */
  readonly startsEmpty?: boolean;
  /** The file began as a download, so it has every node that is stored. */
  readonly listsAllStored?: boolean;
  /** Some of the file's nodes could not be read, or stand elsewhere. */
  hasGaps: boolean;
  /** The first few that were found in its nodes. */
  readonly errors: TreeError[];
}

export interface TreeError {
  readonly rule: string;
  readonly line: number;
  readonly message: string;
}

const MAX_ERRORS_KEPT = 10;

export function noteError({ errors }: ReadTree, rule: Rule, line: number, finding: Finding): void {
  if (statusOf(rule, finding) === "warning" || errors.length >= MAX_ERRORS_KEPT) return;
  errors.push({ rule: rule.name, line, message: finding.message });
}

/** A file emits a tree again for each further run of its rows. */
export const BID_TREES = defineData<ReadTree>({ survivesFailure: true });

/** Microsoft publishes its error numbers for product partitions, and none for hotel trees. */
export function forProducts({ catalogue }: NodeSource, vendorCode: number): number | undefined {
  return catalogue === "product" ? vendorCode : undefined;
}
