/** What a row of a Bulk file and an action of a request have in common. */

import { defineData } from "../../engine/files/data.js";
import type { Finding, Issue } from "../../engine/issues/issue.js";
import { type Rule, statusOf } from "../../engine/rules/rule.js";
import type { Owner } from "../account/model.js";
import type { Catalogue } from "./operands.js";
import type { Bid, TreeNode } from "./tree.js";

type UrlField = "finalUrl" | "mobileUrl" | "destination" | "template" | "suffix" | "parameters";

export type Field = Exclude<keyof TreeNode, "action" | "bid"> | "status" | Bid["kind"] | UrlField;

export interface NodeFinding extends Finding {
  /** Without a field, the finding is about the whole node. */
  readonly field?: Field;
  /** What was not found. A Bulk file may have a missing node further down. */
  readonly missing?: "node" | "field";
}

export interface NodeSource {
  readonly catalogue: Catalogue;
  readonly line: number;
  /** Such as "row 4". */
  readonly label: string;
  /** The kind of bid that Microsoft reads, if the file says so. */
  readonly bidKind: Bid["kind"] | undefined;
  /** The setting that decides `bidKind`, such as `PercentCpc`. */
  readonly bidSetting: string | undefined;
  /** The name of a field in this file. */
  nameOf(field: Field): string;
  /** Undefined if the field is empty or absent. */
  get(field: Field): string | undefined;
  /** Like `get`, but a sheet changes a number in a local spelling to plain digits. */
  number?(field: Field): string | undefined;
  report(rule: Rule, finding: NodeFinding): void;
  /** Shows an excluded "everything else" node, written in the same way as this node. */
  helpToAddRemainder(parentId: string, operand: string): string;
}

export interface WrittenBid extends Bid {
  readonly problem?: "not-a-number" | "out-of-range";
}

export interface ReadNode extends TreeNode {
  readonly source: NodeSource;
  readonly status?: "Active" | "Paused" | "Deleted";
  readonly writtenBids: readonly WrittenBid[];
  /** If `bidKind` is known, a bid of the wrong kind. Otherwise a second bid, which may apply. */
  readonly otherBid?: Bid;
}

/** The nodes that a file has for one ad group. */
export interface ReadTree {
  readonly catalogue: Catalogue;
  /** As far as this file says. `Account` adds what other rows and files say. */
  readonly adGroup: Owner;
  readonly nodes: ReadNode[];
  /** The ad group is new, so it has no stored nodes. */
  readonly startsEmpty?: boolean;
  /** The file began as a download, so it has every stored node. */
  readonly listsAllStored?: boolean;
  /** The file is a Bulk file, in which a deletion must come before what replaces it. */
  readonly deletesInOrder?: boolean;
  /** Some nodes could not be read, or are elsewhere in the file. */
  hasGaps: boolean;
  /** The first few errors in its nodes. */
  readonly errors: TreeError[];
}

export type TreeError = Pick<Issue, "code" | "rule" | "status" | "line" | "message" | "help">;

const MAX_ERRORS_KEPT = 10;

export function noteError({ errors }: ReadTree, rule: Rule, line: number, finding: Finding): void {
  const status = statusOf(rule, finding);
  if (status === "warning" || errors.length >= MAX_ERRORS_KEPT) return;
  const { message, help } = finding;
  errors.push({ code: rule.code, rule: rule.name, status, line, message, help });
}

/** If the rows of a tree are not together, each group of rows is emitted separately. */
export const BID_TREES = defineData<ReadTree>({ survivesFailure: true });
