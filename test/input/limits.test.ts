import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { check, UsageError } from "../../src/index.js";
import { ask, issues, total } from "../support/ask.js";
import { file, promotion, promotions, rate, rates } from "../support/feeds.js";
import { BIN, feedlint, folderWith, inShell, PROJECT } from "../support/run.js";

const HOTEL = join(PROJECT, "examples/hotel");
const inPromotions = (content) => promotions(content).content;

describe("under a 512 MB heap", () => {
  const env = { NODE_OPTIONS: "--max-old-space-size=512" };
  // A gzip file may be many members in a row, which makes a huge one cheap to write.
  const packed = (start, filler, megabytes) =>
    Buffer.concat([
      gzipSync(start),
      ...new Array(megabytes).fill(gzipSync(filler.repeat(2 ** 20 / filler.length))),
    ]);
  const start = inPromotions([]).replace(/<\/HotelPromotions.*/s, "");

  test.each([
    ["nesting", () => packed(start, "<a>\n", 600), /nested more than 64 deep/],
    ["a text", () => packed(start, "x", 600), /is longer than 4,000,000 characters/],
    ["a value", () => packed(`${start}<Promotion id="`, "x", 600), /is longer than 4,000,000/],
    ["a tag", () => packed(`${start}<Promotion `, 'a="123" ', 600), /more than 1,000 attributes/],
    ["a comment", () => packed(`${start}<!--`, "x", 600), /is longer than 4,000,000/],
    [
      "a record",
      () => packed(`${start}<Promotion id="a"><RoomTypes>`, '<RoomType id="a"/>'.padEnd(32), 600),
      /more than 200,000 elements/,
    ],
    ["an archive", () => packed(start, `<!--${"x".repeat(1017)}-->`, 1100), /unpacks to more than/],
  ])("%s over its limit is refused, and other files are still read", (_, make, message) => {
    const cwd = folderWith({ "a.xml.gz": make(), "b.xml": rates(rate(0)) });
    const { status, stdout, stderr } = feedlint("check -f json", { cwd, env });
    const [refused, other] = JSON.parse(stdout).files;
    expect(refused.issues.find(({ status }) => status === "failure").message).toMatch(message);
    expect(other.issues.map(({ rule }) => rule)).toEqual(["zero-rate"]);
    expect([status, stderr]).toEqual([1, ""]);
  });
});

test("a range that ends in 9999 is checked and priced", async () => {
  const feed = rates([rate(100, { to: "9999-12-31" }), rate(150, { to: "9999-12-31", Sat: true })]);
  expect((await issues(feed)).filter(({ status }) => status !== "warning")).toEqual([]);
  // 9000-01-04 is a Saturday.
  expect(await total(feed, { checkin: "9000-01-03", nights: 2 })).toBe("250.00");
});

test("results do not depend on the machine's time zone or locale", () => {
  // The stay spans the end of daylight saving in Europe, and the start of it in Sydney.
  const sweep = ["--from", "2027-10-01", "--to", "2027-10-31", "--nights", "1,3"];
  const lines = [
    ["check", join(PROJECT, "examples/broken"), "--now", "2027-03-28T01:30"],
    ["calendar", HOTEL, ...sweep, "--booked", "2027-03-28T01:30", "--zone", "Europe/Lisbon"],
    ["simulate", HOTEL, "--checkin", "2027-10-29", "--nights", "2", "--booked", "2027-08-30T23:30"],
  ];
  const machines = [
    { TZ: "Pacific/Kiritimati", LC_ALL: "tr_TR.UTF-8" },
    { TZ: "America/St_Johns", LC_ALL: "ar_EG.UTF-8" },
  ];
  for (const args of lines) {
    const usual = feedlint(args, { env: { TZ: "UTC", LC_ALL: "C" } });
    expect(usual.status).toBeLessThan(2);
    for (const env of machines) expect(feedlint(args, { env })).toEqual(usual);
  }
});

describe("UTF-8 under a Latin-1 declaration", () => {
  const declaring = (padding) =>
    file(
      "a.xml",
      Buffer.from(
        `<?xml version="1.0" encoding="ISO-8859-1"?>${padding}${rates(rate(90, { room: "café" })).content}`,
      ),
    );

  test("is read as UTF-8, with one issue", async () => {
    expect(await issues(declaring(""))).toMatchObject([{ rule: "encoding-misdeclared" }]);
  });

  test("is reported with its line if it starts late in the file", async () => {
    const found = await issues(declaring("\n".repeat(200_000)));
    expect(found).toMatchObject([{ rule: "invalid-encoding", line: 200_003 }]);
  });
});

test("a closed pipe ends quietly", () => {
  const line = `feedlint calendar '${HOTEL}' --nights 1-14 --booked 2027-02-01 -f csv | head -n 1`;
  const { stdout, stderr } = inShell(line, PROJECT);
  expect([stdout.split(",")[0], stderr]).toEqual(["hotel", ""]);
});

test("Ctrl-C ends quietly, and leaves the earlier report whole", async () => {
  const cwd = folderWith({ "report.json": "earlier" });
  const run = spawn(process.execPath, [BIN, "check", "-", "-f", "json=report.json"], { cwd });
  let stderr = "";
  run.stderr.on("data", (text) => {
    stderr += text;
  });
  // More than a pipe holds, so the write ends only once the command is reading.
  await new Promise((resolve) => run.stdin.write(" ".repeat(2 ** 22), resolve));
  run.kill("SIGINT");
  expect(await once(run, "close")).toEqual([null, "SIGINT"]);
  expect([stderr, readdirSync(cwd)]).toEqual(["", ["report.json"]]);
  expect(readFileSync(join(cwd, "report.json"), "utf8")).toBe("earlier");
});

test("a report never overwrites a feed", () => {
  const feed = promotions(promotion("a", { percentage: 10 }));
  const cwd = folderWith({ "feed.xml": feed });
  expect(feedlint("check -f junit=feed.xml", { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/overwrite/),
  });
  expect(readFileSync(join(cwd, "feed.xml"), "utf8")).toBe(feed.content);
});

test("an empty .xml file in a folder is a failure, and makes prices incomplete", async () => {
  const folder = folderWith({ "rates.xml": rates(rate(100)), "taxes.xml": "", "notes.txt": "" });
  expect(await issues(folder)).toMatchObject([{ status: "failure", rule: "unknown-kind" }]);
  expect((await ask(folder)).complete).toBe(false);
});

test("names in an archive are read as UTF-8, with or without the flag for it", async () => {
  const archive = Buffer.from(
    zipSync({ "Hôtel/rates.xml": Buffer.from(rates(rate(100)).content) }),
  );
  const flags = archive.indexOf("PK\x01\x02", 0, "latin1") + 8;
  archive.writeUInt16LE(0, flags);
  const { files } = await check(file("a.zip", archive));
  expect(files).toMatchObject([{ path: "a.zip/Hôtel/rates.xml", kind: "rates" }]);
});

test.each([{ hotel: 123 }, { booked: new Date(0) }, { country: null }, { childAges: "4,9" }])(
  "the library refuses %o with a UsageError",
  (request) => expect(ask(rates(rate(100)), request)).rejects.toThrow(UsageError),
);
