// npm run bench -- [--xsd FOLDER] [--peer FOLDER] [--rounds N] [NAME...]
//
// Generates its workloads in a temporary folder, and prints median times and peak memory.
// With --xsd, the folder of Google's schemas, `check` is compared with xmllint.
// With --peer, the folder of another build of feedlint, that build runs the same commands.

import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { writeBulkFile } from "./bulk-workload.js";
import { feedlint, measure, median, node, pathOf } from "./measure.js";
import { measureBusyHotel, measureUploads } from "./serve.js";
import { dayOfMessages } from "./stream-workload.js";
import * as workloads from "./workloads.js";

const { values, positionals } = parseArgs({
  options: {
    xsd: { type: "string" },
    peer: { type: "string" },
    rounds: { type: "string", default: "5" },
  },
  allowPositionals: true,
});
const rounds = Number(values.rounds);
const MEGABYTE = 1e6;
const BOOKED = ["--booked", "2027-01-15"];
const SMALL_FILE = pathOf("../../examples/hotel/promotions.xml");

function print(workload, { seconds, megabytes, ratios = [] }) {
  const memory = megabytes ? `${Math.round(megabytes)} MB` : "";
  const compared = ratios.map(({ name, ratio }) => `${ratio.toFixed(2)}× ${name}`).join(", ");
  const time = `${seconds.toFixed(2)} s`;
  console.log(`${workload.padEnd(48)}${time.padStart(8)}${memory.padStart(9)}  ${compared}`);
}

function printRate(workload, { rate, megabytes, ratio }) {
  const compared = ratio ? `${ratio.toFixed(2)}× the rate of xmllint` : "";
  const [speed, memory] = [`${Math.round(rate)}/s`, `${Math.round(megabytes)} MB`];
  console.log(`${workload.padEnd(48)}${speed.padStart(8)}${memory.padStart(9)}  ${compared}`);
}

/** Times a command beside the other build, and beside other commands. Returns what it printed. */
function time(workload, args, others = {}, { times = rounds, ...options } = {}) {
  const peer = values.peer && feedlint(args, { ...options, build: values.peer });
  const result = measure(times, feedlint(args, options), { ...others, "the peer": peer });
  print(workload, result);
  return result.stdout;
}

function checkBesideParsers(workload, schema, paths) {
  const xmllint = values.xsd && {
    program: "xmllint",
    args: ["--noout", "--stream", "--schema", join(values.xsd, schema), ...paths],
  };
  time(workload, ["check", ...paths], { xmllint, saxes: node(pathOf("bare-saxes.cjs"), ...paths) });
}

function writeMessages(folder, messages) {
  mkdirSync(folder);
  for (const { path, content } of messages) writeFileSync(join(folder, path), content);
  return folder;
}

const RATES_SCHEMA = "ota_hotel_rate_amount_notif_rq.xsd";

