/** An action of a request, as a source of a node. */

import type { Finding } from "../../../engine/issues/issue.js";
import type { Rule } from "../../../engine/rules/rule.js";
import { clip } from "../../../values/text/words.js";
import type { Field, NodeSource } from "../node-source.js";
import type { Bid } from "../tree.js";
import type { ReportPart } from "./outline.js";
import { isFilled, type Part, partAt } from "./parts.js";

/** Below `AdGroupCriterion`. */
const PATHS: Readonly<Record<Field, readonly string[]>> = {
  id: ["Id"],
  parentId: ["Criterion", "ParentCriterionId"],
  type: ["Criterion", "ListingType"],
  operand: ["Criterion", "Listing", "Operand"],
  value: ["Criterion", "Listing", "Attribute"],
  isExcluded: ["Type"],
  amount: ["CriterionBid", "Amount"],
  percent: ["CriterionBid", "RateAmount", "Amount"],
  adjustment: ["CriterionBid", "Multiplier"],
  status: ["Status"],
  finalUrl: ["FinalUrls"],
  mobileUrl: ["FinalMobileUrls"],
  template: ["TrackingUrlTemplate"],
  parameters: ["UrlCustomParameters"],
};

const LISTS: readonly Field[] = ["finalUrl", "mobileUrl", "parameters"];
export const NEGATIVE = "NegativeAdGroupCriterion";
export const CRITERION_TYPES = ["BiddableAdGroupCriterion", NEGATIVE];
export const BID_TYPES = new Map<string, Bid["kind"]>([
  ["FixedBid", "amount"],
  ["RateBid", "percent"],
  ["BidMultiplier", "adjustment"],
]);

/** SOAP goes by `i:type`, and JSON by the member `Type`. */
export function typeOf(part: Part | undefined, isSoap: boolean): string | undefined {
  return isSoap ? part?.type : partAt(part, "Type")?.text;
}

export class NodeAction implements NodeSource {
  readonly catalogue = "hotel";
  readonly line: number;
  readonly label: string;
  readonly bidKind: Bid["kind"] | undefined;

  constructor(
    private readonly criterion: Part,
    number: number,
    private readonly isSoap: boolean,
    private readonly reportPart: ReportPart,
  ) {
    this.line = criterion.mark.line;
    this.label = `action ${number}`;
    this.bidKind = BID_TYPES.get(typeOf(partAt(criterion, "CriterionBid"), isSoap) ?? "");
  }

  nameOf(field: Field): string {
    if (field === "isExcluded" && this.isSoap) return "i:type";
    return PATHS[field].slice(PATHS[field][0] === "Criterion" ? -1 : 0).join("/");
  }

  get(field: Field): string | undefined {
    if (field === "isExcluded") {
      const type = typeOf(this.criterion, this.isSoap);
      return type && String(type === NEGATIVE);
    }
    const part = partAt(this.criterion, ...PATHS[field]);
    return LISTS.includes(field) && part && isFilled(part) ? part.name : part?.text;
  }

  number(field: Field): string | undefined {
    return this.get(field);
  }

  /** At the field, or at the nearest part that should have held it. */
  report(rule: Rule, field: Field | undefined, finding: Finding): void {
    let part = this.criterion;
    for (const name of field ? PATHS[field] : []) {
      const child = partAt(part, name);
      if (!child) break;
      part = child;
    }
    this.reportPart(rule, part, finding);
  }

  remainderUnder(parentId: string, operand: string): string {
    const [AdGroupId, ParentCriterionId] = [
      partAt(this.criterion, "AdGroupId")?.text,
      parentId,
    ].map((id = "") => clip(id));
    const Listing = { Attribute: null, Operand: operand };
    const Criterion = { Type: "HotelGroup", Listing, ListingType: "Unit", ParentCriterionId };
    const action = this.isSoap
      ? `<AdGroupCriterionAction><Action>Add</Action><AdGroupCriterion i:type="${NEGATIVE}">` +
        `<AdGroupId>${AdGroupId}</AdGroupId><Criterion i:type="HotelGroup">` +
        `<Listing><Operand>${operand}</Operand></Listing><ListingType>Unit</ListingType>` +
        `<ParentCriterionId>${ParentCriterionId}</ParentCriterionId>` +
        "</Criterion></AdGroupCriterion></AdGroupCriterionAction>"
      : JSON.stringify({
          Action: "Add",
          AdGroupCriterion: { AdGroupId, Criterion, Type: NEGATIVE },
        });
    return `add this action, made biddable if the rest is not to be excluded: ${action}`;
  }
}
