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
import { distinct, leastBy, sumOf } from "../../values/collections.js";
import { compareText, count, groupDigits } from "../../values/text/words.js";
import { errorsAsHtml, notesAsHtml } from "../simulate/html.js";
import type { Diff, Swept } from "./diff.js";
import type { ChangeGroup, Direction } from "./groups.js";
import { causesOf, changeCalendarView, changeItem, exampleView, LOOKS } from "./html/calendar.js";
import { LOOKS_LIKE_DELTA } from "./notes.js";
import * as words from "./pretty.js";
import { type HotelSummary, summaryOf } from "./summary.js";

/** Each changed date of each cause has a panel, so their number decides the size of the page. */
const MAX_CHANGED_DAYS = 6000;
/** With more hotels, each starts closed. */
const MAX_OPEN_HOTELS = 3;
/** The other causes start closed, so that the calendar is near the top. */
const MAX_OPEN_CAUSES = 4;
const CUT_SHORT = html`<span class="warning">not every stay was compared</span>`;
const DIRECTIONS: readonly Direction[] = [
  "unbookable",
  "dearer",
  "cheaper",
  "bookable",
  "other-currency",
];

type Hotel = HotelSummary & Pick<Swept, "lost" | "cutShort">;

const staysOf = (groups: readonly ChangeGroup[]) => sumOf(groups, ({ stays }) => stays);

function largestPercent(groups: readonly ChangeGroup[]): string | undefined {
  const percents = groups.flatMap(({ percent }) => percent?.max ?? []);
  return leastBy(percents, (a, b) => Number(b) - Number(a));
}

/** A change from zero has no percentage, so "up to" would understate it. */
function describeSize(groups: readonly ChangeGroup[]): string | undefined {
  const isFromZero = ({ direction, example, days = [] }: ChangeGroup) =>
    direction === "dearer" &&
    [example, ...days.map((day) => day.example)].some(({ old }) => /^[0.]+ /.test(old ?? ""));
  if (groups.some(isFromZero)) return "some from 0";
  const largest = largestPercent(groups);
  return largest && `up to ${largest}%`;
}

/** The number of stays and the largest move, for each direction that occurs. */
export function effectsOf(groups: readonly ChangeGroup[]) {
  return DIRECTIONS.flatMap((direction) => {
    const own = groups.filter((group) => group.direction === direction);
    if (own.length === 0) return [];
    const { sign, label } = LOOKS[direction];
    const figure = html`<span class="${direction}">${sign}&nbsp;${groupDigits(staysOf(own))}</span>`;
    return { direction, figure, label, size: describeSize(own) };
  });
}

function summaryTable(hotels: readonly Hotel[], changes: readonly ChangeGroup[]): Html[] {
  const columns = effectsOf(changes);
  const rows = hotels.map(({ hotel, groups, lost }) => {
    const effects = effectsOf(groups);
    const cells = columns.map(({ direction }) => {
      const effect = effects.find((it) => it.direction === direction);
      const size = direction === "unbookable" ? lost && `${lost}% of all` : effect?.size;
      return effect && html`<b>${effect.figure}</b> <span class="soft size">${size}</span>`;
    });
    const [cause, ...others] = distinct(groups.flatMap(causesOf));
    const name = html`${filters.shortcut("hotel", hotel)}
      <span class="detail soft">${cause}${others.length > 0 && ` and ${others.length} more`}</span>`;
    return [name, ...cells];
  });
  const heads = columns.map(({ label }) => `>${label.replace(/^./, (it) => it.toUpperCase())}`);
  return table([count(hotels.length, "hotel"), ...heads], rows);
}

function entriesAsHtml(lines: readonly string[]): Content {
  return lines.map((line) => html`<span class="source entry">${line}</span>`);
}

function causeAsHtml(group: ChangeGroup): Html {
  return html`<details class="cause" ${changeItem(group, group.stays)}><summary><b>${group.cause}</b>:
    <span class="${group.direction}">${words.describeEffect(group)}</span>,
    <span class="soft">${words.describeDates(group)}</span>
    ${entriesAsHtml(words.describeEntries(group, 2))}</summary>
    <div class="offer">${(group.entryCount ?? 0) > 2 && entriesAsHtml(words.describeEntries(group, Infinity).slice(2))}
    ${exampleView(group)}</div></details>`;
}

