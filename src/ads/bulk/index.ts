import type { TextFormat } from "../../engine/files/format.js";
import { AD_FIELD_RULES } from "../sheets/ad-fields.js";
import { readBulkFile } from "./read.js";
import { isBulkFile } from "./recognise.js";
import { BULK_RULES } from "./rules/index.js";

export const bulk: TextFormat = {
  kind: "bulk",
  rules: [...BULK_RULES, ...AD_FIELD_RULES],
  recognises: isBulkFile,
  read: readBulkFile,
};
