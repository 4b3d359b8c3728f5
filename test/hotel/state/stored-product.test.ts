import { expect, test } from "vitest";
import { StoredHotel } from "../../../src/hotel/state/stored-hotel.js";
import { StoredPartner } from "../../../src/hotel/state/stored-partner.js";

const messagesOf = (changes) =>
  changes.map((change) => ({ path: "a", line: 1, column: 1, changes: [change] }));
const hotelOf = (...changes) => new StoredHotel("H1", messagesOf(changes), new StoredPartner([]));
const KING = { room: "king", plan: "flex", from: 1, to: 9, weekdays: 127 };
const rates = (mode, amounts, additionalGuests = []) => ({
  type: "rates",
  ...KING,
  mode,
  amounts,
  additionalGuests,
});
const open = (isOpen, where = {}) => ({
  type: "availability",
  ...KING,
  restrictions: { open: isOpen },
  ...where,
});
const everyPlan = { plan: undefined };

test.each([
  [[open(true, everyPlan), open(false, everyPlan)], false],
  [[open(true), open(false, everyPlan)], false],
  [[open(false, everyPlan), open(true)], true],
  [[open(false), open(undefined)], false],
  [[open(false, { ...everyPlan, room: "twin" })], undefined],
])("%#: the last status for the plan or for its whole room wins", (changes, expected) => {
  const product = hotelOf(...changes, rates("delta", [])).product(KING);
  expect(product.restriction("open", 5)?.value).toBe(expected);
});

test("amounts are stored by guests and nights, and the last of each wins", () => {
  const amount = (guests, nights, beforeTax) => ({ guests, nights, beforeTax });
  const hotel = hotelOf(
    rates(
      "delta",
      [amount(2, 1, "a"), amount(2, 3, "b")],
      [
        { nights: 1, adult: "c" },
        { nights: 3, adult: "d" },
      ],
    ),
    rates("delta", [amount(2, 3, "e"), amount(2, 3, "f")], [{ nights: 3, adult: "g" }]),
  );
  expect(hotel.product(KING).rates.at(5)).toMatchObject({
    amounts: [{ beforeTax: "a" }, { beforeTax: "f" }],
    additionalGuests: [{ adult: "c" }, { adult: "g" }],
  });
});

test("a promotion that is sent again comes last", () => {
  const hotel = hotelOf(...["a", "b", "a"].map((id) => ({ type: "promotion", promotion: { id } })));
  expect([...hotel.promotions.keys()]).toEqual(["b", "a"]);
});

const LISTS = ["room", "plan", "promotion", "modification", "charge", "guestCharge"];

test.each([["property", ["room", "plan"]], ...LISTS.slice(2).map((type) => [`${type}s`, [type]])])(
  "clearing %s empties only %j",
  (collection, emptied) => {
    const hotel = hotelOf(...LISTS.map((type) => ({ type, [type]: { id: "a" } })), {
      type: "clear",
      collection,
    });
    expect(LISTS.filter((type) => [...hotel[`${type}s`]].length === 0)).toEqual(emptied);
  },
);

test("deleting an id that was never sent removes nothing", () => {
  expect(
    hotelOf({ type: "delete", collection: "promotions", id: "a" }).removed.promotions.size,
  ).toBe(0);
});

test("rooms or plans alone are property data", () => {
  const has = (type) => hotelOf({ type, [type]: { id: "a" } }).hasPropertyData;
  expect(LISTS.filter(has)).toEqual(["room", "plan"]);
});

test.each([
  [{ type: "rateRuleList" }, true],
  [{ type: "leftOut", reaches: [{ type: "rateRule" }] }, true],
  [{ type: "leftOut", reaches: [{ type: "pointOfSale" }] }, false],
])("after %j, rate rules were given: %s", (change, expected) => {
  expect(new StoredPartner(messagesOf([change])).hasRateRules).toBe(expected);
});
