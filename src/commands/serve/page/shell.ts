/** The frame of the page: its forms, and the empty regions that the browser fills. */

import { type Content, type Html, html } from "../../../render/html/page.js";
import { formatDay } from "../../../values/dates/days.js";
import { dayOf } from "../../../values/dates/times.js";
import { VERSION } from "../../../values/package.js";
import { timeOf } from "../../shared/prices/stay-request.js";
import type { Project } from "../../shared/reading/project.js";
import { DEVICE_NAMES, input, promotionFields, select } from "./fields.js";

const PLATFORMS = { google: "Google", microsoft: "Microsoft" };

/** `region.js` shows an answer in `.answer`, and says in `.progress` that it is waiting for one. */
function region(id: string): Html {
  return html`<div class="region" id="${id}" tabindex="-1">
    <p class="progress" role="status"></p><div class="problem" role="alert"></div>
    <div class="answer"></div></div>`;
}

function view(name: string, title: string, content: Content): Html {
  return html`<section data-view="${name}" aria-label="${title}" hidden>${content}</section>`;
}

function stayForm({ zone = "UTC" }: Project): Html {
  const today = formatDay(dayOf(timeOf("--booked", "now", zone).clock));
  return html`<form id="stay" class="fields bar" novalidate autocomplete="off">
    ${input("nights", "Nights", html`type="number" min="1" value="1"`)}
    ${input("adults", "Adults", html`type="number" min="1" value="2"`)}
    ${input("child-ages", "Children's ages", html`placeholder="Like 4, 9"`)}
    ${input("booked", "Booking date", html`type="date" value="${today}"`)}
    ${input("from", "First check-in", html`type="date"`)}
    ${select("device", "Device", DEVICE_NAMES)}
    ${input("country", "Guest's country", html`placeholder="Like DE" autocapitalize="characters"`)}
    <button hidden>Show the prices</button></form>`;
}

const EMPTY_STORE = html`<div id="empty" class="card empty" hidden><h2>No prices yet</h2>
  <p>Prices appear here as soon as a message names a hotel. Set the base URL of your sender to
  <code data-origin></code>, or start the server with a folder of feeds:</p>
  <pre>feedlint serve path/to/feeds</pre>
  <p>You can also <a href="/?view=paste" data-goes="view=paste">paste a message</a> to check it.</p></div>`;

const ONLY_HOTEL = html`<label class="only" hidden>
  <input type="checkbox" id="only-hotel" autocomplete="off"> Only the chosen hotel</label>`;

const PASTE_FORM = html`<form id="paste" class="fields" novalidate>
  <label class="whole">Any message, as XML
  <textarea id="pasted-text" rows="16" spellcheck="false" autocapitalize="off"></textarea></label>
  <button class="button primary whole">Try this message</button>
  <p class="soft whole">Nothing is stored or sent.</p></form>`;

export function shell(project: Project): Html {
  const views = [
    [
      "prices",
      "Prices",
      [stayForm(project), region("calendar"), html`<div hidden>${region("day")}</div>`],
    ],
    [
      "messages",
      "Messages",
      html`<div class="split"><div>${ONLY_HOTEL}${region("list")}</div>
        <div>${region("message")}${region("effect")}</div></div>`,
    ],
    [
      "promotion",
      "Try a promotion",
      html`<div class="split"><form id="offer" novalidate autocomplete="off">${promotionFields()}</form>
        ${region("promotion")}</div>`,
    ],
    ["paste", "Paste a message", html`<div class="split">${PASTE_FORM}${region("pasted")}</div>`],
  ] as const;
  const tabs = views.map(
    ([
      name,
      title,
    ]) => html`<a href="/?view=${name}" data-goes="view=${name}" data-tab="${name}">${title}
      ${name === "messages" && html`<span id="count" class="badge"></span>`}</a>`,
  );
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>feedlint</title>
<link rel="icon" href="/page/icon.svg">
<link rel="stylesheet" href="/page/views.css">
<link rel="stylesheet" href="/page/page.css">
<link rel="stylesheet" href="/page/forms.css">
<script defer src="/page/views.js"></script>
<script type="module" src="/page/main.js"></script>
</head>
<body>
<header class="top"><h1>feedlint</h1>
<nav aria-label="Views">${tabs}</nav>
<form id="place" class="fields" autocomplete="off" hidden>
${select("target", "Platform", PLATFORMS, project.target)}
${select("hotel", "Hotel", {})}</form></header>
<main>
<noscript><p class="card alert">This page needs JavaScript.</p></noscript>
<div id="connection" role="alert"></div>
<p id="announcement" class="unseen" role="status"></p>
${EMPTY_STORE}
${views.map(([name, title, content]) => view(name, title, content))}
</main>
<footer>feedlint ${VERSION} works out these prices from the messages alone.
Not affiliated with Google or Microsoft, and not tried against their live services.</footer>
</body>
</html>
`;
}
