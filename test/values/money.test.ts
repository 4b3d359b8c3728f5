import { expect, test } from "vitest";
import * as money from "../../src/values/money.js";

const { decimal } = money;

test.each([
  ["0.125", "USD", "0.13", "0.125"],
  ["0.1249", "USD", "0.12", "0.1249"],
  ["-0.125", "USD", "-0.13", "-0.125"],
  ["-0.001", "USD", "0.00", "-0.001"],
  ["2.5", "jpy", "3", "2.5"],
  ["2.50000", "KWD", "2.500", "2.500"],
  ["7", "ABC", "7.00", "7.00"],
])("%s %s is rounded to %s, and shown unrounded as %s", (text, currency, ...expected) => {
  expect([money.formatMoney(decimal(text), currency), money.formatAmount(text, currency)]).toEqual(
    expected,
  );
});

test("the error of a division does not decide the rounding, but a real fraction does", () => {
  const third = decimal("1").div(3);
  const half = money.sum([third, third, third]).times("0.005");
  expect([half, decimal("0.004999999999999")].map((it) => money.formatMoney(it, "USD"))).toEqual([
    "0.01",
    "0.00",
  ]);
});

test.each([
  ["0", money.sum([])],
  ["0.3", money.sum([money.ZERO, decimal("0.1"), decimal("0.2")])],
  ["9", money.smaller(decimal("10"), decimal("9"))],
  ["10", money.larger(decimal("10"), decimal("9"))],
  ["0", money.atLeastZero(decimal("-0.01"))],
  ["0.125", money.fraction("12.5")],
  ["0.001", money.minorUnitOf("KWD")],
  ["25", money.percentOf(decimal("2"), decimal("8"))],
  [undefined, money.percentOf(decimal("2"), money.ZERO)],
])("%#: the result is $0", (expected, actual) => expect(actual?.toFixed()).toBe(expected));
