import { describe, expect, test } from "vitest";
import { offer, total } from "../../support/ask.js";
import {
  ageBrackets,
  charges,
  fee,
  freeNights,
  guestCharge,
  guestCharges,
  promotion,
  promotions,
  range,
  rank,
  rate,
  rates,
  stacking,
  stayDates,
  tag,
  tax,
} from "../../support/feeds.js";

/** One rate for each night from 2027-05-03. */
function nightly(attribute, ...amounts) {
  return rates(
    amounts.map((amount, night) => {
      const date = `2027-05-${String(3 + night).padStart(2, "0")}`;
      return rate({ 2: { [attribute]: amount } }, { from: date, to: date });
    }),
  );
}
const beforeTax = (...amounts) => nightly("AmountBeforeTax", ...amounts);
const afterTax = (...amounts) => nightly("AmountAfterTax", ...amounts);
const discount = (attributes) => promotions(promotion("p", attributes));
const flatTax = charges(tax("amount room stay", 10));
const hundred = rates(rate(100));

describe("one discount", () => {
  const both = rates(rate({ 2: { AmountBeforeTax: 90, AmountAfterTax: 100 } }));
  const eightPercent = charges(tax("percent room stay", 8));

  test.each([
    ["after 100, 20%", [afterTax(100), discount({ percentage: 20 })], 1, "80.00"],
    [
      "before 100, 20%, flat tax 10",
      [beforeTax(100), discount({ percentage: 20 }), flatTax],
      1,
      "90.00",
    ],
    ["before 90, after 100, 20 off", [both, discount({ fixed_amount: 20 })], 1, "80.00"],
    [
      "before 100, 20 off, tax 8%",
      [beforeTax(100), discount({ fixed_amount: 20 }), eightPercent],
      1,
      "86.40",
    ],
    [
      "before 50, 60 off, flat tax 10",
      [beforeTax(50), discount({ fixed_amount: 60 }), flatTax],
      1,
      "10.00",
    ],
    [
      "three nights, 150 off",
      [afterTax(100, 110, 120), discount({ fixed_amount: 150 })],
      3,
      "180.00",
    ],
    [
      "10 off each night",
      [afterTax(100, 110, 120), discount({ fixed_amount_per_night: 10 })],
      3,
      "300.00",
    ],
    [
      "no night below zero",
      [afterTax(10, 50, 100), discount({ fixed_amount_per_night: 20 })],
      3,
      "110.00",
    ],
  ])("%s", async (_, feeds, nights, expected) => {
    expect(await total(feeds, { nights })).toBe(expected);
  });
});

describe("stacks", () => {
  const percent = (id, percentage, type) => promotion(id, { percentage }, stacking(type));
  const stack = (...entries) => offer([hundred, promotions(entries)]);

  test("base, second and any beat a larger one that stacks with none", async () => {
    const entries = [percent("b", 10, "base"), percent("s", 10, "second"), percent("a", 10, "any")];
    const result = await stack(...entries, percent("n", 25, "none"));
    expect(result).toMatchObject({ total: "72.90", promotions: ["b", "s", "a"] });
    expect(result.notApplied[0].message).toBe("eligible, but gives 75.00 against 72.90");
  });

  test("the one that stacks with none beats a weaker stack", async () => {
    const result = await stack(
      percent("b", 10, "base"),
      percent("a", 10, "any"),
      percent("n", 25, "none"),
    );
    expect(result).toMatchObject({ total: "75.00", promotions: ["n"] });
    expect(result.notApplied.map(({ message }) => message)).toEqual([
      "eligible, but gives 81.00 against 75.00 (with b)",
      "eligible, but gives 81.00 against 75.00 (with a)",
    ]);
  });

  test("the lower rank wins over the larger discount", async () => {
    const result = await stack(
      promotion("small", { percentage: 15, rank: 25 }),
      promotion("large", { percentage: 20, rank: 50 }),
    );
    expect(result).toMatchObject({ total: "85.00", promotions: ["small"] });
  });

  test.each([
    ["Ceiling", 60, 90, "35.00"],
    ["Floor", 90, 60, "65.00"],
  ])("a %s holds for its own promotion only", async (limit, first, second, expected) => {
    const limited = (type, amount_per_night) =>
      promotion(type, { fixed_amount: 25 }, stacking(type), tag(limit, { amount_per_night }));
    expect((await stack(limited("base", first), limited("second", second))).total).toBe(expected);
  });

  test("an any promotion that helps at its turn is left out if it hurts in the end", async () => {
    const entries = [
      promotion("a", { fixed_price_per_night: 140 }, stacking("any")),
      promotion("b", freeNights(2, 1, 100, "last"), stacking("any")),
    ];
    const result = await offer([beforeTax(100, 200), promotions(entries)], { nights: 2 });
    expect(result).toMatchObject({ total: "100.00", promotions: ["b"] });
  });
});

