/** The tree that divides one ad group's hotels or products, and the leaf that an item reaches. */

import { ensure, groupBy } from "../../values/collections.js";
import type { DecimalText } from "../../values/money.js";
import { comparable, ROOT_OPERAND } from "./operands.js";

/** The root has depth 0. */
export const MAX_DEPTH = 7;
export const MAX_NODES = 20_000;

export interface Bid {
  /** An amount per click, a percentage of the price, or a percentage on a partner's bid. */
  readonly kind: "amount" | "percent" | "adjustment";
  readonly value: DecimalText;
}

/** What a file says about one node. A field that is absent or invalid is undefined. */
export interface TreeNode {
  /** "update" and "delete" refer to a node that Microsoft has stored. */
  readonly action: "add" | "update" | "delete";
  /** A negative id has a meaning only inside the file. */
  readonly id?: string;
  readonly parentId?: string;
  readonly type?: "Subdivision" | "Unit";
  readonly operand?: string;
  /** Undefined for the root, and for "everything else". */
  readonly value?: string;
  readonly isExcluded?: boolean;
  readonly bid?: Bid;
}

export const ID = /^-?\d{1,19}$/;

export const isNew = ({ action }: TreeNode) => action === "add";

export function isTemporary(id: string | undefined): boolean {
  return id?.startsWith("-") === true;
}

export function isRoot({ parentId, operand }: TreeNode): boolean {
  return parentId === undefined && operand === ROOT_OPERAND;
}

/** Deleting a node also deletes the stored nodes below it. */
function idsDeletedBy(nodes: readonly TreeNode[]): Set<string | undefined> {
  const idsOf = (some: readonly TreeNode[]) => some.flatMap(({ id }) => id ?? []);
  const ids = new Set(idsOf(nodes.filter(({ action }) => action === "delete")));
  if (ids.size === 0) return ids;
  const stored = nodes.filter(({ action }) => action === "update");
  const families = groupBy(stored, ({ parentId }) => parentId);
  // The loop also visits the ids that it adds.
  for (const id of ids) for (const child of idsOf(families.get(id) ?? [])) ids.add(child);
  return ids;
}

/** The nodes that are left after the deletions. They may be only a part of a tree. */
export class ListingTree<Node extends TreeNode = TreeNode> {
  readonly nodes: readonly Node[];
  readonly root: Node | undefined;
  readonly deletedIds: ReadonlySet<string | undefined>;
  readonly byParentId: ReadonlyMap<string | undefined, readonly Node[]>;
  readonly #byId = new Map<string | undefined, Node>();
  readonly #choices = new Map<Node, Map<string | undefined, Node>>();

  constructor(all: readonly Node[]) {
    this.deletedIds = idsDeletedBy(all);
    this.nodes = all.filter(({ action, id }) => action !== "delete" && !this.deletedIds.has(id));
    this.root = this.nodes.find(isRoot);
    this.byParentId = groupBy(this.nodes, ({ parentId }) => parentId);
    for (const node of this.nodes) {
      if (node.id !== undefined && !this.#byId.has(node.id)) this.#byId.set(node.id, node);
    }
  }

  /** If two nodes have the same id, this is the first. */
  node(id: string | undefined): Node | undefined {
    return this.#byId.get(id);
  }

  childrenOf(node: Node): readonly Node[] {
    return (this.node(node.id) === node && this.byParentId.get(node.id)) || [];
  }

  /**
   * The path from the root to the leaf that wins. The tree must be valid.
   * @param item its values by operand. A missing value matches "everything else".
   */
  pathOf(item: ReadonlyMap<string, string>): Node[] {
    const path: Node[] = [];
    for (let node = this.root; node && path.length <= MAX_DEPTH; ) {
      path.push(node);
      const operand = this.childrenOf(node)[0]?.operand ?? "";
      const value = item.get(operand);
      const choices = this.#choicesUnder(node);
      node = choices.get(value && comparable(operand, value)) ?? choices.get(undefined);
    }
    return path;
  }

  #choicesUnder(node: Node): ReadonlyMap<string | undefined, Node> {
    return ensure(this.#choices, node, () => {
      const keyOf = ({ operand, value }: Node) => value && comparable(operand, value);
      return new Map(this.childrenOf(node).map((child) => [keyOf(child), child]));
    });
  }
}
