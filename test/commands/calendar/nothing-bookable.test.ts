import { Chalk } from "chalk";
import { expect, test } from "vitest";
import { runCalendar } from "../../../src/commands/calendar/calendar.js";
import { calendarAsHtml } from "../../../src/commands/calendar/html.js";
import { splitNotes } from "../../../src/commands/calendar/nothing-bookable.js";
import { calendarAsText } from "../../../src/commands/calendar/pretty.js";
import { calendar } from "../../../src/index.js";
import * as feed from "../../support/feeds.js";
import { feedlint, folderWith } from "../../support/run.js";

const WEEK = { from: "2027-05-03", to: "2027-05-09", booked: "2027-02-01" };
const RATES = feed.rates(feed.rate("100", { from: "2027-05-01", to: "2027-05-31" }));
const limited = (...limits) => [RATES, feed.availability([feed.open(), ...limits])];
const minStay = (nights, where = {}) => feed.restrict(where, feed.stayLimit("SetMinLOS", nights));
const adviceFor = async (feeds, request = {}) =>
  splitNotes(await calendar(feeds, { ...WEEK, ...request })).advice;

test.each([
  ["min-stay", limited(minStay(4)), {}, "Try --nights 4."],
  [
    "max-stay",
    limited(feed.restrict({}, feed.stayLimit("SetMaxLOS", 2))),
    { nights: 5 },
    "Try --nights 2.",
  ],
  ["occupancy", [RATES], { adults: 5 }, "Try --adults 2."],
  ["checkin-in-past", [RATES], { booked: "2028-01-01" }, "Try --booked 2027-05-03."],
  [
    "no-rate",
    [RATES],
    { from: "2027-08-02", to: "2027-08-08" },
    "Try --from 2027-05-01 --to 2027-05-31.",
  ],
  // The rates end before any stay of 40 nights does, so no length is promised.
  ["min-stay", limited(minStay(40)), {}, "Try another length with --nights."],
])("%s (%#)", async (reason, feeds, request, ending) => {
  const advice = await adviceFor(feeds, request);
  expect(advice).toContain(`The most common reason is ${reason} (7 of 7 stays).`);
  expect(advice.slice(-ending.length)).toBe(ending);
});

test("the most common reason is named, not the first", async () => {
  const closed = feed.restrict({ to: "2027-05-04" }, feed.status("Close", "Master"));
  const advice = await adviceFor(limited(closed, minStay(2, { from: "2027-05-05" })));
  expect(advice).toContain("min-stay (5 of 7 stays). For check-in on 2027-05-05:");
});

test("one bookable stay is enough for there to be no advice", async () => {
  expect(await adviceFor(limited(minStay(4, { to: "2027-05-08" })))).toBeUndefined();
});

test("the terminal and the page give the advice once", async () => {
  const run = await runCalendar(limited(minStay(4)), WEEK);
  for (const report of [calendarAsText(run.result, new Chalk({ level: 0 })), calendarAsHtml(run)]) {
    expect(report.match(/Try\s+--nights\s+4/g)).toHaveLength(1);
  }
});

test("with CSV, the advice goes to stderr", () => {
  const cwd = folderWith({ "rates.xml": RATES });
  const { stdout, stderr } = feedlint("calendar . --booked 2027-02-01 --adults 5 -f csv", { cwd });
  expect(stderr).toMatch(/^feedlint: No stay can be booked.*occupancy.*Try --adults 2\.\n$/);
  expect(stdout).not.toContain("Try");
});
