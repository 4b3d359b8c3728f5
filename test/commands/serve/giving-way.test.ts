// These count turns of the event loop, in each of which the server can answer another request.

import { expect, test } from "vitest";
import { checkAgainstBase } from "../../../src/commands/check/introduced.js";
import { GOOGLE_ENDPOINTS } from "../../../src/commands/serve/endpoints.js";
import { json } from "../../../src/commands/serve/http/context.js";
import { Receiver } from "../../../src/commands/serve/receiver.js";
import { check } from "../../../src/index.js";
import { toJson } from "../../../src/render/json.js";
import { promotion, promotions } from "../../support/feeds.js";

const PROMOTIONS = GOOGLE_ENDPOINTS.find(({ kind }) => kind === "promotions");

function forHotels(length, { path, content }) {
  const copies = (part) => Array.from({ length }, (_, n) => part.replace("H1", `H${n}`)).join("");
  return { path, content: content.replace(/<HotelP.*HotelPromotions>/s, copies) };
}

async function withTurns(work, onTurn = () => {}) {
  let turns = 0;
  let next = setImmediate(function count() {
    turns++;
    onTurn();
    next = setImmediate(count);
  });
  const result = await work().finally(() => clearImmediate(next));
  return { result, turns };
}

test("a large body is read in parts", async () => {
  const receiver = await Receiver.open([], {});
  const { content } = promotions(promotion("p", { percentage: 10 }));
  const origin = Buffer.from(content + " ".repeat(2 ** 20));
  const { turns } = await withTurns(() => receiver.readTrial(receiver.platform(), { origin }));
  expect(turns).toBeGreaterThanOrEqual(15);
});

test("a message for many hotels is judged in steps, none of which shows a part of it", async () => {
  const base = forHotels(401, promotions(promotion("a", { percentage: 10 })));
  const later = { sent: "2027-01-16T09:00:00Z" };
  const message = forHotels(401, promotions(promotion("b", { percentage: 20 }), later));
  const receiver = await Receiver.open([base], {});
  const { feedSet } = receiver.platform().store.loaded;
  const seen = new Set();
  const { result, turns } = await withTurns(
    () => receiver.receive(PROMOTIONS, { origin: Buffer.from(message.content) }),
    () => seen.add(`${feedSet.files.length} ${feedSet.hotel("H0").stored.promotions.size}`),
  );
  expect([turns > 0, [...seen]]).toEqual([true, ["1 1"]]);
  // In each hotel, the stored promotion can no longer win.
  const { omitted, issues } = (await check(message, { base })).files[0];
  expect([result.message.warnings, result.message.omitted]).toEqual([401, omitted]);
  expect(result.message.issues.map(({ at }) => at)).toEqual(issues.map(({ at }) => at));
});

test("a long answer is written in parts, and is the same text", async () => {
  const data = { version: 1, stays: Array.from({ length: 50_000 }, (_, n) => ({ n, é: [n] })) };
  const { result, turns } = await withTurns(() => json({ body: (it) => it }, data));
  expect([turns > 0, String(result) === toJson(data)]).toEqual([true, true]);
});

test.each([
  [20, 0, 0],
  [21, 0, 1],
  [3, 190_000, 0],
  [3, 500_000, 2],
  [2000, 0, 39],
])("a judgement of %i hotels with %i more bytes can pause %i times", async (size, more, pauses) => {
  const receiver = await Receiver.open([], {});
  const { content } = forHotels(size, promotions(promotion("p", { percentage: 10 })));
  const origin = Buffer.from(content + " ".repeat(more));
  const { files } = await receiver.readTrial(receiver.platform(), { origin });
  const { feedSet } = receiver.platform().store.loaded;
  expect([...checkAgainstBase(feedSet, files, true)]).toHaveLength(pauses);
});
