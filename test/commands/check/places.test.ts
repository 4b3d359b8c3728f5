import { expect, test } from "vitest";
import { runCheck } from "../../../src/commands/check/check.js";
import { checkAsHtml } from "../../../src/commands/check/reports/html.js";
import { placesOf } from "../../../src/commands/check/reports/places.js";
import { blocksWithSource } from "../../../src/commands/check/reports/pretty.js";
import { promotion, promotions, rate, rates } from "../../support/feeds.js";

const wrongRates = (length, hotel) =>
  rates(
    Array.from({ length }, (_, index) => rate("lots", { room: `r${index}` })),
    { hotel },
  );
const placesIn = async (feeds) => (await blocksWithSource(await runCheck(feeds, {}))).map(placesOf);

test("issues beyond a file's sample count for their hotel", async () => {
  expect(await placesIn([wrongRates(130, "A"), wrongRates(2, "B")])).toMatchObject([
    [
      { hotel: "A", times: 130 },
      { hotel: "B", times: 2 },
    ],
  ]);
});

test.each([
  [500, []],
  [502, [{ hotel: "A", times: 2 }]],
])(
  "of %i files with one mistake, 500 are listed and the rest are counted",
  async (length, rest) => {
    const [places] = await placesIn(Array.from({ length }, () => wrongRates(1, "A")));
    expect(places.filter(({ path }) => path)).toHaveLength(500);
    expect(places.filter(({ path }) => !path)).toEqual(rest);
  },
);

test("with --quiet, the page does not claim that there are no issues", async () => {
  const feed = promotions(promotion("a", { percentage: 0.15 }));
  const page = await checkAsHtml(await runCheck(feed, { quiet: true }));
  expect(page).toContain("Not listed, because of --quiet: 1 warning.");
  expect(page).not.toContain("No issues");
});
