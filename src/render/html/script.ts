/**
 * The one script of every page. It listens on the document and keeps its state in the elements, so
 * a fragment works as soon as it is put in the page. `filters.ts` and `days.ts` write the markup.
 */

const FILTERS = `
function applyFilters(scope) {
  const controls = all(scope, "[data-filter]").filter(({ value }) => value.trim() !== "");
  const chosen = new Map(controls.map(({ dataset, value }) => [dataset.filter, value]));
  const words = chosen.get("text")?.toLowerCase().trim().split(/\\s+/) ?? [];
  const textOf = (item) =>
    (item.textContent + " " + (item.closest("[data-group]")?.dataset.group ?? "")).toLowerCase();
  const passes = (item) =>
    [...chosen].every(([name, value]) => item.dataset[name]?.split(" ").includes(value) ?? true) &&
    words.every((word) => textOf(item).includes(word));

  let matches = 0;
  for (const item of all(scope, "[data-item]")) {
    // An item comes before the items inside it, which are left out with it.
    const outer = item.parentElement.closest("[data-item]");
    const isLeftOut = outer?.hasAttribute("data-excluded") || !passes(item);
    if (!item.toggleAttribute("data-excluded", isLeftOut)) matches += Number(item.dataset.item);
  }
  for (const group of all(scope, "[data-group]")) {
    group.toggleAttribute("data-excluded", !group.querySelector("[data-item]:not([data-excluded])"));
  }
  for (const button of all(scope, "[data-sets]")) {
    button.setAttribute("aria-pressed", chosen.get(button.dataset.sets) === button.value);
  }
  const isActive = chosen.size > 0;
  for (const count of all(scope, "[data-matches]")) {
    count.textContent = isActive ? matches.toLocaleString("en-US") + " of " : "";
  }
  for (const button of all(scope, "[data-clears]")) button.hidden = !isActive;
  for (const notice of all(scope, "[data-no-match]")) notice.hidden = !isActive || matches > 0;
  return chosen;
}

function onFilterChange(control) {
  const scope = control.closest("[data-filtered]");
  const chosen = applyFilters(scope);
  // A day whose changes are all left out would have an empty panel.
  for (const day of all(scope, "[aria-current][data-group][data-excluded]")) {
    const other = day.closest(".months").querySelector(DAY + ":not([data-excluded])");
    if (other) show(other);
  }
  for (const details of all(scope, "[data-opens-for]")) {
    const isWanted = details.dataset.opensFor.split(" ").some((name) => chosen.has(name));
    // What the reader opened stays open.
    if (isWanted && !details.open) details.open = details.toggleAttribute("data-opened", true);
    if (!isWanted && details.hasAttribute("data-opened")) {
      details.open = details.toggleAttribute("data-opened", false);
    }
  }
}

on("input", "[data-filter]", onFilterChange);

on("click", "[data-sets]", (button) => {
  const scope = button.closest("[data-filtered]");
  const control = all(scope, "[data-filter]").find((it) => it.dataset.filter === button.dataset.sets);
  control.value = control.value === button.value ? "" : button.value;
  onFilterChange(control);
  if (control.value) control.closest(".filters")?.scrollIntoView();
});

on("click", "[data-clears]", (button) => {
  const controls = all(button.closest("[data-filtered]"), "[data-filter]");
  for (const control of controls) control.value = "";
  onFilterChange(button);
  controls[0].focus();
});
`;

const DAYS = `
const DAY = "[data-date]";
const STEPS = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -7, ArrowDown: 7 };
const parsedPanels = new WeakMap();
const numberOf = (day) => Date.parse(day.dataset.date) / 86400000;

/** The lines are markup that was escaped when the fragment was made. */
function markupOf(explorer, number) {
  const source = explorer.querySelector("[data-panels]");
  if (!parsedPanels.has(source)) parsedPanels.set(source, JSON.parse(source.textContent));
  const { lines, panels } = parsedPanels.get(source);
  return panels[number].map((line) => lines[line]).join("\\n");
}

function show(day) {
  const explorer = day.closest(".explorer");
  const panel = explorer.querySelector(".panel-body");
  for (const other of all(explorer, "[aria-current]")) other.removeAttribute("aria-current");
  day.setAttribute("aria-current", "date");
  for (const other of all(day.closest(".months"), DAY)) other.tabIndex = other === day ? 0 : -1;
  if (day.dataset.panel) {
    panel.innerHTML = markupOf(explorer, day.dataset.panel);
    const scope = panel.closest("[data-filtered]");
    // A day that the filters leave out still opens, and then shows all that it has.
    if (scope && !day.hasAttribute("data-excluded")) applyFilters(scope);
  }
  panel.scrollTop = 0;
  const detail = { date: day.dataset.date, panel };
  day.dispatchEvent(new CustomEvent("feedlint:day", { bubbles: true, detail }));
}

function moveTo(day) {
  day.closest(".explorer").classList.add("open");
  show(day);
  day.focus({ preventScroll: true });
  day.scrollIntoView({ block: "nearest" });
}

function closePanel(inside) {
  const explorer = inside.closest(".explorer");
  explorer.classList.remove("open");
  explorer.querySelector("[aria-current]")?.focus();
}

/** If the date is not a button, the next one in that direction is taken. */
function dayFor(key, from) {
  const days = all(from.closest(".months"), DAY);
  if (key === "Home" || key === "End") return days.at(key === "Home" ? 0 : -1);
  if (!Object.hasOwn(STEPS, key)) return undefined;
  const wanted = numberOf(from) + STEPS[key];
  const found =
    STEPS[key] > 0
      ? days.find((day) => numberOf(day) >= wanted)
      : days.findLast((day) => numberOf(day) <= wanted);
  return found ?? from;
}

on("click", DAY, moveTo);
// A page sends this event to show a day and leave the focus where it is.
on("feedlint:show", DAY, show);
on("click", "[data-closes]", closePanel);
on("keydown", ".explorer", (explorer, { key }) => key === "Escape" && closePanel(explorer));

on("keydown", DAY, (day, event) => {
  const next = !event.altKey && !event.metaKey && dayFor(event.key, day);
  if (!next) return;
  event.preventDefault();
  moveTo(next);
});

on("change", "[data-picks-view]", (picker) => {
  const explorer = picker.closest(".explorer");
  const views = all(explorer, ".view");
  const date = explorer.querySelector("[aria-current]")?.dataset.date;
  for (const [number, view] of views.entries()) view.hidden = number !== picker.selectedIndex;
  const days = all(views[picker.selectedIndex], DAY);
  show(days.find((day) => day.dataset.date === date) ?? days[0]);
});
`;

export const SCRIPT = `
(() => {
"use strict";
const all = (root, selector) => [...root.querySelectorAll(selector)];

function on(type, selector, handle) {
  document.addEventListener(type, (event) => {
    const element = event.target.closest?.(selector);
    if (element) handle(element, event);
  });
}
${FILTERS}${DAYS}})();
`;
