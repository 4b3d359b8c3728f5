import { expect, test } from "vitest";
import { fingerprintOf, unmatched } from "../../../../src/hotel/pricing/explain/causes.js";
import { compare } from "../../../../src/index.js";
import * as f from "../../../support/feeds.js";

// The king costs 1000 - 130 + 87 + 11 + 3 + 40 = 1011, and the suite 2000 - 260 + 174 + 54 = 1968.
const FEEDS = [
  f.rates([f.rate(1000), f.rate(2000, { room: "suite" })]),
  f.promotions([
    f.promotion("won", { fixed_amount: 130 }, f.rooms("king")),
    f.promotion("big", { fixed_amount: 260 }, f.rooms("suite")),
    f.promotion("runner-up", { fixed_amount: 70 }),
    f.promotion("lost", { fixed_amount: 45 }),
  ]),
  f.charges([
    f.tax("percent room stay", 10),
    f.tax("amount room stay", 11),
    f.fee("amount room stay", 3),
    f.fee("amount room stay", 40),
  ]),
];

test.each([
  [924, "tax", /leave out/],
  [1051, "fee", /twice/],
  [870, "taxes-and-fees", /all the taxes and fees, .*leave out/],
  [913, "taxes-and-fees", /all the taxes, /],
  [1054, "taxes-and-fees", /all the fees, .*twice/],
  [1154, "promotion", /promotion won, .*leave out/],
  [1141, "promotion", /promotion won \(.*leave out/],
  [1104.5, "promotion", /give promotion lost, .*loses/],
  [868, "promotion", /give promotion big, .*suite, not king/],
  [1968, "offer", /suite \/ flex/],
  [819.6, "share", /20% off the room rate;/],
  [934, "share", /20% off the room rate, in place of/],
  [808.8, "share", /20% off the total/],
  [837, "share", /20% off the room total/],
])("a website price of %s has a clue of the kind %s", async (total, kind, words) => {
  const expected = f.file("site.csv", `hotel,checkin,nights,total\nH1,2027-05-03,1,${total}\n`);
  const { misses } = await compare(FEEDS, { expected, booked: "2027-02-01" });
  expect(misses[0].clues.filter((it) => it.kind !== "reading")).toMatchObject([
    { kind, message: expect.stringMatching(words) },
  ]);
});

test.each([
  [{ amount: "1.50", source: 1 }, { amount: "1.5", source: 2 }, true],
  [{ id: "1.50" }, { id: "1.5" }, false],
  [{ to: Infinity }, { to: -Infinity }, false],
])("%o and %o mean the same: %s", (a, b, expected) => {
  expect(fingerprintOf(a) === fingerprintOf(b)).toBe(expected);
});

test("a second copy of an entry is a difference", () => {
  expect(unmatched(["a", "a", "b"], ["b", "a", "c"], String)).toEqual(["a", "c"]);
});
