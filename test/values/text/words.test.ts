import { expect, test } from "vitest";
import { shellFlags, shellPath } from "../../../src/values/text/shell.js";
import { isTypoOf, nearest, suggest, suggestByPart } from "../../../src/values/text/spelling.js";
import { clip, compareText, count, list } from "../../../src/values/text/words.js";

test.each([
  [count(1, "day"), "1 day"],
  [count(0, "day"), "0 days"],
  [count(1000, "child", "children"), "1,000 children"],
  [list(["a"]), "a"],
  [list(["a", "b", "c"], "or", 3), "a, b or c"],
  [list(["a", "b", "c", "d"], "or", 3), "a, b or 2 more"],
  [clip("abcd", 4), "abcd"],
  [clip("abcde", 4), "abc…"],
  [clip("ab😀e", 4), "ab…"],
  [shellPath("-a b'c"), "'./-a b'\\''c'"],
  [shellFlags({ a: true, b: false, c: -1, d: 0, e: undefined }).join(" "), "--a --c=-1 --d 0"],
])("%#: the text is $1", (actual, expected) => expect(actual).toBe(expected));

test("texts are sorted by code point", () => {
  expect(["😀", "ab", "\uFFFD", "a", "B"].sort(compareText)).toEqual([
    "B",
    "a",
    "ab",
    "\uFFFD",
    "😀",
  ]);
});

test.each([
  ["room_id", "RoomID", true],
  ["id", "if", false],
  ["max", "mix", true],
  ["rtae", "rate", true],
  ["rxxe", "rate", false],
  ["nxxhtly", "nightly", true],
  ["checkoutxxxes", "checkoutdates", true],
  ["checkoutdateswxyz", "checkoutdates", false],
  ["BlackoutDates", "CheckoutDates", false],
  ["minimum", "maximum", false],
])("for %s, suggesting %s is %s", (word, candidate, expected) => {
  expect(suggest(word, [candidate]) === candidate).toBe(expected);
});

test("the candidate with the fewest typos wins, and the first of equal ones", () => {
  expect(suggest("nightly", ["nighxxy", "nightlx", "nightlz"])).toBe("nightlx");
  expect(nearest("abc", ["xyz", "ayz", "axz"])).toBe("ayz");
});

test.each([
  ["Rtae", true],
  ["Rates", false],
  ["Rxxe", false],
])("%s is certainly a typo of Rate: %s", (word, expected) =>
  expect(isTypoOf(word, "Rate")).toBe(expected),
);

test.each([
  ["room", ["RoomTypes"], "RoomTypes"],
  ["room", ["RoomTypeIds"], undefined],
  ["id", ["ids"], undefined],
  ["room", ["RoomType", "RoomData"], undefined],
  ["HotelName", ["Name"], "Name"],
])("%s is matched by its part with %j", (word, candidates, expected) => {
  expect(suggestByPart(word, candidates)).toBe(expected);
});
