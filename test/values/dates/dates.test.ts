import { expect, test } from "vitest";
import { formatDays, parseDay } from "../../../src/values/dates/days.js";
import {
  countDays,
  describeSpans,
  intersectSpans,
  spanIncludes,
} from "../../../src/values/dates/spans.js";
import {
  describeWallClock,
  endOfDay,
  instantOf,
  parseDateTime,
  parseDuration,
} from "../../../src/values/dates/times.js";
import { parseWeekdays, weekdayName } from "../../../src/values/dates/weekdays.js";

// 3 May 2027 is a Monday.
const may = (day) => parseDay("2027-05-01") + day - 1;
const span = (from, to, letters = undefined) => ({
  from: may(from),
  to: may(to),
  weekdays: parseWeekdays(letters),
});

test("a span includes both of its ends, on its weekdays only", () => {
  const days = [2, 3, 4, 5, 10, 11].filter((day) => spanIncludes(span(3, 10, "MTU"), may(day)));
  expect(days).toEqual([3, 4, 10]);
  expect([weekdayName(may(3)), weekdayName(-4)]).toEqual(["Mon", "Sun"]);
});

test.each([
  [span(3, 3), 1],
  [span(3, 8), 6],
  [span(3, 9), 7],
  [span(3, 16, "M"), 2],
  [span(3, 17, "M"), 3],
])("%#: the span has $1 days", (days, expected) => expect(countDays(days)).toBe(expected));

test.each([
  [span(5, 9), span(5, 5)],
  [span(6, 9), undefined],
  [span(5, 9, "M"), undefined],
])("%#: the overlap with 3 to 5 May", (other, expected) => {
  expect(intersectSpans(span(3, 5), other)).toEqual(expected);
});

test("only adjacent days are joined into a range", () => {
  expect(formatDays([3, 4, 6].map(may))).toBe("2027-05-03 to 2027-05-04, 2027-05-06");
  expect(describeSpans([span(5, 6), span(3, 4, "MT"), span(8, 20, "S")])).toBe(
    "2027-05-03 to 2027-05-06 and 2027-05-08 to 2027-05-20 (Sat)",
  );
});

test.each([
  ["1970-01-01T01:00+01:00", 0, 0],
  ["1970-01-01T00:00-01:30", 5400, 0],
  ["1970-01-02T00:00:01.25Z", 86_401, 250_000_000],
])("the instant of %s", (text, seconds, nanoseconds) => {
  expect(instantOf(parseDateTime(text))).toEqual({ seconds, nanoseconds });
});

test("durations and the end of a day are exact", () => {
  expect(parseDuration("P1DT2H3M")).toBe(86_400 + 7200 + 180);
  expect(describeWallClock(endOfDay(may(3)))).toBe("2027-05-03 23:59:59");
});
