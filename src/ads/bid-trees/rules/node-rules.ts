/** What must hold of a single node. Invalid values break the rules that all formats share. */

import { defineRule } from "../../../engine/rules/rule.js";
import { AD_PAGES, AD_TOPICS } from "../../topics.js";
import {
  BRAND,
  hotelTree,
  hotelTreeWith,
  ONLY_ROOT,
  OTHER_BRANDS,
  productTree,
  productTreeWith,
  ROOT,
  SOUND_TREE,
} from "./examples.js";

export const fieldMissing = defineRule({
  code: 22130,
  name: "tree-field-missing",
  topic: AD_TOPICS.bidTrees,
  status: "error",
  summary: "A new node has a type, an operand and says whether it is excluded. Others have an id.",
  why: "A node is updated or deleted by the id that Microsoft gave it, which a download shows.",
  wrong: hotelTree(ONLY_ROOT.replace("Unit", "")),
  right: hotelTree(ONLY_ROOT),
});

export const operandUnknown = defineRule({
  code: 22131,
  name: "tree-operand-unknown",
  topic: AD_TOPICS.bidTrees,
  status: "error",
  summary: "An operand is one that Microsoft lists for hotels, or for products.",
  why: "The two lists differ. A known operand in other letter case gets a warning.",
  wrong: hotelTree(ROOT, BRAND.replace("Brand", "Brnad"), OTHER_BRANDS),
  right: SOUND_TREE,
});

export const bidMissing = defineRule({
  code: 22132,
  name: "tree-bid-missing",
  topic: AD_TOPICS.bidTrees,
  status: "error",
  summary: "A new `Unit` has a bid, unless it is excluded.",
  why: "Leaves do not inherit a bid from the nodes above them.",
  wrong: hotelTree(ROOT, BRAND.replace("1.20", ""), OTHER_BRANDS),
  right: SOUND_TREE,
});

export const bidNotAllowed = defineRule({
  code: 22133,
  name: "tree-bid-not-allowed",
  topic: AD_TOPICS.bidTrees,
  status: "error",
  summary: "An excluded node has no bid, and nor has a subdivision.",
  why:
    "Microsoft says both that a subdivision's bid is ignored and that it is not allowed, " +
    "so that gets a warning.",
  wrong: hotelTree(ROOT, BRAND, "-3,-1,Unit,Brand,,true,0.40"),
  right: hotelTree(ROOT, BRAND, "-3,-1,Unit,Brand,,true"),
});

export const subdivisionExcluded = defineRule({
  code: 22134,
  name: "tree-subdivision-excluded",
  topic: AD_TOPICS.bidTrees,
  status: "warning",
  evidence: "unverified",
  summary: "Only a `Unit` should be excluded.",
  why: "Microsoft describes exclusion for leaves only, and not what becomes of the nodes below.",
  wrong: hotelTree(ROOT.replace("false", "true"), BRAND, OTHER_BRANDS),
  right: SOUND_TREE,
});

export const notUpdatable = defineRule({
  code: 22135,
  name: "tree-field-not-updatable",
  topic: AD_TOPICS.bidTrees,
  status: "warning",
  evidence: "documented",
  summary: "An update cannot change a node's operand, its value or whether it is excluded.",
  why:
    "That takes a deletion and a new node. The file cannot show whether these differ from what " +
    "is stored, so it is a warning, once for a tree, and none where the root is repeated too.",
  wrong: hotelTree("5002,,,Brand,Quayside,,1.20"),
  right: hotelTree("5002,,,,,,1.20"),
});

export const statusIgnored = defineRule({
  code: 22136,
  name: "tree-status-ineffective",
  topic: AD_TOPICS.bidTrees,
  status: "warning",
  evidence: "unverified",
  summary: "A node should be `Active`, or `Deleted` if it is a stored one.",
  why:
    "A node cannot be paused, although Microsoft's own example tries. " +
    "`Deleted` on a new node is ignored, and the node is added.",
  wrong: hotelTreeWith("Status", `${ONLY_ROOT},Paused`),
  right: hotelTreeWith("Status", `${ONLY_ROOT},Active`),
});

export const finalUrlOnNode = defineRule({
  code: 22137,
  name: "tree-final-url",
  topic: AD_TOPICS.bidTrees,
  status: "error",
  summary: "A node has no final URL.",
  why:
    "The landing page comes from the feed. Microsoft has an error for it on a product " +
    "partition, and says nothing of hotels, which get a warning.",
  page: AD_PAGES.productTree,
  wrong: productTreeWith("Final Url", `${ONLY_ROOT},https://example.com/`),
  right: productTree(ONLY_ROOT),
});

export const trackingNotAllowed = defineRule({
  code: 22138,
  name: "tree-tracking-not-allowed",
  topic: AD_TOPICS.bidTrees,
  status: "error",
  summary: "Tracking templates and custom parameters belong on a `Unit` that has a bid.",
  why:
    "Microsoft has an error for them on a subdivision of products. " +
    "On one of hotels, and on an excluded node, they get a warning.",
  page: AD_PAGES.productTree,
  wrong: productTreeWith("Custom Parameter", `${ROOT},,{_season}=summer`, OTHER_BRANDS),
  right: productTreeWith("Custom Parameter", ROOT, `${OTHER_BRANDS},{_season}=summer`),
});

export const NODE_RULES = [
  fieldMissing,
  operandUnknown,
  bidMissing,
  bidNotAllowed,
  subdivisionExcluded,
  notUpdatable,
  statusIgnored,
  finalUrlOnNode,
  trackingNotAllowed,
];
