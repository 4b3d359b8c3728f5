import { Chalk } from "chalk";
import { expect, test } from "vitest";
import * as words from "../../../src/commands/history/describe-night.js";
import { historyAsText } from "../../../src/commands/history/pretty.js";

const usd = (amount) => ({ amount, currency: "USD" });
const hours = (number) => ({ unit: "seconds", length: number * 3600 });

test.each([
  ["open", false, /^closed$/],
  ["openToArrival", true, /open to arrival/],
  ["openToDeparture", false, /closed to departure/],
  ["minStay", 2, /minimum stay 2/],
  ["maxStay", 2, /maximum stay 2/],
  ["minForwardStay", 2, /minimum forward stay 2/],
  ["maxForwardStay", 2, /maximum forward stay 2/],
  ["minAdvance", hours(2), /minimum advance 2 hours/],
  ["minAdvance", hours(1.5), /90 minutes/],
  ["maxAdvance", { unit: "days", length: 1 }, /maximum advance 1 day$/],
])("the restriction %s of %j", (name, value, expected) => {
  const product = { restriction: (asked) => (asked === name ? { value } : undefined) };
  expect(words.describeRestrictions(product, 0)).toMatch(expected);
});

test("rates are listed by guests, followed by the extra charges", () => {
  const amounts = [
    { guests: 2, beforeTax: "90", afterTax: "99", currency: "JPY" },
    { guests: 1, beforeTax: "80", currency: "JPY" },
  ];
  const extras = {
    adult: { kind: "amount", value: "30" },
    children: [{ kind: "discount_amount", value: "5", maxAge: 11 }],
  };
  expect(words.describeRates(amounts, extras)).toMatch(
    /^80 JPY for 1 guest; 90 JPY or 99 JPY after tax for 2 guests; .*adult pays 30; .*up to 11 .*less 5$/,
  );
});

test.each([
  [{ tax: usd("2"), fees: usd("3") }, /^9.00 USD \+ 2.00 USD tax \+ 3.00 USD fees$/],
  [{ allInclusive: true, occupancy: 3 }, /all inclusive, for 3 guests/],
  [{ expires: 0, pointsOfSale: ["a", "b"] }, /1970-01-01 00:00 UTC, .*a or b/],
  [{ base: usd("-1"), rateRule: "r" }, /^off sale.*rate rule r/],
  [
    { withdrawn: { reasons: ["NoVacancy"] }, ratePlanId: "p" },
    /^unavailable \(NoVacancy\), rate plan p/,
  ],
  [{ withdrawn: { reasons: [] } }, /^unavailable$/],
])("a price with %j", (fields, expected) => {
  expect(words.describeStayPrice({ base: usd("9"), ...fields })).toMatch(expected);
});

test("the changes of one message share a heading, and show what was and what is", () => {
  const event = (message, before, after) => ({
    timestamp: "T",
    message,
    subject: "s",
    source: { path: "a", line: 1 },
    before,
    after,
  });
  const events = [event("m1", null, "x"), event("m1", "x", "y"), event("m2", "y", null)];
  const history = { hotel: "H1", promotion: "p", events, errorCount: 0, notes: [] };
  const [title, ...lines] = historyAsText(history, new Chalk({ level: 0 })).split("\n");
  expect(title).toMatch(/H1, promotion p: 3 changes/);
  expect(lines.map((line) => line.trim()).filter((line) => line && !line.endsWith("a:1"))).toEqual([
    "T  message m1",
    "now x",
    "was x",
    "now y",
    "T  message m2",
    "was y",
    "now removed",
  ]);
});
