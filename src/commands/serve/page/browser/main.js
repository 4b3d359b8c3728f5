// Every action changes the URL, and `render` then makes the page match the URL.

import {
  addressWith,
  changesIn,
  fill,
  parameter,
  record,
  settingOf,
  settingsOf,
} from "./address.js";
import { fillEffects, watchArrivals } from "./arrivals.js";
import { followDays, restoreDay } from "./days.js";
import "./message-text.js";
import { pathWith, Region } from "./region.js";

const TYPING_MS = 400;
const NEWEST = { before: null, message: null };
const NARROW = matchMedia("(max-width: 1100px)");

const all = (selector) => [...document.querySelectorAll(selector)];
const byId = (id) => document.getElementById(id);
const { place, stay, offer, paste } = document.forms;
const pastedText = byId("pasted-text");
const onlyHotel = byId("only-hotel");

const day = new Region("day");
const calendar = new Region("calendar", { form: stay, onShow: showChosenDay });
const list = new Region("list", { onShow: showChosenMessage });
const message = new Region("message");
const effect = new Region("effect", { onShow: restoreDay });
const promotion = new Region("promotion", { form: offer, onShow: restoreDay });
const pasted = new Region("pasted", { onShow: restoreDay });

/** Undefined until the server has answered. */
let hotels;
/** The form that is being typed in, and the timer that will apply it. */
let typing;
let lastEdited;

const VIEWS = {
  prices: { region: calendar, needsHotel: true, show: showPrices },
  messages: { region: effect, show: showMessages },
  promotion: { region: promotion, needsHotel: true, show: showPromotion },
  paste: { region: pasted, show: showPasted },
};

const viewName = () => (Object.hasOwn(VIEWS, parameter("view")) ? parameter("view") : "prices");

/** The platform and the hotel that the URL names, or else the first that have prices. */
function chosenPlace() {
  const preferred = settingOf(place.elements.target);
  const first = hotels.find(({ target }) => target === preferred) ?? hotels[0];
  const target = parameter("target") ?? first?.target ?? preferred;
  return { target, hotel: parameter("hotel") ?? hotels.find((it) => it.target === target)?.id };
}

/** Once there is a choice, the URL names it, so that a new hotel cannot take the shown one's place. */
function takeHotels(latest) {
  const shown = hotels?.length > 0 ? chosenPlace() : undefined;
  hotels = latest;
  const { target, hotel = null } = shown ?? chosenPlace();
  if (hotels.length > 1) record({ hotel }, false);
  if (hotels.some((it) => it.target !== target)) record({ target }, false);
}

/** A view is asked for again only if a new message can change it. */
function takeNews({ total, changed, hotels: latest, isFirst }) {
  if (latest) takeHotels(latest);
  byId("count").textContent = total > 0 ? total.toLocaleString("en-US") : "";
  const touches = (ids) => isFirst || changed === "all" || ids.some((id) => changed.includes(id));
  for (const region of [calendar, day, promotion]) if (touches([region.hotel])) region.expire();
  // An answer that is on its way may be about other hotels than the one that is shown.
  const about = JSON.parse(pasted.answer.querySelector("[data-about]")?.dataset.about ?? "[]");
  if (latest || pasted.isBusy || touches(about)) pasted.expire();
  list.expire();
  // What a message did never changes, unless the server was started again.
  for (const region of [message, effect]) {
    if (isFirst || region.problem.textContent) region.expire();
  }
}

const chosenParties = () => ({ "every-party": parameter("every-party") });

function showPlace() {
  const { target, hotel } = chosenPlace();
  const fields = place.elements;
  const own = hotels.filter((it) => it.target === target);
  const options = own.map(({ id, name }) => new Option(name ? `${name} (${id})` : id, id));
  const textOf = (items) => JSON.stringify([...items].map(({ text }) => text));
  // Replacing the options would close the list while the reader has it open.
  if (textOf(options) !== textOf(fields.hotel.options)) {
    fields.hotel.length = 0;
    for (const option of options) fields.hotel.add(option);
  }
  if (fields.hotel.value !== hotel) fields.hotel.value = hotel ?? "";
  if (fields.target.value !== target) fields.target.value = target;
  fields.target.parentElement.hidden = own.length === hotels.length;
  place.hidden = hotels.length === 0;
}

/** A date that is half typed has no value, and must not be taken for "no limit". */
function showForm(region, path, more) {
  if (typing?.form === region.form) return;
  const unfinished = [...region.form.elements].find(({ validity }) => validity.badInput);
  // The reader may still be typing it.
  if (unfinished === document.activeElement && !region.isBusy) return;
  if (unfinished) region.clear(`--${unfinished.name} is not a complete ${unfinished.type}`);
  else region.show(pathWith(path, { ...chosenPlace(), ...settingsOf(region.form), ...more }));
}

function showPrices() {
  showForm(calendar, "/page/prices");
  showChosenDay();
}

/** The calendar has each day's bill. Its history and its other offers are asked for when it opens. */
function showChosenDay() {
  restoreDay(calendar);
  const checkin = calendar.answer.querySelector("[aria-current]")?.dataset.date;
  if (!checkin || calendar.isBusy) return;
  const panel = calendar.answer.querySelector(".panel-body");
  if (!panel.contains(day.element)) panel.append(day.element);
  if (day.element.dataset.checkin !== checkin) day.clear();
  day.element.dataset.checkin = checkin;
  day.show(pathWith("/page/day", { ...chosenPlace(), ...settingsOf(stay), from: null, checkin }));
}

