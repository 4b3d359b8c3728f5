/** How the nodes of a tree are connected to its root. */

import { defineRule } from "../../../engine/rules/rule.js";
import { clip, quoted } from "../../../values/text/words.js";
import { AD_TOPICS } from "../../topics.js";
import { ROOT_OPERAND } from "../operands.js";
import { isNew, isRoot, type TreeNode } from "../tree.js";
import { BRAND, hotelTree, ONLY_ROOT, OTHER_BRANDS, ROOT, VALID_TREE } from "./examples.js";
import { fieldName, onTree } from "./hooks.js";

const topic = AD_TOPICS.bidTrees;
const theParent = ({ parentId = "" }: TreeNode) => `the parent ${clip(parentId)}`;

const rootInvalid = defineRule({
  code: 22100,
  name: "tree-root-invalid",
  topic,
  status: "error",
  summary: "The root must have the operand `All`, no value and no parent. No other node has `All`.",
  why: "The root stands for all hotels or products, and the other nodes divide them.",
  wrong: hotelTree("-1,,Unit,Brand,Harbour,false,0.40"),
  right: hotelTree(ONLY_ROOT),
  check: onTree(({ intendedRoot, firstRoot, divisions }, report) => {
    if (intendedRoot) {
      const message = "a node without a parent is the root, so its operand must be `All`";
      const help = `add a root above it, or fill in ${fieldName(intendedRoot, "parentId")}`;
      report(intendedRoot, { field: "operand", message, help });
    }
    if (firstRoot?.value !== undefined && isNew(firstRoot)) {
      const message = `the root has the value ${quoted(firstRoot.value)}`;
      const help = `leave ${fieldName(firstRoot, "value")} empty`;
      report(firstRoot, { field: "value", message, help });
    }
    for (const node of divisions.flatMap(({ added }) => added)) {
      if (node.operand !== ROOT_OPERAND) continue;
      const message = "only the root may have the operand `All`, but this node has a parent";
      const help = 'for "everything else", write the operand of its siblings and no value';
      report(node, { field: "operand", message, help });
    }
  }),
});

const rootRepeated = defineRule({
  code: 22101,
  name: "tree-root-repeated",
  topic,
  status: "error",
  summary: "An ad group must have only one root.",
  why: "It has one tree. To replace the tree, delete the old root above the new one.",
  wrong: hotelTree(ONLY_ROOT, "-2,,Unit,All,,false,0.60"),
  right: hotelTree(ONLY_ROOT),
  check: onTree(({ parentless, firstRoot }, report) => {
    for (const node of parentless.filter((it) => isRoot(it) && it !== firstRoot)) {
      const message = `the ad group already has a root, in ${firstRoot?.source.label}`;
      const help = "keep only one root, or give each tree its own ad group";
      report(node, { message, help, vendorCode: 4132 });
    }
  }),
});

const idRepeated = defineRule({
  code: 22102,
  name: "tree-id-repeated",
  topic,
  status: "error",
  summary: "Each new node of a tree must have its own id.",
  why: "Children use this id to refer to their parent.",
  wrong: hotelTree(ROOT, BRAND, OTHER_BRANDS.replace("-3", "-2")),
  right: VALID_TREE,
  check: onTree((tree, report) => {
    for (const node of tree.added) {
      const first = tree.node(node.id);
      if (!first || first === node) continue;
      const message = `${clip(node.id ?? "")} is already the id in ${first.source.label}`;
      report(node, { field: "id", message, help: "give each new node its own negative number" });
    }
  }),
});

const ABSENT_PARENT = {
  deleted: ["is deleted by this file", "write the id of the node that replaces it"],
  undefined: ["is not a node of this ad group", "add it, or write the id of another subdivision"],
  "not-stored": ["cannot be stored, because the whole tree is new", "write a negative id"],
} as const;

const parentMissing = defineRule({
  code: 22103,
  name: "tree-parent-missing",
  topic,
  status: "error",
  summary: "Every new node, except the root, must refer to a parent that exists.",
  why:
    "A negative id must belong to a node in the same file and ad group. A positive id is " +
    "assumed to exist, unless the file deletes that node or adds a whole new tree.",
  wrong: hotelTree(ROOT, BRAND.replace("-1", "-9"), OTHER_BRANDS),
  right: VALID_TREE,
  check: onTree(({ orphans, families }, report) => {
    const common = { field: "parentId", missing: "node", vendorCode: 4134 } as const;
    for (const node of orphans) {
      const help = `write its parent's id in ${fieldName(node, "parentId")}`;
      report(node, { ...common, message: "the node has no parent", help });
    }
    for (const { absence, first } of families) {
      if (!absence) continue;
      const [reason, help] = ABSENT_PARENT[absence];
      report(first, { ...common, message: `${theParent(first)} ${reason}`, help });
    }
  }),
});

export const parentAfterChild = defineRule({
  code: 22104,
  name: "tree-parent-after-child",
  topic,
  status: "error",
  summary: "A new node must come before its children.",
  why: "Nodes are added in the order of the file. Downloads and bid changes may be in any order.",
  wrong: hotelTree(BRAND, ROOT, OTHER_BRANDS),
  right: VALID_TREE,
  check: onTree(({ nodes, divisions }, report) => {
    const order = new Map(nodes.map((node, index) => [node, index]));
    for (const { parent, first } of divisions) {
      if (!parent || !isNew(parent) || (order.get(parent) ?? 0) < (order.get(first) ?? 0)) continue;
      const message = `${theParent(first)} comes later, in ${parent.source.label}`;
      report(first, { field: "parentId", message, help: "move the parent above its children" });
    }
  }),
});

const cycle = defineRule({
  code: 22105,
  name: "tree-cycle",
  topic,
  status: "error",
  summary: "A node must not be its own parent or ancestor.",
  why: "Such nodes are not connected to the root.",
  wrong: hotelTree(ROOT, BRAND.replace("-1", "-2"), OTHER_BRANDS),
  right: VALID_TREE,
  check: onTree(({ cycles }, report) => {
    for (const node of cycles) {
      const message = `${theParent(node)} is ${node.id === node.parentId ? "" : "below "}this node`;
      const help = "write the id of a subdivision that is nearer to the root";
      report(node, { field: "parentId", message, help });
    }
  }),
});

const childOfUnit = defineRule({
  code: 22106,
  name: "tree-child-of-unit",
  topic,
  status: "error",
  summary: "Only a `Subdivision` may have children.",
  why: "A `Unit` is a leaf. To divide a stored leaf, delete it and add a subdivision instead.",
  wrong: hotelTree(ONLY_ROOT, BRAND, OTHER_BRANDS),
  right: VALID_TREE,
  check: onTree(({ families }, report) => {
    for (const { parent, first } of families) {
      if (parent?.type !== "Unit") continue;
      const message = `${theParent(first)}, in ${parent.source.label}, is a \`Unit\``;
      const help = "make the parent a `Subdivision` without a bid, or choose another parent";
      report(first, { field: "parentId", message, help, vendorCode: 4133 });
    }
  }),
});

export const PARENT_RULES = [
  rootInvalid,
  rootRepeated,
  idRepeated,
  parentMissing,
  parentAfterChild,
  cycle,
  childOfUnit,
];
