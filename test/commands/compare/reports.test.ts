import { Chalk } from "chalk";
import { expect, test } from "vitest";
import { comparisonAsText } from "../../../src/commands/compare/pretty.js";
import { compare } from "../../../src/index.js";
import { file, rate, rates } from "../../support/feeds.js";

function run(totals) {
  const rows = totals.map((total) => `H1,2027-05-03,1,${total}\n`).join("");
  const expected = file("site.csv", `hotel,checkin,nights,total\n${rows}`);
  return compare(rates(rate("100")), { expected, booked: "2027-02-01" });
}

test("a miss shows the sign of its difference, and the verdict comes last", async () => {
  const text = comparisonAsText(await run([80, 100, 125]), new Chalk({ level: 0 }));
  expect(text).toContain("site.csv:2  hotel H1, 1 night from Mon 2027-05-03, 2 adults");
  expect(text).toContain("the website has 80.00; the feed is off by +20.00 (+25.0%)");
  expect(text).toContain("the website has 125.00; the feed is off by -25.00 (-20.0%)");
  expect(text).toMatch(/see: feedlint simulate .* --hotel H1 --checkin 2027-05-03/);
  expect(text).toMatch(/\n1 of 3 prices \(33.3%\) within one minor unit.\n$/);
});

test.each([
  [1000, false],
  [1001, true],
])("of %i misses, the first 1,000 have a bill", async (length, hasNote) => {
  const { misses, notes } = await run(Array(length).fill(80));
  expect(misses.filter(({ offer }) => offer)).toHaveLength(1000);
  expect(notes.some(({ note }) => note === "misses-not-explained")).toBe(hasNote);
});
