import { describe, expect, test } from "vitest";
import { issues, rulesBroken } from "../../support/ask.js";
import * as feeds from "../../support/feeds.js";

const { file, price, promotion, promotions, rate, rates, result, tag, userCondition } = feeds;
const march = (from = 1, to = 31) => {
  const date = (day) => `2027-03-${String(day).padStart(2, "0")}`;
  return { from: date(from), to: date(to) };
};

describe("a discount that is too deep", () => {
  const hundred = rates(rate(100, march()));
  const off = (discount, ...rest) => promotions(promotion("p", discount, ...rest));
  const restricted = (...entries) => feeds.availability([feeds.open(), ...entries]);
  const limited = (type, nights) => restricted(feeds.restrict({}, feeds.stayLimit(type, nights)));
  const stacked = promotions([
    promotion("a", { percentage: 60 }),
    promotion("b", { percentage: 50 }, feeds.stacking("any")),
  ]);
  const firstSoldOut = feeds.inventory([feeds.roomsLeft(5), feeds.roomsLeft(0, march(1, 1))]);
  const noArrival = restricted(feeds.restrict(march(1, 3), feeds.status("Close", "Arrival")));
  const above = (amount) => tag("MinimumAmount", { before_discount: amount });
  const withSuite = (amount) => rates([rate(100, march()), rate(amount, { room: "suite" })]);
  const forOneAndTwo = rates(rate({ 1: 50, 2: 120 }, march()));

  test.each([
    [
      [hundred, limited("SetMinLOS", 2), stacked],
      "2 nights from 2027-03-01 from 200.00 down to 40.00",
    ],
    [[hundred, firstSoldOut, off({ percentage: 100 })], "2027-03-02 from 100.00 down to 0.00"],
    [[hundred, noArrival, off({ percentage: 70 })], "2027-03-04 from 100.00 down to 30.00"],
    [[hundred, off({ fixed_price: 90 })], "7 nights from 2027-03-01 from 700.00 down to 90.00"],
    [[withSuite(900), off({ fixed_price_per_night: 90 })], "from 900.00 down to 90.00"],
    [[hundred, off({ percentage: 70 }, above(300))], "from 400.00 down to 120.00"],
    [[forOneAndTwo, off({ fixed_amount: 50 })], "from 50.00 down to 0.00"],
  ])("%# is found: $1", async (set, words) => {
    expect((await issues(set)).filter(({ rule }) => rule === "discount-too-deep")).toMatchObject([
      { message: expect.stringContaining(words) },
    ]);
  });

  test.each([
    [[hundred, off({ fixed_price: 150 }, '<LengthOfStay max="3"/>')]],
    [[hundred, limited("SetMaxLOS", 3), off({ fixed_price: 150 })]],
    [[withSuite(180), off({ fixed_price_per_night: 90 })]],
    [[hundred, off({ percentage: 70 }, above(300), '<LengthOfStay max="3"/>')]],
    [[forOneAndTwo, off({ fixed_amount: 50 }, '<Occupancy min="2"/>')]],
  ])("%# is not reported if no stay can get it", async (set) => {
    expect(await rulesBroken(set)).toEqual([]);
  });
});

describe("odd rates in a row", () => {
  const amid = (...amounts) =>
    rates([
      rate(120, march(1, 14)),
      ...amounts.map((amount, night) => rate(amount, march(15 + night, 15 + night))),
      rate(120, march(15 + amounts.length, 31)),
    ]);

  test.each([
    [[12000, 13000], "12000 to 13000 on 2027-03-15 to 2027-03-16"],
    [[12, 11, 12.5], "11 to 12.5 on 2027-03-15 to 2027-03-17"],
  ])("%j are one issue", async (amounts, words) => {
    expect(await issues(amid(...amounts))).toMatchObject([
      {
        rule: "rate-outlier",
        line: 4,
        message: `the rate is ${words}, but 120 on the neighbouring days`,
      },
    ]);
  });

  test.each([[[1100, 1190]], [[400, 1300, 400]]])("%j are a peak", async (amounts) => {
    expect(await rulesBroken(amid(...amounts))).toEqual([]);
  });
});

test.each([
  ["02", ["duplicate-itinerary"]],
  ["03", []],
])("2 nights and %s nights give %j", async (nights, expected) => {
  const stays = [result(price(200, 0, 0), { nights: 2 }), result(price(300, 0, 0), { nights })];
  expect(await rulesBroken(feeds.transaction(stays), { target: "microsoft" })).toEqual(expected);
});

test("two lists may give a hotel two addresses only in two languages", async () => {
  const first = feeds.hotelList(feeds.listing("H1"));
  const moved = first.content.replace("Quay Street", "Rue du Quai");
  expect(await rulesBroken([first, file("z.xml", moved)])).toEqual(["hotel-lists-disagree"]);
  expect(await rulesBroken([first, file("z.xml", moved.replace(">en<", ">fr<"))])).toEqual([]);
});

test.each([
  ["?x=(CHECKINDAY&y=LENGTH)", ["link-variable-misbracketed", "link-variable-misbracketed"]],
  ["?x=%28LENGTH%29", ["link-variable-misbracketed"]],
  ["?x=(check-in)", ["unknown-link-variable"]],
  ["?(IF-PROMO-CODE)x=(CHILD-AGE)(ENDIF)", ["child-variable-outside-loop"]],
  ["savoy_(hotel)?q=(cork)&LENGTH=(LENGTH)&f=(n:(NUM-ADULTS))", []],
])("the landing page %s gives %j", async (rest, expected) => {
  const page = feeds.pointOfSale("web", `https://a.example/${rest}`);
  expect(await rulesBroken(feeds.pointsOfSale(page))).toEqual(expected);
});

describe("devices in nested conditions", () => {
  const on = (type, values = {}, ...rest) =>
    userCondition(values, tag("UserDeviceType", {}, type), ...rest);
  const others = [on("tablet"), on("desktop")];

  test.each([
    ["any", on("mobile"), ["condition-always-met"]],
    ["any", userCondition({ reference_id: "phones" }), ["condition-always-met"]],
    ["none", on("mobile"), ["condition-never-met"]],
    ["any", on("mobile", {}, tag("UserCountry", {}, "US")), []],
  ])("%s with %s", async (op, third, expected) => {
    const rule = feeds.rateRule("r", userCondition({ op }, ...others, third));
    expect(await rulesBroken(feeds.rateRules(on("mobile", { id: "phones" }), rule))).toEqual(
      expected,
    );
  });
});
