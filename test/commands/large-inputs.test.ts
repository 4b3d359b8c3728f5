import { Chalk } from "chalk";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { comparisonAsText } from "../../src/commands/compare/pretty.js";
import { compare } from "../../src/index.js";
import { findFiles } from "../../src/input/find-files.js";
import { toJson, toJsonParts } from "../../src/render/json.js";
import { file, promotion, promotions, rate, rates } from "../support/feeds.js";
import { feedlint, folderWith } from "../support/run.js";

const times = (length, make) => Array.from({ length }, (_, index) => make(index));

test("the report of compare lists 130,000 misses", async () => {
  const expected = file("site.csv", "hotel,checkin,nights,total\nother,2027-05-03,1,90\n");
  const one = await compare(rates(rate(100)), { expected, booked: "2027-02-01" });
  const misses = times(130_000, (index) => ({ ...one.misses[0], line: index + 2 }));
  const text = comparisonAsText({ ...one, misses }, new Chalk({ level: 0 }));
  expect(text).toContain("site.csv:130001");
});

/** fflate cannot write more than 65,535 entries, so one entry of its index is repeated in Zip64. */
function zipWithEntries(count) {
  const zip = Buffer.from(zipSync({ "000000.xml": Buffer.from("<a/>") }));
  const [start, end] = [zip.indexOf("PK\x01\x02"), zip.indexOf("PK\x05\x06")];
  const index = Buffer.concat(
    times(count, (number) => {
      const entry = Buffer.from(zip.subarray(start, end));
      entry.write(String(number).padStart(6, "0"), entry.indexOf("000000.xml"));
      return entry;
    }),
  );
  const record = (mark, size, numbers) => {
    const bytes = Buffer.alloc(size);
    bytes.write(mark);
    for (const [at, value] of Object.entries(numbers)) bytes.writeUInt32LE(value, Number(at));
    return bytes;
  };
  return Buffer.concat([
    zip.subarray(0, start),
    index,
    record("PK\x06\x06", 56, { 4: 44, 24: count, 32: count, 40: index.length, 48: start }),
    record("PK\x06\x07", 20, { 8: start + index.length, 16: 1 }),
    record("PK\x05\x06", 22, { 8: 0xffffffff, 12: 0xffffffff, 16: 0xffffffff }),
  ]);
}

test("a zip archive with 140,000 entries is listed", async () => {
  const files = await findFiles([file("many.zip", zipWithEntries(140_000))]);
  expect([files.length, files.at(-1).path]).toEqual([140_000, "many.zip/139999.xml"]);
});

test("simulate prices 1,000 products with 99 promotions in a heap of 64 MB", () => {
  const cwd = folderWith({
    "rates.xml": rates(times(1000, (index) => rate(1099 - index, { room: `r${index}` }))),
    "promotions.xml": promotions(times(99, (n) => promotion(`p${n}`, { percentage: (n + 2) / 4 }))),
  });
  const { status, stdout } = feedlint(
    "simulate --checkin 2027-05-03 --nights 3 --booked 2027-02-01 -f json",
    { cwd, env: { NODE_OPTIONS: "--max-old-space-size=64" } },
  );
  expect(status).toBe(0);
  const { offers } = JSON.parse(stdout);
  // The best promotion takes 25% off three nights at 100.
  expect([offers.length, offers[0].room, offers[0].total]).toEqual([1000, "r999", "225.00"]);
  expect(offers.at(-1).notApplied).toHaveLength(98);
});

test.each([
  {},
  { a: undefined },
  { a: [], b: [1, { c: ["\n\u2028"] }], d: undefined, e: { f: 1 } },
])("the parts of %j are its JSON", (data) =>
  expect([...toJsonParts(data)].join("")).toBe(toJson(data)),
);
