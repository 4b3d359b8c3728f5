/** The fields that a node must have, and those that it must not have. */

import { defineRule } from "../../../engine/rules/rule.js";
import { decimal } from "../../../values/money.js";
import { code, codes } from "../../../values/text/words.js";
import { AD_PAGES, AD_TOPICS } from "../../topics.js";
import type { Field, ReadNode } from "../node-source.js";
import { BID_FIELDS } from "../read-node.js";
import { isNew, isRoot, isTemporary } from "../tree.js";
import {
  BRAND,
  hotelTree,
  ONLY_ROOT,
  OTHER_BRANDS,
  PRODUCT_COLUMNS,
  productTree,
  ROOT,
  records,
} from "./examples.js";
import { fieldName, onNode, onTree, type ReportNode } from "./hooks.js";

const topic = AD_TOPICS.bidTrees;

const REQUIRED = [
  ["type", "write `Unit` for a leaf, or `Subdivision`"],
  ["operand", "write `All` for the root, and otherwise what the node selects by"],
  ["isExcluded", "say whether the node is excluded, or has a bid"],
] as const;

/** Microsoft requires this field in an update, but also says that `Bid` alone is enough. */
function checkAdjustment(node: ReadNode, report: ReportNode): void {
  const { action, type, isExcluded, writtenBids, source } = node;
  if (action !== "update" || source.bidKind !== "adjustment" || writtenBids.length > 0) return;
  if (type === "Subdivision" || isExcluded) return;
  const message = `an update in a \`BidBoost\` ad group needs ${fieldName(node, "adjustment")}`;
  const help = "repeat the stored adjustment, or write a new one";
  report(node, { field: "adjustment", message, help, isUncertain: true });
}

const fieldMissing = defineRule({
  code: 22130,
  name: "tree-field-missing",
  topic,
  status: "error",
  summary: "A new node must have a type, an operand and an exclusion flag. Others must have an id.",
  why: "An update or a deletion needs the id that Microsoft gave the node. A download shows it.",
  wrong: hotelTree(ONLY_ROOT.replace("Unit", "")),
  right: hotelTree(ONLY_ROOT),
  check: onNode((node, report) => {
    const { action, id, source } = node;
    const reportMissing = (field: Field, message: string, help: string) =>
      report(node, { field, message, help, missing: "field" });
    if (!isNew(node)) {
      if (id !== undefined && !isTemporary(id)) return checkAdjustment(node, report);
      const message = `to ${action} a node, you need its stored ${fieldName(node, "id")}`;
      return reportMissing("id", message, "copy it from a download");
    }
    const missing = REQUIRED.filter(([field]) => source.get(field) === undefined);
    if (missing.length === REQUIRED.length) {
      const help = `give its id, or add ${codes(missing.map(([field]) => source.nameOf(field)))}`;
      return reportMissing("id", "the node has no stored id, and no fields of a new node", help);
    }
    for (const [field, help] of missing) {
      reportMissing(field, `a new node needs ${fieldName(node, field)}`, help);
    }
  }),
});

const bidMissing = defineRule({
  code: 22132,
  name: "tree-bid-missing",
  topic,
  status: "error",
  summary: "A new `Unit` must have a bid, unless it is excluded.",
  why: "Leaves do not inherit a bid from the nodes above them.",
  wrong: hotelTree(ROOT, BRAND.replace("1.20", ""), OTHER_BRANDS),
  right: hotelTree(ROOT, BRAND, OTHER_BRANDS),
  check: onTree(({ added, inFile }, report) => {
    // A unit with children was meant as a subdivision, and `tree-child-of-unit` reports it.
    const parents = new Set(inFile.nodes.map(({ parentId }) => parentId ?? ""));
    for (const node of added) {
      const { id, type, isExcluded, bid, writtenBids, source } = node;
      if (type !== "Unit" || isExcluded !== false || bid || writtenBids.length > 0) continue;
      if (id && parents.has(id)) continue;
      const fields = BID_FIELDS[source.catalogue].filter((field) => field !== "adjustment");
      const help = `fill in ${fields.map((it) => fieldName(node, it)).join(" or ")}, or exclude it`;
      report(node, { field: "amount", message: "the leaf has no bid", help, missing: "field" });
    }
  }),
});

