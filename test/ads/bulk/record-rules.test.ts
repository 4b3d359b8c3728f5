import { describe, expect, test } from "vitest";
import { issues } from "../../support/ask.js";
import {
  edited,
  found,
  foundInKeys,
  hotelNode,
  hotels,
  NODE_COLUMNS,
  sheet,
} from "../../support/bulk.js";

const records = (...rows) => sheet("Id,Parent Id,Campaign,Ad Group,Status,Keyword", rows);
const NEGATIVE = "Campaign Negative Keyword";

test.each([
  [[`Ad Group,${"9".repeat(19)},5`], undefined],
  [[`Ad Group,${"9".repeat(20)},5`], "3 error bulk-id-malformed"],
  [["Ad Group,7,5x"], "3 error bulk-id-malformed"],
  [["Campaign,-1,,A", "Ad Group,-1,-1,,B"], undefined],
  [["Ad Group,-1,5,,A", "Ad Group,-1,5,,B"], "4 warning bulk-reference-key-repeated"],
  [["Keyword,-1,7", "Keyword,-1,7"], undefined],
  [["Label,-1", "Label,-1"], "4 warning bulk-reference-key-repeated"],
  [["Hologram,-1", "Keyword,,-1"], "3 warning bulk-record-type-unknown"],
  [["Keyword,,-1,A,B", "Keyword,,-1"], "3 error bulk-reference-undefined"],
  [["Keyword,,-1,,B"], "3 error bulk-reference-undefined"],
  [["Keyword,9,,A,B", "Ad Group,,,A,B"], undefined],
  [["Keyword,,,a,b", "Ad Group,,,A,B"], "4 error bulk-parent-after-child"],
  [["Keyword,,,A,B", "Ad Group,,,C,B"], undefined],
  [["Keyword,9,,A"], "3 error bulk-parent-not-named"],
  [["Keyword,0,7,,,deleted"], "3 error bulk-delete-without-id"],
  [["Responsive Ad,-1,7,,,Deleted"], "3 error bulk-delete-without-id"],
  [["Callout Ad Extension,,,,,Deleted"], "3 error bulk-delete-without-id"],
  [["Campaign Callout Ad Extension,,5,,,Deleted"], undefined],
  [[`${NEGATIVE},,5`, `${NEGATIVE},,6,,,Deleted`], undefined],
  [[`${NEGATIVE},,5`, `${NEGATIVE},9,5,,,Deleted`], undefined],
  [[`${NEGATIVE},9,5`, `${NEGATIVE},,5,,,Deleted`], undefined],
  [[`${NEGATIVE},,5`, `${NEGATIVE},,5,,,Deleted,cheap`], undefined],
  [[`${NEGATIVE},,5`, "Campaign Label,,5,,,Deleted"], undefined],
  [["Keyword,9,7,,,,delete_value"], "3 warning bulk-delete-value-ineffective"],
  [["Keyword,9,7,delete_value"], undefined],
  [["AdGroup,7,5"], "3 warning bulk-record-type-unknown"],
  [["ad group,7,5"], undefined],
])("%j gives %s", async (rows, issue) => {
  expect(await foundInKeys(records(...rows))).toEqual(issue ? [issue] : []);
});

test("a reference says how many rows use it, and which type has that id", async () => {
  expect(
    await issues(records("Ad Group,-1,5,,A", "Ad Group,,-1,,B", "Ad Group,,-1,,C")),
  ).toMatchObject([
    { message: expect.stringContaining("2 rows"), help: expect.stringContaining("`Ad Group`") },
  ]);
});

test("the only bid of a stored leaf cannot be removed", async () => {
  const expected = ["3 warning bulk-delete-value-ineffective"];
  expect(await found(hotels("12,,,,,,delete_value"))).toEqual(expected);
  expect(await found(hotels("12,,Subdivision,,,,delete_value"))).toEqual([]);
  const withPercent = edited(hotels("12,,,,,,delete_value,5"), "Status", "Percent Bid");
  expect(await found(withPercent)).toEqual([]);
});

test("a deleted node's other fields are not checked", async () => {
  const row = hotelNode(`12,,,,,,,Deleted,${"c".repeat(101)},https://example.com/`);
  expect(await found(sheet(`${NODE_COLUMNS},Client Id,Final Url`, [row]))).toEqual([]);
});

describe("the file as a whole", () => {
  const text = (content) => ({ path: "upload.csv", content: `\uFEFF${content}\n` });

  test.each([
    ["Format Version,,6", []],
    ["Format Version,,6.00", []],
    ["Format Version,,6.1", [["bulk-format-version-unsupported", undefined]]],
    ["Format Version,,16", [["bulk-format-version-unsupported", undefined]]],
    ["Format Version,,", [["bulk-format-version-unsupported", 3219]]],
    ["Ad Group Age Criterion,7,", [["bulk-format-version-not-first", 3219]]],
    ["Image,,\nFormat Version,,6", [["bulk-format-version-not-first", undefined]]],
  ])("%j gives %j", async (rows, expected) => {
    const all = await issues(text(`Type,Parent Id,Name\n${rows}`));
    expect(all.map(({ rule, vendorCode }) => [rule, vendorCode])).toEqual(expected);
  });

  test("the header is checked even if the file breaks later", async () => {
    const file = text('Name,Type\n6,Format Version\n"a,b\nc,d');
    expect(await found(file)).toContain("1 warning bulk-type-not-first");
  });

  test.each([
    ["Statsu", true],
    ["Stats", false],
    ["Product Value 2", false],
  ])("the column %s is a typo: %s", async (column, isTypo) => {
    expect(await found(sheet(column, []))).toEqual(isTypo ? ["1 warning unknown-column"] : []);
  });

  test("only the first 200 unknown types are reported", async () => {
    const rows = Array.from({ length: 201 }, (_, index) => `Hologram ${index}`);
    expect(await found(records(...rows))).toHaveLength(200);
  });

  test.each([
    [4150, /another row/],
    [4200, /another row/],
    [4128, /fix the `Campaign`/],
  ])("the error record %i has its own help", async (number, help) => {
    const file = sheet("Error,Error Number,Field Path", [`Campaign Error,Bad,${number},Url`]);
    const [issue] = await issues(file);
    expect(issue.help).toMatch(help);
    expect(issue.message).toMatch(new RegExp(`Bad \\(${number}\\); Field Path is .Url`));
  });

  test.each([
    ["Sync Time", ["Account,1,,x"], false],
    ["Modified Time", ["Account,1,,x"], false],
    ["Sync Time", ["Account,1"], true],
    ["Sync Time", ["Campaign,1,,x"], true],
    ["Sync Time", ["Account,1,,x", "Campaign"], true],
    ["Sync Time", ["Account,1,,x", "Image"], false],
  ])("with %s, %j is an upload: %s", async (column, rows, isUpload) => {
    const file = edited(sheet(`Id,Parent Id,${column}`, rows), "\uFEFF", "");
    expect(await foundInKeys(file)).toEqual(
      isUpload ? ["1 error bulk-byte-order-mark-missing"] : [],
    );
  });
});
