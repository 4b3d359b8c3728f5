import { describe, expect, test } from "vitest";
import { ask, offer, reasons, total } from "../../support/ask.js";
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
  promotion,
  promotions,
  propertyData,
  rate,
  rateElement,
  rateRecord,
  rates,
  restrict,
  room,
  roomsLeft,
  stacking,
  status,
  stayLimit,
  tag,
  tax,
} from "../../support/feeds.js";

const later = { sent: "2027-01-16T09:00:00Z" };
const hundred = rates(rate(100));

describe("order", () => {
  test("timestamps decide, whatever the paths and offsets", async () => {
    const second = rates(rate(120), { sent: "2027-01-15T08:30:00-01:00" });
    const first = rates(rate(100), { sent: "2027-01-15T10:00:00+01:00" });
    expect(await total([second, first])).toBe("120.00");
  });

  test("the seventh digit of a fraction counts", async () => {
    const second = rates(rate(120), { sent: "2027-01-15T09:00:00.0000002Z" });
    const first = rates(rate(100), { sent: "2027-01-15T09:00:00.0000001Z" });
    expect(await total([second, first])).toBe("120.00");
  });

  test("a tie goes by path", async () => {
    const feeds = [
      { ...rates(rate(120)), path: "b.xml" },
      { ...hundred, path: "a.xml" },
    ];
    expect(await total(feeds)).toBe("120.00");
  });

  test("a later entry replaces only the dates that it shares, both ends included", async () => {
    const feed = rates([rate(100), rate(150, { from: "2027-05-04", to: "2027-05-05" })]);
    expect(await total([feed], { nights: 4 })).toBe("500.00");
  });

  test.each([
    [{ Sat: true, Sun: 1 }, "800.00"],
    [{ Sat: true, Mon: false }, "750.00"],
    [{ Mon: false, Tue: 0 }, "950.00"],
  ])("weekday flags %j over a week", async (flags, expected) => {
    expect(await total([rates([rate(100), rate(150, flags)])], { nights: 7 })).toBe(expected);
  });

  test("a range may run to the year 9999", async () => {
    expect(await total([rates(rate(100, { to: "9999-12-31" }))], { checkin: "9000-01-01" })).toBe(
      "100.00",
    );
  });
});

describe("rates", () => {
  const singleAndDouble = rates(rate({ 1: 80, 2: 100 }));

  test("a delta keeps the other occupancies", async () => {
    expect(await total([singleAndDouble, rates(rate(120), later)], { adults: 1 })).toBe("80.00");
  });

  test("a delta replaces the amount for an extra adult, or keeps it if it has none", async () => {
    const extra = (Amount) => ({ extras: [{ AgeQualifyingCode: 10, Amount }] });
    const stored = rates(rate({ 1: 80, 2: 100 }, extra(20)));
    const forThree = (delta) => total([stored, rates(delta, later)], { adults: 3 });
    expect(await forThree(rate(100, extra(35)))).toBe("135.00");
    expect(await forThree(rate(110))).toBe("130.00");
  });

  test("an overlay drops the other occupancies, on its own dates only", async () => {
    const overlay = rates(rate(120, { to: "2027-05-03" }), { ...later, type: "Overlay" });
    expect(await total([singleAndDouble, overlay], { adults: 1, nights: 2 })).toBe("200.00");
  });

  test("an overlay keeps what it sent itself", async () => {
    const overlay = rates([rate({ 1: 70 }), rate(120)], { ...later, type: "Overlay" });
    expect(await total([singleAndDouble, overlay], { adults: 1 })).toBe("70.00");
  });

  test("a removal leaves no rate", async () => {
    const removal = rates(rateRecord({ from: "2027-05-04" }), { ...later, type: "Remove" });
    expect(await total([hundred, removal])).toBe("100.00");
    expect(await reasons([hundred, removal], { nights: 2 })).toEqual(["no-rate"]);
  });

  test("a length-of-stay rate is per night, and belongs to its check-in date and length", async () => {
    const where = { from: "2027-05-03", to: "2027-05-03", RatePlanType: 26 };
    const feed = rates(
      rateRecord(where, rateElement(120, { nights: 1 }), rateElement(100, { nights: 3 })),
    );
    expect(await total([feed], { nights: 3 })).toBe("300.00");
    expect(await total([feed], { nights: 1 })).toBe("120.00");
    expect(await reasons([feed], { nights: 2 })).toEqual(["no-rate"]);
    expect(await reasons([feed], { checkin: "2027-05-04", nights: 3 })).toEqual(["no-rate"]);
  });
});

