import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { coveredNights } from "../../../src/hotel/pricing/conditions.js";
import { findStay } from "../../../src/hotel/pricing/find-stay.js";
import { nightsOf, ORDINARY_USER } from "../../../src/hotel/pricing/stay.js";
import { SEED } from "../../support/arbitraries.js";
import { issues, rulesBroken } from "../../support/ask.js";
import {
  ageBrackets,
  availability,
  charges,
  fee,
  file,
  freeNights,
  guestCharge,
  guestCharges,
  modification,
  modifications,
  plan,
  promotion,
  promotions,
  propertyData,
  range,
  rank,
  rate,
  rateRecord,
  rates,
  restrict,
  room,
  rooms,
  stacking,
  status,
  stayDates,
  tag,
  tax,
} from "../../support/feeds.js";
import { feedlint, folderWith, inShell } from "../../support/run.js";

const dates = (name, ...args) => tag(`${name}Dates`, {}, range(...args));
const length = (limits) => tag("LengthOfStay", limits);
const may = (from, to, rest = {}) => ({ from: `2027-05-${from}`, to: `2027-05-${to}`, ...rest });
const percent = (id, percentage, ...rest) => promotion(id, { percentage }, ...rest);

describe("an entry that can never apply", () => {
  const inMay = dates("Checkin", "2027-05-01", "2027-05-31");

  test.each([
    [
      [inMay, dates("Booking", "2027-06-01")],
      [inMay, dates("Booking", "2027-05-31")],
      "booking dates and check-in dates",
    ],
    [
      [inMay, dates("Checkout", undefined, "2027-05-01")],
      [inMay, dates("Checkout", undefined, "2027-05-02")],
      "check-in dates and check-out dates",
    ],
    [
      [stayDates("all", range("2027-05-01", "2027-05-03")), length({ min: 4 })],
      [stayDates("any", range("2027-05-01", "2027-05-03")), length({ min: 4 })],
      "stay dates and length of stay",
    ],
    [
      [
        dates("Checkin", "2027-01-01", undefined, "F"),
        dates("Checkout", "2027-01-01", undefined, "M"),
        length({ max: 2 }),
      ],
      [
        dates("Checkin", "2027-01-01", undefined, "F"),
        dates("Checkout", "2027-01-01", undefined, "M"),
        length({ max: 3 }),
      ],
      "check-in dates, check-out dates and length of stay",
    ],
    [
      [inMay, tag("BookingWindow", { min: 137 })],
      [inMay, tag("BookingWindow", { min: 136 })],
      "booking window and check-in dates",
    ],
  ])("%#: $2", async (impossible, nearMiss, causes) => {
    expect(await issues(promotions(percent("p", 10, ...impossible)))).toMatchObject([
      { rule: "entry-never-applies", message: expect.stringMatching(`meets its ${causes}$`) },
    ]);
    expect(await issues(promotions(percent("p", 10, ...nearMiss)))).toEqual([]);
  });

  test("may be a modification or a tax", async () => {
    const ended = dates("Checkin", "2026-01-01", "2026-12-31");
    const feeds = [
      modifications(modification("m", "1.1", ended)),
      charges(tax("amount room stay", 5, ended)),
    ];
    expect(await rulesBroken(feeds)).toEqual(["entry-expired", "entry-expired"]);
  });

  test("ends by the message's date, by a later --now, and never by the wall clock", async () => {
    const old = promotions(percent("p", 10, dates("Checkin", "2001-05-01", "2001-05-31")), {
      sent: "2001-01-01T00:00:00Z",
    });
    expect(await rulesBroken(old)).toEqual([]);
    expect(await rulesBroken(old, { now: "now" })).toEqual(["entry-expired"]);
  });

  test("is not one without years, or one that has been deleted", async () => {
    const deletion = promotions(tag("Promotion", { id: "old", action: "delete" }), {
      sent: "2027-01-16T00:00:00Z",
    });
    const feed = promotions([
      percent("new-year", 10, dates("Checkin", "01-01", "01-02")),
      percent("old", 20, dates("Checkin", undefined, "2026-01-01")),
    ]);
    expect(await rulesBroken([feed, deletion])).toEqual([]);
  });

  test("is found exactly when trying every stay finds none", () => {
    const day = fc.integer({ min: 0, max: 12 });
    const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
    const span = fc
      .tuple(day, fc.nat(5), fc.constantFrom(127, 127, 3, 48))
      .map(([from, more, weekdays]) => ({ from, to: from + more, weekdays }));
    const lead = maybe(fc.nat(6).map((days) => ({ unit: "days", length: days })));
    const conditions = fc.record({
      checkinDates: fc.array(span, { minLength: 1, maxLength: 2 }),
      checkoutDates: maybe(fc.tuple(span)),
      bookingDates: maybe(
        fc.tuple(
          span.map((it) => ({ ...it, from: it.from * 86_400, to: it.to * 86_400 + 86_399 })),
        ),
      ),
      bookingWindow: fc.record({ min: lead, max: lead }),
      stayDates: maybe(
        fc.record({
          application: fc.constantFrom("all", "any", "overlap"),
          ranges: fc.tuple(span),
        }),
      ),
      lengthOfStay: fc.record({
        min: maybe(fc.integer({ min: 1, max: 5 })),
        max: fc.integer({ min: 1, max: 10 }),
      }),
    });
    const meets = (it, stay) =>
      coveredNights(it, { stay, product: {}, nights: nightsOf(stay) }).length > 0;
    const stays = [...Array(18).keys()].flatMap((checkin) =>
      [...Array(checkin + 1).keys()].flatMap((booked) =>
        [...Array(10).keys()].map((nights) => ({
          ...ORDINARY_USER,
          checkin,
          nights: nights + 1,
          booked: booked * 86_400,
        })),
      ),
    );
    const property = fc.property(conditions, (it) => {
      const found = findStay([it], 0);
      expect(found === "none" ? false : meets(it, found.stay)).toBe(
        stays.some((stay) => meets(it, stay)),
      );
    });
    fc.assert(property, { seed: SEED, numRuns: 400 });
  });
});

