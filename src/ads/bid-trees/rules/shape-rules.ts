/** What must hold of a tree as a whole. `ads/tree-faults.ts` finds the faults. */

import type { Rule } from "../../../engine/rules/rule.js";
import { BULK_PAGES } from "../pages.js";
import {
  BRAND,
  bulkText,
  chain,
  HOTEL_COLUMNS,
  hotelRow,
  hotelTree,
  ONLY_ROOT,
  OTHER_BRANDS,
  productTree,
  ROOT,
  SOUND_TREE,
  upload,
} from "./examples.js";

export const treeError = {
  status: "error",
  evidence: "documented",
  page: BULK_PAGES.hotelTree,
  right: SOUND_TREE,
} as const;

export const rootInvalid: Rule = {
  code: 22100,
  name: "tree-root-invalid",
  ...treeError,
  summary: "The root of a tree, and no other node, has the operand `All`, no value and no parent.",
  why: "The root stands for everything in the catalogue, and the other nodes divide that up.",
  wrong: hotelTree("-1,,Unit,Brand,Harbour,false,0.40"),
  right: hotelTree(ONLY_ROOT),
};

export const rootRepeated: Rule = {
  code: 22101,
  name: "tree-root-repeated",
  ...treeError,
  summary: "An ad group has one root.",
  why: "It has one tree. To replace that, delete its root in the same file, above the new one.",
  wrong: hotelTree(ONLY_ROOT, "-2,,Unit,All,,false,0.60"),
  right: hotelTree(ONLY_ROOT),
};

export const idRepeated: Rule = {
  code: 22102,
  name: "tree-id-repeated",
  ...treeError,
  summary: "Each new node of a tree has an id of its own.",
  why: "Children name their parent by it.",
  wrong: hotelTree(ROOT, BRAND, OTHER_BRANDS.replace("-3", "-2")),
};

export const parentMissing: Rule = {
  code: 22103,
  name: "tree-parent-missing",
  ...treeError,
  summary: "Every new node but the root names a parent that exists.",
  why:
    "A negative id must be that of a node in the same file and ad group. A positive one is " +
    "taken on trust, unless the file deletes that node or makes the whole tree anew.",
  wrong: hotelTree(ROOT, BRAND.replace("-1", "-9"), OTHER_BRANDS),
};

export const parentAfterChild: Rule = {
  code: 22104,
  name: "tree-parent-after-child",
  ...treeError,
  summary: "A new node comes before its children.",
  why: "Nodes are added in the order given. Downloads and changes of bids may be in any order.",
  wrong: hotelTree(BRAND, ROOT, OTHER_BRANDS),
};

export const cycle: Rule = {
  code: 22105,
  name: "tree-cycle",
  ...treeError,
  summary: "No node is its own parent or ancestor.",
  why: "Such nodes are not joined to the root.",
  wrong: hotelTree(ROOT, BRAND.replace("-1", "-2"), OTHER_BRANDS),
};

export const childOfUnit: Rule = {
  code: 22106,
  name: "tree-child-of-unit",
  ...treeError,
  summary: "Only a `Subdivision` has children.",
  why: "A `Unit` is a leaf. To divide a stored one, delete it and add a subdivision in its place.",
  wrong: hotelTree(ONLY_ROOT, BRAND, OTHER_BRANDS),
};

export const remainderMissing: Rule = {
  code: 22107,
  name: "tree-everything-else-missing",
  ...treeError,
  summary:
    'Every subdivision has an "everything else" child: its siblings\' operand, and no value.',
  why: "Every hotel or product must reach a leaf. To bid on none of the rest, exclude that child.",
  wrong: hotelTree(ROOT, BRAND),
};

export const operandsMixed: Rule = {
  code: 22108,
  name: "tree-operands-mixed",
  ...treeError,
  summary: "The children of one subdivision have one operand.",
  why: "Otherwise an item could match two of them. Each further operand takes a further level.",
  wrong: hotelTree(ROOT, BRAND, OTHER_BRANDS, "-4,-1,Unit,City,Cork,false,0.90"),
};

export const valueRepeated: Rule = {
  code: 22109,
  name: "tree-value-repeated",
  ...treeError,
  summary: "No two children of one subdivision have the same value.",
  why: "An item could match both. Values that differ only in letter case get a warning.",
  wrong: hotelTree(ROOT, BRAND, OTHER_BRANDS, "-4,-1,Unit,Brand,Harbour,false,0.90"),
};

export const operandRepeated: Rule = {
  code: 22110,
  name: "tree-operand-repeated",
  ...treeError,
  summary: "An operand is used once on the way from the root to a leaf.",
  why: "An item has one value for it, which the higher node has already settled.",
  wrong: hotelTree(...chain("Brand", "Brand")),
  right: hotelTree(...chain("Brand", "City")),
};

export const levelsOutOfOrder: Rule = {
  code: 22111,
  name: "tree-levels-out-of-order",
  ...treeError,
  page: BULK_PAGES.productTree,
  summary: "A category or product type lies below the level before it.",
  why: "`CategoryL2` refines `CategoryL1`. Other operands may come between the two.",
  wrong: productTree(...chain("Brand", "CategoryL2")),
  right: productTree(...chain("CategoryL1", "Brand", "CategoryL2")),
};

const SEVEN = "Country State City Brand Category StarRating CustomLabel0".split(" ");

export const tooDeep: Rule = {
  code: 22112,
  name: "tree-too-deep",
  ...treeError,
  summary: "A tree has at most 7 levels below its root.",
  why: "Microsoft rejects a deeper one.",
  wrong: hotelTree(...chain(...SEVEN, "HotelId")),
  right: hotelTree(...chain(...SEVEN)),
};

function treeOf(size: number, shown: string) {
  const leaf = (_: unknown, index: number) => `,-1,Unit,HotelId,H${index},false,1.20`;
  const nodes = () => [...chain("HotelId"), ...Array.from({ length: size - 2 }, leaf)];
  const rows = () => nodes().map((node) => hotelRow(node));
  return upload(shown, () => bulkText(HOTEL_COLUMNS, rows()));
}

export const tooLarge: Rule = {
  code: 22113,
  name: "tree-too-large",
  ...treeError,
  summary: "A tree has at most 20,000 nodes.",
  why: "The nodes that are stored count as well, but only those in the file can be counted here.",
  wrong: treeOf(20_001, "(a root with 20,000 children)"),
  right: treeOf(20_000, "(a root with 19,999 children)"),
};

export const SHAPE_RULES = [
  rootInvalid,
  rootRepeated,
  idRepeated,
  parentMissing,
  parentAfterChild,
  cycle,
  childOfUnit,
  remainderMissing,
  operandsMixed,
  valueRepeated,
  operandRepeated,
  levelsOutOfOrder,
  tooDeep,
  tooLarge,
];
