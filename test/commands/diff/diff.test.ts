import { describe, expect, test } from "vitest";
import { diffAsMarkdown } from "../../../src/commands/diff/markdown.js";
import { diff } from "../../../src/index.js";
import * as feeds from "../../support/feeds.js";

const { charges, fee, modification, promotion, range, rate, rates, tag, tax } = feeds;

const MAY = { from: "2027-05-01", to: "2027-05-31" };
const priced = (amount = "100", where = {}) => rates(rate(amount, { ...MAY, ...where }));
const offer = (percentage, ...rest) =>
  feeds.promotions(promotion("spring", { percentage }, ...rest));
const restricted = (...content) =>
  feeds.availability([feeds.open(), ...content.map((it) => feeds.restrict(MAY, it))]);
const countries = (...codes) =>
  tag("UserCountries", {}, ...codes.map((code) => tag("Country", { code })));
const until = (name, end) => tag(name, {}, range("2027-01-01", end));

/** Both versions have the usual rates, unless they bring their own. */
async function compared(before, after, request = {}) {
  const withRates = (set) =>
    set.some(({ path }) => /Rate(Amount)|Transaction/.test(path)) ? set : [priced(), ...set];
  const result = await diff(withRates([before].flat()), withRates([after].flat()), request);
  expect(result.errors).toEqual([]);
  return result;
}

const causes = async (before, after, request = {}) =>
  (await compared(before, after, request)).changes.map((it) => `${it.cause}: ${it.direction}`);

test("a group has its count, its dates, its range and the stay that changes most", async () => {
  const fixed = feeds.promotions(promotion("spring", { fixed_amount: 15 }));
  const { changes, swept } = await compared([], fixed, { nights: "1,2", adults: 2 });
  expect(swept).toMatchObject([{ ...MAY, stays: 62 }]);
  // Two nights from the 31st have no rate.
  expect(changes).toMatchObject([
    {
      ...MAY,
      cause: "promotion spring",
      direction: "cheaper",
      stays: 61,
      percent: { min: "7.5", max: "15" },
      example: { nights: 1, old: "100.00 USD", new: "85.00 USD" },
    },
  ]);
});

describe("the cause", () => {
  const modified = (...parts) => feeds.modifications(modification("m", ...parts));
  const extra = (amount) => feeds.guestCharges(feeds.guestCharge(feeds.ageBrackets(amount)));
  const signedIn = feeds.rateRules(
    feeds.rateRule("members", feeds.userCondition({}, tag("UserSignedIn", {}, "true"))),
  );
  const stock = (count) => feeds.inventory(feeds.roomsLeft(count));
  const whileMany = offer(10, tag("InventoryCount", { min: 3 }));
  const sold = (amount) => feeds.transaction(feeds.result(feeds.price(amount, 5, 0)));

  test.each([
    ["rates of king/flex: dearer", [], priced("110")],
    ["rates of king/flex: other-currency", [], priced("100", { currency: "EUR" })],
    ["rates: unbookable", [], priced("100", { to: "2027-05-20" })],
    ["promotion spring: dearer", offer(10), []],
    ["modification m: dearer", [], modified("1.1")],
    ["modification m: bookable", modified(tag("Availability", { status: "unavailable" })), []],
    [
      "modification m: unbookable",
      signedIn,
      [signedIn, modified(tag("RateRule", { id: "members" }))],
    ],
    [
      "percent tax: dearer",
      charges(tax("percent room stay", 5)),
      charges(tax("percent room stay", 6)),
    ],
    ["fee per person per night: dearer", [], charges(fee("amount person night", 2))],
    ["extra guest charges: dearer", extra(20), extra(30)],
    ["inventory: unbookable", stock(2), stock(0)],
    ["inventory: dearer", [whileMany, stock(5)], [whileMany, stock(2)]],
    [
      "availability (min-stay): unbookable",
      restricted(),
      restricted(feeds.stayLimit("SetMinLOS", 2)),
    ],
    ["prices by itinerary: dearer", sold(100), sold(110)],
    ["rates of king/flex and promotion spring: cheaper", [], [priced("105"), offer(10)]],
  ])("can be %s", async (cause, before, after) => {
    expect(await causes(before, after)).toEqual([cause]);
  });

  test("is not an entry that was edited and still does the same", async () => {
    const version = (amount, end, cleaning) => [
      priced(amount),
      offer(10, until("CheckinDates", end)),
      charges(fee("amount room stay", cleaning, until("CheckinDates", end))),
    ];
    const found = await causes(
      version("100", "2027-11-30", "30"),
      version("110", "2027-12-31", "30.00"),
    );
    expect(found).toEqual(["rates of king/flex: dearer"]);
  });

  test("can be a promotion that outranks the winner and saves nothing", async () => {
    const kept = promotion("kept", { percentage: 20, rank: 5 });
    const rival = promotion("rival", { percentage: 0, rank: 1 });
    const after = [priced("101"), feeds.promotions([kept, rival])];
    expect(await causes(feeds.promotions(kept), after)).toEqual([
      "rates of king/flex and promotion rival: dearer",
    ]);
  });
});

