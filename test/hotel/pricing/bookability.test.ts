import { describe, expect, test } from "vitest";
import { ask, notes, offer, reasons, total } from "../../support/ask.js";
import {
  ageBrackets,
  availability,
  charges,
  guestCharge,
  guestCharges,
  inventory,
  modification,
  modifications,
  open,
  plan,
  propertyData,
  range,
  rate,
  rates,
  restrict,
  room,
  rooms,
  roomsLeft,
  status,
  stayLimit,
  tag,
  tax,
} from "../../support/feeds.js";

const hundred = rates(rate({ 2: 100, 4: 160 }));
const on = (day) => ({ from: `2027-05-0${day}`, to: `2027-05-0${day}` });

describe("restrictions on a stay from the 3rd to the 6th, booked 91 days ahead", () => {
  const pattern = (letters) =>
    tag(
      "LengthsOfStay",
      {},
      tag(
        "LengthOfStay",
        { MinMaxMessageType: "FullPatternLOS" },
        tag("LOS_Pattern", { FullPatternLOS: letters }),
      ),
    );
  const offsets = (min, max) =>
    tag("RestrictionStatus", { MinAdvancedBookingOffset: min, MaxAdvancedBookingOffset: max });

  test.each([
    [5, status("Close", "Master"), ["closed"]],
    [5, status("Close"), ["closed"]],
    [6, status("Close", "Master"), []],
    [3, status("Close", "Arrival"), ["closed-to-arrival"]],
    [4, status("Close", "Arrival"), []],
    [6, status("Close", "Departure"), ["closed-to-departure"]],
    [5, status("Close", "Departure"), []],
    [3, stayLimit("SetMinLOS", 4), ["min-stay"]],
    [3, stayLimit("SetMinLOS", 3), []],
    [4, stayLimit("SetMinLOS", 4), []],
    [3, stayLimit("SetMaxLOS", 2), ["max-stay"]],
    [3, stayLimit("SetMaxLOS", 3), []],
    [3, stayLimit("SetMaxLOS", 0), []],
    [5, stayLimit("SetForwardMinStay", 4), ["min-forward-stay"]],
    [5, stayLimit("SetForwardMinStay", 3), []],
    [6, stayLimit("SetForwardMinStay", 4), []],
    [4, stayLimit("SetForwardMaxStay", 2), ["max-forward-stay"]],
    [3, pattern("YYNY"), ["stay-pattern"]],
    [3, pattern("YY"), ["stay-pattern"]],
    [3, pattern("nny"), []],
    [3, offsets(92), ["min-advance"]],
    [3, offsets(undefined, 90), ["max-advance"]],
    [3, offsets(91, 91), []],
    [3, offsets("P91DT12H1M"), ["min-advance"]],
    [3, offsets("P91DT12H", "P91DT12H"), []],
  ])("on day %i, %s", async (day, restriction, expected) => {
    const feeds = [hundred, availability([open(), restrict(on(day), restriction)])];
    expect(await reasons(feeds, { nights: 3 })).toEqual(expected);
  });
});

test("a rate is closed until it is opened", async () => {
  const result = await offer([hundred, availability(open({ to: "2027-05-03" }))], { nights: 3 });
  expect(result.reasons).toEqual([
    { reason: "closed", message: "never opened for 2027-05-04 to 2027-05-05" },
  ]);
});

test("every night needs a room", async () => {
  const counts = inventory([roomsLeft(2, { to: "2027-05-04" }), roomsLeft(0, on(4))]);
  expect(await reasons([hundred, counts])).toEqual([]);
  expect((await offer([hundred, counts], { nights: 3 })).reasons).toMatchObject([
    {
      reason: "no-inventory",
      message: "no room left on 2027-05-04; no inventory sent for 2027-05-05",
    },
  ]);
});

