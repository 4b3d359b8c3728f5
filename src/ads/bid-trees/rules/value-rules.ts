/** The values of a node's fields. Most are reported under the rules that all formats share. */

import { type Fix, respelling } from "../../../engine/fix/fix.js";
import type { Finding } from "../../../engine/issues/issue.js";
import { defineRule, reuseRule } from "../../../engine/rules/rule.js";
import { invalidBoolean, invalidNumber } from "../../../engine/xml/structure/format-rules.js";
import { characterCount } from "../../../engine/xml/structure/value-formats.js";
import * as general from "../../../engine/xml/structure/value-rules.js";
import {
  hasNoOtherUnit,
  mayBeBadlyGrouped,
  numberReadings,
  onlyReading,
  withoutUnit,
} from "../../../values/cells.js";
import { suggest, suggestByPart } from "../../../values/text/spelling.js";
import { code, codes, count, groupDigits, list, quoted } from "../../../values/text/words.js";
import { AD_TOPICS } from "../../topics.js";
import type { WrittenBid } from "../node-source.js";
import { type Catalogue, findOperand, type Operand, operandNames } from "../operands.js";
import { WORDS } from "../read-node.js";
import { isNew } from "../tree.js";
import { BRAND, hotelTree, OTHER_BRANDS, ROOT, VALID_TREE } from "./examples.js";
import { fieldName, onNode } from "./hooks.js";

function didYouMean(written: string, allowed: readonly string[]): string {
  const meant = suggest(written, allowed) ?? suggestByPart(written, allowed);
  return meant ? `did you mean ${code(meant)}?` : `write ${codes(allowed, "or", allowed.length)}`;
}

/** Undefined if the operand is written as Microsoft lists it. */
export function describeOperand(catalogue: Catalogue, written: string): Finding | undefined {
  const known = findOperand(catalogue, written);
  if (known?.name === written) return undefined;
  const message = `${quoted(written)} is not an operand for ${catalogue}s`;
  const help = didYouMean(written, operandNames(catalogue));
  const fix = respelling(written, operandNames(catalogue));
  return { message, help, fix, isUncertain: known !== undefined };
}

export const operandUnknown = defineRule({
  code: 22131,
  name: "tree-operand-unknown",
  topic: AD_TOPICS.bidTrees,
  status: "error",
  summary: "An operand must be one that Microsoft lists for hotels, or for products.",
  why: "The two lists differ. A known operand in another letter case gets a warning.",
  wrong: hotelTree(ROOT, BRAND.replace("Brand", "Brnad"), OTHER_BRANDS),
  right: VALID_TREE,
  check: onNode((node, report) => {
    const written = isNew(node) && node.source.get("operand");
    const finding = written && describeOperand(node.source.catalogue, written);
    if (finding) report(node, { ...finding, field: "operand", vendorCode: 4139 });
  }),
});

/** Microsoft ignores read-only fields, so in an update only the status is checked. */
function onUnknownWord(field: keyof typeof WORDS, vendorCode?: number) {
  return onNode((node, report) => {
    const isRead = field === "status" ? node.action !== "delete" : isNew(node);
    const written = isRead && node[field] === undefined && node.source.get(field);
    if (!written) return;
    const message = `${fieldName(node, field)} cannot be ${quoted(written)}`;
    const help = didYouMean(written, WORDS[field]);
    // Microsoft shows only `true` and `false`, but does not say that it refuses 1 and 0.
    const isUncertain = field === "isExcluded" && /^[01]$/.test(written);
    report(node, {
      field,
      message,
      help,
      fix: respelling(written, WORDS[field]),
      vendorCode,
      isUncertain,
    });
  });
}

export type ValueProblem = "too-long" | "invalid";

/** A value that is too long is not checked in any other way. */
export function describeValue(problem: ValueProblem, value: string, operand: Operand) {
  const { name, maxLength = Infinity } = operand;
  const length = characterCount(value);
  if (length <= maxLength)
    return problem === "invalid" ? describeInvalid(value, operand) : undefined;
  const message = `the value of ${code(name)} has ${count(length, "character")}`;
  const help = `shorten it to ${groupDigits(maxLength)}`;
  return problem === "too-long" ? { message, help } : undefined;
}

function onValue(problem: ValueProblem) {
  return onNode((node, report) => {
    const { value, source } = node;
    const operand = value && isNew(node) && findOperand(source.catalogue, node.operand ?? "");
    const finding = operand && describeValue(problem, value, operand);
    if (finding) report(node, { ...finding, field: "value", vendorCode: 4140 });
  });
}

function describeInvalid(value: string, operand: Operand): Finding | undefined {
  const { name, values, hasOtherValues } = operand;
  const invalid = (help: string, isUncertain?: boolean) => {
    return { message: `${quoted(value)} is not a value of ${code(name)}`, help, isUncertain };
  };
  if (values && !values.some((word) => word.toLowerCase() === value.toLowerCase())) {
    const fix = hasOtherValues ? undefined : respelling(value, values);
    return { ...invalid(didYouMean(value, values), hasOtherValues), fix };
  }
  if (name === "StarRating" && !/^[1-5](\.0+)?$/.test(value)) {
    return invalid("write a whole number from 1 to 5", /^[1-4]\.\d+$/.test(value));
  }
  return name === "GTIN" && /\d{15}/.test(value) ? invalid("write at most 14 digits") : undefined;
}

function onInvalidBid(
  problem: WrittenBid["problem"],
  describe: (bid: WrittenBid) => { reason: string; help: string; fix?: Fix },
) {
  return onNode((node, report) => {
    for (const bid of node.writtenBids) {
      if (bid.problem !== problem) continue;
      const { reason, help, fix } = describe(bid);
      const message = `${fieldName(node, bid.kind)} is ${quoted(bid.value)}, which ${reason}`;
      const vendorCode = bid.kind === "amount" ? 4109 : undefined;
      report(node, { field: bid.kind, message, help, fix, vendorCode });
    }
  });
}

export function describeNonNumber({ value, kind }: WrittenBid) {
  const readings = numberReadings(withoutUnit(value));
  const reason = readings.length > 1 ? "can be read in two ways" : "is not a number";
  const help = `write ${list(readings, "or") || "only digits and a decimal point"}`;
  const isSure = hasNoOtherUnit(value, kind !== "amount") && !mayBeBadlyGrouped(value);
  const to = isSure && onlyReading(readings);
  return { reason, help, fix: to ? { from: value, to } : undefined };
}

const bidNotNumber = onInvalidBid("not-a-number", describeNonNumber);

const bidOutOfRange = onInvalidBid("out-of-range", ({ kind }) =>
  kind === "adjustment"
    ? { reason: "is out of range", help: "write a number from -90 to 900" }
    : { reason: "is negative", help: "if you do not want to bid, exclude the node" },
);

const wordChecks = [onUnknownWord("type", 4123), onUnknownWord("status", 4111)];

export const NODE_VALUE_RULES = [
  operandUnknown,
  reuseRule(general.invalidValue, ...wordChecks, onValue("invalid")),
  reuseRule(invalidBoolean, onUnknownWord("isExcluded")),
  reuseRule(general.valueTooLong, onValue("too-long")),
  reuseRule(invalidNumber, bidNotNumber),
  reuseRule(general.numberOutOfRange, bidOutOfRange),
];
