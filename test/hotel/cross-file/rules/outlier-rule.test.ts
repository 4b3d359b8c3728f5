import { expect, test } from "vitest";
import { issues } from "../../../support/ask.js";
import { rate, rates } from "../../../support/feeds.js";

const day = (number) => `2027-05-${number}`;
const night = (amount, number, rest = {}) =>
  rate(amount, { from: day(number), to: day(number), ...rest });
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
