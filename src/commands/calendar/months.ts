/** A calendar's stays laid out as months, for the terminal and for the page. */

import { groupBy, leastBy } from "../../values/collections.js";
import { parseDay } from "../../values/dates/days.js";
import { weekdayOf } from "../../values/dates/weekdays.js";
import { decimal } from "../../values/money.js";
import { count, groupDigits } from "../../values/text/words.js";
import { describeParty } from "../shared/prices/stay-words.js";
import type { Calendar, CalendarStay } from "./calendar.js";

const MONTH_NAME = new Intl.DateTimeFormat("en-US", { month: "long", timeZone: "UTC" });
export const WEEKDAY_HEADS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

interface Month {
  readonly title: string;
  /** Seven cells each, from Monday. A day outside the range is undefined. */
  readonly weeks: readonly (readonly (CalendarStay | undefined)[])[];
}

/** All check-in dates for one length of stay and one party. */
export interface View {
  readonly title: string;
  readonly stays: readonly CalendarStay[];
  readonly months: readonly Month[];
  readonly lowest: CalendarStay | undefined;
  readonly highest: CalendarStay | undefined;
}

function compareTotals(a: CalendarStay, b: CalendarStay): number {
  return decimal(a.total ?? "0").cmp(decimal(b.total ?? "0"));
}

function monthOf(stays: readonly CalendarStay[], yearAndMonth: string): Month {
  const blanks = new Array(weekdayOf(parseDay(stays[0]?.checkin) ?? 0)).fill(undefined);
  const cells = [...blanks, ...stays];
  const weeks = Array.from({ length: Math.ceil(cells.length / 7) }, (_, week) =>
    WEEKDAY_HEADS.map((_, day) => cells[week * 7 + day]),
  );
  const name = MONTH_NAME.format(new Date(`${yearAndMonth}-01`));
  return { title: `${name} ${yearAndMonth.slice(0, 4)}`, weeks };
}

export function viewsOf({ stays: all, childAges }: Calendar): View[] {
  const titleOf = ({ nights, adults }: CalendarStay) =>
    `${count(nights, "night")}, ${describeParty({ adults, childAges })}`;
  return [...groupBy(all, titleOf)].map(([title, stays]) => {
    const bookable = stays.filter(({ available }) => available);
    const byMonth = groupBy(stays, ({ checkin }) => checkin.slice(0, 7));
    return {
      title,
      stays,
      months: [...byMonth].map(([month, own]) => monthOf(own, month)),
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
