/** Looks for a stay that promotions make far too cheap. Each finding comes from a real quote. */

import type { Finding } from "../../../engine/issues/issue.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { leastBy, maxOf } from "../../../values/collections.js";
import { type Day, formatDay } from "../../../values/dates/days.js";
import { type Decimal, decimal, formatMoney, ONE, smaller, sum } from "../../../values/money.js";
import { count, list } from "../../../values/text/words.js";
import { inHotelPromotions } from "../../formats/shared/examples.js";
import { HOTEL_TOPICS } from "../../formats/topics.js";
import { findStay, isFound } from "../../pricing/find-stay.js";
import { applyPromotion } from "../../pricing/promotions/discounts.js";
import { promotionsOf } from "../../pricing/promotions/promotions.js";
import type { PricedQuote } from "../../pricing/quote.js";
import type { Readings } from "../../pricing/readings/assumptions.js";
import type { Promotion } from "../../state/model.js";
import { fullConditionsOf, locateEntry } from "../entries.js";
import { promotionXml } from "../examples.js";
import { type HotelFeeds, onHotel } from "../feed-set.js";
import { lackOfRates } from "../rate-runs.js";
import { lengthsFor, type RateOnSale, ratesOnSale, StaySearch } from "../stay-search.js";
import { promotionsToCompare } from "./promotion-rules.js";

const MAX_STARTS = 16;
const MAX_ADDED = 40;
const MAX_FINDINGS = 5;

/** Whether it takes the same share off any rate, so that it can be checked without rates. */
function isProportional({ discount, ceiling, floor, conditions }: Promotion): boolean {
  const { kind } = discount;
  const isShare = kind === "free_nights" || kind.startsWith("percentage");
  const isFree =
    kind !== "free_nights" && kind.startsWith("fixed_price") && Number(discount.value) === 0;
  return (isShare || isFree) && !ceiling && !floor && !conditions.minimumAmount;
}

/** A round rate so high that fixed discounts, whose currency is unknown, hardly change it. */
function standInRate(promotions: readonly Promotion[]): string {
  const amounts = promotions.map(({ discount }) =>
    discount.kind === "fixed_amount" || discount.kind === "fixed_amount_per_night"
      ? Number(discount.value)
      : 0,
  );
  const digits = Math.ceil(Math.log10(maxOf([1, ...amounts]))) + 2;
  return "1".padEnd(Math.min(digits, 12) + 1, "0");
}

/** The smallest share of any of these rates that is left to pay after the promotion. */
function shareLeftBy(promotion: Promotion, rates: readonly Decimal[], readings: Readings): Decimal {
  const shares = lengthsFor([promotion]).flatMap((nights) =>
    rates.map((rate) => {
      const prices = new Array<Decimal>(Math.min(nights, 30)).fill(rate);
      const baseline = { undiscounted: prices, readings };
      return sum(applyPromotion(promotion, [...prices.keys()], prices, baseline)).div(sum(prices));
    }),
  );
  // A promotion that would raise the price is never applied, so the share is at most 1.
  return shares.reduce((least, share) => smaller(least, share), ONE);
}

function canJoin(stack: readonly Promotion[], { stacking, rank }: Promotion): boolean {
  return stack.every(
    (other) =>
      other.stacking !== "none" &&
      stacking !== "none" &&
      (stacking === "any" || other.stacking !== stacking) &&
      (rank === undefined || other.rank === undefined),
  );
}

/** Adds each promotion that can stack with the first and apply to the same stay. */
function deepestStackWith(start: Promotion, candidates: readonly Promotion[], today: Day) {
  const stack = [start];
  for (const candidate of candidates) {
    if (candidate === start || !canJoin(stack, candidate)) continue;
    if (isFound(findStay([...stack, candidate].map(fullConditionsOf), today)))
      stack.push(candidate);
  }
  return stack;
}

function shareOf({ promotions: { winner, undiscounted } }: PricedQuote): Decimal {
  const before = sum(undiscounted);
  return before.isZero() ? ONE : winner.total.div(before);
}

/** Quotes for stays on which the stack applies. */
function* quotesWith(stack: readonly Promotion[], search: StaySearch, cheapestFirst: RateOnSale[]) {
  // A fixed amount saves most on low rates, and a fixed price or a ceiling on high ones.
  const orders = [
    cheapestFirst,
    ...(stack.every(isProportional) ? [] : [cheapestFirst.toReversed()]),
  ];
  for (const nights of lengthsFor(stack)) {
    for (const rates of orders) yield* search.quotes(rates, nights);
  }
}

/** Without real rates, the quote counts only if its discounts do not depend on the rate. */
function standInQuotes(search: StaySearch, rate: string): PricedQuote[] {
  const quote = search.standInQuote(rate);
  return quote && promotionsOf(quote.promotions.winner).every(isProportional) ? [quote] : [];
}

