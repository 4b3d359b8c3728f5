/** What could account for another price than the quote's. Each guess is an exact match, to the minor unit. */

import { groupBy } from "../values/collections.js";
import { type Decimal, decimal, minorUnitOf, sum } from "../values/money.js";
import { formatSource, type Source } from "../values/source.js";
import { type BillLine, billOf } from "./bill.js";
import { coveredNights } from "./conditions.js";
import { describeUnmet } from "./describe-conditions.js";
import type { Promotion } from "./model.js";
import type { BookableQuote, Quote } from "./offers.js";
import { promotionsOf } from "./promotions.js";
import { type PricedQuote, quoteStay } from "./quote.js";
import type { StoredHotel } from "./stored-hotel.js";

export interface Clue {
  readonly kind: BillLine["kind"] | "taxes-and-fees" | "offer" | "share";
  readonly id?: string;
  readonly message: string;
  readonly source?: Source;
}

const MOST_PROMOTIONS_TRIED = 50;

export function explainDifference(
  quote: BookableQuote,
  others: readonly Quote[],
  website: Decimal,
  hotel: StoredHotel,
): Clue[] {
  const isWebsite = (total: Decimal) => total.minus(website).abs().lte(minorUnitOf(quote.currency));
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
  return clues.length > 0 ? clues : shareClues(quote, website);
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
      ? [{ kind, id, source, message: `the difference is ${name} (${description}), ${verdict}` }]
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
      return [{ kind: "taxes-and-fees", message: `the difference is all the ${name}, ${verdict}` }];
  }
  return [];
}

/** A promotion moves the taxes too, so the stay is priced again without it, or with it forced on. */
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
  return stored.slice(0, MOST_PROMOTIONS_TRIED).flatMap((promotion): Clue[] => {
    const { id, source, conditions } = promotion;
    const without = (all: readonly Promotion[]) => all.filter((other) => other !== promotion);
    const clue = (message: string): Clue[] => [{ kind: "promotion", id, source, message }];
    if (applied.includes(promotion)) {
      const isLacking = matchesWith(without(applied)) || matchesWith(without(stored));
      return isLacking
        ? clue(`the difference is promotion ${id}, which the website seems to leave out`)
        : [];
    }
    const forced = { ...promotion, conditions: {} };
    if (!matchesWith([forced]) && !matchesWith([...applied, forced])) return [];
    const isEligible = coveredNights(conditions, quote.modified).length > 0;
    const why = isEligible ? "loses to another" : describeUnmet(conditions, quote.modified);
    return clue(
      `the website seems to give promotion ${id}, which in the feed (${formatSource(source)}) ${why}`,
    );
  });
}

/** A round percentage off is most likely a discount that only the website has. */
function shareClues({ total, roomTotal, currency }: BookableQuote, website: Decimal): Clue[] {
  const saving = total.minus(website);
  for (const [name, base] of [
    ["total", total],
    ["room total", roomTotal],
  ] as const) {
    const percent = base.isZero() ? base : saving.div(base).times(100).round();
    const isRound =
      percent.gte(1) && base.times(percent).div(100).minus(saving).abs().lte(minorUnitOf(currency));
    if (!isRound) continue;
    const message = `the website takes exactly ${percent.toFixed()}% of the ${name} off; the feed may lack a discount`;
    return [{ kind: "share", message }];
  }
  return [];
}
