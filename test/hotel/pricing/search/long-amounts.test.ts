// Amounts that differ as decimals, but are the same float.

import { expect, test } from "vitest";
import { isLongAmount } from "../../../../src/hotel/pricing/search/estimate/long-amounts.js";
import { calendar, diff, simulate } from "../../../../src/index.js";
import * as feeds from "../../../support/feeds.js";

const { promotion, promotions, range, rate, rates, stacking, stayDates, tag } = feeds;
const [FIRST, SECOND, booked] = ["2027-05-01", "2027-05-02", "2027-02-01"];
const only = (day) => stayDates("overlap", range(day, day));
const sold = (first, second, extras = [[], []]) =>
  rates([
    rate(first, { from: FIRST, to: FIRST, extras: extras[0] }),
    rate(second, { from: SECOND, to: SECOND, extras: extras[1] }),
  ]);

test.each([
  ["1234567890.123", false],
  ["1234567890.1234", true],
  ["99.990000000000000000", false],
  ["9.9989999999999995E1", true],
  ["123456789012345678", false],
  ["room.123456789012345", false],
])("%s is too long for a float: %s", (text, expected) => {
  expect(isLongAmount(text)).toBe(expected);
});

const halfOff = (...more) => promotion("half", { percentage: 50, applied_nights: 1 }, ...more);
const third = (Amount) => [{ AgeQualifyingCode: 10, Amount }];
const secondLess = (percentage) => promotion("less", { percentage }, only(SECOND));

// Both nights cost about 100. The cheapest is halved, and then the second has 40% off. If the first
// is the cheapest, that leaves 50 + 60. If the second is, it leaves 100 + 30, and 120 for both wins.
test.each([
  ["equal rates", sold(100, 100), [], "110.00"],
  ["equal long rates", sold("99.999999999999999", "99.999999999999999"), [], "110.00"],
  ["a lower first rate", sold("99.999999999999999", 100), [], "110.00"],
  ["a lower second rate", sold(100, "99.999999999999999"), [], "120.00"],
  ["equal charges for a guest", sold(80, 80, [third(20), third(20)]), [], "110.00"],
  ["a lower second charge", sold(80, 80, [third(20), third("19.999999999999999")]), [], "120.00"],
  ["a discount that makes them equal", sold(100, 200), [secondLess(50)], "110.00"],
  ["a slightly larger discount", sold(100, 200), [secondLess("50.000000000000001")], "120.00"],
])("with %s, the cheapest night is chosen by its decimals", async (name, nights, more, total) => {
  const offers = promotions([
    ...more,
    halfOff(stacking("second")),
    promotion("late", { percentage: 40 }, stacking("any"), only(SECOND)),
    promotion("both", { fixed_price: 120 }, stacking("none")),
  ]);
  const stay = { nights: 2, adults: name.includes("charge") ? 3 : 2, booked };
  const quote = await simulate([nights, offers], { ...stay, checkin: FIRST });
  const { stays } = await calendar([nights, offers], { ...stay, from: FIRST, to: FIRST });
  expect([quote.offers[0].total, stays[0].total]).toEqual([total, total]);
});

const movesOf = async (before, after, nights) =>
  (await diff(before, after, { nights, adults: 2, booked })).changes.map(
    ({ example }) => `${example.old} to ${example.new}`,
  );

test("diff sees a rate that makes another night the cheapest", async () => {
  // The second night is free, so halving it saves nothing.
  const secondFree = promotion("free", { percentage: 100 }, stacking("any"), only(SECOND));
  const offers = promotions([halfOff(), secondFree]);
  const [before, after] = ["100", "99.999999999999999"].map((it) => [sold(100, it), offers]);
  expect(await movesOf(before, after, 2)).toEqual(["50.00 USD to 100.00 USD"]);
});

test.each([
  ["100.000000000000001", 100, ["100.00 USD to 50.00 USD"]],
  [100, 100, []],
])("diff tests a rate of %s against a minimum amount of %s", async (amount, minimum, moves) => {
  const night = rates(rate(amount, { from: FIRST, to: FIRST }));
  const half = promotion(
    "half",
    { percentage: 50 },
    tag("MinimumAmount", { before_discount: minimum }),
  );
  expect(await movesOf(night, [night, promotions(half)], 1)).toEqual(moves);
});

test.each([
  ["100", []],
  ["100.000000000000001", ["110.00 USD to 100.00 USD"]],
])("diff tests a rate of 100 against a bracket that moves from 90 to %s", async (start, moves) => {
  const night = rates(rate(100, { from: FIRST, to: FIRST }));
  const taxFrom = (starts_at) =>
    feeds.charges(
      feeds.tax(
        "amount room night",
        tag("Brackets", { base_amount: 0 }, tag("Bracket", { starts_at, amount: 10 })),
      ),
    );
  expect(await movesOf([night, taxFrom(90)], [night, taxFrom(start)], 1)).toEqual(moves);
});

test("diff rounds each of two totals that are the same float by itself", async () => {
  // Only the second rate rounds up.
  const after = sold("100.004999999999999", "100.005");
  const { changes } = await diff(sold(100, 100), after, { nights: 1, adults: 2, booked });
  expect(changes.map(({ stays, example }) => [stays, example.checkin, example.new])).toEqual([
    [1, SECOND, "100.01 USD"],
  ]);
});