function showMessages() {
  onlyHotel.checked = parameter("only") !== null;
  onlyHotel.parentElement.hidden = hotels.length < 2 && !onlyHotel.checked;
  const hotel = onlyHotel.checked ? chosenPlace().hotel : null;
  list.show(pathWith("/page/messages", { before: parameter("before"), hotel }));
  showChosenMessage();
}

function showChosenMessage() {
  if (viewName() !== "messages") return;
  const rows = all("[data-message]");
  // The rows of a list that is being replaced may be those of another hotel.
  const number = parameter("message") ?? (list.isBusy ? undefined : rows[0]?.dataset.message);
  if (number === undefined) {
    for (const region of [message, effect]) region.clear();
    return;
  }
  // A message that is being read stays open when a newer one arrives.
  record({ message: number }, false);
  for (const row of rows) row.ariaCurrent = row.dataset.message === number ? "true" : null;
  message.show(pathWith("/page/message", { message: number }));
  const { hotel } = chosenPlace();
  effect.show(pathWith("/page/effect", { message: number, hotel, ...chosenParties() }));
  fillEffects(list.answer);
}

function showPromotion() {
  showForm(promotion, "/page/promotion", chosenParties());
}

/** A pasted message is too long for the URL, so the browser's history entry holds it. */
function showPasted() {
  const text = history.state?.pasted;
  if (text === undefined) pasted.clear();
  else if (text === "") pasted.clear("paste a message first");
  else pasted.show(pathWith("/page/pasted", { ...chosenPlace(), ...chosenParties() }), text);
}

function render() {
  const name = viewName();
  for (const tab of all("[data-tab]")) {
    tab.ariaCurrent = tab.dataset.tab === name ? "page" : null;
    tab.href = addressWith(changesOf(tab));
    if (tab.ariaCurrent) document.title = `${tab.firstChild.textContent.trim()} · feedlint`;
  }
  if (!hotels) return;
  const { needsHotel, show } = VIEWS[name];
  const isEmpty = needsHotel && hotels.length === 0;
  byId("empty").hidden = !isEmpty;
  for (const view of all("[data-view]")) view.hidden = isEmpty || view.dataset.view !== name;
  showPlace();
  if (!isEmpty) show();
}

function stopTyping() {
  clearTimeout(typing?.timer);
  typing = undefined;
}

/** After Back, Forward or a reload. */
function restore() {
  stopTyping();
  lastEdited = undefined;
  fill(stay);
  fill(offer);
  pastedText.value = history.state?.pasted ?? pastedText.value;
  render();
  showDayOfUrl();
}

function showDayOfUrl() {
  const { region } = VIEWS[viewName()];
  if (parameter("day") !== null) restoreDay(region);
  else if (region.answer.querySelector(".explorer.open")) region.reset();
}

/** Changes that follow each other in one field are one step for Back. */
function apply(form, field) {
  stopTyping();
  record(changesIn(form), !field || field !== lastEdited);
  lastEdited = field;
  render();
}

/** On a narrow screen the answer is below its form or list, and so out of sight. */
function reveal(region) {
  if (!NARROW.matches) return;
  region.element.focus({ preventScroll: true });
  region.element.scrollIntoView();
  region.pointAtProblem();
}

function changesOf(link) {
  const changes = [...new URLSearchParams(link.dataset.goes)];
  return {
    day: null,
    "every-party": null,
    ...Object.fromEntries(changes.map(([name, value]) => [name, value || null])),
  };
}

for (const region of [calendar, promotion]) {
  const { form } = region;
  form.addEventListener("input", ({ target }) => {
    stopTyping();
    region.fade();
    typing = { form, timer: setTimeout(() => apply(form, target), TYPING_MS) };
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    region.fade();
    apply(form);
    if (region === promotion) reveal(region);
  });
}

place.addEventListener("change", ({ target: { name, value } }) => {
  record({ hotel: null, [name]: value, ...(onlyHotel.checked && NEWEST) });
  render();
});

onlyHotel.addEventListener("change", () => {
  record({ only: onlyHotel.checked ? "hotel" : null, ...NEWEST });
  render();
});

paste.addEventListener("submit", (event) => {
  event.preventDefault();
  record({ day: null }, true, { pasted: pastedText.value.trim() });
  pasted.expire();
  render();
  reveal(pasted);
});

document.addEventListener("click", (event) => {
  const link = event.target.closest("[data-goes]");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  if (typing) apply(typing.form);
  lastEdited = undefined;
  record(changesOf(link));
  // A piece of advice may set a field.
  if (calendar.element.contains(link)) fill(stay);
  render();
  showDayOfUrl();
  if (link.dataset.message) reveal(message);
});

for (const element of all("[data-origin]")) element.textContent = location.origin;
addEventListener("popstate", restore);
followDays(() => {
  lastEdited = undefined;
  if (viewName() === "prices") showChosenDay();
});
restore();
watchArrivals((news) => {
  if (news) takeNews(news);
  render();
});
