/** What the rate, availability and inventory messages have in common. */

import type { Element } from "../../input/element.js";
import type { RecordContext } from "../../lint/format.js";
import type { ForDays } from "../../pricing/changes.js";
import { parseDay } from "../../values/days.js";
import type { DaySpan } from "../../values/spans.js";
import { EVERY_DAY, type Weekdays } from "../../values/weekdays.js";
import { readBoolean } from "../common/read-values.js";

/** If any flag is true, the true days. Otherwise all but the false ones. */
function readWeekdays(control: Element): Weekdays {
  let on = 0;
  let off = 0;
  const { Mon, Tue, Weds, Thur, Fri, Sat, Sun } = control.attributes;
  [Mon, Tue, Weds, Thur, Fri, Sat, Sun].forEach((text, weekday) => {
    const flag = readBoolean(text);
    if (flag === true) on |= 1 << weekday;
    if (flag === false) off |= 1 << weekday;
  });
  return on || EVERY_DAY & ~off;
}

export function readSpan(control: Element): DaySpan | undefined {
  const from = parseDay(control.attribute("Start"));
  const to = parseDay(control.attribute("End"));
  if (from === undefined || to === undefined) return undefined;
  return { from, to, weekdays: readWeekdays(control) };
}

export function controlOf(record: Element): Element | undefined {
  return record.child("StatusApplicationControl");
}

/** The room, plan and days that a record is about, unless it holds an error. */
export function readTarget(record: Element, context: RecordContext): ForDays | undefined {
  const control = controlOf(record);
  const span = control && readSpan(control);
  const room = control?.attribute("InvTypeCode");
  if (record.holdsError || !span || room === undefined) return undefined;
  const plan = control?.attribute("RatePlanCode");
  const { from, to, weekdays } = span;
  return { hotel: context.hotel, room, plan, from, to, weekdays, source: context.sourceOf(record) };
}
