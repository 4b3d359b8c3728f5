import { type Content, html, page, section, table } from "../../render/html/page.js";
import { groupBy } from "../../values/collections.js";
import { errorsAsHtml, notesAsHtml } from "../simulate/html.js";
import type { Diff } from "./diff.js";
import type { ChangeGroup } from "./groups.js";
import {
  describeDates,
  describeEffect,
  describeExampleMove,
  describeExampleStay,
  describeSwept,
  describeVerdict,
} from "./pretty.js";

function rowOf(group: ChangeGroup): Content[] {
  return [
    html`<b>${group.cause}</b>`,
    html`<b class="${group.direction}">${describeEffect(group)}</b>
      <div class="soft">${describeDates(group)}</div>`,
    html`<details><summary>${describeExampleMove(group)}</summary>
      <pre>${group.example.command}</pre></details>
      <div class="soft">${describeExampleStay(group)}</div>`,
  ];
}

export function diffAsHtml(diff: Diff): string {
  const hotels = [...groupBy(diff.changes, ({ hotel }) => hotel)].map(([hotel, groups]) =>
    section(`Hotel ${hotel}`, table(["Cause", "Effect", "For example"], groups.map(rowOf))),
  );
  const verdict = html`<p class="${diff.exceeded ? "error" : "text"} verdict">
      <b>${describeVerdict(diff)}</b></p>`;
  const swept = section(
    "What was swept",
    diff.swept.map((hotel) => html`<p>${describeSwept(hotel)}</p>`),
  );
  return page({
    title: "Price changes",
    subtitle: `From ${diff.old} to ${diff.new}`,
    body: [
      verdict,
      errorsAsHtml(diff),
      html`<div class="changes">${hotels}</div>`,
      swept,
      notesAsHtml(diff.notes),
    ],
  });
}
