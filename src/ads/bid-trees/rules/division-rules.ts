/** How a tree divides its hotels or products, and how large it may be. */

import { defineRule } from "../../../engine/rules/rule.js";
import { ensure } from "../../../values/collections.js";
import { code, groupDigits, quoted } from "../../../values/text/words.js";
import { AD_PAGES, AD_TOPICS } from "../../topics.js";
import type { ReadNode } from "../node-source.js";
import { comparable, findOperand } from "../operands.js";
import { isNew, isRoot, MAX_DEPTH, MAX_NODES } from "../tree.js";
import { chain, hotelTree, productTree, treeOfSize, VALID_TREE, validTreeAnd } from "./examples.js";
import { fieldName, onBranch, onDivision, onTree, type ReportNode } from "./hooks.js";
import type { TreeShape } from "./tree-shape.js";

const topic = AD_TOPICS.bidTrees;
const operandOf = (node: ReadNode | undefined) => code(node?.operand ?? "");

function checkNewSubdivisions(tree: TreeShape, report: ReportNode): void {
  if (tree.mayHaveLostRemainder) return;
  for (const node of tree.added) {
    const hasRepeatedId = node.id !== undefined && tree.node(node.id) !== node;
    if (node.type !== "Subdivision" || hasRepeatedId) continue;
    const children = tree.childrenOf(node);
    if (children.some(({ value }) => value === undefined)) continue;
    const operand = children[0]?.operand;
    const message = operand
      ? `the subdivision has no "everything else" child for ${code(operand)}`
      : 'the subdivision has no children, not even "everything else"';
    const help =
      (operand && children.at(-1)?.source.helpToAddRemainder(node.id ?? "", operand)) ||
      `make it a \`Unit\`, or add children that refer to its negative ${fieldName(node, "id")}`;
    report(node, { message, help, missing: "node", vendorCode: 4128 });
  }
}

/** A deletion needs only an id. If it also describes its node, it may show that it leaves a gap. */
function checkDeletedRemainders(tree: TreeShape, report: ReportNode): void {
  const deleted = tree.inFile.nodes.filter(({ action }) => action === "delete");
  if (deleted.length === 0 || tree.mayHaveLostRemainder) return;
  const parentsOf = (nodes: ReadNode[]) => new Set(nodes.map(({ parentId }) => parentId));
  const losingBranch = parentsOf(deleted.filter(({ type }) => type !== "Unit"));
  const withRemainder = parentsOf(tree.nodes.filter(({ value }) => value === undefined));
  for (const node of deleted) {
    const { parentId, operand, value, source } = node;
    if (parentId === undefined || operand === undefined || value !== undefined) continue;
    const mayLoseAncestor = losingBranch.size > (losingBranch.has(parentId) ? 1 : 0);
    if (mayLoseAncestor || withRemainder.has(parentId)) continue;
    const message = `this deletes "everything else" for ${code(operand)}, and nothing replaces it`;
    const help = source.helpToAddRemainder(parentId, operand);
    // It is uncertain because Microsoft ignores these fields in a deletion.
    report(node, { message, help, missing: "node", isUncertain: true });
  }
}

const remainderMissing = defineRule({
  code: 22107,
  name: "tree-everything-else-missing",
  topic,
  status: "error",
  summary: 'Every subdivision must have an "everything else" child, which has no value.',
  why: "Every hotel or product must reach a leaf. If you do not want to bid, exclude that child.",
  wrong: hotelTree("-1,,Subdivision,All,,false", "-2,-1,Unit,Brand,Harbour,false,1.20"),
  right: VALID_TREE,
  check: [onTree(checkNewSubdivisions), onTree(checkDeletedRemainders)],
});

const operandsMixed = defineRule({
  code: 22108,
  name: "tree-operands-mixed",
  topic,
  status: "error",
  summary: "All children of a subdivision must have the same operand.",
  why: "Otherwise an item could match two of them. Each extra operand needs its own level.",
  wrong: validTreeAnd("-4,-1,Unit,City,Cork,false,0.90"),
  right: VALID_TREE,
  check: onDivision(({ main, others }, report) => {
    const wanted = operandOf(main[0]);
    for (const node of others.flatMap((group) => group.find(isNew) ?? [])) {
      const message = `the operand is ${operandOf(node)}, but ${main[0]?.source.label} has ${wanted}`;
      const help = `write ${wanted}, or move the node into a subdivision one level down`;
      report(node, { field: "operand", message, help, vendorCode: 4130 });
    }
  }),
});

