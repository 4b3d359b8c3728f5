/**
 * Fragments of HTML, and the self-contained page around them. `html` escapes every value, so feed
 * text can only ever be text. A fragment has no id, style or handler of its own, so any page with
 * `STYLE` and `SCRIPT` can show it, and replace it at any time.
 */

import { createHash } from "node:crypto";
import { VERSION } from "../../values/package.js";
import { escapeMarkup } from "../markup.js";
import { safe } from "../terminal.js";
import { SCRIPT } from "./script.js";
import { STYLE } from "./style.js";

export class Html {
  constructor(readonly markup: string) {}
}

export type Content = Html | string | number | false | undefined | readonly Content[];

function markupOf(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (content === false || content === undefined) return "";
  if (typeof content === "object") return content.map(markupOf).join("\n");
  return escapeMarkup(safe(String(content)));
}

export function html(parts: TemplateStringsArray, ...values: Content[]): Html {
  return new Html(
    parts.reduce(
      (markup, part, index) => markup + markupOf(values[index - 1]) + part.replace(/\n +/g, "\n"),
    ),
  );
}

/** Turns the backticks around names in a message into `<code>`. */
export function prose(text: string): Html {
  const parts = text.split("`");
  if (parts.length % 2 === 0) return html`${text}`;
  return new Html(
    parts.map((part, index) => markupOf(index % 2 ? html`<code>${part}</code>` : part)).join(""),
  );
}

export function section(title: string, content: readonly Content[]): Content {
  return content.length > 0 && html`<section><h2>${title}</h2>\n${content}</section>`;
}

/** A heading that starts with `>` marks a column of numbers. */
export function table(heads: readonly string[], rows: readonly (readonly Content[])[]): Html[] {
  if (rows.length === 0) return [];
  const kind = (column: number) => (heads[column]?.startsWith(">") ? "number" : "text");
  const head = heads.map(
    (name, column) => html`<th class="${kind(column)}">${name.replace(/^>/, "")}</th>`,
  );
  const cellsOf = (cells: readonly Content[]) =>
    cells.map((cell, column) => html`<td class="${kind(column)}">${cell}</td>`);
  const body = rows.map((cells) => html`<tr>${cellsOf(cells)}</tr>`);
  return [
    html`<div class="scroll"><table><thead><tr>${head}</tr></thead>
      <tbody>${body}</tbody></table></div>`,
  ];
}

/** Large numbers with a caption each, for the top of a view. */
export function figures(items: readonly (readonly [value: Content, caption: Content])[]): Html {
  const tiles = items.map(([value, caption]) => html`<li><b>${value}</b> ${caption}</li>`);
  return html`<ul class="figures">${tiles}</ul>`;
}

interface Page {
  readonly title: string;
  readonly subtitle: Content;
  readonly body: Content;
  /** Adds the script that filters and days need. */
  readonly isInteractive?: boolean;
}

export function page({ title, subtitle, body, isInteractive = false }: Page): string {
  const hashOf = (text: string) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
  const scriptSource = isInteractive ? hashOf(SCRIPT) : "'none'";
  const policy =
    `default-src 'none'; style-src ${hashOf(STYLE)}; script-src ${scriptSource}; ` +
    "base-uri 'none'; form-action 'none'";
  const scripts = isInteractive && new Html(`<script>${SCRIPT}</script>`);
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>${title}</title>
<style>${new Html(STYLE)}</style>
</head>
<body>
<header><h1>${title}</h1><p>${subtitle}</p></header>
<main>
${body}
</main>
<footer>Made by feedlint ${VERSION} from the feed files alone.
      Not affiliated with Google or Microsoft, and not tried against their live services.</footer>
${scripts}
</body>
</html>
`.markup;
}
