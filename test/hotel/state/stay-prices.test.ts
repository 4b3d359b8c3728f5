import { expect, test } from "vitest";
import { isOnSale, mergeItineraries } from "../../../src/hotel/state/stay-prices.js";
import { StoredHotel } from "../../../src/hotel/state/stored-hotel.js";
import { StoredPartner } from "../../../src/hotel/state/stored-partner.js";

const price = (amount, key = {}) => ({ base: { amount: String(amount) }, source: {}, ...key });
const itinerary = (prices, fields = {}) => ({ checkin: 5, nights: 1, prices, ...fields });
const onSale = ({ prices }) => prices.filter(isOnSale).map(({ base }) => Number(base.amount));
const merge = (stored, sent, scope = {}) =>
  mergeItineraries(stored, sent, scope, ({ occupancy = 2 }) => occupancy);
const STORED = itinerary([
  price(1, { room: "a" }),
  price(2, { room: "a", occupancy: 3 }),
  price(3, { room: "a", plan: "p" }),
  price(4, { room: "a", rateRule: "r" }),
  price(5, { room: "b" }),
]);

test.each([
  [9, { room: "a", occupancy: 2 }, [2, 3, 4, 5, 9]],
  [9, { room: "a", plan: "p" }, [1, 2, 4, 5, 9]],
  [0, { room: "c" }, [1, 2, 3, 4, 5, 0]],
  [-1, { room: "a" }, [5]],
  [-1, { occupancy: 2 }, [2]],
  [-1, { rateRule: "r" }, [1, 2, 3, 5]],
])("merging a price of %i for %j leaves %j", (amount, key, expected) => {
  expect(onSale(merge(STORED, itinerary([price(amount, key)])))).toEqual(expected);
});

test("an Unavailable takes only its scope off sale, and its reason lasts while nothing is sold", () => {
  const closing = itinerary([], { unavailable: ["NoVacancy"] });
  const [partly, closed] = [merge(STORED, closing, { room: "a" }), merge(STORED, closing)];
  const reopened = merge(closed, itinerary([price(9)]));
  const later = [itinerary([]), itinerary([], { unavailable: ["Other"] })].map((it) =>
    merge(closed, it),
  );
  expect([partly, closed, reopened, ...later].map((it) => [onSale(it), it.unavailable])).toEqual([
    [[5], undefined],
    [[], ["NoVacancy"]],
    [[9], undefined],
    [[], ["NoVacancy"]],
    [[], ["Other"]],
  ]);
});

function message(seconds, ...changes) {
  const sent = seconds && { seconds, nanoseconds: 0 };
  return { path: `at-${seconds}`, line: 1, column: 1, sent, changes };
}
const hotelOf = (...messages) => new StoredHotel("H1", messages, new StoredPartner([]));
const result = (amount, { nights = 1, ...fields } = {}) => ({
  type: "itinerary",
  mode: "replace",
  itinerary: itinerary([price(amount)], { nights }),
  ...fields,
});

test.each([
  ["newer", 2, 3, 20],
  ["newer", 2, 2, 10],
  ["newer", 2, undefined, 20],
  ["newer", undefined, 2, 20],
  ["replace", 2, 2, 20],
])("in the mode %s, 10 sent at %s and then 20 at %s leave %i", (mode, first, second, expected) => {
  const hotel = hotelOf(message(first, result(10)), message(second, result(20, { mode })));
  expect(onSale(hotel.itinerary(5, 1))).toEqual([expected]);
});

test.each([
  ["another stay is on sale", result(10, { nights: 2 }), "at-2"],
  ["another stay is off sale", result(-1, { nights: 2 }), undefined],
  ["the only stay is sent again", result(10), undefined],
])("delete_missing_prices when %s", (_, earlier, path) => {
  const hotel = hotelOf(message(1, earlier), message(2, result(20, { deletesMissing: true })));
  expect(hotel.mayBeDeletedBy).toBe(path);
});

test.each([
  [{ room: "a", plan: "p", occupancy: 1 }, 1],
  [{ room: "a", plan: "p" }, 4],
  [{ room: "a", plan: "other" }, 3],
  [{}, 2],
])("a price for %j is for %i guests", (key, guests) => {
  const room = { type: "room", room: { id: "a", occupancy: 3 } };
  const plan = { type: "plan", plan: { id: "p", occupancy: 4 } };
  expect(hotelOf(message(1, room, plan)).occupancyOf(key)).toBe(guests);
});

test.each([
  [[], true],
  [[result(10)], false],
])(
  "%#: rates that were all left out count as sent, unless there are prices by itinerary",
  (others, hasRates) => {
    const leftOut = { type: "leftOut", reaches: [{ type: "rates" }] };
    expect(hotelOf(message(1, leftOut, ...others)).received.has("rates")).toBe(hasRates);
  },
);
