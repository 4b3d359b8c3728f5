import { expect, test } from "vitest";
import { resolveStay } from "../../../src/commands/shared/prices/stay-request.js";
import { expectWithinLimit, resolveSweep } from "../../../src/commands/shared/prices/sweep.js";
import { formatWallClock } from "../../../src/values/dates/times.js";

const stay = (request) => resolveStay({ checkin: "2027-01-01", nights: 1, ...request });
const until = (checkout) => ({ nights: undefined, checkout });

test.each([
  ["--nights", { nights: 1 }, { nights: 0 }],
  ["--nights", { nights: 999 }, { nights: 1000 }],
  ["--nights", { nights: 2 }, { nights: 1.5 }],
  ["--adults", { adults: 1 }, { adults: 0 }],
  ["--adults", { adults: 99 }, { adults: 100 }],
  ["--child-ages", { childAges: [0] }, { childAges: [-1] }],
  ["--child-ages", { childAges: [17] }, { childAges: [18] }],
  ["99 children", { childAges: Array(99).fill(4) }, { childAges: Array(100).fill(4) }],
  ["--checkout", until("2027-01-02"), until("2027-01-01")],
  // 365 + 366 days reach 2029-01-01, and 268 more reach 26 September.
  ["--checkout", until("2029-09-26"), until("2029-09-27")],
  ["--checkout gives 2", { checkout: "2027-01-02" }, { checkout: "2027-01-03" }],
  ["give --nights", { nights: undefined, rate: [1, 2] }, { nights: undefined, rate: [1] }],
  ["--rate", { rate: 0 }, { rate: -1 }],
  ["--rate has 2", { nights: 2, rate: [1, 2] }, { nights: 3, rate: [1, 2] }],
  ["--currency", { rateAfterTax: 1, currency: "eur" }, { currency: "EUR" }],
  ["--fx", { fx: { EUR: "0.01" } }, { fx: { EUR: 0 } }],
  ["--language", { language: "pt-BR" }, { language: "pt_BR" }],
  ["--device", { device: "tablet" }, { device: "phone" }],
  ["must be an array", { member: ["gold"] }, { member: "gold" }],
  ["must be a string", { country: "de" }, { country: 49 }],
  ["must be an object", { fx: {} }, { fx: "EUR=1" }],
])("%s: %j is accepted, and the next is refused", (message, accepted, refused) => {
  expect(() => stay(accepted)).not.toThrow();
  expect(() => stay(refused)).toThrow(message);
});

test.each([
  ["2027-01-01", "12:00:00", "03:00"],
  ["2027-01-01 10:30", "10:30:00", "01:30"],
  ["2027-01-01T10:30:00Z", "19:30:00", "10:30"],
])("booked %s is %s in Tokyo, and %s in UTC", (booked, local, utc) => {
  const found = stay({ booked, zone: "Asia/Tokyo" });
  expect(formatWallClock(found.booked)).toBe(`2027-01-01T${local}`);
  expect(found.bookedAt).toBe(Date.parse(`2027-01-01T${utc}Z`) / 1000);
});

test.each([
  ["--to", { from: "2027-01-02", to: "2027-01-02" }, { from: "2027-01-02", to: "2027-01-01" }],
  ["--nights", { nights: "2-2" }, { nights: "2-1" }],
  ["--nights", { nights: "999" }, { nights: "1000" }],
  ["--adults", { adults: "1-99" }, { adults: "1-100" }],
])("a sweep's %s: %j is accepted, and the next is refused", (message, accepted, refused) => {
  expect(() => resolveSweep(accepted)).not.toThrow();
  expect(() => resolveSweep(refused)).toThrow(message);
});

test.each([
  ["stays", 250_000],
  ["nightsPriced", 20_000_000],
])("the limit on %s is %i", (limit, max) => {
  expect(() => expectWithinLimit(max, limit)).not.toThrow();
  expect(() => expectWithinLimit(max + 1, limit)).toThrow("the limit is");
});
