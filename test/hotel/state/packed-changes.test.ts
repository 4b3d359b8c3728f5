import { expect, test } from "vitest";
import { packChange, unpackChange } from "../../../src/hotel/state/packed-changes.js";
import { outlineOf } from "../../../src/hotel/state/packed-itinerary.js";
import { peekAmounts } from "../../../src/hotel/state/packed-rates.js";
import { plainData } from "../../../src/values/collections.js";
import { Packer, Unpacker } from "../../../src/values/packed.js";

/** Every field has a value of its own, so that two cannot be swapped unnoticed. */
function changesAt(firstLine) {
  let count = 0;
  const source = () => ({ path: "feed.xml", line: firstLine + count, column: 100 + count++ });
  const money = (amount, currency) => ({ amount, currency, source: source() });
  const charge = (kind, value) => ({ kind, value, source: source() });
  const plain = {
    base: money("-1", "JPY"),
    allInclusive: false,
    isWithinRemoval: true,
    source: source(),
  };
  const full = {
    room: "king",
    plan: "flex",
    ratePlanId: "R1",
    base: money("240.50", "EUR"),
    tax: money("24.05", "USD"),
    fees: money("+3", "GBP"),
    allInclusive: true,
    occupancy: 3,
    rateRule: "members",
    expires: 1_800_000_000,
    refundable: { available: true, untilDays: 2, untilTime: "16:00", source: source() },
    pointsOfSale: ["site"],
    custom: ["one", "two"],
    inline: { room: true, plan: false },
    isWithinRemoval: false,
    twins: [plain],
    withdrawn: { reasons: ["NoVacancy"], source: source() },
    source: source(),
  };
  const itinerary = {
    checkin: 20_900,
    nights: 4,
    prices: [full, plain],
    unavailable: ["Closed"],
    source: source(),
  };
  const days = { hotel: "H1", room: "twin", plan: "saver", from: 20_901, to: 20_950, weekdays: 96 };
  const child = {
    ...charge("percentage", "50"),
    maxAge: 11,
    baseOccupant: "always",
    excludedFromCapacity: true,
  };
  return [
    {
      type: "rates",
      ...days,
      mode: "overlay",
      source: source(),
      amounts: [
        {
          nights: 7,
          guests: 2,
          beforeTax: "100",
          afterTax: "110.0",
          currency: "CHF",
          source: source(),
        },
        { guests: 1, afterTax: "090", currency: "SEK", source: source() },
      ],
      additionalGuests: [
        { nights: 5, adult: charge("amount", "30"), children: [child] },
        { children: [] },
      ],
    },
    {
      type: "itinerary",
      hotel: "H2",
      itinerary,
      mode: "merge",
      scope: { room: "loft" },
      deletesMissing: true,
      source: itinerary.source,
    },
    { type: "inventory", ...days, count: 6, source: source() },
  ];
}

/** As another thread gets them, which has counted 1,000 more lines. */
function sent(changes) {
  const packer = new Packer();
  for (const change of changes) packChange(change, packer);
  const sourceAt = (line, column) => ({ path: "feed.xml", line: line + 1000, column });
  const rows = new Unpacker(structuredClone(packer.finish()), sourceAt);
  return changes.map(() => unpackChange(rows));
}

test("packing keeps every field, and moves every source", () => {
  expect(plainData(sent(changesAt(1)))).toEqual(changesAt(1001));
});

test("an unpacked part stays the same object, because rules compare places by identity", () => {
  const [rates, stay] = sent(changesAt(1));
  expect(peekAmounts(rates)).not.toBe(peekAmounts(rates));
  const [{ amounts, source }, { itinerary }] = [rates, stay];
  expect(rates.amounts).toBe(amounts);
  expect(peekAmounts(rates)).toBe(amounts);
  expect(rates.source).toBe(source);
  expect(stay.source).toBe(itinerary.source);
  stay.repack();
  expect(stay.itinerary).not.toBe(itinerary);
  expect(stay.itinerary).toEqual(itinerary);
});

test("the outline of a stay is the same whether it is packed or not", () => {
  const outline = { checkin: 20_900, nights: 4, amount: "240.50" };
  expect([changesAt(1)[1], sent(changesAt(1))[1]].map(outlineOf)).toEqual([outline, outline]);
});
