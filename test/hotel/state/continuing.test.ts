import { expect, test } from "vitest";
import { openProject } from "../../../src/commands/shared/reading/project.js";
import { readFeeds } from "../../../src/commands/shared/reading/read-feeds.js";
import { StoredHotel } from "../../../src/hotel/state/stored-hotel.js";
import { loadFeeds } from "../../../src/index.js";
import * as feeds from "../../support/feeds.js";

const { availability, promotion, promotions, rate, rates, status } = feeds;
const MAY = { from: "2027-05-01", to: "2027-05-31" };
const at = (minute) => ({ sent: new Date(Date.UTC(2027, 0, 15, 9, minute)).toISOString() });

/** All that a state holds, private fields included. */
const contentOf = (hotel) => ({
  ...hotel,
  itineraries: hotel.itineraries,
  inventory: hotel.roomsWithInventory.map((it) => hotel.inventoryOf(it).runsFrom(-Infinity)),
  products: hotel.products.map((it) => ({
    ...it,
    rates: it.rates.pricedRuns(-Infinity),
    restrictions: [...it.restrictionDays].map(([name, days]) => [name, days.runsFrom(-Infinity)]),
  })),
});

test("a state that continues from an earlier one equals a replay, and leaves that one alone", async () => {
  const kinds = [
    (n) => feeds.propertyData([feeds.room(`r${n}`), feeds.plan(`p${n}`)], at(n)),
    (n) => rates(rate(100 + n, MAY), at(n)),
    (n) => availability(feeds.restrict({ ...MAY, plan: undefined }, status("Close")), at(n)),
    (n) => rates(rate(100 + n, { ...MAY, plan: `p${n}` }), at(n)),
    (n) => availability(feeds.open(MAY), at(n)),
    (n) => feeds.inventory(feeds.roomsLeft(n, MAY), at(n)),
    (n) => feeds.charges([feeds.tax("percent room stay", n)], at(n)),
    (n) => promotions(promotion("p", { percentage: n }), at(n)),
    (n) => promotions(feeds.tag("Promotion", { id: "p", action: "delete" }), at(n)),
    (n) => rates(rate("many", { ...MAY, room: `r${n}` }), at(n)),
  ];
  const inputs = [...kinds, ...kinds].map((make, n) => make(n));
  const { feedSet } = await readFeeds(await openProject(inputs, {}), {});
  const { id, messages } = feedSet.hotel(feedSet.hotelIds[0]);
  expect(messages).toHaveLength(20);
  const after = (list, earlier = undefined) => new StoredHotel(id, list, feedSet.partner, earlier);
  for (let count = 0; count <= messages.length; count++) {
    const first = messages.slice(0, count);
    const earlier = after(first);
    expect(contentOf(earlier)).toEqual(contentOf(after(first)));
    expect(contentOf(after(messages, earlier))).toEqual(contentOf(after(messages)));
    expect(contentOf(earlier)).toEqual(contentOf(after(first)));
    // A state of other messages is not used.
    const others = messages.slice(1);
    expect(contentOf(after(others, earlier))).toEqual(contentOf(after(others)));
  }
});

test("a long history is judged by its stored messages, and not by those that were only tried", async () => {
  const history = Array.from({ length: 60 }, (_, n) => rates(rate(100, MAY), at(2 * n)));
  const live = await loadFeeds(history);
  const rulesOf = ({ files }) => files.flatMap(({ issues }) => issues.map(({ rule }) => rule));
  const tried = async (amount, n) => rulesOf(await live.check(rates(rate(amount, MAY), at(n))));
  expect(await tried(300, 200)).toEqual(["rate-jump"]);
  expect(await tried(299, 201)).toEqual([]);
  await live.apply(rates(rate(250, MAY), at(202)));
  expect(await tried(300, 203)).toEqual([]);
  expect(await tried(750, 203)).toEqual(["rate-jump"]);
  // Before the message with 250, the rate was still 100.
  expect(await tried(300, 201)).toContain("rate-jump");
});

test("a check runs again only if a new message can change what it finds", async () => {
  const inputs = [rates(rate(100, MAY), at(0))];
  const read = async (files) => readFeeds(await openProject(files, {}), {});
  const { feedSet } = await read(inputs);
  const isUnchanged = () => feedSet.hotel(feedSet.hotelIds[0]).isUnchangedIn("rates");
  const after = async (file) => feedSet.withTrial((await read([file])).files, isUnchanged);
  expect(isUnchanged()).toBe(false);
  expect(await after(availability(feeds.open(MAY), at(1)))).toBe(true);
  expect(await after(rates(rate(110, MAY), at(1)))).toBe(false);
  expect(await after(rates(rate("many", MAY), at(1)))).toBe(false);
});
