import { randomBytes } from "node:crypto";
import fs, { linkSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { create } from "tar";
import { expect, test, vi } from "vitest";
import { check } from "../../src/index.js";
import { crc32ByTable } from "../../src/input/archives/zip.js";
import { file, promotion, promotions } from "../support/feeds.js";
import { folderWith } from "../support/run.js";

const feed = promotions([promotion("p", { percentage: 10 })]).content;
const LONG_NAME = `${"é".repeat(80)}.xml`;
const CONTENT = {
  "b.xml": feed,
  "day/a.xml.gz": { content: gzipSync(feed) },
  "day/push.log": `${"09:00:00 nothing\n".repeat(200_000)}09:00:01 ${feed}`,
  [LONG_NAME]: feed,
  "README.md": feed,
  "._b.xml": "\0",
};

function archive(gzip) {
  const path = join(folderWith({}), gzip ? "sent.tar.gz" : "sent.tar");
  create({ file: path, cwd: folderWith(CONTENT), gzip, sync: true }, ["."]);
  return path;
}

test.each([true, false])("a tar archive is read like a folder (gzip: %s)", async (gzip) => {
  const path = archive(gzip);
  for (const input of [path, join(path, ".."), file(path, readFileSync(path))]) {
    const { files, summary } = await check(input);
    expect(files.map((it) => [it.path.slice(path.length + 1), it.line])).toEqual([
      ["b.xml", undefined],
      ["day/a.xml.gz", undefined],
      ["day/push.log", 200_001],
      [LONG_NAME, undefined],
    ]);
    expect(summary).toMatchObject({ failures: 0, errors: 0 });
  }
});

test.each([true, false])("an incomplete archive is a failure (gzip: %s)", async (gzip) => {
  const bytes = readFileSync(archive(gzip));
  const { files } = await check(file("cut", bytes.subarray(0, bytes.length / 2)));
  expect(files.at(-1)).toMatchObject({ path: "cut", issues: [{ rule: "unreadable-file" }] });
});

test("a glob that matches folders reads them", async () => {
  const folder = folderWith({ "day-1/a.xml": feed, "day-2/x/b.xml": feed, "old/c.xml": feed });
  for (const glob of ["day-*", "day-*/", "day-{1,2}"]) {
    const { files } = await check(`${folder}/${glob}`);
    expect(files.map(({ path }) => path.slice(folder.length))).toEqual([
      "/day-1/a.xml",
      "/day-2/x/b.xml",
    ]);
  }
});

const zipOf = (files, level = 0) =>
  Buffer.from(
    zipSync(
      Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])),
      { level },
    ),
  );

/** What a check of a folder with this file says about it: a path and the messages. */
async function foundIn(name, content) {
  const folder = folderWith({ [name]: { content }, "z.xml": feed });
  const { files } = await check(folder);
  return files.slice(0, -1).map(({ path, issues }) => {
    const failures = issues.filter(({ status }) => status === "failure");
    return [path.slice(folder.length + 1), ...failures.map(({ message }) => message)].join(": ");
  });
}

test("`./` does not hide an entry of a zip archive, but a dot before a name does", async () => {
  const zip = zipOf({ "./a.xml": feed, "x/./b.xml": feed, "./.c.xml": feed, "./.git/d.xml": feed });
  expect(await foundIn("f.zip", zip)).toEqual(["f.zip/a.xml", "f.zip/x/b.xml"]);
});

test.each([
  ["a value", '"10"', '"90"'],
  ["the syntax", "<Discount", "<<iscount"],
  ["the root", "<Promotions", "<Xxxxxxxxxx"],
])("a zip entry that is damaged in %s fails its checksum", async (_, from, to) => {
  const zip = zipOf({ "a.xml": feed, "b.xml": feed });
  zip.write(to, zip.indexOf(from));
  expect(await foundIn("f.zip", zip)).toEqual([
    expect.stringMatching(/^f.zip\/a.xml: .*checksum/),
    "f.zip/b.xml",
  ]);
});

test.each([65_536, 65_537])("a deflated entry of %i bytes is read, and verified", async (size) => {
  const zip = Buffer.from(zipSync({ "a.xml": Buffer.from(feed.padEnd(size)) }));
  expect(await foundIn("f.zip", zip)).toEqual(["f.zip/a.xml"]);
  const checksumInIndex = zip.lastIndexOf("PK\x01\x02") + 16;
  zip[checksumInIndex] ^= 1;
  expect(await foundIn("f.zip", zip)).toEqual([expect.stringMatching(/checksum/)]);
});

test("a zip archive with only hidden files is not passed over", async () => {
  const found = await foundIn("f.zip", zipOf({ ".out/a.xml": feed }));
  expect(found).toEqual(["f.zip: the archive has no files that are not hidden"]);
});

test.each([
  ['<HotelPromotions hotel_id="H1"><Promotion id="a"/></HotelPromotions>', 1],
  ['<RateAmountMessages HotelCode="H1"><RateAmountMessage/></RateAmountMessages>', 1],
  ["<HotelPromotions><Banner/></HotelPromotions>", 0],
  ["<Result><Property/></Result>", 0],
])("a part of a feed in a folder is a failure, but other XML is not: %s", async (xml, count) => {
  const failure = expect.stringMatching(/^part.xml: .*without its root element/);
  expect(await foundIn("part.xml", xml)).toEqual(Array(count).fill(failure));
});