const bidNotAllowed = defineRule({
  code: 22133,
  name: "tree-bid-not-allowed",
  topic,
  status: "error",
  summary: "An excluded node must not have a bid, and a subdivision should not have one.",
  why:
    "Microsoft says in one place that a subdivision's bid is ignored, and in another that it is " +
    "not allowed. So that case gets a warning.",
  wrong: hotelTree(ROOT, BRAND, "-3,-1,Unit,Brand,,true,0.40"),
  right: hotelTree(ROOT, BRAND, "-3,-1,Unit,Brand,,true"),
  check: onNode((node, report) => {
    const { isExcluded = false, type, bid = node.otherBid } = node;
    // A node that is both gets `tree-subdivision-excluded` instead.
    if (!isNew(node) || isExcluded === (type === "Subdivision")) return;
    if (!bid || bid.kind === "adjustment") return;
    const message = `${isExcluded ? "an excluded node" : "a subdivision"} has a bid`;
    const help = isExcluded ? "remove the bid or the exclusion" : "bid on its leaves instead";
    report(node, { field: bid.kind, message, help, isUncertain: !isExcluded });
  }),
});

const subdivisionExcluded = defineRule({
  code: 22134,
  name: "tree-subdivision-excluded",
  topic,
  status: "warning",
  evidence: "unverified",
  summary: "Only a `Unit` should be excluded.",
  why: "Microsoft describes exclusion only for leaves. It does not say what happens to children.",
  wrong: hotelTree(ROOT.replace("false", "true"), BRAND, OTHER_BRANDS),
  right: hotelTree(ROOT, BRAND, OTHER_BRANDS),
  check: onNode((node, report) => {
    if (!isNew(node) || node.type !== "Subdivision" || !node.isExcluded) return;
    const help = "make it a `Unit` without children, or exclude its leaves";
    report(node, { field: "isExcluded", message: "a subdivision is excluded", help });
  }),
});

const notUpdatable = defineRule({
  code: 22135,
  name: "tree-field-not-updatable",
  topic,
  status: "warning",
  evidence: "documented",
  summary: "An update cannot change a node's operand, its value or whether it is excluded.",
  why:
    "You must delete the node and add a new one. The file may only repeat what is stored, so this " +
    "is one warning for each tree. A file that also repeats the root gets no warning.",
  wrong: hotelTree("5002,,,Brand,Quayside,,1.20"),
  right: hotelTree("5002,,,,,,1.20"),
  check: onTree(({ inFile }, report) => {
    const updates = inFile.nodes.filter(({ action }) => action === "update");
    if (updates.some(isRoot)) return;
    const node = updates.find((it) => it.isExcluded || it.value || it.source.get("operand"));
    if (!node) return;
    const field = node.isExcluded ? "isExcluded" : node.value ? "value" : "operand";
    const what = node.isExcluded ? "an exclusion" : fieldName(node, field);
    const help = "to change it, delete the node and add a new one; otherwise leave it out";
    report(node, { field, message: `an update cannot change ${what}`, help });
  }),
});

const statusIgnored = defineRule({
  code: 22136,
  name: "tree-status-ineffective",
  topic,
  status: "warning",
  evidence: "unverified",
  summary: "A node should be `Active`. A stored node may also be `Deleted`.",
  why:
    "A node cannot be paused, although one of Microsoft's examples does it. " +
    "`Deleted` on a new node is ignored, and the node is added.",
  wrong: productTree([`${ONLY_ROOT},Paused`], "Status"),
  right: productTree([`${ONLY_ROOT},Active`], "Status"),
  check: onNode((node, report) => {
    if (node.status === "Paused" && node.action !== "delete") {
      const help = "pause the ad group, or replace the node with an excluded one";
      report(node, { field: "status", message: "a node cannot be paused", help });
    } else if (node.status === "Deleted" && isNew(node)) {
      const message = "the node is new, so it is added although its status is `Deleted`";
      const help = `to delete a node, give the ${fieldName(node, "id")} that Microsoft gave it`;
      report(node, { field: "status", message, help });
    }
  }),
});

/** Microsoft ignores these fields in a deletion. */
function firstFilled({ action, source }: ReadNode, fields: Field[]): Field | undefined {
  return action === "delete" ? undefined : fields.find((field) => source.get(field));
}

