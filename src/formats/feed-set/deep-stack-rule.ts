/** Looks for a real stay that promotions make far too cheap. Every finding is a quote, not an estimate. */

import { inHotelPromotions } from "../../lint/example.js";
import type { HotelFacts } from "../../lint/feed-set.js";
import type { Finding, Rule } from "../../lint/rule.js";
import { applyPromotion } from "../../pricing/discounts.js";
import { type FoundStay, findStay, isFound } from "../../pricing/find-stay.js";
import type { Conditions, Promotion } from "../../pricing/model.js";
import { productsOf } from "../../pricing/products.js";
import { promotionsOf } from "../../pricing/promotions.js";
import { type PricedQuote, quoteStay } from "../../pricing/quote.js";
import { flagsOf, standInFor } from "../../pricing/stay.js";
import { isDefined, leastBy } from "../../values/collections.js";
import { type Day, formatDay } from "../../values/days.js";
import { type Decimal, decimal, formatMoney, ONE, sum } from "../../values/money.js";
import { count, list } from "../../values/words.js";
import { fullConditionsOf, placeOfPromotion } from "./entries.js";
import { promotionXml } from "./examples.js";
import { promotionsToCompare } from "./promotion-rules.js";
import { pricedRuns } from "./runs.js";

const MOST_ANCHORS = 16;
const MOST_PARTNERS = 40;
const MOST_PLACES_TRIED = 12;
const MOST_FINDINGS = 5;

/** Where and at what price a stay may be looked for: some days of a room and plan. */
interface Ground {
  readonly rate: string;
  readonly conditions: Conditions;
  readonly isStandIn?: boolean;
}

/** Cheapest first, since a fixed amount bites deepest there. */
function groundsOf(hotel: HotelFacts): Ground[] {
  const runs = hotel.stored.products.flatMap((product) =>
    pricedRuns(hotel, product).map((run) => {
      const [amount] = run.value.amounts;
      const rate = amount?.afterTax ?? amount?.beforeTax ?? "0";
      return { product, run, rate, size: Number(rate) };
    }),
  );
  return runs
    .filter(({ size }) => size > 0)
    .sort((a, b) => a.size - b.size)
    .map(({ product: { room, plan }, run, rate }) => ({
      rate,
      conditions: {
        rooms: [room],
        plans: plan === undefined ? undefined : [plan],
        checkinDates: [run],
      },
    }));
}

/** Its effect does not depend on the size of the rate, so it can be judged with none at hand. */
function isScaleFree({ discount, ceiling, floor, conditions }: Promotion): boolean {
  const isShare = discount.kind === "free_nights" || discount.kind.startsWith("percentage");
  const isNothing =
    discount.kind !== "free_nights" &&
    discount.kind.startsWith("fixed_price") &&
    Number(discount.value) === 0;
  return (isShare || isNothing) && !ceiling && !floor && !conditions.minimumAmount;
}

/** A round rate so high that the hotel's fixed amounts, of unknown currency, do not get in the way. */
function standInGround(promotions: readonly Promotion[]): Ground {
  const amounts = promotions.map(({ discount }) =>
    discount.kind === "fixed_amount" || discount.kind === "fixed_amount_per_night"
      ? Number(discount.value)
      : 0,
  );
  const digits = Math.ceil(Math.log10(Math.max(1, ...amounts))) + 2;
  return { rate: "1".padEnd(Math.min(digits, 12) + 1, "0"), conditions: {}, isStandIn: true };
}

