import { describe, expect, test } from "vitest";
import { calendar, check, compare } from "../../../../src/index.js";
import { ask, issues, notes, rulesBroken, STAY } from "../../../support/ask.js";
import {
  availability,
  charges,
  file,
  inventory,
  open,
  plan,
  price,
  promotion,
  promotions,
  propertyData,
  rate,
  rateElement,
  rateRecord,
  rates,
  restrict,
  result,
  room,
  rooms,
  roomsLeft,
  status,
  stayLimit,
  tag,
  tax,
  transaction,
} from "../../../support/feeds.js";

const on = (day, rest = {}) => ({ sent: `2027-01-${day}T09:00:00Z`, ...rest });
const may = (from, to, rest = {}) => ({ from: `2027-05-${from}`, to: `2027-05-${to}`, ...rest });
const percent = (id, percentage, ...rest) => promotion(id, { percentage }, ...rest);
const OVERLAY = { type: "Overlay" };

describe("two messages with one timestamp", () => {
  const closed = (where) => availability(restrict(where, status("Close")));

  test.each([
    ["two rates", rates(rate(100)), rates(rate(140, may(10, 12)))],
    ["an overlay and another party", rates(rate(100), OVERLAY), rates(rate({ 1: 80 }))],
    ["a removal and a rate", rates(rateRecord({}), { type: "Remove" }), rates(rate(100))],
    ["open and closed", availability(open()), closed(may(10, 12))],
    ["open, and closed for every plan", availability(open()), closed({ plan: null })],
    ["two counts", inventory(roomsLeft(3)), inventory(roomsLeft(2))],
    ["two discounts", promotions(percent("a", 10)), promotions(percent("a", 20))],
    ["two conditions", promotions(percent("a", 10)), promotions(percent("a", 10, rooms("king")))],
    [
      "a promotion and its deletion",
      promotions(percent("a", 10)),
      promotions(tag("Promotion", { id: "a", action: "delete" })),
    ],
    [
      "a promotion and an overlay",
      promotions(percent("a", 10)),
      promotions([], { action: "overlay" }),
    ],
    ["two taxes", charges(tax("percent room stay", 10)), charges(tax("amount room stay", 10))],
    ["two results", transaction(result(price(100, 0, 0))), transaction(result(price(90, 0, 0)))],
  ])("disagree as %s", async (_, first, second) => {
    const found = await rulesBroken([first, second]);
    expect(found.filter((rule) => rule !== "rate-plan-missing")).toEqual([
      "same-timestamp-conflict",
    ]);
    expect(await rulesBroken(first, { base: second })).toContain("same-timestamp-conflict");
  });

  test.each([
    ["the same rate", rates(rate(100)), rates(rate("100.00"))],
    ["other days", rates(rate(100, may(10, 12))), rates(rate(140, may(13, 15)))],
    ["other weekdays", rates(rate(100, { Sat: true })), rates(rate(140, { Sat: false }))],
    ["other parties", rates(rate(100)), rates(rate({ 1: 80 }))],
    ["other hotels", rates(rate(100)), rates(rate(140), { hotel: "H2" })],
    [
      "other restrictions",
      availability(open()),
      availability(restrict({}, stayLimit("SetMinLOS", 2))),
    ],
    [
      "the same taxes",
      charges(tax("percent room stay", 10)),
      charges(tax("percent room stay", 10)),
    ],
    [
      "a millisecond between them",
      rates(rate(100)),
      rates(rate(140), { sent: "2027-01-15T09:00:00.001Z" }),
    ],
  ])("agree with %s", async (_, first, second) => {
    expect(await rulesBroken([first, second])).toEqual([]);
  });

  const tied = [rates(rate(100)), rates(rate(140, may("03", "04")))];
  const NOTE = "same-timestamp-order";

  test("give a note with the other total", async () => {
    const simulation = await ask(tied);
    expect(simulation.offers[0].total).toBe("140.00");
    expect(simulation.notes.find(({ note }) => note === NOTE).message).toContain(
      "king/flex costs 100.00 USD",
    );
  });

  test("give a note on a stay that only the other order would sell", async () => {
    expect(await notes([rates(rate(100)), availability(open()), closed({})])).toContain(NOTE);
  });

  test("give none on a stay that they do not decide", async () => {
    expect(await notes(tied, { checkin: "2027-05-02" })).not.toContain(NOTE);
    expect(await notes([...tied, rates(rate(120), on(16))])).not.toContain(NOTE);
  });

  test("give the note in a calendar and a comparison", async () => {
    const { booked } = STAY;
    const expected = file("site.csv", "hotel,checkin,nights,total\nH1,2027-05-03,1,140\n");
    const results = [
      await calendar(tied, { ...may("01", "09"), booked }),
      await compare(tied, { expected, booked }),
    ];
    for (const it of results) expect(it.notes.map(({ note }) => note)).toContain(NOTE);
  });
});

