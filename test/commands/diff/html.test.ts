import { expect, test } from "vitest";
import { diffView } from "../../../src/commands/diff/html.js";
import { diff } from "../../../src/index.js";
import { promotion, promotions, rate, rates } from "../../support/feeds.js";

const on = (day, amount) => rate(amount, { from: `2027-05-0${day}`, to: `2027-05-0${day}` });
const viewOf = async (before, after, request = {}) =>
  diffView(await diff(before, after, { nights: 1, adults: 2, details: true, ...request })).markup;
const textOf = (markup) => markup.replace(/<[^>]*>/g, " ").replace(/\s+/g, " ");

test("the view names each changed entry with its line, and the share that goes off sale", async () => {
  const after = { ...rates(on(3, "110")), path: "new.xml" };
  const text = textOf(await viewOf(rates([on(3, "100"), on(4, "100")]), after, { maxLost: 10 }));
  expect(text).toContain("changed: rates of king/flex (new.xml:3)");
  expect(text).toContain("loses 50% of its bookable stays, which is more than 10%");
});

test("a stay with two causes is found under each of them", async () => {
  const after = [rates(on(3, "150")), promotions(promotion("spring", { percentage: 10 }))];
  const options = (await viewOf(rates(on(3, "100")), after)).matchAll(
    /<option value=":.*?">(.*?)</g,
  );
  expect([...options].map(([, label]) => label)).toEqual([
    "promotion spring",
    "rates of king/flex",
  ]);
});

test("the hotel with the largest move comes first", async () => {
  const sold = (a, b) => [rates(on(3, a), { hotel: "A" }), rates(on(3, b), { hotel: "B" })];
  const view = await viewOf(sold("100", "100"), sold("101", "150"));
  expect(view.match(/<h2>Hotel \w/g)).toEqual(["<h2>Hotel B", "<h2>Hotel A"]);
});
