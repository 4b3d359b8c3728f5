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

test.each([
  [{ 2: "100", 4: "150" }, [], [1, 2, 4], []],
  [{ 4: "100" }, [{ AgeQualifyingCode: 10, Amount: 20 }], [1, 2, 3, 4, 5], []],
  [{ 2: "100" }, [{ AgeQualifyingCode: 8, MaxAge: 11, Amount: 9 }], [1, 2], [11]],
  [{ 3: "1", 4: "2", 5: "3", 6: "4", 7: "5" }, [], [1, 2, 3, 4, 5, 6], []],
])("the rates %j with %j decide the parties", async (amounts, extras, adults, childAges) => {
  const set = [rates(rate(amounts, { ...DAY, extras }))];
  expect(await planned(set)).toMatchObject({ adults, childAges });
});

test.each([
  [{ min: 7, max: 30 }, [7, 30]],
  // A booking at noon is 36 hours before the end of the next day.
  [{ min: "P1DT12H" }, [1]],
  [{ min: "P1DT13H" }, [2]],
  [{ max: "P2DT11H" }, [1]],
  [{ max: "P2DT12H" }, [2]],
])("the booking window %j is tried %j days ahead", async (window, daysAhead) => {
  const [set, added] = [[rates(rate("100", DAY))], offer(tag("BookingWindow", window))];
  expect(await planned(set, ONE, added)).toMatchObject({ daysAhead });
  const booked = "2027-02-01";
  expect(await planned(set, { ...ONE, booked }, added)).toMatchObject({ daysAhead: [] });
});

test.each([
  [30, [1, 2, 3, 7, 31]],
  [31, [1, 2, 3, 7]],
])("when a maximum of %i nights is removed, the lengths are %j", async (max, nights) => {
  const { swept } = await diff(offer(tag("LengthOfStay", { max })), offer(), DAY);
  expect(swept[0].nights).toEqual(nights);
});

test.each([
  [23, false],
  [24, true],
])("%i countries and the unknown one are too many: %s", async (number, isSampled) => {
  const codes = "AT BE BG CH CY CZ DE DK EE ES FI FR GB GR HR HU IE IT LT LU LV MT NL PL".split(
    " ",
  );
  const entries = codes.slice(0, number).map((code) => {
    return promotion(code, { percentage: 5 }, tag("UserCountries", {}, tag("Country", { code })));
  });
  const { notes } = await planned([rates(rate("100", DAY))], ONE, promotions(entries));
  expect(notes.includes("sweep-sampled")).toBe(isSampled);
});

test("progress counts every step once", async () => {
  const calls = [];
  const onProgress = (done, total) => calls.push(`${done}/${total}`);
  await planned([rates(rate("100", DAY))], { nights: "1,2", adults: "1,2", onProgress });
  expect(calls).toEqual(["1/4", "2/4", "3/4", "4/4"]);
});

test("a booking window is not tried from before the day of the latest message", async () => {
  const set = [rates(rate("100", { from: "2027-01-20", to: "2027-01-27" }))];
  // All 8 dates are booked on 15 January. The last 3 can also be booked 10 days ahead.
  const added = offer(tag("BookingWindow", { min: 10 }));
  expect(await planned(set, ONE, added)).toMatchObject({ stays: 11 });
});

test.each([
  [30, false],
  [31, true],
])("%i lengths with their own price are too many: %s", async (length, isSampled) => {
  const sent = Array.from({ length }, (_, index) => {
    return feeds.result(feeds.price(100, 0, 0), { nights: index + 1 });
  });
  const { nights, notes } = await planned([feeds.transaction(sent)], { adults: 2 });
  expect(nights).toHaveLength(30);
  expect(notes.includes("sweep-sampled")).toBe(isSampled);
});
