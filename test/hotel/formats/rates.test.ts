import { expect, test } from "vitest";
import { rate, rateElement, rateRecord, rates } from "../../support/feeds.js";
import { changesOf, ruleTable } from "./tables.js";

const amounts = (AmountBeforeTax, AmountAfterTax) =>
  rates(rate({ 2: { AmountBeforeTax, AmountAfterTax } }));
const forNights = (RatePlanType, ...lengths) =>
  rates(rateRecord({ RatePlanType }, ...lengths.map((nights) => rateElement(100, { nights }))));
const extras = (...extras) => rates(rate(100, { extras }));
const adult = { AgeQualifyingCode: 10, Amount: 30 };
const child = (MaxAge) => ({ AgeQualifyingCode: 8, Amount: 10, MaxAge });
const forGuests = (...counts) =>
  rates(
    rate(
      Object.fromEntries(
        counts.map((NumberOfGuests, index) => [index, { NumberOfGuests, AmountBeforeTax: 100 }]),
      ),
    ),
  );
const none = undefined;

ruleTable("rate-without-amount", amounts, {
  warning: [[]],
  valid: [100, [none, 100]],
  otherError: ["x"],
});
ruleTable("after-tax-below-before-tax", amounts, {
  warning: [[100, 99.99]],
  valid: [[100, 100], [99, 100], 100, [none, 100]],
});
ruleTable("zero-rate", amounts, {
  warning: [0, [none, "0.00"], [0, 0]],
  valid: [0.01, [none, 0.01], [0, 10], [10, 0]],
});
ruleTable("occupancy-priced-twice", forGuests, {
  warning: [
    [1, 1],
    [none, 2],
    [1, 2, 1],
  ],
  valid: [
    [none, 1],
    [1, 2, 3],
  ],
});
ruleTable("occupancy-priced-twice", forNights, { warning: [[26, 2, 2]], valid: [[26, 1, 2]] });
ruleTable("occupancy-priced-twice", extras, {
  warning: [
    [adult, adult],
    [child(5), child(5)],
  ],
  valid: [
    [adult, child(none)],
    [child(5), child(6)],
  ],
});
ruleTable("max-age-on-adult", extras, {
  warning: [{ ...adult, MaxAge: 11 }],
  valid: [adult, child(11)],
});
ruleTable("rates-missing", (type) => rates(rateRecord({}), { type }), {
  warning: [none, "Overlay"],
  valid: ["Remove"],
});
ruleTable("remove-with-rates", (type) => rates(rate(100), { type }), {
  warning: ["Remove"],
  valid: ["Delta", "Overlay"],
});
ruleTable("several-per-date-rates", forNights, {
  error: [[none, 1, 2]],
  valid: [
    [26, 1, 2],
    [none, 1],
  ],
  says: [
    [[none, 1, 2], "RatePlanType"],
    [[none, none, none], "the first `Rate`"],
  ],
});
ruleTable("stay-length-missing", forNights, {
  warning: [[26, 2, none]],
  valid: [
    [26, 2],
    [none, none],
  ],
});
ruleTable("stay-length-ignored", forNights, {
  warning: [[none, 2]],
  valid: [
    [none, 1],
    [none, none],
    [26, 2],
  ],
  otherError: [[none, 2, 3]],
});

test.each([
  [
    extras(child(none), adult, child(5)),
    {
      mode: "delta",
      additionalGuests: [{ adult: { value: "30" }, children: [{ maxAge: 5 }, { maxAge: 17 }] }],
    },
  ],
  [forNights(26, none, 3), { amounts: [{ nights: 1 }, { nights: 3 }] }],
  [forNights(none, 3), { amounts: [{ nights: none }] }],
  [amounts(100, 110), { amounts: [{ beforeTax: "100", afterTax: "110", currency: "USD" }] }],
  [rates(rate(100), { type: "Overlay" }), { mode: "overlay" }],
])("rates are read (%#)", async (feed, expected) => {
  expect(await changesOf(feed)).toMatchObject([expected]);
});
