import { describe, expect, test } from "vitest";
import { notes, offer, total } from "../../../support/ask.js";
import {
  freeNights,
  inventory,
  modification,
  modifications,
  plan,
  plans,
  promotion,
  promotions,
  propertyData,
  range,
  rate,
  rates,
  room,
  rooms,
  roomsLeft,
  stacking,
  stayDates,
  tag,
} from "../../../support/feeds.js";

const hundred = rates(rate({ 4: 100 }));

describe("conditions, on three nights from Monday 2027-05-03, booked on Monday 2027-02-01", () => {
  const dates = (name, ...args) => tag(name, {}, range(...args));
  const countries = (type) => tag("UserCountries", { type }, tag("Country", { code: "DE" }));
  const resultWith = (condition, request) =>
    offer([hundred, promotions(promotion("p", { percentage: 10 }, condition))], {
      nights: 3,
      ...request,
    });

  test.each([
    [rooms("twin", "king")],
    [plans("flex")],
    [dates("BookingDates", "2027-02-01", "2027-02-01"), { booked: "2027-02-01T23:59:59" }],
    [dates("BookingDates", "2027-02-01T12:00:00", undefined, "m")],
    [tag("BookingWindow", { min: 91, max: 91 })],
    [tag("BookingWindow", { min: 0, max: 0 })],
    [dates("CheckinDates", "05-01", "05-03")],
    [dates("CheckoutDates", "2027-05-06", "2027-05-06", "H")],
    [stayDates("all", range("2027-05-03", "2027-05-03"), range("2027-05-04", "2027-05-05"))],
    [stayDates("any", range("2027-05-05"))],
    [tag("LengthOfStay", { min: 3, max: 3 })],
    [tag("Occupancy", { min: 3 }), { childAges: [1] }],
    [countries(), { country: "de" }],
    [countries("exclude")],
    [tag("MinimumAmount", { before_discount: 299 })],
    [tag("MembershipRateRule", { id: "members" })],
  ])("%s is met", async (condition, request = {}) => {
    expect((await resultWith(condition, request)).total).toBe("270.00");
  });

  test.each([
    [rooms("twin"), "is for room twin, not king"],
    [plans("a", "b"), "is for plan a or b, not flex"],
    [
      dates("BookingDates", undefined, "2027-02-01T11:59:59"),
      "needs booking by 2027-02-01 11:59:59, this is Mon 2027-02-01 12:00",
    ],
    [tag("BookingWindow", { min: 92 }), "needs booking at least 92 days ahead, this is 91"],
    [
      tag("BookingWindow", { max: "P1DT6H" }),
      "needs booking from 2027-05-02 18:00, this is 2027-02-01 12:00",
    ],
    [
      dates("CheckinDates", "05-04", "05-31"),
      "needs check-in from 05-04 to 05-31, this is Mon 2027-05-03",
    ],
    [
      dates("CheckoutDates", "2027-05-01", undefined, "SU"),
      "needs check-out on Sat/Sun from 2027-05-01, this is Thu 2027-05-06",
    ],
    [
      stayDates("all", range(undefined, "2027-05-04")),
      "needs every night by 2027-05-04, this stay has 2027-05-05",
    ],
    [stayDates("any", range("2027-05-06")), "needs a night from 2027-05-06, this stay has none"],
    [tag("LengthOfStay", { min: 4 }), "needs 4 nights, this stay has 3"],
    [tag("Occupancy", { max: 1 }), "allows at most 1 guest, this stay has 2"],
    [tag("Devices", {}, tag("Device", { type: "mobile" })), "is for mobile, not desktop"],
    [countries("include"), "is for country DE, and none was given (--country)"],
    [
      tag("MinimumAmount", { before_discount: 300 }),
      "needs nights that together cost more than 300, these cost 300",
    ],
    [
      tag("InventoryCount", { min: 1 }),
      "needs a night with at least 1 rooms left, these have no inventory",
    ],
  ])("%s is not", async (condition, message) => {
    expect(await resultWith(condition, {})).toMatchObject({
      total: "300.00",
      notApplied: [{ id: "p", message, source: { line: 3 } }],
    });
  });
});

