import { expect, test } from "vitest";
import { offer } from "../../../support/ask.js";
import {
  charges,
  fee,
  freeNights,
  modification,
  modifications,
  promotion,
  promotions,
  range,
  rank,
  stayDates,
  tag,
  tax,
} from "../../../support/feeds.js";

const nights = (limits) => tag("ApplicableNights", limits);
const off = (id, percentage, ...rest) => promotion(id, { percentage }, ...rest);

test.each([
  [promotions([off("a", 20), off("b", 10)]), "eligible, but gives 180.00 against 160.00"],
  [
    promotions([off("a", 10), off("b", 10)]),
    "eligible, and gives the same 180.00; the tie goes to the smaller id",
  ],
  [promotions(promotion("p", freeNights(3, 1, 100, "last"))), "needs 3 nights, this stay has 2"],
  [
    promotions([1, 2].map((rank) => promotion(`p${rank}`, { percentage: 10, rank }))),
    "eligible, but its rank 2 loses to rank 1 of p1",
  ],
  [
    promotions(["a", "b"].map((id) => promotion(id, { percentage: 10, rank: 1 }))),
    "eligible, but shares rank 1 with a, which has the smaller id",
  ],
  [
    modifications([modification("a", "1.1"), modification("b", "1.2", '<LengthOfStay max="1"/>')]),
    "allows at most 1 night, this stay has 2",
  ],
  [
    charges(tax("amount room night", 2, nights({ excluded: 2 }))),
    "starts after the first 2 nights",
  ],
  [
    charges(
      tax("amount room night", 2, nights({ max: 1 }), stayDates("overlap", range("2027-05-04"))),
    ),
    "ends after the first 1 night",
  ],
  [
    charges([tax("amount room stay", 1, rank(1, true)), fee("amount room stay", 2, rank(1))]),
    expect.stringContaining("rank 1 is taken by the exclusive tax at "),
  ],
])("on two nights of 100: $1", async (feed, message) => {
  expect((await offer([feed], { rate: 100, nights: 2 })).notApplied).toMatchObject([{ message }]);
});
