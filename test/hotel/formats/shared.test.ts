import { describe, expect, test } from "vitest";
import {
  ageBrackets,
  availability,
  charges,
  file,
  guestCharge,
  guestCharges,
  hotelList,
  inventory,
  listing,
  modification,
  modifications,
  open,
  plan,
  price,
  promotion,
  promotions,
  propertyData,
  range,
  rate,
  rates,
  restrict,
  result,
  room,
  rooms,
  roomsLeft,
  tag,
  transaction,
} from "../../support/feeds.js";
import { changesOf, edited, ruleTable, times } from "./tables.js";

const offer = (id, ...rest) => promotion(id, { percentage: 10 }, ...rest);
const withCondition = (...content) => promotions(offer("a", ...content));
const checkin = (...ends) => withCondition(tag("CheckinDates", {}, range(...ends)));
const booking = (...ends) => withCondition(tag("BookingDates", {}, range(...ends)));
const deletion = (...content) => tag("Promotion", { id: "a", action: "delete" }, ...content);
const adults = (id) => guestCharge(rooms(id), ageBrackets(10));
const same = (feed) => feed;

describe("entries", () => {
  const ari = [
    promotions(offer("a")),
    modifications(modification("a", "1.1")),
    charges([]),
    guestCharges([]),
    propertyData(room("a")),
    rates(rate(100)),
    availability(open()),
    inventory(roomsLeft(1)),
  ];
  ruleTable("invalid-message-id", (id, feed) => edited(feed, '"m1"', `"${id}"`), {
    error: [["a b", ari[0]], ...ari.map((feed) => ["a.1", feed])],
    valid: [
      ["aZ_9-", ari[0]],
      ["a.1", transaction(result(price(1, 0, 0)))],
    ],
  });
  ruleTable("duplicate-id", same, {
    error: [
      promotions([offer("a"), offer("b"), offer("a")]),
      modifications(times(2, () => modification("a", "1.1"))),
      propertyData([room("a"), room("a")]),
      propertyData([plan("a"), plan("a")]),
    ],
    valid: [
      promotions([offer("a"), offer("A")]),
      promotions([offer("a"), deletion()]),
      propertyData([room("a"), plan("a")]),
    ],
    says: [[promotions([offer("a"), offer("a")]), "on line 3"]],
  });
  ruleTable("delete-with-content", promotions, {
    error: [deletion(rooms("king"))],
    valid: [deletion(), offer("a")],
  });
  ruleTable("delete-in-overlay", (entry, action) => promotions(entry, { action }), {
    error: [[deletion(), "overlay"]],
    valid: [deletion(), [offer("a"), "overlay"]],
  });
  const many = {
    promotions: (count) => promotions(times(count, (id) => offer(id))),
    modifications: (count) => modifications(times(count, (id) => modification(id, "1.1"))),
    charges: (count) => guestCharges(times(count, adults)),
  };
  ruleTable("too-many-entries", (kind, count) => many[kind](count), {
    warning: [
      ["promotions", 100],
      ["promotions", 101],
      ["modifications", 201],
      ["charges", 100],
    ],
    valid: [
      ["promotions", 99],
      ["modifications", 200],
      ["charges", 99],
    ],
  });
  const overlay = { action: "overlay" };
  const sentTwice = (hotel, feed) =>
    edited(feed, /\n(<[\s\S]*>)\n/g, (all) => all + all.replace("H1", hotel));
  ruleTable("hotel-replaced", sentTwice, {
    warning: [
      promotions([], overlay),
      modifications([], overlay),
      propertyData(room("a"), overlay),
      charges([]),
      guestCharges([]),
    ].map((feed) => ["H1", feed]),
    valid: [
      ["H2", charges([])],
      ["H2", promotions([], overlay)],
      ["H1", promotions(offer("a"))],
      ["H1", propertyData(room("a"))],
    ],
  });
});

