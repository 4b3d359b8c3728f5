import { describe, expect, test } from "vitest";
import { issues, rulesBroken } from "../../../support/ask.js";
import { rate, rates } from "../../../support/feeds.js";

const day = (number) => `2027-05-${number}`;
const night = (amount, number, rest = {}) =>
  rate(amount, { from: day(number), to: day(number), ...rest });
const march = (from = 1, to = 31) => {
  const date = (day) => `2027-03-${String(day).padStart(2, "0")}`;
  return { from: date(from), to: date(to) };
};
const outlierLines = async (...records) =>
  (await issues(rates(records)))
    .filter(({ rule }) => rule === "rate-outlier")
    .map(({ line }) => line);

test.each([
  [[100, 1000, 100], [4]],
  [[100, "999.99", 100], []],
  [[100, 10, 100], [4]],
  [[100, "10.01", 100], []],
  [[100, 1000], [4]],
  [[100, 1000, 1000], [3]],
  [[100, 0, 100], []],
])("nights of %j have outliers on lines %j", async (amounts, lines) => {
  expect(await outlierLines(...amounts.map((amount, index) => night(amount, 10 + index)))).toEqual(
    lines,
  );
});

test("a rate between a lower and a higher one is not an outlier", async () => {
  expect(await outlierLines(night(10, 10), night(100, 11), night(1000, 12))).not.toContain(4);
});

test("rates in different currencies are not compared", async () => {
  expect(
    await outlierLines(night(100, 10), night(15000, 11, { currency: "JPY" }), night(100, 12)),
  ).toEqual([]);
});

test("each occupancy is compared with itself, and a record is reported once", async () => {
  const usual = { 1: 10, 2: 100 };
  expect(await outlierLines(night(usual, 10), night(usual, 11))).toEqual([]);
  expect(
    await outlierLines(night(usual, 10), night({ 1: 100, 2: 1000 }, 11), night(usual, 12)),
  ).toEqual([4]);
});

describe("odd rates in a row", () => {
  const amid = (...amounts) =>
    rates([
      rate(120, march(1, 14)),
      ...amounts.map((amount, night) => rate(amount, march(15 + night, 15 + night))),
      rate(120, march(15 + amounts.length, 31)),
    ]);

  test.each([
    [[12000, 13000], "12000 to 13000 on 2027-03-15 to 2027-03-16"],
    [[12, 11, 12.5], "11 to 12.5 on 2027-03-15 to 2027-03-17"],
  ])("%j are one issue", async (amounts, words) => {
    expect(await issues(amid(...amounts))).toMatchObject([
      {
        rule: "rate-outlier",
        line: 4,
        message: `the rate is ${words}, but 120 on the neighbouring days`,
      },
    ]);
  });

  test.each([[[1100, 1190]], [[400, 1300, 400]]])("%j are a peak", async (amounts) => {
    expect(await rulesBroken(amid(...amounts))).toEqual([]);
  });
});
