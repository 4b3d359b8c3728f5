/** Whether one promotion always wins against another. If that is not certain, the answer is no. */

import { decimal } from "../../../values/money.js";
import { compareText } from "../../../values/text/words.js";
import type {
  Bounds,
  Conditions,
  DateRange,
  Discount,
  Lead,
  Promotion,
} from "../../state/model.js";
import type { Readings } from "../readings/assumptions.js";

type Within<T> = (narrow: T, wide: T) => boolean;

const isSubset: Within<readonly string[]> = (narrow, wide) =>
  narrow.every((id) => wide.includes(id));

const boundsWithin: Within<Bounds> = (narrow, wide) =>
  (narrow.min ?? -Infinity) >= (wide.min ?? -Infinity) &&
  (narrow.max ?? Infinity) <= (wide.max ?? Infinity);

const rangesWithin: Within<readonly DateRange[]> = (narrow, wide) =>
  narrow.every((a) =>
    wide.some(
      (b) =>
        a.from >= b.from &&
        a.to <= b.to &&
        (a.weekdays & ~b.weekdays) === 0 &&
        (!b.yearly || (!!a.yearly && a.yearly.from >= b.yearly.from && a.yearly.to <= b.yearly.to)),
    ),
  );

function leadWithin(narrow: Lead | undefined, wide: Lead | undefined, sign: number): boolean {
  return !wide || (narrow?.unit === wide.unit && (narrow.length - wide.length) * sign >= 0);
}

const WITHIN: { [Name in keyof Required<Conditions>]: Within<Required<Conditions>[Name]> } = {
  rooms: isSubset,
  plans: isSubset,
  devices: isSubset,
  bookingDates: rangesWithin,
  checkinDates: rangesWithin,
  checkoutDates: rangesWithin,
  lengthOfStay: boundsWithin,
  occupancy: boundsWithin,
  inventory: boundsWithin,
  bookingWindow: (narrow, wide) =>
    leadWithin(narrow.min, wide.min, 1) && leadWithin(narrow.max, wide.max, -1),
  minimumAmount: (narrow, wide) => decimal(narrow).gte(decimal(wide)),
  stayDates: (narrow, wide) =>
    (narrow.application === wide.application ||
      narrow.application === "all" ||
      wide.application === "any") &&
    rangesWithin(narrow.ranges, wide.ranges),
  countries: (narrow, wide) => {
    if (!wide.exclude) return !narrow.exclude && isSubset(narrow.codes, wide.codes);
    return narrow.exclude
      ? isSubset(wide.codes, narrow.codes)
      : !narrow.codes.some((it) => wide.codes.includes(it));
  },
};

const CONDITION_NAMES = Object.keys(WITHIN) as (keyof Conditions)[];

/** Whether every night that the first conditions cover is covered by the second. */
function implies(narrow: Conditions, wide: Conditions): boolean {
  const holds = <Name extends keyof Conditions>(name: Name) => {
    const [a, b] = [narrow[name], wide[name]] as (Required<Conditions>[Name] | undefined)[];
    return b === undefined || (a !== undefined && WITHIN[name](a, b));
  };
  return CONDITION_NAMES.every(holds);
}

/** Above 0 if the first discount is larger, 0 if they are equal, and otherwise below 0. */
function compareDiscounts(a: Discount, b: Discount, coversSameNights: boolean): number {
  if (a.kind !== b.kind) return -1;
  if (a.kind === "free_nights" || b.kind === "free_nights") {
    return coversSameNights && JSON.stringify(a) === JSON.stringify(b) ? 0 : -1;
  }
  const order = decimal(a.value).cmp(decimal(b.value));
  if (a.kind.startsWith("fixed_price"))
    return coversSameNights && a.appliedNights === b.appliedNights ? -order : -1;
  const coversAsManyNights =
    a.appliedNights === undefined ||
    (coversSameNights && a.appliedNights >= (b.appliedNights ?? Infinity));
  return coversAsManyNights ? order : -1;
}

function coversWholeStay({ conditions }: Promotion): boolean {
  return !conditions.inventory && conditions.stayDates?.application !== "overlap";
}

export function alwaysBeats(
  winner: Promotion,
  loser: Promotion,
  readings: Readings,
): "by rank" | "by price" | false {
  if (winner === loser) return false;
  if (winner.rank !== undefined) {
    const isLower = loser.rank !== undefined && winner.rank < loser.rank;
    return isLower && implies(loser.conditions, winner.conditions) && "by rank";
  }
  if (loser.rank !== undefined && readings["ranked-promotions"] === "alone") return false;
  // If both promotions can be in one stack, neither replaces the other.
  const takesItsPlace =
    loser.stacking === "none" || (loser.stacking === winner.stacking && loser.stacking !== "any");
  if (!takesItsPlace || winner.bestDaily !== loser.bestDaily) return false;
  if (winner.floor !== undefined || loser.ceiling !== undefined) return false;
  const coversSameNights = coversWholeStay(winner) && coversWholeStay(loser);
  const order = compareDiscounts(winner.discount, loser.discount, coversSameNights);
  const isBetter = order > 0 || (order === 0 && compareText(winner.id, loser.id) < 0);
  return isBetter && implies(loser.conditions, winner.conditions) && "by price";
}
