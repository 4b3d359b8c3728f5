/** Travelfusion names the weights but gives no formula, so this formula is feedlint's own. */

import { isDefined } from "../../../values/collections.js";
import type { Decimal, DecimalText } from "../../../values/money.js";
import { decimal, larger, settle, smaller, sum, ZERO } from "../../../values/money.js";
import { compareText } from "../../../values/text/words.js";
import type { PackageOffer } from "./offer.js";

const optional = (text: DecimalText | undefined) => (text === undefined ? text : decimal(text));

export type WeightName =
  | "priceWeight"
  | "starRatingWeight"
  | "distanceFromCityWeight"
  | "mostPopularWeight"
  | "bestOfferWeight"
  | "dateWeight";

/** What each weight measures. More is better. */
const MEASURES: Record<WeightName, (offer: PackageOffer) => Decimal | undefined> = {
  priceWeight: ({ price }) => price.negated(),
  starRatingWeight: ({ stars }) => optional(stars),
  distanceFromCityWeight: ({ distance }) => optional(distance)?.negated(),
  mostPopularWeight: ({ popularity }) => optional(popularity),
  bestOfferWeight: ({ dealScore }) => optional(dealScore),
  dateWeight: ({ departure }) => decimal(String(-departure.day)),
};

export type Weights = Readonly<Partial<Record<WeightName, DecimalText>>>;
export const WEIGHT_NAMES = Object.keys(MEASURES) as WeightName[];

export interface RankedOffer extends PackageOffer {
  readonly score: Decimal;
}

/** Scales the values so that the worst is 0 and the best is 1. A missing value becomes 0. */
function scaled(values: readonly (Decimal | undefined)[]): Decimal[] {
  const known = values.filter(isDefined);
  const [first = ZERO] = known;
  const worst = known.reduce(smaller, first);
  const spread = known.reduce(larger, first).minus(worst);
  return values.map((value) => (value && !spread.isZero() ? value.minus(worst).div(spread) : ZERO));
}

/** Sorts the best offer first. Equal scores are sorted by price, and then by id. */
export function rank(offers: readonly PackageOffer[], weights: Weights): RankedOffer[] {
  const parts = WEIGHT_NAMES.flatMap((name) => {
    const weight = weights[name];
    return weight ? [scaled(offers.map(MEASURES[name])).map((share) => share.times(weight))] : [];
  });
  return offers
    .map((offer, at) => ({ ...offer, score: settle(sum(parts.map((part) => part[at] ?? ZERO))) }))
    .sort((a, b) => b.score.cmp(a.score) || a.price.cmp(b.price) || compareText(a.id, b.id));
}
