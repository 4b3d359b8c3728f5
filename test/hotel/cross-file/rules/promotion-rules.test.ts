import { describe, expect, test } from "vitest";
import { issues, rulesBroken } from "../../../support/ask.js";
import {
  charges,
  promotion,
  promotions,
  range,
  rank,
  rooms,
  stacking,
  tag,
  tax,
} from "../../../support/feeds.js";

const dates = (name, ...args) => tag(`${name}Dates`, {}, range(...args));
const length = (limits) => tag("LengthOfStay", limits);
const percent = (id, percentage, ...rest) => promotion(id, { percentage }, ...rest);

describe("a promotion that never wins", () => {
  const always = percent("always", 15);

  test.each([
    [[always, percent("p", 10, rooms("king"))]],
    [[always, percent("p", 15, stacking("none"))]],
    [
      [
        promotion("a", { percentage: 5, rank: 1 }),
        promotion("p", { percentage: 30, rank: 2 }, stacking("any")),
      ],
    ],
    [
      [
        percent("a", 15, dates("Checkin", "2027-05-01", "2027-05-31")),
        percent("p", 10, dates("Checkin", "2027-05-10", "2027-05-20", "FS")),
      ],
    ],
  ])("%#", async (entries) => {
    expect(await issues(promotions(entries))).toMatchObject([
      { rule: "promotion-never-wins", subject: "hotel H1, promotion p" },
    ]);
  });

  test.each([
    ["stacks on top", [always, percent("p", 10, stacking("second"))]],
    [
      "has stays to itself",
      [percent("a", 15, length({ min: 3 })), percent("p", 10, length({ min: 2 }))],
    ],
    ["is of another kind", [always, promotion("p", { fixed_amount: 10 })]],
    [
      "can stack where the other cannot",
      [percent("a", 15, stacking("none")), percent("p", 10), percent("q", 10, stacking("any"))],
    ],
    ["has no floor", [percent("a", 15, tag("Floor", { amount_per_night: 90 })), percent("p", 10)]],
    [
      "reaches more nights",
      [promotion("a", { percentage: 15, applied_nights: 2 }), percent("p", 10)],
    ],
  ])("is not one that %s", async (_, entries) => {
    expect(await rulesBroken(promotions(entries))).toEqual([]);
  });
});

test("tied ranks are not reported if no stay meets both", async () => {
  const tied = ["05", "07"].map((month) =>
    promotion(
      month,
      { percentage: 10, rank: 1 },
      dates("Checkin", `2027-${month}-01`, `2027-${month}-30`),
    ),
  );
  expect(await rulesBroken(promotions(tied))).toEqual([]);
  const cumulative = ["king", "twin"].map((id) =>
    tax("cumulative_percent room stay", 5, rank(1), rooms(id)),
  );
  expect(await rulesBroken(charges(cumulative))).toEqual([]);
});
