import { expect, test } from "vitest";
import {
  ageBrackets,
  guestCharge,
  guestCharges,
  plans,
  range,
  rooms,
  stayDates,
} from "../../support/feeds.js";
import { changesOf, ruleTable } from "./tables.js";

const children = (...brackets) => guestCharges(guestCharge(ageBrackets(undefined, ...brackets)));
const child = (values) => children({ max_age: 11, ...values });
const never = { counts_as_base_occupant: "never" };
const march = (from, to, days) =>
  stayDates(undefined, range(`2027-03-${from}`, `2027-03-${to}`, days));

ruleTable("child-bracket-needs-one-price", child, {
  error: [{}, { amount: 5, percentage: 5 }],
  valid: [{ amount: 0 }, { discount_amount: 5, ...never }],
});
ruleTable("base-occupant-missing", child, {
  error: [{ percentage: 50 }, { discount_amount: 5 }],
  valid: [{ amount: 5 }, { percentage: 50, ...never }],
});
ruleTable(
  "child-brackets-out-of-order",
  (...ages) => children(...ages.map((max_age) => ({ max_age, amount: 5 }))),
  {
    warning: [
      [5, 5],
      [6, 5],
    ],
    valid: [
      [5, 6],
      [9, 10],
    ],
  },
);
ruleTable(
  "guest-charges-overlap",
  (...conditions) => guestCharges(conditions.map((it) => guestCharge(it, ageBrackets(10)))),
  {
    warning: [
      ["", rooms("a")],
      [rooms("a"), plans("b")],
      [rooms("a", "b"), rooms("c", "b")],
      [march(10, 20), march(20, 30)],
    ],
    valid: [
      "",
      [rooms("a"), rooms("b")],
      [plans("a"), plans("b")],
      [march(10, 19), march(20, 30)],
      [march(10, 30, "M"), march(10, 30, "T")],
    ],
    says: [[[rooms("a"), rooms("b"), rooms("b")], "line 4"]],
  },
);

test.each([
  [
    { amount: 5 },
    { kind: "amount", maxAge: 11, baseOccupant: "never", excludedFromCapacity: false },
  ],
  [
    { percentage: 50, counts_as_base_occupant: "always", exclude_from_capacity: true },
    { kind: "percentage", value: "50", baseOccupant: "always", excludedFromCapacity: true },
  ],
])("a child bracket is read from %j", async (values, bracket) => {
  expect(await changesOf(child(values))).toMatchObject([
    { type: "clear" },
    { guestCharge: { children: [bracket] } },
  ]);
});
