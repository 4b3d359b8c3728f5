/** A stored promotion, in words. Events are found by comparing these words, so none is left out. */

import {
  describeBookingRanges,
  describeRanges,
} from "../../hotel/pricing/explain/describe-conditions.js";
import { describeDiscount } from "../../hotel/pricing/explain/describe-entries.js";
import type { Change } from "../../hotel/state/changes.js";
import type { Bounds, Conditions, Promotion } from "../../hotel/state/model.js";
import { formatNumber } from "../../values/money.js";
import { list } from "../../values/text/words.js";
import { describeLead, joined } from "./describe-night.js";
import type { Watch, Watcher } from "./replay.js";

/** @param currency the hotel's, which only decides how many decimals an amount has */
export function promotionWatcher(id: string, currency: string): Watcher {
  const watch: Watch = {
    key: id,
    read({ promotions }) {
      const stored = promotions.get(id);
      if (!stored) return [];
      const value = describePromotion(stored, currency);
      return [{ kind: "promotion", subject: `promotion ${id}`, value }];
    },
  };
  const mayAlter = (change: Change) =>
    change.type === "promotion"
      ? change.promotion.id === id
      : "collection" in change && change.collection === "promotions";
  return { products: [], watchesFor: (change) => (mayAlter(change) ? [watch] : []) };
}

function describePromotion(promotion: Promotion, currency: string): string {
  const { conditions, stacking, rank } = promotion;
  const describe = <Name extends keyof Conditions>(name: Name) => {
    const condition = conditions[name] as AllConditions[Name] | undefined;
    return condition === undefined ? undefined : CONDITIONS[name](condition);
  };
  return joined(
    [
      describeDiscount(promotion, currency),
      ...(Object.keys(CONDITIONS) as (keyof Conditions)[]).map(describe),
      stacking !== "base" && `stacking ${stacking}`,
      rank !== undefined && `rank ${rank}`,
    ],
    "; ",
  );
}

const ALL = Infinity;
const anyOf = (ids: readonly string[]) => list(ids.toSorted(), "or", ALL);

function describeBounds<T>({ min, max }: Bounds<T>, describe: (end: T) => string = String): string {
  const ends = [
    min !== undefined && `at least ${describe(min)}`,
    max !== undefined && `at most ${describe(max)}`,
  ];
  return joined(ends, " and ") || "any";
}

const NIGHTS_COVERED = { all: "every night", any: "at least one night", overlap: "the nights" };

type AllConditions = Required<Conditions>;

const CONDITIONS: { [Name in keyof AllConditions]: (condition: AllConditions[Name]) => string } = {
  rooms: (ids) => `room ${anyOf(ids)}`,
  plans: (ids) => `plan ${anyOf(ids)}`,
  bookingDates: (ranges) => `booked ${describeBookingRanges(ranges, ALL)}`,
  bookingWindow: (bounds) => `booking window ${describeBounds(bounds, describeLead)}`,
  checkinDates: (ranges) => `check-in ${describeRanges(ranges, ALL)}`,
  checkoutDates: (ranges) => `check-out ${describeRanges(ranges, ALL)}`,
  stayDates: ({ application, ranges }) =>
    `${NIGHTS_COVERED[application]} ${describeRanges(ranges, ALL)}`,
  lengthOfStay: (bounds) => `length of stay ${describeBounds(bounds)}`,
  occupancy: (bounds) => `occupancy ${describeBounds(bounds)}`,
  devices: (devices) => `on ${anyOf(devices)}`,
  countries: ({ exclude, codes }) => `${exclude ? "not in" : "in"} ${anyOf(codes)}`,
  minimumAmount: (amount) => `minimum amount ${formatNumber(amount)}`,
  inventory: (bounds) => `rooms left ${describeBounds(bounds)}`,
};
