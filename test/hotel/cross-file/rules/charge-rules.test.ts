import { expect, test } from "vitest";
import { issues, rulesBroken } from "../../../support/ask.js";
import { charges, fee, plans, rank, rate, rates, rooms, tax } from "../../../support/feeds.js";

const cumulative = (...rest) => tax("cumulative_percent room stay", 5, ...rest);
const vat = (...rest) => tax("percent room stay", 7, ...rest);
const cleaning = (...rest) => fee("amount room stay", 40, ...rest);

test.each([
  ["a fee of the same rank", [cumulative(rank(1)), cleaning(rank(1))], 1],
  ["a fee of another rank", [cumulative(rank(2)), cleaning(rank(1))], 0],
  [
    "a second cumulative tax",
    [cumulative(rank(1)), tax("cumulative_percent room stay", 6, rank(1))],
    1,
  ],
  ["a fee, both exclusive", [cumulative(rank(1, true)), cleaning(rank(1, true))], 0],
  ["an exclusive fee", [cumulative(rank(1)), cleaning(rank(1, true))], 1],
])("a cumulative tax with %s", async (_, entries, issueCount) => {
  expect(await rulesBroken(charges(entries))).toEqual(
    Array(issueCount).fill("cumulative-rank-shared"),
  );
});

test.each([
  ["after a fee", [vat(rank(2)), cleaning(rank(1))], true],
  ["after an unranked fee", [vat(rank(1)), cleaning()], true],
  ["with the fee", [vat(rank(1)), cleaning(rank(1))], false],
  ["after a tax", [vat(rank(2)), tax("amount room stay", 3, rank(1))], false],
  ["as exclusive", [vat(rank(2, true)), cleaning(rank(1))], false],
  [
    "with an exclusive fee",
    [vat(rank(2)), cleaning(rank(1)), fee("amount room night", 3, rank(2, true))],
    false,
  ],
  ["before a cumulative tax", [vat(rank(2)), cleaning(rank(1)), cumulative(rank(3))], false],
  ["with a cumulative tax", [vat(rank(2)), cleaning(rank(1)), cumulative(rank(2))], false],
  ["after a cumulative tax", [vat(rank(3)), cleaning(rank(1)), cumulative(rank(2))], true],
])("a percent tax that is ranked %s", async (_, entries, isReported) => {
  expect((await rulesBroken(charges(entries))).includes("percent-misses-fees")).toBe(isReported);
});

test.each([
  [[vat(rooms("king"), plans("flex"))], [3]],
  [[vat(rooms("twin"))], []],
  [[vat(plans("saver"))], []],
  [[tax("amount room stay", 3), vat()], [4]],
])(
  "a tax on an after-tax rate is reported once, a percentage first: %#",
  async (entries, lines) => {
    const found = await issues([rates(rate({ 2: { AmountAfterTax: 110 } })), charges(entries)]);
    expect(found).toMatchObject(lines.map((line) => ({ rule: "tax-charged-twice", line })));
  },
);