describe("free nights and best daily", () => {
  test("two of every four nights at half price, over ten nights", async () => {
    const feeds = [hundred, discount(freeNights(4, 2, 50, "cheapest"))];
    expect(await total(feeds, { nights: 10 })).toBe("800.00");
  });

  test("only nights within the stay dates count towards a run", async () => {
    const dates = stayDates(
      "overlap",
      range("2027-01-01", "2027-01-02"),
      range("2027-01-04", "2027-01-06"),
    );
    const feeds = [hundred, promotions(promotion("p", freeNights(3, 1, 50, "last"), dates))];
    const result = await offer(feeds, {
      checkin: "2027-01-01",
      checkout: "2027-01-07",
      booked: "2026-12-01",
    });
    expect(result.total).toBe("550.00");
    expect(result.bill.at(-1).description).toMatch(/, on 2027-01-04$/);
  });

  test("each night takes its best daily discount, and an any promotion follows", async () => {
    const daily = (fixed_amount) => tag("BestDailyDiscount", { fixed_amount });
    const entries = [
      promotion("always", daily(20)),
      promotion("may", daily(50), stayDates("overlap", range("2027-05-01", "2027-05-31"))),
      promotion("extra", { fixed_amount_per_night: 5 }, stacking("any")),
    ];
    const result = await offer([hundred, promotions(entries)], {
      checkin: "2027-04-30",
      nights: 2,
    });
    expect(result).toMatchObject({ total: "120.00", promotions: ["always", "may", "extra"] });
  });
});

test.each([
  ["2027-05-08T11:59:59", "100.00"],
  ["2027-05-08T12:00", "80.00"],
  ["2027-05-09T18:00", "80.00"],
  ["2027-05-09T18:00:01", "100.00"],
])("a window of P1DT6H to P2DT12H before the 10th, booked %s", async (booked, expected) => {
  const window = tag("BookingWindow", { min: "P1DT6H", max: "P2DT12H" });
  const feeds = [hundred, promotions(promotion("p", { percentage: 20 }, window))];
  expect(await total(feeds, { checkin: "2027-05-10", booked })).toBe(expected);
});

describe("taxes", () => {
  const slabs = tag(
    "Brackets",
    { base_amount: 0 },
    tag("Bracket", { starts_at: "1000.01", amount: 12 }),
    tag("Bracket", { starts_at: "7500.01", amount: 18 }),
  );

  test.each([
    ["1000", "1000.00"],
    ["1000.01", "1120.01"],
    ["7500.01", "8850.01"],
  ])("brackets on a night of %s", async (amount, expected) => {
    expect(await total([beforeTax(amount), charges(tax("percent room night", slabs))])).toBe(
      expected,
    );
  });

  test("a cumulative tax on one night takes in only that night's charges", async () => {
    const on = (day) => stayDates("overlap", range(day, day));
    const [first, second] = [on("2027-05-03"), on("2027-05-04")];
    const entries = [
      tax("amount room night", 10, first, rank(1)),
      tax("cumulative_percent room night", 20, first, rank(2)),
      tax("amount room night", 20, second, rank(1)),
      tax("cumulative_percent room night", 20, second, rank(2)),
    ];
    expect(await total([hundred, charges(entries)], { nights: 2 })).toBe("276.00");
  });

  test("an exclusive entry stops the later ones of its rank", async () => {
    const entries = [
      tax("percent room stay", 5, rank(1, true)),
      tax("amount room night", 10, rank(1)),
      fee("amount room night", 50, rank(2, true)),
      fee("percent room stay", 2, rank(3)),
    ];
    expect(await total([hundred, charges(entries)])).toBe("157.00");
  });
});

describe("extra guests", () => {
  test("a fourth adult pays on top of the rate for three", async () => {
    const feeds = [
      rates(rate({ 1: 100, 2: 110, 3: 120 })),
      guestCharges(guestCharge(ageBrackets(50))),
    ];
    expect(await total(feeds, { adults: 4 })).toBe("170.00");
  });

  test.each([
    [2, [2], "115.50"],
    [1, [5, 5], "88.00"],
    [1, [17], "100.00"],
  ])("%i adults with children aged %j", async (adults, childAges, expected) => {
    const brackets = ageBrackets(
      undefined,
      { max_age: 3, percentage: 10, counts_as_base_occupant: "never" },
      { max_age: 10, percentage: 30, counts_as_base_occupant: "preferred" },
      { max_age: 17, discount_amount: 10, counts_as_base_occupant: "always" },
    );
    const feeds = [rates(rate({ 1: 100, 2: 110 })), guestCharges(guestCharge(brackets))];
    expect(await total(feeds, { adults, childAges })).toBe(expected);
  });
});
