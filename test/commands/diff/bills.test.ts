import { expect, test } from "vitest";
import { pairRows } from "../../../src/commands/diff/html/bills.js";
import { ask } from "../../support/ask.js";
import { charges, promotion, promotions, rate, rates, tax } from "../../support/feeds.js";

const RATES = rates(rate("100"));
const flat = (amount) => tax("amount room stay", amount);
const percent = (amount) => tax("percent room stay", amount);

async function rowsOf(before, after) {
  const [old, current] = [await ask([RATES, ...before]), await ask([RATES, ...after])];
  return pairRows(old.offers[0], current.offers[0])
    .map(([a, b]) => `${(b ?? a).cells[0]}: ${a?.cells[2] ?? "none"} ${b?.cells[2] ?? "none"}`)
    .slice(1);
}

test("a line that only one bill has stays above its sum", async () => {
  const spring = promotions(promotion("spring", { percentage: 10 }));
  expect(await rowsOf([charges(flat(5))], [spring])).toEqual([
    "promotion spring: none -10.00",
    "Room total: 100.00 90.00",
    "tax: 5.00 none",
    "Taxes and fees: 5.00 none",
    "Total: 105.00 90.00",
  ]);
});

test("a tax that stays the same is paired with itself, when one before it is removed", async () => {
  const rows = await rowsOf([charges([percent(8), flat(5)])], [charges(flat(5))]);
  expect(rows.filter((row) => row.startsWith("tax"))).toEqual(["tax: 8.00 none", "tax: 5.00 5.00"]);
});

test("a tax whose rate changes is one row", async () => {
  expect(await rowsOf([charges(percent(8))], [charges(percent(9))])).toContain("tax: 8.00 9.00");
});
