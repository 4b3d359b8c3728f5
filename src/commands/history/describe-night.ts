/** What is stored for a night, in words. Events are found by comparing these words. */

import { describeGuestCharge } from "../../hotel/pricing/explain/describe-entries.js";
import type { Money, StayPrice } from "../../hotel/state/itinerary-model.js";
import type {
  ChildBracket,
  GuestCharges,
  Lead,
  RateAmount,
  Restrictions,
} from "../../hotel/state/model.js";
import { isRemoval } from "../../hotel/state/stay-prices.js";
import type { StoredProduct } from "../../hotel/state/stored-product.js";
import type { Day } from "../../values/dates/days.js";
import { describeWallClock } from "../../values/dates/times.js";
import { formatAmount } from "../../values/money.js";
import { count, list } from "../../values/text/words.js";
import { describeRefund } from "../shared/prices/stay-words.js";

/** The code that ISO 4217 has for amounts without a currency. */
export const NO_CURRENCY = "XXX";

/** Joins the parts that are set. */
export function joined(parts: readonly (string | false | undefined)[], separator = ", "): string {
  return parts.filter(Boolean).join(separator);
}

function describeMoney({ amount, currency }: Pick<Money, "amount" | "currency">): string {
  return `${formatAmount(amount, currency)} ${currency}`;
}

export function describeRates(amounts: readonly RateAmount[], extras?: GuestCharges): string {
  const currency = amounts[0]?.currency ?? NO_CURRENCY;
  const { adult, children = [] } = extras ?? {};
  return joined(
    [
      ...amounts.toSorted((a, b) => a.guests - b.guests).map(describeAmount),
      adult && describeGuestCharge({ charge: adult }, currency),
      ...children.map((child) => describeChildCharge(child, currency)),
    ],
    "; ",
  );
}

function describeAmount({ beforeTax, afterTax, currency, guests }: RateAmount): string {
  const amounts = [
    beforeTax && describeMoney({ amount: beforeTax, currency }),
    afterTax && `${describeMoney({ amount: afterTax, currency })} after tax`,
  ];
  return `${joined(amounts, " or ")} for ${count(guests, "guest")}`;
}

function describeChildCharge(charge: ChildBracket, currency: string): string {
  const words = describeGuestCharge({ age: charge.maxAge, charge }, currency);
  return words.replace("aged", "aged up to");
}

export function describeLead({ unit, length }: Lead): string {
  if (unit === "days") return count(length, "day");
  return length % 3600 === 0 ? count(length / 3600, "hour") : count(length / 60, "minute");
}

type AllRestrictions = Required<Restrictions>;

const RESTRICTIONS: { [Name in keyof AllRestrictions]: (value: AllRestrictions[Name]) => string } =
  {
    open: (isOpen) => (isOpen ? "open" : "closed"),
    openToArrival: (isOpen) => `${isOpen ? "open" : "closed"} to arrival`,
    openToDeparture: (isOpen) => `${isOpen ? "open" : "closed"} to departure`,
    minStay: (nights) => `minimum stay ${nights}`,
    maxStay: (nights) => `maximum stay ${nights}`,
    minForwardStay: (nights) => `minimum forward stay ${nights}`,
    maxForwardStay: (nights) => `maximum forward stay ${nights}`,
    stayPattern: (pattern) => `stay pattern ${pattern}`,
    minAdvance: (lead) => `minimum advance ${describeLead(lead)}`,
    maxAdvance: (lead) => `maximum advance ${describeLead(lead)}`,
  };

/** Empty if nothing is stored. */
export function describeRestrictions(product: StoredProduct, day: Day): string {
  const describe = <Name extends keyof Restrictions>(name: Name) => {
    const stored = product.restriction(name, day);
    return stored && RESTRICTIONS[name](stored.value as AllRestrictions[Name]);
  };
  return joined((Object.keys(RESTRICTIONS) as (keyof Restrictions)[]).map(describe));
}

export function describeOffSale(reasons: readonly string[]): string {
  return reasons.length > 0 ? `unavailable (${list(reasons, "and", Infinity)})` : "unavailable";
}

export function describeStayPrice(price: StayPrice): string {
  const { base, tax, fees, occupancy, rateRule, expires, refundable, withdrawn } = price;
  const amounts = [
    describeMoney(base),
    tax && `${describeMoney(tax)} tax`,
    fees && `${describeMoney(fees)} fees`,
  ];
  const forWhom = [
    occupancy !== undefined && `for ${count(occupancy, "guest")}`,
    rateRule && `rate rule ${rateRule}`,
    price.ratePlanId && `rate plan ${price.ratePlanId}`,
  ];
  if (withdrawn) return joined([describeOffSale(withdrawn.reasons), ...forWhom]);
  if (isRemoval(base)) return joined(["off sale (-1)", ...forWhom]);
  return joined([
    joined(amounts, " + "),
    price.allInclusive && "all inclusive",
    ...forWhom,
    refundable && describeRefund(refundable).toLowerCase(),
    expires !== undefined && `expires ${describeWallClock(expires)} UTC`,
    price.pointsOfSale && `sold at ${price.pointsOfSale.join(" or ")}`,
  ]);
}