test("InventoryCount covers only the nights within it", async () => {
  const counts = inventory([roomsLeft(9), roomsLeft(1, { from: "2027-05-04", to: "2027-05-04" })]);
  const feed = promotions(promotion("p", { percentage: 10 }, tag("InventoryCount", { min: 5 })));
  expect(await total([hundred, counts, feed], { nights: 3 })).toBe("280.00");
});

describe("discounts on nights of 100, 60 and 140", () => {
  const price = (...entries) => total([promotions(entries)], { rate: [100, 60, 140] });
  const lastNight = stayDates("overlap", range("2027-05-05"));
  const lastNightFree = promotion("z", { percentage: 100 }, lastNight, stacking("any"));

  test.each([
    [{ percentage: 50, applied_nights: 2 }, "220.00"],
    [{ fixed_amount_per_night: 70, applied_nights: 1 }, "240.00"],
    [{ fixed_price: 250 }, "250.00"],
    [{ fixed_price: 310 }, "300.00"],
    [{ fixed_price_per_night: 90 }, "270.00"],
    [{ fixed_price_per_night: 50, applied_nights: 2 }, "240.00"],
    [freeNights(3, 1, 100, "cheapest"), "240.00"],
    [freeNights(2, 1, 100, "last"), "240.00"],
    [freeNights(1, 1, 50, "last", false), "250.00"],
    [freeNights(4, 1, 100, "last"), "300.00"],
  ])("%j", async (discount, expected) => {
    expect(await price(promotion("p", discount))).toBe(expected);
  });

  test.each([{ fixed_amount: 150 }, { fixed_price: 150 }])(
    "%j is spread by price",
    async (discount) => {
      expect(await price(promotion("p", discount), lastNightFree)).toBe("80.00");
    },
  );

  test("nights that a spread has made equal tie, and the earlier is the cheapest", async () => {
    const entries = [
      promotion("b", { fixed_amount: 100 }),
      promotion(
        "s",
        { percentage: 50 },
        stayDates("overlap", range("2027-05-04")),
        stacking("second"),
      ),
      promotion("a", { percentage: 100, applied_nights: 1 }, stacking("any")),
    ];
    const { bill } = await offer([promotions(entries)], { rate: [100, 200] });
    expect(bill.find(({ id }) => id === "a").description).toMatch(/on 2027-05-03$/);
  });

  test("percentage_of_base does not compound", async () => {
    const second = promotion("s", { percentage_of_base: 10 }, stacking("second"));
    expect(await price(promotion("b", { percentage: 50 }), second)).toBe("120.00");
  });

  test("a ceiling reaches nights that applied_nights skipped", async () => {
    const ceiling = tag("Ceiling", { amount_per_night: 110 });
    expect(await price(promotion("p", { percentage: 50, applied_nights: 1 }, ceiling))).toBe(
      "240.00",
    );
  });

  test("a floor lifts no night above what it cost", async () => {
    expect(
      await price(promotion("p", { percentage: 50 }, tag("Floor", { amount_per_night: 80 }))),
    ).toBe("220.00");
  });

  test("best daily picks for each night, and competes as one base promotion", async () => {
    const daily = [
      promotion("flat", tag("BestDailyDiscount", { fixed_amount: 25 })),
      promotion("price", tag("BestDailyDiscount", { fixed_price: 90 })),
    ];
    expect(await price(...daily)).toBe("200.00");
    expect(await price(...daily, promotion("half", { percentage: 50 }))).toBe("150.00");
  });
});

