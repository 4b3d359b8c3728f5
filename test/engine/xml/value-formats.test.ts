import { describe, expect, test } from "vitest";
import { VALUE_FORMATS } from "../../../src/engine/xml/structure/value-formats.js";
import { checkValue } from "../../../src/engine/xml/structure/value-rules.js";

const broken = (text, expected) => checkValue("a", text, expected).map(({ rule }) => rule.name);

/** For each format: its rule, valid values and invalid values. */
const FORMATS = {
  integer: ["invalid-number", "0 +7 -7", "1.0 1e3 x1"],
  decimal: ["invalid-number", "1. .5 -1.5", ". 1,5 1e3"],
  float: ["invalid-number", "1.5 1e99 1E-3", "1e100 1e NaN"],
  boolean: ["invalid-boolean", "true false 0 1", "True 2 10"],
  "boolean-or-empty": ["invalid-boolean", "true 0", "yes"],
  date: ["invalid-date", "2028-02-29 0001-01-01", "2027-02-29 0000-01-01 2027-5-3 05-03"],
  "date-or-yearless": ["invalid-date", "2027-05-03 02-29", "02-30 5-3"],
  "date-or-local-time": ["invalid-date", "2027-05-03 2027-05-03T09:00", "2027-05-03T09:00Z 05-03"],
  timestamp: [
    "invalid-timestamp",
    "2027-05-03T09:00:00.5Z 2027-05-03T09:00-23:59",
    "2027-05-03T09:00:00 2027-05-03T09:00+24:00",
  ],
  "date-time": [
    "invalid-timestamp",
    "2027-05-03T09:00 2027-05-03t09:00z",
    "2027-05-03 2027-05-03T09:00.5 2027-05-03T09:00+24:00",
  ],
  "time-with-seconds": ["invalid-time", "23:59:59", "23:59 23:59:60"],
  time: ["invalid-time", "00:00 23:59:59", "24:00 9:00 09:60"],
  "schema-date": [
    "invalid-date",
    "2027-05-03 2027-05-03Z 2027-05-03-05:00",
    "2027-02-30Z 2027-05-03+1",
  ],
  "schema-time": ["invalid-time", "24:00 16:00:00.0000000 16:00:00+01:00", "16:00.5 16:00Z 25:00"],
  "time-or-24": ["invalid-time", "23:59 24:00 24:00:00", "24:01 24:00:01"],
  "days-or-duration": ["invalid-duration", "7 P1D PT6H30M", "P PT P1W PT1S 1.5"],
  weekdays: ["invalid-weekdays", "m MTWHFSU", "X MTWHFSUM"],
  "stay-pattern": ["invalid-value", `n ${"Y".repeat(30)}`, `X ${"Y".repeat(31)}`],
  country: ["invalid-country", "GB", "gb UK EU GBR AA"],
  "country-any-case": ["invalid-country", "gb", "uk"],
  currency: ["invalid-currency", "EUR DEM", "eur XXX ABC"],
  "currency-any-case": ["invalid-currency", "eur", "euro"],
  language: ["invalid-language", "en zh-TW abcdefgh", "en_US en- abcdefghi"],
  "entry-id": ["invalid-id", "a_B-1.2", "a/b é"],
};

describe.each(Object.keys(VALUE_FORMATS))("the format %s", (format) => {
  const [rule, valid, invalid] = FORMATS[format];
  test.each(valid.split(" "))("accepts %s", (text) => expect(broken(text, { format })).toEqual([]));
  test.each(invalid.split(" "))("reports %s", (text) =>
    expect(broken(text, { format })).toEqual([rule]),
  );
});

test.each([
  ["0", "number-out-of-range"],
  ["1"],
  ["9"],
  ["10", "number-out-of-range"],
  ["", "empty-value"],
])("%j as a number from 1 to 9", (text, ...expected) => {
  expect(broken(text, { format: "integer", minimum: 1, maximum: 9 })).toEqual(expected);
});
