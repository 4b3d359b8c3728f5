import { expect, test } from "vitest";
import { ask, total } from "../../support/ask.js";
import { ageBrackets, guestCharge, guestCharges, rate, rates } from "../../support/feeds.js";

const forTwo = rates(rate(100));

test("of two extra guest charges for one night, the last wins", async () => {
  const feed = guestCharges([guestCharge(ageBrackets(20)), guestCharge(ageBrackets(35))]);
  expect((await ask([forTwo, feed], { adults: 3 })).offers[0].total).toBe("135.00");
});

test.each([
  [5, "110.00"],
  [6, "120.00"],
  [12, "120.00"],
  [13, "150.00"],
])("a bracket includes its maximum age: a child of %i gives %s", async (age, expected) => {
  const bracket = (max_age, amount) => ({ max_age, amount, counts_as_base_occupant: "never" });
  const feed = guestCharges(guestCharge(ageBrackets(50, bracket(5, 10), bracket(12, 20))));
  expect(await total([forTwo, feed], { childAges: [age] })).toBe(expected);
});

test.each([
  [49, "101.00"],
  [51, "100.00"],
])("a discount of %i on a share of 50 never goes below zero", async (discount_amount, expected) => {
  const bracket = { max_age: 12, discount_amount, counts_as_base_occupant: "never" };
  const feed = guestCharges(guestCharge(ageBrackets(undefined, bracket)));
  expect(await total([forTwo, feed], { childAges: [5] })).toBe(expected);
});
