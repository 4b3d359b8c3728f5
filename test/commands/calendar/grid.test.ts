import { Chalk } from "chalk";
import { expect, test } from "vitest";
import { calendarAsCsv, calendarAsText } from "../../../src/commands/calendar/pretty.js";
import { calendar } from "../../../src/index.js";
import * as f from "../../support/feeds.js";

const FEEDS = [
  f.rates([f.rate(100, { to: "2027-05-04" })]),
  f.promotions([
    f.promotion("-ten", { percentage: 10 }, f.stayDates("all", f.range("2027-05-04"))),
    f.promotion("idle", { percentage: 10 }, f.rooms("twin")),
  ]),
];
const run = () => calendar(FEEDS, { from: "2027-05-03", to: "2027-05-05", booked: "2027-02-01" });

test("the grid marks promotions and closed days, and has each price under its weekday", async () => {
  const text = calendarAsText(await run(), new Chalk({ level: 0 }));
  expect(text).toMatch(/^ {6}Mon {8}Tue {8}Wed .*\n 3 100.00 {3}4 {2}90.00\* {2}5 {6}×$/m);
  for (const part of [/2 of 3 stays/, /no-rate +1 stay/, /-ten +1 stay/, /idle +never/])
    expect(text).toMatch(part);
  expect(text).not.toContain("INCOMPLETE");
});

test("the lowest price is green, and a closed day is red", async () => {
  const text = calendarAsText(await run(), new Chalk({ level: 1 }));
  expect(text.match(/\[3[12]m *[\d.×]+/g).map((it) => it.replace(/ +/, " "))).toEqual([
    "[32m 90.00",
    "[31m ×",
  ]);
});

test("the sheet has no offer for a closed day, and no cell that runs as a formula", async () => {
  expect(
    calendarAsCsv(await run())
      .split("\n")
      .slice(1),
  ).toEqual([
    "H1,2027-05-03,1,2,king,flex,USD,100.00,,",
    `H1,2027-05-04,1,2,king,flex,USD,90.00,"'-ten",`,
    "H1,2027-05-05,1,2,,,,,,no-rate",
    "",
  ]);
});
