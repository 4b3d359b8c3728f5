/** Puts the faults of a tree into the words of the file that it came from. */

import { comparable } from "../../ads/listing-operands.js";
import { DEEPEST_LEVEL, isRoot, MOST_NODES } from "../../ads/listing-tree.js";
import { findTreeFaults, type TreeFault } from "../../ads/tree-faults.js";
import type { Finding, Rule } from "../../lint/rule.js";
import { clip, code, codes, groupDigits, quoted } from "../../values/words.js";
import { bidMissing, notUpdatable } from "./node-rules.js";
import { type Field, forProducts, type ReadNode, type ReadTree } from "./node-source.js";
import { BID_FIELDS } from "./read-node.js";
import * as rules from "./shape-rules.js";

export function checkTree(tree: ReadTree): void {
  for (const fault of findTreeFaults(tree.nodes, tree)) {
    const { source } = fault.node;
    const { rule, field, vendorCode, ...finding } = describe(fault);
    const isConfirmed = vendorCode !== undefined && !finding.isUncertain;
    source.report(rule, field, {
      ...finding,
      vendorCode: isConfirmed ? forProducts(source, vendorCode) : undefined,
    });
  }
  checkBids(tree);
  checkUpdates(tree);
}

interface Description extends Finding {
  readonly rule: Rule;
  readonly field?: Field;
}

function describe({ fault, node, other = node, operand }: TreeFault<ReadNode>): Description {
  const { source } = node;
  const name = (field: Field) => code(source.nameOf(field));
  const parent = `the parent ${clip(node.parentId ?? "")}`;
  const own = code(node.operand ?? "");
  const theirs = code(other.operand ?? "");
  const there = other.source.label;
  const say = (rule: Rule, field: Field | undefined, vendorCode?: number) => {
    return (message: string, help: string) => ({ rule, field, vendorCode, message, help });
  };
  const noParent = say(rules.parentMissing, "parentId", 4134);

  switch (fault) {
    case "too-many-nodes":
      return say(
        rules.tooLarge,
        undefined,
        4126,
      )(
        `the tree has more than ${groupDigits(MOST_NODES)} nodes`,
        "spread them over several ad groups, or select by a custom label",
      );
    case "id-repeated":
      return say(rules.idRepeated, "id")(
        `${clip(node.id ?? "")} is already the id of the node in ${there}`,
        "give each new node its own negative number",
      );
    case "root-not-all":
      return say(rules.rootInvalid, "operand")(
        `a node without a parent is the root, and its operand is \`All\`, not ${own}`,
        `add a root above it, or name a stored parent in ${name("parentId")}`,
      );
    case "root-with-value":
      return say(rules.rootInvalid, "value")(
        `the root has the value ${quoted(node.value ?? "")}`,
        `leave ${name("value")} empty`,
      );
    case "all-below-root":
      return say(rules.rootInvalid, "operand")(
        "`All` is for the root, and this node has a parent",
        'for "everything else", write the operand of its siblings and no value',
      );
    case "second-root":
      return say(
        rules.rootRepeated,
        undefined,
        4132,
      )(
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
      return say(rules.parentAfterChild, "parentId")(
        `${parent} comes later, in ${there}`,
        "move it above its children",
      );
    case "cycle":
      return say(rules.cycle, "parentId")(
        other === node ? "the node is its own parent" : `${parent} descends from this node`,
        "name a subdivision nearer the root",
      );
    case "child-of-unit":
      return say(
        rules.childOfUnit,
        "parentId",
        4133,
      )(
        `${parent}, in ${there}, is a \`Unit\``,
        "make that a `Subdivision` without a bid, or name another parent",
      );
    case "remainder-missing":
      return say(
        rules.remainderMissing,
        undefined,
        4128,
      )(
        operand
          ? `the subdivision has no "everything else" child for ${code(operand)}`
          : 'the subdivision has no children, not even "everything else"',
        operand && node.id
          ? other.source.remainderUnder(node.id, operand)
          : `make it a \`Unit\`, or add children that name its negative ${name("id")}`,
      );
    case "remainder-deleted":
      return {
        ...say(rules.remainderMissing, undefined)(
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
        4130,
      )(
        `the node selects by ${own}, and its sibling in ${there} by ${theirs}`,
        `write ${theirs}, or move it into a subdivision one level down`,
      );
    case "value-repeated": {
      const [mine, first] = [node, other].map(({ value = "" }) => comparable(node.operand, value));
      const what = node.value ? `${own} ${quoted(node.value)}` : '"everything else"';
      const but = mine === first ? "" : ", but for letter case";
      const message = `${what} is already in ${there}${but}`;
      const help = node.value ? "keep one" : `keep one, or fill in ${name("value")}`;
      return { ...say(rules.valueRepeated, "value", 4129)(message, help), isUncertain: but !== "" };
    }
    case "operand-repeated":
      return say(rules.operandRepeated, "operand")(
        `this branch already selects by ${own}, in ${there}`,
        "select by something else, or make these nodes siblings of that one",
      );
    case "level-skipped":
      return say(rules.levelsOutOfOrder, "operand")(
        `${own} has no ${code(operand ?? "")} above it`,
        `divide by ${code(operand ?? "")} first`,
      );
    case "level-reversed":
      return say(rules.levelsOutOfOrder, "operand")(
        `${own} lies below ${theirs}, in ${there}`,
        "put the lower number nearer the root",
      );
    case "too-deep":
      return say(
        rules.tooDeep,
        undefined,
        4131,
      )(
        `the node is more than ${DEEPEST_LEVEL} levels below the root`,
        "merge two levels by means of a custom label",
      );
  }
}

function checkBids({ nodes, catalogue }: ReadTree): void {
  // A unit with children was meant as a subdivision, and has been reported as such.
  const parents = new Set(nodes.map(({ parentId }) => parentId ?? ""));
  const fields = BID_FIELDS[catalogue];
  for (const { action, id, type, isExcluded, source } of nodes) {
    if (action !== "add" || type !== "Unit" || isExcluded !== false) continue;
    if (fields.some((field) => source.get(field) !== undefined) || (id && parents.has(id)))
      continue;
    const names = fields.filter((field) => field !== "adjustment").map((it) => source.nameOf(it));
    source.report(bidMissing, "amount", {
      message: "the leaf has no bid",
      help: `fill in ${codes(names, "or")}, or exclude it`,
    });
  }
}

function checkUpdates({ nodes }: ReadTree): void {
  const updates = nodes.filter(({ action }) => action === "update");
  // With its root, it is a stored tree that was written out whole.
  if (updates.some(isRoot)) return;
  for (const { source, value, isExcluded } of updates) {
    const condition = value === undefined ? source.get("operand") && "operand" : "value";
    const field = isExcluded ? "isExcluded" : condition;
    if (!field) continue;
    const what = isExcluded ? "an exclusion" : code(source.nameOf(field));
    source.report(notUpdatable, field, {
      message: `an update cannot change ${what}`,
      help: "to change it, delete the node and add a new one; otherwise leave it out",
    });
    return;
  }
}
