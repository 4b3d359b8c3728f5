/** How the new nodes of a tree are connected. The rules share this, so it is worked out once. */

import { groupBy, leastBy } from "../../../values/collections.js";
import type { ReadNode, ReadTree } from "../node-source.js";
import { ROOT_OPERAND } from "../operands.js";
import { isNew, isRoot, isTemporary, ListingTree, MAX_DEPTH } from "../tree.js";

/** The nodes with one parent id. At least one of them is new. */
export interface Family {
  readonly parent: ReadNode | undefined;
  /** Set if the parent is certain not to exist. */
  readonly absence: "deleted" | "undefined" | "not-stored" | undefined;
  /** The first new node. A mistake that they all share is reported here. */
  readonly first: ReadNode;
  readonly added: readonly ReadNode[];
  /** The nodes with the main operand: that of the stored nodes, or else the most common one. */
  readonly main: readonly ReadNode[];
  /** The nodes of each other operand. */
  readonly others: readonly (readonly ReadNode[])[];
}

/** The first new child of a subdivision, with its ancestors in the file, nearest first. */
export type Branch = { node: ReadNode; above: ReadNode[]; top: ReadNode };

type TreeInFile = Pick<ReadTree, "nodes" | "startsEmpty" | "deletesInOrder" | "hasGaps">;

export class TreeShape extends ListingTree<ReadNode> {
  readonly added = this.nodes.filter(isNew);
  /** A stored root comes before a new one. */
  readonly firstRoot = this.nodes.find((node) => isRoot(node) && !isNew(node)) ?? this.root;
  readonly parentless = this.added.filter((node) => node.parentId === undefined && node.operand);
  /** The only node without a parent was meant as the root, if the tree has none. */
  readonly intendedRoot =
    !this.firstRoot && this.parentless.length === 1 ? this.parentless[0] : undefined;
  /** The other nodes that have no parent and are not roots. */
  readonly orphans = this.parentless.filter((node) => !isRoot(node) && node !== this.intendedRoot);
  /** One node of each cycle. */
  readonly cycles: ReadNode[] = [];
  readonly families: Family[] = [];
  /** The families whose parent is allowed to have children. */
  readonly divisions: Family[] = [];
  readonly branches: Branch[] = [];
  readonly #inCycle = new Set<ReadNode>();

  constructor(readonly inFile: TreeInFile) {
    super(inFile.nodes);
    this.#findCycles();
    for (const [id, children] of this.byParentId) if (id) this.#addFamily(id, children);
  }

  /** An unread or disconnected node may be the "everything else" that a subdivision lacks. */
  get mayHaveLostRemainder(): boolean {
    const cutOff = this.families.filter(
      ({ parent, absence }) => absence || parent?.type === "Unit",
    );
    const lost = [...this.orphans, ...cutOff.flatMap(({ added }) => added)];
    return this.inFile.hasGaps || this.cycles.length > 0 || lost.some(({ value }) => !value);
  }

  #addBranch(node: ReadNode): void {
    const above: ReadNode[] = [];
    for (let next = this.node(node.parentId); next; next = this.node(next.parentId)) {
      // A cycle, or an ancestor that is too deep, is reported instead of the nodes below it.
      if (this.#inCycle.has(next) || above.push(next) > MAX_DEPTH + 1) return;
    }
    this.branches.push({ node, above, top: above.at(-1) ?? node });
  }

  #findCycles(): void {
    const reachedFrom = new Map<ReadNode, ReadNode>();
    for (const start of this.added) {
      let node: ReadNode | undefined = start;
      for (; node && !reachedFrom.has(node); node = this.node(node.parentId)) {
        reachedFrom.set(node, start);
      }
      if (!node || reachedFrom.get(node) !== start) continue;
      this.cycles.push(node);
      for (; node && !this.#inCycle.has(node); node = this.node(node.parentId)) {
        this.#inCycle.add(node);
      }
    }
  }

  #addFamily(parentId: string, children: readonly ReadNode[]): void {
    const added = children.filter((node) => isNew(node) && !this.#inCycle.has(node));
    const [first] = added;
    if (!first) return;
    // Stored nodes come first, so that a conflict is reported at the new node.
    const siblings = [...children.filter((node) => !isNew(node)), ...added];
    const selecting = siblings.filter(({ operand }) => operand && operand !== ROOT_OPERAND);
    const groups = [...groupBy(selecting, ({ operand }) => operand).values()];
    const stored = groups.find((group) => !group.every(isNew));
    const main = stored ?? leastBy(groups, (a, b) => b.length - a.length) ?? [];
    const others = groups.filter((group) => group !== main);
    const parent = this.node(parentId);
    const absence = parent ? undefined : this.#absenceOf(parentId);
    const family = { parent, absence, first, added, main, others };
    this.families.push(family);
    if (parent?.type === "Unit") return;
    this.divisions.push(family);
    const node = main.find(isNew);
    if (node) this.#addBranch(node);
  }

  #absenceOf(id: string): Family["absence"] {
    if (this.deletedIds.has(id)) return "deleted";
    if (this.inFile.hasGaps) return undefined;
    if (isTemporary(id)) return "undefined";
    return this.inFile.startsEmpty || (this.root && isNew(this.root)) ? "not-stored" : undefined;
  }
}
