import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { writeFixed } from "../../../src/engine/fix/write-fixed.js";
import { check } from "../../../src/index.js";
import { schemaErrors } from "../../support/ad-sheets.js";
import { promotion, promotions } from "../../support/feeds.js";
import { feedlint, folderWith } from "../../support/run.js";

const WRONG = promotions(promotion("a", { percentage: "12,5" })).content;
const RIGHT = WRONG.replace("12,5", "12.5");
const read = (...path) => fs.readFileSync(join(...path), "utf8");

function encoded(encoding, mark, comment, name, value) {
  const text =
    `${mark}<?xml version="1.0" encoding="${encoding.replace(/[LB]E$/, "")}"?>\r\n` +
    `<Promotions partner="p&amp;q" id='m' timestamp="2027-01-15T09:00:00Z">\n` +
    `<HotelPromotions hotel_id="H1">\r<Promotion id="a">\r\n` +
    `<!-- ${comment} --><${name} percentage='${value}'><!-- ${comment} --></${name}>\n` +
    "</Promotion></HotelPromotions></Promotions>";
  return iconv.encode(text, encoding, { addBOM: false });
}

const ENCODINGS = [
  ["UTF-8", "", "é😀"],
  ["UTF-8", "\uFEFF", "é😀"],
  ["UTF-16LE", "\uFEFF", "é😀"],
  ["UTF-16BE", "\uFEFF", "é😀"],
  ["UTF-16LE", "", "é😀"],
  ["windows-1252", "", "é€"],
  ["Shift_JIS", "", "東京"],
];
const inEachEncoding = (name, value) =>
  Object.fromEntries(
    ENCODINGS.map((it, n) => [`my "feeds"/é ${n}.xml`, encoded(...it, name, value)]),
  );
const contentsOf = (folder, files) =>
  Object.fromEntries(Object.keys(files).map((name) => [name, fs.readFileSync(join(folder, name))]));

test("every other byte is kept, in each encoding", async () => {
  const folder = folderWith(inEachEncoding("discount", "12,5"));
  const result = await check(folder, { fix: true });
  const expected = inEachEncoding("Discount", "12.5");
  expect(contentsOf(folder, expected)).toEqual(expected);
  expect(result.summary).toMatchObject({ errors: 0, failures: 0 });
  expect(schemaErrors("check", result)).toBeNull();
});

test("the dry run writes nothing, and git applies its patch to the same bytes", () => {
  const wrong = { ...inEachEncoding("discount", "12,5"), "a b.xml": Buffer.from(`\uFEFF${WRONG}`) };
  const cwd = folderWith(wrong);
  const { stdout, stderr, status } = feedlint("check --fix-dry-run", { cwd });
  expect([status, stderr]).toEqual([1, "feedlint: Would fix 15 issues in 8 files.\n"]);
  expect(contentsOf(cwd, wrong)).toEqual(wrong);
  expect(spawnSync("git", ["apply"], { cwd, input: stdout }).status).toBe(0);
  const right = { ...inEachEncoding("Discount", "12.5"), "a b.xml": Buffer.from(`\uFEFF${RIGHT}`) };
  expect(contentsOf(cwd, right)).toEqual(right);
});

test("a file is left alone if its code page would not give the same bytes back", async () => {
  // Shift_JIS has the sign for "approximately equal" at both 81E0 and 8790.
  const content = encoded("Shift_JIS", "", "≒", "Discount", "12,5");
  content.set([0x87, 0x90], content.indexOf(Buffer.from([0x81, 0xe0])));
  const { fixed } = await check({ path: "a.xml", content }, { fix: true });
  expect(fixed).toMatchObject({
    files: [],
    leftAlone: [{ reason: expect.stringContaining("other bytes") }],
  });
});

test("the mode is kept, and a link stays a link", async () => {
  const folder = folderWith({ "real/a.xml": WRONG });
  const [real, link] = [join(folder, "real/a.xml"), join(folder, "link.xml")];
  fs.chmodSync(real, 0o766);
  fs.symlinkSync(real, link);
  await check(link, { fix: true });
  expect([read(real), fs.statSync(real).mode & 0o777]).toEqual([RIGHT, 0o766]);
  expect(fs.lstatSync(link).isSymbolicLink()).toBe(true);
  expect(fs.readdirSync(join(folder, "real"))).toEqual(["a.xml"]);
});

