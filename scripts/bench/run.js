// npm run bench -- [--xsd FOLDER] [--rounds N] [NAME...]
//
// Generates its workloads in a temporary folder, and prints median times and peak memory.
// With --xsd, the folder of Google's schemas, `check` is compared with xmllint.

import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { writeBulkFile } from "./bulk-workload.js";
import { feedlint, measure, median, node } from "./measure.js";
import { measureBusyHotel, measureUploads } from "./serve.js";
import { dayOfMessages } from "./stream-workload.js";
import * as workloads from "./workloads.js";

const { values, positionals } = parseArgs({
  options: { xsd: { type: "string" }, rounds: { type: "string", default: "5" } },
  allowPositionals: true,
});
const rounds = Number(values.rounds);
const MEGABYTE = 1e6;
const BOOKED = ["--booked", "2027-01-15"];
const SMALL_FILE = fileURLToPath(new URL("../../examples/hotel/promotions.xml", import.meta.url));

function print(workload, { seconds, megabytes, ratio }, peer) {
  const memory = megabytes ? `${Math.round(megabytes)} MB` : "";
  const compared = peer ? `${ratio.toFixed(2)}× ${peer}` : "";
  const time = `${seconds.toFixed(2)} s`;
  console.log(`${workload.padEnd(48)}${time.padStart(8)}${memory.padStart(9)}  ${compared}`);
}

function printRate(workload, { rate, megabytes, ratio }) {
  const compared = ratio ? `${ratio.toFixed(2)}× the rate of xmllint` : "";
  const [speed, memory] = [`${Math.round(rate)}/s`, `${Math.round(megabytes)} MB`];
  console.log(`${workload.padEnd(48)}${speed.padStart(8)}${memory.padStart(9)}  ${compared}`);
}

function checkBesideXmllint(workload, paths) {
  const check = feedlint(["check", ...paths]);
  if (!values.xsd) return print(workload, measure(rounds, check)[0]);
  const schema = join(values.xsd, "ota_hotel_rate_amount_notif_rq.xsd");
  const xmllint = {
    program: "xmllint",
    args: ["--noout", "--stream", "--schema", schema, ...paths],
  };
  print(workload, measure(rounds, xmllint, check)[1], "xmllint");
}

const BENCHMARKS = {
  rates(folder) {
    const path = join(folder, "rates.xml");
    workloads.writeRates(path, { bytes: 90 * MEGABYTE });
    checkBesideXmllint("check, one 90 MB rate message", [path]);
  },

  files(folder) {
    const paths = Array.from({ length: 20 }, (_, index) => {
      const path = join(folder, `rates-${index}.xml`);
      workloads.writeRates(path, { bytes: 4.5 * MEGABYTE }, { hotel: `hotel-${index}` });
      return path;
    });
    checkBesideXmllint("check, 90 MB of rates in 20 files", paths);
    const stay = ["--hotel", "hotel-7", "--checkin", "2027-05-03", "--nights", "3", ...BOOKED];
    const commands = [feedlint(["check", folder]), feedlint(["simulate", folder, ...stay])];
    print("simulate, one hotel of those 20", measure(rounds, ...commands)[1], "check");
  },

  scaling(folder) {
    const kinds = [
      ["rates", 9, workloads.writeRates],
      ["promotions", 0.5, (path, size) => workloads.writePromotions(path, size, 20)],
      ["hotel list", 5, workloads.writeHotelList],
    ];
    for (const [kind, megabytes, write] of kinds) {
      const commands = [megabytes, 10 * megabytes].map((size) => {
        const path = join(folder, `${size}.xml`);
        write(path, { bytes: size * MEGABYTE });
        return feedlint(["check", path]);
      });
      const [, large] = measure(rounds, ...commands);
      print(`check, ${10 * megabytes} MB of ${kind}`, large, "a tenth of it");
    }
  },

  messages(folder) {
    const commands = [150, 1500].map((hotels) => {
      const own = join(folder, String(hotels));
      mkdirSync(own);
      const { sync, updates } = dayOfMessages({ hotels, deltas: 2, weeks: 2 });
      for (const { path, content } of [...sync, ...updates])
        writeFileSync(join(own, path), content);
      return feedlint(["check", own, "--max-warnings", "0"]);
    });
    const [, large] = measure(rounds, ...commands);
    print("check, 12,000 small messages for 1,500 hotels", large, "a tenth of them");
  },

  delta() {
    const script = fileURLToPath(new URL("check-delta.js", import.meta.url));
    const times = JSON.parse(measure(1, node(script, rounds, 50, 2000))[0].stdout);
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
    const write = (name, messages) => {
      mkdirSync(join(folder, name));
      for (const { path, content } of messages) writeFileSync(join(folder, name, path), content);
      return join(folder, name);
    };
    const compare = (workload, ...args) => {
      const [result] = measure(rounds, feedlint(["diff", ...args, "-f", "json"]));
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
    const [result] = measure(1, feedlint(["check", path, "-f", "json"], { exit: 1 }));
    assert.equal(JSON.parse(result.stdout).summary.errors, 1_000_000);
    print("check, a million issues in one file", result);
  },

  bulk(folder) {
    const path = join(folder, "bulk.csv");
    writeBulkFile(path, 100 * MEGABYTE);
    print("check, a 100 MB Bulk file", measure(Math.min(rounds, 3), feedlint(["check", path]))[0]);
  },

  start() {
    const check = feedlint(["check", SMALL_FILE], { withMemory: false });
    print("check, one small file", measure(rounds * 8, node("-e", "0"), check)[1], "node -e 0");
  },

  calendar(folder) {
    workloads.writeRates(join(folder, "rates.xml"), { count: 10 * 380 }, { days: 380 });
    workloads.writePromotions(join(folder, "promotions.xml"), { count: 1 }, 20);
    workloads.writeFiveTaxes(join(folder, "taxes.xml"));
    const { from, to } = workloads.YEAR;
    const sweep = ["--from", from, "--to", to, "--nights", "1-14", ...BOOKED, "-f", "csv"];
    const [result] = measure(rounds, feedlint(["calendar", folder, ...sweep]));
    assert.equal(result.stdout.match(/,EUR,/g).length, 365 * 14);
    print("calendar, 51,100 quotes, 20 promotions, 5 taxes", result);
  },

  promotions(folder) {
    workloads.writePromotions(join(folder, "promotions.xml"), { count: 1 }, 500);
    const stay = ["--checkin", "2027-07-01", "--nights", "7", "--rate", "400", ...BOOKED];
    print("simulate, 500 promotions", measure(rounds, feedlint(["simulate", folder, ...stay]))[0]);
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
