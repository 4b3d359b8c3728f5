import { type Command, Option } from "commander";
import { toJson } from "../../render/json.js";
import { TARGETS } from "../../values/platforms.js";
import {
  type FormatFlags,
  formatOption,
  prepareOutput,
  type Renderers,
} from "../shared/cli/output.js";
import { explainRule, listRules, type RuleDescription } from "./explain.js";
import { ruleAsText, ruleListAsText } from "./render.js";

const RENDERERS: Renderers<RuleDescription[]> = {
  pretty: (rules, style) =>
    rules[0] && rules.length === 1 ? ruleAsText(rules[0], style) : ruleListAsText(rules, style),
  json: (rules) => toJson({ version: 1, rules }),
};

export function addExplain(program: Command): void {
  program
    .command("explain")
    .description("print one rule with its examples, or list them all")
    .argument("[rule]", "a code or a name, such as 20104 or date-range-reversed")
    .addOption(formatOption(RENDERERS))
    .addOption(
      new Option(
        "--target <platform>",
        "accepted as by every command; a rule reads the same for both",
      ).choices(TARGETS),
    )
    .action(async (rule: string | undefined, flags: FormatFlags) => {
      await prepareOutput(RENDERERS, flags)(rule === undefined ? listRules() : [explainRule(rule)]);
    });
}
