/** Guesses why the website's price differs from a quote. A guess must fit to one minor unit. */

import { distinct, groupBy } from "../../../values/collections.js";
import { type Decimal, decimal, minorUnitOf, sum } from "../../../values/money.js";
import { formatSource, type Source } from "../../../values/source.js";
import type { Promotion } from "../../state/model.js";
import type { StoredHotel } from "../../state/stored-hotel.js";
import { coveredNights } from "../conditions.js";
import type { BookableQuote, Quote } from "../offers.js";
import { promotionsOf } from "../promotions/promotions.js";
import { type PricedQuote, quoteStay } from "../quote.js";
import type { AssumptionName } from "../readings/assumptions.js";
import type { Hinted } from "../stay.js";
import { type BillLine, billOf } from "./bill.js";
import { describeUnmet } from "./describe-conditions.js";

export interface Clue {
  readonly kind: BillLine["kind"] | "taxes-and-fees" | "offer" | "share" | "reading";
  readonly id?: string;
  /** Both are set if the kind is `reading`. */
  readonly assumption?: AssumptionName;
  readonly reading?: string;
  readonly message: string;
  readonly source?: Source;
}

/** Whether a total equals the website's price. */
type Matches = (total: Decimal) => boolean;

const MAX_PROMOTIONS_TRIED = 50;
const MAX_LIKELY_PERCENT = 75;

export function explainDifference(
  quote: BookableQuote,
  others: readonly Quote[],
  website: Decimal,
  hotel: StoredHotel,
): (Clue & Hinted)[] {
  const matches = (total: Decimal) => total.minus(website).abs().lte(minorUnitOf(quote.currency));
  // A difference this small is rounding, and every guess that changes nothing would fit.
  if (matches(quote.total)) return [];
  const byPromotion = "price" in quote ? [] : promotionClues(quote, matches, hotel);
  const byLine = lineClues(quote, matches).filter(
    ({ id }) => !id || !byPromotion.some((it) => it.id === id),
  );
  const offer = others.find(
    (it) => it.available && it.currency === quote.currency && matches(it.total),
  );
  const clues = [...byLine, ...byPromotion];
  if (offer) {
    const name = [offer.product.room, offer.product.plan].filter(Boolean).join(" / ");
    clues.push({ kind: "offer", message: `the website's price is that of ${name}` });
  }
  const unchecked = ("price" in quote && quote.unchecked) || [];
  const conditional = unchecked.find((it) => it.currency === quote.currency && matches(it.total));
  if (conditional) {
    const message = `the website's price is that for users who meet rate rule ${conditional.rateRule}`;
    clues.push({ kind: "offer", message, source: conditional.price.source });
  }
  return clues.length > 0 ? clues : shareClues(quote, website, hotel);
}

function lineClues(quote: BookableQuote, matches: Matches): Clue[] {
  const lines = billOf(quote).filter(({ kind }) => !["night", "stay", "rounding"].includes(kind));
  const charges = lines.filter(({ part }) => part === "taxesAndFees");
  const amountOf = (group: readonly BillLine[]) => sum(group.map(({ amount }) => decimal(amount)));
  const explanationOf = (amount: Decimal) => {
    if (amount.isZero()) return undefined;
    if (matches(quote.total.minus(amount))) return "which the website seems to leave out";
    return matches(quote.total.plus(amount)) && "which the website seems to count twice";
  };

  const single = lines.flatMap(({ kind, id, description, amount, source }): Clue[] => {
    const explanation = explanationOf(decimal(amount));
    const name = id ? `${kind} ${id}` : `the ${kind.replace("-", " ")}`;
    const message = `the difference equals ${name} (${description}), ${explanation}`;
    return explanation ? [{ kind, id, source, message }] : [];
  });
  if (single.length > 0) return single;
  const byKind = groupBy(charges, ({ kind }) => (kind === "tax" ? "taxes" : "fees"));
  const sums: [string, Decimal][] = [["taxes and fees", quote.total.minus(quote.roomTotal)]];
  for (const [name, group] of byKind) sums.push([name, amountOf(group)]);
  for (const [name, amount] of sums) {
    const explanation = explanationOf(amount);
    const message = `the difference equals all the ${name}, ${explanation}`;
    if (explanation) return [{ kind: "taxes-and-fees", message }];
  }
  return [];
}

