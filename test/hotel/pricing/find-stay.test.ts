import { expect, test } from "vitest";
import { findStay } from "../../../src/hotel/pricing/find-stay.js";

const only = (...codes) => ({ countries: { exclude: false, codes } });
const except = (...codes) => ({ countries: { exclude: true, codes } });
const guests = (min, max) => ({ occupancy: { min, max } });
const nights = (min, max) => ({ lengthOfStay: { min, max } });

test.each([
  [[{ rooms: ["a", "b"] }, { rooms: ["b"], plans: ["p"] }], { product: { room: "b", plan: "p" } }],
  [[{ devices: ["tablet", "mobile"] }, { devices: ["mobile"] }], { stay: { device: "mobile" } }],
  [[only("DE", "AT"), except("DE")], { stay: { country: "AT" } }],
  [[except("DE")], { stay: { country: undefined, adults: 2, nights: 1 } }],
  [[guests(3, 5), guests(1, 3)], { stay: { adults: 3 } }],
  [[guests(1, 1)], { stay: { adults: 1 } }],
  [[nights(4, 9), nights(2, 4)], { stay: { nights: 4 } }],
])("%j are met by %j", (conditions, expected) => {
  expect(findStay(conditions, 0)).toMatchObject(expected);
});

test.each([
  [{ rooms: ["a"] }, { rooms: ["b"] }],
  [{ plans: ["a"] }, { plans: ["b"] }],
  [{ devices: ["tablet"] }, { devices: ["mobile"] }],
  [only("DE"), only("AT")],
  [only("DE"), except("DE")],
  [guests(4, 5), guests(1, 3)],
  [nights(5, 9), nights(2, 4)],
])("no stay meets both %j and %j", (first, second) => {
  expect(findStay([first, second], 0)).toBe("none");
});
