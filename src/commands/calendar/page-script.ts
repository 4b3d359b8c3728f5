/** Runs in the page. `data.lines` is markup that was escaped when the page was made. */
export const CALENDAR_SCRIPT = `
const data = JSON.parse(document.getElementById("data").textContent);
const bill = document.getElementById("bill");
const picker = document.getElementById("view");
const STEPS = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -7, ArrowDown: 7 };

const daysShown = () => [...document.querySelectorAll(".view:not([hidden]) button")];

function show(day) {
  document.querySelector('[aria-pressed="true"]')?.setAttribute("aria-pressed", "false");
  day.setAttribute("aria-pressed", "true");
  // Only one day of a view is in the tab order, and the arrow keys move between them.
  for (const other of daysShown()) other.tabIndex = other === day ? 0 : -1;
  bill.innerHTML = data.bills[day.dataset.bill].map((line) => data.lines[line]).join("");
}

function moveTo(day) {
  day.focus();
  show(day);
}

document.addEventListener("click", ({ target }) => {
  const day = target.closest(".days button");
  if (day) moveTo(day);
});

document.addEventListener("keydown", (event) => {
  const days = daysShown();
  const index = days.indexOf(event.target);
  if (index < 0 || event.altKey || event.metaKey || !(event.key in STEPS)) return;
  event.preventDefault();
  moveTo(days[index + STEPS[event.key]] ?? event.target);
});

picker?.addEventListener("change", () => {
  const index = daysShown().findIndex((day) => day.getAttribute("aria-pressed") === "true");
  document.querySelectorAll(".view").forEach((view, number) => {
    view.hidden = number !== picker.selectedIndex;
  });
  if (index >= 0) show(daysShown()[index]);
});
`;
