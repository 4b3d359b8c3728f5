import { expect, test } from "vitest";
import * as cells from "../../src/values/cells.js";

test.each([
  ["1234.50", "1234.50"],
  ["1.234", "1.234"],
  [".5", ".5"],
  ["−5", "-5"],
  ["1,234.50", "1234.50"],
  ["1.234,50", "1234.50"],
  ["-1 234,5", "-1234.5"],
  ["1'234.50", "1234.50"],
  ["12,34,567", "1234567"],
  ["1.234.567", "1234567"],
  ["1,23", "1.23"],
  ["1,234", "1234", "1.234"],
  ["1,2345", "1.2345"],
  ["0,234", "0.234"],
  ["1234,567", "1234.567"],
  ["1.23.4"],
  ["$5"],
  [""],
  ["1".repeat(60), "1".repeat(60)],
  ["1".repeat(61)],
])("the number %j", (text, ...expected) => expect(cells.numberReadings(text)).toEqual(expected));

test.each([
  ["1.250", "EUR", false, "1250", "1.25"],
  ["1.255", "JPY", false, "1255", "1.2550"],
  ["1.250", "KWD", true, "1.250"],
  ["1.250", undefined, false, "1.250"],
  ["1.250", undefined, true, "1250", "1.25"],
  ["0.250", "EUR", false, "0.250"],
  ["1000.250", "EUR", false, "1000.250"],
  ["1.25", "EUR", false, "1.25"],
])("the amount %s in %s (decimal commas: %s)", (text, currency, hasCommas, ...expected) => {
  expect(cells.amountReadings(text, currency, hasCommas)).toEqual(expected);
});

test.each([
  ["$ 5", "5"],
  ["EUR5", "5"],
  ["5 €", "5"],
  ["5%", "5"],
  ["5 km", "5 km"],
])("%s without its unit is %s", (text, expected) => expect(cells.withoutUnit(text)).toBe(expected));

test.each([
  ["1.2E+3", "1200"],
  ["1,2e-1", "0.12"],
  ["+1200.0", "1200"],
  ["1E100", undefined],
  ["1,200", undefined],
])("%s as a plain decimal is %s", (text, expected) =>
  expect(cells.plainDecimal(text)).toBe(expected),
);

test.each([
  ["2027/3/4", "2027-03-04"],
  ["20270304", "2027-03-04"],
  ["13.03.2027", "2027-03-13"],
  ["3/13/2027", "2027-03-13"],
  ["03/12/2027", "2027-03-12", "2027-12-03"],
  ["04/04/2027", "2027-04-04"],
  ["March 4, 2027", "2027-03-04"],
  ["4-Dec-2027", "2027-12-04"],
  ["2027-03-04 12:00:00 AM", "2027-03-04"],
  ["2027-03-04T00:00:00Z", "2027-03-04"],
  ["2027-03-04 12:00 PM"],
  ["2027-03-04 00:01"],
  ["2027-03-04T00:00+02:00"],
  ["2027-02-29"],
  ["13/03/27"],
  ["2027-03-04-05"],
])("the date %s", (text, ...expected) => expect(cells.dateReadings(text)).toEqual(expected));

test.each([
  ["12:00 AM", "00:00:00"],
  ["12:59 am", "00:59:00"],
  ["1:00 AM", "01:00:00"],
  ["12:00 PM", "12:00:00"],
  ["11:59:58.9PM", "23:59:58"],
  ["12:00", "12:00:00"],
  ["23:59-05:00", "23:59:00-05:00"],
  ["13:00 PM"],
  ["24:00"],
  ["9:60"],
])("the time %s", (time, ...expected) => {
  expect(cells.dateTimeReadings(`2027-03-04 ${time}`)).toEqual(
    expected.map((it) => `2027-03-04T${it}`),
  );
});

test.each([
  [[], undefined],
  [["1"], "1"],
  [["1", "2"], undefined],
])("the only reading of %j is %s", (readings, expected) => {
  expect(cells.onlyReading(readings)).toBe(expected);
});