const BENCHMARKS = {
  rates(folder) {
    const path = join(folder, "rates.xml");
    workloads.writeRates(path, { bytes: 90 * MEGABYTE });
    checkBesideParsers("check, one 90 MB rate message", RATES_SCHEMA, [path]);
  },

  files(folder) {
    const paths = Array.from({ length: 20 }, (_, index) => {
      const path = join(folder, `rates-${index}.xml`);
      workloads.writeRates(path, { bytes: 4.5 * MEGABYTE }, { hotel: `hotel-${index}` });
      return path;
    });
    checkBesideParsers("check, 90 MB of rates in 20 files", RATES_SCHEMA, paths);
    const stay = ["--hotel", "hotel-7", "--checkin", "2027-05-03", "--nights", "3", ...BOOKED];
    const check = feedlint(["check", folder]);
    time("simulate, one hotel of those 20", ["simulate", folder, ...stay], { check });
  },

  list(folder) {
    const path = join(folder, "hotels.xml");
    workloads.writeHotelList(path, { bytes: 50 * MEGABYTE });
    checkBesideParsers("check, a 50 MB hotel list", "local_feed.xsd", [path]);
  },

  results(folder) {
    const path = join(folder, "results.xml");
    workloads.writeResults(path, { bytes: 65 * MEGABYTE });
    checkBesideParsers("check, 65 MB of Results", "transaction.xsd", [path]);
  },

  stacks(folder) {
    workloads.writePromotions(join(folder, "promotions.xml"), { count: 900 }, 20);
    time("check, 900 hotels with 20 promotions each", ["check", folder]);
  },

  scaling(folder) {
    const kinds = [
      ["rates", 9, workloads.writeRates],
      ["promotions", 0.5, (path, size) => workloads.writePromotions(path, size, 20)],
      ["hotel list", 5, workloads.writeHotelList],
    ];
    for (const [kind, megabytes, write] of kinds) {
      const [tenth, large] = [megabytes, 10 * megabytes].map((size) => {
        const path = join(folder, `${size}.xml`);
        write(path, { bytes: size * MEGABYTE });
        return feedlint(["check", path]);
      });
      print(
        `check, ${10 * megabytes} MB of ${kind}`,
        measure(rounds, large, { "a tenth of it": tenth }),
      );
    }
  },

  messages(folder) {
    const [tenth, all] = [150, 1500].map((hotels) => {
      // For each hotel, its property data, rates, availability and inventory. The rest are deltas.
      const { sync, updates } = dayOfMessages({ hotels, deltas: 2, weeks: 2 });
      const basics = sync.filter(({ content }) => /^<(Transaction|OTA_)/.test(content));
      const messages = [...basics, ...updates].slice(0, (hotels * 8000) / 1500);
      return ["check", writeMessages(join(folder, String(hotels)), messages)];
    });
    time("check, 8,000 small messages for 1,500 hotels", all, {
      "a tenth of them": feedlint(tenth),
    });
  },

  day(folder) {
    const [tenth, all] = [150, 1500].map((hotels) => {
      const { sync, updates } = dayOfMessages({ hotels, deltas: 2, weeks: 2 });
      const own = writeMessages(join(folder, String(hotels)), [...sync, ...updates]);
      return feedlint(["check", own, "--max-warnings", "0"]);
    });
    const result = measure(rounds, all, { "a tenth of them": tenth });
    print("check, 12,000 small messages for 1,500 hotels", result);
  },

  delta() {
    const script = pathOf("check-delta.js");
    const times = JSON.parse(measure(1, node(script, rounds, 50, 2000)).stdout);
    const milliseconds = (1000 * median(times.map(([, large]) => large))).toFixed(1);
    const ratio = median(times.map(([small, large]) => large / small)).toFixed(2);
    const time = `${milliseconds} ms`.padStart(8).padEnd(17);
    console.log(
      `${"Feeds.check, one delta against 2,000 hotels".padEnd(48)}${time}  ${ratio}× 50 hotels`,
    );
  },

  async serve(folder) {
    const result = await measureUploads(folder, rounds, values.xsd);
    print("serve, restart with 2,000 hotels", { seconds: result.seconds });
    printRate("serve, deltas against 2,000 hotels", result);
  },

  async busy(folder) {
    printRate("serve, deltas for a hotel with 3,000 messages", await measureBusyHotel(folder));
  },

  diff(folder) {
    const write = (name, messages) => writeMessages(join(folder, name), messages);
    const compare = (workload, ...args) => {
      const result = measure(rounds, feedlint(["diff", ...args, "-f", "json"]));
      assert.ok(JSON.parse(result.stdout).changes.length > 0);
      print(workload, result);
    };
    const { sync, updates } = dayOfMessages({ hotels: 50, deltas: 8 });
    compare(
      "diff, a day of deltas for 50 hotels",
      write("sync", sync),
      write("day", updates),
      "--apply",
    );

    const rates = join(folder, "rates.xml");
    workloads.writeRates(rates, { count: 300 * 365 });
    const [delta, promotion] = [join(folder, "delta.xml"), join(folder, "promotion.xml")];
    workloads.writeRateDelta(delta, 300);
    workloads.writePromotions(promotion, { count: 1 }, 1);
    compare("diff, one day's rates of 300 products", rates, delta, "--apply");
    compare("diff, a promotion for 300 products", rates, promotion, "--apply");
  },

  issues(folder) {
    const path = join(folder, "rates.xml");
    // Each record has two amounts, and so two bad currencies.
    workloads.writeRates(path, { count: 500_000 }, { currency: "EURO" });
    const args = ["check", path, "-f", "json"];
    const report = time("check, a million issues in one file", args, {}, { exit: 1, times: 1 });
    assert.equal(JSON.parse(report).summary.errors, 1_000_000);
  },

  bulk(folder) {
    const path = join(folder, "bulk.csv");
    writeBulkFile(path, 100 * MEGABYTE);
    time("check, a 100 MB Bulk file", ["check", path], {}, { times: Math.min(rounds, 3) });
  },

  start() {
    const options = { withMemory: false, times: rounds * 8 };
    time("check, one small file", ["check", SMALL_FILE], { "node -e 0": node("-e", "0") }, options);
  },

  calendar(folder) {
    workloads.writePromotions(join(folder, "promotions.xml"), { count: 1 }, 20);
    workloads.writeFiveTaxes(join(folder, "taxes.xml"));
    const { from, to } = workloads.YEAR;
    const sweep = ["--from", from, "--to", to, "--nights", "1-14", ...BOOKED, "-f", "csv"];
    for (const [prices, priceOf] of [
      ["random prices", workloads.randomPrice],
      ["one cheap room", undefined],
    ]) {
      workloads.writeRates(join(folder, "rates.xml"), { count: 10 * 380 }, { days: 380, priceOf });
      const cells = time(`calendar, 51,100 quotes, ${prices}`, ["calendar", folder, ...sweep]);
      assert.equal(cells.match(/,EUR,/g).length, 365 * 14);
    }
  },

  promotions(folder) {
    workloads.writePromotions(join(folder, "promotions.xml"), { count: 1 }, 500);
    const stay = ["--checkin", "2027-07-01", "--nights", "7", "--rate", "400", ...BOOKED];
    time("simulate, 500 promotions", ["simulate", folder, ...stay]);
  },
};

const names = positionals.length > 0 ? positionals : Object.keys(BENCHMARKS);
const unknown = names.filter((name) => !Object.hasOwn(BENCHMARKS, name));
assert.deepEqual(unknown, [], `the benchmarks are ${Object.keys(BENCHMARKS).join(", ")}`);

console.log(`Node ${process.versions.node}, ${availableParallelism()} cores, ${rounds} rounds\n`);
const root = mkdtempSync(join(tmpdir(), "feedlint-bench-"));
try {
  for (const name of names) {
    const folder = join(root, name);
    mkdirSync(folder);
    await BENCHMARKS[name](folder);
    rmSync(folder, { recursive: true });
  }
} finally {
  rmSync(root, { recursive: true, force: true });
}