const valueRepeated = defineRule({
  code: 22109,
  name: "tree-value-repeated",
  topic,
  status: "error",
  summary: "Two children of a subdivision must not have the same value.",
  why: "An item could match both. Values that differ only in letter case get a warning.",
  wrong: validTreeAnd("-4,-1,Unit,Brand,Harbour,false,0.90"),
  right: VALID_TREE,
  check: onDivision(({ main }, report) => {
    const keyOf = ({ operand, value = "" }: ReadNode) => comparable(operand, value);
    const seen = new Map<string, ReadNode>();
    for (const node of main) {
      const first = ensure(seen, keyOf(node).toLowerCase(), () => node);
      if (first === node || !isNew(node)) continue;
      const isUncertain = keyOf(node) !== keyOf(first);
      const what = node.value ? `${operandOf(node)} ${quoted(node.value)}` : '"everything else"';
      const difference = isUncertain ? ", in another letter case" : "";
      const message = `${what} is already in ${first.source.label}${difference}`;
      const help = `keep only one${node.value ? "" : `, or fill in ${fieldName(node, "value")}`}`;
      report(node, { field: "value", message, help, isUncertain, vendorCode: 4129 });
    }
  }),
});

const operandRepeated = defineRule({
  code: 22110,
  name: "tree-operand-repeated",
  topic,
  status: "error",
  summary: "An operand may be used only once on the path from the root to a leaf.",
  why: "An item has one value for each operand, and the higher node has already selected by it.",
  wrong: hotelTree(...chain("Brand", "Brand")),
  right: hotelTree(...chain("Brand", "City")),
  check: onBranch(({ node, above }, report) => {
    const same = above.find(({ operand }) => operand === node.operand);
    if (!same) return;
    const message = `this branch already uses ${operandOf(node)}, in ${same.source.label}`;
    const help = "use another operand, or make these nodes siblings of that node";
    report(node, { field: "operand", message, help });
  }),
});

const levelsOutOfOrder = defineRule({
  code: 22111,
  name: "tree-levels-out-of-order",
  topic,
  status: "error",
  summary: "Each level of a category or product type must be below the previous level.",
  why: "`CategoryL2` refines `CategoryL1`. Other operands may come between the two.",
  page: AD_PAGES.productTree,
  wrong: productTree(chain("Brand", "CategoryL2")),
  right: productTree(chain("CategoryL1", "Brand", "CategoryL2")),
  check: onBranch(({ node, above, top }, report) => {
    const levels = findOperand(node.source.catalogue, node.operand ?? "")?.levels ?? [];
    const rankOf = ({ operand = "" }: ReadNode) => levels.indexOf(operand);
    // `tree-operand-repeated` reports that case.
    if (above.some(({ operand }) => operand === node.operand)) return;
    const isWholeBranch = isRoot(top) && above.every(({ operand }) => operand);
    const previous = levels[rankOf(node) - 1];
    const later = above.find((other) => rankOf(other) > rankOf(node));
    if (!isWholeBranch && later) {
      const message = `${operandOf(node)} is below ${operandOf(later)}, in ${later.source.label}`;
      report(node, { field: "operand", message, help: "put the lower number nearer the root" });
    } else if (isWholeBranch && previous && !above.some(({ operand }) => operand === previous)) {
      const message = `${operandOf(node)} has no ${code(previous)} above it`;
      report(node, { field: "operand", message, help: `divide by ${code(previous)} first` });
    }
  }),
});

const SEVEN = "Country State City Brand Category StarRating CustomLabel0".split(" ");

const tooDeep = defineRule({
  code: 22112,
  name: "tree-too-deep",
  topic,
  status: "error",
  summary: "A tree may have at most 7 levels below its root.",
  why: "Microsoft rejects a deeper tree.",
  wrong: hotelTree(...chain(...SEVEN, "HotelId")),
  right: hotelTree(...chain(...SEVEN)),
  check: onBranch(({ node, above, top }, report) => {
    // A parent that is not in the file adds at least one level.
    if (above.length + (top.parentId === undefined ? 0 : 1) !== MAX_DEPTH + 1) return;
    const message = `the node is more than ${MAX_DEPTH} levels below the root`;
    report(node, { message, help: "use a custom label to merge two levels", vendorCode: 4131 });
  }),
});

const tooLarge = defineRule({
  code: 22113,
  name: "tree-too-large",
  topic,
  status: "error",
  summary: "A tree may have at most 20,000 nodes.",
  why: "Stored nodes count too, but feedlint can count only the nodes in the file.",
  wrong: treeOfSize(20_001, "(a root with 20,000 children)"),
  right: treeOfSize(20_000, "(a root with 19,999 children)"),
  check: onTree(({ nodes }, report) => {
    const firstExtra = nodes[MAX_NODES];
    if (!firstExtra) return;
    const message = `the tree has more than ${groupDigits(MAX_NODES)} nodes`;
    const help = "spread them over several ad groups, or select by a custom label";
    report(firstExtra, { message, help, vendorCode: 4126 });
  }),
});

export const DIVISION_RULES = [
  remainderMissing,
  operandsMixed,
  valueRepeated,
  operandRepeated,
  levelsOutOfOrder,
  tooDeep,
  tooLarge,
];
