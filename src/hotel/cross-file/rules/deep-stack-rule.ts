/**
 * Looks for a real stay that promotions make far too cheap. Every finding is a quote, not an
 * estimate.
 */

import type { Finding } from "../../../engine/issues/issue.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { leastBy } from "../../../values/collections.js";
import { type Day, formatDay } from "../../../values/dates/days.js";
import { type Decimal, decimal, formatMoney, ONE, smaller, sum } from "../../../values/money.js";
import { count, list } from "../../../values/text/words.js";
import { inHotelPromotions } from "../../formats/shared/examples.js";
import { HOTEL_TOPICS } from "../../formats/topics.js";
import { findStay, isFound } from "../../pricing/find-stay.js";
import { applyPromotion } from "../../pricing/promotions/discounts.js";
import { promotionsOf } from "../../pricing/promotions/promotions.js";
import type { PricedQuote } from "../../pricing/quote.js";
import type { Promotion } from "../../state/model.js";
import { fullConditionsOf, placeOfPromotion } from "../entries.js";
import { promotionXml } from "../examples.js";
import type { HotelFeeds } from "../feed-set.js";
import { onHotel } from "../feed-set.js";
import { type Ground, groundsOf, lengthsFor, StaySearch } from "../stay-search.js";
import { promotionsToCompare } from "./promotion-rules.js";

const MAX_ANCHORS = 16;
const MAX_PARTNERS = 40;
const MAX_FINDINGS = 5;

/** Its effect does not depend on the size of the rate, so it can be judged with none at hand. */
function isScaleFree({ discount, ceiling, floor, conditions }: Promotion): boolean {
  const isShare = discount.kind === "free_nights" || discount.kind.startsWith("percentage");
  const isNothing =
    discount.kind !== "free_nights" &&
    discount.kind.startsWith("fixed_price") &&
    Number(discount.value) === 0;
  return (isShare || isNothing) && !ceiling && !floor && !conditions.minimumAmount;
}

/**
 * A round rate so high that the hotel's fixed amounts, of unknown currency, do not get in the way.
 */
function standInRate(promotions: readonly Promotion[]): string {
  const amounts = promotions.map(({ discount }) =>
    discount.kind === "fixed_amount" || discount.kind === "fixed_amount_per_night"
      ? Number(discount.value)
      : 0,
  );
  const digits = Math.ceil(Math.log10(Math.max(1, ...amounts))) + 2;
  return "1".padEnd(Math.min(digits, 12) + 1, "0");
}

