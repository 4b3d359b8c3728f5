import type { ReadTree } from "../node-source.js";
import { CHANGE_RULES } from "./change-rules.js";
import { DIVISION_RULES } from "./division-rules.js";
import { nodeRunner, onTree } from "./hooks.js";
import { NODE_RULES } from "./node-rules.js";
import { PARENT_RULES } from "./parent-rules.js";
import { TreeShape } from "./tree-shape.js";
import { NODE_VALUE_RULES } from "./value-rules.js";

export const SHAPE_RULES = [...PARENT_RULES, ...DIVISION_RULES];
export const TREE_RULES = [...SHAPE_RULES, ...CHANGE_RULES, ...NODE_RULES, ...NODE_VALUE_RULES];

const runTreeChecks = nodeRunner(onTree, TREE_RULES);

export function checkTree(tree: ReadTree): void {
  runTreeChecks(new TreeShape(tree));
}
