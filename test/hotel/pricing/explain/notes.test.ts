import { describe, expect, test } from "vitest";
import { ask, offer } from "../../../support/ask.js";
import {
  availability,
  charges,
  fee,
  inventory,
  modification,
  modifications,
  open,
  plan,
  plans,
  promotion,
  promotions,
  propertyData,
  rank,
  rate,
  rateRule,
  rateRules,
  rates,
  room,
  rooms,
  roomsLeft,
  stacking,
  tag,
  tax,
  userCondition,
} from "../../../support/feeds.js";

const hundred = rates(rate(100));
const offering = (...entries) => [hundred, promotions(entries)];
const percent = (id, ...rest) => promotion(id, { percentage: 10 }, ...rest);
const ranked = (id, rank) => promotion(id, { percentage: 10, rank });
const any = (id, discount) => promotion(id, discount, stacking("any"));
const inGermany = tag("UserCountries", {}, tag("Country", { code: "DE" }));
const withMinAge = (age) => [
  hundred,
  propertyData([room("king", tag("OccupancySettings", {}, tag("MinAge", {}, age))), plan("flex")]),
];
const above = (before_discount) => [
  ...offering(percent("p", tag("MinimumAmount", { before_discount }))),
  modifications(modification("m", "1.2")),
];
const ceiling = tag("Ceiling", { amount_per_night: 80 });
const afterTax = { 2: { AmountBeforeTax: 100, AmountAfterTax: 110 } };
const sharing = (percentage) => [
  hundred,
  modifications(modification("m", tag("RateRule", { id: "r" }))),
  rateRules(rateRule("r", userCondition({}, tag("MaxUsersPercent", {}, percentage)))),
];
const cumulativeAt = (number) => [
  hundred,
  charges([
    tax("cumulative_percent room stay", 5, rank(number)),
    fee("amount room stay", 9, rank(1)),
  ]),
];

test.each([
  ["adult-ages-unknown", withMinAge(19), withMinAge(18)],
  [
    "country-not-given",
    offering(percent("p", inGermany)),
    offering(percent("p", inGermany, rooms("twin"))),
  ],
  [
    "inventory-count-unknown",
    offering(percent("p", '<InventoryCount min="1"/>')),
    [...offering(percent("p", '<InventoryCount min="9"/>')), inventory(roomsLeft(2))],
  ],
  [
    "mixed-tax-basis",
    [rates([rate(100), rate(afterTax, { to: "2027-05-03" })])],
    [rates(rate(afterTax))],
  ],
  [
    "any-order-assumed",
    offering(any("a", { percentage: 10 }), any("b", { fixed_amount: 10 })),
    offering(any("a", { percentage: 10 }), any("b", { percentage: 20 })),
  ],
  ["member-rate", offering(percent("p", '<MembershipRateRule id="m"/>')), offering(percent("p"))],
  [
    "limit-reach-assumed",
    offering(promotion("p", { percentage: 10, applied_nights: 1 }, ceiling)),
    offering(percent("p", ceiling)),
  ],
  ["minimum-amount-assumed", above(200), above(199)],
  [
    "second-without-base",
    offering(percent("b", stacking("second"))),
    offering(percent("a"), percent("b", stacking("second"))),
  ],
  ["rank-tied", offering(ranked("a", 1), ranked("b", 1)), offering(ranked("a", 1), ranked("b", 2))],
  [
    "ranked-with-unranked",
    offering(ranked("a", 1), any("b", { percentage: 5 })),
    offering(ranked("a", 1)),
  ],
  [
    "percentage-of-base-assumed",
    offering(percent("a"), any("b", { percentage_of_base: 5 })),
    offering(any("b", { percentage_of_base: 5 })),
  ],
  [
    "fixed-price-raises-night",
    ...[79, 80].map((first) => [
      rates([rate(100), rate(first, { to: "2027-05-03" })]),
      promotions(promotion("p", { fixed_price_per_night: 80 })),
    ]),
  ],
  ["tax-order-assumed", cumulativeAt(1), cumulativeAt(2)],
  ["rate-rule-sampled", sharing(99), sharing(100)],
])("%s is given only where it applies", async (note, applies, doesNotApply) => {
  const notesOn = async (feeds) => (await offer(feeds, { nights: 2 })).notes.map((it) => it.note);
  expect(await notesOn(applies)).toContain(note);
  expect(await notesOn(doesNotApply)).not.toContain(note);
});

describe("the flag that would help is named in the message, and adds no JSON key", () => {
  test("in a note", async () => {
    expect((await ask([availability(open())], { rate: 100, room: "king" })).notes).toContainEqual({
      note: "restrictions-not-checked",
      message: "To check availability and inventory, give a room and a plan (--room, --plan).",
    });
  });

  test("in a reason", async () => {
    expect((await offer([hundred], { booked: "2027-05-04" })).reasons).toEqual([
      {
        reason: "checkin-in-past",
        message: "check-in is before the booking date, 2027-05-04 (--booked)",
      },
    ]);
  });

  test("in an entry that was not applied", async () => {
    const feed = promotions(percent("p", plans("flex"), inGermany));
    const [{ message, ...rest }] = (await offer([feed], { rate: 100 })).notApplied;
    expect(message).toMatch(/none was given \(--plan, --country\)$/);
    expect(Object.keys(rest)).toEqual(["kind", "id", "source"]);
  });
});
