import { describe, expect, test } from "vitest";
import { readExpectedPrices } from "../../../src/commands/compare/expected-prices.js";
import { openProject } from "../../../src/commands/shared/reading/project.js";
import { compare, UsageError } from "../../../src/index.js";
import { formatWallClock } from "../../../src/values/dates/times.js";
import { file, rate, rates } from "../../support/feeds.js";

const HEADER = "hotel,checkin,nights,total";
const sheet = (lines) => file("site.csv", `${lines.join("\n")}\n`);
const read = async (...lines) => readExpectedPrices(sheet(lines), {}, await openProject([], {}));

describe("the booking time", () => {
  const booked = (time) => read(`${HEADER},booked`, `H1,2027-05-03,1,100,2027-05-01 ${time}`);

  test.each([
    ["12:00 AM", "00:00:00"],
    ["12:30 am", "00:30:00"],
    ["11:59 AM", "11:59:00"],
    ["12:00 PM", "12:00:00"],
    ["1:05 PM", "13:05:00"],
    ["11:59:59 PM", "23:59:59"],
    ["23:59", "23:59:00"],
    ["", "12:00:00"],
  ])("%j is %s", async (written, time) => {
    const { prices } = await booked(written);
    expect(formatWallClock(prices[0].stay.booked)).toBe(`2027-05-01T${time}`);
  });

  test.each(["25:00 PM", "13:00 PM", "25:00", "9:60 AM"])("%s is refused", async (time) => {
    await expect(booked(time)).rejects.toThrow(/^site.csv:2: `booked`/);
  });
});

describe("a total of 1.250", () => {
  const run = (currency, total, separator = ",") => {
    const lines = [HEADER, `H1,2027-05-03,1,${total}`].map((it) => it.replaceAll(",", separator));
    const feed = rates(rate("1.25", { currency }));
    return compare(feed, { expected: sheet(lines), booked: "2027-02-01" });
  };

  test.each([
    ["KWD", "1.250"],
    ["KWD", "1.250 KWD"],
    ["USD", "1.25"],
    ["USD", "1.2500"],
  ])("matches 1.25 %s when it is written %s", async (currency, total) => {
    expect((await run(currency, total)).summary.within).toBe(1);
  });

  test.each([
    ["USD", "1.250", ","],
    ["USD", "$1.250", ","],
    ["KWD", "1.250 USD", ","],
    ["KWD", "1.250", ";"],
  ])("is ambiguous for a hotel in %s, as %s with the separator %s", async (...args) => {
    await expect(run(...args)).rejects.toThrow(/^site.csv:2: .* two ways; write 1250 or 1.25/);
  });
});

test.each([
  ["0", "0", undefined],
  ["251.00", "251.00", undefined],
  ["£251", "251", "GBP"],
  ["251 €", "251", "EUR"],
  ["CHF 251", "251", "CHF"],
  ["$251", "251", undefined],
])("the total %s is %s in %s", async (written, total, currency) => {
  const { prices } = await read(HEADER, `H1,2027-05-03,1,${written}`);
  expect(prices).toMatchObject([{ line: 2, total, currency }]);
});

test.each([
  [[HEADER, "H1,2027-05-03,1,-0.01"], /:2: `total` must be 0 or more/],
  [[HEADER, "H1,2027-05-03,0,100"], /:2: nights takes a whole number from 1 to 999/],
  [[HEADER, ",2027-05-03,1,100"], /:2: `hotel` is empty/],
  [[HEADER, "H1,2027-05-03,1"], /:2: `total` is empty/],
  [[`${HEADER},currency`, "H1,2027-05-03,1,100,euro"], /:2: currency takes a currency code/],
  [["checkin,nights,total", "2027-05-03,1,100"], /:1: the sheet has no column `hotel`/],
  [["a,b", "1,2"], /site.csv is not a CSV with the columns/],
  [[HEADER, '"H1,2027-05-03,1,100'], /site.csv:2: .*quot/],
])("%j is refused", async (lines, message) => {
  await expect(read(...lines)).rejects.toThrow(message);
});

test("a row may leave out its optional cells", async () => {
  const { prices } = await read(`${HEADER},room,plan`, "H1,2027-05-03,1,100");
  expect(prices).toHaveLength(1);
});

test.each([
  [10, []],
  [11, ["and 1 more"]],
  [1500, ["and 1,490 more"]],
])("of %i wrong rows, the first ten are named in file order", async (length, rest) => {
  const rows = Array.from({ length }, (_, i) => (i % 2 ? "H1,never,1,1" : "H1,2027-05-03,0,1"));
  const error = await read(HEADER, ...rows).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(UsageError);
  const lines = [2, 3, 4, 5, 6, 7, 8, 9, 10, 11].map((line) => `site.csv:${line}`);
  const named = [error.message, ...error.others].map((text) => text.split(": ")[0]);
  expect(named).toEqual([...lines, ...rest]);
});

test("a misspelt optional column gets a note with a suggestion", async () => {
  const { notes } = await read(`${HEADER},adult`, "H1,2027-05-03,1,100,3");
  const message = expect.stringMatching(/`adult`.* not read; did you mean `adults`\?$/);
  expect(notes).toEqual([{ note: "column-ignored", message }]);
});

describe("a sign or a code in the total", () => {
  const feed = rates(rate(100));
  const run = (total, currency) =>
    compare(feed, {
      expected: sheet([`${HEADER},currency`, `H1,2027-05-03,1,${total},${currency}`]),
      booked: "2027-02-01",
    });

  test.each([
    ["100 EUR", "USD"],
    ["€100", "USD"],
    ["$100", "EUR"],
    ["¥100", ""],
    ["$100 EUR", ""],
    ["100%", ""],
  ])("%s contradicts %j or the hotel's dollars", async (total, currency) => {
    await expect(run(total, currency)).rejects.toThrow(/^site.csv:2: the total .* is not in/);
  });

  test.each([
    ["100 USD", "usd"],
    ["$100", ""],
    ["$100 USD", ""],
    ["$100", "MXN"],
    ["¥100", "CNY"],
  ])("%s agrees with %j", async (total, currency) => {
    await expect(run(total, currency)).resolves.toMatchObject({ version: 1 });
  });
});
