import { expect, test } from "vitest";
import { issues } from "../../../support/ask.js";
import { plan, promotion, promotions, propertyData, room, tag } from "../../../support/feeds.js";

const only = (what, id) => tag(`Allowable${what}IDs`, {}, tag(`Allowable${what}ID`, {}, id));
const KING = room("king", only("Package", "flex"));
const FLEX = plan("flex", only("Room", "king"));
const on = (day) => ({ sent: `2027-01-${day}T09:00:00Z` });
const found = async (...feeds) => (await issues(feeds)).map((it) => `${it.status} ${it.rule}`);

test("both lists in one message are reported once", async () => {
  expect(await found(propertyData([KING, FLEX]))).toEqual(["error allowable-ids-both"]);
});

test("both lists in two deltas are reported until one is replaced", async () => {
  const deltas = [propertyData([KING, plan("flex")], on(10)), propertyData(FLEX, on(11))];
  expect(await found(...deltas)).toEqual(["warning allowable-ids-mixed"]);
  expect(await found(...deltas, propertyData(room("king"), on(12)))).toEqual([]);
});

test.each([
  ["H1", ["warning duplicate-id"]],
  ["H2", []],
])("an id that is used again in an element for %s", async (hotel_id, expected) => {
  const entry = promotion("a", { percentage: 10 });
  const { path, content } = promotions(entry);
  const second = tag("HotelPromotions", { hotel_id }, entry);
  const feed = { path, content: content.replace("</Promotions>", `${second}</Promotions>`) };
  expect(await found(feed)).toEqual(expected);
});
