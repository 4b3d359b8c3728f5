import {
  appendFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { parseStoredName, storedName } from "../../../src/commands/shared/reading/stored-names.js";
import { calendar, check, history, serve, simulate } from "../../../src/index.js";
import * as feeds from "../../support/feeds.js";
import { folderWith } from "../../support/run.js";
import { MICROSOFT, RATES, rateOf, STAY, spawned, started, UPLOADS } from "../../support/server.js";
import { streamWithErrors } from "../../support/streams.js";

const totalIn = async (paths, options = {}) =>
  (await simulate(paths, { ...STAY, ...options })).offers[0].total;
const namesIn = (...path) => readdirSync(join(...path)).sort();

test("the layout is the one that the manual promises", async () => {
  const store = join(folderWith({}), "new/store");
  const server = await started([feeds.file("old rates.xml", rateOf(90))], { store });
  await server.post(RATES, gzipSync(rateOf(100)), { "Content-Encoding": "gzip" });
  await server.post(RATES, "<broken");
  await server.post(MICROSOFT, feeds.transaction(feeds.result(feeds.price(80, 0, 0))));
  const read = (name) => readFileSync(join(store, name), "utf8");
  expect(namesIn(store)).toEqual([
    ".feedlint",
    "00000000.start",
    "00000001.to-google.rates.xml",
    "00000003.to-microsoft.transaction.xml",
  ]);
  expect(read("00000000.start/00000001.to-google.old_rates.xml")).toBe(rateOf(90));
  expect(read("00000001.to-google.rates.xml")).toBe(rateOf(100));
  expect(read(".feedlint/refused/00000002.to-google.rates.xml")).toBe("<broken");
  expect(JSON.parse(read(".feedlint/store.json"))).toEqual({ version: 1 });
  expect(await check(store)).toMatchObject({ skipped: [], summary: { files: 3, failures: 0 } });
});

test("names sort as their numbers do, with any number of digits", () => {
  const numbers = [1, 9, 10, 99_999_999, 1e8, 999_999_999, 1e9, 2e9, 1e10, Number.MAX_SAFE_INTEGER];
  const names = numbers.map((it, index) =>
    storedName(it, index % 2 ? "google" : "microsoft", "a.xml"),
  );
  expect(names.toSorted().map((name) => parseStoredName(`s/${name}`).number)).toEqual(numbers);
  expect(parseStoredName("20270115-microsoft-prices.xml")).toBeUndefined();
});

test("the later arrival wins a tie of timestamps, also when its number gains a digit", async () => {
  const store = folderWith({ "99999998.to-google.rates.xml": rateOf(100) });
  const server = await started([], { store });
  for (const amount of [110, 120, 130]) {
    await server.post(RATES, rateOf(amount));
    expect([await server.total(), await totalIn(store)]).toEqual([`${amount}.00`, `${amount}.00`]);
  }
  expect(namesIn(store).at(-1)).toBe("z100000001.to-google.rates.xml");
});

test("the server and the commands give the same JSON for any stream, in any order", async () => {
  const paths = {
    OTA_HotelRateAmountNotifRQ: RATES,
    OTA_HotelAvailNotifRQ: `${UPLOADS}/ota/hotel_avail_notif`,
    OTA_HotelInvCountNotifRQ: `${UPLOADS}/ota/hotel_inv_count_notif`,
    Promotions: `${UPLOADS}/promotions`,
  };
  const shuffled = streamWithErrors.chain((all) =>
    fc.shuffledSubarray(all, { minLength: all.length }),
  );
  const days = { from: "2027-05-01", to: "2027-05-08", nights: "1,2", booked: STAY.booked };
  const night = { date: STAY.checkin };
  const property = fc.asyncProperty(shuffled, fc.boolean(), async (messages, hasTies) => {
    const store = folderWith({});
    const server = await started([], { store });
    await Promise.all(
      messages.map(({ content }) =>
        server.post(
          paths[/\w+/.exec(content)[0]],
          hasTies ? content.replace(/T09:\d\d/, "T09:00") : content,
        ),
      ),
    );
    expect((await server.get("/api/calendar", days)).json).toEqual(await calendar(store, days));
    expect((await server.get("/api/simulate", STAY)).json).toEqual(await simulate(store, STAY));
    expect((await server.get("/api/history", night)).json).toEqual(await history(store, night));
    await server.close();
  });
  await fc.assert(property, { numRuns: 12 });
});

test.each(["a.xml", "zz.xml", "~z.xml", "日本.xml"])(
  "an upload wins a tie with the starting file %s",
  async (name) => {
    for (const store of [undefined, folderWith({})]) {
      const server = await started([feeds.file(name, rateOf(90))], { store });
      await server.post(RATES, rateOf(100));
      expect(await server.total()).toBe("100.00");
    }
  },
);

test("a restart keeps the starting state, unless it is given another", async () => {
  const [start, store] = [
    folderWith({ "a.xml": rateOf(90), "notes.txt": "private" }),
    folderWith({}),
  ];
  async function totalsAfterStart(inputs) {
    const server = await started(inputs, { store });
    const total = await server.total();
    await server.close();
    return [total, await totalIn(store)];
  }
  expect(await totalsAfterStart([start])).toEqual(["90.00", "90.00"]);
  expect(await totalsAfterStart([start])).toEqual(["90.00", "90.00"]);
  expect(await totalsAfterStart([])).toEqual(["90.00", "90.00"]);
  expect(await totalsAfterStart([store])).toEqual(["90.00", "90.00"]);
  writeFileSync(join(start, "a.xml"), rateOf(105));
  expect(await totalsAfterStart([start])).toEqual(["105.00", "105.00"]);
  expect(namesIn(store, "00000000.start")).toEqual([".fingerprint", "00000001.to-google.a.xml"]);
  // This is what a crash in the middle of a replacement leaves.
  renameSync(join(store, "00000000.start"), join(store, ".feedlint/earlier-start"));
  expect(await totalsAfterStart([])).toEqual(["105.00", "105.00"]);
});

test.each([
  ["ties", { b: rateOf(90), a: rateOf(70) }],
  ["gzip", { "a.xml.gz": gzipSync(rateOf(90)) }],
  [
    "an archive",
    { "a.zip": zipSync({ "1.xml": Buffer.from(rateOf(70)), "2.xml": Buffer.from(rateOf(90)) }) },
  ],
  ["a log with another name", { "out.txt": `sent ${rateOf(70)}\nsent ${rateOf(90)}\n` }],
  ["a feed with the name of code", { "rates.php": rateOf(90) }],
])("the copy of starting paths with %s gives their price", async (_, files) => {
  const [start, store] = [folderWith(files), folderWith({})];
  const server = await started(
    Object.keys(files).map((name) => join(start, name)),
    { store },
  );
  expect([await server.total(), await totalIn(store)]).toEqual(["90.00", "90.00"]);
});

test("starting paths for Microsoft stay Microsoft's", async () => {
  const store = folderWith({});
  const start = feeds.transaction(feeds.result(feeds.price(80, 0, 0)));
  const server = await started([start], { store, target: "microsoft" });
  await server.post(RATES, rateOf(100));
  expect([await server.total(), await totalIn(store, { target: "microsoft" })]).toEqual([
    "80.00",
    "80.00",
  ]);
  expect(await totalIn(store)).toBe("100.00");
});

test("a restart lists the same messages, and goes on with their numbers", async () => {
  const store = folderWith({});
  const first = await started([], { store });
  for (const content of [rateOf(100), rateOf(1000), "<broken"]) await first.post(RATES, content);
  const messages = await first.messages();
  expect(messages[1].issues.map(({ rule }) => rule)).toContain("rate-jump");
  await first.close();

  const journal = join(store, ".feedlint/journal.jsonl");
  appendFileSync(journal, '{"number":4,"iss');
  const second = await started([], { store });
  expect(await second.messages()).toEqual(messages);
  expect((await second.post(RATES, rateOf(900))).headers["x-feedlint-message"]).toBe("4");
  await second.close();
  const third = await started([], { store });
  expect((await third.messages())[3]).toHaveProperty("received");
  await third.close();

  rmSync(journal);
  const fourth = await started([], { store });
  expect((await fourth.messages()).map(({ status }) => status)).toEqual([
    "stored",
    "stored",
    "refused",
    "stored",
  ]);
  expect(await fourth.total()).toBe("900.00");
});

test.runIf(existsSync("/dev/full"))("a full disk gives a 5xx and changes nothing", async () => {
  const [store, errors] = [folderWith({}), []];
  const server = await started([], { store, onError: (error) => errors.push(error.message) });
  await server.post(RATES, rateOf(100));
  // Every write to this device fails as it does on a full disk.
  for (const name of ["00000002.to-google.rates.xml", "00000003.to-microsoft.transaction.xml"]) {
    symlinkSync("/dev/full", join(store, ".feedlint/drafts", name));
  }
  expect((await server.post(RATES, rateOf(120))).status).toBe(507);
  const reply = await server.post(
    MICROSOFT,
    feeds.transaction(feeds.result(feeds.price(80, 0, 0))),
  );
  expect([reply.status, reply.body]).toEqual([500, expect.stringContaining("InternalError")]);
  expect(errors[0]).toContain("no space left");
  expect([await server.total(), await totalIn(store)]).toEqual(["100.00", "100.00"]);
  expect(await server.messages()).toHaveLength(1);
  expect(namesIn(store, ".feedlint/drafts")).toEqual([]);
  expect((await server.post(RATES, rateOf(130))).body).toContain("<Success/>");
});

test("a second server is refused by any path to the store, until the first has closed", async () => {
  const store = folderWith({});
  const link = join(folderWith({}), "link");
  symlinkSync(store, link);
  const first = await started([], { store });
  await expect(serve([], { store: link, port: 0 })).rejects.toThrow("in use by another server");
  await first.close();
  expect((await (await started([], { store: link })).get("/api/hotels")).status).toBe(200);
});

test("a server that cannot start leaves its store free", async () => {
  const store = folderWith({});
  const port = Number(new URL((await started()).address).port);
  await expect(serve([], { store, port })).rejects.toThrow("the port is in use");
  await expect(serve([join(store, "missing")], { store, port: 0 })).rejects.toThrow("no such file");
  expect((await (await started([], { store })).get("/api/hotels")).status).toBe(200);
});

test.each([
  ['{ "version": 2 }', "update feedlint"],
  ["{", "is damaged"],
])("a store marked %s is refused, and left as it is", async (marker, message) => {
  const store = folderWith({ ".feedlint/store.json": marker });
  await expect(serve([], { store, port: 0 })).rejects.toThrow(message);
  expect(namesIn(store, ".feedlint")).toEqual(["store.json"]);
});

test("after kill -9 nothing acknowledged is lost, and no part of a message is read", async () => {
  const store = folderWith({});
  const first = await spawned(["--store", store]);
  await expect(serve([], { store, port: 0 })).rejects.toThrow("in use by another server");
  const acknowledged = [];
  const hotels = Array.from({ length: 200 }, (_, index) => `H${index}`).values();
  async function sendUntilKilled() {
    for (const hotel of hotels) {
      const reply = await first.post(RATES, rateOf(100, { hotel })).catch(() => undefined);
      if (!reply) return;
      if (acknowledged.push(hotel) === 40) await first.stop("SIGKILL");
    }
  }
  await Promise.all(Array.from({ length: 8 }, sendUntilKilled));
  expect(acknowledged.length).toBeGreaterThanOrEqual(40);
  writeFileSync(join(store, ".feedlint/drafts/00000300.to-google.rates.xml"), "<OTA_HotelRate");
  expect((await check(store)).summary).toMatchObject({ failures: 0, errors: 0 });

  const second = await started([], { store });
  const stored = (await second.get("/api/hotels")).json.hotels.map(({ id }) => id);
  expect(stored).toEqual(expect.arrayContaining(acknowledged));
  expect(namesIn(store, ".feedlint/drafts")).toEqual([]);
});
