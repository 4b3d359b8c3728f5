// Stays on which binary floats and decimals come close to a different answer.

import { expect, test } from "vitest";
import { diff } from "../../../src/index.js";
import * as feeds from "../../support/feeds.js";

const { charges, modification, modifications, promotion, promotions, rate, rates, tag, tax } =
  feeds;
const on = (day, amount) => rate(amount, { from: `2027-05-0${day}`, to: `2027-05-0${day}` });
const sold = (...amounts) => rates(amounts.map((amount, index) => on(index + 1, amount)));
const above = (amount) => tag("MinimumAmount", { before_discount: amount });

async function movesOf(before, after, nights = 1) {
  const { changes } = await diff(before, after, { nights, adults: 2 });
  return changes.map(({ stays, example }) => `${stays}: ${example.old} to ${example.new}`);
}

test.each([
  ["100", "100.01", ["1: 100.00 USD to 100.01 USD"]],
  ["1", "1.005", ["1: 1.00 USD to 1.01 USD"]],
  ["1.01", "1.005", []],
  ["100", "100.00499999999", []],
  ["100.005", "100.00499999999", ["1: 100.01 USD to 100.00 USD"]],
  ["90000000000", "90000000000.004", []],
  ["90000000000", "90000000000.005", ["1: 90000000000.00 USD to 90000000000.01 USD"]],
])("a rate that goes from %s to %s is rounded like a quote", async (was, is, moves) => {
  expect(await movesOf(sold(was), sold(is))).toEqual(moves);
});

test.each([
  // In floats, 128.02 + 128.05 + 43.93 is above 300.
  ["43.93", []],
  ["43.93000000001", ["1: 300.00 USD to 150.00 USD"]],
])("a minimum amount of 300 is tested on 128.02, 128.05 and %s", async (last, moves) => {
  const base = sold("128.02", "128.05", last);
  const promoted = promotions(promotion("half", { percentage: 50 }, above(300)));
  const modified = modifications(modification("half", "0.5", above(300)));
  expect(await movesOf(base, [base, promoted], 3)).toEqual(moves);
  expect(await movesOf(base, [base, modified], 3)).toEqual(moves);
});

test.each([
  // In floats, 100 × 0.57 is below 57.
  ["100", ["1: 57.00 USD to 67.00 USD"]],
  ["99.99999999999", []],
])("a bracket from 57 is tested on 57%% of %s", async (amount, moves) => {
  const base = [sold(amount), modifications(modification("m", "0.57"))];
  const bracket = tag("Bracket", { starts_at: 57, amount: 10 });
  const taxes = charges(tax("amount room night", tag("Brackets", { base_amount: 0 }, bracket)));
  expect(await movesOf(base, [...base, taxes])).toEqual(moves);
});

test.each([
  // On a tie "a" wins, and the taxed first night stays free.
  ["100", []],
  ["100.00000000001", ["1: 100.00 USD to 110.00 USD"]],
])("a free night of 100 competes with one of %s", async (second, moves) => {
  const only = (day) => feeds.stayDates("overlap", feeds.range(day, day));
  const a = promotion("a", { percentage: 100 }, only("2027-05-01"));
  const b = promotion("b", { percentage: 100 }, only("2027-05-02"));
  const base = [sold("100", second), charges(tax("percent room night", 10, only("2027-05-01")))];
  expect(await movesOf([...base, promotions(a)], [...base, promotions([a, b])], 2)).toEqual(moves);
});

test.each([
  [["110"], false],
  [["110.005"], true],
  [["110.00499999999"], false],
  // The first stay only seems to move as far as the second.
  [["110.00499999999", "110.01"], true],
])("a move from 100 to %j is held against a limit of 10%%", async (amounts, exceeded) => {
  const before = sold(...amounts.map(() => "100"));
  const result = await diff(before, sold(...amounts), { nights: 1, maxChange: 10 });
  expect(result.exceeded).toBe(exceeded);
});
