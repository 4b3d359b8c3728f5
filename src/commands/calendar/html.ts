import {
  dayButton,
  dayNumber,
  explorer,
  monthGrids,
  Panels,
  panelHead,
} from "../../render/html/days.js";
import { HEAT_COLOURS } from "../../render/html/days-style.js";
import { filtered, hiddenChoice, item, toggle } from "../../render/html/filters.js";
import { type Content, type Html, html, page, section, table } from "../../render/html/page.js";
import { tally } from "../../values/collections.js";
import { decimal } from "../../values/money.js";
import { groupDigits, list } from "../../values/text/words.js";
import { UsageError } from "../../values/usage-error.js";
import * as words from "../shared/prices/stay-words.js";
import {
  commandAsHtml,
  errorsAsHtml,
  notesAsHtml,
  offerAsHtml,
  offerTitle,
} from "../simulate/html.js";
import type { Offer, Simulation } from "../simulate/simulation.js";
import type { Calendar, CalendarRun, CalendarStay } from "./calendar.js";
import { describeBookable, describeRange, describeWins, type View, viewsOf } from "./months.js";
import { splitNotes } from "./nothing-bookable.js";
import { REASON_WORDS } from "./reason-words.js";

/** The page contains a bill for each stay, so its size must be limited. */
const MAX_STAYS = 20_000;
/** With longer totals, each month takes the full width of the page. */
const MAX_NARROW_TOTAL_LENGTH = 7;
const MAX_PROMOTIONS_TO_HIGHLIGHT = 12;

interface Bill {
  readonly panel: number;
  readonly isInDoubt: boolean;
  readonly isCurrent: boolean;
}

type Bills = ReadonlyMap<CalendarStay, Bill>;
type BilledStay = Pick<Simulation, "checkin" | "nights" | "adults" | "childAges" | "complete">;

/** What a day opens: its total, its bill or its reasons, and its other readings. */
export function dayView(stay: BilledStay, offer: Offer, command?: string): Html {
  const title = html`${words.describeNights(stay)},
    ${words.describeParty(stay)}`;
  const total = offer.available
    ? `${offer.total} ${offer.currency}`
    : html`<span class="error">Not bookable</span>`;
  const flag = !stay.complete && html` <span class="error">INCOMPLETE</span>`;
  return html`${panelHead(title, html`${total}${flag}`)}
    <p>${offerTitle(offer)}</p>
    ${offerAsHtml(offer, stay.complete)}
    ${command && commandAsHtml(command)}`;
}

/** @param explain gives each day its bill. Without it, the page must fill the panel with `dayView`. */
export function calendarView(calendar: Calendar, explain?: CalendarRun["explain"]): Html {
  const views = viewsOf(calendar);
  const first = views[0]?.lowest ?? calendar.stays[0];
  const panels = new Panels();
  let opening: Content = panelHead("Click a day, or use Tab and the arrow keys", "Choose a day");
  const bills: Bills = new Map(
    calendar.stays.flatMap((stay) => {
      if (!explain) return [];
      const { offer, command } = explain(stay);
      const bill = dayView({ ...calendar, ...stay }, offer, command);
      const isCurrent = stay === first;
      if (isCurrent) opening = bill;
      const isInDoubt = offer.alternatives !== undefined;
      return [[stay, { panel: panels.add(bill), isInDoubt, isCurrent }]];
    }),
  );
  const options = views.map(({ title }) => html`<option>${title}</option>`);
  const picker =
    views.length > 1 &&
    html`<p><label>Stay <select data-picks-view autocomplete="off">${options}</select></label></p>`;
  const grids = views.map((view, index) => viewAsHtml(view, index > 0, bills));
  const { advice, notes } = splitNotes(calendar);
  return html`${errorsAsHtml(calendar)}
    ${advice && html`<p class="card alert">${advice}</p>`}
    ${explorer([picker, grids], opening, panels)}
    <div class="counts">${totalsAsHtml(calendar)}</div>
    ${notesAsHtml(notes)}`;
}

export function calendarAsHtml({ result, explain }: CalendarRun): string {
  const { hotel, from, to, stays } = result;
  if (stays.length > MAX_STAYS) {
    const [max, size] = [MAX_STAYS, stays.length].map(groupDigits);
    throw new UsageError(`a page holds at most ${max} stays, not ${size}; use --format csv`);
  }
  return page({
    title: `Hotel ${hotel}, ${from} to ${to}`,
    subtitle:
      "The cheapest total for each check-in date, " +
      `${words.describeViewer(result)}. ${describeBookable(result)}.`,
    body: calendarView(result, explain),
    isInteractive: true,
  });
}

