import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { HotelStore } from "../../../../src/commands/shared/prices/hotel-store.js";
import { resolveStay } from "../../../../src/commands/shared/prices/stay-request.js";
import { openProject } from "../../../../src/commands/shared/reading/project.js";
import { quoteStay } from "../../../../src/hotel/pricing/quote.js";
import { amountsOf } from "../../../../src/hotel/pricing/taxes/charges.js";
import { nightlyAmounts, SEED } from "../../../support/arbitraries.js";
import { offer, STAY, total } from "../../../support/ask.js";
import {
  ageBrackets,
  charges,
  fee,
  range,
  rank,
  rooms,
  stayDates,
  tag,
  tax,
} from "../../../support/feeds.js";
import { sumOf } from "../../../support/full-search.js";

const may = (day) => `2027-05-0${day}`;
const from = (first, last = first) => stayDates("overlap", range(may(first), may(last)));

test("with only per-night charges, a stay costs the sum of its nights", async () => {
  const brackets = tag(
    "Brackets",
    { base_amount: 3 },
    tag("Bracket", { starts_at: 100, amount: 18 }),
  );
  const kinds = fc.constantFrom(
    ["percent room night", "7.7"],
    ["percent room night", brackets],
    ["cumulative_percent room night", "20"],
    ["cumulative_percent room night", "2.345"],
    ["amount room night", "12.5"],
    ["amount room night", brackets],
    ["amount person night", "2.005"],
    ["amount person night", ageBrackets(4, { max_age: 9, amount: 1 })],
  );
  const dates = fc.option(
    fc.tuple(fc.integer({ min: 3, max: 6 }), fc.nat(2)).map(([day, more]) => from(day, day + more)),
    { nil: "" },
  );
  const entry = fc
    .tuple(fc.constantFrom(tax, fee), kinds, dates, fc.integer({ min: 1, max: 4 }))
    .map(([charge, kind, when, place]) => charge(...kind, when, rank(place)));
  const property = fc.asyncProperty(
    fc.array(entry, { minLength: 1, maxLength: 6 }),
    nightlyAmounts,
    async (entries, rate) => {
      const store = await HotelStore.open(await openProject(charges(entries), {}));
      expect(store.errorsOf("H1").first).toEqual([]);
      const unrounded = (checkin, rate) => {
        const stay = resolveStay({ ...STAY, checkin, rate, nights: rate.length, childAges: [5] });
        return sumOf([...rate, ...amountsOf(quoteStay(store.hotel("H1"), {}, stay).charges)]);
      };
      const nights = rate.map((amount, night) => unrounded(may(3 + night), [amount]));
      expect(unrounded(may(3), rate).toFixed(12)).toBe(sumOf(nights).toFixed(12));
    },
  );
  await fc.assert(property, { seed: SEED, numRuns: 400 });
});

test.each([
  // The first night has a quarter of the fee: 10% of 100 + 10.
  [[100, 300], "451.00"],
  // Free nights share it evenly: 10% of 20.
  [[0, 0], "42.00"],
])(
  "a cumulative tax on one night of %j takes its share of a per-stay fee",
  async (rate, expected) => {
    const entries = [
      fee("amount room stay", 40, rank(1)),
      tax("cumulative_percent room night", 10, from(3), rank(2)),
    ];
    expect(await total(charges(entries), { rate })).toBe(expected);
  },
);

describe("an exclusive rank", () => {
  const flat = (charge, amount, exclusive = undefined, ...conditions) =>
    charge("amount room stay", amount, ...conditions, rank(1, exclusive));

  test.each([
    ["a later tax", [flat(tax, 1), flat(tax, 2, true), flat(fee, 4)], "101.00"],
    ["a later fee", [flat(tax, 1), flat(tax, 2), flat(fee, 4), flat(fee, 8, true)], "107.00"],
    [
      "a tax that does not apply",
      [flat(tax, 1), flat(tax, 2), flat(tax, 4, true, rooms("twin"))],
      "103.00",
    ],
    [
      "a tax after one that does not apply",
      [flat(tax, 1, false, rooms("twin")), flat(tax, 2), flat(tax, 4, true)],
      "102.00",
    ],
  ])("with the flag on %s", async (_, entries, expected) => {
    expect(await total(charges(entries), { rate: 100 })).toBe(expected);
  });

  test("says why the entry with the flag is not charged", async () => {
    const { notApplied } = await offer(charges([flat(tax, 1), flat(tax, 2, true)]), { rate: 100 });
    expect(notApplied[0].message).toMatch(
      /^rank 1 is exclusive, and is taken by its first tax at .*:3$/,
    );
  });
});
