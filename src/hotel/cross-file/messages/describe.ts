/** Stored values in a few words, so that an issue can show the stored one beside the new one. */

import { formatAmount, formatNumber } from "../../../values/money.js";
import { count } from "../../../values/text/words.js";
import { describeDiscount } from "../../pricing/explain/describe-entries.js";
import type { Money } from "../../state/itinerary-model.js";
import type {
  Charge,
  ExtraGuestCharge,
  GuestCharges,
  Promotion,
  RateAmount,
  RateModification,
} from "../../state/model.js";

/** The ISO 4217 code for "no currency". A fixed discount is in the currency of each rate. */
const NO_CURRENCY = "XXX";

export function describeMoney({ amount, currency }: Omit<Money, "source">): string {
  return `${formatAmount(amount, currency)} ${currency}`;
}

export function describeRate({ beforeTax, afterTax, currency }: RateAmount): string {
  const [before, after] = [beforeTax, afterTax].map(
    (amount) => amount && describeMoney({ amount, currency }),
  );
  if (!after) return before ?? "";
  return before ? `${before} (${after} with tax)` : `${after} with tax`;
}

export function describeParty({ guests, nights }: RateAmount): string {
  return count(guests, "guest") + (nights === undefined ? "" : ` and ${count(nights, "night")}`);
}

export function describePromotion(promotion: Promotion): string {
  return describeDiscount(promotion, NO_CURRENCY);
}

export function describeModification({ multiplier, unavailable }: RateModification): string {
  if (unavailable) return "unavailable";
  return multiplier === undefined ? "the same price" : `rate × ${formatNumber(multiplier)}`;
}

/** Charges have no ids. Two charges of one kind are taken for the same charge with a new amount. */
export function kindOfCharge({ kind, type, perPerson, perNight }: Charge): string {
  if (type !== "amount") return `percentage ${kind}`;
  return `${kind} per ${perPerson ? "person" : "room"} and ${perNight ? "night" : "stay"}`;
}

export function describeChargeValue({ type, value, currency }: Charge): string {
  if (value.by !== "amount") return `amounts by ${value.by}`;
  if (type !== "amount") return `${formatNumber(value.amount)}%`;
  const { amount } = value;
  return currency ? describeMoney({ amount, currency }) : formatNumber(amount);
}

export function kindOfGuestCharge({ conditions: { rooms, plans } }: ExtraGuestCharge): string {
  const ids = [rooms, plans].map((it) => it?.toSorted().join(",") ?? "*");
  return `extra guest charge${rooms || plans ? ` for ${ids.join("/")}` : ""}`;
}

export function describeGuestCharges({ adult, children }: GuestCharges): string {
  const forChildren = children.map(
    ({ kind, value, maxAge }) =>
      `${kind.replace("_", " ")} ${formatNumber(value)} up to age ${maxAge}`,
  );
  const forAdult = adult ? [`${formatNumber(adult.value)} for an adult`] : [];
  return [...forAdult, ...forChildren].join(", ") || "nothing";
}
