import Papa from "papaparse";
import { paragraphs, type Style, safe, section, table } from "../../render/terminal.js";
import { count } from "../../values/text/words.js";
import { describeViewer } from "../shared/prices/stay-words.js";
import { describeErrors, describeNotes } from "../simulate/pretty.js";
import type { Calendar, CalendarStay } from "./calendar.js";
import {
  describeBookable,
  describeRange,
  describeWins,
  type View,
  viewsOf,
  WEEKDAY_HEADS,
} from "./months.js";

const UNBOOKABLE = "×";

export function calendarAsText(calendar: Calendar, style: Style): string {
  const { hotel, from, to, reasons, promotions, complete } = calendar;
  const title = safe(`Hotel ${hotel}, check-in from ${from} to ${to}`);
  const legend = [
    `The cheapest total for each day, ${describeViewer(calendar)}.`,
    `* has a promotion, ${UNBOOKABLE} cannot be booked.`,
  ];
  const right = [{}, { align: "right" } as const];
  return paragraphs(
    [style.bold(title) + (complete ? "" : style.red.bold("  INCOMPLETE")), ...legend],
    ...viewsOf(calendar).flatMap((view) => gridsOf(view, style)),
    [`${describeBookable(calendar)}.`],
    section(
      "Why not",
      table(
        reasons.map(({ reason, stays }) => [reason, count(stays, "stay")]),
        right,
      ),
      style,
    ),
    section(
      "Promotions that won",
      table(
        promotions.map(({ id, stays }) => [id, describeWins(stays)]),
        right,
      ),
      style,
    ),
    describeErrors(calendar, style),
    describeNotes(calendar.notes, style),
  );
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
    const colour = !stay.available
      ? style.red
      : stay.total === view.lowest?.total
        ? style.green
        : undefined;
    return (
      `${style.dim(String(Number(stay.checkin.slice(8))).padStart(2))} ` +
      `${colour?.(price) ?? price}`
    );
  };
  const heads = WEEKDAY_HEADS.map((name) => `${name.padStart(width + 3)} `).join(" ");
  const months = view.months.map((month) => [
    month.title,
    style.dim(heads.trimEnd()),
    ...month.weeks.map((week) => week.map(cell).join(" ").trimEnd()),
  ]);
  return [title, ...months];
}

const CSV_COLUMNS = "hotel,checkin,nights,adults,room,plan,currency,total,promotions,reason".split(
  ",",
);

export function calendarAsCsv({ hotel, stays }: Calendar): string {
  const data = stays.map(
    ({ checkin, nights, adults, available, room, plan, currency, total, promotions, reasons }) => {
      const offer = available ? [room, plan, currency, total] : [null, null, null, null];
      return [
        hotel,
        checkin,
        nights,
        adults,
        ...offer,
        promotions.join(";"),
        reasons.join(";"),
      ].map((cell) => safe(String(cell ?? "")));
    },
  );
  // A leading apostrophe makes a spreadsheet keep as text what it would run as a formula.
  const options = { newline: "\n", escapeFormulae: /^\s*[=+\-@＝＋－＠]/ };
  return `${Papa.unparse({ fields: CSV_COLUMNS, data }, options)}\n`;
}
