// Keeps the chosen day of a calendar in the URL. The calendars themselves are run by `views.js`.

import { parameter, record } from "./address.js";

/** Shows the day that the URL names, and leaves the focus where it is. */
export function restoreDay(region) {
  const days = [...region.answer.querySelectorAll("[data-date]")];
  const matching = days.filter(({ dataset }) => dataset.date === parameter("day"));
  if (matching.some((day) => day.matches(".open [aria-current]"))) return;
  const [day] = matching;
  if (day) {
    day.closest(".explorer").classList.add("open");
    day.dispatchEvent(new Event("feedlint:show", { bubbles: true }));
  }
}

/** @param onChoose called when a panel shows another day */
export function followDays(onChoose) {
  let isByArrowKey = false;
  addEventListener("keydown", ({ key }) => (isByArrowKey = /^(Arrow|Home|End)/.test(key)), true);
  addEventListener("pointerdown", () => (isByArrowKey = false), true);

  document.addEventListener("feedlint:day", ({ detail }) => {
    // Back should not go through every day that an arrow key has passed.
    record({ day: detail.date }, !isByArrowKey || parameter("day") === null);
    onChoose();
  });

  function forgetClosedDay({ target }) {
    if (target.closest?.(".explorer:not(.open)")) record({ day: null }, false);
  }
  addEventListener(
    "click",
    (event) => event.target.closest("[data-closes]") && forgetClosedDay(event),
  );
  addEventListener("keydown", (event) => event.key === "Escape" && forgetClosedDay(event));
}
