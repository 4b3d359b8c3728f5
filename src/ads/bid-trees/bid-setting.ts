/** The setting that decides which of a leaf's bids Microsoft reads. */

import { lookUp } from "../../values/collections.js";
import type { Owner } from "../account/model.js";
import type { Catalogue } from "./operands.js";
import type { Bid } from "./tree.js";

const BID_KINDS: Readonly<Record<Catalogue, Readonly<Record<string, Bid["kind"]>>>> = {
  hotel: { manualcpc: "amount", percentcpc: "percent", commission: "percent" },
  product: { bidvalue: "amount", bidboost: "adjustment" },
};

/** For hotels, the campaign's bid strategy. For products, the ad group's bid option. */
export function bidSettingOf(adGroup: Owner | undefined, catalogue: Catalogue): string | undefined {
  return catalogue === "hotel" ? adGroup?.campaign?.bidStrategy : adGroup?.bidOption;
}

export function bidKindOf(setting: string | undefined, catalogue: Catalogue) {
  return lookUp(BID_KINDS[catalogue], setting?.toLowerCase() ?? "");
}
