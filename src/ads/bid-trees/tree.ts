/** The tree that divides one ad group's hotels or products, and the leaf that an item reaches. */

import { groupBy } from "../../values/collections.js";
import type { DecimalText } from "../../values/money.js";
import { comparable, ROOT_OPERAND } from "./operands.js";

/** The root is level 0. */
export const DEEPEST_LEVEL = 7;
export const MAX_NODES = 20_000;

export interface Bid {
  /** An amount per click, a percentage of the price, or a percentage on a partner's bid. */
  readonly kind: "amount" | "percent" | "adjustment";
  readonly value: DecimalText;
}

/** What a file says of one node. Whatever is absent or invalid is undefined. */
export interface TreeNode {
  /** All but "add" are about a node that is stored at the platform. */
  readonly action: "add" | "update" | "delete";
  /** A negative one holds within the file only. */
  readonly id?: string;
  readonly parentId?: string;
  readonly type?: "Subdivision" | "Unit";
  readonly operand?: string;
  /** Undefined for the root, and for "everything else". */
  readonly value?: string;
  readonly isExcluded?: boolean;
  readonly bid?: Bid;
}

export function isTemporary(id: string | undefined): boolean {
  return id?.startsWith("-") === true;
}

export function isRoot({ parentId, operand }: TreeNode): boolean {
  return parentId === undefined && operand === ROOT_OPERAND;
}

/** A deletion takes the stored nodes below it along. */
function idsDeletedBy(nodes: readonly TreeNode[]): Set<string | undefined> {
  const idsOf = (some: readonly TreeNode[]) => some.flatMap(({ id }) => id ?? []);
  const ids = new Set(idsOf(nodes.filter(({ action }) => action === "delete")));
  if (ids.size === 0) return ids;
  const stored = nodes.filter(({ action }) => action === "update");
  const families = groupBy(stored, ({ parentId }) => parentId);
  // A set's loop also visits what is added during it.
  for (const id of ids) for (const child of idsOf(families.get(id) ?? [])) ids.add(child);
  return ids;
}

/** The nodes that are left once the deletions are made. It may be only a part of a tree. */
export class ListingTree<Node extends TreeNode = TreeNode> {
  readonly nodes: readonly Node[];
  readonly root: Node | undefined;
  readonly deletedIds: ReadonlySet<string | undefined>;
  /** By the id of their parent. */
  readonly families: ReadonlyMap<string | undefined, readonly Node[]>;
  readonly #byId = new Map<string | undefined, Node>();
  readonly #choices = new Map<Node, Map<string | undefined, Node>>();

  constructor(all: readonly Node[]) {
    this.deletedIds = idsDeletedBy(all);
    this.nodes = all.filter(({ action, id }) => action !== "delete" && !this.deletedIds.has(id));
    this.root = this.nodes.find(isRoot);
    this.families = groupBy(this.nodes, ({ parentId }) => parentId);
    for (const node of this.nodes) {
      if (node.id !== undefined && !this.#byId.has(node.id)) this.#byId.set(node.id, node);
    }
  }

  /** Of two with one id, the first. */
  node(id: string | undefined): Node | undefined {
    return this.#byId.get(id);
  }

  childrenOf(node: Node): readonly Node[] {
    return (this.node(node.id) === node && this.families.get(node.id)) || [];
  }

  /**
   * From the root to the leaf that wins, in a tree without faults.
   * @param item its values by operand. What it lacks falls under "everything else".
   */
  pathOf(item: ReadonlyMap<string, string>): Node[] {
    const path: Node[] = [];
    for (let node = this.root; node && path.length <= DEEPEST_LEVEL; ) {
      path.push(node);
      const operand = this.childrenOf(node)[0]?.operand ?? "";
      const value = item.get(operand);
      const choices = this.#choicesUnder(node);
      node = choices.get(value && comparable(operand, value)) ?? choices.get(undefined);
    }
    return path;
  }

  #choicesUnder(node: Node): ReadonlyMap<string | undefined, Node> {
    let choices = this.#choices.get(node);
    if (!choices) {
      choices = new Map();
      for (const child of this.childrenOf(node)) {
        choices.set(child.value && comparable(child.operand, child.value), child);
      }
      this.#choices.set(node, choices);
    }
    return choices;
  }
}
