import { expect, test } from "vitest";
import { FileReading } from "../../../src/engine/files/file-reading.js";
import { FileIssues } from "../../../src/engine/issues/file-issues.js";
import { SheetReader } from "../../../src/engine/sheet/sheet-reader.js";
import { bytesOf } from "../../../src/input/feed-file.js";
import { openText } from "../../../src/input/text.js";

const SPEC = {
  isHeader: (has) => has("id"),
  columns: { id: { isRequired: true }, name: { isRequired: true }, size: { type: "number" } },
  isUpload: true,
  identify: (row) => ({ at: `item[${row.get("id")}]` }),
} as const;

/** Returns the issues, and what `readRow` gives for each row that the handler gets. */
async function read(content, changes = {}, readRow = (sheet, row) => sheet.value(row, "id")) {
  const issues = new FileIssues("a.csv", { target: "google", rules: new Map() });
  const sheet = new SheetReader({ ...SPEC, ...changes }, new FileReading(issues, {}));
  const text = await openText(
    bytesOf({ path: "a.csv", named: true, origin: Buffer.from(content) }),
  );
  const values = [];
  await sheet.read(text, { row: (row) => values.push(readRow(sheet, row)) });
  const listed = issues.listed();
  return { values, listed, found: listed.map((it) => `${it.line} ${it.status} ${it.rule}`) };
}

const LOCAL = { isUpload: false };

test.each([
  ["ID\tNa me\n1\ta", {}, "1"],
  ["id;name\n1;a", {}, "1", "1 error sheet-layout"],
  ["id;name\n1;a", LOCAL, "1"],
  ["Title\nid,name\n1,a", {}, "1", "1 error sheet-layout"],
  [`${"Title\n".repeat(19)}id,name\n1,a`, LOCAL, "1"],
  ["id,size\n1,2", {}, "1", "1 error missing-column"],
  ["id,nmae\n1,a", {}, "1", "1 error missing-column"],
  ["id,name,szie\n1,a,2", {}, "1", "1 warning unknown-column"],
  ["id,name,other\n1,a,2", { hasOtherColumns: true }, "1"],
  ["id,name,,\n1,a,,", {}, "1"],
  ["id,name,ID\n1,a,2", { isInformal: true }, "1", "1 error duplicate-column"],
  ["id,name,x,x\n1,a,,", {}, "1", "1 warning unknown-column", "1 error duplicate-column"],
  ["id,name,x,x\n1,a,,", { isInformal: true }, "1", "1 warning unknown-column"],
  ["id,name\n1", LOCAL, "", "2 error ragged-row"],
  ["id,name\n1", { isInformal: true }, "1"],
  [
    "id,name\n1,a,b",
    { ...LOCAL, isInformal: true, toleratesPadding: true },
    "",
    "2 error ragged-row",
  ],
  ["id,name\n1,a, ", {}, "", "2 error ragged-row"],
  ["id,name\n1,a, ", LOCAL, "1"],
  ["id,name\n1,a,", { toleratesPadding: true }, "1", "2 warning ragged-row"],
  ["id,name\n1,a,,", LOCAL, "1"],
  ["id,name\n1,a,b,", LOCAL, "", "2 error ragged-row"],
  ["id,name\n1,a,,b", LOCAL, "", "2 error ragged-row"],
  ["id,name\n1,a,,", { toleratesPadding: true }, "1", "2 warning ragged-row"],
  ["id,name\n1,a,b,", { toleratesPadding: true }, "", "2 error ragged-row"],
  ["id,name\n1", { toleratesPadding: true }, "", "2 error ragged-row"],
  ["id,name\n1", { toleratesShortRows: true }, "1", "2 warning ragged-row"],
  ["id,name\n1,a,", { toleratesShortRows: true }, "", "2 error ragged-row"],
  ["id,name\n\n1,a", {}, "1"],
  ["id,name\n,\n\n1,a\n\n2,b", { forbidsBlankRows: true }, "1 2", "2 error blank-row"],
  ["id,name\n1,a\n\n\n", { forbidsBlankRows: true }, "1"],
  ["id,name\n,a", {}, "", "2 error empty-value"],
])("the sheet %j with %j", async (content, changes, ids, ...expected) => {
  const { values, found } = await read(content, changes);
  expect([values.join(" "), found]).toEqual([ids, expected]);
});

test("the header must be in the first 20 rows", async () => {
  await expect(read(`${"Title\n".repeat(20)}id,name`)).rejects.toThrow("no header");
});

test.each([
  [{ type: "number" }, "1,5", "1.5"],
  [{ type: "number" }, "", undefined],
  [{ type: "number" }, "1,500", undefined, "catalogue-cell-ambiguous"],
  [{ type: "number" }, "1.500", "1.5"],
  [{ type: "amount" }, "1.500", undefined, "catalogue-cell-ambiguous"],
  [{ type: "number" }, "5 €", undefined, "invalid-number"],
  [{ type: "number", allowsUnit: true }, "5 €", "5"],
  [{ type: "number", maximum: 5 }, "5,1", undefined, "number-out-of-range"],
  [{ type: "date" }, "31.05.2027", "2027-05-31"],
  [{ type: "date" }, "31.06.2027", undefined, "invalid-date"],
  [{ type: "date-time" }, "31.05.2027 12:00 AM", "2027-05-31T00:00:00"],
  [{ type: "date-time" }, "31.05.2027 25:00 PM", undefined, "invalid-time"],
  [{ type: "date-time" }, "31.06.2027 9:00", undefined, "invalid-date"],
  [{ values: ["a"] }, "A", undefined, "invalid-value"],
  [{}, " 1,5 ", "1,5"],
])("in a column %j, the cell %j is %j", async (size, cell, value, ...rules) => {
  const changes = { ...LOCAL, columns: { id: {}, size } };
  const readRow = (sheet, row) => [sheet.value(row, "size"), sheet.hasError(row)];
  const { values, listed } = await read(`id;size\n1;${cell}\n2;`, changes, readRow);
  expect(listed.map(({ rule }) => rule)).toEqual(rules);
  expect(values).toEqual([
    [value, rules.length > 0],
    [undefined, false],
  ]);
});

test.each([
  [{}, ["3 error cell-spelling"]],
  [LOCAL, []],
])("a decimal comma is reported once, and only in an upload: %j", async (changes, expected) => {
  const content = "id\tname\tsize\n1\ta\t1,500\n2\ta\t1,5\n3\ta\t2,5";
  const { values, found } = await read(content, changes, (sheet, row) =>
    sheet.plainCell(row, "size"),
  );
  expect([values, found]).toEqual([["1,500", "1.5", "2.5"], expected]);
});

test("an issue points at its cell, also after a cell with a line break", async () => {
  const { listed } = await read('id,name,size\n7,"a\nb,c",big', {}, (sheet, row) =>
    sheet.value(row, "size"),
  );
  expect(listed).toMatchObject([
    { line: 3, column: 6, length: 3, at: "item[7]/size", subject: "row 2, column size" },
  ]);
});

test.each([
  ["id,name\n1", "add a `,` for each empty cell"],
  ["id\tname\n1\ta\tb", "remove a tab, or put quotes around the cell that holds one"],
])("the help for the ragged row in %j", async (content, help) => {
  expect((await read(content)).listed).toMatchObject([{ help }]);
});
