import { checker } from "../../../engine/rules/hooks.js";
import { duplicateColumn, missingColumn, raggedRow } from "../../../engine/sheet/sheet-rules.js";
import { TREE_RULES } from "../../bid-trees/rules/index.js";
import { FIELD_RULES } from "./field-rules.js";
import { FILE_RULES } from "./file-rules.js";
import { onBulkProblem } from "./hooks.js";
import { RECORD_RULES } from "./record-rules.js";
import { SCOPE_RULES } from "./scope-rules.js";
import { TREE_ROW_RULES } from "./tree-row-rules.js";

export const BULK_RULES = [
  ...FILE_RULES,
  ...RECORD_RULES,
  ...FIELD_RULES,
  ...SCOPE_RULES,
  ...TREE_RULES,
  ...TREE_ROW_RULES,
];

/** These apply to every file, so their findings need not wait until its role is known. */
export const LAYOUT_RULES = new Set([raggedRow, duplicateColumn, missingColumn]);

export const describeBulkProblem = checker(onBulkProblem, BULK_RULES);
