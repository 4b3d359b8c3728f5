/** Puts the faults of a tree into the words of the file that it came from. */

import type { Finding } from "../../../engine/issues/issue.js";
import type { Rule } from "../../../engine/rules/rule.js";
import { clip, code, groupDigits, quoted } from "../../../values/text/words.js";
import type { Field, ReadNode } from "../node-source.js";
import { comparable } from "../operands.js";
import { DEEPEST_LEVEL, MAX_NODES } from "../tree.js";
import * as rules from "./shape-rules.js";
import type { TreeFault } from "./tree-faults.js";

interface Description extends Finding {
  readonly rule: Rule;
  readonly field?: Field;
}

function say(rule: Rule, field: Field | undefined, message: string, help: string): Description {
  return { rule, field, message, help };
}

export function describeFault({
  fault,
  node,
  other = node,
  operand,
}: TreeFault<ReadNode>): Description {
  const { source } = node;
  const name = (field: Field) => code(source.nameOf(field));
  const parent = `the parent ${clip(node.parentId ?? "")}`;
  const own = code(node.operand ?? "");
  const theirs = code(other.operand ?? "");
  const there = other.source.label;
  const noParent = (message: string, help: string) =>
    say(rules.parentMissing, "parentId", message, help);

  switch (fault) {
    case "too-many-nodes":
      return say(
        rules.tooLarge,
        undefined,
        `the tree has more than ${groupDigits(MAX_NODES)} nodes`,
        "spread them over several ad groups, or select by a custom label",
      );
    case "id-repeated":
      return say(
        rules.idRepeated,
        "id",
        `${clip(node.id ?? "")} is already the id of the node in ${there}`,
        "give each new node its own negative number",
      );
    case "root-not-all":
      return say(
        rules.rootInvalid,
        "operand",
        `a node without a parent is the root, and its operand is \`All\`, not ${own}`,
        `add a root above it, or name a stored parent in ${name("parentId")}`,
      );
    case "root-with-value":
      return say(
        rules.rootInvalid,
        "value",
        `the root has the value ${quoted(node.value ?? "")}`,
        `leave ${name("value")} empty`,
      );
    case "all-below-root":
      return say(
        rules.rootInvalid,
        "operand",
        "`All` is for the root, and this node has a parent",
        'for "everything else", write the operand of its siblings and no value',
      );
    case "second-root":
      return say(
        rules.rootRepeated,
        undefined,
        `the ad group already has a root, in ${there}`,
        "keep one, or give each tree its own ad group",
      );
    case "parent-not-named":
      return noParent("the node has no parent", `write its parent's id in ${name("parentId")}`);
    case "parent-undefined":
      return noParent(
        `${parent} is not among this ad group's nodes`,
        "add it, or write the id of a subdivision that is",
      );
    case "parent-not-stored":
      return noParent(
        `${parent} cannot be a stored node, since the whole tree is new`,
        "write the negative id of a subdivision in this file",
      );
    case "parent-deleted":
      return noParent(`${parent} is deleted by this file`, "name the node that replaces it");
    case "parent-later":
      return say(
        rules.parentAfterChild,
        "parentId",
        `${parent} comes later, in ${there}`,
        "move it above its children",
      );
    case "cycle":
      return say(
        rules.cycle,
        "parentId",
        other === node ? "the node is its own parent" : `${parent} descends from this node`,
        "name a subdivision nearer the root",
      );
    case "child-of-unit":
      return say(
        rules.childOfUnit,
        "parentId",
        `${parent}, in ${there}, is a \`Unit\``,
        "make that a `Subdivision` without a bid, or name another parent",
      );
    case "remainder-missing":
      return say(
        rules.remainderMissing,
        undefined,
        operand
          ? `the subdivision has no "everything else" child for ${code(operand)}`
          : 'the subdivision has no children, not even "everything else"',
        operand && node.id
          ? other.source.remainderUnder(node.id, operand)
          : `make it a \`Unit\`, or add children that name its negative ${name("id")}`,
      );
    case "remainder-deleted":
      return {
        ...say(
          rules.remainderMissing,
          undefined,
          `this deletes "everything else" for ${own}, and nothing replaces it`,
          source.remainderUnder(node.parentId ?? "", operand ?? ""),
        ),
        // It rests on fields that Microsoft ignores in a deletion.
        isUncertain: true,
      };
    case "operands-mixed":
      return say(
        rules.operandsMixed,
        "operand",
        `the node selects by ${own}, and its sibling in ${there} by ${theirs}`,
        `write ${theirs}, or move it into a subdivision one level down`,
      );
    case "value-repeated": {
      const [mine, first] = [node, other].map(({ value = "" }) => comparable(node.operand, value));
      const what = node.value ? `${own} ${quoted(node.value)}` : '"everything else"';
      const but = mine === first ? "" : ", but for letter case";
      const message = `${what} is already in ${there}${but}`;
      const help = node.value ? "keep one" : `keep one, or fill in ${name("value")}`;
      return { ...say(rules.valueRepeated, "value", message, help), isUncertain: but !== "" };
    }
    case "operand-repeated":
      return say(
        rules.operandRepeated,
        "operand",
        `this branch already selects by ${own}, in ${there}`,
        "select by something else, or make these nodes siblings of that one",
      );
    case "level-skipped":
      return say(
        rules.levelsOutOfOrder,
        "operand",
        `${own} has no ${code(operand ?? "")} above it`,
        `divide by ${code(operand ?? "")} first`,
      );
    case "level-reversed":
      return say(
        rules.levelsOutOfOrder,
        "operand",
        `${own} lies below ${theirs}, in ${there}`,
        "put the lower number nearer the root",
      );
    case "too-deep":
      return say(
        rules.tooDeep,
        undefined,
        `the node is more than ${DEEPEST_LEVEL} levels below the root`,
        "merge two levels by means of a custom label",
      );
  }
}
