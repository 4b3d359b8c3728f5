import { expect, test } from "vitest";
import * as lists from "../../src/values/collections.js";

test("of equal items, the first is kept", () => {
  const words = ["bbb", "cc", "aa", "ddd"];
  expect(lists.leastBy(words, (a, b) => a.length - b.length)).toBe("cc");
  expect(lists.distinctBy(words, (it) => it.length)).toEqual(["bbb", "cc"]);
  expect([...lists.groupBy(words, (it) => it.length).values()]).toEqual([
    ["bbb", "ddd"],
    ["cc", "aa"],
  ]);
});

test("zero is a value like any other", () => {
  expect(lists.ensure(new Map([["a", 0]]), "a", () => 1)).toBe(0);
  expect(lists.leastBy([0, 1], (a, b) => a - b)).toBe(0);
  expect([0, undefined, ""].filter(lists.isDefined)).toEqual([0, ""]);
  expect([...lists.tally([0, 1, 0]).values()]).toEqual([2, 1]);
});

test("an id that is the name of a built-in property finds nothing", () => {
  expect(["a", "constructor"].map((key) => lists.lookUp({ a: 1 }, key))).toEqual([1, undefined]);
});
