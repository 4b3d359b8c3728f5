/** The one checker of a tree's shape. It says only what is certain whatever the platform stores. */

import { groupBy, leastBy } from "../../../values/collections.js";
import { type Catalogue, comparable, findOperand, ROOT_OPERAND } from "../operands.js";
import {
  DEEPEST_LEVEL,
  isRoot,
  isTemporary,
  ListingTree,
  MAX_NODES,
  type TreeNode,
} from "../tree.js";

export type FaultName =
  | "too-many-nodes"
  | "id-repeated"
  | "root-not-all"
  | "root-with-value"
  | "all-below-root"
  | "second-root"
  | "parent-not-named"
  | "parent-undefined"
  | "parent-not-stored"
  | "parent-deleted"
  | "parent-later"
  | "cycle"
  | "child-of-unit"
  | "remainder-missing"
  | "remainder-deleted"
  | "operands-mixed"
  | "value-repeated"
  | "operand-repeated"
  | "level-skipped"
  | "level-reversed"
  | "too-deep";

export interface TreeFault<Node> {
  readonly fault: FaultName;
  readonly node: Node;
  /** The node that it is at odds with. */
  readonly other?: Node;
  /** The operand that is wanted. */
  readonly operand?: string;
}

export interface TreeContext {
  readonly catalogue: Catalogue;
  /** The ad group is new, so nothing is stored for it. */
  readonly startsEmpty?: boolean;
  /** Some of the file's nodes are not among these, so nothing can be called missing. */
  readonly hasGaps?: boolean;
}

/** @param nodes those of one ad group, in file order */
export function findTreeFaults<Node extends TreeNode>(
  nodes: readonly Node[],
  context: TreeContext,
): TreeFault<Node>[] {
  return new TreeCheck(nodes, context).faults;
}

const isNew = ({ action }: TreeNode) => action === "add";

class TreeCheck<Node extends TreeNode> {
  readonly faults: TreeFault<Node>[] = [];
  readonly #tree: ListingTree<Node>;
  readonly #order: ReadonlyMap<Node, number>;
  readonly #inCycle = new Set<Node>();
  /** A node that is cut off may be the very one that a subdivision lacks. */
  #hasStrays: boolean;

  constructor(
    all: readonly Node[],
    private readonly context: TreeContext,
  ) {
    const tree = new ListingTree(all);
    this.#tree = tree;
    this.#order = new Map(tree.nodes.map((node, index) => [node, index]));
    this.#hasStrays = context.hasGaps ?? false;
    const oneTooMany = tree.nodes[MAX_NODES];
    if (oneTooMany) this.#add("too-many-nodes", oneTooMany);

    const added = tree.nodes.filter(isNew);
    this.#checkIds(added);
    this.#checkRoots(added);
    this.#checkCycles(added);
    for (const [parentId, family] of tree.families) {
      if (parentId !== undefined) this.#checkFamily(parentId, family);
    }
    if (this.#hasStrays) return;
    this.#checkRemainders(added);
    this.#checkDeletions(all.filter(({ action }) => action === "delete"));
  }

  #add(fault: FaultName, node: Node, other?: Node, operand?: string): void {
    this.faults.push({ fault, node, other, operand });
  }

