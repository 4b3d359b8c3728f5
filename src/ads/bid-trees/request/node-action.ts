/** An action of a request, as a source of a node. */

import type { Rule } from "../../../engine/rules/rule.js";
import { clip } from "../../../values/text/words.js";
import type { Field, NodeFinding, NodeSource } from "../node-source.js";
import type { Bid } from "../tree.js";
import { isFilled, type Part, partAt, type ReportPart } from "./parts.js";

/** The path of each field below `AdGroupCriterion`. */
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
  destination: ["DestinationUrl"],
  suffix: ["FinalUrlSuffix"],
  template: ["TrackingUrlTemplate"],
  parameters: ["UrlCustomParameters"],
};

const LISTS: readonly Field[] = ["finalUrl", "mobileUrl", "parameters"];
const NEGATIVE = "NegativeAdGroupCriterion";
export const CRITERION_TYPES = ["BiddableAdGroupCriterion", NEGATIVE];
export const BID_TYPES = new Map<string, Bid["kind"]>([
  ["FixedBid", "amount"],
  ["RateBid", "percent"],
  ["BidMultiplier", "adjustment"],
]);

/** SOAP gives the type in `i:type`, and JSON in the member `Type`. */
export function typeOf(part: Part | undefined, isSoap: boolean): string | undefined {
  return isSoap ? part?.type : partAt(part, "Type")?.text;
}

export class NodeAction implements NodeSource {
  readonly catalogue = "hotel";
  readonly line: number;
  readonly label: string;
  readonly bidKind: Bid["kind"] | undefined;
  readonly bidSetting: string | undefined;

  constructor(
    private readonly criterion: Part,
    number: number,
    private readonly isSoap: boolean,
    private readonly reportPart: ReportPart,
  ) {
    this.line = criterion.mark.line;
    this.label = `action ${number}`;
    this.bidSetting = typeOf(partAt(criterion, "CriterionBid"), isSoap);
    this.bidKind = BID_TYPES.get(this.bidSetting ?? "");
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

  /** Reports at the field or, if it is absent, at the part that should hold it. */
  report(rule: Rule, finding: NodeFinding): void {
    let part = this.criterion;
    for (const name of finding.field ? PATHS[finding.field] : []) {
      const child = partAt(part, name);
      if (!child) break;
      part = child;
    }
    this.reportPart(rule, part, finding);
  }

  helpToAddRemainder(parentId: string, operand: string): string {
    const AdGroupId = clip(partAt(this.criterion, "AdGroupId")?.text ?? "");
    const ParentCriterionId = clip(parentId);
    const Listing = { Attribute: null, Operand: operand };
    const Criterion = { Type: "HotelGroup", Listing, ListingType: "Unit", ParentCriterionId };
    const AdGroupCriterion = { AdGroupId, Criterion, Type: NEGATIVE };
    const action = this.isSoap
      ? `<AdGroupCriterionAction><Action>Add</Action><AdGroupCriterion i:type="${NEGATIVE}">` +
        `<AdGroupId>${AdGroupId}</AdGroupId><Criterion i:type="HotelGroup">` +
        `<Listing><Operand>${operand}</Operand></Listing><ListingType>Unit</ListingType>` +
        `<ParentCriterionId>${ParentCriterionId}</ParentCriterionId>` +
        "</Criterion></AdGroupCriterion></AdGroupCriterionAction>"
      : JSON.stringify({ Action: "Add", AdGroupCriterion });
    return `add this action to exclude everything else, or make it biddable: ${action}`;
  }
}
