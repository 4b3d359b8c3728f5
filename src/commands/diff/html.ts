import { type Content, html, page, section, table } from "../../render/html/page.js";
import { groupBy } from "../../values/collections.js";
import { errorsAsHtml, notesAsHtml } from "../simulate/html.js";
import type { Diff } from "./diff.js";
import type { ChangeGroup } from "./groups.js";
import * as words from "./pretty.js";

function rowOf(group: ChangeGroup): Content[] {
  return [
    html`<b>${group.cause}</b>`,
    html`<b class="${group.direction}">${words.describeEffect(group)}</b>
      <div class="soft">${words.describeDates(group)}</div>`,
    html`<details><summary>${words.describeExampleMove(group)}</summary>
      <pre>${group.example.command}</pre></details>
      <div class="soft">${words.describeExampleStay(group)}</div>`,
  ];
}

export function diffAsHtml(diff: Diff): string {
  const hotels = [...groupBy(diff.changes, ({ hotel }) => hotel)].map(([hotel, groups]) =>
    section(`Hotel ${hotel}`, table(["Cause", "Effect", "For example"], groups.map(rowOf))),
  );
  const verdict = html`<p class="${diff.exceeded ? "error" : "text"} verdict">
      <b>${words.describeVerdict(diff)}</b></p>`;
  const compared = diff.swept.map((hotel) => html`<p>${words.describeSwept(hotel)}</p>`);
  return page({
    title: "Price changes",
    subtitle: `From ${diff.old} to ${diff.new}`,
    body: [
      verdict,
      errorsAsHtml(diff),
      html`<div class="changes">${hotels}</div>`,
      section("Stays compared", compared),
      notesAsHtml(diff.notes),
    ],
  });
}
