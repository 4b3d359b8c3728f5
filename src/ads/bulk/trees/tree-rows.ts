/** Gathers the rows of one ad group's tree, checks it when the next begins, and lets it go. */

import type { FileReading } from "../../../engine/files/file-reading.js";
import type { Finding } from "../../../engine/issues/issue.js";
import type { Rule } from "../../../engine/rules/rule.js";
import type { Row } from "../../../input/sheet.js";
import { ensure } from "../../../values/collections.js";
import { BID_TREES, noteError, type ReadTree } from "../../bid-trees/node-source.js";
import type { Catalogue } from "../../bid-trees/operands.js";
import { ID, readNode } from "../../bid-trees/read-node.js";
import { checkTree } from "../../bid-trees/rules/check-tree.js";
import { bidMissing, fieldMissing } from "../../bid-trees/rules/node-rules.js";
import { parentMissing, remainderMissing } from "../../bid-trees/rules/shape-rules.js";
import { MAX_NODES, type TreeNode } from "../../bid-trees/tree.js";
import { type BulkSheet, type Held, MAX_HELD } from "../bulk-sheet.js";
import { detached, isDeletion, isStoredId, valueIn } from "../cells.js";
import { rejectedRow } from "../file-rules.js";
import type { Owner } from "../owners.js";
import { treeScattered } from "../record-rules.js";
import { bidKindOf, checkBidKind } from "./bid-kind.js";
import { checkLengths } from "./node-lengths.js";
import { NodeRow, type RowContext } from "./node-row.js";

/** Enough to delete a full tree node by node, add another, and see that it is too large. */
const MAX_ROWS_KEPT = 2 * MAX_NODES + 1;

interface OpenTree extends ReadTree, RowContext {
  readonly adGroup: Owner;
}

export class TreeRows {
  #tree: OpenTree | undefined;
  /** A row that could not be read came since the last node, and may be of the next tree. */
  #followsGap = false;
  readonly #absentColumns = new Set<string>();
  /** What a tree lacks may yet turn up further down, and is then a fault of order alone. */
  readonly #lacks = new Map<Owner, Held[]>();
  #lackCount = 0;

  constructor(
    private readonly sheet: BulkSheet,
    private readonly reading: FileReading,
  ) {}

  row(row: Row, catalogue: Catalogue, adGroup: Owner | undefined): void {
    const ids = [valueIn(row, "Parent Id"), valueIn(row, "Parent Criterion Id")];
    if (!adGroup || ids.some((id) => id !== undefined && !ID.test(id))) {
      this.gap();
      return;
    }
    let tree = this.#tree;
    if (tree?.adGroup !== adGroup || tree.catalogue !== catalogue) {
      tree = this.#start(row, catalogue, adGroup);
    }
    const id = valueIn(row, "Id");
    tree.hasGaps ||= this.#followsGap || (id !== undefined && !ID.test(id));
    this.#followsGap = false;
    adGroup.treeEndsInRow = row.number;
    // One bad row fails the whole tree, whichever of its fields is at fault.
    for (const { rule, finding } of this.sheet.foundIn(row))
      noteError(tree, rule, row.line, finding);

    const node = readNode(new NodeRow(row, tree), actionOf(row));
    if (tree.nodes.length < MAX_ROWS_KEPT) tree.nodes.push(node);
    else tree.hasGaps = true;
    if (node.action === "delete") return;
    checkBidKind(node, adGroup);
    checkLengths(row, tree);
  }

  /** A row that may be a node, and cannot be read as one. */
  gap(): void {
    this.#followsGap = true;
    if (this.#tree) this.#tree.hasGaps = true;
  }

  /** An error record follows the node that it is about. */
  rejected(row: Row, finding: Finding): void {
    if (this.#tree) noteError(this.#tree, rejectedRow, row.line, finding);
  }

  end(): void {
    this.#finish();
    this.#reportLacks();
  }

  #start(row: Row, catalogue: Catalogue, adGroup: Owner): OpenTree {
    this.#finish();
    const isResumed = adGroup.treeEndsInRow !== undefined;
    const tree: OpenTree = {
      catalogue,
      adGroup,
      nodes: [],
      errors: [],
      startsEmpty: adGroup.isNew && !isStoredId(adGroup.id),
      listsAllStored: this.sheet.beganAsDownload,
      hasGaps: isResumed,
      bidKind: bidKindOf(adGroup, catalogue),
      number: (at, column) => this.sheet.plainCell(at, column),
      report: (rule, at, column, finding) => this.#report(tree, rule, at, column, finding),
    };
    if (isResumed) {
      this.#lacks.delete(adGroup);
      tree.report(treeScattered, row, undefined, {
        message: `the ad group's tree broke off at row ${adGroup.treeEndsInRow}, and goes on here`,
        help: "move the rows of each tree together",
      });
    }
    this.#tree = tree;
    return tree;
  }

  #finish(): void {
    if (!this.#tree) return;
    checkTree(this.#tree);
    this.reading.emit(BID_TREES, this.#tree);
    this.#tree = undefined;
    if (this.#lackCount >= MAX_HELD) this.#reportLacks();
  }

  #report(tree: OpenTree, rule: Rule, row: Row, column: string | undefined, finding: Finding) {
    noteError(tree, rule, row.line, finding);
    if (rule === remainderMissing || rule === parentMissing) {
      const held = detached({ place: this.sheet.locationOf(row, column), finding });
      ensure(this.#lacks, tree.adGroup, (): Held[] => []).push({ rule, ...held });
      this.#lackCount++;
      return;
    }
    // A column that the sheet lacks is lacking in every row.
    if ((rule === fieldMissing || rule === bidMissing) && column && !row.columns.has(column)) {
      if (this.#absentColumns.has(column)) return;
      this.#absentColumns.add(column);
      const message = `${finding.message}, and the sheet has no column for it`;
      this.sheet.report(rule, row, undefined, { ...finding, message });
    } else this.sheet.report(rule, row, column, finding);
  }

  #reportLacks(): void {
    for (const held of [...this.#lacks.values()].flat()) this.sheet.hold(held);
    this.#lacks.clear();
    this.#lackCount = 0;
  }
}

/** A whole new node is added even if it says `Deleted`. */
function actionOf(row: Row): TreeNode["action"] {
  if (isStoredId(valueIn(row, "Id"))) return isDeletion(row) ? "delete" : "update";
  return isDeletion(row) && row.get("Sub Type") === undefined ? "delete" : "add";
}
