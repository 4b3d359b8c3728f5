import { expect, test } from "vitest";
import { modification, modifications, rooms, tag } from "../../support/feeds.js";
import { changesOf, ruleTable } from "./tables.js";

const entry = (action, ...content) =>
  modifications(tag("ItineraryRateModification", { id: "a", action }, ...content));
const actions = (...content) => entry(undefined, tag("ModificationActions", {}, ...content));

ruleTable("actions-missing", entry, { error: [[undefined, rooms("king")]], valid: ["delete"] });
ruleTable("actions-empty", actions, {
  warning: [[]],
  valid: [tag("Availability", { status: "unavailable" })],
  otherError: [tag("Typo")],
});
ruleTable(
  "multiplier-implausible",
  (multiplier) => actions(tag("PriceAdjustment", { multiplier })),
  {
    warning: [0.29, 4.01],
    valid: [0.3, 4],
    says: [
      [10, "into 1000; for 10% more, write 1.1"],
      [0.1, "for 10% less, write 0.9"],
      [0, "to stop sales"],
    ],
  },
);

test("a booking window of 0 days is a limit, unlike in a promotion", async () => {
  const feed = modifications(modification("a", "1.1", tag("BookingWindow", { max: 0 })));
  const conditions = { bookingWindow: { max: { unit: "days", length: 0 } } };
  expect(await changesOf(feed)).toMatchObject([
    { modification: { multiplier: "1.1", unavailable: false, conditions } },
  ]);
});