describe("conditions", () => {
  ruleTable("date-range-reversed", booking, {
    error: [
      ["2027-03-02", "2027-03-01"],
      ["2027-03-01T10:00:01", "2027-03-01T10:00:00"],
    ],
    valid: [
      ["2027-03-01", "2027-03-01"],
      ["2027-03-01T10:00:00", "2027-03-01T10:00:00"],
      ["2027-03-01T23:00:00", "2027-03-01"],
    ],
  });
  ruleTable("date-range-reversed", (from, to) => availability(open({ from, to })), {
    error: [["2027-03-02", "2027-03-01"]],
    valid: [["2027-03-01", "2027-03-01"]],
  });
  ruleTable("date-range-unbounded", checkin, {
    warning: [[undefined, undefined, "F"]],
    valid: ["2027-03-01", [undefined, "2027-03-01"]],
  });
  ruleTable("weekday-repeated", (days) => checkin("2027-03-01", undefined, days), {
    warning: ["MM", "TWT"],
    valid: ["MTWHFSU"],
    says: [
      ["TWT", "Thursday is H"],
      ["SS", "Sunday is U"],
    ],
  });
  // 2027-03-01 is a Monday.
  ruleTable("weekdays-exclude-range", checkin, {
    warning: [
      ["2027-03-01", "2027-03-06", "U"],
      ["2027-03-01", "2027-03-01", "T"],
    ],
    valid: [
      ["2027-03-01", "2027-03-07", "U"],
      ["2027-03-01", "2027-03-01", "MT"],
    ],
    otherError: [["2027-03-02", "2027-03-01", "U"]],
  });
  ruleTable(
    "weekdays-exclude-range",
    (flags) => availability(open({ from: "2027-03-01", to: "2027-03-01", ...flags })),
    { warning: [{ Mon: false }, { Tue: true }], valid: [{ Mon: true }, { Tue: false }] },
  );
  const limits = ["LengthOfStay", "Occupancy", "InventoryCount", "BookingWindow"];
  ruleTable("bounds-reversed", (name, min, max) => withCondition(tag(name, { min, max })), {
    warning: [
      ...limits.map((name) => [name, 3, 2]),
      ["BookingWindow", "P1DT1M", "P1D"],
      ["BookingWindow", 1, "P1D"],
      ["BookingWindow", "P2DT1M", 1],
    ],
    valid: [
      ...limits.flatMap((name) => [
        [name, 2, 2],
        [name, 2],
        [name, undefined, 2],
      ]),
      ["BookingWindow", 3, 0],
      ["BookingWindow", "P1D", "P1D"],
      ["BookingWindow", 1, "P1DT1M"],
      ["BookingWindow", "P2D", 1],
    ],
  });
  const offsets = (MinAdvancedBookingOffset, MaxAdvancedBookingOffset) =>
    availability(
      restrict(
        {},
        tag("RestrictionStatus", { MinAdvancedBookingOffset, MaxAdvancedBookingOffset }),
      ),
    );
  ruleTable("bounds-reversed", offsets, {
    warning: [[3, 2]],
    valid: [
      [2, 2],
      [2, 3],
    ],
  });
  ruleTable("condition-without-limits", (name, values) => withCondition(tag(name, values)), {
    warning: limits,
    valid: [["Occupancy", { max: 2 }]],
    otherError: [["Occupancy", { max: "x" }]],
  });
  const lists = {
    Devices: (type) => tag("Device", { type }),
    UserCountries: (code) => tag("Country", { code }),
    RoomTypes: (id) => tag("RoomType", { id }),
    RatePlans: (id) => tag("RatePlan", { id }),
  };
  ruleTable(
    "duplicate-list-item",
    (name, ...values) => withCondition(tag(name, {}, values.map(lists[name]))),
    {
      warning: [
        ["Devices", "mobile", "mobile"],
        ["UserCountries", "US", "DE", "US"],
        ["RoomTypes", "a", "a"],
        ["RatePlans", "a", "a"],
      ],
      valid: [
        ["Devices", "mobile", "tablet"],
        ["UserCountries", "US", "DE"],
        ["RoomTypes", "a", "b"],
      ],
    },
  );
});

describe("refund terms", () => {
  const terms = (available, refundable_until_days, refundable_until_time) =>
    propertyData(
      plan("flex", tag("Refundable", { available, refundable_until_days, refundable_until_time })),
    );
  ruleTable("refund-days-too-many", terms, {
    error: [[true, 331]],
    valid: [
      [true, 330],
      [true, 0],
      [false, 331],
    ],
  });
  ruleTable("refund-days-missing", terms, { warning: [true, 1], valid: [[true, 0], false] });
  ruleTable("refund-time-missing", terms, {
    warning: [[true, 0]],
    valid: [[true, 2, "18:00"], true, [false, 2]],
  });
  ruleTable("refund-terms-ignored", terms, {
    warning: [[false, 1]],
    valid: [[false, 0], false, [true, 1]],
  });

  test.each([
    [terms(true, 0, "18:00"), { available: true, untilDays: 0, untilTime: "18:00" }],
    [terms(true), { available: false }],
    [terms(false, 2), { available: false }],
  ])("are refundable only with a number of days (%#)", async (feed, refundable) => {
    expect(await changesOf(feed)).toMatchObject([{ plan: { refundable } }]);
  });
});

describe("files", () => {
  ruleTable("placeholder-left-in", (id) => withCondition(rooms(id)), {
    warning: [
      "a{{id}}",
      "#{id}",
      "&lt;%id%>",
      "[object Object]",
      "{id}",
      "%ID%",
      "%s",
      "[ID]",
      "undefined",
      "null",
      "None",
      "NaN",
      "TODO",
    ],
    valid: ["nullarbor", "a{id}", "[id]", "50%s"],
  });
  ruleTable("placeholder-left-in", same, {
    warning: [
      promotions(offer("a"), { partner: "TODO" }),
      edited(hotelList(listing("H1")), "Inn", "null"),
      edited(propertyData(room("a")), 'text="a"', 'text="null"'),
    ],
  });
  ruleTable(
    "timestamp-in-future",
    (sent) => promotions(offer("a"), { sent }),
    {
      warning: ["2027-01-15T09:15:01Z"],
      valid: ["2027-01-15T09:15:00Z", "2027-01-15T18:00:00+09:00"],
    },
    { now: "2027-01-15T09:00Z" },
  );
  const declaring = (encoding) =>
    file(
      "a.xml",
      Buffer.from(
        `<?xml version="1.0" encoding="${encoding}"?>${hotelList(listing("H1")).content}`,
      ),
    );
  ruleTable("encoding-not-utf8", declaring, {
    error: ["ISO-8859-1"],
    valid: ["utf-8", "US-ASCII"],
  });
});
