/** The members that an action may have, in the order that SOAP demands. */

import type { Finding } from "../../../engine/issues/issue.js";
import type { Rule } from "../../../engine/rules/rule.js";
import {
  elementOutOfOrder,
  repeatedElement,
  unknownElement,
} from "../../../engine/xml/structure/name-rules.js";
import { invalidValue } from "../../../engine/xml/structure/value-rules.js";
import { suggest } from "../../../values/text/spelling.js";
import { code, codes } from "../../../values/text/words.js";
import type { Part } from "./parts.js";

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
/** These too hold other members, whose names are not checked. */
const COLLECTIONS = new Set(
  "FinalAppUrls FinalMobileUrls FinalUrls UrlCustomParameters CriterionCashback".split(" "),
);

export type ReportPart = (rule: Rule, part: Part, finding: Finding) => void;

/** Says whether the part can be read in just one way. */
export function checkOutline(part: Part, isOrdered: boolean, report: ReportPart): boolean {
  const members = MEMBERS.get(part.name);
  if (!hasItsShape(part, report)) return false;
  if (!members) return true;
  let isClear = true;
  const seen = new Set<string>();
  let latest: string | undefined;
  let isInOrder = isOrdered;
  for (const child of part.children) {
    const { name } = child;
    if (!members.includes(name)) {
      const meant = suggest(name, members);
      report(unknownElement, child, {
        message: `${name ? code(name) : "a list"} is not known in ${code(part.name)}`,
        help: meant ? `did you mean ${code(meant)}?` : `it may hold ${codes(members)}`,
        // Microsoft adds members, and does not say what becomes of those it does not know.
        isUncertain: true,
      });
      continue;
    }
    if (seen.has(name)) {
      const finding = { message: `${code(name)} is given twice`, help: "keep one" };
      report(repeatedElement, child, { ...finding, isUncertain: !isOrdered });
      isClear = false;
    } else if (isInOrder && latest && members.indexOf(name) < members.indexOf(latest)) {
      isInOrder = false;
      report(elementOutOfOrder, child, {
        message: `${code(name)} must come before ${code(latest)}`,
        help: `the order is ${codes(members, "and", members.length)}`,
      });
    }
    seen.add(name);
    latest = name;
    if (!checkOutline(child, isOrdered, report)) isClear = false;
  }
  return isClear;
}

function hasItsShape(part: Part, report: ReportPart): boolean {
  const { name, text, children } = part;
  const members = MEMBERS.get(name);
  const isNested = members !== undefined || COLLECTIONS.has(name);
  if (isNested ? text === undefined || children.length > 0 : children.length === 0) return true;
  report(invalidValue, part, {
    message: `${code(name)} ${isNested ? "cannot be" : "must be"} a single value`,
    help: isNested
      ? `put the value inside ${members ? codes(members, "or") : "a member of it"}`
      : "write one text or number, with nothing around it",
  });
  return false;
}
