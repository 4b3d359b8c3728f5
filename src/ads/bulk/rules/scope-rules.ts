/** The conditions of a `Campaign Product Scope`, which limit the products of a whole campaign. */

import { defineRule, reuseRule } from "../../../engine/rules/rule.js";
import { invalidValue, valueTooLong } from "../../../engine/xml/structure/value-rules.js";
import { code } from "../../../values/text/words.js";
import { conditionsIn, type WrittenCondition } from "../../account/bulk-rows.js";
import { findOperand, ROOT_OPERAND } from "../../bid-trees/operands.js";
import { records } from "../../bid-trees/rules/examples.js";
import * as nodes from "../../bid-trees/rules/value-rules.js";
import { AD_PAGES, AD_TOPICS } from "../../topics.js";
import { isDeletion } from "../cells.js";
import { type BulkFinding, onRecord } from "./hooks.js";

const common = { topic: AD_TOPICS.bulk, page: AD_PAGES.productTree };

const scope = (conditions: string) =>
  records(
    "Parent Id,Product Condition 1,Product Value 1,Product Condition 2,Product Value 2",
    `Campaign Product Scope,501,${conditions}`,
  );
const VALID = scope("Brand,Ridge,Condition,New");

type ConditionFinding = BulkFinding & { readonly isInValue?: boolean };

/** @param describe gets each condition, and those before it */
function onCondition(
  describe: (it: WrittenCondition, before: WrittenCondition[]) => ConditionFinding | undefined,
) {
  return onRecord(({ row, type }, report) => {
    if (type.name !== "Campaign Product Scope" || isDeletion(row)) return;
    const all = conditionsIn(row);
    all.forEach((condition, index) => {
      const finding = describe(condition, all.slice(0, index));
      const column = finding?.isInValue ? condition.valueColumn : condition.operandColumn;
      if (finding) report(row, column, finding);
    });
  });
}

const operandOf = ({ operand = "" }: WrittenCondition) => findOperand("product", operand);

const conditionIncomplete = defineRule({
  ...common,
  code: 22050,
  name: "scope-condition-incomplete",
  status: "warning",
  evidence: "unverified",
  summary: "Each condition of a product scope should have an operand and a value.",
  why: 'Unlike a tree, a scope has no "everything else". The operand `All` does not apply to it.',
  wrong: scope("Brand,Ridge,Condition,"),
  right: VALID,
  check: onCondition((condition) => {
    const { operand, value, operandColumn, valueColumn } = condition;
    if (operandOf(condition)?.name === ROOT_OPERAND) {
      const help = "remove the condition; a campaign without a scope has all products";
      return { message: "`All` does not apply to a product scope", help };
    }
    if (operand !== undefined && value !== undefined) return undefined;
    const [filled, empty] = value ? [valueColumn, operandColumn] : [operandColumn, valueColumn];
    const message = `${code(filled)} is filled in, but ${code(empty)} is empty`;
    return { message, help: "fill in both, or neither", isInValue: value !== undefined };
  }),
});

const operandRepeated = defineRule({
  ...common,
  code: 22051,
  name: "scope-operand-repeated",
  status: "error",
  summary: "A product scope may use each operand only once.",
  why: "A product must meet all the conditions, and it has one value for each operand.",
  wrong: scope("Brand,Ridge,Brand,Valley"),
  right: VALID,
  check: onCondition((condition, before) => {
    const operand = operandOf(condition);
    const first = operand && before.find((it) => operandOf(it) === operand);
    if (!first) return undefined;
    const message = `${code(operand.name)} is already in ${code(first.operandColumn)}`;
    return { message, help: "keep only one; to bid on several values, use the ad group's tree" };
  }),
});

const levelsOutOfOrder = defineRule({
  ...common,
  code: 22052,
  name: "scope-levels-out-of-order",
  status: "error",
  summary:
    "In a product scope, each level of a category or product type must follow the one above.",
  why: "`CategoryL2` refines `CategoryL1`. Other operands may come between the two.",
  wrong: scope("CategoryL2,Tents,CategoryL1,Outdoors"),
  right: scope("CategoryL1,Outdoors,CategoryL2,Tents"),
  check: onCondition((condition, before) => {
    const { name = "", levels = [] } = operandOf(condition) ?? {};
    const previous = levels[levels.indexOf(name) - 1];
    if (!previous || before.some((it) => operandOf(it)?.name === previous)) return undefined;
    const message = `${code(name)} has no ${code(previous)} before it`;
    return { message, help: `put ${code(previous)} in an earlier condition` };
  }),
});

const unknownOperand = onCondition(({ operand }) =>
  operand === undefined ? undefined : nodes.describeOperand("product", operand),
);

function onValue(problem: nodes.ValueProblem) {
  return onCondition((condition) => {
    const [operand, { value }] = [operandOf(condition), condition];
    const finding = operand && value && nodes.describeValue(problem, value, operand);
    return finding ? { ...finding, isInValue: true, isOnlyForUploads: true } : undefined;
  });
}

export const SCOPE_RULES = [
  conditionIncomplete,
  operandRepeated,
  levelsOutOfOrder,
  reuseRule(nodes.operandUnknown, unknownOperand),
  reuseRule(invalidValue, onValue("invalid")),
  reuseRule(valueTooLong, onValue("too-long")),
];
