/** Which of a node's bid columns Microsoft reads. Its campaign or ad group decides that. */

import { code } from "../../../values/text/words.js";
import type { ReadNode } from "../../bid-trees/node-source.js";
import type { Catalogue } from "../../bid-trees/operands.js";
import type { Bid } from "../../bid-trees/tree.js";
import type { Owner } from "../owners.js";
import { bidOfOtherKind } from "../record-rules.js";

const KINDS: Readonly<Record<Catalogue, ReadonlyMap<string | undefined, Bid["kind"]>>> = {
  hotel: new Map([
    ["manualcpc", "amount"],
    ["percentcpc", "percent"],
    ["commission", "percent"],
  ]),
  product: new Map([
    ["bidvalue", "amount"],
    ["bidboost", "adjustment"],
  ]),
};

function settingOf(adGroup: Owner, catalogue: Catalogue): string | undefined {
  return catalogue === "hotel" ? adGroup.bidStrategy : adGroup.bidOption;
}

export function bidKindOf(adGroup: Owner, catalogue: Catalogue): Bid["kind"] | undefined {
  return KINDS[catalogue].get(settingOf(adGroup, catalogue)?.toLowerCase());
}

export function checkBidKind({ otherBid, source }: ReadNode, adGroup: Owner): void {
  const { bidKind, catalogue } = source;
  if (!otherBid || !bidKind || source.get(bidKind) !== undefined) return;
  const owner = catalogue === "hotel" ? "campaign" : "ad group";
  const setting = code(settingOf(adGroup, catalogue) ?? "");
  source.report(bidOfOtherKind, otherBid.kind, {
    message: `the ${owner} bids by ${setting}, which does not read this column`,
    help: `put the bid in ${code(source.nameOf(bidKind))}`,
  });
}
