// Prints the time that `Feeds.check` takes for one delta against a small and a large base.

import assert from "node:assert/strict";
import { loadFeeds } from "../../dist/index.js";
import { dayOfMessages } from "./stream-workload.js";

const [rounds, ...sizes] = process.argv.slice(2).map(Number);
const bases = [];
for (const hotels of sizes) bases.push(await loadFeeds(dayOfMessages({ hotels, deltas: 0 }).sync));
// One delta of each of the first seven kinds, for each hotel that both bases have.
const { updates } = dayOfMessages({ hotels: Math.min(...sizes), deltas: 7 });

async function secondsForOneDelta(feeds) {
  const start = performance.now();
  for (const delta of updates) {
    const { summary } = await feeds.check(delta);
    assert.deepEqual(summary, { files: 1, failures: 0, errors: 0, warnings: 0 });
  }
  return (performance.now() - start) / 1000 / updates.length;
}

await secondsForOneDelta(bases[0]);
const times = [];
for (let round = 0; round < rounds; round++) {
  const row = [];
  for (const feeds of bases) row.push(await secondsForOneDelta(feeds));
  times.push(row);
}
console.log(JSON.stringify(times));