/** The least share that a promotion leaves of any of these rates, on the lengths that are tried. */
function shareLeftBy(promotion: Promotion, rates: readonly Decimal[]): Decimal {
  const shares = lengthsFor([promotion]).flatMap((nights) =>
    rates.map((rate) => {
      const prices = new Array<Decimal>(Math.min(nights, 30)).fill(rate);
      return sum(applyPromotion(promotion, [...prices.keys()], prices, prices)).div(sum(prices));
    }),
  );
  // A promotion that would raise the price is left out of a stack, and so offsets nothing.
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

/** From one promotion, adds each that can stack and can apply to the same stay, deepest first. */
function deepestStackWith(
  anchor: Promotion,
  partners: readonly Promotion[],
  today: Day,
): Promotion[] {
  const stack = [anchor];
  for (const partner of partners) {
    if (partner === anchor || !canJoin(stack, partner)) continue;
    if (isFound(findStay([...stack, partner].map(fullConditionsOf), today))) stack.push(partner);
  }
  return stack;
}

function shareOf({ promotions: { winner, undiscounted } }: PricedQuote): Decimal {
  const before = sum(undiscounted);
  return before.isZero() ? ONE : winner.total.div(before);
}

/**
 * A fixed amount bites deepest on the lowest rates, and a fixed price or a ceiling on the highest.
 */
function* quotesWith(
  stack: readonly Promotion[],
  search: StaySearch,
  cheapestFirst: readonly Ground[],
): Iterable<PricedQuote> {
  const orders = [cheapestFirst, ...(stack.every(isScaleFree) ? [] : [cheapestFirst.toReversed()])];
  for (const nights of lengthsFor(stack)) {
    for (const grounds of orders) yield* search.quotes(grounds, nights);
  }
}

/** With no rates at hand, only what does not depend on their size counts. */
function standInQuotes(search: StaySearch, rate: string): PricedQuote[] {
  const quote = search.standInQuote(rate);
  return quote && promotionsOf(quote.promotions.winner).every(isScaleFree) ? [quote] : [];
}

function firstOf<T>(items: Iterable<T>, isWanted: (item: T) => boolean): T | undefined {
  for (const item of items) if (isWanted(item)) return item;
  return undefined;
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
    help: 'if that is not meant, add a `Floor`, or `<Stacking type="none"/>`',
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
  summary: "Promotions should not bring a stay to nothing, or below half of its rate.",
  why:
    "Google always takes the deepest stack, even one that nobody thought of. The issue gives a " +
    "`simulate` command for a stay that shows it. Without rates, only percentages are judged. " +
    "The search starts from the deepest promotions, tries the lowest and highest rates on sale " +
    "and, for a fixed price, stays of up to 28 nights. It can miss a stack.",
  options: {
    share: {
      default: 0.5,
      minimum: 0,
      maximum: 1,
      description: "The least share of its rate that a stay may cost.",
    },
  },
  wrong: stacked(20),
  right: stacked(10),
  check: onHotel((hotel, { report, skip, option }) => {
    const all = promotionsToCompare(hotel);
    if (all.length === 0) return;
    const grounds = groundsOf(hotel);
    const judged = grounds.length > 0 ? all : all.filter(isScaleFree);
    if (judged.length < all.length) skip("no rates to hold fixed amounts against");

    const standIn = standInRate(all);
    const extremes = [1, -1].map((sign) =>
      decimal(leastBy(grounds, (a, b) => sign * (a.size - b.size))?.rate ?? standIn),
    );
    let cheapestFirst: Ground[] | undefined;
    function* quotesOf(stacks: readonly Promotion[][], today: Day): Iterable<PricedQuote> {
      for (const stack of stacks) {
        const search = new StaySearch(hotel.stored, stack, today);
        cheapestFirst ??= grounds.toSorted((a, b) => a.size - b.size);
        if (grounds.length > 0) yield* quotesWith(stack, search, cheapestFirst);
        else yield* standInQuotes(search, standIn);
      }
    }

    const shares = new Map(judged.map((it) => [it, shareLeftBy(it, extremes)]));
    const shareLeft = (promotion: Promotion) => shares.get(promotion) ?? ONE;
    const deepestFirst = judged.toSorted((a, b) => shareLeft(a).cmp(shareLeft(b)));
    const told = new Set<Promotion>();
    let findings = 0;
    for (const anchor of deepestFirst.slice(0, MAX_ANCHORS)) {
      const today = hotel.set.today(anchor.source.path);
      if (today === undefined || told.has(anchor) || findings >= MAX_FINDINGS) continue;
      const least = decimal(String(option("share", anchor.source.path)));
      const isTooDeep = (share: Decimal) => share.lt(least) || share.lte(0);
      // Discounts take off no more together than each does alone, so most stacks need no quote.
      const couldBeTooDeep = (stack: readonly Promotion[]) =>
        isTooDeep(ONE.minus(sum(stack.map((promotion) => ONE.minus(shareLeft(promotion))))));
      const partners = deepestFirst
        .filter((other) => canJoin([anchor], other))
        .slice(0, MAX_PARTNERS);
      if (!couldBeTooDeep([anchor, ...partners])) continue;

      const stack = deepestStackWith(anchor, partners, today);
      const stacks = (stack.length > 1 ? [stack, [anchor]] : [stack]).filter(couldBeTooDeep);
      const quote = firstOf(quotesOf(stacks, today), (it) => isTooDeep(shareOf(it)));
      const applied = quote ? promotionsOf(quote.promotions.winner) : [];
      const culprit = leastBy(applied, (a, b) => shareLeft(a).cmp(shareLeft(b)));
      if (!quote || !culprit || told.has(culprit)) continue;
      for (const promotion of applied) told.add(promotion);
      findings++;
      report(placeOfPromotion(hotel.id, culprit), describe(quote, hotel));
    }
  }),
});
