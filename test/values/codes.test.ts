import { expect, test } from "vitest";
import * as codes from "../../src/values/codes.js";
import { suggestCurrency } from "../../src/values/currencies.js";
import { describeOddCharacter, findOddCharacter } from "../../src/values/text/characters.js";

test.each([
  ["GB", true, "GB"],
  ["UK", false, "GB"],
  ["de", false, "DE"],
  ["usa", false, "US"],
  ["Portugal", false, "PT"],
  ["EU", false, undefined],
  ["ZZ", false, undefined],
  ["JJ", false, undefined],
  ["419", false, undefined],
])("%s is a country: %s, and may mean %s", (text, ...expected) => {
  expect([codes.isCountry(text), codes.suggestCountry(text)]).toEqual(expected);
});

test("a language has two letters and exists", () => {
  expect(["en", "zh-TW", "DE", "eng", "en_US", "xx", ""].filter(codes.isTwoLetterLanguage)).toEqual(
    ["en", "zh-TW", "DE"],
  );
});

test("a time zone is an IANA name", () => {
  expect(["UTC", "Asia/Tokyo", "Tokyo", ""].filter(codes.isTimeZone)).toEqual([
    "UTC",
    "Asia/Tokyo",
  ]);
});

test("a currency is suggested only for a sign or name that is not ambiguous", () => {
  expect(["usd", "€", "£", "yen", "RMB", "$"].map(suggestCurrency)).toEqual([
    "USD",
    "EUR",
    "GBP",
    "JPY",
    "CNY",
    undefined,
  ]);
});

test.each([
  ["a b\t\n-é", undefined],
  ["a\u00ADb", "an invisible character (U+00AD)"],
  ["a\u0007", "an invisible character (U+0007)"],
  ["1\u202F000", "a narrow no-break space (U+202F)"],
  ["1–2", "an en dash (U+2013)"],
])("the odd character in %j is %s", (text, expected) => {
  const odd = findOddCharacter(text);
  expect(odd && describeOddCharacter(odd)).toBe(expected);
});
