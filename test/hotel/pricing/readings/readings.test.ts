import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import {
  ASSUMPTION_NAMES,
  DEFAULT_READINGS,
} from "../../../../src/hotel/pricing/readings/assumptions.js";
import { withAssumptionTable } from "../../../../src/hotel/pricing/readings/manual.js";
import { ask, offer, total } from "../../../support/ask.js";
import {
  ageBrackets,
  availability,
  charges,
  fee,
  open,
  price,
  promotion,
  promotions,
  range,
  rank,
  rate,
  rates,
  restrict,
  result,
  stacking,
  status,
  stayDates,
  tag,
  tax,
  transaction,
} from "../../../support/feeds.js";
import { PROJECT } from "../../../support/run.js";

const floor = (amount_per_night) => tag("Floor", { amount_per_night });
const bracket = (starts_at, amount) =>
  tag("Brackets", { base_amount: 0 }, tag("Bracket", { starts_at, amount }));
const firstNight = stayDates("overlap", range("2027-05-03", "2027-05-03"));

/** Each has the total under the default, and then under the other reading. */
const EXAMPLES = [
  {
    assumption: "default-availability",
    reading: "open",
    feeds: [rates(rate(100)), availability(open({ to: "2027-05-03" }))],
    request: { nights: 2 },
    totals: [undefined, "200.00"],
  },
  {
    // `all` leaves 170 + 85, with 20% tax on 170. `first` leaves 159 + 100, with no tax.
    assumption: "promotion-choice",
    reading: "total",
    feeds: [
      promotions([
        promotion("all", { percentage: 15 }),
        promotion("first", { fixed_amount_per_night: 41 }, firstNight),
      ]),
      charges(tax("percent room night", bracket(160, 20))),
    ],
    request: { rate: [200, 100] },
    totals: ["289.00", "259.00"],
  },
  {
    // Alone, `all` gives 120 and `first` 125. A free second night leaves 60 after one, 25 after the other.
    assumption: "base-promotion",
    reading: "best-first",
    feeds: [
      promotions([
        promotion("all", { percentage: 40 }),
        promotion("first", { percentage: 75 }, firstNight),
        promotion(
          "free",
          { percentage: 100 },
          stacking("second"),
          stayDates("overlap", range("2027-05-04", "2027-05-04")),
        ),
      ]),
    ],
    request: { rate: [100, 100] },
    totals: ["25.00", "60.00"],
  },
  {
    // (100 - 20) / 2 against 100 / 2 - 20.
    assumption: "any-order",
    reading: "message",
    feeds: [
      promotions([
        promotion("b", { percentage: 50 }, stacking("any")),
        promotion("a", { fixed_amount: 20 }, stacking("any")),
      ]),
    ],
    request: { rate: 100 },
    totals: ["40.00", "30.00"],
  },
  {
    assumption: "ranked-promotions",
    reading: "alone",
    feeds: [
      promotions([
        promotion("first", { percentage: 10, rank: 1 }),
        promotion("plain", { percentage: 30 }),
      ]),
    ],
    request: { rate: 100 },
    totals: ["70.00", "90.00"],
  },
  {
    // 60 + 100 against 80 + 100.
    assumption: "floor",
    reading: "lifts",
    feeds: [promotions(promotion("p", { percentage: 50 }, floor(80)))],
    request: { rate: [60, 200] },
    totals: ["160.00", "180.00"],
  },
  {
    // 90 + 90 against 60 + 90.
    assumption: "fixed-price-per-night",
    reading: "never-raises",
    feeds: [promotions(promotion("p", { fixed_price_per_night: 90 }))],
    request: { rate: [60, 200] },
    totals: ["180.00", "150.00"],
  },
  {
    assumption: "exclusive",
    reading: "stops-later",
    feeds: [
      charges([
        tax("amount room night", 5, rank(1)),
        tax("amount room night", 10, rank(1, true)),
        tax("amount room night", 20, rank(1)),
      ]),
    ],
    request: { rate: 100 },
    totals: ["105.00", "115.00"],
  },
  {
    // 120 + 10% of 100 + 7.
    assumption: "tax-on-after-tax-rate",
    reading: "included",
    feeds: [charges([tax("percent room stay", 10), fee("amount room stay", 7)])],
    request: { rate: 100, rateAfterTax: 120 },
    totals: ["137.00", "120.00"],
  },
  {
    // 80 is below the bracket. 100 is in it, and then the tax is 10% of 80.
    assumption: "tax-brackets",
    reading: "undiscounted",
    feeds: [
      promotions(promotion("p", { percentage: 20 })),
      charges(tax("percent room night", bracket(100, 10))),
    ],
    request: { rate: 100 },
    totals: ["80.00", "88.00"],
  },
  {
    // Two adults pay 20 each, and the child of 10 pays 5. The child of 11 pays 20 or nothing.
    assumption: "child-without-bracket",
    reading: "free",
    feeds: [charges(tax("amount person night", ageBrackets(20, { max_age: 10, amount: 5 })))],
    request: { rate: 100, childAges: [10, 11] },
    totals: ["165.00", "145.00"],
  },
  {
    // Three nights of 10.004 and two taxes of 0.004 are 30.02. Each line rounds down.
    assumption: "rounding",
    reading: "each-line",
    feeds: [charges([tax("amount room stay", "0.004"), fee("amount room stay", "0.004")])],
    request: { rate: "10.004", nights: 3 },
    totals: ["30.02", "30.00"],
  },
];