function describe(quote: PricedQuote, hotel: HotelFeeds): Finding {
  const { stay, currency, promotions } = quote;
  const ids = promotionsOf(promotions.winner).map(({ id }) => id);
  const [before, after] = [sum(promotions.undiscounted), promotions.winner.total].map((it) =>
    formatMoney(it, currency),
  );
  const percent = shareOf(quote).times(100).toDecimalPlaces(1).toFixed();
  const what = `${count(stay.nights, "night")} from ${formatDay(stay.checkin)}`;
  return {
    message:
      `${list(ids)} ${ids.length > 1 ? "bring" : "brings"} ${what} ` +
      `from ${before} down to ${after}, which is ${percent}% of the rate`,
    help: 'if that is not intended, add a `Floor`, or `<Stacking type="none"/>`',
    command: hotel.set.simulateCommand(hotel.id, stay, quote.product),
  };
}

const stacked = (second: number) =>
  inHotelPromotions(`${promotionXml("spring", '<Discount percentage="40"/>')}
${promotionXml("app", `<Discount percentage="${second}"/>`, '<Stacking type="any"/>')}`);

export const discountTooDeep = defineRule({
  code: 21114,
  name: "discount-too-deep",
  topic: HOTEL_TOPICS.likelyMistakes,
  status: "warning",
  evidence: "advice",
  summary: "Promotions should not make a stay free, or cheaper than half of its rate.",
  why:
    "Google always applies the largest discount, even a combination that nobody planned. The " +
    "issue gives a `simulate` command for a stay that shows it. Without rates, only percentages " +
    "are checked. The search starts from the largest discounts. It tries the lowest and highest " +
    "rates on sale and, for a fixed price, stays of up to 28 nights. It can miss a combination.",
  options: {
    share: {
      default: 0.5,
      minimum: 0,
      maximum: 1,
      description: "The smallest share of its rate that a stay may cost.",
    },
  },
  wrong: stacked(20),
  right: stacked(10),
  check: onHotel((hotel, { report, skip, option }) => {
    const all = promotionsToCompare(hotel);
    if (all.length === 0) return;
    const rates = ratesOnSale(hotel);
    const checked = rates.length > 0 ? all : all.filter(isProportional);
    if (checked.length < all.length) skip(`${lackOfRates(hotel)} to compare fixed amounts with`);

    const { readings } = hotel.set;
    const standIn = standInRate(all);
    const extremes = [1, -1].map((sign) =>
      decimal(leastBy(rates, (a, b) => sign * (a.size - b.size))?.rate ?? standIn),
    );
    let cheapestFirst: RateOnSale[] | undefined;
    const findQuote = (
      stacks: Promotion[][],
      today: Day,
      isTooDeep: (share: Decimal) => boolean,
    ) => {
      for (const stack of stacks) {
        const search = new StaySearch(hotel.stored, stack, today, readings);
        cheapestFirst ??= rates.toSorted((a, b) => a.size - b.size);
        const quotes = rates[0]
          ? quotesWith(stack, search, cheapestFirst)
          : standInQuotes(search, standIn);
        for (const quote of quotes) if (isTooDeep(shareOf(quote))) return quote;
      }
      return undefined;
    };

    const shares = new Map(checked.map((it) => [it, shareLeftBy(it, extremes, readings)]));
    const shareLeft = (promotion: Promotion) => shares.get(promotion) ?? ONE;
    const deepestFirst = checked.toSorted((a, b) => shareLeft(a).cmp(shareLeft(b)));
    const reported = new Set<Promotion>();
    let findings = 0;
    for (const start of deepestFirst.slice(0, MAX_STARTS)) {
      const today = hotel.set.today(start.source);
      if (today === undefined || reported.has(start) || findings >= MAX_FINDINGS) continue;
      const least = decimal(String(option("share", start.source)));
      const isTooDeep = (share: Decimal) => share.lt(least) || share.lte(0);
      // A stack saves at most the sum of its single savings, so most stacks need no quote.
      const couldBeTooDeep = (stack: readonly Promotion[]) =>
        isTooDeep(ONE.minus(sum(stack.map((promotion) => ONE.minus(shareLeft(promotion))))));
      const candidates = deepestFirst
        .filter((other) => canJoin([start], other))
        .slice(0, MAX_ADDED);
      if (!couldBeTooDeep([start, ...candidates])) continue;

      const stack = deepestStackWith(start, candidates, today);
      const stacks = (stack.length > 1 ? [stack, [start]] : [stack]).filter(couldBeTooDeep);
      const quote = findQuote(stacks, today, isTooDeep);
      const applied = quote ? promotionsOf(quote.promotions.winner) : [];
      const largest = leastBy(applied, (a, b) => shareLeft(a).cmp(shareLeft(b)));
      if (!quote || !largest || reported.has(largest)) continue;
      for (const promotion of applied) reported.add(promotion);
      findings++;
      report(
        locateEntry(hotel.id, "promotion", largest),
        describe(quote, hotel),
        applied.map(({ source }) => source),
      );
    }
  }),
});
