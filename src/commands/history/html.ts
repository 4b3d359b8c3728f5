import { type Html, html, page } from "../../render/html/page.js";
import { errorsAsHtml, notesAsHtml, sourceTag } from "../simulate/html.js";
import type { History } from "./history.js";
import { describeFound, describeSubject, headingOf } from "./pretty.js";

/** Each change, oldest first. It is narrow enough for the panel of a calendar's day. */
export function historyView(history: History): Html {
  const items = history.events.map(
    (event) => html`<li><div class="soft">${headingOf(event)}</div>
      <b>${event.subject}</b> ${sourceTag(event.source)}
      ${event.before !== null && html`<div><span class="error">was</span> ${event.before}</div>`}
      <div><span class="fine">now</span> ${event.after ?? "removed"}</div></li>`,
  );
  return html`${errorsAsHtml(history)}
    <ol class="events">${items}</ol>
    ${notesAsHtml(history.notes)}`;
}

export function historyAsHtml(history: History): string {
  return page({
    title: describeSubject(history),
    subtitle: `History, oldest first: ${describeFound(history)}.`,
    body: historyView(history),
  });
}
