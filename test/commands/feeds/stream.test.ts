import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { dayOfMessages } from "../../../scripts/bench/stream-workload.js";
import { check, loadFeeds } from "../../../src/index.js";
import { SEED } from "../../support/arbitraries.js";
import { issues } from "../../support/ask.js";
import * as xml from "../../support/feeds.js";

describe("three days of correct messages", () => {
  const days = [0, 1, 2].map((day) => dayOfMessages({ hotels: 3, deltas: 24, day, weeks: 6 }));
  const all = days.flatMap(({ sync, updates }) => [...sync, ...updates]);
  const found = (result) => result.files.flatMap((file) => file.issues);

  test("have no issue as a folder, where every calendar rule runs", async () => {
    const result = await check(all);
    expect(found(result)).toEqual([]);
    expect(result.notRun.map(({ rule }) => rule)).toEqual(["undefined-hotel"]);
  });

  test("have none if only the deltas are given", async () => {
    expect(await issues(days[0].updates)).toEqual([]);
  });

  test("have none one at a time, starting from nothing", async () => {
    const feeds = await loadFeeds(null);
    for (const message of all) expect(found(await feeds.apply(message))).toEqual([]);
    expect(feeds.hotels).toEqual(["hotel-0", "hotel-1", "hotel-2"]);
  });

  test("have none if a later sync arrives in the opposite order", async () => {
    const feeds = await loadFeeds([...days[0].sync, ...days[0].updates]);
    for (const message of days[1].sync.toReversed()) {
      expect(found(await feeds.apply(message))).toEqual([]);
    }
  });

  test("have none if a whole day is judged against the day before", async () => {
    const [base, next] = days.map(({ sync, updates }) => [...sync, ...updates]);
    expect(await issues(next, { base })).toEqual([]);
  });
});

const date = (day) => `2027-05-0${day}`;
const where = fc
  .tuple(fc.integer({ min: 1, max: 4 }), fc.nat(3), fc.constantFrom("king", "twin"))
  .map(([day, more, room]) => ({ from: date(day), to: date(day + more), room }));
const action = fc.constantFrom(undefined, "overlay");
const id = fc.constantFrom("a", "b");
const amount = fc.integer({ min: 5, max: 40 });
const kind = (parts, make) =>
  fc.tuple(...parts).map((values) => (header) => make(header, ...values));

const anyKind = fc.oneof(
  kind(
    [where, amount, fc.constantFrom(1, 2), fc.constantFrom("Delta", "Overlay")],
    (it, days, price, guests, type) =>
      xml.rates(xml.rate({ [guests]: 10 * price }, days), { ...it, type }),
  ),
  kind([amount], (it, price) => xml.rates(xml.rate(10 * price), it)),
  kind([where], (it, days) => xml.rates(xml.rateRecord(days), { ...it, type: "Remove" })),
  kind([where], (it, days) => xml.rates(xml.rate("wrong", days), it)),
  kind([where, fc.constantFrom("Open", "Close")], (it, days, status) =>
    xml.availability([xml.open(), xml.restrict(days, xml.status(status))], it),
  ),
  kind([where, fc.nat(2)], (it, days, count) =>
    xml.inventory([xml.roomsLeft(3), xml.roomsLeft(count, days)], it),
  ),
  kind([id, amount, action], (it, id, percentage, action) =>
    xml.promotions(xml.promotion(id, { percentage }), { ...it, action }),
  ),
  kind([id], (it, id) => xml.promotions(xml.tag("Promotion", { id, action: "delete" }), it)),
  kind([id, amount, action], (it, id, digits, action) =>
    xml.modifications(xml.modification(id, `1.${digits}`), { ...it, action }),
  ),
  kind([amount], (it, percent) => xml.charges(xml.tax("percent room stay", percent), it)),
  kind([fc.constantFrom("king", "twin"), action], (it, room, action) =>
    xml.propertyData([xml.room(room), xml.plan("flex")], { ...it, action }),
  ),
);

// There are only four timestamps, so that many messages share one.
const anyMessage = fc
  .tuple(anyKind, fc.constantFrom("H1", "H2"), fc.nat(3))
  .map(([make, hotel, hour]) => make({ hotel, sent: `2027-01-15T0${hour}:00:00Z` }));

function pricesIn(feeds) {
  return feeds.hotels.flatMap((hotel) =>
    [1, 3, 5].map((day) => {
      const stay = { hotel, checkin: date(day), nights: 2, booked: "2027-02-01" };
      const { errors, ...simulation } = feeds.simulate(stay);
      return { ...simulation, errors: errors.map((it) => JSON.stringify(it)).sort() };
    }),
  );
}

test("applying messages one at a time, in any order of arrival, equals loading them all", async () => {
  const orders = fc
    .array(anyMessage, { minLength: 2, maxLength: 14, size: "max" })
    .chain((all) =>
      fc.tuple(
        fc.constant(all),
        fc.shuffledSubarray(all, { minLength: all.length }),
        fc.nat(2),
        anyMessage,
      ),
    );
  let priced = 0;
  const property = fc.asyncProperty(orders, async ([all, arriving, loaded, onlyTried]) => {
    const feeds = await loadFeeds(loaded > 0 ? arriving.slice(0, loaded) : null);
    for (const message of arriving.slice(loaded)) {
      // Neither an earlier question nor a message that is only checked may leave a trace.
      pricesIn(feeds);
      await feeds.apply(message);
      await feeds.check(onlyTried);
    }
    const whole = await loadFeeds(all);
    expect(feeds.hotels).toEqual(whole.hotels);
    expect(pricesIn(feeds)).toEqual(pricesIn(whole));
    if (pricesIn(whole).some(({ offers }) => offers[0].available)) priced++;
  });
  await fc.assert(property, { seed: SEED, numRuns: 80 });
  expect(priced).toBeGreaterThan(15);
});
