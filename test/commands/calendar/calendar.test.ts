import { Chalk } from "chalk";
import { describe, expect, test } from "vitest";
import { calendarAsCsv, calendarAsText } from "../../../src/commands/calendar/pretty.js";
import { calendar, UsageError } from "../../../src/index.js";
import { promotion, promotions, range, rate, rates, stayDates, tag } from "../../support/feeds.js";

const PLAIN = new Chalk({ level: 0 });
const booked = "2027-02-01";
const WEEK = { from: "2027-05-03", to: "2027-05-09" };
const FEEDS = [
  rates([rate("100", WEEK), rate("120", { ...WEEK, room: "suite" })]),
  promotions([
    promotion("monday", { percentage: 10 }, stayDates("all", range("2027-05-03", "2027-05-03"))),
    promotion("long", { percentage: 20 }, tag("LengthOfStay", { min: 5 })),
  ]),
];

test("by default it prices one night for two, on the dates that have prices", async () => {
  const result = await calendar(FEEDS, { booked });
  expect(result).toMatchObject({ ...WEEK, nights: [1], adults: [2] });
  expect(result.stays.map(({ total }) => total)).toEqual(["90.00", ...Array(6).fill("100.00")]);
});

test("lengths and parties are lists and ranges", async () => {
  const result = await calendar(FEEDS, { booked, nights: "7, 1-3,2", adults: [2, 1] });
  expect(result).toMatchObject({ nights: [1, 2, 3, 7], adults: [1, 2] });
  expect(result.stays).toHaveLength(7 * 4 * 2);
});

test("the terminal has a grid, the reasons, and promotions that never won", async () => {
  const text = calendarAsText(await calendar(FEEDS, { booked, to: "2027-05-11" }), PLAIN);
  expect(text).toMatch(/^May 2027\n +Mon +Tue .* Sun\n 3 +90\.00\* +4 100\.00 /m);
  expect(text).toMatch(/^10 +× +11 +×$/m);
  expect(text).toContain("7 of 9 stays can be booked.");
  expect(text).toMatch(/no-rate +2 stays/);
  expect(text).toMatch(/monday +1 stay\n +long +never/);
});

test("feeds for past dates get advice instead of an empty grid", async () => {
  const text = calendarAsText(await calendar(FEEDS, { booked: "2030-01-01" }), PLAIN);
  expect(text).toContain("nothing bookable");
  expect(text).not.toContain("May 2027");
  expect(text).toMatch(/--booked\s+2027-05-03/);
});

test("offers in several currencies get a note", async () => {
  const mixed = rates([rate("100", WEEK), rate("900", { ...WEEK, room: "b", currency: "EUR" })]);
  const { notes } = await calendar(mixed, { booked });
  expect(notes.map(({ note }) => note)).toContain("mixed-currencies");
});

describe("CSV", () => {
  test("has a row for each stay", async () => {
    const result = await calendar(FEEDS, { booked, to: "2027-05-03", nights: "1,8" });
    expect(calendarAsCsv(result).split("\n")).toEqual([
      "hotel,checkin,nights,adults,room,plan,currency,total,promotions,reason",
      "H1,2027-05-03,1,2,king,flex,USD,90.00,monday,",
      "H1,2027-05-03,8,2,,,,,,no-rate",
      "",
    ]);
  });

  test.each(["=1+1", "+1", "-1", "@SUM(A1)"])("keeps %s as text", async (text) => {
    const feed = rates(rate("100", { ...WEEK, room: text, plan: text }), { hotel: text });
    const [, row] = calendarAsCsv(await calendar(feed, { booked })).split("\n");
    expect(row).toBe(`"'${text}",2027-05-03,1,2,"'${text}","'${text}",USD,100.00,,`);
  });
});

test.each([
  [{ nights: "3-1" }, /--nights takes a list or a range/],
  [{ nights: "1-1000" }, /from 1 to 999/],
  [{ adults: "0" }, /--adults/],
  [{ from: "2027-05-09", to: "2027-05-03" }, /on or after --from/],
  [{ room: "kong" }, /did you mean "king"/],
  [{ currency: "EUR" }, /goes with --rate/],
  // 365 days, 70 lengths and 10 parties.
  [
    { from: "2027-01-01", to: "2027-12-31", nights: "1-70", adults: "1-10" },
    /255,500 stays, and the limit is 250,000/,
  ],
  // 365 days, 2 rooms, and 1 + 2 + … + 300 = 45,150 nights.
  [
    { from: "2027-01-01", to: "2027-12-31", nights: "1-300" },
    /32,959,500 nights to price, and the limit is 20,000,000/,
  ],
])("%j is refused", async (request, message) => {
  const refusal = await calendar(FEEDS, { booked, ...request }).catch((error) => error);
  expect(refusal).toBeInstanceOf(UsageError);
  expect(refusal.message).toMatch(message);
});

test.each([
  [{ booked: "2027-05-05" }, "2027-05-05", "2027-05-09", false],
  [{ booked: "2027-05-09" }, "2027-05-09", "2027-05-09", false],
  [{ booked: "2027-05-10" }, "2027-05-03", "2027-05-09", true],
  [{ booked, to: "2027-04-30" }, "2027-04-30", "2027-04-30", false],
  [{ booked, from: "2027-06-01" }, "2027-06-01", "2027-06-01", false],
  [{ booked, from: "2026-01-01" }, "2026-01-01", "2026-12-31", true],
])("with %j the dates are %s to %s", async (request, from, to, isInPast) => {
  const result = await calendar(FEEDS, request);
  expect(result).toMatchObject({ from, to });
  expect(result.notes.some(({ note }) => note === "checkin-in-past")).toBe(isInPast);
});

test("the most common reason comes first", async () => {
  const { reasons } = await calendar(FEEDS, { ...WEEK, to: "2027-05-11", booked: "2027-05-04" });
  expect(reasons).toEqual([
    { reason: "no-rate", stays: 2 },
    { reason: "checkin-in-past", stays: 1 },
  ]);
});

test("a month starts on its own weekday, and the title has the range of totals", async () => {
  const text = calendarAsText(await calendar(FEEDS, { booked, from: "2027-04-30" }), PLAIN);
  expect(text).toContain("1 night, 2 adults: 90.00 to 100.00 USD");
  // 30 April is a Friday, and each of the four days before it takes 11 characters.
  expect(text).toMatch(/^April 2027\n.*\n {44}30 +×$/m);
});
