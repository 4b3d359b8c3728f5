import { describe, expect, test } from "vitest";
import { issues, rulesBroken } from "../../../support/ask.js";
import {
  availability,
  inventory,
  open,
  plan,
  propertyData,
  rate,
  rateRecord,
  rates,
  restrict,
  room,
  roomsLeft,
  status,
} from "../../../support/feeds.js";

const may = (from, to, rest = {}) => ({ from: `2027-05-${from}`, to: `2027-05-${to}`, ...rest });

describe("the rate calendar", () => {
  const nightly = (...amounts) =>
    rates(amounts.map((amount, night) => rate(amount, may(10 + night, 10 + night))));

  test.each([
    [[125, 120, 1200, 130, 120], [5]],
    [[120, 12, 12, 120, 120, 125], [4]],
    [[99.9, 99.9, 999], [5]],
    [[1200, 120, 125], [3]],
    [[120, 1199, 120], []],
    [[50, 200, 800, 3200], []],
  ])("of %j has outliers on lines %j", async (amounts, lines) => {
    expect((await issues(nightly(...amounts))).map(({ line }) => line)).toEqual(lines);
  });

  const withGap = rates([rate(100, may(10, 14)), rate(100, may(18, 30))], { type: "Overlay" });

  test("has gaps, which are named", async () => {
    expect(await issues(withGap)).toMatchObject([
      { line: 4, message: "king/flex has no rate for 3 nights: 2027-05-15 to 2027-05-17" },
    ]);
  });

  test.each([
    [
      "closed days",
      [
        withGap,
        availability([restrict({}, status("Open")), restrict(may(15, 17), status("Close"))]),
      ],
    ],
    [
      "removed days",
      [
        rates(rate(100)),
        rates(rateRecord(may(15, 17)), { type: "Remove", sent: "2027-01-16T00:00:00Z" }),
      ],
    ],
    ["weekdays, in a weekend plan", [rates(rate(100, { Fri: true, Sat: true }))]],
    [
      "days that are past",
      [
        rates([rate(100, { to: "2027-01-05" }), rate(100, { from: "2027-01-15" })], {
          type: "Overlay",
        }),
      ],
    ],
  ])("has none on %s", async (_, feeds) => {
    expect(await rulesBroken(feeds)).toEqual([]);
  });
});

describe("rates that cannot be sold", () => {
  const inMay = rates(rate(100, may("01", 31)), { type: "Overlay" });
  const messages = async (...feeds) =>
    (await issues([inMay, ...feeds])).map(({ message }) => message);

  test("are named with their dates", async () => {
    expect(await messages(availability([open(may("01", 10)), open(may(12, 28))]))).toEqual([
      "king/flex has rates but is never opened for 4 nights: 2027-05-11 and 2027-05-29 to 2027-05-31",
    ]);
    expect(await messages(inventory(roomsLeft(3, { Sat: false, Sun: false })))).toEqual([
      "king/flex has rates but no inventory for 10 nights: 2027-05-01 to 2027-05-31 (Sat/Sun)",
    ]);
  });

  test("are not those closed or sold out for some days", async () => {
    const feeds = [
      availability([open(), restrict(may(10, 12), status("Close"))]),
      inventory([roomsLeft(3), roomsLeft(0, may(20, 22))]),
    ];
    expect(await messages(...feeds)).toEqual([]);
  });

  test("are those closed on every day", async () => {
    expect(await rulesBroken([inMay, availability(restrict({}, status("Close")))])).toEqual([
      "rates-never-opened",
    ]);
  });

  test("are counted without visiting each day, up to the year 9999", async () => {
    const feeds = [
      rates(rate(100, { to: "9999-12-31" })),
      availability(open({ to: "9998-12-31" })),
    ];
    expect((await issues(feeds))[0].message).toContain("365 nights: 9999-01-01 to 9999-12-31");
  });
});

test.each([
  ["one room on every day", [inventory(roomsLeft(1))], []],
  ["no room on any day", [inventory(roomsLeft(0))], ["rates-without-inventory"]],
  [
    "a plan that forbids the room",
    [
      propertyData([
        room("king"),
        room("twin"),
        plan(
          "flex",
          "<AllowableRoomIDs><AllowableRoomID>twin</AllowableRoomID></AllowableRoomIDs>",
        ),
      ]),
    ],
    ["rates-for-barred-plan"],
  ],
  [
    "availability with an error",
    [availability([open(may(10, 12)), restrict({}, status("Shut"))])],
    [expect.not.stringMatching("rates-never-opened")],
  ],
])("rates with %s", async (_, feeds, expected) => {
  expect(await rulesBroken([rates(rate(100)), ...feeds])).toEqual(expected);
});

test.each([
  [1, ["rate-gap"]],
  [0, []],
])("a day with no rate and %i rooms left gives %j", async (left, expected) => {
  const counts = inventory([roomsLeft(5), roomsLeft(left, may(17, 17))]);
  expect(
    await rulesBroken([
      rates([rate(100, may(10, 16)), rate(100, may(18, 20))], { type: "Overlay" }),
      counts,
    ]),
  ).toEqual(expected);
});

test.each([
  ["2027-01-14", ["rates-all-past"]],
  ["2027-01-15", []],
])("rates sent on 15 January that end on %s give %j", async (to, expected) => {
  const feed = rates([rate(100, { to }), rate(100, { to: "2027-01-05", room: "twin" })]);
  expect(await rulesBroken(feed)).toEqual(expected);
});