describe("lists", () => {
  const stored = promotions([
    promotion("a", { percentage: 10 }),
    promotion("b", { fixed_amount: 5 }, stacking("any")),
  ]);
  const newA = promotion("a", { percentage: 20 });

  test.each([
    ["replaced by id", promotions(newA, later), "75.00"],
    ["deleted by id", promotions(tag("Promotion", { id: "a", action: "delete" }), later), "95.00"],
    ["overlaid", promotions(newA, { ...later, action: "overlay" }), "80.00"],
    ["emptied", promotions([], { ...later, action: "overlay" }), "100.00"],
    [
      "left alone by another hotel",
      promotions([], { ...later, action: "overlay", hotel: "H2" }),
      "85.00",
    ],
  ])("promotions are %s", async (_, update, expected) => {
    expect(await total([hundred, stored, update], { hotel: "H1" })).toBe(expected);
  });

  test("a modification is deleted by id", async () => {
    const both = modifications([modification("a", "1.1"), modification("b", "2")]);
    const deletion = modifications(
      tag("ItineraryRateModification", { id: "b", action: "delete" }),
      later,
    );
    expect(await total([hundred, both, deletion])).toBe("110.00");
  });

  test("taxes and guest charges are always replaced whole", async () => {
    const taxes = [
      charges(tax("amount room stay", 10)),
      charges(tax("amount room stay", 3), later),
    ];
    expect(await total([hundred, ...taxes])).toBe("103.00");
    const guests = [guestCharges(guestCharge(ageBrackets(30))), guestCharges([], later)];
    expect(await reasons([hundred, ...guests], { adults: 3 })).toEqual(["occupancy"]);
  });

  test.each([
    [undefined, []],
    ["overlay", ["unknown-room", "unknown-plan"]],
  ])("property data with action %s", async (action, expected) => {
    const feeds = [
      propertyData([room("king"), plan("flex")]),
      propertyData(room("twin"), { ...later, action }),
    ];
    expect(await reasons([hundred, ...feeds], { room: "king" })).toEqual(expected);
  });
});

describe("availability and inventory", () => {
  test("a value replaces only the same restriction", async () => {
    const first = availability(restrict({}, status("Open", "Master"), stayLimit("SetMinLOS", 2)));
    const second = availability(restrict({}, stayLimit("SetMaxLOS", 5)), later);
    expect(await reasons([hundred, first, second])).toEqual(["min-stay"]);
  });

  test("a restriction without a plan holds for every plan", async () => {
    expect(await reasons([availability(open({ plan: null })), rates(rate(100), later)])).toEqual(
      [],
    );
  });

  test("BookingLimit sets the count", async () => {
    const limit = open().replace("<AvailStatusMessage>", '<AvailStatusMessage BookingLimit="0">');
    expect(await reasons([hundred, inventory(roomsLeft(5)), availability(limit, later)])).toEqual([
      "no-inventory",
    ]);
  });
});

describe("feeds with errors", () => {
  const good = promotion("good", { percentage: 10 });
  const bad = promotion("bad", { percentage: 50 }, '<LengthOfStay min="x"/>');
  const priceOf = async (...feeds) => {
    const { complete, offers, errors } = await ask([hundred, ...feeds], { hotel: "H1" });
    return [offers[0].total, complete, errors.map(({ rule }) => rule)];
  };

  test("only the entry with the error is left out, and the quote says so", async () => {
    expect(await priceOf(promotions([good, bad]))).toEqual(["90.00", false, ["invalid-number"]]);
    const taxes = charges([tax("amount room stay", 7), tax("amount room week", 9)]);
    expect(await priceOf(taxes)).toEqual(["107.00", false, ["invalid-value"]]);
  });

  test("a file that is not well-formed is left out whole", async () => {
    const { path, content } = promotions(good);
    expect(await priceOf({ path, content: content.slice(0, -5) })).toEqual([
      "100.00",
      false,
      ["not-well-formed"],
    ]);
  });

  test("an error on the hotel's element leaves out all that it holds", async () => {
    expect(await priceOf(promotions(good, { action: "replace" }))).toEqual([
      "100.00",
      false,
      ["invalid-value"],
    ]);
  });

  test("an error on the root drops nothing", async () => {
    expect(await priceOf(promotions(good, { sent: "today" }))).toEqual(["90.00", true, []]);
  });

  test("errors for another hotel leave the quote complete", async () => {
    const { path, content } = rates(rate(100), { hotel: "H2" });
    const cutShort = { path, content: content.slice(0, -5) };
    const others = [
      promotions(bad, { hotel: "H2", sent: "today" }),
      charges(tax("x y z", 1), { hotel: "H2" }),
    ];
    expect(await priceOf(...others, cutShort)).toEqual(["100.00", true, []]);
  });

  test("a rate with an attribute that Google ignores is priced without it, with a note", async () => {
    const result = await offer([rates([rate(80), rate(200, { Wed: true })])]);
    expect(result).toMatchObject({ total: "200.00", notes: [{ note: "doubtful-entry" }] });
  });

  test("an entry that Google may reject is priced, with a note", async () => {
    const result = await offer([
      hundred,
      promotions(promotion("old", { percentage: 10 }, stacking("base_only"))),
    ]);
    expect(result).toMatchObject({ total: "90.00", notes: [{ note: "doubtful-entry" }] });
  });
});
