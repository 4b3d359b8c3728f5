import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { check } from "../../src/index.js";
import { issues } from "../support/ask.js";
import { promotion, promotions, rate, rates, rooms } from "../support/feeds.js";
import { folderWith } from "../support/run.js";

const { content: CLEAN } = promotions(promotion("p", { percentage: 10 }, rooms("café")));
const FAULTY = CLEAN.replace('"10"', '"110"');
const declared = (encoding, text = FAULTY) => `<?xml version="1.0" encoding="${encoding}"?>${text}`;
const issuesOf = (content) => issues({ path: "feed.xml", content });

describe("XML that is not well-formed is one failure, which names the cause", () => {
  test.each([
    [`\n${declared("UTF-8", CLEAN)}`, 2, 1, "`<?xml` is not the very first thing in the file"],
    [`${CLEAN}\n${CLEAN}`, 6, 1, "a second document starts here"],
    [`${CLEAN}\n<?xml version="1.0"?>\n${CLEAN}`, 7, 1, "a second document starts here"],
    [`Notice: oops\n${CLEAN}`, 1, 1, "there is text before the root element"],
    [CLEAN.replace("H1", "B&B"), 2, 29, "a bare `&` is not allowed"],
    [
      CLEAN.replace("H1", "&nbsp;"),
      2,
      28,
      "`&nbsp;` is not an entity or character that XML allows",
    ],
    [
      CLEAN.replace(" hotel_id", "\u00A0hotel_id"),
      2,
      17,
      "a no-break space (U+00A0) is not allowed here",
    ],
    [CLEAN.replace('"H1"', "“H1”"), 2, 27, "a curly quote (U+201C) is not allowed here"],
    [CLEAN.replace('"H1"', '"H1”'), 2, 30, "a curly quote (U+201D) is not allowed here"],
    [CLEAN.replace('"H1"', "H1"), 2, 27, "an attribute's value has no quotes"],
    [
      CLEAN.replace("</Promotion>", ""),
      4,
      1,
      "`</HotelPromotions>` comes while `Promotion` from line 3 is still open",
    ],
    [
      CLEAN.replace("\n</Promotions>", ""),
      4,
      19,
      "the file ends inside `Promotions`, opened on line 1",
    ],
    [CLEAN.replace("\n</Promotions>", "\n<!-- note"), 5, 1, "this comment is never closed"],
  ])("%#: $3", async (content, line, column, message) => {
    expect(await issuesOf(content)).toMatchObject([
      { rule: "not-well-formed", line, column, message },
    ]);
  });

  test("a parent that was closed with `/>`", async () => {
    const found = await issuesOf(CLEAN.replace('"H1">', '"H1"/>'));
    expect(found).toMatchObject([{ line: 4, help: "remove the `/` from the start tag on line 2" }]);
  });

  test("issues before the end of an incomplete file are still reported", async () => {
    const found = await issuesOf(FAULTY.slice(0, FAULTY.indexOf("<RoomTypes")));
    expect(found.map(({ rule }) => rule)).toEqual(["number-out-of-range", "not-well-formed"]);
  });

  test("a DOCTYPE's entities are not expanded", async () => {
    const content = `<!DOCTYPE Promotions [<!ENTITY h "H1">]>${CLEAN.replace("H1", "&h;")}`;
    expect(await issuesOf(content)).toMatchObject([{ rule: "not-well-formed", line: 2 }]);
  });
});

describe("the same mistake is found in the same place", () => {
  const utf16 = Buffer.from(`\uFEFF${declared("UTF-16")}`, "utf16le");

  test.each([
    ["with a byte order mark", Buffer.from(`\uFEFF${FAULTY}`)],
    ["in UTF-16LE", utf16],
    ["in UTF-16BE", Buffer.from(utf16).swap16()],
    ["in declared Latin-1", Buffer.from(declared("ISO-8859-1"), "latin1")],
    ["with CRLF", FAULTY.replaceAll("\n", "\r\n")],
    ["with CR", FAULTY.replaceAll("\n", "\r")],
    ["with padded values", FAULTY.replace('"110"', '" 110 "')],
    ["with a default namespace", FAULTY.replace("<Promotions", '<Promotions xmlns="urn:x"')],
    ["gzipped", gzipSync(FAULTY)],
    ["zipped", zipSync({ "feeds/promotions.xml": Buffer.from(FAULTY) })],
    ["past the first chunk", FAULTY.replace("\n", `<!--${"é".repeat(100_000)}-->\n`)],
  ])("%s", async (_, content) => {
    expect(await issuesOf(content)).toMatchObject([
      { rule: "number-out-of-range", line: 3, column: 29 },
    ]);
  });
});

