import type { Diff } from "../../jobs/diff.js";
import { groupBy } from "../../values/collections.js";
import {
  describeDates,
  describeEffect,
  describeExample,
  describeSwept,
  describeVerdict,
} from "../diff-text.js";
import { errorsAsHtml, notesAsHtml } from "./offer.js";
import { html, page, section } from "./page.js";

export function diffAsHtml(diff: Diff): string {
  const hotels = [...groupBy(diff.changes, ({ hotel }) => hotel)].map(([hotel, groups]) =>
    section(
      `Hotel ${hotel}`,
      groups.map(
        (group) => html`<div class="card">
          <h3>${group.cause}: <span class="${group.direction}">${describeEffect(group)}</span></h3>
          <p class="soft">With ${describeDates(group)}</p>
          <p>Such as ${describeExample(group)}</p>
          <pre>${group.example.command}</pre></div>`,
      ),
    ),
  );
  const verdict = html`<p class="${diff.exceeded ? "error" : "text"}"><b>${describeVerdict(diff)}</b></p>`;
  const swept = section(
    "What was swept",
    diff.swept.map((hotel) => html`<p>${describeSwept(hotel)}</p>`),
  );
  return page({
    title: "Price changes",
    subtitle: `From ${diff.old} to ${diff.new}`,
    body: [verdict, errorsAsHtml(diff), hotels, swept, notesAsHtml(diff.notes)],
  });
}
