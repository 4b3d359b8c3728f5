/** Days laid out as months, for the terminal and for pages. */

import { groupBy } from "../values/collections.js";
import { parseDay } from "../values/dates/days.js";
import { weekdayOf } from "../values/dates/weekdays.js";

const MONTH_NAME = new Intl.DateTimeFormat("en-US", { month: "long", timeZone: "UTC" });
export const WEEKDAY_HEADS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

export interface Month<Cell> {
  readonly title: string;
  /** Seven cells each, from Monday. A day outside the range is undefined. */
  readonly weeks: readonly (readonly (Cell | undefined)[])[];
}

/** @param days in order, with no gap inside a month. Their dates are `YYYY-MM-DD`. */
export function monthsOf<Cell>(
  days: readonly Cell[],
  dateOf: (day: Cell) => string,
): Month<Cell>[] {
  return [...groupBy(days, (day) => dateOf(day).slice(0, 7))].map(([yearAndMonth, own]) => {
    const blanks = new Array(weekdayOf(parseDay(own.map(dateOf)[0]) ?? 0)).fill(undefined);
    const cells = [...blanks, ...own];
    const weeks = Array.from({ length: Math.ceil(cells.length / 7) }, (_, week) =>
      WEEKDAY_HEADS.map((_, day) => cells[week * 7 + day]),
    );
    const name = MONTH_NAME.format(new Date(`${yearAndMonth}-01`));
    return { title: `${name} ${yearAndMonth.slice(0, 4)}`, weeks };
  });
}
