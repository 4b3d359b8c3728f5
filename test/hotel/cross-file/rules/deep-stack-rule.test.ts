import { describe, expect, test } from "vitest";
import { issues, rulesBroken } from "../../../support/ask.js";
import {
  availability,
  freeNights,
  inventory,
  open,
  promotion,
  promotions,
  range,
  rate,
  rates,
  restrict,
  rooms,
  roomsLeft,
  stacking,
  status,
  stayLimit,
  tag,
} from "../../../support/feeds.js";
import { feedlint, folderWith, inShell } from "../../../support/run.js";

const dates = (name, ...args) => tag(`${name}Dates`, {}, range(...args));
const length = (limits) => tag("LengthOfStay", limits);
const may = (from, to, rest = {}) => ({ from: `2027-05-${from}`, to: `2027-05-${to}`, ...rest });
const march = (from = 1, to = 31) => {
  const date = (day) => `2027-03-${String(day).padStart(2, "0")}`;
  return { from: date(from), to: date(to) };
};
const percent = (id, percentage, ...rest) => promotion(id, { percentage }, ...rest);

describe("a discount that is too deep", () => {
  const mobile = tag("Devices", {}, '<Device type="mobile"/>');
  const conditional = promotions([
    percent("long", 30, length({ min: 4 }), dates("Checkin", "2027-05-01", "2027-05-31", "S")),
    percent(
      "app",
      30,
      stacking("any"),
      mobile,
      tag("BookingWindow", { max: 10 }),
      rooms("king &amp; queen's"),
    ),
  ]);

  test.each([
    [
      "with rates",
      { "it's.xml": conditional, "r.xml": rates(rate(200, { room: "king &amp; queen's" })) },
      "392.00",
    ],
    ["without", { "it's.xml": conditional }, "196.00"],
    [
      "on the cheapest nights",
      {
        "p.xml": promotions(promotion("p", { fixed_amount: 60 })),
        "r.xml": rates([rate(200), rate(60, may(10, 12))]),
      },
      "0.00",
    ],
  ])("comes with a command that shows it: %s", (_, files, roomTotal) => {
    const cwd = folderWith(files);
    const found = JSON.parse(
      feedlint(["check", ...Object.keys(files), "-f", "json"], { cwd }).stdout,
    );
    const [issue, ...others] = found.files.flatMap((it) => it.issues);
    expect([issue.rule, others]).toEqual(["discount-too-deep", []]);
    expect(issue.message).toContain(`down to ${roomTotal}`);
    expect(JSON.parse(inShell(`${issue.command} -f json`, cwd).stdout).offers[0].roomTotal).toBe(
      roomTotal,
    );
  });

  test.each([
    ["exactly half", [promotion("p", freeNights(2, 1, 100, "last"))]],
    [
      "stacks that no stay meets",
      [percent("a", 40, length({ max: 2 })), percent("b", 40, stacking("any"), length({ min: 3 }))],
    ],
    [
      "promotions that do not stack",
      [percent("a", 40, mobile), percent("b", 40, length({ min: 3 }))],
    ],
    ["a floor", [percent("a", 90, tag("Floor", { amount_per_night: 60 }))]],
  ])("is not %s", async (_, entries) => {
    expect(await rulesBroken([promotions(entries), rates(rate(100))])).toEqual([]);
  });

  test("is not a fixed amount against a rate that nobody gave", async () => {
    expect(await rulesBroken(promotions(promotion("yen", { fixed_amount: 2000 })))).toEqual([]);
  });
});

test.each([
  ["50", []],
  ["50.01", ["discount-too-deep"]],
])("%s percent off gives %j", async (percentage, expected) => {
  const feed = promotions(percent("p", percentage));
  expect(await rulesBroken(feed)).toEqual(expected);
  expect(await rulesBroken([feed, rates(rate(100))])).toEqual(expected);
});

test("at most five stacks are reported, the largest discounts first", async () => {
  const all = [60, 65, 70, 75, 80, 85].map((off) => percent(`p${off}`, off, rooms(`r${off}`)));
  expect((await issues(promotions(all))).map(({ line }) => line)).toEqual([4, 5, 6, 7, 8]);
});

describe("the search for a stay that gets the discount", () => {
  const hundred = rates(rate(100, march()));
  const off = (discount, ...rest) => promotions(promotion("p", discount, ...rest));
  const restricted = (...entries) => availability([open(), ...entries]);
  const limited = (type, nights) => restricted(restrict({}, stayLimit(type, nights)));
  const stacked = promotions([
    promotion("a", { percentage: 60 }),
    promotion("b", { percentage: 50 }, stacking("any")),
  ]);
  const firstSoldOut = inventory([roomsLeft(5), roomsLeft(0, march(1, 1))]);
  const noArrival = restricted(restrict(march(1, 3), status("Close", "Arrival")));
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
    [[hundred, off({ fixed_price: 90 })], "2 nights from 2027-03-01 from 200.00 down to 90.00"],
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
