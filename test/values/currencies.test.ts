import { expect, test } from "vitest";
import { isCurrency } from "../../src/values/currencies.js";
import { decimal, formatMoney } from "../../src/values/money.js";

test.each([
  ["JPY ISK KRW VND CLP XOF", "1235"],
  ["USD HUF IDR COP PKR RSD TWD LAK XCG ZWG", "1234.57"],
  ["KWD IQD TND", "1234.568"],
  ["CLF", "1234.5675"],
])("%s round to %s, as in ISO 4217", (codes, expected) => {
  for (const code of codes.split(" ")) {
    expect([code, isCurrency(code), formatMoney(decimal("1234.5675"), code)]).toEqual([
      code,
      true,
      expected,
    ]);
  }
});

test("a withdrawn code is accepted, and placeholders are not", () => {
  expect(["HRK", "XXX", "XTS", "usd", "ABC", ""].filter(isCurrency)).toEqual(["HRK"]);
});
