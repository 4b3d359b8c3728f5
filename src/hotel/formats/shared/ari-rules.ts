import { CONDITION_RULES } from "./condition-rules.js";
import { ENTRY_RULES } from "./entry-rules.js";
import { MESSAGE_RULES } from "./file-rules.js";

/** The rules for every message of ARI, Google's feed of availability, rates and inventory. */
export const ARI_RULES = [...MESSAGE_RULES, ...ENTRY_RULES, ...CONDITION_RULES];
