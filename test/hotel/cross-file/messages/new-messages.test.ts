import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { issues, rulesBroken } from "../../../support/ask.js";
import {
  ageBrackets,
  availability,
  charges,
  fee,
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
import { folderWith } from "../../../support/run.js";

const later = { sent: "2027-01-16T09:00:00Z" };
const earlier = { sent: "2027-01-14T09:00:00Z" };
const overlay = { ...later, action: "overlay" };
const june = (from, to, rest = {}) => ({ from: `2027-06-${from}`, to: `2027-06-${to}`, ...rest });
const percent = (id, percentage, ...rest) => promotion(id, { percentage }, ...rest);
const deletion = (id, element = "Promotion") => tag(element, { id, action: "delete" });
const judge = (base, message, options = {}) => rulesBroken(message, { base, ...options });
const textOf = async (base, message) =>
  (await issues(message, { base })).map((it) => it.message).join();

function withOptions(rule, options) {
  const config = JSON.stringify({ version: 1, rules: { [rule]: { options } } });
  return { config: join(folderWith({ "config.json": config }), "config.json") };
}

describe("a wipe", () => {
  const vat = tax("percent room stay", 10);
  const cityTax = tax("amount person night", 3);
  const early = promotions(percent("early", 10));

  test.each([
    [12, 2, ["wipes-stored-entries"]],
    [12, "7.9", ["wipes-stored-entries"]],
    [12, 8, []],
    [12, 18, []],
    [12, "18.1", ["wipes-stored-entries"]],
  ])("or an update, when a tax of %s percent becomes %s", async (stored, sent, expected) => {
    const taxOf = (amount, header = {}) => charges(tax("percent room stay", amount), header);
    expect(await judge(taxOf(stored), taxOf(sent, later))).toEqual(expected);
  });

  test("names the tax that has no successor, whatever the order is", async () => {
    const base = charges([tax("percent room stay", 2), vat]);
    expect(await textOf(base, charges(tax("percent room stay", 11), later))).toMatch(
      /removes a percentage tax \(2%, [^)]*\), and leaves/,
    );
  });

  test("when a tax stays only for some rooms", async () => {
    const forKing = vat.replace("<Tax>", `<Tax>${rooms("king")}`);
    expect(await textOf(charges(vat), charges(forKing, later))).toContain("10% for some rooms");
    expect(await judge(charges(forKing), charges(vat, later))).toEqual([]);
  });

  test.each([
    [
      charges([vat, cityTax]),
      charges(cityTax, later),
      /removes a percentage tax \(10%, .*:3\), and leaves only a tax per person and night \(3\)/,
    ],
    [
      charges([vat, tax("percent room stay", 2)]),
      charges(tax("percent room stay", 2), later),
      /removes a percentage tax \(10%/,
    ],
    [
      charges(fee("amount room stay", 30)),
      charges([], later),
      /removes a fee per room and stay \(30, .*leaves nothing/,
    ],
    [
      early,
      promotions(percent("late", 5), overlay),
      /removes promotion early \(10% off.*only promotion late \(5% off\)/,
    ],
    [
      modifications(modification("m", "1.2")),
      modifications([], overlay),
      /removes modification m \(rate × 1.2/,
    ],
    [
      guestCharges(guestCharge(ageBrackets(20))),
      guestCharges([], later),
      /extra guest charge \(20 for an adult/,
    ],
    [
      propertyData([room("king"), room("twin"), plan("flex")]),
      propertyData(room("king"), overlay),
      /removes room twin .* and plan flex/,
    ],
  ])("names what goes: %#", async (base, message, expected) => {
    expect(await judge(base, message)).toEqual(["wipes-stored-entries"]);
    expect(await textOf(base, message)).toMatch(expected);
  });

  const endingOn = (end) =>
    promotions(percent("old", 10, tag("CheckinDates", {}, range("2027-01-01", end))));

  test.each([
    ["a new rate of tax", charges(vat), charges(tax("percent room stay", 12), later), []],
    ["a delta", early, promotions(percent("late", 5, tag("Stacking", { type: "any" })), later), []],
    ["a deletion", early, promotions(deletion("early"), later), []],
    ["the loss of what ended yesterday", endingOn("2027-01-15"), promotions([], overlay), []],
    [
      "the loss of what ends today",
      endingOn("2027-01-16"),
      promotions([], overlay),
      ["wipes-stored-entries"],
    ],
    [
      "an overlay that the next message completes",
      early,
      [promotions([], overlay), promotions(percent("early", 10), { sent: "2027-01-16T09:00:01Z" })],
      [],
    ],
    [
      "an entry with an error",
      early,
      promotions(percent("early", "ten"), overlay),
      ["invalid-number"],
    ],
  ])("and %s", async (_, base, message, expected) => {
    expect(await judge(base, message)).toEqual(expected);
  });
});

describe("a deletion of an unknown id", () => {
  test("suggests the stored id", async () => {
    const base = promotions(percent("early", 10));
    expect(await issues(promotions(deletion("erly"), later), { base })).toMatchObject([
      { rule: "deletes-unknown-id", line: 3, help: 'did you mean "early"?' },
    ]);
  });

  test.each([
    ["m", []],
    ["n", ["deletes-unknown-id"]],
  ])("is found for modifications: %s", async (id, expected) => {
    const message = modifications(deletion(id, "ItineraryRateModification"), later);
    expect(await judge(modifications(modification("m", "1.2")), message)).toEqual(expected);
  });

  test.each([
    ["overlay", ["deletes-unknown-id"]],
    [undefined, []],
  ])("in a folder, after action %s, gives %j", async (action, expected) => {
    const feeds = [promotions(percent("early", 10), { action }), promotions(deletion("x"), later)];
    expect(await rulesBroken(feeds)).toEqual(expected);
  });
});

describe("an older message", () => {
  const stored = rates(rate(100, june(10, 20)));

  test("gives both values and the days that it cannot change", async () => {
    expect(await textOf(stored, rates(rate(120, june(18, 25)), earlier))).toContain(
      "for king/flex on 2027-06-18 to 2027-06-20, the rate for 2 guests is 120.00 USD here, and 100.00 USD at",
    );
  });

  test.each([
    ["a removal of rates", stored, rates(rateRecord(june(10, 11)), { ...earlier, type: "Remove" })],
    [
      "a closure",
      availability(open()),
      availability(restrict(june(10, 11), status("Close")), earlier),
    ],
    ["a count", inventory(roomsLeft(3)), inventory(roomsLeft(1, june(10, 11)), earlier)],
    ["a promotion", promotions(percent("a", 10)), promotions(percent("a", 20), earlier)],
    [
      "a promotion before an overlay",
      promotions([], { action: "overlay" }),
      promotions(percent("a", 20), earlier),
    ],
    ["a deletion", promotions(percent("a", 10)), promotions(deletion("a"), earlier)],
    ["a tax", charges(tax("percent room stay", 10)), charges(tax("percent room stay", 7), earlier)],
    [
      "a result",
      transaction(result(price(100, 0, 0))),
      transaction(result(price(90, 0, 0)), earlier),
    ],
  ])("has no effect as %s", async (_, base, message) => {
    expect(await judge(base, message)).toEqual(["older-than-stored"]);
  });

  test.each([
    ["other days", stored, rates(rate(120, june(21, 25)), earlier)],
    ["another party", stored, rates(rate({ 1: 80 }, june(10, 20)), earlier)],
    ["another plan", stored, rates(rate(120, june(10, 20, { plan: "saver" })), earlier)],
    [
      "another restriction",
      availability(open()),
      availability(restrict({}, stayLimit("SetMinLOS", 2)), earlier),
    ],
  ])("is fine for %s", async (_, base, message) => {
    expect(await judge(base, message)).toEqual([]);
  });
});

describe("a jump from a rate of 100.10", () => {
  const base = rates(rate("100.10"));

  test.each([
    ["300.30", ["rate-jump"]],
    ["300.29", []],
    ["33.36", ["rate-jump"]],
    ["33.37", []],
  ])("to %s gives %j", async (amount, expected) => {
    expect(await judge(base, rates(rate(amount, june(10, 12)), later))).toEqual(expected);
  });

  test("has both amounts, and counts the other nights", async () => {
    const message = rates([rate(400, june(10, 12)), rate(500, june(13, 14))], later);
    expect(await textOf(base, message)).toMatch(
      /2027-06-10 to 2027-06-12 goes from 100.10 USD \(.*\) to 400.00 USD, with such a jump on 2 more nights$/,
    );
  });

  test("follows the option", async () => {
    const options = withOptions("rate-jump", { factor: 1.5 });
    expect(await judge(base, rates(rate(160), later), options)).toEqual(["rate-jump"]);
  });

  test.each([
    [300, ["rate-jump"]],
    [299, []],
  ])("is like one from 100 to %i for a whole stay", async (amount, expected) => {
    const stay = (value, header) => transaction(result(price(value, 0, 0)), header);
    expect(await judge(stay(100), stay(amount, later))).toEqual(expected);
  });

  test.each([
    ["2027-01-15", false],
    ["2027-01-16", true],
  ])(
    "in a message of 2027-01-16, for the night or stay of %s, is reported: %s",
    async (day, is) => {
      const night = (value, header) => rates(rate(value, { from: day, to: day }), header);
      const stay = (value, header) =>
        transaction(result(price(value, 0, 0), { checkin: day }), header);
      for (const feed of [night, stay]) {
        expect((await judge(feed(100.1, {}), feed(400, later))).includes("rate-jump")).toBe(is);
      }
    },
  );
});

describe("of 30 bookable nights", () => {
  const inJune = rates(rate(100, june("01", 30)));
  const base = [inJune, availability(open()), inventory(roomsLeft(3))];
  const ways = {
    closing: (days) => availability(restrict(days, status("Close")), later),
    "closing every plan": (days) =>
      availability(restrict({ ...days, plan: null }, status("Close")), later),
    "selling out": (days) => inventory(roomsLeft(0, days), later),
    removing: (days) => rates(rateRecord(days), { ...later, type: "Remove" }),
  };

  test.each(Object.keys(ways))("%s 15 is reported, and 14 is not", async (way) => {
    expect(await textOf(base, ways[way](june("01", 15)))).toContain(
      "takes 15 of the hotel's 30 bookable nights off sale (50%), and leaves 15",
    );
    expect(await textOf(base, ways[way](june("01", 14)))).not.toContain("off sale");
  });

  test("those that were closed already are not lost again", async () => {
    const again = availability(restrict(june("01", 20), status("Close")), {
      sent: "2027-01-17T09:00:00Z",
    });
    expect(await judge([...base, ways.closing(june("01", 20))], again)).toEqual([]);
  });

  test("none are lost if the next new message sends them again", async () => {
    const again = rates(rate(110, june("01", 30)), { sent: "2027-01-16T09:00:01Z" });
    expect(await judge(base, [ways.removing(june("01", 30)), again])).toEqual([]);
  });

  test("the first availability takes none away", async () => {
    const first = availability(
      [open(june("01", 10)), restrict(june(11, 30), status("Close"))],
      later,
    );
    expect(await judge(inJune, first)).toEqual([]);
  });

  test("the share follows the option", async () => {
    const options = withOptions("many-nights-off-sale", { share: 0.1 });
    expect(await judge(base, ways.closing(june("01", "03")), options)).toEqual([
      "many-nights-off-sale",
    ]);
    expect(await judge(base, ways.closing(june("01", "02")), options)).toEqual([]);
  });
});

test.each([
  ["07", ["many-nights-off-sale"]],
  ["06", []],
])("closing a hotel that has rates for %s nights gives %j", async (last, expected) => {
  const closure = availability(restrict({}, status("Close")), later);
  expect(await judge(rates(rate(100, june("01", last))), closure)).toEqual(expected);
});

test.each([
  [4, ["many-nights-off-sale"]],
  [3, []],
])("withdrawing %i of 8 stays gives %j", async (howMany, expected) => {
  const stays = (length, content) =>
    Array.from({ length }, (_, it) => result(content, { nights: it + 1 }));
  const message = transaction(stays(howMany, "<Unavailable><NoVacancy/></Unavailable>"), later);
  expect(await judge(transaction(stays(8, price(100, 0, 0))), message)).toEqual(expected);
});

test.each([
  ["2027-01-15", false],
  ["2027-01-16", true],
])("on 2027-01-16, withdrawing all stays from %s is reported: %s", async (checkin, isReported) => {
  const stays = (content) =>
    Array.from({ length: 8 }, (_, it) => result(content, { checkin, nights: it + 1 }));
  const message = transaction(stays("<Unavailable><NoVacancy/></Unavailable>"), later);
  const rules = await judge(transaction(stays(price(100, 0, 0))), message);
  expect(rules.includes("many-nights-off-sale")).toBe(isReported);
});

describe("a hotel that the base does not know", () => {
  const base = ["harbour", "meadow"].map((hotel) => rates(rate(100), { hotel }));
  const ratesFor = (hotel) => rates(rate(100), { ...later, hotel });
  const dataFor = (hotel) => propertyData([room("king"), plan("flex")], { ...overlay, hotel });

  test("gets the nearest id", async () => {
    expect(await issues(ratesFor("harbor"), { base })).toMatchObject([
      { rule: "hotel-not-in-base", line: 2, help: 'did you mean "harbour"?' },
    ]);
  });

  test.each([
    ["its property data", base, dataFor("pine"), []],
    ["its whole first sync", base, [ratesFor("pine"), dataFor("pine")], []],
    ["a hotel list that has it", [...base, hotelList(listing("pine"))], ratesFor("pine"), []],
    [
      "a hotel list that lacks it",
      [...base, hotelList(listing("elm"))],
      ratesFor("pine"),
      ["undefined-hotel"],
    ],
  ])("with %s", async (_, stored, message, expected) => {
    expect(await judge(stored, message)).toEqual(expected);
  });
});

test.each([
  [599, ""],
  [600, /for 4 guests .* from 100.00 USD for 2 guests .* to 600.00 USD/],
])("a first rate of %i for four guests, beside 100 for two", async (amount, expected) => {
  const text = await textOf(rates(rate(100)), rates(rate({ 4: amount }), later));
  expect(text).toEqual(expected && expect.stringMatching(expected));
});
