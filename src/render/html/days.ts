/** A calendar whose days open a panel beside it. On a phone, the panel is a sheet at the bottom. */

import { ensure } from "../../values/collections.js";
import { type Month, WEEKDAY_HEADS } from "../months.js";
import { type Content, Html, html } from "./page.js";

/** What the days open. Panels repeat most of their lines, so each different line is stored once. */
export class Panels {
  readonly #lines = new Map<string, number>();
  readonly #panels: number[][] = [];

  /** Returns the number that `dayButton` needs. */
  add({ markup }: Html): number {
    const lines = markup.split("\n").filter(Boolean);
    const numbers = lines.map((line) => ensure(this.#lines, line, () => this.#lines.size));
    return this.#panels.push(numbers) - 1;
  }

  get html(): Content {
    if (this.#panels.length === 0) return false;
    const json = JSON.stringify({ lines: [...this.#lines.keys()], panels: this.#panels });
    // Only these two sequences can end a script element, or change where it ends.
    const safe = json.replace(/<(?=\/script|!--)/gi, "\\u003c");
    return new Html(`<script type="application/json" data-panels>${safe}</script>`);
  }
}

interface DayButton {
  readonly date: string;
  /** Without a panel, the page must listen for the event `feedlint:day` and fill the panel itself. */
  readonly panel: number | undefined;
  /** One day of each calendar is in the tab order, and the arrow keys reach the others. */
  readonly isTabStop: boolean;
  /** The panel shows this day at the start. */
  readonly isCurrent: boolean;
  readonly attributes: Html;
  readonly content: Content;
}

export function dayButton(day: DayButton): Html {
  const { date, panel, isTabStop, isCurrent, attributes, content } = day;
  const current = isCurrent && html` aria-current="date"`;
  const opens = panel !== undefined && html` data-panel="${panel}"`;
  const order = isTabStop ? 0 : -1;
  return html`<button ${attributes} data-date="${date}"${opens}${current} tabindex="${order}">${content}</button>`;
}

export function dayNumber(date: string): Html {
  return html`<small>${Number(date.slice(8))}</small>`;
}

/** @param isWide gives each month the full width, for long totals. */
export function monthGrids<Cell>(
  months: readonly Month<Cell>[],
  show: (cell: Cell) => Content,
  isWide = false,
): Html {
  const heads = WEEKDAY_HEADS.map((name) => html`<span class="soft">${name}</span>`);
  const grids = months.map(({ title, weeks }) => {
    const days = weeks.flat().map((cell) => (cell === undefined ? html`<i></i>` : show(cell)));
    return html`<div><h3>${title}</h3><div class="days">${heads}${days}</div></div>`;
  });
  return html`<div class="months${isWide && " wide"}">${grids}</div>`;
}

/** The top of a panel, which stays in view while the rest scrolls. */
export function panelHead(title: Content, figure: Content): Html {
  return html`<div class="panel-head"><h3>${title}</h3>
    <p class="figure">${figure}</p></div>`;
}

/** @param opening what the panel shows on a wide screen before a day is chosen */
export function explorer(calendar: Content, opening: Content, panels?: Panels): Html {
  return html`<div class="explorer"><div>${calendar}</div>
    <aside class="panel" aria-label="The chosen day">
    <button type="button" class="close" data-closes aria-label="Close">×</button>
    <div class="panel-body" tabindex="0" aria-live="polite">${opening}</div></aside>
    ${panels?.html}</div>`;
}
