/** One hotel's changes as a calendar. A day opens the bills of the stay that changes most. */

import {
  dayButton,
  dayNumber,
  explorer,
  monthGrids,
  Panels,
  panelHead,
} from "../../../render/html/days.js";
import { group as filterGroup, item } from "../../../render/html/filters.js";
import { type Content, type Html, html } from "../../../render/html/page.js";
import { monthsOf } from "../../../render/months.js";
import { distinct, groupBy } from "../../../values/collections.js";
import { formatDay, parseDay } from "../../../values/dates/days.js";
import { compareText, count } from "../../../values/text/words.js";
import { describeDate } from "../../shared/prices/stay-words.js";
import { commandAsHtml } from "../../simulate/html.js";
import type { ChangedDay, ChangeGroup, Direction } from "../groups.js";
import { describeExampleStay } from "../pretty.js";
import { billsView } from "./bills.js";

/** From the most urgent. A day with several changes shows the most urgent one. */
export const LOOKS: Record<Direction, { sign: string; label: string; urgency: number }> = {
  unbookable: { sign: "×", label: "no longer bookable", urgency: 3 },
  "other-currency": { sign: "⇄", label: "in another currency", urgency: 2 },
  dearer: { sign: "▲", label: "more expensive", urgency: 1 },
  cheaper: { sign: "▼", label: "cheaper", urgency: 1 },
  bookable: { sign: "✓", label: "now bookable", urgency: 0 },
};

/** The colour is stronger from each of these percentages on. */
const SIZE_STEPS = [5, 15];
const MAX_DAYS_IN_MONTH = 31;
const SHORT_NUMBER = new Intl.NumberFormat("en-US", { notation: "compact" });

interface DayChange extends ChangedDay {
  readonly group: ChangeGroup;
}

/** A rise from zero has no percentage, and is larger than any other. */
function sizeOf(direction: Direction, percent: string | undefined): number {
  return percent !== undefined ? Number(percent) : direction === "dearer" ? Infinity : 0;
}

function byUrgency(a: DayChange, b: DayChange): number {
  const urgency = ({ group }: DayChange) => LOOKS[group.direction].urgency;
  const size = ({ group, percent }: DayChange) => sizeOf(group.direction, percent);
  return urgency(b) - urgency(a) || size(b) - size(a) || b.stays - a.stays;
}

export function causesOf({ cause, causes = [] }: ChangeGroup): readonly string[] {
  return causes.length > 0 ? causes : [cause];
}

/** The attributes by which a change is filtered. Its hotel is filtered as a whole. */
export function changeItem(group: ChangeGroup, stays = 0): Html {
  return item({ cause: causesOf(group), effect: LOOKS[group.direction].label }, stays);
}

function describeChange({ group, percent, stays }: DayChange): string {
  const size = percent === undefined ? "" : ` by ${stays > 1 ? "up to " : ""}${percent}%`;
  return `${count(stays, "stay")} ${LOOKS[group.direction].label}${size}`;
}

function classesOf(direction: Direction, size: number): string {
  const step = SIZE_STEPS.filter((least) => size >= least).length;
  return direction === "unbookable" ? "face none" : `face ${direction} size-${step}`;
}

/** These have no percentage. A sign alone would seem to be about every stay of the day. */
function isCounted(direction: Direction): boolean {
  return direction !== "dearer" && direction !== "cheaper";
}

function faceOf(change: DayChange): Html {
  const { group, checkin, percent } = change;
  const size = sizeOf(group.direction, percent);
  const move = percent === undefined ? "" : `${size >= 10 ? Math.round(size) : percent}%`;
  const shown = isCounted(group.direction) ? ` ${SHORT_NUMBER.format(change.stays)}` : move;
  return html`<span class="${classesOf(group.direction, size)}" ${changeItem(group)}>${dayNumber(checkin)}
    <b>${LOOKS[group.direction].sign}${shown}</b></span>`;
}

/** One stay of a group, with both of its bills. */
export function exampleView(group: ChangeGroup, example = group.example): Html {
  return html`<p>${describeExampleStay({ ...group, example })}</p>
    ${billsView(example)}
    ${commandAsHtml(example.command)}`;
}

function panelOf(date: string, changes: readonly DayChange[]): Html {
  const sections = changes.map((change) => {
    const { group } = change;
    // A group's own example has its bills, also where those of the days were left out.
    const example =
      change.example.command === group.example.command ? group.example : change.example;
    const totals = html`${example.old ?? "no price"} →
      <span class="${group.direction}">${example.new ?? "no price"}</span>`;
    return html`<section class="change" ${changeItem(group)}>
      ${panelHead(`Check-in on ${describeDate(date)}`, totals)}
      <p><b>${group.cause}</b>:
      ${describeChange(change)}.${change.stays > 1 && " For example:"}</p>
      ${exampleView(group, example)}</section>`;
  });
  return html`${sections}`;
}

/** Every date of the months that have one of these dates. */
function wholeMonths(dates: readonly string[]): string[] {
  return distinct(dates.map((date) => date.slice(0, 7))).flatMap((month) => {
    const first = parseDay(`${month}-01`) ?? 0;
    const days = Array.from({ length: MAX_DAYS_IN_MONTH }, (_, index) => formatDay(first + index));
    return days.filter((date) => date.startsWith(month));
  });
}

function legendOf(groups: readonly ChangeGroup[], hasSeveral: boolean): Html {
  const keys = distinct(groups.map(({ direction }) => direction)).map((direction) => {
    const { sign, label } = LOOKS[direction];
    const sizes = isCounted(direction) ? [0] : [0, ...SIZE_STEPS];
    const swatches = sizes.map(
      (size) => html`<i class="${classesOf(direction, size)}">${sign}</i>`,
    );
    const steps = isCounted(direction)
      ? " (number of stays)"
      : ` (stronger from ${SIZE_STEPS.join("% and ")}%)`;
    return html`<span><span class="scale">${swatches}</span> ${label}${steps}</span>`;
  });
  return html`<p class="legend soft">${keys}
    ${hasSeveral && html`<span>• several changes</span>`}
    <span>A grey day has no change among the stays compared.</span></p>`;
}

/** @param groups those of one hotel, with their `days` */
export function changeCalendarView(groups: readonly ChangeGroup[]): Content {
  const changes = groups
    .flatMap((group) => (group.days ?? []).map((day) => ({ ...day, group })))
    .sort(byUrgency);
  const largest = changes.find(({ checkin, group }) => checkin === group.example.checkin);
  if (!largest) return false;
  const byDate = groupBy(changes, ({ checkin }) => checkin);
  const dates = [...byDate.keys()].sort(compareText);
  const panels = new Panels();
  const show = (date: string) => {
    const own = byDate.get(date);
    if (!own) return html`<span class="same">${dayNumber(date)}</span>`;
    const label = `${describeDate(date)}: ${own.map(describeChange).join(", ")}`;
    return dayButton({
      date,
      panel: panels.add(panelOf(date, own)),
      isTabStop: date === dates[0],
      isCurrent: date === largest.checkin,
      attributes: html`class="day faces" aria-label="${label}" ${filterGroup()}`,
      content: [dayNumber(date), own.map(faceOf)],
    });
  };
  const grids = monthGrids(
    monthsOf(wholeMonths(dates), (date) => date),
    show,
  );
  const opening = panelOf(largest.checkin, byDate.get(largest.checkin) ?? []);
  return explorer([legendOf(groups, changes.length > dates.length), grids], opening, panels);
}
