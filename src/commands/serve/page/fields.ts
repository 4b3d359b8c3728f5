/** Form fields. The name of a field is also its name in the URL and in the server's errors. */

import { type Content, type Html, html } from "../../../render/html/page.js";
import * as choices from "./promotion-message.js";

type Choices = Readonly<Record<string, string>>;

export const DEVICE_NAMES = { desktop: "Desktop", tablet: "Tablet", mobile: "Mobile" };

const DATE = html`type="date"`;
const LIMIT = html`inputmode="numeric" placeholder="Any"`;

export function input(name: string, label: string, attributes: Html): Html {
  return html`<label><span>${label}</span> <input name="${name}" ${attributes}></label>`;
}

export function select(name: string, label: string, options: Choices, chosen?: string): Html {
  const items = Object.entries(options).map(
    ([value, text]) =>
      html`<option value="${value}" ${value === chosen && "selected"}>${text}</option>`,
  );
  return html`<label><span>${label}</span> <select name="${name}">${items}</select></label>`;
}

/** All are ticked at the start, which means that there is no limit. */
function ticks(name: string, label: string, options: Choices): Html {
  const boxes = Object.entries(options).map(
    ([value, text]) =>
      html`<label><input type="checkbox" name="${name}" value="${value}" checked> ${text}</label>`,
  );
  return html`<fieldset class="ticks whole"><legend>${label}</legend>${boxes}</fieldset>`;
}

const whole = (field: Html) => html`<div class="whole">${field}</div>`;

function group(title: string, fields: Content): Html {
  return html`<fieldset class="fields"><legend>${title}</legend>${fields}</fieldset>`;
}

export function promotionFields(): Html {
  return html`${[
    group("The offer", [
      input("discount", "Discount", html`inputmode="decimal" value="10"`),
      select("unit", "Kind of discount", choices.UNITS),
      whole(select("stacking", "With other promotions", choices.STACKINGS)),
    ]),
    group("The stay", [
      input("stay-from", "First date", DATE),
      input("stay-to", "Last date", DATE),
      whole(ticks("weekdays", "Days of the week", choices.WEEKDAYS)),
      whole(select("dates-rule", "The discount is for", choices.DATE_RULES)),
      input("min-nights", "Fewest nights", LIMIT),
      input("max-nights", "Most nights", LIMIT),
    ]),
    group("The booking", [
      input("min-days", "Fewest days ahead", LIMIT),
      input("max-days", "Most days ahead", LIMIT),
      input("booked-from", "First booking date", DATE),
      input("booked-to", "Last booking date", DATE),
    ]),
    group("The guest", [
      ticks("devices", "Devices", DEVICE_NAMES),
      input(
        "countries",
        "Countries",
        html`placeholder="All, or DE, FR" autocapitalize="characters"`,
      ),
      select("countries-rule", "These countries are", choices.COUNTRY_RULES),
    ]),
    group("The message", [
      input("name", "Promotion id", html`value="new-promotion" autocapitalize="off"`),
      input("partner", "Partner key", html`placeholder="As in the feeds" autocapitalize="off"`),
    ]),
    html`<button class="button primary">Show what it changes</button>`,
  ]}`;
}
