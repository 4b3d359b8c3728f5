import { READING_RULES } from "../../engine/files/reading-rules.js";
import { UNUSED_RULES } from "../../engine/issues/unused-rules.js";
import type { Rule } from "../../engine/rules/rule.js";
import { SHEET_RULES } from "../../engine/sheet/sheet-rules.js";
import { NAME_RULES } from "../../engine/xml/structure/name-rules.js";
import { VALUE_RULES } from "../../engine/xml/structure/value-rules.js";
import { CROSS_FILE_RULES } from "../../hotel/cross-file/index.js";
import { distinctBy } from "../../values/collections.js";
import { FORMATS } from "../shared/reading/formats.js";
import { ENGINE_EXAMPLES } from "./engine-examples.js";

const ALL_RULES = [
  ...READING_RULES,
  ...UNUSED_RULES,
  ...NAME_RULES,
  ...VALUE_RULES,
  ...SHEET_RULES,
  ...FORMATS.flatMap(({ rules }) => rules),
  ...CROSS_FILE_RULES,
];

/** Every rule once, in the order of the codes. */
export const RULES: readonly Rule[] = distinctBy(ALL_RULES, ({ code }) => code)
  .map((rule) => ({ ...rule, ...ENGINE_EXAMPLES[rule.name] }))
  .sort((a, b) => a.code - b.code);
