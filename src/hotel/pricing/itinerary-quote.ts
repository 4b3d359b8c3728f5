/** Offers from prices that the partner sent for a whole stay. */

import { groupBy, isDefined, leastBy } from "../../values/collections.js";
import { formatDay } from "../../values/dates/days.js";
import { describeWallClock } from "../../values/dates/times.js";
import { type Decimal, decimal, roundMoney, sum } from "../../values/money.js";
import type { Source } from "../../values/source.js";
import { count, list } from "../../values/text/words.js";
import type { Money, StayPrice } from "../state/itinerary-model.js";
import { describeLeftOut } from "../state/left-out.js";
import type { Product } from "../state/model.js";
import { itineraryId } from "../state/replacements.js";
import { isRemoval } from "../state/stay-prices.js";
import type { StoredHotel } from "../state/stored-hotel.js";
import { isWanted } from "./products.js";
import { propertyReasons } from "./property-checks.js";
import { rateRuleReasons } from "./rate-rules.js";
import {
  currencyMismatch,
  pastReasons,
  type Reason,
  type RefusedQuote,
  refusal,
} from "./reasons.js";
import { guestsOf, type Stay } from "./stay.js";

export interface ItineraryCharge extends Money {
  readonly kind: "tax" | "fee";
  /** In the currency of the base rate. Undefined if an exchange rate is missing. */
  readonly due: Decimal | undefined;
}

export interface ItineraryQuote {
  readonly available: true;
  readonly product: Product;
  readonly stay: Stay;
  readonly price: StayPrice;
  readonly occupancy: number;
  readonly charges: readonly ItineraryCharge[];
  readonly rateRule: string | undefined;
  readonly currency: string;
  readonly roomTotal: Decimal;
  readonly total: Decimal;
  /** Prices beside this public one, for rate rules that could not be checked. One for each rule. */
  readonly unchecked?: readonly ItineraryQuote[];
}

export function quoteItinerary(
  hotel: StoredHotel,
  wanted: Product,
  stay: Stay,
): (ItineraryQuote | RefusedQuote)[] {
  const itinerary = hotel.itinerary(stay.checkin, stay.nights);
  const prices = (itinerary?.prices ?? []).filter(
    (price) => isWanted(price, wanted) && !isRepeat(price, hotel, stay),
  );
  if (itinerary?.unavailable || prices.length === 0) {
    const nights = `${count(stay.nights, "night")} from ${formatDay(stay.checkin)}`;
    const leftOut = hotel.leftOut.withId("itinerary", itineraryId(stay.checkin, stay.nights));
    const message = leftOut
      ? `no price is stored for ${nights}, and a result was ${describeLeftOut(leftOut)}`
      : `no price was sent for ${nights}`;
    const reason: Reason = itinerary?.unavailable
      ? offSale("the stay", itinerary.unavailable, itinerary.source)
      : { reason: "no-rate", message, source: itinerary?.source };
    return [refusal(wanted, [...pastReasons(stay), reason])];
  }
  const byProduct = groupBy(prices, ({ room, plan }) => JSON.stringify([room, plan]));
  return [...byProduct.values()].map((group) => bestOf(group, hotel, stay));
}

function offSale(what: string, reasons: readonly string[], source: Source): Reason {
  const because = reasons.length > 0 ? `: ${list(reasons)}` : "";
  return { reason: "unavailable", message: `${what} is off sale${because}`, source };
}

/** A result's own price is not a separate offer if a bundle repeats it for as many guests. */
function isRepeat(price: StayPrice, hotel: StoredHotel, stay: Stay): boolean {
  return (price.twins ?? []).some(
    (twin) =>
      hotel.occupancyOf(twin) >= hotel.occupancyOf(price) &&
      roomReasons(twin, hotel, stay).every(({ reason }) => reason === "occupancy"),
  );
}