test("a byte that is not UTF-8 is reported with its position", async () => {
  expect(await issuesOf(Buffer.from(CLEAN, "latin1"))).toMatchObject([
    { rule: "invalid-encoding", line: 3, column: 74, message: "byte 0xE9 is not valid UTF-8" },
  ]);
});

test.each([
  ["", "empty"],
  ["<!DOCTYPE html><html lang=en><body>502", "an HTML page"],
  ['{"error": 1}', "JSON"],
  [
    "<PromotionsResponse>a.xml:1:1: a-rule: from our own report. Help: x</PromotionsResponse>",
    "a reply (`PromotionsResponse`)",
  ],
  [
    `<s:Envelope xmlns:s="urn:s"><s:Body>${CLEAN}</s:Body></s:Envelope>`,
    "`Promotions` wrapped in a SOAP envelope",
  ],
])(
  "the issue for a named file that is not a feed says what it seems to be (%#)",
  async (content, seemsToBe) => {
    expect(await issuesOf(content)).toMatchObject([
      {
        rule: "unknown-kind",
        status: "failure",
        message: `this is not a recognised feed; it seems to be ${seemsToBe}`,
      },
    ]);
  },
);

test("a folder is read by content, and hidden folders, packages and other files are skipped", async () => {
  const folder = folderWith({
    "a/no-extension": CLEAN,
    "b.txt": rates(rate(100)),
    "broken.xml": `\n${declared("UTF-8")}`,
    "pom.xml": "<project></project>",
    "README.md": `An example: ${CLEAN}`,
    ".git/c.xml": FAULTY,
    "node_modules/d.xml": FAULTY,
  });
  const { files, skipped } = await check([folder, join(folder, "b.txt")]);
  expect(files.map(({ path, kind }) => [path.slice(folder.length + 1), kind])).toEqual([
    ["a/no-extension", "promotions"],
    ["b.txt", "rates"],
    ["broken.xml", "promotions"],
  ]);
  expect(skipped).toMatchObject([{ seemsToBe: "XML with the root `project`" }]);
});

test("a stray quote is reported if it makes later rows part of a cell", async () => {
  const row = (id, name) => [id, name, "1 Quay Street", "IE", "+353 21 555 0100"].join("\t");
  const rows = ["id\tname\taddress\tcountry\tphone", row(1, '"The" Inn'), row(2, 'Pier 5"')];
  const found = await issues({ path: "a.tsv", content: rows.join("\n") }, { target: "microsoft" });
  expect(found).toMatchObject([{ status: "failure", line: 2 }]);
  expect(found[0].message).toContain("does not end at the next one");
});

test.each([
  ["\uFFFD", []],
  ["😀".repeat(40_000), []],
  [`x${"😀".repeat(40_000)}`, []],
  ["\uD83Dx", ["invalid-encoding"]],
  ["\uDE00", ["invalid-encoding"]],
])("in UTF-16, only half of a surrogate pair is invalid (%#)", async (text, rules) => {
  const content = Buffer.from(`\uFEFF<!-- ${text} -->${CLEAN}`, "utf16le");
  expect((await issues({ path: "a.xml", content })).map(({ rule }) => rule)).toEqual(rules);
});

test.each([
  ["−70.5", /has a typographic minus sign \(U\+2212\)$/],
  ["-70,5", /has a decimal comma or a thousands separator$/],
  ["−70,5", /minus sign .*, and a decimal comma/],
])("the message about the cell %s names what is in it", async (longitude, words) => {
  const header = "id;name;addr1;city;country;latitude;longitude";
  const content = `${header}\nh1;Inn;1 Shore Road;Truro;US;41.9;${longitude}\n`;
  const found = await issues({ path: "a.csv", content }, { target: "microsoft" });
  expect(found.find(({ rule }) => rule === "cell-spelling").message).toMatch(words);
});