/** A promotion also changes the taxes, so the stay is priced again with or without it. */
function promotionClues(quote: PricedQuote, matches: Matches, hotel: StoredHotel): Clue[] {
  const applied = promotionsOf(quote.promotions.winner);
  const stored = [...hotel.promotions.values()];
  const matchesWith = (promotions: readonly Promotion[]) => {
    const other = quoteStay(hotel, quote.product, quote.stay, promotions);
    return other.available && matches(other.total);
  };
  const tried = distinct([...applied, ...stored]).slice(0, MAX_PROMOTIONS_TRIED);
  return tried.flatMap((promotion): (Clue & Hinted)[] => {
    const { id, source, conditions } = promotion;
    const without = (all: readonly Promotion[]) => all.filter((other) => other !== promotion);
    if (applied.includes(promotion)) {
      const isLeftOut = matchesWith(without(applied)) || matchesWith(without(stored));
      const message = `the difference equals promotion ${id}, which the website seems to leave out`;
      return isLeftOut ? [{ kind: "promotion", id, source, message }] : [];
    }
    const forced = { ...promotion, conditions: {} };
    if (!matchesWith([forced]) && !matchesWith([...applied, forced])) return [];
    const isEligible = coveredNights(conditions, quote.modified).length > 0;
    const why: Hinted = isEligible
      ? { message: "loses to another" }
      : describeUnmet(conditions, quote.modified);
    const given = `the website seems to give promotion ${id}`;
    const message = `${given}, which in the feed (${formatSource(source)}) ${why.message}`;
    return [{ kind: "promotion", id, source, message, inputs: why.inputs }];
  });
}

/** A whole percentage off is most likely a discount that only the website has. */
function shareClues(quote: BookableQuote, website: Decimal, hotel: StoredHotel): Clue[] {
  const { total, roomTotal, currency } = quote;
  const off = (base: Decimal) => (percent: Decimal) => total.minus(base.times(percent).div(100));
  const ways: [string, (percent: Decimal) => Decimal | undefined][] = [];
  if (!("price" in quote)) {
    const applied = promotionsOf(quote.promotions.winner);
    ways.push(["the room rate", (percent) => totalWith(percent, applied, quote, hotel)]);
    if (applied.length > 0) {
      const name = "the room rate, in place of the feed's promotions";
      ways.push([name, (percent) => totalWith(percent, [], quote, hotel)]);
    }
  }
  ways.push(["the total", off(total)], ["the room total, with taxes unchanged", off(roomTotal)]);

  for (const [name, totalAt] of ways) {
    const [full, half] = [totalAt(decimal("0")), totalAt(decimal("50"))];
    if (!full || !half || full.eq(half)) continue;
    const percent = full.minus(website).div(full.minus(half)).times(50).round();
    if (percent.lt(1) || percent.gt(MAX_LIKELY_PERCENT)) continue;
    if (!totalAt(percent)?.minus(website).abs().lte(minorUnitOf(currency))) continue;
    const message = `the difference equals ${percent.toFixed()}% off ${name}`;
    return [{ kind: "share", message: `${message}; the feed may lack a discount` }];
  }
  return [];
}

/** A discount changes percentage taxes but not flat fees, so the stay is priced again. */
function totalWith(
  percent: Decimal,
  others: readonly Promotion[],
  { product, stay }: PricedQuote,
  hotel: StoredHotel,
): Decimal | undefined {
  const guess: Promotion = {
    id: "",
    conditions: {},
    discount: { kind: "percentage", value: percent.toFixed() },
    bestDaily: false,
    stacking: "any",
    source: { path: "", line: 0, column: 0 },
  };
  const quote = quoteStay(hotel, product, stay, [guess, ...others]);
  return quote.available ? quote.total : undefined;
}
