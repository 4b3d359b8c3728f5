import { expect, test } from "vitest";
import { diff } from "../../../src/index.js";
import * as feeds from "../../support/feeds.js";

const { promotion, promotions, rate, rates, tag } = feeds;
const DAY = { from: "2027-05-03", to: "2027-05-03" };
const ONE = { nights: 1, adults: 2 };
const offer = (...conditions) => promotions(promotion("p", { percentage: 10 }, ...conditions));

/** What is compared when a promotion is added to these feeds. */
async function planned(set, request = {}, added = offer()) {
  const { swept, notes } = await diff(set, [...set, added], request);
  return { ...swept[0], notes: notes.map(({ note }) => note) };
}

test.each([
  // The messages are sent on 2027-01-15.
  ["2027-01-01", "2027-01-20", "2027-01-15", "2027-01-20", []],
  ["2027-01-01", "2027-01-15", "2027-01-15", "2027-01-15", []],
  ["2027-01-01", "2027-01-14", "2027-01-01", "2027-01-14", []],
  // The three years from 2027-02-01 have 1,096 days, so day 1,100 is 2030-02-04.
  ["2027-02-01", "2030-02-04", "2027-02-01", "2030-02-04", []],
  ["2027-02-01", "2030-02-05", "2027-02-01", "2030-02-04", ["sweep-cut-short"]],
])("prices from %s to %s are compared from %s to %s", async (first, last, from, to, notes) => {
  const set = [
    rates([rate("100", { from: first, to: first }), rate("90", { from: last, to: last })]),
  ];
  expect(await planned(set, ONE)).toMatchObject({ from, to, notes });
});

test("without rates, 365 days are compared", async () => {
  const { swept } = await diff(offer(), offer(tag("LengthOfStay", { min: 2 })), ONE);
  expect(swept).toMatchObject([{ from: "2027-01-15", to: "2028-01-14", stays: 365 }]);
});

test("without rates, the dates reach into the range of a changed entry", async () => {
  const late = tag("CheckinDates", {}, feeds.range("2028-06-01", "2028-06-02"));
  const { changes } = await diff(
    offer(late),
    promotions(promotion("p", { percentage: 20 }, late)),
    ONE,
  );
  expect(changes).toMatchObject([{ from: "2028-06-01", to: "2028-06-02", stays: 2 }]);
});

test.each([
  // A party of 1 pays as 2 do, and one of 4 as 3 do.
  [{ 2: "100", 4: "150" }, [], [2, 3], []],
  // Six adults with children stand for 7 to 9 guests.
  [{ 4: "100" }, [{ AgeQualifyingCode: 10, Amount: 20 }], [2, 5, 6], [17]],
  [{ 8: "100", 9: "120" }, [], [2, 9], []],
])("the rates %j with %j decide the parties", async (amounts, extras, adults, childAges) => {
  const set = [rates(rate(amounts, { ...DAY, extras }))];
  expect(await planned(set)).toMatchObject({ adults, childAges });
});

test.each([
  [{ min: 7, max: 30 }, "2027-04-03T12:00:00"],
  // The check-in day ends at midnight, and 60 hours before that is noon.
  [{ max: "P2DT12H" }, "2027-05-01T12:00:00"],
  [{ max: "P2DT11H" }, "2027-05-02T12:00:00"],
  // No noon is within these two hours.
  [{ min: "P1DT1H", max: "P1DT3H" }, "2027-05-02T21:00:00"],
])("the booking window %j is tried at %s", async (window, booked) => {
  const [set, added] = [[rates(rate("100", DAY))], offer(tag("BookingWindow", window))];
  expect((await diff(set, [...set, added], ONE)).changes).toMatchObject([{ example: { booked } }]);
  expect((await diff(set, [...set, added], { ...ONE, booked: "2027-02-01" })).changes).toEqual([]);
});

test("a booking window is not tried from before the day of the latest message", async () => {
  const set = [rates(rate("100", { from: "2027-01-20", to: "2027-01-27" }))];
  // From 15 January on, only the last 3 of the 8 dates can be booked 10 days ahead.
  const added = offer(tag("BookingWindow", { min: 10 }));
  expect(await planned(set, ONE, added)).toMatchObject({ stays: 3 });
});

test.each([30, 45])("a maximum of %i nights that is removed is seen", async (max) => {
  const { changes } = await diff(offer(tag("LengthOfStay", { max })), offer(), DAY);
  expect(changes).toMatchObject([{ direction: "cheaper", example: { nights: max + 1 } }]);
});

test("each country that has its own promotion is compared", async () => {
  const codes =
    "AT BE BG CH CY CZ DE DK EE ES FI FR GB GR HR HU IE IT LT LU LV MT NL PL RO SE".split(" ");
  const entries = codes.map((code) =>
    promotion(code, { percentage: 5 }, tag("UserCountries", {}, tag("Country", { code }))),
  );
  expect(await planned([rates(rate("100", DAY))], ONE, promotions(entries))).toMatchObject({
    countries: codes,
    notes: [],
  });
});

test("progress never goes back, and ends at the total", async () => {
  const shares = [];
  await planned([rates(rate("100"))], { onProgress: (done, total) => shares.push(done / total) });
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect(shares.at(-1)).toBe(1);
});

test("a result of any length is compared", async () => {
  const sent = (amount) =>
    feeds.transaction(feeds.result(feeds.price(amount, 0, 0), { nights: 30 }));
  expect((await diff(sent(100), sent(120))).changes).toMatchObject([{ example: { nights: 30 } }]);
});
