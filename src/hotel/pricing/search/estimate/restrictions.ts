/** Whether nights are on sale (`../../restrictions.ts`), for a stay that grows night by night. */

import type { Day } from "../../../../values/dates/days.js";
import type { Restrictions } from "../../../state/model.js";
import type { CalendarDay, ProductCalendar } from "../product-calendar.js";
import { REFUSED } from "../rated-nights.js";

export class RestrictedStay {
  /** The bits of `REFUSED` that hold whoever asks for the nights so far. */
  refusals = 0;
  #calendar!: ProductCalendar;
  #checkin = 0;
  #arrival: Restrictions = {};
  /** Those that also hold for every longer stay. */
  #lasting = 0;
  #fewest = 0;
  #most = 0;
  #hasRatesByDate = true;

  start(calendar: ProductCalendar, checkin: Day): void {
    this.#calendar = calendar;
    this.#checkin = checkin;
    this.#arrival = calendar.day(checkin).restrictions;
    this.#lasting =
      calendar.refusals |
      (this.#arrival.openToArrival === false ? REFUSED["closed-to-arrival"] : 0);
    this.#hasRatesByDate = true;
    this.#fewest = 0;
    this.#most = Infinity;
  }

  /** @param nights the length of the stay with this night */
  addNight(nights: number): CalendarDay {
    const day = this.#calendar.day(this.#checkin + nights - 1);
    const { minStay, maxStay, stayPattern } = this.#arrival;
    this.#lasting |= day.refusals;
    // A feed sends 0 to remove a limit.
    this.#fewest = Math.max(this.#fewest, day.restrictions.minForwardStay ?? 0);
    this.#most = Math.min(this.#most, day.restrictions.maxForwardStay || Infinity);
    this.#hasRatesByDate &&= day.hasRatesByDate;
    let bits = this.#lasting;
    if (!this.#hasRatesByDate && !this.#calendar.day(this.#checkin).lengths?.includes(nights))
      bits |= REFUSED["no-rate"];
    if (nights < (minStay ?? 0)) bits |= REFUSED["min-stay"];
    if (nights > (maxStay || Infinity)) bits |= REFUSED["max-stay"];
    if (nights < this.#fewest) bits |= REFUSED["min-forward-stay"];
    if (nights > this.#most) bits |= REFUSED["max-forward-stay"];
    if (stayPattern !== undefined && stayPattern.charAt(nights - 1).toUpperCase() !== "Y")
      bits |= REFUSED["stay-pattern"];
    if (this.#calendar.day(this.#checkin + nights).restrictions.openToDeparture === false)
      bits |= REFUSED["closed-to-departure"];
    this.refusals = bits;
    return day;
  }
}
