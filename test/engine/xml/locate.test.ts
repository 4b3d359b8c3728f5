import { expect, test } from "vitest";
import { byAttribute } from "../../../src/engine/files/format.js";
import { outOfOrder } from "../../../src/engine/xml/common-checks.js";
import { FirstSeen } from "../../../src/engine/xml/first-seen.js";
import { entryOf, locationOf, ownerFinder } from "../../../src/engine/xml/locate.js";
import { readBoolean } from "../../../src/engine/xml/read-values.js";
import { Element } from "../../../src/input/xml/element.js";

const FORMAT = {
  identities: {
    Shop: { ...byAttribute("shop", "id"), isOwner: true },
    Item: byAttribute("item", "id"),
  },
};
const element = (name, parent = undefined, id = undefined, line = 1) =>
  new Element(name, { id }, parent, line, 1, `<${name}>`);
const root = element("Root");
const shop = element("Shop", root, "s");
const inItem = (id) => element("Price", element("Item", shop, id));

test.each([
  [root, "Root", undefined, undefined, undefined],
  [shop, "Shop[s]", "shop s", "s", undefined],
  [inItem("i"), "Shop[s]/Item[i]/Price", "shop s, item i", "s", "Item"],
  [inItem(""), "Shop[s]/Item/Price", "shop s", "s", "Item"],
])("the path $1 has its subject, its owner and its entry", (it, ...expected) => {
  const { at, subject } = locationOf(it, undefined, FORMAT);
  expect([at, subject, ownerFinder(FORMAT)(it), entryOf(it, FORMAT)?.name]).toEqual(expected);
});

test.each([
  [120, "x".repeat(120)],
  [121, `${"x".repeat(119)}…`],
])("an id of %i characters keeps the path that baselines have stored", (length, id) => {
  expect(locationOf(inItem("x".repeat(length)), undefined, FORMAT).at).toBe(
    `Shop[s]/Item[${id}]/Price`,
  );
});

test("every repeat points at the first element in its own scope", () => {
  const seen = new FirstSeen("ids");
  const lines = [shop, shop, root, shop].map((scope, index) =>
    seen.earlier(scope, "a", element("Item", scope, "a", index + 1)),
  );
  expect(lines).toEqual([undefined, 1, undefined, 1]);
});

test("a bracket is out of order unless its number is above the one before", () => {
  const items = ["9", "10", "10", "2", "3"].map((id, index) =>
    element("Item", shop, id, index + 1),
  );
  expect([...outOfOrder(items, "id")].map(({ item }) => item.line)).toEqual([3, 4]);
});

test("a boolean may be a word or a digit, and a missing one is not false", () => {
  expect(["true", "1", "false", "0", undefined].map(readBoolean)).toEqual([
    true,
    true,
    false,
    false,
    undefined,
  ]);
});
