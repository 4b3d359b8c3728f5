import { Chalk } from "chalk";
import { expect, test } from "vitest";
import { diffAsMarkdown } from "../../../src/commands/diff/markdown.js";
import { diffAsText } from "../../../src/commands/diff/pretty.js";
import { diff } from "../../../src/index.js";
import { promotion, promotions, rate, rates } from "../../support/feeds.js";

const PLAIN = new Chalk({ level: 0 });
const ONE = { nights: 1, adults: 2 };
const on = (day, amount, currency = "USD") =>
  rate(amount, { from: `2027-05-0${day}`, to: `2027-05-0${day}`, currency });
const compared = (before, after, request = {}) =>
  diff(rates(before), rates(after), { ...ONE, ...request });

test.each([
  [on(3, "110"), "1 stay more expensive by 10%", false],
  [on(3, "110.01"), "1 stay more expensive by 10%", true],
  [on(3, "90"), "1 stay cheaper by 10%", false],
  [on(3, "89.99"), "1 stay cheaper by 10%", true],
  [on(3, "100.04"), "1 stay more expensive by 0.04%", false],
  [on(3, "100", "EUR"), "1 stay in another currency\n", true],
  [on(4, "100"), "1 stay no longer bookable\n", false],
  [[on(3, "100"), on(4, "100")], "1 stay now bookable\n", false],
])("change %# from 100 USD, with a limit of 10%%", async (after, effect, exceeded) => {
  const result = await compared(on(3, "100"), after, { maxChange: 10 });
  const text = diffAsText(result, PLAIN);
  expect(text).toContain(effect);
  expect(result.exceeded).toBe(exceeded);
  expect(text.includes("A price changes by more than 10%.")).toBe(exceeded);
});

test("Markdown has the verdict, the range, and the stay that changes most", async () => {
  const before = [3, 4, 5, 6].map((day) => on(day, "100"));
  const after = [on(3, "110"), on(4, "130"), on(5, "105"), on(6, "100")];
  expect(diffAsMarkdown(await compared(before, after)).split("\n", 8)).toEqual([
    "## Price changes",
    "",
    // The rate of the 6th is the same, so that stay is not compared.
    "3 of 3 stays change.",
    "",
    "### Hotel H1",
    "",
    "- **rates of king/flex**: 3 stays more expensive by 5 to 30%, check-in from 2027-05-03 to 2027-05-05.",
    "  Such as king / flex, 1 night from Tue 2027-05-04, 2 adults: 100.00 USD becomes 130.00 USD.",
  ]);
});

test("the group with the most stays comes first", async () => {
  const before = [3, 4, 5].map((day) => on(day, "100"));
  const { changes } = await compared(before, [on(3, "110"), on(4, "90"), on(5, "90")]);
  expect(changes.map(({ direction }) => direction)).toEqual(["cheaper", "dearer"]);
});

test("equal feeds say so", async () => {
  const text = diffAsText(await compared(on(3, "100"), on(3, "100")), PLAIN);
  expect(text).toBe("No price changes. The feeds of 1 hotel are the same.\n");
});

test("an error makes the result incomplete in the new feeds, and is a note in the old", async () => {
  const [good, bad] = [on(3, "100"), [on(3, "100"), on(4, "lots")]];
  expect(diffAsMarkdown(await compared(good, bad))).toMatch(/INCOMPLETE.*- Error at .*:4: /s);
  const notes = [{ note: "old-feeds-faulty" }];
  expect(await compared(bad, good)).toMatchObject({ complete: true, notes });
});

test("a hotel that loses every stay comes before one whose price rises by half", async () => {
  const sold = (hotel, ...entries) => rates(entries, { hotel });
  const before = [sold("A", on(3, "100")), sold("B", on(3, "100"))];
  // Of the 30 lengths that are compared, only one could be booked.
  const text = diffAsText(await diff(before, sold("A", on(3, "150"))), PLAIN);
  expect(text.match(/^Hotel \w$/gm)).toEqual(["Hotel B", "Hotel A"]);
});

test("a search that was cut short does not claim that no stay changes", async () => {
  const [sold, best] = [rates(rate("100")), promotion("best", { percentage: 20 })];
  const after = [sold, promotions([best, promotion("weak", { percentage: 5 })])];
  const result = await diff([sold, promotions(best)], after, { effort: 1e-7 });
  for (const report of [diffAsText(result, PLAIN), diffAsMarkdown(result)])
    expect(report).toContain("no stay changes among those compared, but the search was cut short");
});