const exampleOf = (name) => EXAMPLES.find(({ assumption }) => assumption === name);

test("every assumption has an example", () => {
  expect(EXAMPLES.map(({ assumption }) => assumption)).toEqual(ASSUMPTION_NAMES);
});

test.each(EXAMPLES)(
  "$assumption=$reading",
  async ({ assumption, reading, feeds, request, totals }) => {
    const usual = await offer(feeds, request);
    const other = await offer(feeds, { ...request, assume: { [assumption]: reading } });
    expect([usual.total, other.total]).toEqual(totals);

    const shown = (it) => it.alternatives?.find((entry) => entry.assumption === assumption);
    const expected = (reading, total) =>
      assumption === "rounding"
        ? undefined
        : { assumption, reading, available: total !== undefined, total };
    expect(shown(usual)).toEqual(expected(reading, totals[1]));
    expect(shown(other)).toEqual(expected(DEFAULT_READINGS[assumption], totals[0]));
  },
);

test("the manual has the current table (run `npm run docs`)", () => {
  const page = readFileSync(join(PROJECT, "docs/pricing.md"), "utf8");
  expect(withAssumptionTable(page)).toBe(page);
  expect(withAssumptionTable(page.replace(/^\| `floor`.*\n/m, ""))).toBe(page);
});

describe("alternatives", () => {
  test.each([
    ["79.99", undefined],
    ["79.98", [{ assumption: "floor", reading: "lifts", available: true, total: "180.00" }]],
  ])("are shown only beyond one minor unit (a night of %s)", async (amount, expected) => {
    const { offers, notes } = await ask(exampleOf("floor").feeds, { rate: [amount, 200] });
    expect(offers[0].alternatives).toEqual(expected);
    expect(notes.some(({ note }) => note === "other-reading")).toBe(expected !== undefined);
  });

  test("an offer that only another reading can sell has a note and a currency", async () => {
    const { feeds, request } = exampleOf("default-availability");
    const { offers, notes } = await ask(feeds, request);
    expect(offers[0]).toMatchObject({
      available: false,
      currency: "USD",
      notes: [{ note: "other-reading" }],
    });
    expect(notes.at(-1).message).toContain("default-availability=closed");
  });

  test("a night that a message closed stays closed", async () => {
    const feeds = [rates(rate(100)), availability(restrict({}, status("Close", "Master")))];
    expect((await offer(feeds)).alternatives).toBeUndefined();
    expect((await offer(feeds, { assume: { "default-availability": "open" } })).available).toBe(
      false,
    );
  });

  test("a charge that is already included needs no exchange rate", async () => {
    const feeds = [charges(tax("amount room stay", 5, tag("Currency", {}, "EUR")))];
    expect(await offer(feeds, { rateAfterTax: 100 })).toMatchObject({
      reasons: [{ reason: "currency-mismatch" }],
      alternatives: [{ assumption: "tax-on-after-tax-rate", total: "100.00" }],
    });
  });
});

test.each([
  ["promotion-choice", "eligible, but gives 289.00 against 259.00 after taxes and fees"],
  ["base-promotion", "eligible, but all is the best base promotion on its own"],
  ["ranked-promotions", "eligible, but has no rank, and the ranked first shuts it out"],
  ["tax-on-after-tax-rate", "is assumed to be in the after-tax rate"],
])("the bill says what the other reading of %s leaves out", async (name, message) => {
  const { feeds, request, reading } = exampleOf(name);
  const { notApplied } = await offer(feeds, { ...request, assume: { [name]: reading } });
  expect(notApplied[0].message).toBe(message);
});

test("a promotion that is sent again moves to the end of the message order", async () => {
  const { feeds, request } = exampleOf("any-order");
  const again = promotions(promotion("b", { percentage: 50 }, stacking("any")), {
    sent: "2027-01-16T09:00:00Z",
  });
  expect(await total([...feeds, again], { ...request, assume: { "any-order": "message" } })).toBe(
    "40.00",
  );
});

test("a night that a floor lifts is not blamed on a fixed price", async () => {
  const { feeds, request } = exampleOf("floor");
  const { notes } = await offer(feeds, { ...request, assume: { floor: "lifts" } });
  expect(notes.map(({ note }) => note)).toEqual(["other-reading"]);
});

test("rounding each line also holds for a price by itinerary", async () => {
  const feed = transaction(result(price("100.004", "0.004", "0.004")));
  expect(await total(feed)).toBe("100.01");
  expect(await total(feed, { assume: { rounding: "each-line" } })).toBe("100.00");
});
