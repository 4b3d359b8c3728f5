import { expect, test } from "vitest";
import { formatMonthDay, parseDay, parseMonthDay } from "../../../src/values/dates/days.js";
import { describeSpans } from "../../../src/values/dates/spans.js";
import { Timeline } from "../../../src/values/dates/timeline.js";
import * as times from "../../../src/values/dates/times.js";
import { parseWeekdays } from "../../../src/values/dates/weekdays.js";
import { momentAt, wallClockAt } from "../../../src/values/dates/zones.js";

test.each([
  ["2028-02-29", true],
  ["2027-02-29", false],
  ["2027-04-31", false],
  ["0000-01-01", false],
  ["2027-5-3", false],
])("%s is a date: %s", (text, expected) => expect(parseDay(text) !== undefined).toBe(expected));

test("a date without a year may be a leap day", () => {
  expect(["02-29", "12-31", "02-30", "2-28"].map(parseMonthDay)).toEqual([
    229,
    1231,
    undefined,
    undefined,
  ]);
  expect(formatMonthDay(105)).toBe("01-05");
});

test.each([
  ["00:00", 0],
  ["23:59:59", 86_399],
  ["24:00", undefined],
  ["12:60", undefined],
  ["12:00:60", undefined],
  ["9:00", undefined],
])("the time %s is second %s", (text, expected) => expect(times.parseTime(text)).toBe(expected));

test.each([
  ["t00:01z", { clock: 60, nanoseconds: 0, offset: 0 }],
  ["T00:00:01.1234567891", { clock: 1, nanoseconds: 123_456_789, offset: undefined }],
  ["T00:00.5", undefined],
  ["T00:00+24:00", undefined],
  [" 00:00", undefined],
])("1970-01-01%s is %j", (rest, expected) => {
  expect(times.parseDateTime(`1970-01-01${rest}`)).toEqual(expected);
});

test("a duration needs a number, and has no months or seconds", () => {
  expect(
    ["P", "PT", "P1DT", "P1M", "PT1S", "P0D"].filter((it) => times.parseDuration(it) !== undefined),
  ).toEqual(["P0D"]);
});

test("the last second before 1970 is in 1969, and zero seconds are not shown", () => {
  expect([-1, 0].map(times.describeWallClock)).toEqual(["1969-12-31 23:59:59", "1970-01-01 00:00"]);
});

test.each([
  ["Europe/Lisbon", "2027-03-28T00:59", "2027-03-28T00:59"],
  ["Europe/Lisbon", "2027-03-28T01:00", "2027-03-28T02:00"],
  ["America/St_Johns", "2027-01-01T01:00", "2026-12-31T21:30"],
])("in %s, %s UTC is %s", (zone, utc, local) => {
  const [moment, clock] = [utc, local].map((it) => Date.parse(`${it}Z`) / 1000);
  expect([wallClockAt(moment, zone), momentAt(clock, zone)]).toEqual([clock, moment]);
});

// Day 4 is Monday, 5 January 1970.
const span = (from, to, letters = undefined) => ({ from, to, weekdays: parseWeekdays(letters) });

test.each([
  [[span(4, 17, "s"), span(4, 17, "U")], "1970-01-05 to 1970-01-18 (Sat/Sun)"],
  [
    [span(4, 10, "S"), span(11, 17, "U")],
    "1970-01-05 to 1970-01-11 (Sat) and 1970-01-12 to 1970-01-18 (Sun)",
  ],
  [[span(4, 9, "MTWHFS")], "1970-01-05 to 1970-01-10"],
  [[0, 2, 4, 6, 8].map((day) => span(day, day)), "1970-01-01, 1970-01-03, 1970-01-05 and 2 more"],
])("%#: the spans are $1", (spans, text) => expect(describeSpans(spans)).toBe(text));

test("the runs of a timeline start no earlier than asked, and include its gaps", () => {
  const timeline = new Timeline();
  expect(timeline.runsFrom(0)).toEqual([]);
  timeline.set(span(4, 5), "a");
  timeline.set(span(8, 9), "a");
  const runs = (day) =>
    timeline.runsFrom(day).map(({ from, to, value }) => `${from}-${to} ${value}`);
  expect(runs(0)).toEqual(["4-5 a", "6-7 undefined", "8-9 a"]);
  expect([runs(9), runs(10)]).toEqual([["9-9 a"], []]);
});
