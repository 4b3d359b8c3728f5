/** Checks the fields of one node, and gives what is valid in them. */

import { invalidBoolean } from "../../engine/xml/structure/format-rules.js";
import * as values from "../../engine/xml/structure/value-rules.js";
import { suggest, suggestByPart } from "../../values/text/spelling.js";
import { code, codes, count, groupDigits, quoted } from "../../values/text/words.js";
import { type Field, forProducts, type NodeSource, type ReadNode } from "./node-source.js";
import { findOperand, type Operand, operandNames } from "./operands.js";
import { readBids } from "./read-bid.js";
import * as rules from "./rules/node-rules.js";
import { type Bid, isTemporary, type TreeNode } from "./tree.js";

export const ID = /^-?\d{1,19}$/;
const TYPES = ["Subdivision", "Unit"] as const;
const STATUSES = ["Active", "Paused", "Deleted"] as const;
const INVALID_WORD_CODES: Partial<Record<Field, number>> = { type: 4123, status: 4111 };
/** What a new node gets in an ad group that bids by adjustment, if it gives none. */
const DEFAULT_ADJUSTMENT: Bid = { kind: "adjustment", value: "0" };

export function readNode(source: NodeSource, action: TreeNode["action"]): ReadNode {
  const written = source.get("id");
  // Programs write 0 for an id that is not set.
  const id = written === "0" ? undefined : written;
  const parentId = source.get("parentId");
  const value = source.get("value");
  // What is read-only is ignored, so in a stored node it is read without complaint.
  const isNew = action === "add";
  const choose = isNew ? expectOneOf : oneOf;
  const type = choose(source, "type", TYPES);
  const operand = readOperand(source, isNew);
  const excluded = choose(source, "isExcluded", ["true", "false"]);
  const isExcluded = excluded === undefined ? undefined : excluded === "true";
  const bids = action === "delete" ? undefined : readBids(source);
  const isAdjusted = source.catalogue === "product" && source.bidKind === "adjustment";
  const hasDefault = isNew && isAdjusted && type === "Unit" && !isExcluded;
  const node = {
    action,
    id,
    parentId,
    type,
    operand: operand?.name,
    value,
    isExcluded,
    bid: bids?.bid ?? (hasDefault ? DEFAULT_ADJUSTMENT : undefined),
    otherBid: bids?.otherBid,
    source,
  };

  if (isNew) checkAddition(node, operand);
  else if (id === undefined || isTemporary(id)) {
    source.report(rules.fieldMissing, "id", {
      message: `to ${action} a node takes the ${code(source.nameOf("id"))} that Microsoft gave it`,
      help: "copy it from a download",
    });
  }
  if (action !== "delete") {
    checkStatus(node);
    checkLinks(node);
  }
  return node;
}

export function didYouMean(written: string, allowed: readonly string[]): string {
  const meant = suggest(written, allowed) ?? suggestByPart(written, allowed);
  return meant ? `did you mean ${code(meant)}?` : `write ${codes(allowed, "or", allowed.length)}`;
}

/** In any letter case. */
function oneOf<Word extends string>(source: NodeSource, field: Field, allowed: readonly Word[]) {
  const written = source.get(field)?.toLowerCase();
  return written === undefined ? undefined : allowed.find((word) => word.toLowerCase() === written);
}

function expectOneOf<Word extends string>(
  source: NodeSource,
  field: Field,
  allowed: readonly Word[],
): Word | undefined {
  const word = oneOf(source, field, allowed);
  const written = source.get(field);
  if (word || written === undefined) return word;
  const vendorCode = INVALID_WORD_CODES[field];
  source.report(field === "isExcluded" ? invalidBoolean : values.invalidValue, field, {
    message: `${code(source.nameOf(field))} cannot be ${quoted(written)}`,
    help: didYouMean(written, allowed),
    vendorCode: vendorCode && forProducts(source, vendorCode),
    // Microsoft shows only the words, and does not say that it refuses digits.
    isUncertain: field === "isExcluded" && /^[01]$/.test(written),
  });
  return undefined;
}

function readOperand(source: NodeSource, isNew: boolean): Operand | undefined {
  const { catalogue } = source;
  const written = source.get("operand");
  if (written === undefined) return undefined;
  const operand = findOperand(catalogue, written);
  if (isNew && operand?.name !== written) {
    source.report(rules.operandUnknown, "operand", {
      message: `${quoted(written)} is not an operand for ${catalogue}s`,
      help: didYouMean(written, operandNames(catalogue)),
      vendorCode: operand ? undefined : forProducts(source, 4139),
      isUncertain: operand !== undefined,
    });
  }
  return operand;
}

