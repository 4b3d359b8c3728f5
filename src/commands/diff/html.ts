import * as filters from "../../render/html/filters.js";
import {
  type Content,
  figures,
  type Html,
  html,
  page,
  section,
  table,
} from "../../render/html/page.js";
import { distinct, groupBy, leastBy, sumOf } from "../../values/collections.js";
import { compareText, count, groupDigits } from "../../values/text/words.js";
import { errorsAsHtml, notesAsHtml } from "../simulate/html.js";
import type { Diff } from "./diff.js";
import type { ChangeGroup, Direction } from "./groups.js";
import { changeCalendarView, changeItem, exampleView, LOOKS } from "./html/calendar.js";
import * as words from "./pretty.js";

/** Each changed date of each cause has a panel, so their number decides the size of the page. */
const MAX_CHANGED_DAYS = 6000;
/** With more hotels, each starts closed. */
const MAX_OPEN_HOTELS = 3;
const DIRECTIONS: readonly Direction[] = [
  "unbookable",
  "dearer",
  "cheaper",
  "bookable",
  "other-currency",
];

type Hotels = ReadonlyMap<string, readonly ChangeGroup[]>;

const staysOf = (groups: readonly ChangeGroup[]) => sumOf(groups, ({ stays }) => stays);
const inDirection = (groups: readonly ChangeGroup[], wanted: Direction) =>
  groups.filter(({ direction }) => direction === wanted);

function largestPercent(groups: readonly ChangeGroup[]): string | undefined {
  const percents = groups.flatMap(({ percent }) => percent?.max ?? []);
  return leastBy(percents, (a, b) => Number(b) - Number(a));
}

/** Such as "▲ 12 more expensive, by up to 5%", for each direction that occurs. */
function effectsOf(groups: readonly ChangeGroup[]) {
  return DIRECTIONS.flatMap((direction) => {
    const own = inDirection(groups, direction);
    if (own.length === 0) return [];
    const { sign, label } = LOOKS[direction];
    const largest = largestPercent(own);
    const figure = html`<span class="${direction}">${sign}&nbsp;${groupDigits(staysOf(own))}</span>`;
    return { direction, figure, label, size: largest && `up to ${largest}%` };
  });
}

function summaryTable(hotels: Hotels, diff: Diff): Html[] {
  const directions = effectsOf(diff.changes).map(({ direction }) => direction);
  const rows = [...hotels].map(([hotel, groups]) => {
    const effects = effectsOf(groups);
    const cells = directions.map((direction) => {
      const effect = effects.find((it) => it.direction === direction);
      return effect && html`<b>${effect.figure}</b> <span class="soft size">${effect.size}</span>`;
    });
    const causes = distinct(groups.map(({ cause }) => cause));
    const others =
      causes.length > 1 && html` <span class="soft">and ${causes.length - 1} more</span>`;
    const name = html`${filters.shortcut("hotel", hotel)}
      <span class="detail">· ${causes[0]}${others}</span>`;
    return [name, ...cells];
  });
  const heads = directions.map((it) => `>${LOOKS[it].label.replace(/^./, (a) => a.toUpperCase())}`);
  return table(["Hotel", ...heads], rows);
}

function causeAsHtml(group: ChangeGroup): Html {
  return html`<details class="cause" ${changeItem(group, group.stays)}><summary><b>${group.cause}</b>:
    <b class="${group.direction}">${words.describeEffect(group)}</b>,
    <span class="soft">${words.describeDates(group)}</span></summary>
    <div class="offer">${exampleView(group)}</div></details>`;
}

function hotelsAsHtml(hotels: Hotels): Html[] {
  let daysLeft = MAX_CHANGED_DAYS;
  return [...hotels].map(([hotel, groups]) => {
    // The first hotel always has its calendar.
    const fits = daysLeft > 0;
    daysLeft -= sumOf(groups, ({ days = [] }) => days.length);
    const calendar = fits
      ? changeCalendarView(groups)
      : html`<p class="soft">To keep this page small, it has no calendar for this hotel.
          To see one, run the command again with <code>--hotel ${hotel}</code>.</p>`;
    const effects = effectsOf(groups).map(
      ({ figure, label }) => html`<span class="effect">${figure} ${label}</span>`,
    );
    return html`<details class="card hotel" ${filters.group()} data-opens-for="hotel"
      ${hotels.size <= MAX_OPEN_HOTELS && "open"}><summary><h2>Hotel ${hotel}</h2> ${effects}</summary>
      ${groups.map(causeAsHtml)}
      ${calendar}</details>`;
  });
}

/** The verdict, a summary, and each hotel's calendar. The calendars need the option `details`. */
export function diffView(diff: Diff): Html {
  const { changes } = diff;
  const hotels = groupBy(changes, ({ hotel }) => hotel);
  const effects = effectsOf(changes);
  const sorted = (values: readonly string[]) => distinct(values).sort(compareText);
  const controls = [
    filters.choice("cause", "Cause", sorted(changes.map(({ cause }) => cause))),
    filters.choice(
      "effect",
      "Effect",
      effects.map(({ label }) => label),
    ),
    filters.choice("hotel", "Hotel", sorted([...hotels.keys()])),
  ];
  const summary = hotels.size > 1 && section("By hotel", summaryTable(hotels, diff));
  const body: Content = changes.length > 0 && [
    figures(
      effects.map(({ figure, label, size }) => [figure, size ? `${label}, by ${size}` : label]),
    ),
    filters.filtered([
      html`<div class="counts">${summary}</div>`,
      controls.some(Boolean) &&
        filters.filterBar(controls, count(staysOf(changes), "changed stay")),
      filters.noMatch("No change matches these filters."),
      hotelsAsHtml(hotels),
    ]),
  ];
  const compared = diff.swept.map((hotel) => html`<p>${words.describeSwept(hotel)}</p>`);
  const fails = diff.exceeded || !diff.complete;
  return html`<p class="verdict${fails && " card alert error"}"><b>${words.describeVerdict(diff)}</b></p>
    ${errorsAsHtml(diff)}
    ${body}
    ${notesAsHtml(diff.notes)}
    ${compared.length > 0 && html`<details class="card"><summary>Stays compared</summary>${compared}</details>`}`;
}

export function diffAsHtml(diff: Diff): string {
  return page({
    title: "Price changes",
    subtitle: `From ${diff.old} to ${diff.new}`,
    body: diffView(diff),
    isInteractive: true,
  });
}