function totalsAsHtml({ reasons, promotions }: Calendar): Content {
  const reasonRows = reasons.map(({ reason, stays }) => [
    html`${REASON_WORDS[reason].meaning} <span class="source">${reason}</span>`,
    groupDigits(stays),
  ]);
  const promotionRows = promotions.map((it) => [it.id, describeWins(it.stays)]);
  return [
    section("Why stays cannot be booked", table(["Reason", ">Stays"], reasonRows)),
    section("How often each promotion won", table(["Promotion", ">Won"], promotionRows)),
  ];
}

function heatOf({ total }: CalendarStay, { lowest, highest }: View): string {
  if (total === undefined) return "none";
  const [low, high] = [decimal(lowest?.total ?? total), decimal(highest?.total ?? total)];
  const share = high.eq(low) ? 0 : decimal(total).minus(low).div(high.minus(low)).toNumber();
  return `heat-${Math.round(share * (HEAT_COLOURS.length - 1))}`;
}

function dayAsHtml(stay: CalendarStay, view: View, bills: Bills): Html {
  const { checkin, total, currency, promotions, reasons } = stay;
  const { panel, isInDoubt = false, isCurrent = false } = bills.get(stay) ?? {};
  const outcome = total ? `${total} ${currency}` : `not bookable, ${reasons.join(", ")}`;
  const won = promotions.length > 0 ? `, with ${list(promotions)}` : "";
  const doubt = isInDoubt ? ", has another reading" : "";
  const label = `${words.describeDate(checkin)}: ${outcome}${won}${doubt}`;
  const price = total && (currency === view.lowest?.currency ? total : `${total} ${currency}`);
  const [tag, ...others] = total ? promotions : reasons.map((it) => REASON_WORDS[it].label);
  const marks = [...promotions.map((id) => `promotion/${id}`), ...reasons];
  return dayButton({
    date: checkin,
    panel,
    isTabStop: stay === view.stays[0],
    isCurrent,
    attributes: html`class="day ${heatOf(stay, view)}" aria-label="${label}" ${item({ mark: marks })}`,
    content: [
      dayNumber(checkin),
      html`<b>${price ?? "×"}</b>`,
      tag !== undefined &&
        html`<span class="tag">${tag}${others.length > 0 && ` +${others.length}`}</span>`,
      isInDoubt && html`<span class="doubt">?</span>`,
    ],
  });
}

/** A button for each promotion and each reason, which fades the days without it. */
function highlightsOf({ stays }: View): Content {
  const ranked = <T>(values: T[]) => [...tally(values)].sort((a, b) => b[1] - a[1]);
  const chip = (mark: string, label: string, days: number) =>
    toggle("mark", mark, html`${label} <b>${groupDigits(days)}</b>`);
  const chips = [
    ...ranked(stays.flatMap(({ promotions }) => promotions))
      .slice(0, MAX_PROMOTIONS_TO_HIGHLIGHT)
      .map(([id, days]) => chip(`promotion/${id}`, id, days)),
    ...ranked(stays.flatMap(({ reasons }) => reasons)).map(([reason, days]) =>
      chip(reason, `× ${REASON_WORDS[reason].label}`, days),
    ),
  ];
  return (
    chips.length > 0 &&
    html`<div class="chips"><span class="soft">Highlight</span> ${hiddenChoice("mark")}${chips}</div>`
  );
}

function legendOf({ stays, lowest, highest }: View, bills: Bills): Html {
  const swatches = HEAT_COLOURS.map((_, step) => html`<i class="heat-${step}"></i>`);
  const keys = [
    lowest?.total !== highest?.total &&
      html`cheaper <span class="scale">${swatches}</span> more expensive`,
    stays.some(({ available }) => !available) && html`<i class="none">×</i> not bookable`,
    stays.some(({ promotions }) => promotions.length > 0) && "Under a total: its promotion",
    stays.some((stay) => bills.get(stay)?.isInDoubt) && html`<b>?</b> has another reading`,
  ];
  return html`<p class="legend soft">${keys.map((key) => key && html`<span>${key}</span>`)}</p>`;
}

function viewAsHtml(view: View, isHidden: boolean, bills: Bills): Html {
  const isWide = (view.highest?.total?.length ?? 0) > MAX_NARROW_TOTAL_LENGTH;
  const months = monthGrids(view.months, (stay) => dayAsHtml(stay, view, bills), isWide);
  return html`<div class="view" ${isHidden && "hidden"}>
    <h2>${view.title}: ${describeRange(view)}</h2>
    ${filtered([highlightsOf(view), legendOf(view, bills), months])}</div>`;
}