test("a file that changed after it was read is not written", () => {
  const path = join(folderWith({ "a.xml": "newer" }), "a.xml");
  expect(writeFixed(path, Buffer.from(WRONG), Buffer.from(RIGHT))).toMatch(/changed/);
  expect(read(path)).toBe("newer");
});

test("archives, gzip, logs and malformed files are left alone, and not called fixable", async () => {
  const files = {
    "a.xml.gz": gzipSync(WRONG),
    "b.zip": Buffer.from(zipSync({ "b.xml": Buffer.from(WRONG) })),
    "c.log": Buffer.from(`sent ${WRONG}\nsent ${WRONG}\n`),
    "d.xml": Buffer.from(WRONG.replace("</Promotions>", "")),
  };
  const folder = folderWith(files);
  const result = await check(folder, { fix: true });
  expect(result.fixed.leftAlone.map(({ reason }) => reason)).toEqual([
    "it is compressed",
    "it is in an archive",
    "it is a log",
    "it cannot be read as a feed",
  ]);
  expect(contentsOf(folder, files)).toEqual(files);
  expect(JSON.stringify(result.files)).not.toContain("edits");
  expect(result.summary.fixable).toBeUndefined();
});

test("standard input is left alone, and is still checked", () => {
  const { status, stdout, stderr } = feedlint("check - --fix", { input: WRONG });
  expect([status, stderr]).toEqual([
    1,
    "feedlint: did not fix <stdin>: it is standard input or a pipe\n",
  ]);
  expect(stdout).toContain("invalid-number");
});

test("hidden issues and the base are left alone, but issues in a baseline are fixed", async () => {
  const ignored = WRONG.replace(
    "<Discount",
    "<!-- feedlint-ignore invalid-number: no --><Discount",
  );
  const overrides = [{ paths: ["off.xml"], rules: { "invalid-number": "off" } }];
  const kept = { "ignored.xml": ignored, "off.xml": WRONG, "sent/old.xml": WRONG };
  const folder = folderWith({ ...kept, "new.xml": WRONG, "c.json": JSON.stringify({ overrides }) });
  const [config, base, baseline] = ["c.json", "sent", "known.json"].map((it) => join(folder, it));
  await check(folder, { config, base, baseline, updateBaseline: true });
  await check(folder, { config, base, baseline, fix: true });
  expect(Object.keys(kept).map((name) => read(folder, name))).toEqual(Object.values(kept));
  expect(read(folder, "new.xml")).toBe(RIGHT);
});

test("reports carry the edit, and the exit code after fixing is that of what remains", () => {
  const cwd = folderWith({ "a.xml": WRONG });
  const { stdout } = feedlint("check a.xml -f pretty -f json=r.json -f sarif=r.sarif", { cwd });
  expect(stdout).toContain("fix: `check --fix` writes `12.5`");
  expect(stdout).toContain("1 issue can be fixed with --fix.");
  const column = '<Promotion id="a"><Discount percentage="'.length + 1;
  expect(JSON.parse(read(cwd, "r.json")).files[0].issues[0].fix).toEqual({
    edits: [{ line: 3, column, length: 4, replaces: "12,5", text: "12.5" }],
  });
  const deletedRegion = { startLine: 3, startColumn: column, endColumn: column + 4 };
  expect(JSON.parse(read(cwd, "r.sarif")).runs[0].results[0].fixes[0].artifactChanges).toEqual([
    {
      artifactLocation: { uri: "a.xml" },
      replacements: [{ deletedRegion, insertedContent: { text: "12.5" } }],
    },
  ]);
  expect(feedlint("check a.xml --fix", { cwd })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Fixed 1 issue in 1 file.\nChecked 1 file: no issues.\n"),
  });
});

test.each(["fix", "updateBaseline", "pruneBaseline"])("a dry run refuses %s", async (option) => {
  await expect(check([], { fixDryRun: true, [option]: true })).rejects.toThrow("changes no file");
});
