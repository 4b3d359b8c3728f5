// A judgement in a stream continues from the one before, and skips what the message cannot change.

import { expect, test } from "vitest";
import { loadFeeds } from "../../../src/index.js";
import {
  plan,
  promotion,
  promotions,
  propertyData,
  rate,
  rates,
  room,
} from "../../support/feeds.js";

const MAY = { from: "2027-05-01", to: "2027-05-31" };
const TWIN = { ...MAY, room: "twin" };
const at = (minute) => ({ sent: new Date(Date.UTC(2027, 0, 15, 9, minute)).toISOString() });
const rulesOf = ({ files }) => files.flatMap(({ issues }) => issues.map(({ rule }) => rule));
const PROPERTY = propertyData([room("king"), room("twin"), plan("flex")], {
  ...at(0),
  action: "overlay",
});

test("a mistake is reported for the room that the message changes, and not again for another", async () => {
  const feeds = await loadFeeds([PROPERTY, rates(rate(100, MAY), at(1))]);
  const falling = { 1: 120, 2: 100 };
  const found = async (record, minute) => rulesOf(await feeds.apply(rates(record, at(minute))));
  expect(await found(rate(falling, TWIN), 2)).toEqual(["price-falls-with-guests"]);
  expect(await found(rate(110, MAY), 3)).toEqual([]);
  expect(await found(rate(falling, MAY), 4)).toEqual(["price-falls-with-guests"]);
});

test("the first full sync shows that another room lacks a price for two", async () => {
  const single = rates(rate({ 1: 80 }, { ...TWIN, to: "2027-05-02" }), at(1));
  const feeds = await loadFeeds([PROPERTY, single]);
  const until = async (to) => rulesOf(await feeds.check(rates(rate(100, { ...MAY, to }), at(2))));
  expect(await until("2027-05-06")).toEqual([]);
  expect(await until("2027-05-07")).toEqual(["only-singles-priced"]);
});

test("a message that is only tried leaves no trace in what is known of the rates", async () => {
  const feeds = await loadFeeds([rates(rate(100, MAY), at(1))]);
  const inEuros = rates(rate(100, { ...TWIN, currency: "EUR" }), at(2));
  expect(rulesOf(await feeds.check(inEuros))).toEqual(["mixed-currencies"]);
  expect(rulesOf(await feeds.apply(rates(rate(100, TWIN), at(3))))).toEqual([]);
  // This one arrives out of order, and for other days.
  const june = { from: "2027-06-01", to: "2027-06-02", currency: "EUR" };
  expect(rulesOf(await feeds.apply(rates(rate(100, june), at(0))))).toEqual(["mixed-currencies"]);
});

test("a discount is judged by the rates that are left, and not by one that was replaced", async () => {
  const feeds = await loadFeeds([rates(rate(60, MAY), at(1))]);
  const fortyOff = promotions(promotion("p", { fixed_amount: 40 }), at(5));
  expect(rulesOf(await feeds.check(fortyOff))).toEqual(["discount-too-deep"]);
  await feeds.apply(rates(rate(80, MAY), at(2)));
  expect(rulesOf(await feeds.check(fortyOff))).toEqual([]);
  await feeds.apply(rates(rate(79, MAY), at(3)));
  expect(rulesOf(await feeds.check(fortyOff))).toEqual(["discount-too-deep"]);
});
