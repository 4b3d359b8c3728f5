/** What must hold of a tree as a whole. `ads/tree-faults.ts` finds the faults. */

import { defineRule } from "../../../engine/rules/rule.js";
import { AD_PAGES, AD_TOPICS } from "../../topics.js";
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

export const rootInvalid = defineRule({
  code: 22100,
  name: "tree-root-invalid",
  topic: AD_TOPICS.bidTrees,
  status: "error",
  summary: "The root of a tree, and no other node, has the operand `All`, no value and no parent.",
  why: "The root stands for everything in the catalogue, and the other nodes divide that up.",
  wrong: hotelTree("-1,,Unit,Brand,Harbour,false,0.40"),
  right: hotelTree(ONLY_ROOT),
});

export const rootRepeated = defineRule({
  code: 22101,
  name: "tree-root-repeated",
  topic: AD_TOPICS.bidTrees,
  status: "error",
  summary: "An ad group has one root.",
  why: "It has one tree. To replace that, delete its root in the same file, above the new one.",
  wrong: hotelTree(ONLY_ROOT, "-2,,Unit,All,,false,0.60"),
  right: hotelTree(ONLY_ROOT),
});

export const idRepeated = defineRule({
  code: 22102,
  name: "tree-id-repeated",
  topic: AD_TOPICS.bidTrees,
  status: "error",
  summary: "Each new node of a tree has an id of its own.",
  why: "Children name their parent by it.",
  wrong: hotelTree(ROOT, BRAND, OTHER_BRANDS.replace("-3", "-2")),
  right: SOUND_TREE,
});

export const parentMissing = defineRule({
  code: 22103,
  name: "tree-parent-missing",
  topic: AD_TOPICS.bidTrees,
  status: "error",
  summary: "Every new node but the root names a parent that exists.",
  why:
    "A negative id must be that of a node in the same file and ad group. A positive one is " +
    "taken on trust, unless the file deletes that node or makes the whole tree anew.",
  wrong: hotelTree(ROOT, BRAND.replace("-1", "-9"), OTHER_BRANDS),
  right: SOUND_TREE,
});

export const parentAfterChild = defineRule({
  code: 22104,
  name: "tree-parent-after-child",
  topic: AD_TOPICS.bidTrees,
  status: "error",
  summary: "A new node comes before its children.",
  why: "Nodes are added in the order given. Downloads and changes of bids may be in any order.",
  wrong: hotelTree(BRAND, ROOT, OTHER_BRANDS),
  right: SOUND_TREE,
});

export const cycle = defineRule({
  code: 22105,
  name: "tree-cycle",
  topic: AD_TOPICS.bidTrees,
  status: "error",
  summary: "No node is its own parent or ancestor.",
  why: "Such nodes are not joined to the root.",
  wrong: hotelTree(ROOT, BRAND.replace("-1", "-2"), OTHER_BRANDS),
  right: SOUND_TREE,
});

export const childOfUnit = defineRule({
  code: 22106,
  name: "tree-child-of-unit",
  topic: AD_TOPICS.bidTrees,
  status: "error",
  summary: "Only a `Subdivision` has children.",
  why: "A `Unit` is a leaf. To divide a stored one, delete it and add a subdivision in its place.",
  wrong: hotelTree(ONLY_ROOT, BRAND, OTHER_BRANDS),
  right: SOUND_TREE,
});

export const remainderMissing = defineRule({
  code: 22107,
  name: "tree-everything-else-missing",
  topic: AD_TOPICS.bidTrees,
  status: "error",
  summary:
    'Every subdivision has an "everything else" child: its siblings\' operand, and no value.',
  why: "Every hotel or product must reach a leaf. To bid on none of the rest, exclude that child.",
  wrong: hotelTree(ROOT, BRAND),
  right: SOUND_TREE,
});

export const operandsMixed = defineRule({
  code: 22108,
  name: "tree-operands-mixed",
  topic: AD_TOPICS.bidTrees,
  status: "error",
  summary: "The children of one subdivision have one operand.",
  why: "Otherwise an item could match two of them. Each further operand takes a further level.",
  wrong: hotelTree(ROOT, BRAND, OTHER_BRANDS, "-4,-1,Unit,City,Cork,false,0.90"),
  right: SOUND_TREE,
});

export const valueRepeated = defineRule({
  code: 22109,
  name: "tree-value-repeated",
  topic: AD_TOPICS.bidTrees,
  status: "error",
  summary: "No two children of one subdivision have the same value.",
  why: "An item could match both. Values that differ only in letter case get a warning.",
  wrong: hotelTree(ROOT, BRAND, OTHER_BRANDS, "-4,-1,Unit,Brand,Harbour,false,0.90"),
  right: SOUND_TREE,
});

export const operandRepeated = defineRule({
  code: 22110,
  name: "tree-operand-repeated",
  topic: AD_TOPICS.bidTrees,
  status: "error",
  summary: "An operand is used once on the way from the root to a leaf.",
  why: "An item has one value for it, which the higher node has already settled.",
  wrong: hotelTree(...chain("Brand", "Brand")),
  right: hotelTree(...chain("Brand", "City")),
});

export const levelsOutOfOrder = defineRule({
  code: 22111,
  name: "tree-levels-out-of-order",
  topic: AD_TOPICS.bidTrees,
  status: "error",
  summary: "A category or product type lies below the level before it.",
  why: "`CategoryL2` refines `CategoryL1`. Other operands may come between the two.",
  page: AD_PAGES.productTree,
  wrong: productTree(...chain("Brand", "CategoryL2")),
  right: productTree(...chain("CategoryL1", "Brand", "CategoryL2")),
});

const SEVEN = "Country State City Brand Category StarRating CustomLabel0".split(" ");

export const tooDeep = defineRule({
  code: 22112,
  name: "tree-too-deep",
  topic: AD_TOPICS.bidTrees,
  status: "error",
  summary: "A tree has at most 7 levels below its root.",
  why: "Microsoft rejects a deeper one.",
  wrong: hotelTree(...chain(...SEVEN, "HotelId")),
  right: hotelTree(...chain(...SEVEN)),
});

function treeOf(size: number, shown: string) {
  const leaf = (_: unknown, index: number) => `,-1,Unit,HotelId,H${index},false,1.20`;
  const nodes = () => [...chain("HotelId"), ...Array.from({ length: size - 2 }, leaf)];
  const rows = () => nodes().map((node) => hotelRow(node));
  return upload(shown, () => bulkText(HOTEL_COLUMNS, rows()));
}

export const tooLarge = defineRule({
  code: 22113,
  name: "tree-too-large",
  topic: AD_TOPICS.bidTrees,
  status: "error",
  summary: "A tree has at most 20,000 nodes.",
  why: "The nodes that are stored count as well, but only those in the file can be counted here.",
  wrong: treeOf(20_001, "(a root with 20,000 children)"),
  right: treeOf(20_000, "(a root with 19,999 children)"),
});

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
