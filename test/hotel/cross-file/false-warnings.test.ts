import { expect, test } from "vitest";
import { rulesBroken } from "../../support/ask.js";
import {
  ageBrackets,
  charges,
  fee,
  guestCharge,
  guestCharges,
  plan,
  promotion,
  promotions,
  propertyData,
  range,
  rate,
  rates,
  room,
  tag,
  tax,
} from "../../support/feeds.js";

const dates = (name, ...args) => tag(`${name}Dates`, {}, range(...args));
const length = (limits) => tag("LengthOfStay", limits);
const percent = (id, percentage, ...rest) => promotion(id, { percentage }, ...rest);

test.each([
  [
    "a single room priced for one",
    [rates(rate({ 1: 80 })), propertyData([room("king", "<Capacity>1</Capacity>"), plan("flex")])],
  ],
  [
    "a rate for one with a charge for the second",
    [rates(rate({ 1: 80 })), guestCharges(guestCharge(ageBrackets(20)))],
  ],
  [
    "a room for at least three, priced for four",
    [
      rates(rate({ 4: 200 })),
      propertyData([
        room("king", "<OccupancySettings><MinOccupancy>3</MinOccupancy></OccupancySettings>"),
        plan("flex"),
      ]),
    ],
  ],
  [
    "one night free",
    [promotions(promotion("p", { percentage: 100, applied_nights: 1 }, length({ min: 4 })))],
  ],
  [
    "one range for check-in and check-out",
    [
      promotions(
        percent(
          "p",
          10,
          dates("Checkin", "2027-05-01", "2027-05-31"),
          dates("Checkout", "2027-05-01", "2027-05-31"),
        ),
      ),
    ],
  ],
  ["a levy of half a percent", [charges(tax("percent room stay", "0.5"))]],
  [
    "a fee on a rate with tax",
    [rates(rate({ 2: { AmountAfterTax: 110 } })), charges(fee("amount room stay", 30))],
  ],
  [
    "a percent tax beside a fee",
    [charges([tax("percent room stay", 7), fee("amount room stay", 30)])],
  ],
])("%s is not reported", async (_, feeds) => {
  expect(await rulesBroken(feeds)).toEqual([]);
});