test("check-in may be on the booking date, but not before it", async () => {
  expect(await reasons([hundred], { booked: "2027-05-03T23:59" })).toEqual([]);
  expect(await reasons([hundred], { booked: "2027-05-04T00:00" })).toEqual(["checkin-in-past"]);
});

test("a time with an offset is turned into the property's clock", async () => {
  const booked = "2027-05-03T16:00:00Z";
  expect(await reasons([hundred], { booked, zone: "Europe/Lisbon" })).toEqual([]);
  expect(await reasons([hundred], { booked, zone: "Asia/Tokyo" })).toEqual(["checkin-in-past"]);
});

test("all the checks that fail are reported", async () => {
  const feeds = [
    rates(rate(100, on(3))),
    propertyData([room("twin"), plan("flex")]),
    availability(restrict({}, stayLimit("SetMinLOS", 5))),
    inventory(roomsLeft(0)),
    modifications(modification("off", '<Availability status="unavailable"/>')),
  ];
  expect(await reasons(feeds, { room: "king", nights: 2, booked: "2027-06-01" })).toEqual([
    "checkin-in-past",
    "unknown-room",
    "no-rate",
    "no-inventory",
    "closed",
    "min-stay",
    "rate-modification",
  ]);
});

test("a missing kind of feed skips its check, with a note", async () => {
  expect(await notes([hundred])).toEqual([
    "no-property-data",
    "no-availability-feed",
    "no-inventory-feed",
  ]);
  const rest = [
    propertyData([room("king"), plan("flex")]),
    availability(open()),
    inventory(roomsLeft(1)),
  ];
  expect(await notes([hundred, ...rest])).toEqual([]);
});

describe("property data", () => {
  const settings = (name, value) => tag("OccupancySettings", {}, tag(name, {}, value));

  test.each([
    [tag("Capacity", {}, 3), { adults: 2, childAges: [4] }, []],
    [tag("Capacity", {}, 3), { adults: 2, childAges: [4, 6] }, ["occupancy"]],
    [tag("AdultCapacity", {}, 2), { adults: 2, childAges: [17] }, []],
    [tag("AdultCapacity", {}, 2), { adults: 3 }, ["occupancy"]],
    [tag("ChildCapacity", {}, 1), { adults: 1, childAges: [4, 6] }, ["occupancy"]],
    [tag("ChildCapacity", {}, 1), { adults: 1, childAges: [4] }, []],
    [settings("MinOccupancy", 2), { adults: 1, childAges: [4] }, []],
    [settings("MinOccupancy", 2), { adults: 1 }, ["occupancy"]],
    [settings("MinAge", 16), { childAges: [16] }, []],
    [settings("MinAge", 16), { childAges: [15] }, ["occupancy"]],
  ])("%s for %j", async (limit, party, expected) => {
    expect(
      await reasons([hundred, propertyData([room("king", limit), plan("flex")])], party),
    ).toEqual(expected);
  });

  test("a refusal says that an excluded child was not counted towards the minimum", async () => {
    const cot = guestCharges(
      guestCharge(ageBrackets(30, { max_age: 2, amount: 5, exclude_from_capacity: true })),
    );
    const feeds = [
      hundred,
      cot,
      propertyData([room("king", settings("MinOccupancy", 2)), plan("flex")]),
    ];
    const messageFor = async (childAges) =>
      (await offer(feeds, { adults: 1, childAges })).reasons[0].message;
    expect(await messageFor([2])).toContain("exclude_from_capacity");
    expect(await messageFor([])).toBe("the room needs 2 guests, not 1");
  });

  test("a child can be excluded from the capacity", async () => {
    const cot = guestCharges(
      guestCharge(ageBrackets(30, { max_age: 2, amount: 5, exclude_from_capacity: true })),
    );
    const feeds = [
      hundred,
      cot,
      propertyData([room("king", tag("Capacity", {}, 2)), plan("flex")]),
    ];
    expect(await total(feeds, { childAges: [2] })).toBe("105.00");
    expect(await reasons(feeds, { childAges: [3] })).toEqual(["occupancy"]);
  });

  test("either list of allowable ids forbids a pair", async () => {
    const only = (kind, id) => tag(`Allowable${kind}IDs`, {}, tag(`Allowable${kind}ID`, {}, id));
    for (const data of [
      [room("king", only("Package", "saver")), plan("flex")],
      [room("king"), plan("flex", only("Room", "twin"))],
    ]) {
      expect(await reasons([hundred, propertyData(data)])).toEqual(["plan-not-allowed"]);
    }
  });
});

