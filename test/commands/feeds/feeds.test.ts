import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { check, loadFeeds, UsageError } from "../../../src/index.js";
import { STAY } from "../../support/ask.js";
import {
  file,
  plan,
  promotion,
  promotions,
  propertyData,
  rate,
  rates,
  room,
} from "../../support/feeds.js";

const later = { sent: "2027-01-16T09:00:00Z" };
const totalIn = (feeds) => feeds.simulate({ ...STAY, hotel: "H1", nights: 1 }).offers[0].total;
const rulesIn = ({ files }) => files.flatMap(({ issues }) => issues.map(({ rule }) => rule));

test.each([
  ["a string", ({ content }) => content],
  ["bytes", ({ content }) => new TextEncoder().encode(content)],
  ["compressed bytes", ({ content }) => gzipSync(content)],
  ["a path with content", (message) => message],
])("a message as %s is stored by apply, and not by check", async (_, formOf) => {
  const feeds = await loadFeeds(rates(rate(100)));
  const message = formOf(rates(rate(400), later));
  expect(rulesIn(await feeds.check(message))).toEqual(["rate-jump"]);
  expect(totalIn(feeds)).toBe("100.00");
  expect(rulesIn(await feeds.apply(message))).toEqual(["rate-jump"]);
  expect(totalIn(feeds)).toBe("400.00");
  expect(rulesIn(await feeds.check(message))).toEqual([]);
});

test("check gives the result of the function with a base", async () => {
  const base = [rates(rate(100)), promotions(promotion("a", { percentage: 10 }))];
  const message = promotions([], { ...later, action: "overlay" });
  const result = await (await loadFeeds(base)).check(message);
  expect(result).toEqual(await check(message, { base }));
  expect(result).toMatchObject({ base: { files: 2, unreadable: 0 }, summary: { warnings: 1 } });
});

test("an issue has no command, which could not read the message", async () => {
  const feeds = await loadFeeds(rates(rate(100)));
  const [issue] = (await feeds.check(promotions(promotion("a", { percentage: 90 })))).files[0]
    .issues;
  expect([issue.rule, "command" in issue]).toEqual(["discount-too-deep", false]);
});

test("the hotels follow what is applied", async () => {
  const feeds = await loadFeeds(null);
  const introduce = (hotel) => propertyData([room("king"), plan("flex")], { hotel });
  await feeds.check(introduce("tried"));
  expect(feeds.hotels).toEqual([]);
  await feeds.apply(introduce("pine"));
  await feeds.apply(introduce("elm"));
  expect(feeds.hotels).toEqual(["elm", "pine"]);
});

test("messages with one name and one timestamp apply in the order of the calls", async () => {
  const feeds = await loadFeeds(null);
  const prices = Array.from({ length: 12 }, (_, index) => 100 + index);
  const results = await Promise.all(
    prices.map((price) => feeds.apply(file("delta.xml", rates(rate(price)).content))),
  );
  expect(new Set(results.map(({ files }) => files[0].path)).size).toBe(12);
  expect(totalIn(feeds)).toBe("111.00");
});

test("a string is never taken for a path, and only applying it makes prices incomplete", async () => {
  const feeds = await loadFeeds(rates(rate(100)));
  const isComplete = () => feeds.simulate({ ...STAY, nights: 1 }).complete;
  expect((await feeds.check("examples/hotel/rates.xml")).summary.failures).toBe(1);
  expect(isComplete()).toBe(true);
  await feeds.apply("<Promotions");
  expect(isComplete()).toBe(false);
});

test.each([[undefined], [null], [7], [{ path: "a.xml" }], [["<Promotions/>"]]])(
  "%j is refused as a message",
  async (message) => {
    await expect((await loadFeeds(null)).check(message)).rejects.toThrow(UsageError);
  },
);
