import { expect, test } from "vitest";
import { runCalendar } from "../../../src/commands/calendar/calendar.js";
import { calendarAsHtml } from "../../../src/commands/calendar/html.js";
import { HEAT_COLOURS } from "../../../src/render/html/days-style.js";
import { promotion, promotions, rate, rates, tag } from "../../support/feeds.js";

const on = (day, amount) => rate(amount, { from: `2027-05-0${day}`, to: `2027-05-0${day}` });
const run = (days, request = {}) => runCalendar(rates(days), { booked: "2027-02-01", ...request });

test("the cheapest day is lightest, the most expensive darkest, and a gap has no colour", async () => {
  const page = calendarAsHtml(await run([on(3, "200"), on(5, "100")]));
  const classes = [...page.matchAll(/<button class="day (.*?)"/g)].map(([, name]) => name);
  expect(classes).toEqual([`heat-${HEAT_COLOURS.length - 1}`, "none", "heat-0"]);
  expect(page).toContain('aria-label="Tue 2027-05-04: not bookable, no-rate"');
  expect(page).not.toContain("<select");
});

test("with several lengths, there is a picker and only the first view is visible", async () => {
  const page = calendarAsHtml(await run(on(3, "100"), { nights: "1,2" }));
  expect(page).toContain("<select");
  expect(page.match(/<div class="view".*/g)).toEqual([
    '<div class="view" >',
    '<div class="view" hidden>',
  ]);
});

test.each([
  ["9999.99", false],
  ["10000", true],
])("a total of %s needs wide months: %s", async (amount, isWide) => {
  expect(calendarAsHtml(await run(on(3, amount))).includes('"months wide"')).toBe(isWide);
});

test("more than 20,000 stays are refused", async () => {
  const { result, explain } = await run(on(3, "100"));
  const stays = Array(20_001).fill(result.stays[0]);
  expect(() => calendarAsHtml({ result: { ...result, stays }, explain })).toThrow("not 20,001");
});

test("a total that another reading would change is marked, and its bill has that total", async () => {
  const half = promotion("a", { percentage: 50 }, tag("Floor", { amount_per_night: 80 }));
  const feeds = [rates([on(3, "60"), on(4, "200"), on(5, "200")]), promotions(half)];
  const page = calendarAsHtml(await runCalendar(feeds, { booked: "2027-02-01", nights: 2 }));
  // The first night stays at 60, or the floor lifts it to 80. The second is 100.
  expect(page.match(/aria-label="[^"]*another reading"/g)).toEqual([
    expect.stringContaining("2027-05-03: 160.00 USD"),
  ]);
  expect(page).toMatch(/Other readings.*<li>180\.00 if a floor/s);
});