describe("the sweep", () => {
  const lengths = (bounds) => offer(10, tag("LengthOfStay", bounds));
  const limit = (type, nights) => restricted(feeds.stayLimit(type, nights));
  const capped = (max) => charges(tax("amount room night", 2, tag("ApplicableNights", { max })));

  test("covers only the lengths that a changed entry can reach", async () => {
    const dates = feeds.stayDates("overlap", range("2027-05-10", "2027-05-20"));
    const { swept } = await compared([], offer(10, dates, tag("LengthOfStay", { min: 3 })));
    const nights = Array.from({ length: 28 }, (_, index) => index + 3);
    // One adult pays the rate for two, so two adults stand for both.
    expect(swept).toMatchObject([{ nights, adults: [2], devices: ["desktop"] }]);
  });

  test.each([
    ["a long minimum", 10, [], lengths({ min: 10 })],
    ["a moved minimum", 5, lengths({ min: 5 }), lengths({ min: 6 })],
    ["a moved maximum", 11, lengths({ max: 10 }), lengths({ max: 14 })],
    ["a moved minimum stay", 4, limit("SetMinLOS", 4), limit("SetMinLOS", 5)],
    [
      "a minimum stay that a later message raises",
      4,
      limit("SetMinLOS", 4),
      [limit("SetMinLOS", 4), limit("SetMinLOS", 5)],
    ],
    ["a new maximum stay", 15, restricted(), limit("SetMaxLOS", 14)],
    ["a tax on more nights", 8, capped(7), capped(10)],
  ])("finds %s at %i nights", async (_, nights, before, after) => {
    const { changes } = await compared(before, after);
    const shorter = await compared(before, after, { nights: `1-${nights - 1}` });
    const exact = await compared(before, after, { nights });
    expect([changes.length, shorter.changes.length, exact.changes.length]).toEqual([1, 0, 1]);
  });

  test.each([
    ["booking window", tag("BookingWindow", { min: 7 }), tag("BookingWindow", { min: 14 })],
    ["last-minute window", tag("BookingWindow", { max: 5 }), tag("BookingWindow", { max: 3 })],
    ["end of a sale", until("BookingDates", "2027-03-31"), until("BookingDates", "2027-02-28")],
    ["largest party", tag("Occupancy", { max: 3 }), tag("Occupancy", { max: 2 })],
  ])("finds a moved %s", async (_, before, after) => {
    const version = (condition) => [priced({ 4: "100" }), offer(10, condition)];
    expect(await causes(version(before), version(after))).toEqual(["promotion spring: dearer"]);
  });

  test("covers the devices and countries that conditions name, unless flags narrow it", async () => {
    const tablet = tag("Devices", {}, tag("Device", { type: "tablet" }));
    const [before, after] = [["DE"], ["DE", "FR"]].map((it) => offer(10, tablet, countries(...it)));
    const { swept, changes } = await compared(before, after);
    expect(swept[0].devices).toEqual(["tablet"]);
    expect(swept[0].countries).toEqual(["DE", "FR"]);
    expect(changes).toMatchObject([{ example: { device: "tablet", country: "FR" } }]);
    expect(await causes(before, after, { device: "mobile" })).toEqual([]);
  });

  test("leaves out hotels that are the same", async () => {
    const other = rates(rate("80", MAY), { hotel: "H2" });
    const result = await compared([priced(), other], [priced("90"), other]);
    expect(result).toMatchObject({ swept: [{ hotel: "H1" }], unchangedHotels: 1 });
  });

  test("takes a rate of 100 for two files of promotions, and says so", async () => {
    const { changes, notes } = await diff(offer(10), offer(19), { nights: 1 });
    expect(changes).toMatchObject([{ example: { old: "90.00 USD", new: "81.00 USD" } }]);
    expect(notes).toMatchObject([{ note: "no-rate-feed" }]);
  });

  test("says when the dates asked for are before the booking", async () => {
    const result = await compared([], offer(10), { ...MAY, booked: "2027-07-01" });
    expect(result).toMatchObject({ swept: [{ stays: 0 }], notes: [{ note: "checkin-in-past" }] });
  });

  test.each([
    [{ room: "kong" }, /did you mean "king"/],
    [{ hotel: "H9" }, /no feed names the hotel/],
    [{ maxChange: "lots" }, /--max-change takes a percentage/],
    [{ nights: "1-999" }, /the limit is 20,000,000/],
  ])("refuses %j", async (request, message) => {
    await expect(compared([], offer(10), request)).rejects.toThrow(message);
  });
});

test("markdown keeps feed text as text", async () => {
  const room = "&lt;b>*x*[a](b)@bob#1```";
  const text = diffAsMarkdown(await compared(priced("100", { room }), priced("110", { room })));
  expect(text).toContain(
    "- **rates of &#60;b&#62;\\*x\\*\\[a\\](b)@&#8288;bob#&#8288;1\\`\\`\\`/flex**: ",
  );
  expect(text).toMatch(/^ {2}````sh\n {2}feedlint simulate .*\n {2}````$/m);
});

describe("without rates", () => {
  const cityTax = (amount) =>
    charges(tax("amount person night", amount, tag("Currency", {}, "EUR")));

  test("the assumed rate is in the currency of the taxes, so that their change is seen", async () => {
    const { changes, exceeded } = await diff(cityTax(2), cityTax(20), {
      nights: 1,
      adults: 2,
      maxChange: 5,
    });
    // 100 + 2 × 2 becomes 100 + 2 × 20.
    expect(changes[0].example).toMatchObject({ old: "104.00 EUR", new: "140.00 EUR" });
    expect(exceeded).toBe(true);
  });

  test("a sweep in which nothing has a price says so", async () => {
    const { changes, notes } = await diff(cityTax(2), cityTax(20), { rate: 100, currency: "USD" });
    expect(changes).toEqual([]);
    expect(notes[0]).toMatchObject({
      note: "nothing-priced",
      message: expect.stringContaining("currency-mismatch"),
    });
  });
});
