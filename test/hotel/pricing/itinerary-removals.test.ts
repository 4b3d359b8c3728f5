import { describe, expect, test } from "vitest";
import { ask, notes, reasons, rulesBroken, total } from "../../support/ask.js";
import {
  file,
  modification,
  modifications,
  plan,
  price,
  propertyData,
  rate,
  rateRule,
  rateRules,
  rates,
  result,
  room,
  tag,
  transaction,
  userCondition,
} from "../../support/feeds.js";

const microsoft = { target: "microsoft" };
const roomId = (id) => tag("RoomID", {}, id);
const guests = (count) => tag("Occupancy", {}, count);
const nested = (values, ...content) => tag("Rates", {}, tag("Rate", values, ...content));
const bundle = (id, count, amounts, ...rest) =>
  tag("RoomBundle", {}, roomId(id), tag("PackageID", {}, "flex"), amounts, guests(count), ...rest);
const stay = (...content) => transaction(result(content));
const at = (hour, content, options = {}) =>
  transaction(result(content, options), { sent: `2027-01-15T${hour}:00:00Z` });
const merged = (hour, ...content) => at(hour, content, { mergeable: true });
const REMOVED = price(-1, -1, -1);
const UNAVAILABLE = "<Unavailable><NoVacancy/></Unavailable>";

async function onSale(feeds, request = {}) {
  const { offers, errors } = await ask(feeds, request);
  expect(errors).toEqual([]);
  return offers.filter((it) => it.available).map((it) => `${it.room} ${it.total}`);
}

describe("-1", () => {
  test("is not inherited as a tax or a fee", async () => {
    const feed = stay(REMOVED, nested({}, price(300), guests(3)));
    expect(await total(feed, { adults: 3 })).toBe("300.00");
    expect(await notes(feed, { adults: 3 })).toEqual(["sold-within-removal"]);
  });

  test("is an error as the tax of a rate that inherits a real price", async () => {
    const inner = nested({}, tag("Tax", { currency: "USD" }, -1), guests(1));
    expect(await rulesBroken(stay(price(200, 20, 0), inner))).toEqual(["removal-inconsistent"]);
    expect(await rulesBroken(stay(REMOVED, inner))).toEqual([]);
  });

  test("removes the bundles too for Microsoft, with a warning", async () => {
    const feed = stay(REMOVED, bundle("king", 2, price(200, 20, 0)));
    expect(await onSale(feed, microsoft)).toEqual([]);
    expect(await reasons(feed, microsoft)).toEqual(["unavailable"]);
    expect(await rulesBroken(feed, microsoft)).toEqual(["bundle-in-removed-stay"]);
    expect(await rulesBroken(stay(REMOVED, bundle("king", 2, REMOVED)), microsoft)).toEqual([]);
    expect(await notes(feed)).toEqual(["sold-within-removal"]);
  });
});

describe("the property data", () => {
  const forFour = stay(bundle("king", 4, price(200, 0, 0)));
  const onlySaver = tag("AllowablePackageIDs", {}, tag("AllowablePackageID", {}, "saver"));

  test.each([
    [room("twin"), {}, ["unknown-room"]],
    [room("king", onlySaver), {}, ["plan-not-allowed"]],
    [room("king", "<Capacity>2</Capacity>"), { adults: 4 }, ["occupancy"]],
    [room("king", "<Capacity>2</Capacity>"), { childAges: [5] }, ["occupancy"]],
    [room("king", "<AdultCapacity>2</AdultCapacity>"), { adults: 4 }, ["occupancy"]],
    [room("king", "<AdultCapacity>2</AdultCapacity>"), { childAges: [5, 7] }, []],
  ])("%# limits a bundle: $2", async (entry, party, expected) => {
    const feeds = [propertyData([entry, plan("flex"), plan("saver")]), forFour];
    expect(await reasons(feeds, party)).toEqual(expected);
  });

  test("need not define a room that its bundle describes", async () => {
    const feeds = [
      propertyData([room("twin"), plan("flex")]),
      stay(bundle("king", 2, price(200, 0, 0), room("king"))),
    ];
    expect(await onSale(feeds)).toEqual(["king 200.00"]);
  });
});

