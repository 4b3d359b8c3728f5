import type { Finding } from "../../../engine/issues/issue.js";
import type { Element } from "../../../input/xml/element.js";
import { code } from "../../../values/text/words.js";

/** OpenTravel elements that are not part of Google's profile. */
const FOREIGN_ELEMENTS = new Set(
  `UniqueID DestinationSystemCodes TPA_Extensions BookingChannel CompanyName BestAvailableRates
  HurdleRate Delta OffSell RateDescription MealsIncluded GuaranteePolicies CancelPolicies
  PaymentPolicies BookingRules`.split(/\s+/),
);

function foreignFeatureOf(element: Element): string | undefined {
  const has = (attribute: string) => element.hasAttribute(attribute);
  if (FOREIGN_ELEMENTS.has(element.name)) return code(element.name);
  if (element.name === "Rate" && has("Start")) return "dates on `Rate`";
  if (element.name !== "StatusApplicationControl" || has("InvTypeCode")) return undefined;
  return has("InvCode") ? "`InvCode` instead of `InvTypeCode`" : undefined;
}

export function otherDialect(element: Element): Finding | undefined {
  const feature = foreignFeatureOf(element);
  if (feature === undefined) return undefined;
  return {
    message: `this is OpenTravel in another profile, such as AlpineBits or HTNG: it has ${feature}`,
    help: "write the message in Google's profile, which has only a few of OpenTravel's elements",
  };
}
