import Papa from "papaparse";
import { WEEKDAY_HEADS } from "../../render/months.js";
import { joinParagraphs, type Style, safe, section, table, wrap } from "../../render/terminal.js";
import { count } from "../../values/text/words.js";
import { describeViewer } from "../shared/prices/stay-words.js";
import { describeErrors, describeNotes } from "../simulate/pretty.js";
import type { Calendar, CalendarStay } from "./calendar.js";
import { describeBookable, describeRange, describeWins, type View, viewsOf } from "./months.js";
import { splitNotes } from "./nothing-bookable.js";

const UNBOOKABLE = "×";

export function calendarAsText(calendar: Calendar, style: Style): string {
  const { hotel, from, to, reasons, promotions, complete } = calendar;
  const title = safe(`Hotel ${hotel}, check-in from ${from} to ${to}`);
  const legend = [
    `The cheapest total for each day, ${describeViewer(calendar)}.`,
    `* has a promotion, ${UNBOOKABLE} cannot be booked.`,
  ];
  const reasonRows = reasons.map(({ reason, stays }) => [reason, count(stays, "stay")]);
  const promotionRows = promotions.map(({ id, stays }) => [id, describeWins(stays)]);
  const right = [{}, { align: "right" } as const];
  const { advice, notes } = splitNotes(calendar);
  return joinParagraphs([
    [style.bold(title) + (complete ? "" : style.red.bold("  INCOMPLETE")), ...legend],
    ...viewsOf(calendar).flatMap((view) => gridsOf(view, style)),
    [`${describeBookable(calendar)}.`],
    advice ? wrap(safe(advice)).map((line) => style.bold(line)) : [],
    section("Why stays cannot be booked", table(reasonRows, right), style),
    section("Promotions that won", table(promotionRows, right), style),
    describeErrors(calendar, style),
    describeNotes(notes, style),
  ]);
}

function gridsOf(view: View, style: Style): string[][] {
  const title = [style.bold(`${view.title}: ${describeRange(view)}`)];
  if (!view.lowest) return [title];
  const usual = view.lowest.currency;
  const priceOf = ({ total, currency }: CalendarStay) =>
    (currency === usual ? total : total && `${total} ${currency}`) ?? UNBOOKABLE;
  const width = view.stays.reduce((widest, stay) => Math.max(widest, priceOf(stay).length), 3);
  const cell = (stay: CalendarStay | undefined) => {
    if (!stay) return " ".repeat(width + 4);
    const price = priceOf(stay).padStart(width) + (stay.promotions.length > 0 ? "*" : " ");
    const day = style.dim(String(Number(stay.checkin.slice(8))).padStart(2));
    if (!stay.available) return `${day} ${style.red(price)}`;
    return `${day} ${stay.total === view.lowest?.total ? style.green(price) : price}`;
  };
  const heads = WEEKDAY_HEADS.map((name) => `${name.padStart(width + 3)} `).join(" ");
  const months = view.months.map((month) => [
    month.title,
    style.dim(heads.trimEnd()),
    ...month.weeks.map((week) => week.map(cell).join(" ").trimEnd()),
  ]);
  return [title, ...months];
}

const CSV_HEADER = "hotel,checkin,nights,adults,room,plan,currency,total,promotions,reason";

export function calendarAsCsv({ hotel, stays }: Calendar): string {
  const data = stays.map((stay) => {
    const { checkin, nights, adults, room, plan, currency, total } = stay;
    const offer = stay.available ? [room, plan, currency, total] : ["", "", "", ""];
    const lists = [stay.promotions.join(";"), stay.reasons.join(";")];
    return [hotel, checkin, nights, adults, ...offer, ...lists].map((it) => safe(String(it ?? "")));
  });
  // A leading apostrophe stops a spreadsheet from running the cell as a formula.
  const options = { newline: "\n", escapeFormulae: /^\s*[=+\-@＝＋－＠]/ };
  return `${Papa.unparse({ fields: CSV_HEADER.split(","), data }, options)}\n`;
}
