/** Travelfusion names the weights but gives no formula, so this one is feedlint's own. */

import { isDefined } from "../../../values/collections.js";
import {
  type Decimal,
  type DecimalText,
  decimal,
  larger,
  settle,
  smaller,
  sum,
  ZERO,
} from "../../../values/money.js";
import { compareText } from "../../../values/text/words.js";
import type { PackageOffer } from "./offer.js";

const optional = (text: DecimalText | undefined) => (text === undefined ? text : decimal(text));

/** What each weight measures. More is better. */
const MERITS = {
  priceWeight: ({ price }) => price.negated(),
  starRatingWeight: ({ stars }) => optional(stars),
  distanceFromCityWeight: ({ distance }) => optional(distance)?.negated(),
  mostPopularWeight: ({ popularity }) => optional(popularity),
  bestOfferWeight: ({ dealScore }) => optional(dealScore),
  dateWeight: ({ departure }) => decimal(String(-departure.day)),
} satisfies Record<string, (offer: PackageOffer) => Decimal | undefined>;

export type WeightName = keyof typeof MERITS;
export type Weights = Readonly<Partial<Record<WeightName, DecimalText>>>;
export const WEIGHT_NAMES = Object.keys(MERITS) as WeightName[];

export interface RankedOffer extends PackageOffer {
  readonly score: Decimal;
}

export function weightsInForce(given: Weights): Weights {
  return Object.values(given).some(isDefined) ? given : { priceWeight: "1" };
}

/** 0 for the worst and for those without a value, 1 for the best, and in proportion between. */
function scaled(merits: readonly (Decimal | undefined)[]): Decimal[] {
  const known = merits.filter(isDefined);
  const [first = ZERO] = known;
  const worst = known.reduce(smaller, first);
  const spread = known.reduce(larger, first).minus(worst);
  return merits.map((merit) => (merit && !spread.isZero() ? merit.minus(worst).div(spread) : ZERO));
}

/** Best first. Ties go to the cheaper offer, and then by id. */
export function rank(offers: readonly PackageOffer[], given: Weights): RankedOffer[] {
  const weights = weightsInForce(given);
  const parts = WEIGHT_NAMES.flatMap((name) => {
    const weight = weights[name];
    return weight ? [scaled(offers.map(MERITS[name])).map((share) => share.times(weight))] : [];
  });
  return offers
    .map((offer, at) => ({ ...offer, score: settle(sum(parts.map((part) => part[at] ?? ZERO))) }))
    .sort((a, b) => b.score.cmp(a.score) || a.price.cmp(b.price) || compareText(a.id, b.id));
}
