import { expect, test } from "vitest";
import { check, previewAd, previewUrl } from "../../../src/index.js";
import { sheet, verdicts } from "../../support/ad-sheets.js";

const PAGE = "https://example.com/rooms";
const csv = (...lines) => ({ path: "ads.csv", content: lines.join("\n") });

test("an export in UTF-16, with tabs, 190 columns and a label", async () => {
  const others = Object.fromEntries(
    Array.from({ length: 176 }, (_, index) => [`Setting ${index}`, ""]),
  );
  const cork = { Campaign: "Cork", "Campaign Status": "Enabled" };
  const quay = { ...cork, "Ad Group": "Quay", "Ad Group Status": "Enabled" };
  const { content } = sheet(
    [
      { ...cork, ...others, "Setting 1": "On", "Tracking template": "{lpurl}?a=1" },
      { ...quay, Keyword: "inn", "Criterion Type": "Exact" },
      { ...quay, Keyword: "jobs", "Criterion Type": "Negative Phrase" },
      { ...quay, "Headline 1": "Café", "Headline 1#Original": "Old", "Final URL": PAGE },
      { Label: "Review", Color: "#336699", Description: "Look at these again. ".repeat(6) },
    ],
    "export.csv",
    "\t",
  );
  const file = { path: "export.csv", content: Buffer.from(`\uFEFF${content}`, "utf16le") };
  expect(await verdicts(file)).toBe("");
  expect((await previewAd(file)).ads).toMatchObject([{ lines: [{ served: "Café" }] }]);
  expect((await previewUrl(file)).urls).toMatchObject([
    { level: "keyword", servingUrl: `${PAGE}?a=1` },
    { level: "ad", servingUrl: `${PAGE}?a=1` },
  ]);
});

test.each([
  [["Campaign,Campaign Type,Budget", "Cork,Search,25"], "google-ads-sheet"],
  [["Campaign,Ad Group,Max CPC", "Cork,Quay,1.20"], "google-ads-sheet"],
  [["Campaign,Ad Group,Keyword", "Cork,Quay,inn"], "google-ads-sheet"],
  [["Campaign,Ad Group,Keyword,Type", "Cork,Quay,inn,Exact"], "google-ads-sheet"],
  [["Campaign,Budget", "Cork,25"], "google-ads-sheet"],
  [["Type,Campaign,Ad Group,Max CPC", "Ad Group,Cork,Quay,1.20"], "google-ads-sheet"],
  [["Type,Campaign,Ad Group,Bid", "Ad Group,Cork,Quay,1.20"], "bulk"],
  [["Campaign,Ad Group,Keyword,Customizer:Room", "Cork,Quay,inn,Twin"], "customizer-data"],
  [["Campaign,Campaign status,Clicks", "Cork,Enabled,12"], "unknown"],
  [["Campaign,Owner", "Cork,Sales"], "unknown"],
])("%j is of kind %s", async (lines, kind) => {
  expect((await check(csv(...lines))).files[0].kind).toBe(kind);
});

test("a leading `Type` says what each row is", async () => {
  const file = csv(
    "Type,Campaign,Ad Group,Keyword,Max CPC,Final URL,Final URL suffix",
    "Ad Group,Cork,Quay,,1.20,,a=1",
    `Keyword,Cork,Quay,inn,,${PAGE},`,
    "Negative keyword,Cork,Quay,jobs,,,",
  );
  expect(await verdicts(file)).toBe("");
  expect((await previewUrl(file)).urls).toMatchObject([{ servingUrl: `${PAGE}?a=1` }]);
});

test.each([
  [`Cork,inn,${PAGE}`, "ragged-row?"],
  ["Cork,inn,example.com", "ragged-row?, url-scheme-invalid"],
  [`Cork,inn,${PAGE},,extra`, "ragged-row"],
])("a short row is read, and a long one is not: %s", async (row, expected) => {
  expect(await verdicts(csv("Campaign,Keyword,Final URL,Path 1", row))).toBe(expected);
});