describe("a promotion that never wins", () => {
  const always = percent("always", 15);

  test.each([
    [[always, percent("p", 10, rooms("king"))]],
    [[always, percent("p", 15, stacking("none"))]],
    [
      [
        promotion("a", { percentage: 5, rank: 1 }),
        promotion("p", { percentage: 30, rank: 2 }, stacking("any")),
      ],
    ],
    [
      [
        percent("a", 15, dates("Checkin", "2027-05-01", "2027-05-31")),
        percent("p", 10, dates("Checkin", "2027-05-10", "2027-05-20", "FS")),
      ],
    ],
  ])("%#", async (entries) => {
    expect(await issues(promotions(entries))).toMatchObject([
      { rule: "promotion-never-wins", subject: "hotel H1, promotion p" },
    ]);
  });

  test.each([
    ["stacks on top", [always, percent("p", 10, stacking("second"))]],
    [
      "has stays to itself",
      [percent("a", 15, length({ min: 3 })), percent("p", 10, length({ min: 2 }))],
    ],
    ["is of another kind", [always, promotion("p", { fixed_amount: 10 })]],
    [
      "can stack where the other cannot",
      [percent("a", 15, stacking("none")), percent("p", 10), percent("q", 10, stacking("any"))],
    ],
    ["has no floor", [percent("a", 15, tag("Floor", { amount_per_night: 90 })), percent("p", 10)]],
    [
      "reaches more nights",
      [promotion("a", { percentage: 15, applied_nights: 2 }), percent("p", 10)],
    ],
  ])("is not one that %s", async (_, entries) => {
    expect(await rulesBroken(promotions(entries))).toEqual([]);
  });
});

