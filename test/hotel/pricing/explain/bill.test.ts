import { expect, test } from "vitest";
import { offer } from "../../../support/ask.js";
import {
  ageBrackets,
  charges,
  fee,
  freeNights,
  guestCharge,
  guestCharges,
  modification,
  modifications,
  promotion,
  promotions,
  rate,
  rates,
  tax,
} from "../../../support/feeds.js";

test("each line of a bill says how its amount was calculated", async () => {
  const child = { max_age: 12, percentage: 20, counts_as_base_occupant: "never" };
  const feeds = [
    rates(rate(100)),
    guestCharges(guestCharge(ageBrackets(40, child))),
    modifications(modification("m", "1.1")),
    promotions(promotion("p", freeNights(2, 1, 50, "last"))),
    charges([tax("percent room stay", 10), fee("amount person night", 2)]),
  ];
  const { bill } = await offer(feeds, { nights: 2, adults: 3, childAges: [5] });
  expect(bill.map(({ description, amount }) => [description, amount])).toEqual([
    ["Mon, rate for 2", "100.00"],
    ["Tue, rate for 2", "100.00"],
    ["extra adult pays 40.00, 2 nights", "80.00"],
    ["child aged 5 pays 20% of an adult's share, 2 nights", "20.00"],
    ["300.00 × 1.1", "30.00"],
    ["50% off the last 1 of every 2 nights, on 2027-05-04", "-82.50"],
    ["10% of 247.50", "24.75"],
    ["2.00 × 4 guests × 2 nights", "16.00"],
  ]);
});
