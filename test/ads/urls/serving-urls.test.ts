import { expect, test } from "vitest";
import { urlPreviewAsText } from "../../../src/commands/preview/url/pretty.js";
import { previewUrl } from "../../../src/index.js";
import { bulk, schemaErrors, sheet, verdicts } from "../../support/ad-sheets.js";
import { issues } from "../../support/ask.js";

const PAGE = "https://example.com/rooms";
const TRACKER = "https://track.example/?u=";
const BROKEN = "serving-url-broken?";
const inQuay = (cells) => ({ Campaign: "Cork", "Ad group": "Quay", ...cells });
const keyword = (url, text = "inn") => inQuay({ Keyword: text, "Final URL": url });
const campaign = (template, cells) => ({
  Campaign: "Cork",
  "Tracking template": template,
  ...cells,
});

test.each([
  ["{lpurl}&a=1", PAGE, BROKEN],
  ["{lpurl}&a=1", `${PAGE}?b=2`, ""],
  ["{lpurl}?a=1", PAGE, ""],
  [`${TRACKER}{lpurl}%26a%3D1`, PAGE, BROKEN],
  [`${TRACKER}{lpurl}&a=1`, PAGE, ""],
  [`${TRACKER}{unescapedlpurl}&a=1`, PAGE, ""],
  ["{lpurl}?a=1", `${PAGE}#top`, BROKEN],
  ["{lpurl}?a=1", `${PAGE}?a=2`, BROKEN],
  ["{lpurl}?a=1", `${PAGE}?b=1&b=2`, "url-query-key-repeated?"],
  ["{lpurl}&a=1", `${PAGE}?b=2;${PAGE}/b`, BROKEN],
  ["{ifmobile:{lpurl}}", PAGE, BROKEN],
  ["{ifnotmobile:{lpurl}}", PAGE, BROKEN],
  ["{ifmobile:{lpurl}?m=1}{ifnotmobile:{lpurl}}", PAGE, ""],
  ["{ifcontent:{lpurl}}", PAGE, ""],
  ["{lpurl}&a=1", "example.com/rooms", "url-scheme-invalid"],
  [`${TRACKER}{unescapedurl+2}`, PAGE, "unknown-url-tag?"],
])(
  "the template %s with the page %s, in any order and any files",
  async (template, page, expected) => {
    const rows = [keyword(page), campaign(template)];
    expect(await verdicts(sheet(rows))).toBe(expected);
    expect(await verdicts(rows.map((row, index) => sheet([row], `${index}.csv`)))).toBe(expected);
  },
);

test.each([
  [[campaign("{lpurl}&a=1", { "Final URL suffix": "b=2" }), keyword(PAGE)], ""],
  [[campaign("", { "Final URL suffix": "b=2" }), keyword(`${PAGE}?b=1`)], BROKEN],
  [[campaign("{lpurl}&a=1"), inQuay({ "Tracking template": "{lpurl}" }), keyword(PAGE)], ""],
  [[campaign("{lpurl}&a=1"), campaign("[]"), keyword(PAGE)], ""],
  [[campaign("{lpurl}&a=1"), { ...keyword(PAGE), Campaign: "Sligo" }], ""],
  [[campaign("{lpurl}&a=1"), { ...keyword(PAGE), Status: "Removed" }], ""],
  [[campaign("{lpurl}&a=1"), { ...keyword(`${PAGE}?b=2`), "Final mobile URL": PAGE }], BROKEN],
])("only the fields that a click inherits count: %#", async (rows, expected) => {
  expect(await verdicts(sheet(rows))).toBe(expected);
});

test("a shared template is reported once, with the first page that it breaks", async () => {
  const pages = [keyword(`${PAGE}?b=2`, "a"), keyword(PAGE, "b"), keyword(`${PAGE}/c`, "c")];
  expect(await issues(sheet([campaign("{lpurl}&a=1"), ...pages]))).toMatchObject([
    {
      line: 2,
      at: "Campaign[Cork]/Tracking template",
      message: expect.stringContaining("ads.csv:4"),
    },
  ]);
});

test("a template in a download is reported at the page of the upload", async () => {
  const download = bulk([
    { Type: "Account", Id: "1", "Sync Time": "05/25/2026 04:46:45.827" },
    {
      Type: "Ad Group",
      Id: "7",
      "Parent Id": "5",
      "Tracking Template": "{lpurl}&a={_a}",
      "Custom Parameter": "{_a}=1",
    },
    { Type: "Keyword", Id: "9", "Parent Id": "7", Keyword: "spa", "Final Url": PAGE },
  ]);
  const upload = bulk([
    { Type: "Keyword", "Parent Id": "7", Keyword: "inn", "Final Url": `${PAGE}/{_a}` },
  ]);
  expect(await issues(download)).toEqual([]);
  expect(await issues([download, { ...upload, path: "upload.csv" }])).toMatchObject([
    { rule: "serving-url-broken", at: "Keyword[7, inn]/Final Url" },
  ]);
});

test("a keyword's destination URL wins, and nothing is added to it", async () => {
  const preview = await previewUrl(
    sheet([
      campaign(`${TRACKER}{lpurl}`, { "Final URL suffix": "a=1", "Custom parameters": "{_s}=1" }),
      inQuay({ "Headline 1": "Inn", "Final URL": PAGE }),
      inQuay({ Keyword: "inn", "Destination URL": `${PAGE}/old?k={keyword}&s={_s}` }),
    ]),
  );
  expect(preview.urls.map(({ servingUrl }) => servingUrl)).toEqual([
    `${TRACKER}${PAGE}%3Fa%3D1`,
    `${PAGE}/old?k=inn&s={_s}`,
  ]);
  expect(preview.urls[1]).toMatchObject({ destinationUrl: { level: "keyword" }, parameters: [] });
  expect(schemaErrors("preview-url", preview)).toBeNull();
});

test("a keyword's final URL wins over the ad's destination URL", async () => {
  const { urls } = await previewUrl(
    sheet([inQuay({ "Headline 1": "Inn", "Destination URL": `${PAGE}/old` }), keyword(PAGE)]),
  );
  expect(urls.map(({ servingUrl }) => servingUrl)).toEqual([`${PAGE}/old`, PAGE]);
});

test("the terminal shows each URL once, and JSON every click", async () => {
  const keywords = Array.from({ length: 50 }, (_, index) => inQuay({ Keyword: `inn ${index}` }));
  const ads = ["A", "B"].map((text) => inQuay({ "Headline 1": text, "Final URL": PAGE }));
  const preview = await previewUrl(
    sheet([campaign("{lpurl}?a=1"), ...ads, ...keywords, keyword(`${PAGE}/b`)]),
  );
  const text = urlPreviewAsText(preview, new Proxy({}, { get: () => String }));
  expect(preview.urls).toHaveLength(2 + 51 * 2);
  expect(text.match(/^\S.*|^ +https.*/gm)).toEqual([
    "2 ads and 50 keywords",
    `  ${PAGE}?a=1`,
    "1 keyword",
    `  ${PAGE}/b?a=1`,
  ]);
  expect(text).toContain("and 99 more");
});
