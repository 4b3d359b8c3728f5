/** Turns a quote into lines that a person can add up, each with its location in the feed. */

import { formatDay, formatDays } from "../../../values/dates/days.js";
import { weekdayName } from "../../../values/dates/weekdays.js";
import {
  type Decimal,
  decimal,
  formatAmount,
  formatMoney,
  formatNumber,
  roundMoney,
  sum,
  ZERO,
} from "../../../values/money.js";
import type { Source } from "../../../values/source.js";
import { count } from "../../../values/text/words.js";
import type { RateModification } from "../../state/model.js";
import type { ItineraryQuote } from "../itinerary-quote.js";
import type { BookableQuote } from "../offers.js";
import { priceOf } from "../promotions/discounts.js";
import type { PricedQuote } from "../quote.js";
import { extraGuestLines, modificationLines, nightLines, promotionLines } from "../room-lines.js";
import { describeCharge, describeDiscount, describeGuestCharge } from "./describe-entries.js";

export interface BillLine {
  readonly kind:
    | "night"
    | "stay"
    | "extra-guest"
    | "modification"
    | "promotion"
    | "tax"
    | "fee"
    | "rounding";
  /** The sum that the line belongs to. */
  readonly part: "roomTotal" | "taxesAndFees";
  /** Set for a promotion or a modification. */
  readonly id?: string;
  /** Set for a night. */
  readonly date?: string;
  readonly description: string;
  /** Rounded, and negative for a discount. */
  readonly amount: string;
  /** Missing for rounding, and for a rate that the caller gave. */
  readonly source?: Source;
}

interface Item extends Omit<BillLine, "amount" | "part"> {
  readonly amount: Decimal;
}

export function billOf(quote: BookableQuote): BillLine[] {
  const { currency, roomTotal, total } = quote;
  const room = "price" in quote ? [stayItem(quote)] : roomItems(quote);
  const charges = "price" in quote ? itineraryChargeItems(quote) : chargeItems(quote);
  return [
    ...roundedLines(roomTotal, "roomTotal", room, currency),
    ...roundedLines(total.minus(roomTotal), "taxesAndFees", charges, currency),
  ];
}

function roomItems(quote: PricedQuote): Item[] {
  const rates = [...nightItems(quote), ...extraGuestItems(quote)];
  return [...rates, ...modificationItems(quote), ...promotionItems(quote)];
}

function stayItem({ price, stay, occupancy }: ItineraryQuote): Item {
  const words = [`${count(stay.nights, "night")} for ${occupancy}`];
  if (price.allInclusive) words.push("taxes and fees included");
  if (price.rateRule !== undefined) words.push(`rate rule ${price.rateRule}`);
  const { amount, source } = price.base;
  return { kind: "stay", description: words.join(", "), amount: decimal(amount), source };
}

function itineraryChargeItems(quote: ItineraryQuote): Item[] {
  return quote.charges.map(({ kind, amount, currency, due = ZERO, source }) => {
    const description = currency === quote.currency ? "as sent" : `${amount} ${currency}`;
    return { kind, description, amount: due, source };
  });
}

/** Adds a `rounding` line if the rounded items do not add up to the subtotal. */
function roundedLines(
  subtotal: Decimal,
  part: BillLine["part"],
  items: readonly Item[],
  currency: string,
): BillLine[] {
  const difference = subtotal.minus(sum(items.map(({ amount }) => roundMoney(amount, currency))));
  const rounding: Item[] = difference.isZero()
    ? []
    : [{ kind: "rounding", description: "only the total is rounded", amount: difference }];
  return [...items, ...rounding].map(({ kind, amount, source, ...rest }) => {
    return { kind, part, ...rest, amount: formatMoney(amount, currency), source };
  });
}

function nightItems(quote: PricedQuote): Item[] {
  const { rates, stay } = quote;
  const isStandIn = stay.standInRates !== undefined;
  return nightLines(quote).map(({ night, sent, amount }) => {
    const { rate, adults, shares } = night.party;
    const words = [isStandIn ? "given rate" : `rate for ${rate.guests}`];
    if (rate.nights !== undefined) words.push(`staying ${count(rate.nights, "night")}`);
    if (rates.basis === "afterTax") words.push("after tax");
    if (adults < shares) words.push(`${adults}/${shares} of ${formatAmount(sent, rates.currency)}`);
    return {
      kind: "night",
      date: formatDay(night.day),
      description: `${weekdayName(night.day)}, ${words.join(", ")}`,
      amount,
      source: isStandIn ? undefined : rate.source,
    };
  });
}

function extraGuestItems(quote: PricedQuote): Item[] {
  return extraGuestLines(quote).map(({ extra, nights, amount }) => ({
    kind: "extra-guest",
    description: `${describeGuestCharge(extra, quote.currency)}, ${count(nights, "night")}`,
    amount,
    source: extra.charge.source,
  }));
}

function modificationItems(quote: PricedQuote): Item[] {
  return modificationLines(quote).map(({ modification, before, amount }) => {
    const { id, source } = modification;
    const description = describeActions(modification, formatMoney(before, quote.currency));
    return { kind: "modification", id, description, amount, source };
  });
}

function describeActions(modification: RateModification, base: string): string {
  const { multiplier, rateRule, refundable } = modification;
  const actions = [];
  if (multiplier !== undefined) actions.push(`${base} × ${formatNumber(multiplier)}`);
  if (rateRule !== undefined) actions.push(`rate rule ${rateRule}`);
  if (refundable) actions.push("sets the refund terms");
  return actions.join(", ") || "no action";
}

function promotionItems(quote: PricedQuote): Item[] {
  return promotionLines(quote).map(({ promotion, before, after, amount }) => {
    const changed = quote.modified.nights.filter(
      (_, night) => !priceOf(night, after).eq(priceOf(night, before)),
    );
    const where = changed.length < after.length ? `, on ${formatDays(changed)}` : "";
    const { id, source } = promotion;
    const description = describeDiscount(promotion, quote.currency) + where;
    return { kind: "promotion", id, description, amount, source };
  });
}

function chargeItems({ charges, rates, modified }: PricedQuote): Item[] {
  return charges
    .filter((outcome) => outcome.status === "applied")
    .map((applied) => ({
      kind: applied.charge.kind,
      description: describeCharge(applied, modified.stay, rates.currency),
      amount: applied.amount,
      source: applied.charge.source,
    }));
}
