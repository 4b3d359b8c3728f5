import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { coveredNights } from "../../../../src/hotel/pricing/conditions.js";
import { findStay } from "../../../../src/hotel/pricing/find-stay.js";
import { nightsOf, ORDINARY_USER } from "../../../../src/hotel/pricing/stay.js";
import { SEED } from "../../../support/arbitraries.js";
import { issues, rulesBroken } from "../../../support/ask.js";
import {
  charges,
  modification,
  modifications,
  promotion,
  promotions,
  range,
  stayDates,
  tag,
  tax,
} from "../../../support/feeds.js";

const dates = (name, ...args) => tag(`${name}Dates`, {}, range(...args));
const length = (limits) => tag("LengthOfStay", limits);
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

describe.each([
  ["booking dates", (end) => dates("Booking", undefined, end)],
  ["check-in dates", (end) => dates("Checkin", undefined, end)],
  ["check-out dates", (end) => dates("Checkout", undefined, end)],
  ["stay dates", (end) => stayDates("any", range(undefined, end))],
])("in a message of 15 January, %s", (what, endingOn) => {
  const found = (end) => issues(promotions(percent("p", 10, endingOn(end))));

  test("have expired if they end on the 14th, and not on the 15th", async () => {
    expect(await found("2027-01-14")).toMatchObject([
      { rule: "entry-expired", message: expect.stringContaining(`${what} ended on 2027-01-14`) },
    ]);
    expect(await found("2027-01-15")).not.toContainEqual(
      expect.objectContaining({ rule: "entry-expired" }),
    );
  });
});

test.each([
  length({ min: 3, max: 2 }),
  tag("Occupancy", { min: 3, max: 2 }),
  tag("BookingWindow", { min: 3, max: 2 }),
  dates("Checkin", "2027-05-03", "2027-05-03", "F"),
])("%s is reported only by its own rule", async (condition) => {
  expect(await rulesBroken(promotions(percent("p", 10, condition)))).toEqual([
    expect.not.stringMatching("entry-never-applies"),
  ]);
});
