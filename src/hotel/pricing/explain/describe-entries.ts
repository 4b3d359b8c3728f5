/** Describes a discount, a guest charge or a tax in a few words. */

import { formatAmount, formatMoney, formatNumber } from "../../../values/money.js";
import { count } from "../../../values/text/words.js";
import type { Discount, Promotion } from "../../state/model.js";
import type { ExtraGuest } from "../party.js";
import { guestsOf, type Stay } from "../stay.js";
import type { AppliedCharge, Term } from "../taxes/charges.js";

export function describeDiscount(promotion: Promotion, currency: string): string {
  const { discount, bestDaily, ceiling, floor, membershipRateRule } = promotion;
  const words = [describeReduction(discount, currency)];
  if (bestDaily) words.push("best daily");
  if (ceiling !== undefined) words.push(`ceiling ${formatAmount(ceiling, currency)}`);
  if (floor !== undefined) words.push(`floor ${formatAmount(floor, currency)}`);
  if (membershipRateRule !== undefined) words.push(`member rate ${membershipRateRule}`);
  return words.join(", ");
}

function describeReduction(discount: Discount, currency: string): string {
  if (discount.kind === "free_nights") {
    const { percentage, selection, discountNights, stayNights, repeats } = discount;
    const run = `${repeats ? "every" : "the first"} ${count(stayNights, "night")}`;
    return `${formatNumber(percentage)}% off the ${selection} ${discountNights} of ${run}`;
  }
  const percentage = `${formatNumber(discount.value)}%`;
  const amount = formatAmount(discount.value, currency);
  const reduction = {
    percentage: `${percentage} off`,
    percentage_of_base: `${percentage} of the undiscounted price off`,
    fixed_amount: `${amount} off`,
    fixed_amount_per_night: `${amount} off a night`,
    fixed_price: `fixed price of ${amount}`,
    fixed_price_per_night: `fixed price of ${amount} a night`,
  }[discount.kind];
  const { appliedNights } = discount;
  return appliedNights ? `${reduction}, the cheapest ${count(appliedNights, "night")}` : reduction;
}

export function describeGuestCharge({ age, charge }: ExtraGuest, currency: string): string {
  const pays = {
    amount: formatAmount(charge.value, currency),
    percentage: `${formatNumber(charge.value)}% of an adult's share`,
    discount_amount: `an adult's share less ${formatAmount(charge.value, currency)}`,
  }[charge.kind];
  return `${age === undefined ? "extra adult" : `child aged ${age}`} pays ${pays}`;
}

export function describeCharge(applied: AppliedCharge, stay: Stay, currency: string): string {
  const { charge, covered, terms, exchangeRate } = applied;
  if (charge.type !== "amount") {
    const describe = ({ value, base }: Term) =>
      `${formatNumber(value)}% of ${formatMoney(base, currency)}`;
    const words = [terms.map(describe).join(" + ")];
    if (charge.type === "cumulative_percent") words.push("room and charges so far");
    if (covered.length < stay.nights) words.push(count(covered.length, "night"));
    return words.join(", ");
  }

  const amount = (value: string) => formatAmount(value, charge.currency ?? currency);
  const exchange = exchangeRate ? `, ${charge.currency} at ${formatNumber(exchangeRate)}` : "";
  if (charge.value.by === "amount") {
    const factors = [amount(charge.value.amount)];
    if (charge.perPerson) factors.push(count(guestsOf(stay), "guest"));
    if (charge.perNight) factors.push(count(covered.length, "night"));
    return `${factors.join(" × ")}${charge.perNight ? "" : " for the stay"}${exchange}`;
  }
  const unit = [charge.perPerson && "guest", charge.perNight && "night"].filter(Boolean).join("-");
  const parts = terms.map(
    ({ value, base }) => `${amount(value)} × ${count(base.toNumber(), unit)}`,
  );
  return `${parts.join(" + ")}, by ${charge.value.by}${exchange}`;
}
