/** How the new nodes of a file fit with the stored nodes that it updates or deletes. */

import { wholeFile } from "../../../engine/rules/example.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { isStoredId } from "../../account/model.js";
import { AD_PAGES, AD_TOPICS } from "../../topics.js";
import type { ReadNode } from "../node-source.js";
import { isNew, isRoot } from "../tree.js";
import { HOTEL_COLUMNS, hotelRow, ONLY_ROOT, records } from "./examples.js";
import { fieldName, onTree, type ReportNode } from "./hooks.js";
import type { TreeShape } from "./tree-shape.js";

const topic = AD_TOPICS.bidTrees;
const isDeletion = ({ action, id }: ReadNode) => action === "delete" && isStoredId(id);

/** Equal for two nodes that select the same items. Undefined if the node does not say. */
function placeOf({ parentId, operand, value }: ReadNode): string | undefined {
  return operand && JSON.stringify([parentId, operand, value]);
}

function checkDeletions({ inFile, root }: TreeShape, report: ReportNode): void {
  const firstDeletion = inFile.nodes.find(isDeletion);
  if (!firstDeletion) return;
  const reportLate = (node: ReadNode, { source }: ReadNode, what: string, isCertain: boolean) => {
    const message = `${source.label} adds ${what} before this stored node is deleted`;
    const help = `move the deletions above ${source.label}`;
    report(node, { message, help, isUncertain: !isCertain || !inFile.deletesInOrder });
  };
  // The ad group has a tree, and nothing has deleted its root when the new one is added.
  if (root && isNew(root) && inFile.nodes.indexOf(root) < inFile.nodes.indexOf(firstDeletion)) {
    reportLate(firstDeletion, root, "a new root", !inFile.hasGaps);
    return;
  }
  const added = new Map<string | undefined, ReadNode>();
  for (const node of inFile.nodes) {
    const place = placeOf(node);
    if (place && isNew(node)) added.set(place, node);
    const replacement = isDeletion(node) && added.get(place);
    // Microsoft reads only the id of a deletion, so its other fields may be wrong.
    if (replacement) reportLate(node, replacement, "its replacement", false);
  }
}

const OLD_ROOT = "5001,,,,,,,Deleted";
const withStatus = (...nodes: string[]) =>
  records(`${HOTEL_COLUMNS},Status`, ...nodes.map((node) => hotelRow(node)));

const deletionTooLate = defineRule({
  code: 22114,
  name: "tree-delete-after-replacement",
  topic,
  status: "error",
  summary: "A stored node must be deleted before the node that replaces it is added.",
  why:
    "A Bulk file is applied in order, and an ad group cannot have two roots. " +
    "Other nodes, and the actions of a request, get a warning.",
  page: AD_PAGES.bulkFile,
  wrong: withStatus(ONLY_ROOT, OLD_ROOT),
  right: withStatus(OLD_ROOT, ONLY_ROOT),
  check: onTree(checkDeletions),
});

function request(rootId: number) {
  const add = (Id: number | null, ParentCriterionId: number | null, Operand: string) => {
    const [ListingType, type] = Id ? ["Subdivision", "Biddable"] : ["Unit", "Negative"];
    const Criterion = { Type: "HotelGroup", Listing: { Operand }, ListingType, ParentCriterionId };
    const AdGroupCriterion = { AdGroupId: 71, Criterion, Id, Type: `${type}AdGroupCriterion` };
    return `  ${JSON.stringify({ Action: "Add", AdGroupCriterion })}`;
  };
  const actions = [add(rootId, null, "All"), add(null, rootId, "Brand")];
  return wholeFile(`{ "CriterionActions": [\n${actions.join(",\n")}\n] }`);
}

function checkAddedIds(tree: TreeShape, report: ReportNode): void {
  for (const node of tree.added.filter(({ id }) => isStoredId(id))) {
    const isParent = tree.childrenOf(node).length > 0;
    const message = `a new node has the positive id ${node.id}`;
    const help = isParent
      ? `write a negative id, here and in its children's ${fieldName(node, "parentId")}`
      : "leave the id out, or write a negative one";
    report(node, { field: "id", message, help, isUncertain: !isParent });
  }
}

/** In a Bulk file, a positive id makes the row an update. */
function checkUpdatedIds({ inFile, nodes, root }: TreeShape, report: ReportNode): void {
  const node = nodes.find(({ action, id }) => action === "update" && isStoredId(id));
  // `tree-root-repeated` reports a stored root beside a new one.
  const hasNewRoot = root && isNew(root) && nodes.filter(isRoot).length === 1;
  if (!node || !(inFile.startsEmpty || hasNewRoot)) return;
  const whole = inFile.startsEmpty ? "its ad group" : "the root of its tree";
  const message = `the id ${node.id} makes this an update of a stored node, but ${whole} is new`;
  const help = "to add the nodes, give each a negative id, and use it in its children";
  report(node, { field: "id", message, help });
}

const newIdPositive = defineRule({
  code: 22115,
  name: "tree-new-id-positive",
  topic,
  status: "error",
  summary: "A new node must not have a positive id.",
  why: "A positive id refers to a stored node. A new leaf of a request gets only a warning.",
  wrong: request(1),
  right: request(-1),
  check: [onTree(checkAddedIds), onTree(checkUpdatedIds)],
});

export const CHANGE_RULES = [deletionTooLate, newIdPositive];