describe("a room that is retired", () => {
  const data = (day, ...ids) =>
    propertyData([...ids.map((id) => room(id)), plan("flex")], on(day, { action: "overlay" }));
  const loftRates = (day) => rates(rate(100, { room: "loft" }), on(day));
  const removal = rates(rateRecord({ room: "loft" }), on(12, { type: "Remove" }));
  const [before, after] = [data(10, "king", "loft"), data(13, "king")];

  test.each([
    ["does not fault its old rates", [before, loftRates(11), removal, after], []],
    ["nor those in a log that starts later", [loftRates(11), removal, after], []],
    [
      "faults the overlay if rates are left",
      [before, loftRates(11), after],
      ["overlay-orphans-rates"],
    ],
    [
      "faults a later message",
      [before, after, promotions(percent("a", 10, rooms("loft")), on(14))],
      ["undefined-room"],
    ],
    ["is not one that never existed", [loftRates(11), after], ["undefined-room"]],
  ])("%s", async (_, feeds, expected) => {
    expect(await rulesBroken(feeds)).toEqual(expected);
  });
});

describe("missing dates", () => {
  const elsewhere = inventory(roomsLeft(3, { from: "2028-08-10", to: "2028-08-11" }));
  const data = propertyData([room("king"), plan("flex")], { action: "overlay" });

  test.each([
    ["a delta of 299 days", [rates(rate(100, { from: "2027-03-01", to: "2027-12-24" }))], false],
    ["a delta of 300 days", [rates(rate(100, { from: "2027-03-01", to: "2027-12-25" }))], true],
    ["an overlay of 6 days", [rates(rate(100, may(10, 15)), OVERLAY)], false],
    ["an overlay of 7 days", [rates(rate(100, may(10, 16)), OVERLAY)], true],
    [
      "a delta of 7 days with an overlay of property data",
      [rates(rate(100, may(10, 16))), data],
      true,
    ],
  ])("after %s are reported: %s", async (_, feeds, isFullSync) => {
    const { summary, notRun } = await check([...feeds, elsewhere]);
    expect(summary.warnings).toBe(isFullSync ? 1 : 0);
    expect(notRun.some(({ reason }) => reason.includes("only deltas"))).toBe(!isFullSync);
  });

  test("are not days that were sold out or closed later", async () => {
    const feeds = [
      availability(open()),
      inventory(roomsLeft(3)),
      availability(restrict({}, status("Close")), on(16)),
      inventory(roomsLeft(0), on(16)),
    ];
    expect(await issues([rates(rate(100)), ...feeds])).toEqual([]);
  });
});

test("rates that were replaced are not held against the hotel", async () => {
  const byLength = rateRecord({ RatePlanType: 26 }, rateElement(100, { nights: 1 }));
  const withTax = rates(rate({ 2: { AmountAfterTax: 110 } }));
  const feeds = [
    withTax,
    rates(byLength, on(16, OVERLAY)),
    charges(tax("percent room stay", 10), on(16)),
  ];
  expect(await issues(feeds)).toEqual([]);
});

test("rates that are all in the past are not called missing", async () => {
  const feeds = [rates(rate(100)), charges(tax("amount room stay", 5, "<Currency>USD</Currency>"))];
  const { notRun } = await check(feeds, { now: "2028-01-01" });
  expect(notRun.find(({ rule }) => rule === "mixed-currencies").reason).toBe("no future rates");
});