describe("a result's own price", () => {
  const [low, high] = [price(200, 20, 0), price(300, 30, 0)];

  test("stays when the bundle of that price is for fewer guests", async () => {
    const feed = stay(low, bundle("single", 1, low), bundle("king", 2, high));
    expect(await onSale(feed)).toEqual(["null 220.00", "king 330.00"]);
  });

  test("stays when the bundle of that price is for an undefined room", async () => {
    const feeds = [propertyData([room("king"), plan("flex")]), stay(low, bundle("loft", 2, low))];
    expect(await onSale(feeds)).toEqual(["null 220.00"]);
  });

  test("goes off sale with the bundle that it repeats", async () => {
    const feeds = [stay(low, bundle("king", 3, low)), merged(10, roomId("king"), UNAVAILABLE)];
    expect([await onSale(feeds[0]), await onSale(feeds)]).toEqual([["king 220.00"], []]);
  });
});

describe.each([UNAVAILABLE, REMOVED])("a mergeable %s", (removal) => {
  const king = stay(roomId("king"), price(100, 0, 0));
  const queen = (hour) => merged(hour, roomId("queen"), price(300, 0, 0));

  test("takes every room off sale, until each is sent again", async () => {
    expect(await onSale([king, merged(10, removal)])).toEqual([]);
    expect(await onSale([king, merged(10, removal), queen(11)])).toEqual(["queen 300.00"]);
    const again = merged(11, roomId("king"), price(110, 0, 0));
    expect(await onSale([king, merged(10, removal), again])).toEqual(["king 110.00"]);
  });

  test("takes only the room that it names", async () => {
    const feeds = [king, queen(10), merged(11, roomId("queen"), removal)];
    expect(await onSale(feeds)).toEqual(["king 100.00"]);
    expect(await reasons(feeds, { room: "queen" })).toEqual(["unavailable"]);
  });

  test("takes only the occupancy that it names", async () => {
    expect(await onSale([king, merged(10, removal, guests(4))])).toEqual(["king 100.00"]);
  });
});

test("a mergeable price for two replaces one that left its occupancy out", async () => {
  expect(await total([stay(price(100, 0, 0)), merged(10, price(120, 0, 0), guests(2))])).toBe(
    "120.00",
  );
});

describe("a user of unknown country", () => {
  const us = tag("UserCountry", {}, "US");
  const mobile = tag("UserDeviceType", {}, "mobile");
  const prices = stay(price(200, 0, 0), nested({ rate_rule_id: "r" }, price(150)));
  const ruled = (op, ...tests) => rateRules(rateRule("r", userCondition({ op }, ...tests)));

  test.each([
    [ruled("none", us), {}, "200.00", ["country-not-given"]],
    [ruled("none", us), { country: "DE" }, "150.00", []],
    [ruled("all", us), {}, "200.00", ["country-not-given"]],
    [ruled("all", us, mobile), {}, "200.00", []],
    [ruled("any", us, mobile), { device: "mobile" }, "150.00", []],
  ])("%# pays $2", async (rules, user, expected, expectedNotes) => {
    expect(await total([prices, rules], user)).toBe(expected);
    expect(await notes([prices, rules], user)).toEqual(expectedNotes);
  });

  test("is told why a nightly rate is hidden", async () => {
    const hidden = modifications(modification("m", tag("RateRule", { id: "r" })));
    const feeds = [rates(rate(100)), hidden, ruled("none", us)];
    expect(await reasons(feeds)).toEqual(["rate-rule"]);
    expect(await notes(feeds)).toContain("country-not-given");
  });
});

test.each([
  ["true", "2027-05-04", false, ["missing-prices-kept"]],
  ["true", "2027-05-03", true, []],
  ["false", "2027-05-04", true, []],
])("delete_missing_prices=%s with a price for %s", async (flag, checkin, complete, expected) => {
  const { path, content } = at(10, price(300, 0, 0), { checkin });
  const later = file(path, content.replace(" id=", ` delete_missing_prices="${flag}" id=`));
  const feeds = [stay(price(200, 0, 0)), later];
  expect([(await ask(feeds)).complete, await notes(feeds)]).toEqual([complete, expected]);
});

test("a price from a bundle that describes its own room says that this was not read", async () => {
  const inline = tag("RoomData", {}, tag("Capacity", {}, 1));
  const bundle = tag("RoomBundle", {}, tag("RoomID", {}, "k"), inline, price(90, 9, 0));
  expect(await notes(transaction(result([price(200, 20, 0), bundle])))).toContain(
    "inline-data-not-read",
  );
});
