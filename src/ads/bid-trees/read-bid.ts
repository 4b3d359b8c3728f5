/** Checks the bids that a node gives, and picks the one that counts. */

import type { Rule } from "../../engine/rules/rule.js";
import { invalidNumber } from "../../engine/xml/structure/format-rules.js";
import * as values from "../../engine/xml/structure/value-rules.js";
import { numberReadings, withoutUnit } from "../../values/cells.js";
import { decimal } from "../../values/money.js";
import { code, list, quoted } from "../../values/text/words.js";
import { forProducts, type NodeSource, type ReadNode } from "./node-source.js";
import type { Bid } from "./tree.js";

export const BID_FIELDS = {
  hotel: ["amount", "percent"],
  product: ["amount", "adjustment"],
} as const;

export function readBids(source: NodeSource): Pick<ReadNode, "bid" | "otherBid"> {
  const bids: Bid[] = [];
  for (const kind of BID_FIELDS[source.catalogue]) {
    const value = source.number(kind);
    if (value !== undefined && isSoundBid(source, kind, value)) bids.push({ kind, value });
  }
  if (!source.bidKind) return { bid: bids[0], otherBid: bids[1] };
  const bid = bids.find(({ kind }) => kind === source.bidKind);
  return { bid, otherBid: bid ? undefined : bids[0] };
}

function isSoundBid(source: NodeSource, kind: Bid["kind"], value: string): boolean {
  const report = (rule: Rule, fault: string, help: string) => {
    const message = `${code(source.nameOf(kind))} is ${quoted(value)}, ${fault}`;
    const vendorCode = kind === "amount" ? forProducts(source, 4109) : undefined;
    source.report(rule, kind, { message, help, vendorCode });
    return false;
  };
  if (!/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d{1,2})?$/i.test(value)) {
    const readings = numberReadings(withoutUnit(value));
    const fault = readings.length > 1 ? "which can be read in two ways" : "which is not a number";
    const plain = list(readings, "or") || "digits, with a point before any decimals";
    return report(invalidNumber, fault, `write ${plain}`);
  }
  if (kind === "adjustment") {
    if (decimal(value).gte(-90) && decimal(value).lte(900)) return true;
    return report(values.numberOutOfRange, "which is out of range", "write -90 to 900");
  }
  if (!value.startsWith("-")) return true;
  return report(values.numberOutOfRange, "which is negative", "to bid nothing, exclude the node");
}
