/** Reads the valid fields of one node. The rules report the others. */

import { plainDecimal } from "../../values/cells.js";
import { decimal } from "../../values/money.js";
import type { Field, NodeSource, ReadNode, WrittenBid } from "./node-source.js";
import { findOperand } from "./operands.js";
import type { Bid, TreeNode } from "./tree.js";

/** The words that each field accepts, in any letter case. */
export const WORDS = {
  type: ["Subdivision", "Unit"],
  isExcluded: ["true", "false"],
  status: ["Active", "Paused", "Deleted"],
} as const;

export const BID_FIELDS = {
  hotel: ["amount", "percent"],
  product: ["amount", "adjustment"],
} as const;

/** A new leaf without a bid gets this one, if its ad group bids by adjustment. */
const DEFAULT_ADJUSTMENT: Bid = { kind: "adjustment", value: "0" };

export function readNode(source: NodeSource, action: TreeNode["action"]): ReadNode {
  const { catalogue } = source;
  const id = source.get("id");
  const type = wordIn(source, "type", WORDS.type);
  const excluded = wordIn(source, "isExcluded", WORDS.isExcluded);
  const isExcluded = excluded && excluded === "true";
  const writtenBids = action === "delete" ? [] : readBids(source);
  const { bid, otherBid } = chooseBids({ action, type, isExcluded, writtenBids }, source.bidKind);
  return {
    action,
    // Programs write 0 for an id that is not set.
    id: id === "0" ? undefined : id,
    parentId: source.get("parentId"),
    type,
    operand: findOperand(catalogue, source.get("operand") ?? "")?.name,
    value: source.get("value"),
    isExcluded,
    status: wordIn(source, "status", WORDS.status),
    bid,
    otherBid,
    writtenBids,
    source,
  };
}

/** @param bidKind the kind of bid that the ad group reads, if that is known */
export function chooseBids(
  node: Pick<ReadNode, "action" | "type" | "isExcluded" | "writtenBids">,
  bidKind: Bid["kind"] | undefined,
): Pick<ReadNode, "bid" | "otherBid"> {
  const valid = node.writtenBids.filter(({ problem }) => !problem);
  const bid = bidKind ? valid.find(({ kind }) => kind === bidKind) : valid[0];
  const isNewLeaf = node.action === "add" && node.type === "Unit" && !node.isExcluded;
  return {
    bid: bid ?? (isNewLeaf && bidKind === "adjustment" ? DEFAULT_ADJUSTMENT : undefined),
    otherBid: bidKind && bid ? undefined : valid.find((other) => other !== bid),
  };
}

function wordIn<Word extends string>(source: NodeSource, field: Field, words: readonly Word[]) {
  const written = source.get(field)?.toLowerCase();
  return written === undefined ? undefined : words.find((word) => word.toLowerCase() === written);
}

function readBids(source: NodeSource): WrittenBid[] {
  return BID_FIELDS[source.catalogue].flatMap((kind): WrittenBid | [] => {
    const value = source.number?.(kind) ?? source.get(kind);
    if (value === undefined) return [];
    return { kind, value, problem: bidProblemOf(kind, value) };
  });
}

export function bidProblemOf(kind: Bid["kind"], value: string): WrittenBid["problem"] {
  // A spreadsheet's `1,5E+3` is a number to people, but not to Microsoft.
  if (value.includes(",") || !plainDecimal(value)) return "not-a-number";
  const isInRange =
    kind === "adjustment"
      ? decimal(value).gte(-90) && decimal(value).lte(900)
      : !value.startsWith("-");
  return isInRange ? undefined : "out-of-range";
}
