/** What the rate, availability and inventory messages have in common. */

import type { RecordContext } from "../../../engine/files/format.js";
import { readBoolean } from "../../../engine/xml/read-values.js";
import type { Element } from "../../../input/xml/element.js";
import { shared } from "../../../values/collections.js";
import { parseDay } from "../../../values/dates/days.js";
import type { DaySpan } from "../../../values/dates/spans.js";
import { EVERY_DAY, type Weekdays } from "../../../values/dates/weekdays.js";
import type { ForDays, Reach } from "../../state/changes.js";

/** If any flag is true, only those days count. Otherwise, all days count that are not false. */
function readWeekdays(control: Element): Weekdays {
  const { Mon, Tue, Weds, Thur, Fri, Sat, Sun } = control.attributes;
  if (!(Mon || Tue || Weds || Thur || Fri || Sat || Sun)) return EVERY_DAY;
  let on = 0;
  let off = 0;
  [Mon, Tue, Weds, Thur, Fri, Sat, Sun].forEach((text, weekday) => {
    const flag = readBoolean(text);
    if (flag === true) on |= 1 << weekday;
    if (flag === false) off |= 1 << weekday;
  });
  return on || EVERY_DAY & ~off;
}

export function readSpan(control: Element): DaySpan | undefined {
  const from = parseDay(control.attributes.Start);
  const to = parseDay(control.attributes.End);
  if (from === undefined || to === undefined) return undefined;
  return { from, to, weekdays: readWeekdays(control) };
}

export function controlOf(record: Element): Element | undefined {
  return record.child("StatusApplicationControl");
}

/** The room, plan and days of a record. It is undefined if the record has an error. */
export function readTarget(record: Element, context: RecordContext): ForDays | undefined {
  const control = controlOf(record);
  const span = control && readSpan(control);
  const room = shared(control?.attributes.InvTypeCode);
  if (record.isUnusable || !span || room === undefined) return undefined;
  const plan = shared(control?.attributes.RatePlanCode);
  const { from, to, weekdays } = span;
  return { hotel: context.owner, room, plan, from, to, weekdays, source: context.sourceOf(record) };
}

/** The room, plan and days that a record with an error could have set. */
export function reachOf(type: Reach["type"], record: Element, parts?: readonly string[]): Reach {
  const [control, second] = record.childrenNamed("StatusApplicationControl");
  if (!control || second) return { type, isVague: true };
  const room = shared(control.attribute("InvTypeCode"));
  const plan = shared(control.attribute("RatePlanCode"));
  const span = readSpan(control);
  const isUnsure = control.holdsError || control.hasUnknownContent;
  const days =
    span && span.from <= span.to
      ? { from: span.from, to: span.to, weekdays: isUnsure ? EVERY_DAY : span.weekdays }
      : undefined;
  const isPlanUnsure = type !== "inventory" && plan === undefined && isUnsure;
  const isVague = !days || room === undefined || isPlanUnsure;
  return { type, room, plan, days, parts, isVague };
}

/** A count of rooms is for all plans. */
export function reachOfCount(record: Element): Reach {
  return { ...reachOf("inventory", record), plan: undefined };
}
