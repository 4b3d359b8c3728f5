/** The parts of a page that show a priced stay. */

import type { Note } from "../../hotel/pricing/explain/notes.js";
import { type Content, type Html, html, page, prose, section } from "../../render/html/page.js";
import { formatSource, type Source } from "../../values/source.js";
import { count } from "../../values/text/words.js";
import type { Completeness } from "../shared/prices/hotel-store.js";
import * as words from "../shared/prices/stay-words.js";
import type { AvailableOffer, Offer, Simulation } from "./simulation.js";

export function sourceTag(source: Source | undefined): Content {
  return source && html`<span class="source">${formatSource(source)}</span>`;
}

function alternativesOf(offer: Offer): Content {
  const items = words.describeAlternatives(offer).map((line) => html`<li>${line}</li>`);
  return (
    items.length > 0 &&
    html`<div class="readings"><b>Other readings of Google's documents</b>
      <ul>\n${items}\n</ul></div>`
  );
}

function billOf(offer: AvailableOffer, complete: boolean): Html {
  const rows = words
    .billRowsOf(offer)
    .map(({ cells: [label, description, amount, source], isSum }, index, all) => {
      const flag =
        index === all.length - 1 &&
        html` ${offer.currency}${!complete && html` <span class="error">INCOMPLETE</span>`}`;
      return html`<tr class="${isSum ? "sum" : "line"}"><td><b>${label}</b>
        ${description}
        ${source && html`<span class="source">${source}</span>`}</td>
        <td class="number">${amount}${flag}</td></tr>`;
    });
  const { refundable, link, notApplied } = offer;
  const unused = notApplied.map(
    (entry) =>
      html`<li><b>${words.labelOf(entry)}</b>: ${entry.message} ${sourceTag(entry.source)}</li>`,
  );
  return html`<table class="bill">\n${rows}\n</table>${alternativesOf(offer)}
    ${refundable && html`<p>${words.describeRefund(refundable)} ${sourceTag(refundable.source)}</p>`}
    ${link && html`<p>Book at <code>${link.url}</code></p>`}
    ${offer.notes.map(({ message }) => html`<p class="warning">${message}</p>`)}
    ${
      unused.length > 0 &&
      html`<details><summary>Not applied (${unused.length})</summary>
      <ul>\n${unused}\n</ul></details>`
    }`;
}

export function offerAsHtml(offer: Offer, complete: boolean): Html {
  if (offer.available) return billOf(offer, complete);
  const items = offer.reasons.map(
    ({ reason, message, source }) =>
      html`<li><b class="error">${reason}</b>: ${message} ${sourceTag(source)}</li>`,
  );
  return html`<ul>\n${items}\n</ul>${alternativesOf(offer)}`;
}

export function offerTitle(offer: Offer): Html {
  return html`<b>${words.productName(offer)}</b>
      <span class="soft">${words.fullNameOf(offer)}</span>`;
}

export function commandAsHtml(command: string): Html {
  return html`<details class="command"><summary>As a command</summary>
    <pre>${command}</pre></details>`;
}

export function errorsAsHtml({ errors, errorCount }: Completeness): Content {
  if (errorCount === 0) return false;
  const items = errors.map((error) => html`<li>${prose(error.message)} ${sourceTag(error)}</li>`);
  if (errorCount > errors.length) items.push(html`<li>and ${errorCount - errors.length} more</li>`);
  const title = `Incomplete: ${count(errorCount, "error")} in the feeds`;
  return html`<div class="card alert"><h3 class="error">${title}</h3>
    <ul>${items}</ul>${prose(words.INCOMPLETE_ADVICE)}</div>`;
}

export function notesAsHtml(notes: readonly Note[]): Content {
  const items = notes.map(({ message }) => html`<p>${message}</p>`);
  return section("Notes", items);
}

/** Each offer can list every promotion, which no browser could show for thousands of offers. */
const MAX_OFFERS_EXPLAINED = 200;
const SHORT_HINT = html`<p class="soft">Add --room and --plan to see what was not applied.</p>`;

/** Every offer for one stay, with the cheapest one open. */
export function simulationView(simulation: Simulation): Html {
  const { offers, complete, notes } = simulation;
  const [cheapest] = offers;
  const cards = offers.map((whole, index) => {
    const isShort = whole.available && index >= MAX_OFFERS_EXPLAINED;
    const offer = isShort ? { ...whole, notApplied: [] } : whole;
    const price = offer.available
      ? `${offer.total} ${offer.currency}`
      : html`<span class="error">not bookable</span>`;
    const isOpen = offer === cheapest || !cheapest?.available;
    return html`<details class="card offer" ${isOpen && "open"}>
      <summary>${offerTitle(offer)} <b class="price">${price}</b></summary>
      ${offerAsHtml(offer, complete)}${isShort && whole.notApplied.length > 0 && SHORT_HINT}</details>`;
  });
  const generalNotes = notes.filter(
    ({ note }) => !(cheapest?.available && cheapest.notes.some((own) => own.note === note)),
  );
  return html`${[errorsAsHtml(simulation), cards, notesAsHtml(generalNotes)]}`;
}

export function simulationAsHtml(simulation: Simulation): string {
  return page({
    title: `Hotel ${simulation.hotel}, ${words.describeNights(simulation)}`,
    subtitle: `${words.describeParty(simulation)}, ${words.describeViewer(simulation)}`,
    body: simulationView(simulation),
  });
}
