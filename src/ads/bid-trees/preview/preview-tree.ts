/** Turns a tree that was read into its preview. */

import { isDefined } from "../../../values/collections.js";
import { code, list } from "../../../values/text/words.js";
import type { ReadNode, ReadTree } from "../node-source.js";
import { findTreeFaults } from "../rules/tree-faults.js";
import { DEEPEST_LEVEL, ListingTree } from "../tree.js";
import type { BidNode, BidNote, BidTree, HotelBid, Question } from "./result.js";
import { stepOf, Walker } from "./walker.js";

function stateOf(read: ReadTree, tree: ListingTree<ReadNode>): BidTree["state"] {
  if (read.errors.length > 0) return "faulty";
  const isDescribed = ({ type, operand }: ReadNode) => type !== undefined && operand !== undefined;
  if (read.hasGaps || !tree.root || !tree.nodes.every(isDescribed)) return "partial";
  // An upload need not repeat the stored children of a subdivision, and one of those may win.
  const mayHideChildren = ({ action, type }: ReadNode) => action !== "add" && type !== "Unit";
  if (!read.listsAllStored && tree.nodes.some(mayHideChildren)) return "partial";
  // Stored nodes make a whole tree if they could all be added to an empty ad group, in some order.
  const asNew = tree.nodes.map((node) => ({ ...node, action: "add" as const }));
  const faults = findTreeFaults(asNew, { catalogue: read.catalogue, startsEmpty: true });
  const isHarmless = ({ fault, node, other }: (typeof faults)[number]) =>
    fault === "parent-later" || (fault === "value-repeated" && node.value !== other?.value);
  return faults.every(isHarmless) ? "whole" : "partial";
}

export function previewTree(read: ReadTree, path: string, { item, hotels }: Question): BidTree {
  const tree = new ListingTree(read.nodes);
  const draw = (node: ReadNode, level: number): BidNode => ({
    ...stepOf(node),
    parentId: level === 0 ? node.parentId : undefined,
    excluded: node.isExcluded ?? false,
    bid: node.type === "Subdivision" ? undefined : node.bid,
    // One level more than is allowed shows that a tree is too deep.
    children: level > DEEPEST_LEVEL ? [] : tree.childrenOf(node).map((it) => draw(it, level + 1)),
  });
  const { id, name, campaign } = read.adGroup;
  const drawn = {
    path,
    catalogue: read.catalogue,
    adGroup: { id, name, campaign },
    state: stateOf(read, tree),
    errors: read.errors.toSorted((a, b) => a.line - b.line),
    nodes: tree.nodes.filter(({ parentId }) => !tree.node(parentId)).map((top) => draw(top, 0)),
    deleted: [...tree.deletedIds].filter(isDefined),
  };
  const doubts = drawn.state === "faulty" ? [] : notesOnBids(tree.nodes);
  if (drawn.state !== "whole") return { ...drawn, notes: doubts };

  const walker = new Walker(tree);
  const match = item && walker.match(item);
  const listed = read.catalogue === "hotel" ? hotels : undefined;
  const bids = listed?.map(({ hotel, name, item: own }): HotelBid => {
    const found = walker.match(own);
    const operands = found.path.slice(1).flatMap(({ operand }) => operand ?? []);
    return { hotel, name, ...found, absent: operands.filter((operand) => !own.has(operand)) };
  });
  const notes = [...doubts, ...walker.notes(listed !== undefined)];
  return { ...drawn, match, hotels: bids, unreached: listed && walker.unreached(), notes };
}

function notesOnBids(nodes: readonly ReadNode[]): BidNote[] {
  const leaves = nodes.filter((it) => it.otherBid && it.type !== "Subdivision" && !it.isExcluded);
  const [first] = leaves;
  if (!first?.otherBid) return [];
  const { source, bid, otherBid } = first;
  const lines = list(leaves.map((leaf) => String(leaf.source.line)));
  const where = `${leaves.length > 1 ? "lines" : "line"} ${lines}`;
  const other = code(source.nameOf(otherBid.kind));
  const message =
    source.bidKind || !bid
      ? `the bid in ${other} is not shown, since this ad group does not read it (${where})`
      : `${code(source.nameOf(bid.kind))} is shown, but ${other} is given too, ` +
        `and the file does not say which of them this ad group reads (${where})`;
  return [{ note: "bid-in-doubt", message }];
}
