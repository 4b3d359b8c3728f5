/** One row for each hotel whose stays change, with the largest effect first. */

import { groupBy, leastBy, sumOf } from "../../values/collections.js";
import { groupDigits } from "../../values/text/words.js";
import type { Diff } from "./diff.js";
import type { ChangeGroup } from "./groups.js";

/** From this many hotels on, a report starts with a summary. */
export const MANY_HOTELS = 3;

export interface HotelSummary {
  readonly hotel: string;
  readonly groups: readonly ChangeGroup[];
  /** The group whose total moves most. */
  readonly largest: ChangeGroup | undefined;
  readonly stays: number;
  readonly unbookable: number;
}

/** A change from zero, or to another currency, is larger than any percentage. */
function sizeOf({ percent, example }: ChangeGroup): number {
  return percent ? Number(percent.max) : example.old && example.new ? Number.MAX_VALUE : 0;
}

/** An effect is the largest move of a total, or the percentage of bookable stays that go off sale. */
export function summaryOf({ changes, swept }: Diff): HotelSummary[] {
  const compared = new Map(swept.map((it) => [it.hotel, it]));
  const hotels = [...groupBy(changes, ({ hotel }) => hotel)].map(([hotel, groups]) => {
    const largest = leastBy(groups.filter(sizeOf), (a, b) => sizeOf(b) - sizeOf(a));
    const unbookable = sumOf(groups, (it) => (it.direction === "unbookable" ? it.stays : 0));
    const { lost, bookable } = compared.get(hotel) ?? {};
    const effect = Math.max(
      largest ? sizeOf(largest) : 0,
      Number(lost ?? (100 * unbookable) / (bookable || 1)),
    );
    return { hotel, groups, largest, stays: sumOf(groups, (it) => it.stays), unbookable, effect };
  });
  return hotels.sort((a, b) => b.effect - a.effect || b.stays - a.stays);
}

export const SUMMARY_COLUMNS = ["Hotel", "Stays changed", "Largest move", "Off sale", "Main cause"];

export function isNumberColumn(column: number): boolean {
  return column > 0 && column < SUMMARY_COLUMNS.length - 1;
}

export function summaryRow({ hotel, groups, largest, stays, unbookable }: HotelSummary): string[] {
  const sign = largest?.direction === "cheaper" ? "-" : "+";
  const unbounded = largest?.direction === "other-currency" ? "currency" : "from 0";
  const move = largest ? (largest.percent ? `${sign}${largest.percent.max}%` : unbounded) : "";
  return [
    hotel,
    groupDigits(stays),
    move,
    unbookable > 0 ? groupDigits(unbookable) : "",
    groups[0]?.cause ?? "",
  ];
}
