/** The bills of one stay before and after a change, side by side. */

import { type Content, type Html, html } from "../../../render/html/page.js";
import { groupBy } from "../../../values/collections.js";
import * as words from "../../shared/prices/stay-words.js";
import { sourceTag } from "../../simulate/html.js";
import type { Offer } from "../../simulate/simulation.js";
import type { ChangedStay } from "../examples.js";

type BillRow = ReturnType<typeof words.billRowsOf>[number];
type RowPair = readonly [before: BillRow | undefined, after: BillRow | undefined];

/** Rows by a key that the same line has in both bills. A tax without an id is told by its words. */
function keyedRows(offer: Offer, other: Offer): Map<string, BillRow> {
  const rowsOf = (it: Offer) => (it.available ? words.billRowsOf(it) : []);
  const [rows, others] = [rowsOf(offer), rowsOf(other)];
  const textOf = ({ cells: [label, description] }: BillRow) => `${label}\n${description}`;
  const shared = new Set(others.map(textOf));
  const keyOf = (row: BillRow) => (shared.has(textOf(row)) ? textOf(row) : row.cells[0]);
  const groups = groupBy(rows, keyOf);
  return new Map(rows.map((row) => [`${groups.get(keyOf(row))?.indexOf(row)} ${keyOf(row)}`, row]));
}

/** Every row of both bills, in an order that keeps each row above its own sum. */
export function pairRows(before: Offer, after: Offer): RowPair[] {
  const [old, current] = [keyedRows(before, after), keyedRows(after, before)];
  const keys = [...current.keys()];
  let next = keys.length;
  for (const key of [...old.keys()].reverse()) {
    if (current.has(key)) next = keys.indexOf(key);
    else keys.splice(next, 0, key);
  }
  return keys.map((key) => [old.get(key), current.get(key)]);
}

function rowAsHtml([before, after]: RowPair, isComparable: boolean): Html {
  const { cells: [label, description, , source] = [], isSum = false } = after ?? before ?? {};
  const [was, now] = [before?.cells[2], after?.cells[2]];
  const isChanged = isComparable && was !== now;
  const earlier = before && before.cells[1] !== description && before.cells[1];
  const amount = (text: string | undefined) => text ?? html`<span class="soft">–</span>`;
  return html`<tr class="${isSum ? "sum" : "line"}${isChanged && " changed"}"><td><b>${label}</b>
    ${description} ${earlier && html`<span class="soft">(was: ${earlier})</span>`}
    ${source && html`<span class="source">${source}</span>`}</td>
    <td class="number">${amount(was)}</td>
    <td class="number">${isChanged ? html`<b>${amount(now)}</b>` : amount(now)}</td></tr>`;
}

function reasonsAsHtml(when: string, offer: Offer): Content {
  return offer.reasons.map(
    ({ reason, message, source }) =>
      html`<p><b class="error">${when}: ${reason}</b>: ${message} ${sourceTag(source)}</p>`,
  );
}

export function billsView({ offers, old, new: current }: ChangedStay): Html {
  const head = (name: string, offer: Offer | undefined) =>
    html`<th class="number">${name}${offer?.available && html` <small>${offer.currency}</small>`}</th>`;
  const isComparable = old !== null && current !== null;
  const rows = offers
    ? pairRows(offers.old, offers.new).map((pair) => rowAsHtml(pair, isComparable))
    : html`<tr class="sum"><td>Total</td><td class="number">${old ?? "no price"}</td>
        <td class="number">${current ?? "no price"}</td></tr>`;
  const notes = offers?.new.notes ?? [];
  return html`${offers && [reasonsAsHtml("Before", offers.old), reasonsAsHtml("After", offers.new)]}
    <table class="bill"><thead><tr><td></td>${head("Before", offers?.old)}${head("After", offers?.new)}</tr></thead>
    <tbody>\n${rows}\n</tbody></table>
    ${notes.map(({ message }) => html`<p class="warning">${message}</p>`)}
    ${!offers && html`<p class="soft">To keep this page small, it has no bills for this stay. The command prints the new one.</p>`}`;
}
