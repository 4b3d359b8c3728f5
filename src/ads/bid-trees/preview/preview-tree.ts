import { checksOf } from "../../../engine/rules/hooks.js";
import { isDefined } from "../../../values/collections.js";
import { code, list } from "../../../values/text/words.js";
import type { Owner } from "../../account/model.js";
import { bidKindOf, bidSettingOf } from "../bid-setting.js";
import type { ReadNode, ReadTree } from "../node-source.js";
import { chooseBids } from "../read-node.js";
import { onTree } from "../rules/hooks.js";
import { SHAPE_RULES } from "../rules/index.js";
import { parentAfterChild } from "../rules/parent-rules.js";
import { TreeShape } from "../rules/tree-shape.js";
import { type Bid, ListingTree, MAX_DEPTH } from "../tree.js";
import { ItemMatcher, stepOf } from "./matcher.js";
import { reachOf } from "./reach.js";
import type { BidNode, BidNote, BidTree, HotelBid, Question } from "./result.js";

/** Stored nodes are a whole tree if they could be added to an empty ad group, in some order. */
function isWhole(stored: readonly ReadNode[]): boolean {
  const nodes = stored.map((node): ReadNode => ({ ...node, action: "add" }));
  const shape = new TreeShape({ nodes, startsEmpty: true, hasGaps: false });
  let hasError = false;
  for (const { rule, run } of checksOf(onTree, SHAPE_RULES)) {
    if (rule !== parentAfterChild) run(shape, (_, { isUncertain }) => (hasError ||= !isUncertain));
  }
  return !hasError;
}

function stateOf(read: ReadTree, tree: ListingTree<ReadNode>): BidTree["state"] {
  if (read.errors.length > 0) return "faulty";
  const isDescribed = ({ type, operand }: ReadNode) => type !== undefined && operand !== undefined;
  if (read.hasGaps || !tree.root || !tree.nodes.every(isDescribed)) return "partial";
  // An upload need not repeat the stored children of a subdivision, and one of those may win.
  const mayHideChildren = ({ action, type }: ReadNode) => action !== "add" && type !== "Unit";
  if (!read.listsAllStored && tree.nodes.some(mayHideChildren)) return "partial";
  return isWhole(tree.nodes) ? "whole" : "partial";
}

/** @param adGroup the tree's ad group, with what all the files say about it */
export function previewTree(
  read: ReadTree,
  adGroup: Owner,
  path: string,
  { item, hotels }: Question,
): BidTree {
  const { catalogue } = read;
  // The setting may be in a later row or in another file.
  const bidKind = bidKindOf(bidSettingOf(adGroup, catalogue), catalogue);
  const nodes = bidKind
    ? read.nodes.map((it) => ({ ...it, ...chooseBids(it, bidKind) }))
    : read.nodes;
  const tree = new ListingTree(nodes);
  const { notServed, notes: onReach } = reachOf(adGroup, catalogue, item);
  const draw = (node: ReadNode, depth: number): BidNode => ({
    ...stepOf(node),
    parentId: depth === 0 ? node.parentId : undefined,
    excluded: node.isExcluded ?? false,
    bid: node.type === "Subdivision" ? undefined : node.bid,
    // One extra level is drawn, to show that the tree is too deep.
    children: depth > MAX_DEPTH ? [] : tree.childrenOf(node).map((it) => draw(it, depth + 1)),
  });
  const drawn = {
    path,
    catalogue,
    adGroup: {
      id: adGroup.id ?? read.adGroup.id,
      name: adGroup.name,
      campaign: adGroup.campaign?.name,
    },
    notServed,
    state: stateOf(read, tree),
    errors: read.errors.toSorted((a, b) => a.line - b.line),
    nodes: tree.nodes.filter(({ parentId }) => !tree.node(parentId)).map((top) => draw(top, 0)),
    deleted: [...tree.deletedIds].filter(isDefined),
  };
  const doubts = [
    ...onReach,
    ...(drawn.state === "faulty" ? [] : notesOnBids(tree.nodes, bidKind)),
  ];
  const isReached = notServed === undefined || notServed === "paused";
  if (drawn.state !== "whole" || !isReached) return { ...drawn, notes: doubts };

  const matcher = new ItemMatcher(tree);
  const match = item && matcher.match(item);
  const listed = read.catalogue === "hotel" ? hotels : undefined;
  const bids = listed?.map(({ hotel, name, item: own }): HotelBid => {
    const found = matcher.match(own);
    const operands = found.path.slice(1).flatMap(({ operand }) => operand ?? []);
    return { hotel, name, ...found, absent: operands.filter((operand) => !own.has(operand)) };
  });
  const notes = [...doubts, ...matcher.notes(listed !== undefined)];
  return { ...drawn, match, hotels: bids, unreached: listed && matcher.unreached(), notes };
}

function notesOnBids(nodes: readonly ReadNode[], bidKind: Bid["kind"] | undefined): BidNote[] {
  const leaves = nodes.filter((it) => it.otherBid && it.type !== "Subdivision" && !it.isExcluded);
  const [first] = leaves;
  if (!first?.otherBid) return [];
  const { source, bid, otherBid } = first;
  const lines = list(leaves.map((leaf) => String(leaf.source.line)));
  const where = `${leaves.length > 1 ? "lines" : "line"} ${lines}`;
  const other = code(source.nameOf(otherBid.kind));
  const message =
    bidKind || source.bidKind || !bid
      ? `the bid in ${other} is not shown, because this ad group does not read it (${where})`
      : `${code(source.nameOf(bid.kind))} is shown, but ${other} is given too, ` +
        `and no file says which of them this ad group reads (${where})`;
  return [{ note: "bid-in-doubt", message }];
}
