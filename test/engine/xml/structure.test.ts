import { describe, expect, test } from "vitest";
import { check } from "../../../src/index.js";
import { issues, rulesBroken } from "../../support/ask.js";
import {
  availability,
  charges,
  inventory,
  modification,
  modifications,
  open,
  plan,
  promotion,
  promotions,
  propertyData,
  range,
  rate,
  rates,
  restrict,
  room,
  roomsLeft,
  stayDates,
  stayLimit,
  tag,
  tax,
} from "../../support/feeds.js";

const inPromotion = (...content) => promotions(promotion("p", { percentage: 10 }, ...content));
const checkin = (...args) => tag("CheckinDates", {}, range(...args));
const edited = ({ path, content }, from, to) => ({ path, content: content.replaceAll(from, to) });

test("an issue is located at its attribute, also in a tag of several lines", async () => {
  const feed = inPromotion(
    '\n<CheckinDates><DateRange\n    start = "2027-03-01"\n\tend="2027-13-01"/></CheckinDates>',
  );
  expect(await issues(feed)).toEqual([
    {
      code: 20044,
      rule: "invalid-date",
      status: "error",
      line: 6,
      column: 2,
      length: 16,
      at: "HotelPromotions[H1]/Promotion[p]/CheckinDates/DateRange",
      subject: "hotel H1, promotion p",
      message: '`end` must be a date, not "2027-13-01"',
      help: "write a date that exists, as YYYY-MM-DD, or as MM-DD for every year",
    },
  ]);
});

test("a record is named by an id that comes after the mistake", async () => {
  const [issue] = await issues(charges(tax("amount room week", 1)));
  expect(issue.at).toBe("Property[H1]/Taxes/Tax[amount room 1]/Period");
});

describe("one mistake gives one issue, which says how to fix it", () => {
  test.each([
    [promotions(promotion("p", '<Discont percentage="5"/>')), "did you mean `Discount`?"],
    [promotions(promotion("p", { precentage: 5 })), "did you mean `percentage`?"],
    [
      promotions(promotion("p", "<Discount><Percentage>5</Percentage></Discount>")),
      "write it as the attribute `percentage`",
    ],
    [
      promotions(promotion("p", "<Discount>5</Discount>")),
      "put the value in the attribute `percentage`, `percentage_of_base`, `fixed_amount`, `fixed_amount_per_night` or 4 more",
    ],
    [
      promotions(
        tag(
          "Promotion",
          { id: "p" },
          tag("Stacking", { type: "any" }, '<Discount percentage="5"/>'),
        ),
      ),
      "it belongs in `Promotion`",
    ],
    [edited(inPromotion(), "Promotion id", "Promotion ID"), "did you mean `id`?"],
    [edited(inPromotion(), /(?<=<\/?)Promotion\b/g, "Promotoin"), "did you mean `Promotion`?"],
    [edited(rates(rate(100)), /<\/?BaseByGuestAmts>/g, ""), "it belongs in `BaseByGuestAmts`"],
    [edited(rates(rate(100)), "CurrencyCode", "Currency"), "did you mean `CurrencyCode`?"],
    [inPromotion("<Stacking>any</Stacking>"), "put the value in the attribute `type`"],
    [inPromotion('<Devices><RatePlan id="a"/></Devices>'), "it belongs in `RatePlans`"],
    [
      inPromotion('<RoomTypes/><RoomType id="a"/>'),
      "remove the `/` on line 3, and add `</RoomTypes>`",
    ],
    [
      promotions(promotion("p", '<Discounts><Discount percentage="5"/></Discounts>')),
      "did you mean `Discount`?",
    ],
    [
      modifications(modification("m", '<Availability status="available"/>')),
      "to stop sales, write `unavailable`; to keep the rate on sale, leave `Availability` out",
    ],
    [
      inPromotion(range("2027-03-01")),
      "it belongs in `BookingDates`, `CheckinDates`, `CheckoutDates` or `StayDates`",
    ],
    [inPromotion('<Stacking type="secnod"/>'), "did you mean `second`?"],
    [inPromotion('<Stacking type="exclusive"/>'), "write `base`, `second`, `any` or `none`"],
    [inPromotion('<LengthOfStay min="2.0"/>'), "did you mean `2`?"],
    [inPromotion(checkin("31/03/2027")), "did you mean `2027-03-31`?"],
    [
      inPromotion(checkin("03/04/2027")),
      "write a date that exists, as YYYY-MM-DD, or as MM-DD for every year",
    ],
    [inPromotion(tag("UserCountries", {}, '<Country code="Germany"/>')), "did you mean `DE`?"],
    [charges(tax("percentage room stay", 7)), "did you mean `percent`?"],
    [rates(rate("1,234.50")), "did you mean `1234.50`?"],
    [
      rates(rate("1,234")),
      "write it like 1234.50, with a decimal point and no unit or thousands separator",
    ],
    [rates(rate(100, { currency: "eur" })), "did you mean `EUR`?"],
  ])("%#: $1", async (feed, help) => {
    expect((await issues(feed)).map((issue) => issue.help)).toEqual([help]);
  });
});

test("mistakes inside a misspelt, misplaced or repeated element are found in the same run", async () => {
  const feed = inPromotion(
    tag("CheckInDates", {}, range("2027-05-02", "2027-05-01")),
    '<Device type="phone"/><LengthOfStay min="1"/><LengthOfStay min="0"/>',
  );
  expect(await rulesBroken(feed)).toEqual([
    "unknown-element",
    "date-range-reversed",
    "misplaced-element",
    "invalid-value",
    "repeated-element",
    "number-out-of-range",
  ]);
});

