/** The checks that take all the nodes of a tree. */

import { code, codes } from "../../../values/text/words.js";
import { forProducts, type ReadTree } from "../node-source.js";
import { BID_FIELDS } from "../read-bid.js";
import { isRoot } from "../tree.js";
import { describeFault } from "./describe-fault.js";
import { bidMissing, notUpdatable } from "./node-rules.js";
import * as rules from "./shape-rules.js";
import { findTreeFaults } from "./tree-faults.js";

const VENDOR_CODES = new Map([
  [rules.tooLarge, 4126],
  [rules.remainderMissing, 4128],
  [rules.valueRepeated, 4129],
  [rules.operandsMixed, 4130],
  [rules.tooDeep, 4131],
  [rules.rootRepeated, 4132],
  [rules.childOfUnit, 4133],
  [rules.parentMissing, 4134],
]);

export function checkTree(tree: ReadTree): void {
  for (const fault of findTreeFaults(tree.nodes, tree)) {
    const { source } = fault.node;
    const { rule, field, ...finding } = describeFault(fault);
    const known = finding.isUncertain ? undefined : VENDOR_CODES.get(rule);
    source.report(rule, field, { ...finding, vendorCode: known && forProducts(source, known) });
  }
  checkBids(tree);
  checkUpdates(tree);
}

function checkBids({ nodes, catalogue }: ReadTree): void {
  // A unit with children was meant as a subdivision, and has been reported as such.
  const parents = new Set(nodes.map(({ parentId }) => parentId ?? ""));
  const fields = BID_FIELDS[catalogue];
  for (const { action, id, type, isExcluded, bid, source } of nodes) {
    if (action !== "add" || type !== "Unit" || isExcluded !== false) continue;
    const isGiven = bid !== undefined || fields.some((field) => source.get(field) !== undefined);
    if (isGiven || (id && parents.has(id))) continue;
    const names = fields.filter((field) => field !== "adjustment").map((it) => source.nameOf(it));
    source.report(bidMissing, "amount", {
      message: "the leaf has no bid",
      help: `fill in ${codes(names, "or")}, or exclude it`,
    });
  }
}

function checkUpdates({ nodes }: ReadTree): void {
  const updates = nodes.filter(({ action }) => action === "update");
  // With its root, it is a stored tree that was written out whole.
  if (updates.some(isRoot)) return;
  for (const { source, value, isExcluded } of updates) {
    const condition = value === undefined ? source.get("operand") && "operand" : "value";
    const field = isExcluded ? "isExcluded" : condition;
    if (!field) continue;
    const what = isExcluded ? "an exclusion" : code(source.nameOf(field));
    source.report(notUpdatable, field, {
      message: `an update cannot change ${what}`,
      help: "to change it, delete the node and add a new one; otherwise leave it out",
    });
    return;
  }
}
