import { NODE_RULES } from "./node-rules.js";
import { SHAPE_RULES } from "./shape-rules.js";

export const TREE_RULES = [...SHAPE_RULES, ...NODE_RULES];