  #cutOff(fault: FaultName, family: readonly Node[], other?: Node): void {
    if (family[0]) this.#add(fault, family[0], other);
    this.#hasStrays ||= family.some(({ value }) => value === undefined);
  }

  #checkIds(added: readonly Node[]): void {
    for (const node of added) {
      const first = this.#tree.node(node.id);
      if (first && first !== node) this.#add("id-repeated", node, first);
    }
  }

  #checkRoots(added: readonly Node[]): void {
    const { nodes, root } = this.#tree;
    const first = nodes.find((node) => isRoot(node) && !isNew(node)) ?? root;
    const tops = added.filter(({ parentId, operand }) => parentId === undefined && operand);
    for (const node of tops) {
      if (!isRoot(node)) {
        const standsForRoot = !first && tops.length === 1;
        if (standsForRoot) this.#add("root-not-all", node);
        else this.#cutOff("parent-not-named", [node]);
      } else if (node !== first) this.#add("second-root", node, first);
      else if (node.value !== undefined) this.#add("root-with-value", node);
    }
  }

  #checkCycles(added: readonly Node[]): void {
    const reachedFrom = new Map<Node, Node>();
    for (const start of added) {
      let node: Node | undefined = start;
      for (; node && !reachedFrom.has(node); node = this.#tree.node(node.parentId)) {
        reachedFrom.set(node, start);
      }
      if (!node || reachedFrom.get(node) !== start) continue;
      this.#add("cycle", node, this.#tree.node(node.parentId));
      this.#hasStrays = true;
      for (; node && !this.#inCycle.has(node); node = this.#tree.node(node.parentId)) {
        this.#inCycle.add(node);
      }
    }
  }

  #checkFamily(parentId: string, family: readonly Node[]): void {
    const added = family.filter((node) => isNew(node) && !this.#inCycle.has(node));
    const [eldest] = added;
    if (!eldest) return;
    const parent = this.#tree.node(parentId);
    const place = (node: Node) => this.#order.get(node) ?? 0;
    if (!parent) this.#checkAbsentParent(parentId, added);
    else if (parent.type === "Unit") {
      this.#cutOff("child-of-unit", added, parent);
      return;
    } else if (isNew(parent) && place(parent) > place(eldest)) {
      this.#add("parent-later", eldest, parent);
    }

    const hasCondition = ({ operand }: Node) => operand !== undefined && operand !== ROOT_OPERAND;
    for (const node of added) if (node.operand === ROOT_OPERAND) this.#add("all-below-root", node);
    // Stored nodes come first, since it is the new one that is at fault.
    const siblings = [...family.filter((node) => !isNew(node)), ...added].filter(hasCondition);
    const alike = this.#checkOperands(siblings);
    this.#checkValues(alike);
    const first = alike.find(isNew);
    if (first) this.#checkBranch(first);
  }

  #checkAbsentParent(id: string, added: readonly Node[]): void {
    const { deletedIds, root } = this.#tree;
    if (deletedIds.has(id)) this.#cutOff("parent-deleted", added);
    else if (this.context.hasGaps) return;
    else if (isTemporary(id)) this.#cutOff("parent-undefined", added);
    else if (this.context.startsEmpty || (root && isNew(root))) {
      this.#cutOff("parent-not-stored", added, root);
    }
  }

  /** Gives the siblings whose operand prevails. */
  #checkOperands(siblings: readonly Node[]): readonly Node[] {
    const groups = [...groupBy(siblings, ({ operand }) => operand).values()];
    const stored = groups.find((group) => !group.every(isNew));
    const alike = stored ?? leastBy(groups, (a, b) => b.length - a.length) ?? [];
    for (const group of groups) {
      const odd = group === alike ? undefined : group.find(isNew);
      if (odd) this.#add("operands-mixed", odd, alike[0]);
    }
    return alike;
  }

  #checkValues(siblings: readonly Node[]): void {
    const seen = new Map<string | undefined, Node>();
    for (const node of siblings) {
      const key = node.value && comparable(node.operand, node.value).toLowerCase();
      const other = seen.get(key);
      if (!other) seen.set(key, node);
      else if (isNew(node)) this.#add("value-repeated", node, other);
    }
  }

  /** The first of several siblings stands for them all. */
  #checkBranch(node: Node): void {
    const above: Node[] = [];
    let top = node;
    for (let next = this.#tree.node(top.parentId); next; next = this.#tree.node(top.parentId)) {
      // What lies below the first level that is too deep has been reported with it.
      if (this.#inCycle.has(next) || above.push(next) > DEEPEST_LEVEL + 1) return;
      top = next;
    }
    const leastLevel = above.length + (top.parentId === undefined ? 0 : 1);
    if (leastLevel === DEEPEST_LEVEL + 1) this.#add("too-deep", node);

    const { operand = "" } = node;
    const levels = findOperand(this.context.catalogue, operand)?.levels ?? [];
    const before = levels[levels.indexOf(operand) - 1];
    const isKnown = isRoot(top) && above.every((other) => other.operand !== undefined);
    const among = (names: readonly string[]) =>
      above.find((other) => names.includes(other.operand ?? ""));
    const same = among([operand]);
    const finer = among(levels.slice(levels.indexOf(operand) + 1));
    if (same) this.#add("operand-repeated", node, same);
    else if (!isKnown && finer) this.#add("level-reversed", node, finer);
    else if (isKnown && before && !among([before])) {
      this.#add("level-skipped", node, undefined, before);
    }
  }

  #checkRemainders(added: readonly Node[]): void {
    for (const node of added) {
      const isRepeat = node.id !== undefined && this.#tree.node(node.id) !== node;
      if (node.type !== "Subdivision" || isRepeat) continue;
      const children = this.#tree.childrenOf(node);
      if (children.some(({ value }) => value === undefined)) continue;
      this.#add("remainder-missing", node, children.at(-1), children[0]?.operand);
    }
  }

  /** A deletion need not say what it deletes. Where it does, it may be seen to leave a hole. */
  #checkDeletions(deleted: readonly Node[]): void {
    const inner = deleted.filter(({ type }) => type !== "Unit");
    const parentsOfInner = new Set(inner.map(({ parentId }) => parentId));
    const refilled = new Set(
      this.#tree.nodes.filter(({ value }) => value === undefined).map(({ parentId }) => parentId),
    );
    for (const node of deleted) {
      const { parentId, operand, value } = node;
      if (parentId === undefined || operand === undefined || value !== undefined) continue;
      const mayLoseAncestor = parentsOfInner.size > (parentsOfInner.has(parentId) ? 1 : 0);
      if (mayLoseAncestor || refilled.has(parentId)) continue;
      this.#add("remainder-deleted", node, undefined, operand);
    }
  }
}
