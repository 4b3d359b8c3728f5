import { expect, test } from "vitest";
import { runCheck } from "../../../src/commands/check/check.js";
import { describeReadAs } from "../../../src/commands/check/reports/pretty.js";
import { check, listRules } from "../../../src/index.js";
import { edited, sheet, verdicts } from "../../support/bulk.js";
import { expectToKeepSchema } from "../../support/travel.js";

const COLUMNS = "Id,Parent Id,Status,Bid,Budget Id,Sync Time";
const ACCOUNT = "Account,1,2,,,,01/15/2027 09:00:00";
const download = (...rows) => sheet(COLUMNS, [ACCOUNT, ...rows]);
const readAs = async (file) => (await check(file)).files[0].readAs;
const NODE = "Ad Group Product Partition";

test.each([
  [["Keyword,9,7"], "upload", /no `Account` record/],
  [["Account,1,2", "Keyword,9,7"], "upload", /no `Sync Time`/],
  [[ACCOUNT, "Keyword,9,7"], "download", /adds nothing/],
  [[ACCOUNT, "Keyword,9,7", "Keyword,,7"], "upload", /row 5 adds/],
  [[ACCOUNT, "Label"], "upload", /row 4 adds/],
  [[ACCOUNT, "Campaign,5,1,,,-4"], "upload", /row 4 adds/],
  [[ACCOUNT, "Keyword,,7", "Keyword Error,,7"], "results", /ends in `Error`/],
])("%j is read as %s", async (rows, role, reason) => {
  const found = await readAs(sheet(COLUMNS, rows));
  expect(found).toMatchObject({ role, reason: expect.stringMatching(reason) });
  expect(found.rulesOff.length > 0).toBe(role !== "upload");
});

test("the result names the rules that were off, and keeps to its schema", async () => {
  const result = await check(download());
  expectToKeepSchema("check", result);
  const { rulesOff } = result.files[0].readAs;
  expect(rulesOff).toEqual(expect.arrayContaining(["tree-bid-missing", "url-scheme-invalid"]));
  expect(rulesOff).not.toContain("bulk-id-malformed");
  expect(listRules().map(({ rule }) => rule)).toEqual(expect.arrayContaining(rulesOff));
});

test("the summary has one line for each role", async () => {
  const named = (path, file) => ({ ...file, path });
  const upload = sheet(COLUMNS, []);
  const files = [named("a.csv", upload), named("b.csv", download()), named("c.csv", upload)];
  expect(describeReadAs((await runCheck(files, {})).result)).toEqual([
    "Read each of a.csv and c.csv as an upload.",
    expect.stringMatching(/^Read b.csv as a download, because .* \d+ rules .* `Account` row\.$/),
  ]);
});

test.each([
  ["Keyword,8.12E+11,7", "error bulk-id-malformed"],
  ["Campaign,5,1,,,1.2E+12", "error bulk-id-malformed"],
  ['Keyword,9,7,,"1,40"', "warning invalid-number"],
  ["Keyword,9,7,,-1", "warning number-out-of-range"],
  ["Keyword,9,7,Pasued", "warning bulk-value-unknown"],
  ["Keyword,9,7,,Delete Value", "warning bulk-delete-value-ineffective", "warning invalid-number"],
  [`${NODE},9,7,,"1,40"`, "error cell-spelling"],
  [`${NODE},9,7,,$1.40`, "error invalid-number"],
  [`${NODE},9,7,Off`, "error invalid-value"],
  ["Keyword,9,7,Inactive,1.40"],
  [`${NODE},9,7,Active,0`],
])("in a download, %s gives %s", async (row, ...expected) => {
  expect((await verdicts(download(row))).sort()).toEqual(expected);
  expect((await readAs(download(row))).role).toBe("download");
});

test("a download may have its version in any row, but not another version", async () => {
  const [header, version, account] = download().content.split("\n");
  const content = [header, account, version].join("\n");
  expect(await verdicts({ path: "a.csv", content })).toEqual([]);
  expect(await verdicts(edited(download(), "6.0", "5.0"))).toEqual([
    "error bulk-format-version-unsupported",
  ]);
});

test("a wrong value that a results file repeats is reported only by its error record", async () => {
  const file = sheet(COLUMNS, [`${NODE},9,7,,low`, `${NODE} Error,9,7,,low`]);
  expect(await verdicts(file)).toEqual(["error bulk-record-rejected"]);
});