describe("limits that differ between messages", () => {
  const ranges = (many) => Array.from({ length: many }, () => range("2027-01-01"));
  const holders = {
    promotion: inPromotion,
    modification: (condition) => modifications(modification("m", "1.1", condition)),
    tax: (condition) => charges(tax("amount room night", 1, condition)),
  };

  test.each([
    ["promotion", tag("BookingDates", {}, ranges(99)), []],
    ["promotion", tag("BookingDates", {}, ranges(100)), ["too-many-elements"]],
    ["modification", tag("CheckinDates", {}, ranges(99)), []],
    ["tax", tag("CheckoutDates", {}, ranges(21)), ["too-many-elements"]],
    ["tax", stayDates("all", ...ranges(99)), []],
    ["promotion", checkin("02-29", "03-01"), []],
    ["modification", checkin("02-29"), ["invalid-date"]],
    ["promotion", tag("BookingDates", {}, range("2027-02-01T06:30:00", "2027-02-01")), []],
    ["promotion", tag("BookingDates", {}, range("2027-01-01T06:30:00Z")), ["invalid-date"]],
    ["tax", tag("BookingDates", {}, range("2027-01-01T06:30:00")), ["invalid-date"]],
    ["promotion", tag("BookingWindow", { min: 7, max: 0 }), []],
    ["modification", tag("BookingWindow", { min: 7, max: 0 }), ["bounds-reversed"]],
    ["modification", tag("BookingWindow", { min: "P1D" }), ["invalid-number"]],
    ["modification", stayDates("overlap", range("2027-01-01")), ["invalid-value"]],
    ["tax", tag("Devices", {}, '<Device type="mobile"/>'), ["unknown-element"]],
  ])("%#: in a %s", async (holder, condition, expected) => {
    expect(await rulesBroken(holders[holder](condition))).toEqual(expected);
  });
});

test.each([
  [
    "a timestamp without seconds",
    promotions([], { action: "overlay", sent: "2027-01-15T09:00+01:00" }),
  ],
  [
    "either spelling of accessible",
    propertyData(room("a", "<RoomFeatures><MobileAccessible/></RoomFeatures>")),
  ],
  [
    "an empty boolean",
    propertyData(plan("a", "<BreakfastIncluded/><CheckoutTime>24:00</CheckoutTime>")),
  ],
  [
    "limits before the status",
    availability(restrict({}, stayLimit("SetMinLOS", 2), '<RestrictionStatus Status="Open"/>')),
  ],
  ["Kosovo, which only CLDR has", inPromotion(tag("UserCountries", {}, '<Country code="XK"/>'))],
])("where Google's sources differ, %s is accepted", async (_, feed) => {
  expect(await issues(feed)).toEqual([]);
});

test("Google's own code is given only where it is known", async () => {
  const codes = async (feed) => (await issues(feed)).map(({ vendorCode }) => vendorCode);
  expect(await codes(promotions([], { sent: "now" }))).toEqual([1001, 8074]);
  expect(await codes(propertyData(room("a", "<Capacity>two</Capacity>")))).toEqual([1013]);
  expect(await codes(inPromotion('<LengthOfStay min="two"/>'))).toEqual([undefined]);
});

test("every issue is counted, a sample is kept, and a frequent mistake hides no other", async () => {
  const flood = Array.from({ length: 500 }, (_, id) =>
    promotion(id, { percentage: 10 }, "<Blackout/>"),
  );
  const { files, summary } = await check(
    promotions([...flood, promotion("z", { percentage: 10 }, "<Note/>")]),
  );
  expect(summary.errors).toBe(501);
  expect(files[0].omitted).toEqual({ "unknown-element": 400 });
  expect(files[0].issues.at(-1).message).toBe("`Note` is not allowed in `Promotion`");
});

describe("overlapping ranges", () => {
  const days = (from, to, rest = {}) => ({ from: `2027-03-${from}`, to: `2027-03-${to}`, ...rest });

  test("are one warning for a file, with their number", async () => {
    const feed = inventory([
      roomsLeft(1, days(10, 12)),
      roomsLeft(2, days(12, 14)),
      roomsLeft(3, days(14, 16)),
    ]);
    expect(await issues(feed)).toMatchObject([
      {
        line: 4,
        message:
          "this range overlaps the one on line 3, on 2027-03-12; 2 ranges in this file overlap",
      },
    ]);
  });

  test.each([
    [
      "a holiday across two seasons",
      rates([rate(100, days(10, 19)), rate(110, days(20, 29)), rate(150, days(18, 21))]),
    ],
    ["weekends", rates([rate(100, days(10, 29)), rate(120, days(10, 29, { Sat: 1 }))])],
    ["another occupancy", rates([rate(100, days(10, 20)), rate({ 1: 80 }, days(15, 25))])],
    ["another room", rates([rate(100, days(10, 20)), rate(90, days(20, 25, { room: "twin" }))])],
    [
      "another restriction",
      availability([open(days(10, 20)), restrict(days(20, 25), stayLimit("SetMinLOS", 2))]),
    ],
  ])("are not reported for %s", async (_, feed) => {
    expect(await rulesBroken(feed)).not.toContain("date-ranges-overlap");
  });
});
