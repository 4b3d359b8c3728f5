/** What `previewBid` answers, and how a tree that was read becomes that. */

import { type Catalogue, comparable, ROOT_OPERAND } from "../ads/listing-operands.js";
import { type Bid, DEEPEST_LEVEL, ListingTree } from "../ads/listing-tree.js";
import { findTreeFaults } from "../ads/tree-faults.js";
import type { ReadNode, ReadTree, TreeError } from "../formats/listing-tree/node-source.js";
import { suggestCountry } from "../values/codes.js";
import { ensure, isDefined } from "../values/collections.js";
import { quoted } from "../values/words.js";

export interface BidStep {
  readonly line: number;
  readonly id?: string;
  readonly operand?: string;
  /** Absent for the root, and for "everything else". */
  readonly value?: string;
}

export interface BidOutcome {
  readonly excluded: boolean;
  readonly bid?: Bid;
}

export interface BidNode extends BidStep, BidOutcome {
  /** On the top node of a part whose parent is not in the file. */
  readonly parentId?: string;
  readonly children: readonly BidNode[];
}

export interface BidMatch extends BidOutcome {
  /** From the root to the leaf that wins. */
  readonly path: readonly BidStep[];
}

export interface HotelBid extends BidMatch {
  readonly hotel: string;
  readonly name?: string;
  /** The operands on its path that the list has no value for. Microsoft may know one. */
  readonly absent: readonly string[];
}

export interface BidNote {
  readonly note: "attribute-absent" | "near-miss" | "file-has-errors" | "hotels-left-out";
  readonly message: string;
}

export interface BidTree {
  readonly path: string;
  readonly catalogue: Catalogue;
  readonly adGroup: ReadTree["adGroup"];
  /** Only a `whole` tree says which leaf wins. A `partial` one rests on nodes not in the file. */
  readonly state: "whole" | "partial" | "faulty";
  /** The first few. */
  readonly errors: readonly TreeError[];
  /** The root, or the top of each part. */
  readonly nodes: readonly BidNode[];
  /** The ids of the stored nodes that the file deletes. */
  readonly deleted: readonly string[];
  readonly match?: BidMatch;
  readonly hotels?: readonly HotelBid[];
  /** The path to each leaf that no hotel reaches. */
  readonly unreached?: readonly BidMatch[];
  readonly notes: readonly BidNote[];
}

export interface BidPreview {
  readonly version: 1;
  /** False if a tree is faulty, or if what was asked cannot be answered for all. */
  readonly complete: boolean;
  readonly trees: readonly BidTree[];
  readonly notes: readonly BidNote[];
}

/** Values by operand. */
export type Item = ReadonlyMap<string, string>;

export interface ListedHotel {
  readonly hotel: string;
  readonly name?: string;
  readonly item: Item;
}

export interface Question {
  readonly item?: Item;
  readonly hotels?: readonly ListedHotel[];
}

function stepOf({ source, id, operand, value }: ReadNode): BidStep {
  return { line: source.line, id, operand, value };
}

function matchOf(path: readonly ReadNode[]): BidMatch {
  const leaf = path.at(-1);
  return { path: path.map(stepOf), excluded: leaf?.isExcluded ?? false, bid: leaf?.bid };
}

function stateOf(read: ReadTree, tree: ListingTree<ReadNode>): BidTree["state"] {
  if (read.errors.length > 0) return "faulty";
  const isDescribed = ({ type, operand }: ReadNode) => type !== undefined && operand !== undefined;
  if (read.hasGaps || !tree.root || !tree.nodes.every(isDescribed)) return "partial";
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
  if (drawn.state !== "whole") return { ...drawn, notes: [] };

  const walker = new Walker(tree);
  const match = item && walker.match(item);
  const listed = read.catalogue === "hotel" ? hotels : undefined;
  const bids = listed?.map(({ hotel, name, item: own }): HotelBid => {
    const found = walker.match(own);
    const operands = found.path.slice(1).flatMap(({ operand }) => operand ?? []);
    return { hotel, name, ...found, absent: operands.filter((operand) => !own.has(operand)) };
  });
  const notes = walker.notes(listed !== undefined);
  return { ...drawn, match, hotels: bids, unreached: listed && walker.unreached(), notes };
}

/** Follows items down a tree, and keeps what is worth saying about the way they went. */
class Walker {
  readonly #matches = new Map<ReadNode | undefined, BidMatch>();
  readonly #absent = new Map<string, number>();
  readonly #nearMisses = new Set<string>();
  readonly #looseValues = new Map<ReadNode, Map<string, ReadNode>>();

  constructor(private readonly tree: ListingTree<ReadNode>) {}

  match(item: Item): BidMatch {
    const path = this.tree.pathOf(item);
    path.forEach(({ operand = ROOT_OPERAND, value }, index) => {
      const parent = path[index - 1];
      if (!parent || value !== undefined) return;
      const own = item.get(operand);
      if (own === undefined) this.#absent.set(operand, (this.#absent.get(operand) ?? 0) + 1);
      else this.#lookForNearMiss(parent, operand, own);
    });
    return ensure(this.#matches, path.at(-1), () => matchOf(path));
  }

  unreached(): BidMatch[] {
    const below = (node: ReadNode, above: readonly ReadNode[]): BidMatch[] => {
      const path = [...above, node];
      const children = this.tree.childrenOf(node);
      if (children.length > 0) return children.flatMap((child) => below(child, path));
      return this.#matches.has(node) ? [] : [matchOf(path)];
    };
    return this.tree.root ? below(this.tree.root, []) : [];
  }

  notes(isForList: boolean): BidNote[] {
    const absent = [...this.#absent].map(([operand, times]): BidNote => {
      const lack = isForList
        ? `the list gives no ${operand} for ${times} of its hotels`
        : `no ${operand} was given`;
      return { note: "attribute-absent", message: `${lack}, so "everything else" was taken` };
    });
    const misses = [...this.#nearMisses].map(
      (message): BidNote => ({ note: "near-miss", message }),
    );
    return [...absent, ...misses];
  }

  #lookForNearMiss(parent: ReadNode, operand: string, own: string): void {
    const loose = (value: string) => {
      const country = operand === "Country" ? suggestCountry(value) : undefined;
      const whole = operand === "StarRating" ? value.replace(/\.\d+$/, "") : undefined;
      return (country ?? whole ?? comparable(operand, value)).toLowerCase();
    };
    const siblings = ensure(this.#looseValues, parent, () => {
      const valued = this.tree.childrenOf(parent).filter(({ value }) => value !== undefined);
      return new Map(valued.map((node) => [loose(node.value ?? ""), node]));
    });
    const near = siblings.get(loose(own));
    if (!near) return;
    this.#nearMisses.add(
      `${operand} ${quoted(own)} is not exactly ${quoted(near.value ?? "")} ` +
        `(line ${near.source.line}), so "everything else" was taken; Microsoft may match the two`,
    );
  }
}