const REQUIRED: readonly (readonly [Field, string])[] = [
  ["type", "write `Unit` for a leaf, or `Subdivision`"],
  ["operand", "write `All` for the root, and otherwise what the node selects by"],
  ["isExcluded", "say whether the node is excluded, or has a bid"],
];

function checkAddition(node: ReadNode, operand: Operand | undefined): void {
  const { source, type, value, isExcluded } = node;
  const bid = node.bid ?? node.otherBid;
  const missing = REQUIRED.filter(([field]) => source.get(field) === undefined);
  if (missing.length === REQUIRED.length) {
    source.report(rules.fieldMissing, "id", {
      message: "the node has neither a stored id nor what a new one needs",
      help: `give its id, or add ${codes(missing.map(([field]) => source.nameOf(field)))}`,
    });
    return;
  }
  for (const [field, help] of missing) {
    const message = `a new node needs ${code(source.nameOf(field))}`;
    source.report(rules.fieldMissing, field, { message, help });
  }
  if (operand && value !== undefined) checkValue(source, operand, value);
  if (type === "Subdivision" && isExcluded) {
    source.report(rules.subdivisionExcluded, "isExcluded", {
      message: "a subdivision is excluded",
      help: "make it a `Unit` without children, or exclude its leaves",
    });
  } else if (bid && bid.kind !== "adjustment" && (isExcluded || type === "Subdivision")) {
    source.report(rules.bidNotAllowed, bid.kind, {
      message: `${isExcluded ? "an excluded node" : "a subdivision"} has a bid`,
      help: isExcluded ? "remove the bid, or the exclusion" : "bid on its leaves instead",
      isUncertain: !isExcluded,
    });
  }
}

function checkValue(source: NodeSource, operand: Operand, value: string): void {
  const { name, longest = Infinity, values: allowed, hasOtherValues } = operand;
  const vendorCode = forProducts(source, 4140);
  const length = value.length > longest ? [...value].length : value.length;
  const invalid = (help: string, isUncertain?: boolean) => {
    const message = `${quoted(value)} is not a value of ${code(name)}`;
    const finding = {
      message,
      help,
      isUncertain,
      vendorCode: isUncertain ? undefined : vendorCode,
    };
    source.report(values.invalidValue, "value", finding);
  };
  if (length > longest) {
    source.report(values.valueTooLong, "value", {
      message: `the value of ${code(name)} has ${count(length, "character")}`,
      help: `shorten it to ${groupDigits(longest)}`,
      vendorCode,
    });
  } else if (allowed && !allowed.some((word) => word.toLowerCase() === value.toLowerCase())) {
    invalid(didYouMean(value, allowed), hasOtherValues);
  } else if (name === "StarRating" && !/^[1-5](\.0+)?$/.test(value)) {
    invalid("write a whole number from 1 to 5", /^[1-4]\.\d+$/.test(value));
  } else if (name === "GTIN" && /\d{15}/.test(value)) {
    invalid("a GTIN has up to 14 digits");
  }
}

function checkStatus({ source, action }: ReadNode): void {
  const status = expectOneOf(source, "status", STATUSES);
  if (status === "Paused") {
    const help = "pause the ad group, or replace the node with an excluded one";
    source.report(rules.statusIgnored, "status", { message: "a node cannot be paused", help });
  } else if (status === "Deleted" && action === "add") {
    source.report(rules.statusIgnored, "status", {
      message: "the node is new, so it is added although it says `Deleted`",
      help: `to delete a node, give the ${code(source.nameOf("id"))} that Microsoft gave it`,
    });
  }
}

function checkLinks({ source, type, isExcluded }: ReadNode): void {
  const isGiven = (field: Field) => source.get(field) !== undefined;
  const url = (["finalUrl", "mobileUrl"] as const).find(isGiven);
  if (url) {
    source.report(rules.finalUrlOnNode, url, {
      message: `a node cannot have ${code(source.nameOf(url))}`,
      help: "remove it; the landing page comes from the feed",
      vendorCode: forProducts(source, 4622),
      isUncertain: source.catalogue === "hotel",
    });
  }
  const isInner = type === "Subdivision";
  const tracking = (isInner || isExcluded) && (["template", "parameters"] as const).find(isGiven);
  if (tracking) {
    const vendorCode = isInner ? forProducts(source, 4623) : undefined;
    const what = isInner ? "a subdivision" : "an excluded node";
    source.report(rules.trackingNotAllowed, tracking, {
      message: `${what} has ${code(source.nameOf(tracking))}`,
      help: "move it to the leaves that have a bid, or to the ad group",
      vendorCode,
      isUncertain: vendorCode === undefined,
    });
  }
}
