import { expect, test } from "vitest";
import { offerAsHtml, simulationAsHtml } from "../../../src/commands/simulate/html.js";
import { ask, offer } from "../../support/ask.js";
import * as f from "../../support/feeds.js";

const FEEDS = [
  f.rates([f.rate(100), f.rate(200, { room: "suite" })]),
  f.promotions(f.promotion("big", { percentage: 10 }, f.rooms("suite"))),
  f.charges(f.fee("amount room stay", 8)),
];
const textOf = (markup) => markup.replace(/<[^>]*>/g, " ").replace(/\s+/g, " ");

test.each([
  [true, "Total 108.00 USD Not applied (1)"],
  [false, "Total 108.00 USD INCOMPLETE Not applied (1)"],
])(
  "only the total has the currency, and says whether it is complete (%s)",
  async (complete, end) => {
    const { markup } = offerAsHtml(await offer(FEEDS), complete);
    expect(textOf(markup)).toContain(`Taxes and fees 8.00 ${end}`);
    expect(markup.match(/class="(line|sum)"/g).map((it) => it.slice(7, -1))).toEqual([
      "line",
      "sum",
      "line",
      "sum",
      "sum",
    ]);
  },
);

test("an offer that uses every entry has no list of unused ones", async () => {
  expect(offerAsHtml(await offer(FEEDS, { room: "suite" }), true).markup).not.toContain(
    "Not applied",
  );
});

test("the offer that is open is the cheapest, and each note is shown once", async () => {
  const simulation = await ask([f.rates([f.rate({ 2: { AmountAfterTax: 100 } })]), FEEDS[2]]);
  const page = simulationAsHtml(simulation);
  expect([
    page.match(/already includes tax/g).length,
    page.match(/inventory is missing/g).length,
  ]).toEqual([1, 1]);
  expect(simulationAsHtml(await ask(FEEDS))).toMatch(/offer" open>\s*<summary><b>king/);
});