test("the checksum for older versions of Node gives the standard's check value", () => {
  const start = crc32ByTable(Buffer.from("1234"), 0);
  expect(crc32ByTable(Buffer.from("56789"), start)).toBe(0xcbf43926);
});

test.each([
  ["f.zip", zipOf({}), /^f.zip: the archive has no files/],
  ["f.zip", zipOf({ "a.xml": feed }).subarray(0, 99), /^f.zip: .*damaged or incomplete/],
  ["f.zip", zipOf({ "g.zip": zipOf({ "a.xml": feed }) }), /^f.zip\/g.zip: .*a zip archive/],
  ["f.csv.gz", gzipSync("a,b,c\n").subarray(0, 12), /^f.csv.gz: .*incomplete/],
  ["f.log.gz", gzipSync("started\n").subarray(0, 12), /^f.log.gz: .*incomplete/],
  ["f.tar.gz", gzipSync(feed).subarray(0, 12), /^f.tar.gz: .*incomplete/],
])("%s is a failure in a folder (%#)", async (name, content, expected) => {
  expect(await foundIn(name, content)).toEqual([expect.stringMatching(expected)]);
});

test("a workbook is named as one, and is skipped in a folder", async () => {
  const workbook = zipOf({ "[Content_Types].xml": "<Types/>", "xl/workbook.xml": "<workbook/>" });
  const { files } = await check(file("upload", workbook));
  expect(files).toMatchObject([{ issues: [{ help: "save the sheet as CSV in UTF-8" }] }]);
  expect(await foundIn("f.xlsx", workbook)).toEqual([]);
});

function tarOf(cwd, names) {
  const path = join(folderWith({}), "f.tar");
  create({ file: path, cwd, sync: true, preservePaths: true, portable: true }, names);
  return readFileSync(path);
}

test("a tar archive that is cut between two files is a failure", async () => {
  const tar = tarOf(folderWith({ "a.xml": feed, "b.xml": feed }), ["a.xml", "b.xml"]);
  // A header and a short file take one block of 512 bytes each.
  expect(await foundIn("f.tar", tar.subarray(0, 1024))).toEqual([
    "f.tar/a.xml",
    "f.tar: the archive is damaged or incomplete",
  ]);
});

test("no feed in a tar archive is lost behind a link or a relative name", async () => {
  const folder = folderWith({ "in/a.xml": feed, "in/.store/1": feed, "up.xml": feed });
  const cwd = join(folder, "in");
  linkSync(join(cwd, "a.xml"), join(cwd, "same.xml"));
  symlinkSync(".store/1", join(cwd, "b.xml"));
  symlinkSync("/elsewhere/c.xml", join(cwd, "c.xml"));
  symlinkSync("/elsewhere", join(cwd, "latest"));
  const names = ["a.xml", "same.xml", "b.xml", "c.xml", "latest", ".store", "../up.xml"];
  expect(await foundIn("f.tar", tarOf(cwd, names))).toEqual([
    "f.tar/../up.xml",
    expect.stringMatching(/^f.tar\/(a|same).xml$/),
    "f.tar/b.xml",
    expect.stringMatching(/^f.tar\/c.xml: .*not in the archive/),
  ]);
});

test("brackets in the name of a folder are part of the name in a glob", async () => {
  const folder = folderWith({ "f (old)/a.xml": feed, "f [1]/b (2).xml": feed, "f 1/c.xml": feed });
  const found = async (glob) =>
    (await check(`${folder}/${glob}`)).files.map(({ path }) => path.slice(folder.length + 1));
  expect(await found("f (old)/*.xml")).toEqual(["f (old)/a.xml"]);
  expect(await found("f [1]/*.xml")).toEqual(["f [1]/b (2).xml"]);
  expect(await found("*/b (2).xml")).toEqual(["f [1]/b (2).xml"]);
});

test.each([
  ["a.xml", /^a.xml: the file does not exist/],
  ["a.zip", /^a.zip: the file does not exist/],
])("a link %s to nothing is a failure in a folder", async (name, expected) => {
  const folder = folderWith({ "z.xml": feed });
  symlinkSync("gone", join(folder, name));
  const [{ path, issues }] = (await check(folder)).files;
  expect(`${path.slice(folder.length + 1)}: ${issues[0]?.message}`).toMatch(expected);
});

test("a folder that may not be read is listed as skipped", async () => {
  const folder = folderWith({ "a.xml": feed, "closed/b.xml": feed });
  // Tests may run as root, whom no permission stops.
  const { readdir } = fs;
  vi.spyOn(fs, "readdir").mockImplementation((path, options, done) =>
    path.includes("closed") ? done({ code: "EACCES" }) : readdir(path, options, done),
  );
  expect((await check(folder)).skipped).toEqual([
    { path: `${folder}/closed`, seemsToBe: "unreadable" },
  ]);
});

test.each([0, 6])(
  "large, small and empty zip entries are read from disk (level %i)",
  async (level) => {
    const large = `${feed}<!-- ${randomBytes(100_000).toString("hex")} -->`;
    const zip = zipOf({ "c.xml": feed, "b.xml": large, "e.txt": "", "a.xml": feed }, level);
    expect(await foundIn("f.zip", zip)).toEqual(["f.zip/a.xml", "f.zip/b.xml", "f.zip/c.xml"]);
  },
);
