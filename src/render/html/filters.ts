/**
 * The markup that `SCRIPT` filters. The controls inside `filtered` act on the items inside it, and
 * a group is hidden when all of its items are.
 */

import { type Content, type Html, html } from "./page.js";

/** An attribute holds several values with spaces between them, so a value must have none. */
function tokenOf(value: string): string {
  return `:${value.replace(/[^\w./-]/g, (character) => `%${character.charCodeAt(0)};`)}`;
}

export function filtered(content: Content): Html {
  return html`<div data-filtered>${content}</div>`;
}

/**
 * The attributes of an item.
 * @param values by the name of each filter. A filter that is not named lets the item pass.
 * @param count how much the item adds to the count in `filterBar`
 */
export function item(
  values: Readonly<Record<string, string | readonly string[]>>,
  count = 0,
): Html {
  const attributes = Object.entries(values).map(
    ([name, value]) => html`data-${name}="${[value].flat().map(tokenOf).join(" ")}"`,
  );
  return attributes.reduce((all, one) => html`${all} ${one}`, html`data-item="${count}"`);
}

/** The attribute of a group. A search for its `words` finds all of its items. */
export function group(words = ""): Html {
  return html`data-group="${words}"`;
}

/** A list to choose one value from. It is left out if there is no choice to make. */
export function choice(name: string, label: string, values: readonly string[]): Content {
  if (values.length < 2) return false;
  const options = values.map((value) => html`<option value="${tokenOf(value)}">${value}</option>`);
  return html`<label>${label} <select data-filter="${name}" autocomplete="off">
    <option value="">All</option>${options}</select></label>`;
}

export function searchBox(example: string): Html {
  return html`<label class="search">Search
    <input type="search" data-filter="text" placeholder="${example}" autocomplete="off"></label>`;
}

/** Holds the value of a filter that has only `toggle` buttons. */
export function hiddenChoice(name: string): Html {
  return html`<input type="hidden" data-filter="${name}">`;
}

/** Sets a filter to a value, and clears it when pressed again. */
export function toggle(name: string, value: string, content: Content): Html {
  return html`<button type="button" class="chip" data-sets="${name}" value="${tokenOf(value)}"
    aria-pressed="false">${content}</button>`;
}

/** A `toggle` for a row of a table. Tab skips these, because a `choice` does the same. */
export function shortcut(name: string, value: string): Html {
  return html`<button type="button" class="link" data-sets="${name}" value="${tokenOf(value)}"
    aria-pressed="false" tabindex="-1">${value}</button>`;
}

/** @param total such as "12 issues". While a filter is set, the bar says "3 of 12 issues". */
export function filterBar(controls: Content, total: string): Html {
  return html`<div class="filters" role="search">${controls}
    <p><span role="status"><span data-matches></span>${total}</span>
    <button type="button" class="link" data-clears hidden>Clear the filters</button></p></div>`;
}

export function noMatch(message: string): Html {
  return html`<p class="card soft" data-no-match hidden>${message}</p>`;
}