test("tied ranks are quiet where no stay meets both", async () => {
  const tied = ["05", "07"].map((month) =>
    promotion(
      month,
      { percentage: 10, rank: 1 },
      dates("Checkin", `2027-${month}-01`, `2027-${month}-30`),
    ),
  );
  expect(await rulesBroken(promotions(tied))).toEqual([]);
  const cumulative = ["king", "twin"].map((id) =>
    tax("cumulative_percent room stay", 5, rank(1), rooms(id)),
  );
  expect(await rulesBroken(charges(cumulative))).toEqual([]);
});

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

  const withGap = rates([rate(100, may(10, 14)), rate(100, may(18, 30))]);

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
      [rates([rate(100, { to: "2027-01-05" }), rate(100, { from: "2027-01-15" })])],
    ],
  ])("has none on %s", async (_, feeds) => {
    expect(await rulesBroken(feeds)).toEqual([]);
  });
});

test.each([
  [
    "a single room priced for one",
    [rates(rate({ 1: 80 })), propertyData([room("king", "<Capacity>1</Capacity>"), plan("flex")])],
  ],
  [
    "a rate for one with a charge for the second",
    [rates(rate({ 1: 80 })), guestCharges(guestCharge(ageBrackets(20)))],
  ],
  [
    "a room for at least three, priced for four",
    [
      rates(rate({ 4: 200 })),
      propertyData([
        room("king", "<OccupancySettings><MinOccupancy>3</MinOccupancy></OccupancySettings>"),
        plan("flex"),
      ]),
    ],
  ],
  [
    "one night free",
    [promotions(promotion("p", { percentage: 100, applied_nights: 1 }, length({ min: 4 })))],
  ],
  [
    "one range for check-in and check-out",
    [
      promotions(
        percent(
          "p",
          10,
          dates("Checkin", "2027-05-01", "2027-05-31"),
          dates("Checkout", "2027-05-01", "2027-05-31"),
        ),
      ),
    ],
  ],
  ["a levy of half a percent", [charges(tax("percent room stay", "0.5"))]],
  [
    "a fee on a rate with tax",
    [rates(rate({ 2: { AmountAfterTax: 110 } })), charges(fee("amount room stay", 30))],
  ],
  [
    "a percent tax beside a fee",
    [charges([tax("percent room stay", 7), fee("amount room stay", 30)])],
  ],
])("%s is no mistake", async (_, feeds) => {
  expect(await rulesBroken(feeds)).toEqual([]);
});

describe("files that are rejected", () => {
  const { content } = rates([rate(100, may(10, 12)), rate(100, may(13, 15))]);

  test.each([
    [
      "AlpineBits",
      content.replace("\n", '<UniqueID Type="16" ID="1"/>').replaceAll("InvTypeCode", "X"),
    ],
    ["HTNG", content.replaceAll("<Rate>", '<Rate Start="2027-05-10"><MealsIncluded/>')],
    ["plain OpenTravel", content.replaceAll("InvTypeCode", "InvCode")],
  ])("a message in %s is told so once", async (_, text) => {
    expect(await rulesBroken(file("rates.xml", text))).toEqual(["other-dialect"]);
  });

  test("a SOAP envelope is told so once, and its header is shown nowhere", () => {
    const envelope = `<s:Envelope xmlns:s="urn:s"><s:Header><Password>hunter2</Password></s:Header><s:Body>${content}</s:Body></s:Envelope>`;
    const cwd = folderWith({ "rates.xml": envelope });
    for (const format of ["pretty", "json", "xml", "sarif", "junit", "github"]) {
      const { status: exit, stdout, stderr } = feedlint(`check -f ${format}`, { cwd });
      expect([
        exit,
        stdout.includes("SOAP envelope"),
        (stdout + stderr).includes("hunter2"),
      ]).toEqual([1, true, false]);
    }
  });

  test.each([
    [file("pages.xml", "<ArrayOfPointOfSale/>"), "unknown-kind", "did you mean `PointsOfSale`?"],
    [rates(rate(-1)), "number-out-of-range", expect.any(String)],
    [
      propertyData(room("king", "<ChildCapacity>0</ChildCapacity>")),
      "number-out-of-range",
      expect.stringContaining("leave it out"),
    ],
    [
      promotions(percent("p", 10, "<BlackoutDates/>")),
      "unknown-element",
      expect.stringContaining("remove it"),
    ],
  ])("%#: $1", async (feed, rule, help) => {
    expect(await issues(feed)).toMatchObject([{ rule, help }]);
  });
});
