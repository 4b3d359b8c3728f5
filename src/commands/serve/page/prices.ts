/** The price calendar, and what a day shows below its bill. */

import { type Content, type Html, html } from "../../../render/html/page.js";
import { formatDay } from "../../../values/dates/days.js";
import { count } from "../../../values/text/words.js";
import { UsageError } from "../../../values/usage-error.js";
import {
  type CalendarRequest,
  type CalendarRun,
  type CalendarStay,
  calendarSteps,
} from "../../calendar/calendar.js";
import { calendarView } from "../../calendar/html.js";
import { describeBookable } from "../../calendar/months.js";
import { type HistoryRequest, historyIn } from "../../history/history.js";
import { historyView } from "../../history/html.js";
import type { HotelStore } from "../../shared/prices/hotel-store.js";
import { dateOf } from "../../shared/prices/stay-request.js";
import { describeDate, describeViewer } from "../../shared/prices/stay-words.js";
import type { Steps } from "../../shared/prices/steps.js";
import { simulationView } from "../../simulate/html.js";
import { type SimulateRequest, simulateIn } from "../../simulate/simulate.js";

/** Each stay comes with its bill. The form never asks for more than a year of them. */
const MAX_STAYS = 1000;
const MAX_NIGHTS_WITH_HISTORY = 14;
const MAX_EVENTS = 50;

export function* pricesSteps(store: HotelStore, request: CalendarRequest): Steps<Html> {
  const { result, explain } = yield* calendarSteps(store, request);
  if (result.stays.length > MAX_STAYS)
    throw new UsageError("the page shows one length of stay and one party at a time");
  const bills = new Map<CalendarStay, ReturnType<CalendarRun["explain"]>>();
  for (const stay of result.stays) yield void bills.set(stay, explain(stay));
  return html`<p class="soft" data-announces>The cheapest total for each check-in date,
    ${describeViewer(result)}. ${describeBookable(result)}.</p>
    ${calendarView(result, (stay) => bills.get(stay) ?? explain(stay))}`;
}

function historyOf(store: HotelStore, title: string, request: HistoryRequest, isOpen = false) {
  const history = historyIn(store, request);
  const { length } = history.events;
  // The calendar lists the errors already.
  const shown = { ...history, errorCount: 0, events: history.events.slice(-MAX_EVENTS) };
  return html`<details class="cause" ${isOpen && "open"}><summary>${title}
    <span class="soft">${count(length, "change")}</span></summary>
    ${!history.complete && html`<p class="error">Incomplete: the feeds have errors.</p>`}
    ${length > MAX_EVENTS && html`<p class="soft">These are the latest ${MAX_EVENTS}. <code>feedlint history</code> lists all.</p>`}
    ${historyView(shown)}</details>`;
}

/** The history of the nights and promotions of the cheapest offer, and then the other offers. */
export function* daySteps(store: HotelStore, request: SimulateRequest): Steps<Html> {
  const simulation = simulateIn(store, request);
  const { hotel, nights, offers } = simulation;
  const [cheapest, ...others] = offers;
  const product = { room: cheapest?.room ?? undefined, plan: cheapest?.plan ?? undefined };
  const first = dateOf("--checkin", simulation.checkin);
  const histories: Content[] = [];
  for (let night = 0; night < Math.min(nights, MAX_NIGHTS_WITH_HISTORY); night++) {
    const date = formatDay(first + night);
    const title = `Night of ${describeDate(date)}`;
    yield void histories.push(historyOf(store, title, { hotel, date, ...product }, night === 0));
  }
  if (nights > MAX_NIGHTS_WITH_HISTORY)
    histories.push(html`<p class="soft">To see a later night, choose its day.</p>`);
  for (const promotion of cheapest?.available ? cheapest.promotions : []) {
    yield void histories.push(historyOf(store, `Promotion ${promotion}`, { hotel, promotion }));
  }
  return html`${
    others.length > 0 &&
    html`<details><summary>Other rooms and plans (${others.length})</summary>
      ${simulationView({ ...simulation, offers: others, errorCount: 0, notes: [] })}</details>`
  }
    <h3 class="later">History</h3>${histories}`;
}
