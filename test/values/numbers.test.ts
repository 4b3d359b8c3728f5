import fc from "fast-check";
import { expect, test } from "vitest";
import { parseDay } from "../../src/values/dates/days.js";
import { areEqual } from "../../src/values/money.js";
import { toNumber } from "../../src/values/numbers.js";
import { SEED } from "../support/arbitraries.js";

test("toNumber gives exactly what Number gives", () => {
  const texts = fc.oneof(
    fc.stringMatching(/^\d{0,18}\.?\d{0,18}$/),
    fc.stringMatching(/^\d{1,8}\.\d{1,8}$/),
    fc.string({ unit: fc.constantFrom(..."0123456789./:-+e x"), maxLength: 6 }),
    fc.constant(undefined),
  );
  const property = fc.property(texts, (text) => Object.is(toNumber(text), Number(text)));
  fc.assert(property, { seed: SEED, numRuns: 50_000 });
});

test.each([
  ["120", "120.00", true],
  ["+0120.5", "120.50", true],
  ["120.00", "120.01", false],
  // These are the same float.
  ["0.1", "0.10000000000000000001", false],
])("the amounts %s and %s are equal: %s", (a, b, expected) => {
  expect(areEqual(a, b)).toBe(expected);
});

test("parseDay counts the days as Date does, and refuses those that do not exist", () => {
  const pad = (number, length = 2) => String(number).padStart(length, "0");
  for (const year of [1, 4, 100, 400, 1899, 1900, 1969, 1970, 2000, 2027, 2028, 2100, 2400, 9999]) {
    for (let month = 0; month <= 13; month++) {
      for (let day = 0; day <= 32; day++) {
        const text = `${pad(year, 4)}-${pad(month)}-${pad(day)}`;
        const exists = new Date(text).toJSON()?.startsWith(text);
        expect([text, parseDay(text)]).toEqual([
          text,
          exists ? Date.parse(text) / 864e5 : undefined,
        ]);
      }
    }
  }
});

test.each(["0000-01-01", "2027-1-011", "2027/01/01", "2027-01-0:", "2027-01-/1", "２027-01-01"])(
  "%s is not a date",
  (text) => {
    expect(parseDay(text)).toBeUndefined();
  },
);
