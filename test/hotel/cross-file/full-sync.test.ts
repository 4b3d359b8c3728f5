import { expect, test } from "vitest";
import { check } from "../../../src/index.js";
import { rulesBroken } from "../../support/ask.js";
import { availability, open, rate, rates } from "../../support/feeds.js";

const days = (from, to) => ({ from: `2027-${from}`, to: `2027-${to}` });
const later = { sent: "2027-01-16T09:00:00Z" };
const overlay = (where) => rates(rate(100, where), { type: "Overlay" });
const opened = (from, to) => availability(open(days(from, to)));

test.each([
  ["03-28", "03-14", ["rates-never-opened"]],
  ["03-28", "03-13", []],
  ["03-27", "03-14", []],
])("one file of rates from 1 March to %s, opened until %s", async (priced, until, expected) => {
  const feeds = [rates(rate(100, days("03-01", priced))), opened("03-01", until)];
  expect(await rulesBroken(feeds)).toEqual(expected);
});

test("a delta for two days that are far apart is no full sync", async () => {
  const feeds = rates([rate(100, days("02-01", "02-07")), rate(100, days("12-20", "12-26"))]);
  const { summary, notRun } = await check(feeds);
  expect(summary.warnings).toBe(0);
  expect(notRun).toContainEqual(
    expect.objectContaining({ rule: "rate-gap", reason: "only deltas, and no full sync" }),
  );
});

test.each([
  ["03-20", ["rate-gap"]],
  ["03-21", []],
])("an overlay of ten days from 1 March, and a delta for %s", async (day, expected) => {
  const feeds = [overlay(days("03-01", "03-10")), rates(rate(100, days(day, day)), later)];
  expect(await rulesBroken(feeds)).toEqual(expected);
});
