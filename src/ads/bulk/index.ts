import type { TextFormat } from "../../engine/files/format.js";
import { TREE_RULES } from "../bid-trees/rules/index.js";
import { AD_FIELD_RULES } from "../sheets/ad-fields.js";
import { FILE_RULES } from "./file-rules.js";
import { readBulkFile } from "./read.js";
import { isBulkFile } from "./recognise.js";
import { RECORD_RULES } from "./record-rules.js";

export const bulk: TextFormat = {
  kind: "bulk",
  rules: [...FILE_RULES, ...RECORD_RULES, ...TREE_RULES, ...AD_FIELD_RULES],
  recognises: isBulkFile,
  read: readBulkFile,
};
