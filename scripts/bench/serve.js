// Posts deltas to a running `feedlint serve` over eight connections, and times its restart.

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { Agent, request } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { storedName } from "../../dist/commands/shared/reading/stored-names.js";
import { feedlint, median } from "./measure.js";
import { dayOfMessages } from "./stream-workload.js";

const CONNECTIONS = 8;
const HOTELS = 2000;
const BUSY_LOG = 3000;
const XMLLINT_RUNS = 200;

/** By root element: the upload path, and Google's schema if it publishes one. */
const KINDS = {
  Transaction: ["property_data"],
  TaxFeeInfo: ["taxes"],
  Promotions: ["promotions"],
  OTA_HotelRateAmountNotifRQ: ["ota/hotel_rate_amount_notif", "ota_hotel_rate_amount_notif_rq.xsd"],
  OTA_HotelAvailNotifRQ: ["ota/hotel_avail_notif", "ota_hotel_avail_notif_rq.xsd"],
  OTA_HotelInvCountNotifRQ: ["ota/hotel_inv_count_notif", "ota_hotel_inv_count_notif_rq.xsd"],
};
const kindOf = ({ content }) => KINDS[/\w+/.exec(content)[0]];
const secondsSince = (start) => (performance.now() - start) / 1000;

async function start(...flags) {
  const { program, args } = feedlint(["serve", "--port", "0", ...flags]);
  const before = performance.now();
  const child = spawn(program, args, { stdio: ["ignore", "pipe", "ignore", "pipe"] });
  const [first] = await Promise.race([once(child.stdout, "data"), once(child, "exit")]);
  const [address] = /^http:\S+/.exec(first) ?? assert.fail("the server did not start");
  const seconds = secondsSince(before);
  const memory = text(child.stdio[3]);
  async function stop() {
    child.kill();
    return (Number(await memory) * 1024) / 1e6;
  }
  return { address, seconds, stop };
}

/** Returns the messages accepted in a second. */
async function post({ address }, messages, connections = CONNECTIONS) {
  const agent = new Agent({ keepAlive: true });
  const queue = messages.values();
  async function sendAll() {
    for (const message of queue) {
      const url = `${address}/travel/hotels/uploads/${kindOf(message)[0]}`;
      const [reply] = await once(
        request(url, { method: "POST", agent }).end(message.content),
        "response",
      );
      assert.match(await text(reply), /<Success\/>/);
    }
  }
  const before = performance.now();
  await Promise.all(Array.from({ length: connections }, sendAll));
  agent.destroy();
  return messages.length / secondsSince(before);
}

/** Returns the runs in a second. A shell starts them, because it does so much faster than Node. */
function runXmllint(messages, xsd, folder) {
  const sample = messages.filter((it) => kindOf(it)[1]);
  const args = Array.from({ length: XMLLINT_RUNS }, (_, index) => {
    const message = sample[Math.floor((index * sample.length) / XMLLINT_RUNS)];
    writeFileSync(join(folder, `${index}.xml`), message.content);
    return [join(xsd, kindOf(message)[1]), join(folder, `${index}.xml`)];
  });
  const loop = 'while [ $# -gt 0 ]; do xmllint --noout --schema "$1" "$2" || exit 1; shift 2; done';
  const before = performance.now();
  const { status, stderr } = spawnSync("sh", ["-c", loop, "sh", ...args.flat()]);
  assert.equal(status, 0, String(stderr));
  return XMLLINT_RUNS / secondsSince(before);
}

/** Runs `work` on a new server, and adds its time to start and its peak memory to the result. */
async function withServer(flags, work) {
  const server = await start(...flags);
  const result = await work(server).catch(async (error) => {
    await server.stop();
    throw error;
  });
  return { ...result, seconds: server.seconds, megabytes: await server.stop() };
}

/** Starts a server on a store that holds a full sync of each hotel, and posts deltas to it. */
export function measureUploads(folder, rounds, xsd) {
  const store = join(folder, "store");
  mkdirSync(store);
  const { sync, updates } = dayOfMessages({ hotels: HOTELS, deltas: 8 });
  for (const [index, { content }] of sync.entries()) {
    writeFileSync(join(store, storedName(index + 1, "google", "sync.xml")), content);
  }
  return withServer(["--store", store], async (server) => {
    const results = [];
    for (let round = 0; round < rounds; round++) {
      // Each round has hotels of its own, and every kind of delta.
      const own = updates.filter((_, index) => (index % HOTELS) % Math.max(rounds, 10) === round);
      const xmllint = xsd && runXmllint(own, xsd, folder);
      results.push({ xmllint, rate: await post(server, own) });
    }
    const ratio = xsd && median(results.map(({ rate, xmllint }) => rate / xmllint));
    return { rate: median(results.map(({ rate }) => rate)), ratio };
  });
}

/** One hotel that has many messages already. */
export async function measureBusyHotel(folder) {
  const { sync, updates } = dayOfMessages({ hotels: 1, deltas: BUSY_LOG + 400 });
  for (const { path, content } of [...sync, ...updates.slice(0, BUSY_LOG)]) {
    writeFileSync(join(folder, path), content);
  }
  return withServer([folder], async (server) => ({
    rate: await post(server, updates.slice(BUSY_LOG), 1),
  }));
}
