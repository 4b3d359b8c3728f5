import { expect, test } from "vitest";
import { previewUrl } from "../../../src/index.js";
import { bulk, schemaErrors, sheet } from "../../support/ad-sheets.js";

const PAGE = "https://example.com/rooms";
const csv = (...lines) => ({ path: "ads.csv", content: lines.join("\n") });
const keyword = (cells = {}) => ({ Campaign: "C", Keyword: "inn", "Final URL": PAGE, ...cells });
const servingUrls = async (file) => (await previewUrl(file)).urls.map((url) => url.servingUrl);
const BULK_KEYWORD = { Type: "Keyword", "Parent Id": "7", Keyword: "inn", "Final Url": PAGE };

test.each([
  ["duplicate-column", csv("Campaign,Keyword,Final URL,Final URL", `C,inn,${PAGE},${PAGE}/b`)],
  ["ragged-row", csv("Campaign,Keyword,Final URL", `C,inn,${PAGE}`, "C,a,b,c")],
  [expect.stringMatching(/version/), bulk([{ Type: "Format Version", Name: "5.0" }, BULK_KEYWORD])],
])("an error in the layout leaves no serving URL: %#", async (rule, file) => {
  const preview = await previewUrl(file);
  expect(preview).toMatchObject({
    urls: [{ notes: [{ note: "sheet-has-errors" }] }],
    issues: [{ rule, status: "error", path: file.path }],
  });
  expect(preview.urls[0].servingUrl).toBeUndefined();
  expect(schemaErrors("preview-url", preview)).toBeNull();
});

test("a misspelt column is shown beside the URL", async () => {
  expect(await previewUrl(sheet([keyword({ "Tracking templte": "{lpurl}" })]))).toMatchObject({
    urls: [{ servingUrl: PAGE }],
    issues: [{ rule: "unknown-column", status: "warning" }],
  });
});

test("a missing byte order mark is shown beside the URL", async () => {
  const { path, content } = bulk([BULK_KEYWORD]);
  expect(await previewUrl({ path, content: content.subarray(3) })).toMatchObject({
    urls: [{ servingUrl: PAGE }],
    issues: [{ rule: "bulk-byte-order-mark-missing", status: "error" }],
  });
});

test("an error in a row stops only the URLs that use the row", async () => {
  const file = sheet([
    { Campaign: "C", "Tracking template": "{lpurl" },
    keyword({ "Tracking template": "{lpurl}" }),
    keyword({ Campaign: "D" }),
    keyword({ Campaign: "D", Comment: "two\nlines", "Destination URL": PAGE }),
  ]);
  const preview = await previewUrl(file);
  expect(preview.urls.map(({ servingUrl }) => servingUrl)).toEqual([undefined, PAGE, undefined]);
  expect(preview.urls.map(({ problems }) => problems)).toMatchObject([
    [{ rule: "url-brace-unbalanced", field: "Tracking template", source: { line: 2 } }],
    [],
    [{ rule: "destination-url-beside-upgraded", source: { line: 6 } }],
  ]);
  expect(schemaErrors("preview-url", preview)).toBeNull();
});

test("errors beyond the sample that check lists still stop their URLs", async () => {
  const rows = Array.from({ length: 250 }, () => keyword({ "Destination URL": PAGE }));
  expect(new Set(await servingUrls(sheet(rows)))).toEqual(new Set([undefined]));
});

test("an error in a field in use is shown once, and a warning stops nothing", async () => {
  const rows = [keyword({ "Final URL": "inn" }), keyword({ "Final URL": `${PAGE}?a={nope}` })];
  expect((await previewUrl(sheet(rows))).urls).toMatchObject([
    { problems: [{ rule: "url-scheme-invalid", field: "final URL" }] },
    { problems: [{ rule: "unknown-url-tag" }], servingUrl: `${PAGE}?a={nope}` },
  ]);
});

test("a URL that is too long to check is not served", async () => {
  const [longest, tooLong] = [2048, 2049].map((length) => PAGE.padEnd(length, "x"));
  const file = sheet([keyword({ "Final URL": longest }), keyword({ "Final URL": tooLong })]);
  expect(await servingUrls(file)).toEqual([longest, undefined]);
});

test.each([
  [[sheet([keyword()]), bulk([BULK_KEYWORD])], {}, /for Google and for Microsoft/],
  [sheet([keyword()]), { campaign: "D" }, /no ad, keyword or sitelink in that campaign/],
  [csv("Campaign,Keyword,Final URL", "C,inn,a,b"), {}, /ads.csv:2.*the row has 4 cells/],
  [csv("Campaign,Keyword,Final URL", 'C,inn,"a'), {}, /^ads.csv:2: /],
  [csv("a,b", "1,2"), {}, /no Google Ads sheet or Microsoft Bulk file in ads.csv/],
])("there is nothing to preview: %#", async (files, request, message) => {
  await expect(previewUrl(files, request)).rejects.toThrow(message);
});
