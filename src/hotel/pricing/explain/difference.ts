/** What could account for another price than the quote's. Each guess fits to one minor unit. */

import { distinct, groupBy } from "../../../values/collections.js";
import { type Decimal, decimal, minorUnitOf, sum } from "../../../values/money.js";
import { formatSource, type Source } from "../../../values/source.js";
import type { Promotion } from "../../state/model.js";
import type { StoredHotel } from "../../state/stored-hotel.js";
import { coveredNights } from "../conditions.js";
import type { BookableQuote, Quote } from "../offers.js";
import { promotionsOf } from "../promotions/promotions.js";
import { type PricedQuote, quoteStay } from "../quote.js";
import type { Hinted } from "../stay.js";
import { type BillLine, billOf } from "./bill.js";
import { describeUnmet } from "./describe-conditions.js";

export interface Clue {
  readonly kind: BillLine["kind"] | "taxes-and-fees" | "offer" | "share";
  readonly id?: string;
  readonly message: string;
  readonly source?: Source;
}

const MAX_PROMOTIONS_TRIED = 50;
const LARGEST_LIKELY_DISCOUNT = 75;

export function explainDifference(
  quote: BookableQuote,
  others: readonly Quote[],
  website: Decimal,
  hotel: StoredHotel,
): (Clue & Hinted)[] {
  const isWebsite = (total: Decimal) => total.minus(website).abs().lte(minorUnitOf(quote.currency));
  // So small a gap is rounding, and any guess that changes nothing would fit it.
  if (isWebsite(quote.total)) return [];
  const byPromotion = "price" in quote ? [] : promotionClues(quote, isWebsite, hotel);
  const byLine = lineClues(quote, isWebsite).filter(
    ({ id }) => !id || !byPromotion.some((it) => it.id === id),
  );
  const byOffer = others
    .filter(
      (other) => other.available && other.currency === quote.currency && isWebsite(other.total),
    )
    .map(({ product }): Clue => {
      const name = [product.room, product.plan].filter(Boolean).join(" / ");
      return { kind: "offer", message: `the website's price is that of ${name}` };
    });
  const clues = [...byLine, ...byPromotion, ...byOffer.slice(0, 1)];
  return clues.length > 0 ? clues : shareClues(quote, website, hotel);
}

function lineClues(quote: BookableQuote, isWebsite: (total: Decimal) => boolean): Clue[] {
  const lines = billOf(quote).filter(({ kind }) => !["night", "stay", "rounding"].includes(kind));
  const charges = lines.filter(({ part }) => part === "taxesAndFees");
  const amountOf = (group: readonly BillLine[]) => sum(group.map(({ amount }) => decimal(amount)));
  const verdictOn = (amount: Decimal) => {
    if (amount.isZero()) return undefined;
    if (isWebsite(quote.total.minus(amount))) return "which the website seems to leave out";
    return isWebsite(quote.total.plus(amount))
      ? "which the website seems to count twice"
      : undefined;
  };

  const single = lines.flatMap(({ kind, id, description, amount, source }): Clue[] => {
    const verdict = verdictOn(decimal(amount));
    const name = id ? `${kind} ${id}` : `the ${kind.replace("-", " ")}`;
    return verdict
      ? [
          {
            kind,
            id,
            source,
            message: `the difference equals ${name} (${description}), ${verdict}`,
          },
        ]
      : [];
  });
  if (single.length > 0) return single;
  const groups = new Map([
    ["taxes and fees", charges],
    ...groupBy(charges, ({ kind }) => (kind === "tax" ? "taxes" : "fees")),
  ]);
  for (const [name, group] of groups) {
    const verdict = verdictOn(
      group === charges ? quote.total.minus(quote.roomTotal) : amountOf(group),
    );
    if (verdict)
      return [
        { kind: "taxes-and-fees", message: `the difference equals all the ${name}, ${verdict}` },
      ];
  }
  return [];
}

/**
 * A promotion moves the taxes too, so the stay is priced again without it, or with it forced on.
 */
function promotionClues(
  quote: PricedQuote,
  isWebsite: (total: Decimal) => boolean,
  hotel: StoredHotel,
): Clue[] {
  const applied = promotionsOf(quote.promotions.winner);
  const stored = [...hotel.promotions.values()];
  const matchesWith = (promotions: readonly Promotion[]) => {
    const other = quoteStay(hotel, quote.product, quote.stay, promotions);
    return other.available && isWebsite(other.total);
  };
  const tried = distinct([...applied, ...stored]).slice(0, MAX_PROMOTIONS_TRIED);
  return tried.flatMap((promotion): (Clue & Hinted)[] => {
    const { id, source, conditions } = promotion;
    const without = (all: readonly Promotion[]) => all.filter((other) => other !== promotion);
    const clue = (message: string): Clue[] => [{ kind: "promotion", id, source, message }];
    if (applied.includes(promotion)) {
      const isLacking = matchesWith(without(applied)) || matchesWith(without(stored));
      return isLacking
        ? clue(`the difference equals promotion ${id}, which the website seems to leave out`)
        : [];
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

/** A round percentage off is most likely a discount that only the website has. */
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
    if (percent.lt(1) || percent.gt(LARGEST_LIKELY_DISCOUNT)) continue;
    if (!totalAt(percent)?.minus(website).abs().lte(minorUnitOf(currency))) continue;
    const message = `the difference equals ${percent.toFixed()}% off ${name}; the feed may lack a discount`;
    return [{ kind: "share", message }];
  }
  return [];
}

/** Percent taxes follow a discount and flat fees do not, so the stay is priced again with it. */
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
  const quote = quoteStay(hotel, product, stay, [...others, guess]);
  return quote.available ? quote.total : undefined;
}
