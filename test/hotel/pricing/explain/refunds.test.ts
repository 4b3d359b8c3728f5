import { expect, test } from "vitest";
import { notes, offer } from "../../../support/ask.js";
import {
  modification,
  modifications,
  plan,
  price,
  propertyData,
  rate,
  rates,
  result,
  room,
  tag,
  transaction,
} from "../../../support/feeds.js";

const refund = (days, time = undefined) =>
  tag("Refundable", { available: 1, refundable_until_days: days, refundable_until_time: time });
const hundred = rates(rate(100));

test.each([
  ["a package", (terms) => [hundred, propertyData([room("king"), plan("flex", terms)])]],
  ["a modification", (terms) => [hundred, modifications(modification("m", terms))]],
  ["a result", (terms) => [transaction(result([price(100, 0, 0), terms]))]],
])("the terms of %s hold until their deadline, and no longer", async (_, feedsWith) => {
  const feeds = feedsWith(refund(2, "16:30:00"));
  const deadline = "2027-05-01T16:30:00";
  const at = async (booked) => (await offer(feeds, { booked })).refundable;
  expect(await at(deadline)).toMatchObject({ available: true, deadline });
  expect(await at("2027-05-01T16:30:01")).toMatchObject({ available: false, deadline });
});

test("without a time, the deadline is the start of the day", async () => {
  const { refundable } = await offer([hundred, modifications(modification("m", refund(0)))]);
  expect(refundable.deadline).toBe("2027-05-03T00:00:00");
});

test.each([
  [refund(2, "16:00"), false],
  [refund(2, "16:00:01"), true],
  [refund(3, "16:00:00"), true],
  [tag("Refundable", { available: 0 }), true],
])("a second modification with %s conflicts: %s", async (terms, expected) => {
  const feed = modifications([modification("a", refund(2, "16:00:00")), modification("b", terms)]);
  expect((await notes([hundred, feed])).includes("refund-terms-conflict")).toBe(expected);
});
