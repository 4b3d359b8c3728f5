import { describe, expect, test } from "vitest";
import { notes, offer, total } from "../../../support/ask.js";
import {
  ageBrackets,
  charges,
  fee,
  promotion,
  promotions,
  range,
  rank,
  rooms,
  stayDates,
  tag,
  tax,
} from "../../../support/feeds.js";

const STAY = { rate: [100, 100, 200], childAges: [5] };
const due = async (...entries) => (await offer([charges(entries)], STAY)).taxesAndFees;
const lastNight = (application) => stayDates(application, range("2027-05-05"));
const nights = (limits) => tag("ApplicableNights", limits);

describe("on nights of 100, 100 and 200, for two adults and a child of five", () => {
  const fromRate = tag(
    "Brackets",
    { base_amount: 1 },
    tag("Bracket", { starts_at: 200, amount: 4 }),
  );

  test.each([
    [tax("amount room stay", 2), "2.00"],
    [tax("amount room night", 2), "6.00"],
    [tax("amount person stay", 2), "6.00"],
    [tax("amount person night", 2), "18.00"],
    [tax("amount room night", 2, nights({ max: 2 })), "4.00"],
    [tax("amount room night", 2, nights({ excluded: 2 })), "2.00"],
    [tax("amount room night", 2, nights({ max: 2 }), lastNight("overlap")), "0.00"],
    [tax("percent room night", 10, nights({ max: 1 })), "40.00"],
    [tax("percent person stay", 10), "40.00"],
    [tax("percent room night", 10, lastNight("overlap")), "20.00"],
    [tax("percent room stay", 10, lastNight("any")), "40.00"],
    [tax("percent room stay", 10, lastNight("all")), "0.00"],
    [tax("percent room stay", 10, tag("Currency", {}, "EUR")), "40.00"],
    [tax("amount room night", fromRate), "6.00"],
    [tax("amount person night", fromRate), "18.00"],
    [tax("percent room night", fromRate), "10.00"],
    [tax("amount person night", ageBrackets(3, { max_age: 5, amount: 1 })), "21.00"],
    [tax("amount person stay", ageBrackets(3, { max_age: 4, amount: 1 })), "9.00"],
  ])("%s", async (entry, expected) => {
    expect(await due(entry)).toBe(expected);
  });

  const cleaning = (...rest) => fee("amount room stay", 40, ...rest);

  test("a percentage is never of other charges", async () => {
    expect(await due(cleaning(rank(1)), tax("percent room stay", 10, rank(2)))).toBe("80.00");
  });

  test("a cumulative one is of the unranked and lower ranks", async () => {
    const vat = tax("cumulative_percent room stay", 10, rank(2));
    expect(await due(vat, cleaning(), cleaning(rank(1)), cleaning(rank(3)))).toBe("168.00");
  });

  test("over part of a stay, it takes that part's share of them", async () => {
    const vat = tax("cumulative_percent room night", 10, rank(1), lastNight("overlap"));
    expect(await due(vat, cleaning())).toBe("62.00");
  });

  test("an exclusive entry leaves earlier ones standing, and stops none unless it applies", async () => {
    expect(
      await due(tax("amount room stay", 1, rank(1)), cleaning(rank(1, true)), cleaning(rank(1))),
    ).toBe("41.00");
    expect(
      await due(tax("amount room stay", 1, rank(1, true), rooms("x")), cleaning(rank(1))),
    ).toBe("40.00");
  });

  test("uncertain results get a note", async () => {
    const tied = [tax("cumulative_percent room stay", 10, rank(1)), cleaning(rank(1))];
    expect(await notes([charges(tied)], STAY)).toContain("tax-order-assumed");
    const partly = tax("percent room stay", 10, lastNight("all"));
    expect(await notes([charges(partly)], STAY)).toContain("stay-dates-all-disputed");
  });
});

test("brackets use the discounted price", async () => {
  const slab = tax(
    "percent room night",
    tag("Brackets", {}, tag("Bracket", { starts_at: 100, amount: 10 })),
  );
  const feeds = [charges(slab), promotions(promotion("p", { percentage: 10 }))];
  expect(await total(feeds, { rate: [110, 200] })).toBe("297.00");
});

test("on an after-tax rate, a percentage is of the before-tax amount, discounted in the same proportion", async () => {
  const feeds = [
    charges(tax("percent room stay", 10)),
    promotions(promotion("p", { fixed_amount: 60 })),
  ];
  const result = await offer(feeds, { rate: 100, rateAfterTax: 120 });
  expect(result).toMatchObject({
    roomTotal: "60.00",
    total: "65.00",
    notes: [{ note: "tax-on-after-tax-rate" }, { note: "other-reading" }],
  });
  expect(await total(feeds, { rateAfterTax: 120 })).toBe("66.00");
});

describe("rounding", () => {
  test.each([
    ["USD", "1.005", "1.01"],
    ["JPY", "100.5", "101"],
    ["KWD", "1.0005", "1.001"],
  ])("%s rounds %s half up", async (currency, rate, expected) => {
    expect(await total([charges([])], { rate, currency })).toBe(expected);
  });

  test("only the total is rounded, and a line shows the difference", async () => {
    const result = await offer([charges([])], { rate: "10.004", nights: 3 });
    expect(result.total).toBe("30.01");
    expect(result.bill.map(({ amount }) => amount)).toEqual(["10.00", "10.00", "10.00", "0.01"]);
  });

  test("thirds of a spread amount still add up to an exact half cent", async () => {
    const feeds = [
      promotions(promotion("p", { fixed_price: 100 })),
      charges(tax("amount room stay", "0.005")),
    ];
    expect(await total(feeds, { rate: 50, nights: 3 })).toBe("100.01");
  });
});

describe("brackets include their limit", () => {
  const from = (starts_at, amount) => tag("Bracket", { starts_at, amount });
  const byRate = tag("Brackets", { base_amount: 1 }, from(100, 2), from(200, 3));
  const byAge = ageBrackets(9, { max_age: 5, amount: 1 }, { max_age: 12, amount: 4 });

  test.each([
    [byRate, "room", { rate: "99.99" }, "1.00"],
    [byRate, "room", { rate: "100" }, "2.00"],
    [byRate, "room", { rate: "199.99" }, "2.00"],
    [byRate, "room", { rate: "200" }, "3.00"],
    [byAge, "person", { childAges: [5] }, "10.00"],
    [byAge, "person", { childAges: [6] }, "13.00"],
    [byAge, "person", { childAges: [12] }, "13.00"],
    [byAge, "person", { childAges: [13] }, "18.00"],
  ])("%#", async (brackets, basis, request, expected) => {
    const feed = charges(tax(`amount ${basis} night`, brackets));
    expect((await offer([feed], { rate: 100, adults: 1, ...request })).taxesAndFees).toBe(expected);
  });
});