function hotelAsHtml(
  { hotel, groups, lost, cutShort }: Hotel,
  isOpen: boolean,
  hasCalendar: boolean,
) {
  const effects = [
    ...effectsOf(groups).map(({ figure, label }) => html`${figure} ${label}`),
    Number(lost) > 0 && html`<span class="error">loses ${lost}% of its bookable stays</span>`,
    cutShort && CUT_SHORT,
  ].map((effect) => effect && html`<span class="effect">${effect}</span>`);
  const causes = groups.map(causeAsHtml);
  const others = causes.splice(MAX_OPEN_CAUSES);
  const calendar = hasCalendar
    ? changeCalendarView(groups)
    : html`<p class="soft">To keep this page small, it has no calendar for this hotel.
        To see one, compare only this hotel, with <code>--hotel</code>.</p>`;
  return html`<div ${filters.item({ hotel })}>
    <details class="card hotel" ${filters.group()} data-opens-for="hotel" ${isOpen && "open"}>
    <summary><h2>Hotel ${hotel}</h2> ${effects}</summary>
    ${causes}
    ${
      others.length > 0 &&
      html`<details class="cause" ${filters.group()} data-opens-for="cause effect">
      <summary class="soft">Changes with fewer stays</summary>${others}</details>`
    }
    ${calendar}</details></div>`;
}

function changesAsHtml(diff: Diff): Content {
  const { changes } = diff;
  if (changes.length === 0) return false;
  const swept = new Map(diff.swept.map((it) => [it.hotel, it]));
  const hotels = summaryOf(diff).map((it): Hotel => ({ ...swept.get(it.hotel), ...it }));
  const effects = effectsOf(changes);
  const sorted = (values: readonly string[]) => distinct(values).sort(compareText);
  const controls = [
    filters.choice("cause", "Cause", sorted(changes.flatMap(causesOf))),
    filters.choice(
      "effect",
      "Effect",
      effects.map(({ label }) => label),
    ),
    filters.choice("hotel", "Hotel", sorted(hotels.map(({ hotel }) => hotel))),
  ];
  let daysLeft = MAX_CHANGED_DAYS;
  const sections = hotels.map((hotel) => {
    const hasCalendar = daysLeft > 0;
    daysLeft -= sumOf(hotel.groups, ({ days = [] }) => days.length);
    return hotelAsHtml(hotel, hotels.length <= MAX_OPEN_HOTELS, hasCalendar);
  });
  const summary =
    hotels.length > 1 && section("Largest effects first", summaryTable(hotels, changes));
  return [
    figures(effects.map(({ figure, label, size }) => [figure, size ? `${label}, ${size}` : label])),
    filters.filtered([
      html`<div class="counts">${summary}</div>`,
      controls.some(Boolean) &&
        filters.filterBar(controls, count(staysOf(changes), "changed stay")),
      filters.noMatch("No change matches these filters."),
      sections,
    ]),
  ];
}

/** The verdict, a summary, and each hotel's calendar. The calendars need the option `details`. */
export function diffView(diff: Diff): Html {
  const cautions = diff.notes.filter(({ note }) => note === LOOKS_LIKE_DELTA);
  const fails = diff.exceeded || !diff.complete;
  const unmoved = words.hotelsWithoutEffect(diff).map(
    (swept) => html`<p><b>Hotel ${swept.hotel}</b> ${swept.cutShort && CUT_SHORT}
      ${entriesAsHtml(words.describeEntries(swept, Infinity))}</p>`,
  );
  const compared = diff.swept.map((hotel) => html`<p>${words.describeSwept(hotel)}</p>`);
  return html`${cautions.map(({ message }) => html`<p class="card caution">${message}</p>`)}
    <p class="verdict${fails && " card alert error"}"><b>${words.describeVerdict(diff)}</b></p>
    ${errorsAsHtml(diff)}
    ${changesAsHtml(diff)}
    ${section("Changed entries that move no stay", unmoved)}
    ${notesAsHtml(diff.notes.filter((note) => !cautions.includes(note)))}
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
