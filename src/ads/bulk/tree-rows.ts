/** Collects the rows of one ad group's tree. It is checked and dropped when the next begins. */

import type { FileReading } from "../../engine/files/file-reading.js";
import type { RuleFinding } from "../../engine/rules/hooks.js";
import type { Rule } from "../../engine/rules/rule.js";
import type { Row } from "../../input/sheet.js";
import { ensure } from "../../values/collections.js";
import { isStoredId } from "../account/model.js";
import { bidSettingOf } from "../bid-trees/bid-setting.js";
import {
  BID_TREES,
  type NodeFinding,
  noteError,
  type ReadNode,
  type ReadTree,
} from "../bid-trees/node-source.js";
import type { Catalogue } from "../bid-trees/operands.js";
import { readNode } from "../bid-trees/read-node.js";
import { nodeRunner, onNode } from "../bid-trees/rules/hooks.js";
import { checkTree } from "../bid-trees/rules/index.js";
import { type Bid, ID, MAX_NODES } from "../bid-trees/tree.js";
import { type BulkSheet, type HeldFinding, MAX_HELD } from "./bulk-sheet.js";
import { detached, nodeActionOf, valueIn } from "./cells.js";
import { NodeRow, type RowContext } from "./node-row.js";
import { type BulkOwner, LONE_BIDS } from "./rules/hooks.js";
import { BULK_RULES, describeBulkProblem } from "./rules/index.js";

const checkNode = nodeRunner(onNode, BULK_RULES);

/** Enough to delete a full tree node by node, add another, and see that it is too large. */
const MAX_ROWS_KEPT = 2 * MAX_NODES + 1;

interface OpenTree extends ReadTree, RowContext {
  readonly adGroup: BulkOwner;
  readonly loneBids: Set<Bid["kind"]>;
}

export class TreeRows {
  #tree: OpenTree | undefined;
  /** An unreadable row came after the last node. It may belong to the next tree. */
  #followsGap = false;
  readonly #absentColumns = new Set<string>();
  /** A missing node may still come further down. Then only the order of rows is reported. */
  readonly #missingNodes = new Map<BulkOwner, HeldFinding[]>();
  #missingCount = 0;
  #loneBidCount = 0;

  constructor(
    private readonly sheet: BulkSheet,
    private readonly reading: FileReading,
  ) {}

  row(row: Row, catalogue: Catalogue, adGroup: BulkOwner | undefined): void {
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
    // An error in any cell of any row makes the whole tree fail.
    for (const found of this.sheet.foundIn(row)) this.noteError(row, found);

    const node = readNode(new NodeRow(row, tree), nodeActionOf(row));
    checkNode(node);
    if (tree.bidSetting === undefined) this.#keepLoneBid(row, node, tree);
    if (tree.nodes.length < MAX_ROWS_KEPT) tree.nodes.push(node);
    else tree.hasGaps = true;
  }

  /** Call this for a row that may be a node, but cannot be read. */
  gap(): void {
    this.#followsGap = true;
    if (this.#tree) this.#tree.hasGaps = true;
  }

  /** Adds an error to the tree that is being read. */
  noteError(row: Row, { rule, finding }: RuleFinding): void {
    if (this.#tree) noteError(this.#tree, rule, row.line, finding);
  }

  end(): void {
    this.#finish();
    this.#reportMissingNodes();
  }

  #start(row: Row, catalogue: Catalogue, adGroup: BulkOwner): OpenTree {
    this.#finish();
    const stoppedInRow = adGroup.treeEndsInRow;
    const tree: OpenTree = {
      catalogue,
      adGroup,
      nodes: [],
      errors: [],
      loneBids: new Set(),
      startsEmpty: adGroup.isNew && !isStoredId(adGroup.id),
      listsAllStored: this.sheet.beganAsDownload,
      deletesInOrder: true,
      hasGaps: stoppedInRow !== undefined,
      bidSetting: bidSettingOf(adGroup, catalogue),
      number: (at, column) => this.sheet.plainCell(at, column),
      report: (rule, at, column, finding) => this.#report(tree, rule, at, column, finding),
    };
    if (stoppedInRow !== undefined) {
      this.#missingNodes.delete(adGroup);
      for (const { rule, finding } of describeBulkProblem({ type: "tree-resumed", stoppedInRow })) {
        tree.report(rule, row, undefined, finding);
      }
    }
    this.#tree = tree;
    return tree;
  }

  /** A later row or another file may show that the ad group does not read this kind of bid. */
  #keepLoneBid(row: Row, { writtenBids, source }: ReadNode, tree: OpenTree): void {
    const { adGroup, catalogue, loneBids } = tree;
    const kind = writtenBids.length === 1 ? writtenBids[0]?.kind : undefined;
    if (!kind || loneBids.has(kind) || this.#loneBidCount >= MAX_HELD) return;
    // A new ad group has had its own row, which is where a product tree's setting is.
    if (catalogue === "product" && adGroup.isNew) return;
    loneBids.add(kind);
    this.#loneBidCount++;
    const location = detached(this.sheet.locationOf(row, source.nameOf(kind)));
    this.reading.emit(LONE_BIDS, { adGroup, catalogue, kind, location });
  }

  #finish(): void {
    if (!this.#tree) return;
    checkTree(this.#tree);
    this.reading.emit(BID_TREES, this.#tree);
    this.#tree = undefined;
    if (this.#missingCount >= MAX_HELD) this.#reportMissingNodes();
  }

  #report(tree: OpenTree, rule: Rule, row: Row, column: string | undefined, finding: NodeFinding) {
    noteError(tree, rule, row.line, finding);
    if (finding.missing === "node") {
      const held = detached({ location: this.sheet.locationOf(row, column), finding });
      ensure(this.#missingNodes, tree.adGroup, (): HeldFinding[] => []).push({ rule, ...held });
      this.#missingCount++;
      return;
    }
    // A missing column affects every row, so it is reported once.
    if (finding.missing === "field" && column && !row.columns.has(column)) {
      if (this.#absentColumns.has(column)) return;
      this.#absentColumns.add(column);
      const message = `${finding.message}, and the sheet has no column for it`;
      this.sheet.report(rule, row, undefined, { ...finding, message });
    } else this.sheet.report(rule, row, column, finding);
  }

  #reportMissingNodes(): void {
    for (const held of [...this.#missingNodes.values()].flat()) this.sheet.hold(held);
    this.#missingNodes.clear();
    this.#missingCount = 0;
  }
}
