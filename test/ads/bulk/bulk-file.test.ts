import { readFileSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { writeBulkFile } from "../../../scripts/bench/bulk-workload.js";
import { check } from "../../../src/index.js";
import { issues } from "../../support/ask.js";
import {
  BRAND,
  edited,
  found,
  foundInKeys,
  hotelNode,
  hotels,
  NODE_COLUMNS,
  REST,
  ROOT,
  sheet,
} from "../../support/bulk.js";
import { folderWith, PROJECT } from "../../support/run.js";

const TREE = hotels(ROOT, BRAND, REST);
const records = (...rows) => sheet("Id,Parent Id,Campaign,Ad Group,Status", rows);

test("the examples are clean", async () => {
  const { files, summary } = await check(join(PROJECT, "examples/bulk"));
  const kinds = ["hotel-list", "hotel-group-actions", "hotel-group-actions", "bulk"];
  expect(files.map(({ kind }) => kind)).toEqual(kinds);
  expect(summary).toMatchObject({ failures: 0, errors: 0, warnings: 0 });
});

test("the benchmark's file is clean, and of the size asked for", async () => {
  const path = join(folderWith({}), "big.csv");
  writeBulkFile(path, 2_000_000);
  expect(readFileSync(path).length).toBeGreaterThan(1_950_000);
  expect(readFileSync(path).length).toBeLessThanOrEqual(2_000_000);
  expect(await found(path)).toEqual([]);
});

test("other sheets, and texts that quote a header, are not Bulk files", async () => {
  const folder = folderWith({
    "upload.csv": TREE,
    "tasks.csv": "Type,Id,Parent Id,Name\nBug,2,1,Crash\n",
    "README.md": `# Uploads\n\n\`\`\`\n${TREE.content.slice(1)}\`\`\`\n`,
    "columns.js":
      "// The columns\nconst all = `Status, Id, Parent Id, Campaign, Ad Group, Name`;\n",
  });
  expect((await check(folder)).files.map(({ kind }) => kind)).toEqual(["bulk"]);
});

describe("layout", () => {
  test("tabs, any header case and a zip change nothing", async () => {
    const faulty = hotels(ROOT, BRAND);
    const expected = ["3 error tree-everything-else-missing"];
    const zip = zipSync({ "upload.csv": Buffer.from(faulty.content) });
    expect(await found(edited(faulty, /,/g, "\t"))).toEqual(expected);
    expect(await found(edited(faulty, "Parent Id", "parent ID"))).toEqual(expected);
    expect(await found({ path: "upload.zip", content: zip })).toEqual(expected);
  });

  test("a second file in the archive gets a warning", async () => {
    const content = zipSync({
      "a.csv": Buffer.from(TREE.content),
      "b.csv": Buffer.from(TREE.content),
    });
    expect(await found({ path: "two.zip", content })).toEqual([
      "1 warning bulk-archive-not-uploadable",
    ]);
  });

  test.each([
    ["no Type column", "Type,", "Kind,", "1 error missing-column"],
    ["a repeated column", "Status", "bid", "1 error duplicate-column"],
    ["a misspelt column", "Status", "Statsu", "1 warning unknown-column"],
    ["a short root", "All,,false", "All,false", "3 error ragged-row"],
    ['a short "everything else"', "Brand,,false", "Brand,false", "5 error ragged-row"],
    ["a short version row", ",6.0", "6.0", "2 error ragged-row"],
    ["a padded row", "0.40", "0.40,", "5 warning ragged-row"],
    [
      "a misspelt type",
      /Listing Group(?=,71,-3)/,
      "Listng Group",
      "5 warning bulk-record-type-unknown",
    ],
    ["a decimal comma", "1.20", '"1,20"', "4 error cell-spelling"],
    ["no version number", "6.0", "", "2 error bulk-format-version-unsupported"],
  ])("%s is one issue", async (_, from, to, issue) => {
    expect(await found(edited(TREE, from, to))).toEqual([issue]);
  });

  test("an unknown type or column is one warning, however often it is used", async () => {
    const rows = [`${ROOT},,,x`, `${BRAND},,x`, `${REST},,x`].map((node) => hotelNode(node));
    expect(
      await found(sheet(`${NODE_COLUMNS},Mood,Budget`, [...rows, "Hologram", "Hologram"])),
    ).toEqual(["1 warning unknown-column", "6 warning bulk-record-type-unknown"]);
  });

  test("a column that every node needs is reported once", async () => {
    const file = edited(edited(TREE, "Is Excluded", "Budget"), /false/g, "");
    expect(await found(file)).toEqual(["3 error tree-field-missing"]);
  });

  test("the row after the four millionth is one too many", async () => {
    const content = `\uFEFFType,Name\nFormat Version,6\n${"Image,\n".repeat(4_000_000)}`;
    expect(await issues({ path: "rows.csv", content })).toMatchObject([
      { rule: "bulk-file-too-large", line: 4_000_002, vendorCode: 3225 },
    ]);
  });
});

describe("references", () => {
  test.each([
    ["by name, in order", ["Campaign,,,Cork", "Ad Group,,,Cork,Quay", "Keyword,,,Cork,Quay"], []],
    ["by name, to what is stored", ["Keyword,,,Cork,Quay", "Ad Group,71,,Cork,Quay"], []],
    [
      "by name, too early",
      ["Ad Group,,,Cork,Quay", "Campaign,,,Cork"],
      ["4 error bulk-parent-after-child"],
    ],
    [
      "to the wrong type",
      ["Campaign,-1,,Cork", "Keyword,,-1"],
      ["4 error bulk-reference-undefined"],
    ],
    ["to nothing, twice", ["Keyword,,-7", "Keyword,,-7"], ["3 error bulk-reference-undefined"]],
    ["to nothing, with names", ["Keyword,,-7,Cork,Quay"], ["3 warning bulk-reference-undefined"]],
    [
      "to an extension, from two campaigns",
      [
        "Callout Ad Extension,-5",
        "Campaign Callout Ad Extension,-5,501",
        "Campaign Callout Ad Extension,-5,502",
      ],
      [],
    ],
    [
      "to no extension",
      ["Campaign Callout Ad Extension,-5,501"],
      ["3 error bulk-reference-undefined"],
    ],
  ])("%s", async (_, rows, expected) => {
    expect(await foundInKeys(records(...rows))).toEqual(expected);
  });

  test("an issue names its record, and its row and column", async () => {
    expect(await issues(records("Keyword,9x,71,Cork,Quay"))).toMatchObject([
      {
        at: "Keyword[Cork > Quay, 9x]/Id",
        column: 9,
        subject: expect.stringMatching(/^row 3, column Id/),
      },
    ]);
  });

  test("`delete_value` must be spelt exactly", async () => {
    const file = sheet("Id,Parent Id,End Date", ["Ad Group,71,501,Delete Value"]);
    expect(await found(file)).toEqual(["3 warning bulk-delete-value-ineffective"]);
  });
});

describe("files that Microsoft wrote", () => {
  const columns = `${NODE_COLUMNS},Sync Time,Error,Error Number`;
  const account = `Account,1,2${",".repeat(8)}01/15/2027 09:00:00.000`;
  const unmarked = (rows) => edited(sheet(columns, rows), "\uFEFF", "");

  test("a download is not checked with the rules for uploads", async () => {
    const rows = [account, hotelNode("12,11,Unit,Mood,Calm,false,1"), "Hologram,1,2"];
    expect(await found(unmarked(rows))).toEqual([]);
  });

  test("a download with a new node in it is an upload", async () => {
    expect(await found(unmarked([account, hotelNode(",11,Unit,Brand,Arch,false")]))).toEqual([
      "1 error bulk-byte-order-mark-missing",
      "4 error tree-bid-missing",
    ]);
  });

  test("a download with a negative reference key in it is an upload", async () => {
    expect(await foundInKeys(sheet(columns, [account, "Campaign Negative Keyword,-5"]))).toEqual([
      "4 error bulk-reference-undefined",
    ]);
  });

  test("results give only their own errors, even when the first comes late", async () => {
    const attempts = Array.from({ length: 3000 }, (_, index) => hotelNode(ROOT, 100 + index));
    const error = `Ad Group Product Partition Error,71,${ROOT},,,,NodeMissing,4128`;
    expect(await issues(unmarked([...attempts, error]))).toMatchObject([
      { rule: "bulk-record-rejected", status: "error", line: 3003, vendorCode: 4128 },
    ]);
  });

  test("an upload may have the error columns, and more errors than are held back", async () => {
    const rows = Array.from({ length: 25_000 }, (_, index) => `Keyword,,${index + 1}`);
    expect((await check(sheet(columns, rows))).summary.errors).toBe(25_000);
  });
});
