import fc from "fast-check";
import { expect, test } from "vitest";
import { calendar, diff, loadFeeds } from "../../src/index.js";
import {
  amount,
  chargeEntries,
  modificationEntries,
  promotionEntries,
  SEED,
} from "../support/arbitraries.js";
import * as feeds from "../support/feeds.js";

const may = (day) => `2027-05-0${day}`;
const RANGE = { from: may(1), to: may(8), booked: "2027-02-01" };

/** Two rooms, of which one has a more expensive day and a minimum stay, and the other a closed day. */
const hotels = fc
  .record({
    amounts: fc.tuple(amount, amount, amount, amount),
    day: fc.integer({ min: 2, max: 7 }).map(may),
    offers: promotionEntries(4),
    changes: modificationEntries,
    taxes: chargeEntries,
  })
  .map(({ amounts: [single, double, peak, twin], day, offers, changes, taxes }) => {
    const [week, once] = [
      { from: may(1), to: may(9) },
      { from: day, to: day },
    ];
    return [
      feeds.rates([
        feeds.rate({ 1: single, 2: double }, week),
        feeds.rate({ 1: peak, 2: peak }, once),
        feeds.rate(twin, { ...week, room: "twin" }),
      ]),
      feeds.availability([
        feeds.open(),
        feeds.open({ room: "twin" }),
        feeds.restrict(once, feeds.stayLimit("SetMinLOS", 2)),
        feeds.restrict({ ...once, room: "twin" }, feeds.status("Close", "Master")),
      ]),
      feeds.promotions(offers, { action: "overlay" }),
      feeds.modifications(changes, { action: "overlay" }),
      feeds.charges(taxes),
    ];
  });

test("every calendar cell is what simulate gives for the same stay", async () => {
  const seen = { bookable: 0, unbookable: 0, promoted: 0 };
  const guests = fc.record({
    device: fc.constantFrom("desktop", "mobile"),
    childAges: fc.constantFrom([], [], [5]),
  });
  const property = fc.asyncProperty(hotels, guests, async (set, who) => {
    const { stays } = await calendar(set, { ...RANGE, ...who, nights: "1-3", adults: "1,2" });
    const loaded = await loadFeeds(set);
    expect(stays).toHaveLength(8 * 3 * 2);
    for (const cell of stays) {
      const { checkin, nights, adults } = cell;
      const stay = { checkin, nights, adults };
      const [offer] = loaded.simulate({ ...stay, ...who, booked: RANGE.booked }).offers;
      const { available, room, plan, currency, total, promotions = [] } = offer;
      const reasons = offer.reasons.map(({ reason }) => reason);
      const expected = { available, room, plan, currency, total, promotions, reasons };
      expect(cell).toEqual({ ...stay, ...expected });
      seen[available ? "bookable" : "unbookable"]++;
      seen.promoted += Math.sign(promotions.length);
    }
  });
  await fc.assert(property, { seed: SEED, numRuns: 60 });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(200);
});

test("a set differs from itself in nothing, even when every stay is priced", async () => {
  // A modification that multiplies by 1 reaches every stay, and changes none.
  const idle = feeds.modifications(feeds.modification("idle", "1"), {
    sent: "2027-01-15T10:00:00Z",
  });
  const property = fc.asyncProperty(hotels, async (set) => {
    expect(await diff(set, set)).toMatchObject({ changes: [], swept: [], unchangedHotels: 1 });
    const { changes, swept } = await diff(set, [...set, idle]);
    expect(changes).toEqual([]);
    expect(swept[0].stays).toBeGreaterThan(100);
  });
  await fc.assert(property, { seed: SEED, numRuns: 40 });
});

test("each example of a diff has the totals that simulate gives, and a named cause", async () => {
  const property = fc.asyncProperty(hotels, hotels, async (before, after) => {
    const { changes } = await diff(before, after, { ...RANGE, nights: "1,3" });
    const versions = [await loadFeeds(before), await loadFeeds(after)];
    for (const { cause, example } of changes) {
      const { old: _, new: __, command, ...stay } = example;
      const totals = versions.map((version) => {
        const [{ available, total }] = version.simulate({
          ...stay,
          booked: RANGE.booked,
        }).offers;
        return available ? `${total} USD` : null;
      });
      expect([example.old, example.new]).toEqual(totals);
      expect(cause).not.toBe("another change");
    }
  });
  await fc.assert(property, { seed: SEED, numRuns: 30 });
});
