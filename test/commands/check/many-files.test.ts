import { Chalk } from "chalk";
import { expect, test } from "vitest";
import { runCheck } from "../../../src/commands/check/check.js";
import { checkAsText } from "../../../src/commands/check/reports/pretty.js";
import * as f from "../../support/feeds.js";

async function blocks(feeds, rule) {
  const text = await checkAsText(await runCheck(feeds, {}), new Chalk({ level: 0 }));
  return text.split("\n\n").filter((block) => block.includes(`] ${rule}:`));
}

const fraction = (index) => f.promotion(`p${index}`, { percentage: "0.15" });
const message = (hotel, times = 1) =>
  f.promotions(
    Array.from({ length: times }, (_, index) => fraction(index)),
    { hotel },
  );

test("one mistake in several files is one block, with counts by hotel", async () => {
  const feeds = [message("elm"), message("oak", 3), message("elm")];
  const [block, ...others] = await blocks(feeds, "percentage-as-fraction");
  expect(others).toEqual([]);
  expect(block.split("\n").slice(-2)).toEqual([
    `  and 4 more like it, in 3 files in all (${feeds[1].path}:3, ${feeds[2].path}:3)`,
    "  by hotel: oak (3), elm (2)",
  ]);
});

test("issues beyond the sample are counted too", async () => {
  const [block] = await blocks([message("elm", 150), message("oak")], "percentage-as-fraction");
  expect(block).toContain("by hotel: elm (150), oak (1)");
});

test.each([
  [10, "h9 (1)"],
  [11, "h8 (1), 1 more hotel (1)"],
])("of %i hotels, ten are named", async (length, end) => {
  const feeds = Array.from({ length }, (_, index) => message(`h${index}`));
  const [block] = await blocks(feeds, "percentage-as-fraction");
  expect(block.slice(-end.length)).toBe(end);
});

test("different mistakes against one rule stay apart", async () => {
  const feeds = ["Colour", "Flavour"].map((name) =>
    f.promotions(f.promotion("p", { percentage: 10 }, f.tag(name))),
  );
  expect(await blocks(feeds, "unknown-element")).toHaveLength(2);
});
