import { type Command, Option } from "commander";
import { toJson } from "../../render/json.js";
import type { Style } from "../../render/terminal.js";
import { TARGETS } from "../../values/platforms.js";
import { type FormatFlags, formatOption, prepareOutput } from "../shared/cli/output.js";
import { explainRule, listRules, type RuleDescription } from "./explain.js";
import { ruleAsText, ruleListAsText } from "./render.js";

const RENDERERS = {
  pretty: (rules: RuleDescription[], style: Style) =>
    rules[0] && rules.length === 1 ? ruleAsText(rules[0], style) : ruleListAsText(rules, style),
  json: (rules: RuleDescription[]) => toJson({ version: 1, rules }),
};

export function addExplain(program: Command): void {
  program
    .command("explain")
    .description("print one rule with its examples, or list all rules")
    .argument("[rule]", "a code or a name, such as 20104 or date-range-reversed")
    .addOption(formatOption(RENDERERS))
    .addOption(new Option("--target <platform>", "has no effect on this command").choices(TARGETS))
    .action(async (rule: string | undefined, flags: FormatFlags) => {
      await prepareOutput(RENDERERS, flags)(rule === undefined ? listRules() : [explainRule(rule)]);
    });
}
