import { indent, paragraphs, type Style, safe } from "../../render/terminal.js";
import { formatSource } from "../../values/source.js";
import { count } from "../../values/text/words.js";
import { describeDate } from "../shared/prices/stay-words.js";
import { describeErrors, describeNotes } from "../simulate/pretty.js";
import { joined } from "./describe-night.js";
import type { History } from "./history.js";
import type { HistoryEvent } from "./replay.js";

export function describeSubject({ hotel, date, room, plan, promotion }: History): string {
  return joined([
    `Hotel ${hotel || "unknown"}`,
    date === undefined ? `promotion ${promotion}` : `the night of ${describeDate(date)}`,
    room && `room ${room}`,
    plan && `plan ${plan}`,
  ]);
}

export function describeFound({ events }: History): string {
  return events.length > 0 ? count(events.length, "change") : "no message changed it";
}

export function historyAsText(history: History, style: Style): string {
  const { events } = history;
  return paragraphs(
    [style.bold(safe(`${describeSubject(history)}: ${describeFound(history)}`))],
    events.flatMap((event, index) => describeEvent(event, events[index - 1], style)),
    describeErrors(history, style),
    describeNotes(history.notes, style),
  );
}

export function headingOf({ timestamp, message }: HistoryEvent): string {
  return safe(
    joined([timestamp ?? "no timestamp", message !== null && `message ${message}`], "  "),
  );
}

/** Events of one message share a heading. */
function describeEvent(event: HistoryEvent, previous: HistoryEvent | undefined, style: Style) {
  const { subject, source, before, after } = event;
  const heading = headingOf(event);
  const isSameMessage = previous && headingOf(previous) === heading;
  return [
    ...(isSameMessage ? [] : [...(previous ? [""] : []), style.bold(heading)]),
    ...indent([
      `${safe(subject)}  ${style.dim(safe(formatSource(source)))}`,
      ...(before === null ? [] : [`  ${style.red("was")} ${safe(before)}`]),
      `  ${style.green("now")} ${after === null ? "removed" : safe(after)}`,
    ]),
  ];
}
