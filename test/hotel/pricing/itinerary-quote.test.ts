import { describe, expect, test } from "vitest";
import { ask, notes, offer, reasons, total } from "../../support/ask.js";
import {
  charges,
  price,
  rate,
  rateRule,
  rateRules,
  rates,
  result,
  tag,
  tax,
  transaction,
  userCondition,
} from "../../support/feeds.js";

const text = (name) => (value) => tag(name, {}, value);
const device = text("UserDeviceType");

describe("prices by itinerary", () => {
  const stay = (content, options = {}) => transaction(result(content, options), options);
  const later = { sent: "2027-01-15T10:00:00Z" };
  const bundle = (id, guests, ...amounts) =>
    tag("RoomBundle", {}, text("RoomID")(id), price(...amounts), text("Occupancy")(guests));

  test("are for the whole stay, with a line for each amount", async () => {
    const feeds = [stay(price(300, "30.50", 4), { nights: 3 })];
    const quote = await offer(feeds, { nights: 3 });
    expect(quote).toMatchObject({ roomTotal: "300.00", taxesAndFees: "34.50", total: "334.50" });
    expect(quote.bill.map(({ kind, source }) => [kind, source.line])).toEqual([
      ["stay", 2],
      ["tax", 2],
      ["fee", 2],
    ]);
    expect(await reasons(feeds, { nights: 2 })).toEqual(["no-rate"]);
  });

  test("come from the latest message, and on a tie from the first for Microsoft", async () => {
    expect(await total([stay(price(120, 0, 0), later), stay(price(100, 0, 0))])).toBe("120.00");
    const tied = [stay(price(100, 0, 0)), stay(price(120, 0, 0))];
    expect([await total(tied), await total(tied, { target: "microsoft" })]).toEqual([
      "120.00",
      "100.00",
    ]);
  });

  test.each([price(-1, -1, -1), "<Unavailable><NoVacancy/></Unavailable>"])(
    "are taken off sale by %s",
    async (content) => {
      expect(await reasons([stay(price(100, 0, 0)), stay(content, later)])).toEqual([
        "unavailable",
      ]);
    },
  );

  test("expire at a moment, whatever the property's clock shows", async () => {
    const feeds = [stay([price(100, 0, 0), text("ExpirationTime")("2027-02-01T12:00:00-05:00")])];
    expect(await reasons(feeds, { booked: "2027-02-01T11:59", zone: "America/New_York" })).toEqual(
      [],
    );
    expect(await reasons(feeds, { booked: "2027-02-01T12:00", zone: "America/New_York" })).toEqual([
      "expired",
    ]);
  });

  test("offer each bundle that holds the party, and not the result's own price again", async () => {
    const feeds = [
      stay([price(100, 10, 0), bundle("queen", 2, 100, 10, 0), bundle("loft", 4, 180, 18, 0)]),
    ];
    const offers = async (adults) =>
      (await ask(feeds, { adults })).offers.map((it) => [it.room, it.total]);
    expect(await offers(2)).toEqual([
      ["queen", "110.00"],
      ["loft", "198.00"],
    ]);
    expect(await offers(3)).toEqual([
      ["loft", "198.00"],
      ["queen", undefined],
    ]);
  });

  test("have nested rates that inherit, for users who meet their rule", async () => {
    const nested = tag("Rates", {}, tag("Rate", { rate_rule_id: "r" }, price(80)));
    const feeds = [
      stay([price(100, 10, 2), nested]),
      rateRules(rateRule("r", userCondition({}, device("mobile")))),
    ];
    expect([await total(feeds), await total(feeds, { device: "mobile" })]).toEqual([
      "112.00",
      "92.00",
    ]);
  });

  test("add up when mergeable", async () => {
    const forFour = stay([price(150, 0, 0), text("Occupancy")(4)], { ...later, mergeable: true });
    const feeds = [stay(price(100, 0, 0)), forFour];
    expect([await total(feeds), await total(feeds, { adults: 4 })]).toEqual(["100.00", "150.00"]);
  });

  test("are ignored beside ARI rates, and take no ARI taxes", async () => {
    const feeds = [stay(price(100, 0, 0)), charges(tax("amount room stay", 5))];
    expect([await total(feeds), await notes(feeds)]).toEqual(["100.00", ["ari-not-applied"]]);
    expect(await total([...feeds, rates(rate(70))])).toBe("75.00");
  });
});

test("a tax in another currency is multiplied by its exchange rate", async () => {
  const feed = transaction(
    result([price(100), '<Tax currency="EUR">10</Tax>', '<OtherFees currency="GBP">0</OtherFees>']),
  );
  expect(await total([feed], { fx: { EUR: "1.25" } })).toBe("112.50");
  expect((await offer([feed])).reasons).toEqual([
    {
      reason: "currency-mismatch",
      message: "a tax is in EUR and the rate in USD; give an exchange rate (--fx EUR=RATE)",
      source: expect.objectContaining({ line: 2 }),
    },
  ]);
});

test("a party takes the smallest occupancy that holds it, even if a larger one is cheaper", async () => {
  const forGuests = (guests, amount) =>
    tag("RoomBundle", {}, text("RoomID")("king"), price(amount, 0, 0), text("Occupancy")(guests));
  const feed = transaction(result([forGuests(4, 90), forGuests(2, 100)]));
  expect(await total([feed], { adults: 2 })).toBe("100.00");
  expect(await total([feed], { adults: 3 })).toBe("90.00");
  expect(await reasons([feed], { adults: 5 })).toEqual(["occupancy"]);
});

describe("a conditional rate without rate rules", () => {
  const conditional = tag("Rates", {}, tag("Rate", { rate_rule_id: "app" }, price(90)));
  const noteOf = ({ notes }) => notes.find(({ note }) => note === "no-rate-rules").message;

  test("does not hide the public rate, and the note has its total", async () => {
    const quoted = await offer(transaction(result([price(100, 10, 5), conditional])));
    expect([quoted.total, quoted.rateRule]).toEqual(["115.00", undefined]);
    expect(noteOf(quoted)).toContain("105.00 USD under rate rule app");
  });

  test("is quoted if the public rate is off sale", async () => {
    const quoted = await offer(transaction(result([price(-1, 0, 0), conditional])));
    expect([quoted.total, quoted.rateRule]).toEqual(["90.00", "app"]);
    expect(noteOf(quoted)).toContain("Only users who meet rate rule app");
  });
});
