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

test("the note on a delta comes before the verdict, and goes with `apply`", async () => {
  const sent = { sent: "2027-01-15T10:00:00Z" };
  const [before, delta] = [
    rates([3, 4, 5].map((day) => on(day, "100"))),
    rates(on(3, "110"), sent),
  ];
  expect(await viewOf(before, delta)).toMatch(/^<p class="card caution">[^<]*add --apply/);
  expect(await viewOf(before, delta, { apply: true })).not.toContain("caution");
});

test("a search that was cut short says so beside its hotel, and fails the gate", async () => {
  const [before, after] = [rates(rate("100")), rates(rate("101"))];
  const short = await viewOf(before, after, { effort: 1e-7, maxChange: 10 });
  expect(short).toContain('<span class="warning">not every stay was compared</span>');
  expect(short).toContain("verdict card alert error");
  expect(await viewOf(before, after, { maxChange: 10 })).not.toMatch(/not every stay|alert/);
});

test("an entry that moves no stay is named with its line", async () => {
  const best = promotion("best", { percentage: 20 });
  const after = { ...promotions([best, promotion("weak", { percentage: 5 })]), path: "new.xml" };
  const sold = rates(on(3, "100"));
  expect(textOf(await viewOf([sold, promotions(best)], [sold, after]))).toContain(
    "Changed entries that move no stay Hotel H1 added: promotion weak (new.xml:4)",
  );
});
