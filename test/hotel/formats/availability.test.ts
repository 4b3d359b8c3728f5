import { expect, test } from "vitest";
import { availability, restrict, status, tag } from "../../support/feeds.js";
import { changesOf, edited, ruleTable } from "./tables.js";

const record = (...content) => availability(restrict({}, ...content));
const limit = (MinMaxMessageType, Time, ...content) =>
  tag("LengthOfStay", { MinMaxMessageType, Time }, ...content);
const limits = (...items) => record(tag("LengthsOfStay", {}, items));
const pattern = (FullPatternLOS) =>
  limit("FullPatternLOS", undefined, tag("LOS_Pattern", { FullPatternLOS }));
const [min, max, forwardMin, forwardMax] = [
  "SetMinLOS",
  "SetMaxLOS",
  "SetForwardMinStay",
  "SetForwardMaxStay",
].map((type) => (nights) => limit(type, nights));
const bookingLimit = edited(
  record(),
  "<AvailStatusMessage>",
  '<AvailStatusMessage BookingLimit="0">',
);

ruleTable("availability-without-effect", (feed) => feed, {
  warning: [record(), record(status(undefined, "Master"))],
  valid: [record(status("Open", "Master")), limits(min(2)), bookingLimit],
});
ruleTable("stay-limit-incomplete", limits, {
  warning: [min(), limit("FullPatternLOS", 3)],
  valid: [min(0), pattern("YN")],
});
ruleTable(
  "pattern-length-mismatch",
  (FixedPatternLength) => record(tag("LengthsOfStay", { FixedPatternLength }, pattern("NYY"))),
  { warning: [2, 4], valid: [3, undefined] },
);
ruleTable("stay-limits-conflict", limits, {
  warning: [
    [min(4), max(3)],
    [min(2), max(1)],
    [forwardMin(4), min(1), max(3)],
    [min(4), max(9), forwardMax(3)],
  ],
  valid: [
    [min(3), max(3)],
    [min(4), max(0)],
    [min(4), forwardMin(5)],
  ],
});
ruleTable("stay-limit-out-of-range", (nights) => limits(max(nights)), {
  warning: [-1, 1000],
  valid: [0, 999],
});

test.each([
  [record(status("Open")), { open: true, openToArrival: undefined }],
  [record(status("Close", "Arrival")), { open: undefined, openToArrival: false }],
  [record(status("Open", "Departure")), { openToDeparture: true }],
  [
    limits(min(1), min(2), max(3), forwardMin(4), forwardMax(5)),
    { minStay: 2, maxStay: 3, minForwardStay: 4, maxForwardStay: 5 },
  ],
  [limits(pattern("NY")), { stayPattern: "NY" }],
])("restrictions are read (%#)", async (feed, restrictions) => {
  expect(await changesOf(feed)).toMatchObject([{ restrictions }]);
});

test("a booking limit of 0 is read as inventory", async () => {
  expect(await changesOf(bookingLimit)).toMatchObject([
    { type: "availability" },
    { type: "inventory", count: 0, isBookingLimit: true },
  ]);
});
