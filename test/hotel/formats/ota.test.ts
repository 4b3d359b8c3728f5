import { expect, test } from "vitest";
import { issues } from "../../support/ask.js";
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
  stayLimit,
} from "../../support/feeds.js";
import { changesOf, edited, ruleTable } from "./tables.js";

const march = (from, to, more = {}) => ({ from: `2027-03-${from}`, to: `2027-03-${to}`, ...more });
const left = (count, ...where) => roomsLeft(count, march(...where));

ruleTable("ota-header-incomplete", (removed) => edited(inventory(roomsLeft(1)), removed, ""), {
  warning: [' EchoToken="m1"', ' Version="3.0"'],
  valid: [""],
});
const withLimit = (record) => availability(record.replace("Message>", 'Message BookingLimit="3">'));
ruleTable("rate-plan-missing", (feed) => feed, {
  warning: [
    rates(rate(100, { plan: null })),
    availability(open({ plan: null })),
    withLimit(open({ plan: null })),
  ],
  valid: [availability(open()), inventory(roomsLeft(1)), withLimit(restrict({ plan: null }))],
});
ruleTable("rate-plan-type-unknown", (RatePlanType) => rates(rate(100, { RatePlanType })), {
  warning: [25, "BAR"],
  valid: [26, undefined],
});
ruleTable("negative-inventory", (count) => inventory(roomsLeft(count)), {
  warning: [-1],
  valid: [0],
});

ruleTable("date-ranges-overlap", (...records) => inventory(records), {
  warning: [
    [left(1, 10, 20), left(1, 20, 30)],
    [left(1, 20, 30), left(1, 10, 20)],
    [left(1, 10, 20), left(2, 15, 25)],
    [left(1, 10, 20), left(2, 10, 20)],
  ],
  valid: [
    [left(1, 10, 19), left(2, 20, 30)],
    [left(1, 10, 20), left(1, 15, 25)],
    [left(1, 10, 20), left(2, 11, 20)],
    [left(1, 10, 20), left(2, 10, 19)],
    [left(1, 10, 20), left(2, 20, 20)],
    [left(1, 10, 10), left(1, 10, 20)],
    [left(1, 10, 20), left(2, 10, 10)],
    [left(1, 10, 20), left(2, 10, 30, { Sat: true })],
    [left(1, 10, 20), left(2, 10, 20, { room: "twin" })],
  ],
  says: [
    [[left(1, 10, 20), left(1, 20, 30)], "end each range a day earlier"],
    [[left(1, 10, 20), left(2, 15, 25)], "the later entry wins"],
    [[left(1, 10, 15), left(1, 15, 20), left(1, 20, 25)], "2 ranges in this file"],
  ],
});
ruleTable("date-ranges-overlap", (...second) => rates([rate(100), rate(...second)]), {
  warning: [120, [100, { currency: "EUR" }]],
  valid: ["100.00", { 1: 80 }, [120, { plan: "saver" }]],
});
ruleTable("date-ranges-overlap", (second) => availability([open(), restrict({}, second)]), {
  warning: [status("Close", "Master")],
  valid: [status("Close", "Arrival"), stayLimit("SetMinLOS", 2)],
});

test.each([
  [{}, 0b1111111],
  [{ Mon: true, Weds: true, Sun: false }, 0b0000101],
  [{ Tue: false, Sat: false }, 0b1011101],
  [{ Thur: 1 }, 0b0001000],
  [{ Fri: 1 }, 0b0010000],
  [{ Sun: 1 }, 0b1000000],
])("the weekday flags %j are read, with Monday as the lowest bit", async (flags, weekdays) => {
  expect(await changesOf(inventory(roomsLeft(4, flags)))).toMatchObject([{ count: 4, weekdays }]);
});

test.each([
  ["<Rates>", "<UniqueID/><Rates>", "`UniqueID`"],
  ["<Rate>", '<Rate Start="2027-01-01">', "dates on `Rate`"],
  ["InvTypeCode", "InvCode", "`InvCode` instead"],
])("another OpenTravel profile gets one issue (%#)", async (from, to, words) => {
  expect(await issues(edited(rates(rate(100)), from, to))).toMatchObject([
    { message: expect.stringContaining(words) },
  ]);
});

test.each([
  [1, rates(rate(100, { room: "gone" }))],
  [0, rates(rateRecord({ room: "gone" }), { type: "Remove" })],
  [1, availability(open({ room: "gone" }))],
  [0, availability(restrict({ room: "gone" }, status("Close", "Master")))],
  [1, inventory(roomsLeft(1, { room: "gone" }))],
  [0, inventory(roomsLeft(0, { room: "gone" }))],
])("a room must be defined only if it is put on sale (%#)", async (count, feed) => {
  const found = await issues([
    propertyData([room("king"), plan("flex")], { action: "overlay" }),
    feed,
  ]);
  expect(found.filter(({ rule }) => rule === "undefined-room")).toHaveLength(count);
});