describe("the rate for a party", () => {
  const extras = [
    { AgeQualifyingCode: 10, Amount: 30 },
    { AgeQualifyingCode: 8, MaxAge: 11, Amount: 12 },
    { AgeQualifyingCode: 8, MaxAge: 2, Amount: 1 },
  ];
  const withExtras = rates(rate(100, { extras }));

  test.each([
    [{ adults: 1 }, "100.00"],
    [{ adults: 3 }, "160.00"],
    [{ adults: 2, childAges: [1] }, "160.00"],
    [{ adults: 5 }, undefined],
  ])("%j takes the smallest rate that is large enough", async (party, expected) => {
    expect(await total([hundred], party)).toBe(expected);
  });

  test.each([
    [{ adults: 4 }, "160.00"],
    [{ childAges: [2, 11] }, "113.00"],
    [{ childAges: [12] }, "130.00"],
  ])("%j with additional guest amounts", async (party, expected) => {
    expect(await total([withExtras], party)).toBe(expected);
  });

  test("extra guest charges win over them, for their own rooms and nights", async () => {
    const monday = tag("StayDates", {}, range("2027-01-01", undefined, "M"));
    const feed = guestCharges([
      guestCharge(monday, rooms("king"), ageBrackets(50)),
      guestCharge(rooms("twin"), ageBrackets(70)),
    ]);
    expect(await total([withExtras, feed], { adults: 3, nights: 2 })).toBe("280.00");
  });

  test("children who always count must fit in the rate", async () => {
    const teen = { max_age: 17, discount_amount: 80, counts_as_base_occupant: "always" };
    const feeds = [rates(rate(100)), guestCharges(guestCharge(ageBrackets(30, teen)))];
    expect(await reasons(feeds, { childAges: [15] })).toEqual(["occupancy"]);
    expect(await total(feeds, { adults: 1, childAges: [15] })).toBe("50.00");
  });
});

describe("amounts that do not go together", () => {
  test("two currencies", async () => {
    const feed = rates([rate(100), rate(100, { ...on(4), currency: "EUR" })]);
    expect(await reasons([feed], { nights: 2 })).toEqual(["incompatible-rates"]);
  });

  test("one night before tax only, and one after tax only", async () => {
    const feed = rates([rate(100), rate({ 2: { AmountAfterTax: 110 } }, on(4))]);
    expect(await reasons([feed], { nights: 2 })).toEqual(["incompatible-rates"]);
  });

  test("a flat charge in another currency needs an exchange rate", async () => {
    const feeds = [hundred, charges(tax("amount room night", 10, tag("Currency", {}, "EUR")))];
    expect(await reasons(feeds)).toEqual(["currency-mismatch"]);
    expect(await total(feeds, { fx: { EUR: "1.08" } })).toBe("110.80");
  });
});

test("offers come cheapest first and unbookable last, with rooms that have no rate", async () => {
  const feeds = [
    rates([rate(100), rate(90, { room: "twin" })]),
    propertyData([room("attic"), room("king"), room("twin"), plan("flex")]),
  ];
  const { offers } = await ask(feeds);
  expect(offers.map((it) => [it.room, it.total])).toEqual([
    ["twin", "90.00"],
    ["king", "100.00"],
    ["attic", undefined],
  ]);
});
