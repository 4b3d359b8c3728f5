/** A calendar's stays laid out as months, for the terminal and for the page. */

import { type Month, monthsOf } from "../../render/months.js";
import { groupBy, leastBy } from "../../values/collections.js";
import { decimal } from "../../values/money.js";
import { count, groupDigits } from "../../values/text/words.js";
import { describeParty } from "../shared/prices/stay-words.js";
import type { Calendar, CalendarStay } from "./calendar.js";

/** All check-in dates for one length of stay and one party. */
export interface View {
  readonly title: string;
  readonly stays: readonly CalendarStay[];
  readonly months: readonly Month<CalendarStay>[];
  readonly lowest: CalendarStay | undefined;
  readonly highest: CalendarStay | undefined;
}

function compareTotals(a: CalendarStay, b: CalendarStay): number {
  return decimal(a.total ?? "0").cmp(decimal(b.total ?? "0"));
}

export function viewsOf({ stays: all, childAges }: Calendar): View[] {
  const titleOf = ({ nights, adults }: CalendarStay) =>
    `${count(nights, "night")}, ${describeParty({ adults, childAges })}`;
  return [...groupBy(all, titleOf)].map(([title, stays]) => {
    const bookable = stays.filter(({ available }) => available);
    return {
      title,
      stays,
      months: monthsOf(stays, ({ checkin }) => checkin),
      lowest: leastBy(bookable, compareTotals),
      highest: leastBy(bookable, (a, b) => compareTotals(b, a)),
    };
  });
}

export function describeRange({ lowest, highest }: View): string {
  if (!lowest || !highest) return "nothing bookable";
  const upTo = highest.total === lowest.total ? "" : ` to ${highest.total}`;
  const ownCurrency = highest.currency === lowest.currency ? "" : ` ${lowest.currency}`;
  return `${lowest.total}${ownCurrency}${upTo} ${highest.currency}`;
}

export function describeBookable({ stays }: Calendar): string {
  const bookable = stays.filter(({ available }) => available).length;
  return `${groupDigits(bookable)} of ${count(stays.length, "stay")} can be booked`;
}

export function describeWins(stays: number): string {
  return stays === 0 ? "never" : count(stays, "stay");
}