const finalUrlOnNode = defineRule({
  code: 22137,
  name: "tree-final-url",
  topic,
  status: "error",
  summary: "A node must not have a final URL.",
  why:
    "The landing page comes from the feed. Microsoft documents an error for product partitions. " +
    "It says nothing about hotel trees, so they get a warning.",
  page: AD_PAGES.productTree,
  wrong: productTree([`${ONLY_ROOT},https://example.com/`], "Final Url"),
  right: productTree([ONLY_ROOT]),
  check: onNode((node, report) => {
    const field = firstFilled(node, ["finalUrl", "mobileUrl"]);
    if (!field) return;
    const message = `a node cannot have ${fieldName(node, field)}`;
    const help = "remove it; the landing page comes from the feed";
    const isUncertain = node.source.catalogue === "hotel";
    report(node, { field, message, help, isUncertain, vendorCode: 4622 });
  }),
});

const TRACKING_FIELDS: Field[] = ["template", "parameters", "destination", "suffix"];

const trackingNotAllowed = defineRule({
  code: 22138,
  name: "tree-tracking-not-allowed",
  topic,
  status: "error",
  summary: "Tracking fields and destination URLs belong on a `Unit` that has a bid.",
  why:
    "Microsoft documents an error for a template or custom parameters on a subdivision of " +
    "products. The other cases get a warning, because the field may only be ignored.",
  page: AD_PAGES.productTree,
  wrong: productTree([`${ROOT},,{_season}=summer`, OTHER_BRANDS], "Custom Parameter"),
  right: productTree([ROOT, `${OTHER_BRANDS},{_season}=summer`], "Custom Parameter"),
  check: onNode((node, report) => {
    const isSubdivision = node.type === "Subdivision";
    const field = (isSubdivision || node.isExcluded) && firstFilled(node, TRACKING_FIELDS);
    if (!field) return;
    const what = isSubdivision ? "a subdivision" : "an excluded node";
    const message = `${what} has ${fieldName(node, field)}`;
    const help = "remove it, or move it to the leaves that have a bid";
    const isRefused = isSubdivision && (field === "template" || field === "parameters");
    const isUncertain = !isRefused || node.source.catalogue === "hotel";
    report(node, { field, message, help, isUncertain, vendorCode: 4623 });
  }),
});

const bidZero = defineRule({
  code: 22139,
  name: "tree-bid-zero",
  topic,
  status: "warning",
  evidence: "unverified",
  summary: "The bid of a leaf should be more than 0.",
  why: "Every leaf that is not excluded needs a bid, and a missing bid is often written as 0.",
  wrong: hotelTree(ONLY_ROOT.replace("0.40", "0")),
  right: hotelTree(ONLY_ROOT),
  check: onNode((node, report) => {
    const { bid, otherBid, type, isExcluded } = node;
    if (!bid || bid.kind === "adjustment" || type === "Subdivision" || isExcluded) return;
    // If it is not known which of two bids is read, one of them may be only a filler.
    if ([bid, otherBid].some((it) => it && !decimal(it.value).isZero())) return;
    const help = "write a bid above 0; to stop bidding, replace the node with an excluded one";
    report(node, { field: bid.kind, message: `${fieldName(node, bid.kind)} is 0`, help });
  }),
});

const boosted = (operand: string) =>
  records(
    `${PRODUCT_COLUMNS},Bid Option`,
    "Ad Group,501,71,,,,,,,BidBoost",
    `Ad Group Product Partition,71,,5001,Unit,${operand},Summer,true`,
  );

const operandNotForSponsored = defineRule({
  code: 22140,
  name: "tree-operand-not-for-sponsored-products",
  topic,
  status: "warning",
  evidence: "documented",
  summary: "A tree of sponsored products should not divide by a custom label or a product type.",
  why: "These operands do not apply there. Only an ad group of sponsored products uses `BidBoost`.",
  page: AD_PAGES.productTree,
  wrong: boosted("CustomLabel0"),
  right: boosted("Brand"),
  check: onNode((node, report) => {
    const { operand = "", source } = node;
    if (!isNew(node) || source.bidKind !== "adjustment") return;
    if (!/^(CustomLabel|ProductType)/.test(operand)) return;
    const message = `${code(operand)} does not apply to sponsored products`;
    const help = "use another operand, such as `Brand`, `GTIN` or `MPN`";
    report(node, { field: "operand", message, help });
  }),
});

export const NODE_RULES = [
  fieldMissing,
  bidMissing,
  bidNotAllowed,
  subdivisionExcluded,
  notUpdatable,
  statusIgnored,
  finalUrlOnNode,
  trackingNotAllowed,
  bidZero,
  operandNotForSponsored,
];
