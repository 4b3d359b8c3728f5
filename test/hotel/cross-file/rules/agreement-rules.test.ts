import { expect, test } from "vitest";
import { issues, rulesBroken } from "../../../support/ask.js";
import {
  charges,
  modification,
  modifications,
  plan,
  price,
  promotion,
  promotions,
  propertyData,
  rate,
  rates,
  result,
  room,
  rooms,
  tag,
  tax,
  transaction,
} from "../../../support/feeds.js";

const overlay = { action: "overlay" };
const later = { sent: "2027-01-16T09:00:00Z" };
const forTwin = promotions(promotion("p", { percentage: 10 }, rooms("twin")));
const may = (from, to, rest = {}) => ({ from: `2027-05-${from}`, to: `2027-05-${to}`, ...rest });

test("the partner key of an OTA message counts", async () => {
  const { path, content } = rates(rate(100));
  const keyed = (key) => ({
    path,
    content: content.replace("\n", `<POS><Source><RequestorID ID="${key}"/></Source></POS>`),
  });
  expect(await rulesBroken([forTwin, keyed("p")])).toEqual([]);
  expect(await rulesBroken([forTwin, keyed("q")])).toEqual(["partner-keys-differ"]);
});

test("modifications accumulate over messages, unless an overlay clears them", async () => {
  const batch = (prefix, options) =>
    modifications(
      [...Array(101).keys()].map((id) => modification(prefix + id, "1.01")),
      options,
    );
  expect(await rulesBroken([batch("a"), batch("b", later)])).toEqual(["too-many-stored"]);
  expect(await rulesBroken([batch("a"), batch("b", { ...later, ...overlay })])).toEqual([]);
});

test("rates in two currencies are reported at the rarer one", async () => {
  const feed = rates([
    rate(100, may(10, 11, { currency: "EUR" })),
    rate(100, may(12, 13)),
    rate(100, may(14, 15)),
  ]);
  expect(
    await issues([feed, charges(tax("percent room stay", 5, "<Currency>GBP</Currency>"))]),
  ).toMatchObject([{ rule: "mixed-currencies", line: 3 }]);
});

const numbered = (howMany, make) => [...Array(howMany).keys()].map((id) => make(`id${id}`));

test.each([
  [200, []],
  [201, ["too-many-stored"]],
])("%i stored modifications give %j", async (stored, expected) => {
  const all = numbered(stored, (id) => modification(id, "1.01"));
  expect(
    await rulesBroken([modifications(all.slice(0, 100)), modifications(all.slice(100), later)]),
  ).toEqual(expected);
});

test.each([
  [500, []],
  [501, ["too-many-stored"]],
])("%i stored promotions give %j", async (stored, expected) => {
  const all = numbered(stored, (id) => promotion(id, { percentage: 5 }, rooms(id)));
  const messages = [0, 90, 180, 270, 360, 450].map((from) =>
    promotions(all.slice(from, from + 90)),
  );
  expect(await rulesBroken(messages)).toEqual(expected);
});

test("the partner key that fewer files use is the one reported", async () => {
  const feeds = ["odd", "usual", "usual"].map((partner, index) =>
    modifications(modification(`m${index}`, "1.01"), { partner }),
  );
  expect(await issues(feeds)).toMatchObject([
    { message: expect.stringContaining('is "odd" here, but "usual"') },
  ]);
});

test.each([
  [[room("twin"), plan("flex")], ["room king"]],
  [[room("king"), plan("saver")], ["plan flex"]],
  [[room("king"), plan("flex")], []],
])("an overlay is reported only for what has rates: %#", async (kept, dropped) => {
  const first = propertyData([room("king"), room("twin"), plan("flex"), plan("saver")], overlay);
  const found = await issues([
    first,
    rates(rate(100)),
    propertyData(kept, { ...overlay, ...later }),
  ]);
  expect(found.filter(({ rule }) => rule === "overlay-orphans-rates")).toMatchObject(
    dropped.map((name) => ({ message: expect.stringContaining(`drops ${name},`) })),
  );
});

test.each([
  ["USD", []],
  ["EUR", ["mixed-currencies"]],
])("a flat tax in %s beside a price by itinerary in USD gives %j", async (currency, expected) => {
  const cityTax = charges(tax("amount room stay", 5, tag("Currency", {}, currency)));
  expect(await rulesBroken([transaction(result(price(100, 0, 0))), cityTax])).toEqual(expected);
});