/** The share of a rate that a promotion leaves on the shortest stay that it takes. */
function shareLeftBy(promotion: Promotion, rate: Decimal): Decimal {
  const nights = Math.min(fullConditionsOf(promotion).lengthOfStay?.min ?? 1, 30);
  const prices = new Array<Decimal>(nights).fill(rate);
  return sum(applyPromotion(promotion, [...prices.keys()], prices, prices)).div(sum(prices));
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

function quoteOn(
  ground: Ground,
  { stay, product }: FoundStay,
  hotel: HotelFacts,
): PricedQuote | undefined {
  const standInRates = ground.isStandIn
    ? standInFor(stay, [ground.rate], undefined, "USD")
    : undefined;
  const [named = product] =
    ground.isStandIn && product.room && hotel.stored.hasPropertyData
      ? productsOf(hotel.stored, product)
      : [];
  const quote = quoteStay(hotel.stored, named, { ...stay, standInRates });
  if (!quote.available) return undefined;
  return !ground.isStandIn || promotionsOf(quote.promotions.winner).every(isScaleFree)
    ? quote
    : undefined;
}

function shareOf({ promotions: { winner, undiscounted } }: PricedQuote): Decimal {
  const before = sum(undiscounted);
  return before.isZero() ? ONE : winner.total.div(before);
}

function deepestQuote(
  stack: readonly Promotion[],
  grounds: readonly Ground[],
  today: Day,
  hotel: HotelFacts,
) {
  const quotes: PricedQuote[] = [];
  const conditions = stack.map(fullConditionsOf);
  let tried = 0;
  for (const ground of grounds) {
    const found = findStay([...conditions, ground.conditions], today);
    if (!isFound(found)) continue;
    const quote = quoteOn(ground, found, hotel);
    if (quote) quotes.push(quote);
    if (quotes.length >= 2 || ++tried >= MOST_PLACES_TRIED) break;
  }
  return leastBy(quotes, (a, b) => shareOf(a).cmp(shareOf(b)));
}

function describe(quote: PricedQuote, hotel: HotelFacts): Finding {
  const { stay, currency, promotions } = quote;
  const ids = promotionsOf(promotions.winner).map(({ id }) => id);
  const [before, after] = [sum(promotions.undiscounted), promotions.winner.total].map((it) =>
    formatMoney(it, currency),
  );
  const percent = shareOf(quote).times(100).toDecimalPlaces(1).toFixed();
  const what = `${count(stay.nights, "night")} from ${formatDay(stay.checkin)}`;
  return {
    message: `${list(ids)} ${ids.length > 1 ? "bring" : "brings"} ${what} from ${before} down to ${after}, which is ${percent}% of the rate`,
    help: 'if that is not meant, add a `Floor`, or `<Stacking type="none"/>`',
    command: hotel.set.simulateCommand({ hotel: hotel.id, ...flagsOf(stay, quote.product) }),
  };
}

const stacked = (second: number) =>
  inHotelPromotions(`${promotionXml("spring", '<Discount percentage="40"/>')}
${promotionXml("app", `<Discount percentage="${second}"/>`, '<Stacking type="any"/>')}`);

export const discountTooDeep: Rule = {
  code: 21114,
  name: "discount-too-deep",
  status: "warning",
  evidence: "advice",
  summary: "Promotions should not bring a stay to nothing, or below half of its rate.",
  why:
    "Google always takes the deepest stack, even one that nobody thought of. The issue gives a " +
    "`simulate` command for a stay that shows it. Without rates, only percentages are judged. " +
    "The search starts from the deepest promotions and can miss a stack.",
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
  hotel(hotel, { report, skip, option }) {
    const all = promotionsToCompare(hotel);
    if (all.length === 0) return;
    const rated = groundsOf(hotel);
    const grounds = rated.length > 0 ? rated : [standInGround(all)];
    const judged = rated.length > 0 ? all : all.filter(isScaleFree);
    if (judged.length < all.length) skip("no rates to hold fixed amounts against");

    const lowestRate = decimal(grounds[0]?.rate ?? "1");
    const shares = new Map(
      judged.map((promotion) => [promotion, shareLeftBy(promotion, lowestRate)]),
    );
    const shareLeft = (promotion: Promotion) => shares.get(promotion) ?? ONE;
    const deepestFirst = judged.toSorted((a, b) => shareLeft(a).cmp(shareLeft(b)));
    const told = new Set<Promotion>();
    let findings = 0;
    for (const anchor of deepestFirst.slice(0, MOST_ANCHORS)) {
      const today = hotel.set.today(anchor.source.path);
      if (today === undefined || told.has(anchor) || findings >= MOST_FINDINGS) continue;
      const least = decimal(String(option("share", anchor.source.path)));
      const isTooDeep = (share: Decimal) => share.lt(least) || share.lte(0);
      // Discounts take off no more together than each does alone, so most stacks need no quote.
      const couldBeTooDeep = (stack: readonly Promotion[]) =>
        isTooDeep(ONE.minus(sum(stack.map((promotion) => ONE.minus(shareLeft(promotion))))));
      const partners = deepestFirst
        .filter((other) => canJoin([anchor], other))
        .slice(0, MOST_PARTNERS);
      if (!couldBeTooDeep([anchor, ...partners])) continue;

      const stack = deepestStackWith(anchor, partners, today);
      const quotes = [stack, [anchor]]
        .slice(0, stack.length > 1 ? 2 : 1)
        .filter(couldBeTooDeep)
        .map((tried) => deepestQuote(tried, grounds, today, hotel));
      const quote = quotes.filter(isDefined).find((it) => isTooDeep(shareOf(it)));
      const applied = quote ? promotionsOf(quote.promotions.winner) : [];
      const culprit = leastBy(applied, (a, b) => shareLeft(a).cmp(shareLeft(b)));
      if (!quote || !culprit || told.has(culprit)) continue;
      for (const promotion of applied) told.add(promotion);
      findings++;
      report(placeOfPromotion(hotel.id, culprit), describe(quote, hotel));
    }
  },
};
