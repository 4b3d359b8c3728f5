import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { isCodeOrProseName, rootNameIn } from "../../../src/engine/files/recognise.js";
import { check } from "../../../src/index.js";
import { isFeedName } from "../../../src/input/paths/file-names.js";
import { issues } from "../../support/ask.js";
import { file, promotion, promotions, rate, rates } from "../../support/feeds.js";
import { folderWith } from "../../support/run.js";

const LFS = "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n";
const FEED = promotions(promotion("p", { percentage: 10 })).content;

test.each([
  ["a.XML", true, false],
  ["a.xml.gz", true, false],
  ["a.xml.bak", false, false],
  ["a.xml.MD", false, true],
  ["a.mjs", false, true],
  ["a.yml", false, true],
  ["a.json", false, false],
  ["a.py/b", false, false],
])("%s is the name of a feed: %s, or of code or prose: %s", (path, ...expected) => {
  expect([isFeedName(path), isCodeOrProseName(path)]).toEqual(expected);
});

test.each([
  ['\n <?xml version="1.0"?><!-- <a> --><p:b><!-- -->', "b"],
  ["<!-- <a>", undefined],
  ["text <a>", undefined],
])("the root of %j is %s", (head, root) => expect(rootNameIn(head)).toBe(root));

test.each([
  ["a.xml", " \n", /empty/, true],
  ["a.txt", " \n", /empty/, false],
  ["a.txt", "%PDF-1.7\0", /PDF/, false],
  ["a.txt", "abc\0", /binary/, false],
  ["a.txt", " [1,2,3]", /JSON/, false],
  ["a.txt", "a;b;c", /CSV/, false],
  ["a.txt", "a,b\nc,d,e", /plain text/, false],
  ["a.log", "started", /log/, false],
  ["a.log", "", /empty/, false],
  ["a.xml", "<HTML/>", /HTML page/, true],
  ["a.xml", "<br /><b>Fatal error</b>", /HTML page/, true],
  ["a.csv", "<!doctype html><meta>", /HTML page/, true],
  ["a.html", "<HTML/>", /HTML page/, false],
  ["a.xml", "<Error><Code>AccessDenied</Code></Error>", /server's error/, true],
  ["a.xml", "<s:Envelope><s:Body><s:Fault/></s:Body></s:Envelope>", /server's error/, true],
  ["a.xml", "Bad gateway", /plain text/, true],
  ["a.xml", '{"error": 500}', /JSON/, true],
  ["a.xml", LFS, /Git LFS pointer.*git lfs pull/, true],
  ["a.zip", LFS, /Git LFS pointer/, true],
  ["a.log.gz", LFS, /Git LFS pointer/, true],
  ["a.png", LFS, /Git LFS pointer/, false],
  ["a.xml", "\0".repeat(8), /only zero bytes/, true],
  ["a.tar", "\0".repeat(8), /only zero bytes/, true],
  ["a.zip", "", /empty/, true],
  ["a.tgz", "junk", /damaged archive/, true],
  ["a.xml.bz2", "BZh91AY&SY", /cannot open/, true],
  ["a.xls", "\xd0\xcf\0", /workbook.*CSV/, false],
  ["a.xml", '<?xml version="1.0"?><Prom', /root `Prom`/, true],
  ["a.xml", "<RateRuleSettings_mobile/>", /did you mean `RateRuleSettings`/, true],
  ["a.xml", "<MyPromotions><HotelPromotions/></MyPromotions>", /did you mean `Promotions`/, true],
  ["a.xml", "<QueryPlan><Step/></QueryPlan>", /root `QueryPlan`/, false],
  ["a.xml", "<Envelope/>", /SOAP/, false],
  ["a.xml", "<project/>", /root `project`/, false],
  ["a.xml", "<ArrayOfPromotion/>", /did you mean `Promotions`/, true],
  ["a.xml", `<body>${FEED}</body>`, /`Promotions` wrapped in `body`/, true],
])("%s with %j is %s, and fails in a folder too: %s", async (path, content, words, fails) => {
  const [{ rule, message, help }] = await issues(file(path, content));
  expect(`${rule} ${message} ${help}`).toMatch(words);
  const { summary } = await check(folderWith({ [path]: content, "feed.xml": FEED }));
  expect([rule, summary.failures]).toEqual(["unknown-kind", Number(fails)]);
});

test("an unknown root is reported where it stands", async () => {
  expect(await issues(file("a.xml", "\n\n  <x/>"))).toMatchObject([{ line: 3, column: 3 }]);
});

test("a file that is named is read, even with the name of prose", async () => {
  expect((await check(file("a.md", FEED))).files).toMatchObject([{ kind: "promotions" }]);
});

test("--as applies to the feeds of a folder, and not to the notes beside them", async () => {
  const folder = folderWith({ "a.xml": "<x/>", "notes.txt": "<x/>" });
  expect((await check(folder, { as: "promotions" })).files).toMatchObject([{ kind: "promotions" }]);
});

test.each([
  ["a.xml", FEED + FEED, ["failure"]],
  ["a.xml", FEED + rates(rate(100)).content, ["warning"]],
  ["a.log", FEED + FEED, []],
  ["body", `sent: ${FEED}`, ["failure"]],
  ["a.txt", `sent: ${FEED}`, ["failure"]],
])("%#: anything besides one message in $0 gives $2", async (path, content, statuses) => {
  const found = (await issues(file(path, content))).filter((it) => it.rule === "not-well-formed");
  expect(found.map(({ status }) => status)).toEqual(statuses);
});

const packed = gzipSync(FEED);
test.each([
  [/incomplete/, packed.subarray(0, -12)],
  [/damaged/, Buffer.concat([packed.subarray(0, -8), Buffer.alloc(8)])],
  [/damaged or incomplete/, Buffer.from("PK\x03\x04 and no more")],
])("a broken archive is one failure: %s", async (words, content) => {
  expect(await issues(file("a.xml.gz", content))).toMatchObject([
    { rule: "unreadable-file", message: expect.stringMatching(words) },
  ]);
});

test("a feed in a string is not decoded again, whatever it declares", async () => {
  expect(await issues(file("a.xml", `<?xml version="1.0" encoding="utf-16"?>${FEED}`))).toEqual([]);
});
