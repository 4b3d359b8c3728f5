// Holds `diff`, its gates and `discount-too-deep` against prices of random stays. For a long run:
// EDITS=1000 npx vitest run test/commands/diff/no-miss.test.ts

import { expect, test } from "vitest";
import { diffIn, resolveDiff } from "../../../src/commands/diff/diff.js";
import { readVersions } from "../../../src/commands/diff/versions.js";
import { resolveStay } from "../../../src/commands/shared/prices/stay-request.js";
import { simulateIn } from "../../../src/commands/simulate/simulate.js";
import { quoteHotel } from "../../../src/hotel/pricing/offers.js";
import { check } from "../../../src/index.js";
import { randomEdit } from "../../support/random-hotels.js";

// These twenty edits move a stay with every kind of message.
const FIRST = Number(process.env.FIRST_EDIT ?? 30);
const EDITS = Number(process.env.EDITS ?? 20);
const STAYS = 200;

function directionOf(before, after) {
  if (!before?.available) return after?.available ? "bookable" : undefined;
  if (!after?.available) return "unbookable";
  return [undefined, "dearer", "cheaper"].at(after.total.cmp(before.total));
}

/** Prices random stays in both versions, with the function that gives `simulate` its offers. */
function bruteForce(stores, { stay: randomStay, assume }) {
  const changes = [];
  let isTooDeep = false;
  for (let count = 0; count < STAYS; count++) {
    const request = { ...randomStay(), assume };
    const stay = resolveStay(request);
    const [was, is] = stores.map((store) => {
      const quotes = quoteHotel(store.stored("H1"), {}, stay);
      return new Map(quotes.map((quote) => [quote.product.room, quote]));
    });
    for (const room of new Set([...was.keys(), ...is.keys()])) {
      const [before, after] = [was.get(room), is.get(room)];
      const direction = directionOf(before, after);
      const hasMove = before?.available && after?.available;
      const move = hasMove
        ? after.total.minus(before.total).abs().times(100).div(before.total).toNumber()
        : 0;
      if (direction) changes.push({ request, room, direction, move });
      const { winner, undiscounted } = after?.promotions ?? {};
      if (winner?.total.times(2).lt(undiscounted.reduce((sum, price) => sum.plus(price))))
        isTooDeep = true;
    }
  }
  return { changes: changes.sort((a, b) => b.move - a.move), isTooDeep };
}

function totalOf(store, { room, plan, old: _, new: __, command, ...stay }, assume) {
  const { offers } = simulateIn(store, { ...stay, hotel: "H1", assume });
  const offer = offers.find((it) => it.room === room && it.plan === plan);
  return offer?.available ? `${offer.total} ${offer.currency}` : null;
}

/** Returns what was missed, and what the random stays found. */
async function tryEdit(seed) {
  const edit = randomEdit(seed);
  const { before, after, assume } = edit;
  const comparison = await readVersions(before, after, { assume });
  const compare = (request) =>
    diffIn(comparison, resolveDiff({ ...request, assume }), { old: "", new: "" });
  const { changes, isTooDeep } = bruteForce(comparison.stores, edit);
  const largest = Math.min(changes[0]?.move ?? 0, 1e6);
  const result = await compare({ maxChange: (largest * (1 - 1e-9)).toFixed(12), maxLost: 0 });

  const misses = [];
  const failed = result.failed ?? [];
  if (failed.includes("cut-short")) misses.push("the search was cut short");
  if (largest > 0 && !failed.includes("max-change")) misses.push(`a move of ${largest}%`);
  const isAnyLost = result.changes.some(({ direction }) => direction === "unbookable");
  if (isAnyLost !== failed.includes("max-lost")) misses.push("lost stays");
  for (const [index, change] of changes.entries()) {
    const {
      request: { checkin, nights },
      direction,
      room,
      move,
    } = change;
    // Some are also looked for among the stays of their own dates, where little else can hide a miss.
    const isSampled = index % Math.ceil(changes.length / 3) === 0;
    const narrow = isSampled && (await compare({ from: checkin, to: checkin, nights, room }));
    const isIn = ({ changes: groups }) =>
      groups.some(
        (it) =>
          it.direction === direction &&
          it.from <= checkin &&
          checkin <= it.to &&
          Number(it.percent?.max ?? Infinity) >= move - 0.051,
      );
    if (move !== Infinity && (!isIn(result) || (narrow && !isIn(narrow))))
      misses.push(JSON.stringify(change));
  }
  for (const { example, direction, cause, entries } of result.changes) {
    const totals = comparison.stores.map((store) => totalOf(store, example, assume));
    const [was, is] = totals.map((total) => Number.parseFloat(total));
    const isTrue = {
      dearer: is > was,
      cheaper: is < was,
      bookable: !totals[0] && totals[1],
      unbookable: totals[0] && !totals[1],
    }[direction];
    if (!isTrue || `${totals}` !== `${[example.old, example.new]}`)
      misses.push(`a false example: ${JSON.stringify(example)}`);
    if (cause === "another change" || !entries) misses.push(`no cause: ${JSON.stringify(example)}`);
  }
  if (isTooDeep) {
    const { files } = await check(after, { assume });
    if (!files.some(({ issues }) => issues.some(({ rule }) => rule === "discount-too-deep")))
      misses.push("a discount that is too deep");
  }
  const seen = [
    changes.length > 0 && edit.kind,
    largest > 0 && "move",
    isTooDeep && "too deep",
    !result.complete && "incomplete",
    result.changes.length > 0 && changes.length === 0 && "found by diff only",
  ];
  return {
    misses: misses.slice(0, 2).map((it) => `edit ${seed} of ${edit.kind}: ${it}`),
    seen: seen.filter(Boolean),
  };
}

test(`nothing is missed in ${EDITS} random edits`, { timeout: EDITS * 10_000 }, async () => {
  const misses = [];
  const seen = {};
  for (let seed = FIRST; seed < FIRST + EDITS; seed++) {
    const found = await tryEdit(seed);
    misses.push(...found.misses);
    for (const name of found.seen) seen[name] = (seen[name] ?? 0) + 1;
  }
  if (process.env.EDITS) console.log(seen);
  expect(misses).toEqual([]);
  // The edits must move something, for every kind of message.
  const kinds =
    "rates results availability inventory rooms promotions modifications charges guestCharges rateRules";
  expect(Object.keys(seen)).toEqual(
    expect.arrayContaining([...kinds.split(" "), "move", "too deep"]),
  );
});
