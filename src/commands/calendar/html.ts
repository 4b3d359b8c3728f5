import { html, page, section, table } from "../../render/html/page.js";
import { HEAT_COLOURS } from "../../render/html/style.js";
import { ensure } from "../../values/collections.js";
import { decimal } from "../../values/money.js";
import { groupDigits } from "../../values/text/words.js";
import { UsageError } from "../../values/usage-error.js";
import * as words from "../shared/prices/stay-words.js";
import { errorsAsHtml, notesAsHtml, offerAsHtml, offerTitle } from "../simulate/html.js";
import type { CalendarRun, CalendarStay } from "./calendar.js";
import {
  describeBookable,
  describeRange,
  describeWins,
  type View,
  viewsOf,
  WEEKDAY_HEADS,
} from "./months.js";
import { CALENDAR_SCRIPT } from "./page-script.js";

/** The page contains a bill for each stay, so its size must be limited. */
const MAX_STAYS = 20_000;
/** With longer totals, each month takes the full width of the page. */
const MAX_NARROW_TOTAL_LENGTH = 7;

export function calendarAsHtml(run: CalendarRun): string {
  const { result } = run;
  const { hotel, from, to, stays, reasons, promotions } = result;
  if (stays.length > MAX_STAYS) {
    const [max, size] = [MAX_STAYS, stays.length].map(groupDigits);
    throw new UsageError(`a page holds at most ${max} stays, not ${size}; use --format csv`);
  }
  const views = viewsOf(result);
  const numbers = new Map(stays.map((stay, index) => [stay, index]));
  const options = views.map(({ title }) => html`<option>${title}</option>`);
  const picker =
    views.length > 1 &&
    html`<p><label>Stay <select id="view" autocomplete="off">${options}</select></label></p>`;
  const reasonRows = reasons.map((it) => [it.reason, groupDigits(it.stays)]);
  const promotionRows = promotions.map((it) => [it.id, describeWins(it.stays)]);
  const body = html`<div class="layout"><div>
    ${picker}
    ${views.map((view, index) => viewAsHtml(view, index > 0, numbers))}
    ${section("Why stays cannot be booked", table(["Reason", ">Stays"], reasonRows))}
    ${section("How often each promotion won", table(["Promotion", ">Won"], promotionRows))}
    ${notesAsHtml(result.notes)}
    </div>
    <aside id="bill" class="card" aria-live="polite" aria-label="Bill">
      Click a day to see its bill, or reach it with Tab and the arrow keys.</aside>
    </div>`;
  return page({
    title: `Hotel ${hotel}, ${from} to ${to}`,
    subtitle:
      "The cheapest total for each check-in date, " +
      `${words.describeViewer(result)}. ${describeBookable(result)}.`,
    body: [errorsAsHtml(result), body],
    script: CALENDAR_SCRIPT,
    data: billsOf(run),
  });
}

/** Bills repeat most of their lines, so each different line is stored once. */
function billsOf({ result, explain }: CalendarRun) {
  const lines = new Map<string, number>();
  const bills = result.stays.map((stay) => {
    const { offer, command } = explain(stay);
    const bill = html`<h3>${words.describeNights(stay)},
      ${words.describeParty({ ...result, adults: stay.adults })}</h3>
      <p>${offerTitle(offer)}</p>
      ${offerAsHtml(offer, result.complete)}
      <details><summary>As a command</summary>
      <pre>${command}</pre></details>`;
    return bill.markup
      .split("\n")
      .filter(Boolean)
      .map((line) => ensure(lines, line, () => lines.size));
  });
  return { lines: [...lines.keys()], bills };
}

function heatOf({ total }: CalendarStay, { lowest, highest }: View): string {
  if (total === undefined) return "none";
  const [low, high] = [decimal(lowest?.total ?? total), decimal(highest?.total ?? total)];
  const share = high.eq(low) ? 0 : decimal(total).minus(low).div(high.minus(low)).toNumber();
  return `heat-${Math.round(share * (HEAT_COLOURS.length - 1))}`;
}

function viewAsHtml(view: View, isHidden: boolean, numbers: ReadonlyMap<CalendarStay, number>) {
  const day = (stay: CalendarStay | undefined) => {
    if (!stay) return html`<span></span>`;
    const { checkin, total, currency, promotions, reasons } = stay;
    const outcome = total ? `${total} ${currency}` : `not bookable, ${reasons.join(", ")}`;
    const label = `${words.describeDate(checkin)}: ${outcome}`;
    const price = total && (currency === view.lowest?.currency ? total : `${total} ${currency}`);
    const content = html`<small>${Number(checkin.slice(8))}${promotions.length > 0 && " •"}</small>
      ${price ?? "×"}`;
    const tabIndex = stay === view.stays[0] ? 0 : -1;
    return html`<button class="${heatOf(stay, view)}" data-bill="${numbers.get(stay)}"
      tabindex="${tabIndex}" aria-label="${label}">${content}</button>`;
  };
  const heads = WEEKDAY_HEADS.map((name) => html`<span class="soft">${name}</span>`);
  const months = view.months.map(
    ({ title, weeks }) =>
      html`<div><h3>${title}</h3><div class="days">${heads}${weeks.flat().map(day)}</div></div>`,
  );
  const { lowest, highest } = view;
  const swatches = HEAT_COLOURS.map((_, step) => html`<i class="heat-${step}"></i>`);
  const scale =
    lowest?.total !== highest?.total &&
    html`<span>cheaper <span class="scale">${swatches}</span> more expensive</span>`;
  const isWide = (highest?.total?.length ?? 0) > MAX_NARROW_TOTAL_LENGTH;
  return html`<div class="view" ${isHidden && "hidden"}>
    <h2>${view.title}: ${describeRange(view)}</h2>
    <p class="legend soft">${scale}
      <span><i class="none">×</i> not bookable</span> <span>• with a promotion</span></p>
    <div class="months ${isWide && "wide"}">${months}</div></div>`;
}
