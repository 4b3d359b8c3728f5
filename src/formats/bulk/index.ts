import type { TextFormat } from "../../lint/format.js";
import { AD_FIELD_RULES } from "../ad-fields/index.js";
import { TREE_RULES } from "../listing-tree/index.js";
import { FILE_RULES } from "./file-rules.js";
import { readBulkFile } from "./read.js";
import { isBulkFile } from "./recognise.js";
import { RECORD_RULES } from "./record-rules.js";

export const bulk: TextFormat = {
  kind: "bulk",
  title: "Microsoft Advertising Bulk files",
  rules: [...FILE_RULES, ...RECORD_RULES, ...TREE_RULES, ...AD_FIELD_RULES],
  recognises: isBulkFile,
  read: readBulkFile,
};
