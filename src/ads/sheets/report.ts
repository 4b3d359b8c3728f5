import type { Finding } from "../../engine/issues/issue.js";
import type { Rule } from "../../engine/rules/rule.js";
import { defineRule, type RuleDefinition } from "../../engine/rules/rule.js";
import type { Fault, Vendor } from "./fault.js";

/** Rules by name, so that the compiler sees to it that every fault has one. */
export function rulesByName<Name extends string>(
  rules: Readonly<Record<Name, object>>,
): Readonly<Record<Name, Rule>> {
  const entries = Object.entries<object>(rules);
  const named = entries.map(([name, rule]) => [
    name,
    defineRule({ ...rule, name } as RuleDefinition),
  ]);
  return Object.fromEntries(named);
}

/** Google's numbers repeat from one enumeration to the next, so only Microsoft's are given. */
export function findingOf(fault: Fault, vendor: Vendor): Finding {
  const { message, help, isUncertain, microsoftCode } = fault;
  const vendorCode = vendor === "microsoft" && !isUncertain ? microsoftCode : undefined;
  return { message, help, isUncertain, vendorCode };
}