describe("selection", () => {
  const winners = async (...entries) => (await offer([hundred, promotions(entries)])).promotions;
  const tenOff = (id, type = "base", rank = undefined) =>
    promotion(id, { fixed_amount: 10, rank }, stacking(type));

  test("ties go to fewer promotions, then to the smaller id by code point", async () => {
    expect(
      await winners(
        tenOff("a"),
        tenOff("b", "any"),
        promotion("z", { fixed_amount: 20 }, stacking("none")),
      ),
    ).toEqual(["z"]);
    expect(await winners(tenOff("a"), tenOff("Z"))).toEqual(["Z"]);
  });

  test("only the lowest rank stays, and it competes with the unranked", async () => {
    expect(await winners(tenOff("a", "any", 2), tenOff("b", "any", 1), tenOff("c"))).toEqual([
      "c",
      "b",
    ]);
  });

  test("past eight any promotions the search is greedy, and says so", async () => {
    const feeds = (many) => [
      hundred,
      promotions([..."abcdefghi"].slice(0, many).map((id) => tenOff(id, "any"))),
    ];
    expect(await offer(feeds(8))).toMatchObject({ total: "20.00", notes: [] });
    expect(await offer(feeds(9))).toMatchObject({
      total: "10.00",
      notes: [{ note: "promotion-search-limited" }],
    });
  });

  const tenPercent = (id, type) => promotion(id, { percentage: 10 }, stacking(type));
  test.each([
    [[tenOff("a", "any"), tenPercent("b", "any")], ["any-order-assumed"]],
    [[tenPercent("a", "any"), tenPercent("b", "any")], []],
    [[tenOff("a", "any"), tenPercent("b", "any"), tenOff("c", "any")], ["any-order-assumed"]],
    [[tenOff("a", "second")], ["second-without-base"]],
    [[tenOff("a", "base", 1), tenOff("b", "base", 1)], ["rank-tied"]],
    [
      [tenOff("a", "base", 1), tenOff("b", "any")],
      ["ranked-with-unranked", "other-reading"],
    ],
  ])("a total that rests on an assumption says so (%#)", async (entries, expected) => {
    const result = await offer([hundred, promotions(entries)]);
    expect(result.notes.map(({ note }) => note)).toEqual(expected);
  });
});

describe("rate modifications", () => {
  const over = (amount) => tag("MinimumAmount", { before_discount: amount });

  test("every matching one applies, before promotions", async () => {
    const feed = modifications([
      modification("a", "1.2"),
      modification("b", ".5"),
      modification("c", "3", rooms("twin")),
    ]);
    expect(await total([hundred, feed, promotions(promotion("p", { fixed_amount: 10 }))])).toBe(
      "50.00",
    );
  });

  test("they see the unmodified rate, and promotions the modified one", async () => {
    const feed = modifications([modification("a", "2"), modification("b", "3", over(150))]);
    expect(
      await total([hundred, feed, promotions(promotion("p", { percentage: 10 }, over(150)))]),
    ).toBe("180.00");
  });

  test("a booking window of 0 is a bound here", async () => {
    const feeds = [
      hundred,
      modifications(modification("today", "2", tag("BookingWindow", { max: 0 }))),
    ];
    expect(await total(feeds)).toBe("100.00");
    expect(await total(feeds, { booked: "2027-05-03" })).toBe("200.00");
  });

  test("the smallest rate rule wins, and the refund terms of the smallest id", async () => {
    const refund = (days) => tag("Refundable", { available: 1, refundable_until_days: days });
    const feeds = [
      hundred,
      propertyData([room("king"), plan("flex", refund(7))]),
      modifications([
        modification("b", refund(2) + tag("RateRule", { id: "gold" })),
        modification("a", refund(1) + tag("RateRule", { id: "silver" })),
      ]),
    ];
    expect(await offer(feeds)).toMatchObject({ rateRule: "gold", refundable: { untilDays: 1 } });
    expect(await notes(feeds)).toContain("no-rate-rules");
  });
});

test("with a given rate, a condition on rooms needs a room", async () => {
  const feeds = [promotions(promotion("p", { percentage: 10 }, rooms("king")))];
  const unnamed = await offer(feeds, { rate: 100 });
  expect(unnamed.notApplied[0].message).toBe("is for room king, and none was given (--room)");
  expect(await total(feeds, { rate: 100, room: "king" })).toBe("90.00");
  expect(await total(feeds, { rate: 100, room: "twin" })).toBe("100.00");
});