/** Guest charges do not apply to these prices, so every child counts towards the capacity. */
function roomReasons(price: StayPrice, hotel: StoredHotel, stay: Stay): Reason[] {
  return propertyReasons(hotel, price, stay, [{}]).filter(
    ({ reason }) =>
      !(reason === "unknown-room" && price.inline?.room) &&
      !(reason === "unknown-plan" && price.inline?.plan),
  );
}

/** The price with the smallest occupancy that holds the party, and then the cheapest. */
function closestOf(quotes: readonly ItineraryQuote[]): ItineraryQuote | undefined {
  return leastBy(quotes, (a, b) => a.occupancy - b.occupancy || a.total.cmp(b.total));
}

/** Without rate rules, only a public price is known to be shown to this user. */
function publicOf(quotes: readonly ItineraryQuote[]): ItineraryQuote | undefined {
  const byRule = groupBy(quotes, ({ rateRule }) => rateRule);
  const best = closestOf(byRule.get(undefined) ?? []);
  byRule.delete(undefined);
  if (!best || byRule.size === 0) return best;
  return { ...best, unchecked: [...byRule.values()].map(closestOf).filter(isDefined) };
}

function bestOf(prices: readonly StayPrice[], hotel: StoredHotel, stay: Stay) {
  const checked = prices.map((price) => {
    const quote = quoteOf(price, hotel, stay);
    return { quote, reasons: [...reasonsAgainst(quote, hotel)] };
  });
  const onSale = checked.filter(({ reasons }) => reasons.length === 0).map(({ quote }) => quote);
  const best = (hotel.partner.hasRateRules ? undefined : publicOf(onSale)) ?? closestOf(onSale);
  const nearest = leastBy(checked, (a, b) => a.reasons.length - b.reasons.length);
  return best ?? refusal(nearest?.quote.product ?? {}, nearest?.reasons ?? []);
}

function quoteOf(price: StayPrice, hotel: StoredHotel, stay: Stay): ItineraryQuote {
  const { room, plan, base, tax, fees, allInclusive, rateRule } = price;
  const { currency } = base;
  const chargeOf = (kind: ItineraryCharge["kind"], money: Money | undefined) => {
    if (!money || allInclusive) return undefined;
    const amount = decimal(money.amount);
    const rate =
      money.currency === currency || amount.isZero() ? "1" : stay.exchangeRates.get(money.currency);
    return { ...money, kind, due: rate === undefined ? undefined : amount.times(decimal(rate)) };
  };
  const charges = [chargeOf("tax", tax), chargeOf("fee", fees)].filter(isDefined);
  const amounts = [decimal(base.amount), ...charges.map(({ due }) => due).filter(isDefined)];
  const round = (amount: Decimal) => roundMoney(amount, currency);
  return {
    available: true,
    product: { room, plan },
    stay,
    price,
    occupancy: hotel.occupancyOf(price),
    charges,
    rateRule,
    currency,
    roomTotal: round(decimal(base.amount)),
    total: round(sum(stay.readings.rounding === "total" ? amounts : amounts.map(round))),
  };
}

function* reasonsAgainst(quote: ItineraryQuote, hotel: StoredHotel): Iterable<Reason> {
  const { stay, occupancy, currency, rateRule } = quote;
  const { base, expires, withdrawn, source } = quote.price;
  yield* pastReasons(stay);
  yield* roomReasons(quote.price, hotel, stay);
  if (withdrawn) {
    yield offSale("it", withdrawn.reasons, withdrawn.source);
  } else if (isRemoval(base)) {
    yield { reason: "unavailable", message: "a rate of -1 takes it off sale", source: base.source };
  }
  if (expires !== undefined && stay.bookedAt >= expires) {
    const message = `the price expired at ${describeWallClock(expires)} UTC`;
    yield { reason: "expired", message, source };
  }
  if (guestsOf(stay) > occupancy) {
    const message = `the price is for ${count(occupancy, "guest")}, not ${guestsOf(stay)}`;
    yield { reason: "occupancy", message, source };
  }
  yield* rateRuleReasons(rateRule, hotel.partner, stay);
  for (const charge of quote.charges) if (!charge.due) yield currencyMismatch(charge, currency);
}
