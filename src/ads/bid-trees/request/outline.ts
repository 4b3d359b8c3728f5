/** The members that an action may have, in the order that SOAP requires. */

import type { Part, ReportPart } from "./parts.js";
import { reportProblem } from "./rules.js";

const MEMBERS = new Map(
  Object.entries({
    AdGroupCriterionAction: "Action AdGroupCriterion",
    AdGroupCriterion:
      "AdGroupId Criterion Id Status Type CriterionBid DestinationUrl EditorialStatus " +
      "FinalAppUrls FinalMobileUrls FinalUrlSuffix FinalUrls TrackingUrlTemplate " +
      "UrlCustomParameters CriterionCashback",
    Criterion: "Type Listing ListingType ParentCriterionId",
    Listing: "Attribute Operand",
    CriterionBid: "Type RateAmount Amount Multiplier",
    RateAmount: "Amount",
  }).map(([name, members]) => [name, members.split(" ")]),
);
/** These also hold members, but the names of those are not checked. */
const COLLECTIONS = new Set(
  "FinalAppUrls FinalMobileUrls FinalUrls UrlCustomParameters CriterionCashback".split(" "),
);

/** Returns false if the part has no clear meaning. */
export function checkOutline(part: Part, isSoap: boolean, report: ReportPart): boolean {
  const { name: parent, text, children } = part;
  const members = MEMBERS.get(parent);
  const isNested = members !== undefined || COLLECTIONS.has(parent);
  if (isNested ? text !== undefined && children.length === 0 : children.length > 0) {
    reportProblem(report, part, { type: "wrong-depth", isNested, members });
    return false;
  }
  if (!members) return true;
  let isClear = true;
  let checksOrder = isSoap;
  let previous = "";
  const seen = new Set<string>();
  for (const child of children) {
    const { name } = child;
    if (!members.includes(name)) {
      reportProblem(report, child, { type: "unknown-member", parent, members });
      continue;
    }
    if (seen.has(name)) {
      reportProblem(report, child, { type: "repeated-member", isSoap });
      isClear = false;
    } else if (checksOrder && members.indexOf(name) < members.indexOf(previous)) {
      reportProblem(report, child, { type: "out-of-order", previous, members });
      checksOrder = false;
    }
    seen.add(name);
    previous = name;
    if (!checkOutline(child, isSoap, report)) isClear = false;
  }
  return isClear;
}
