import { expect, test } from "vitest";
import { previewAd } from "../../../src/index.js";
import { bulk, schemaErrors, sheet } from "../../support/ad-sheets.js";

const AD = { Campaign: "C", "Ad group": "G", "Headline 1": "Inn" };
const csv = (path, ...lines) => ({ path, content: lines.join("\n") });
const responsiveAd = (Headline) =>
  bulk([{ Type: "Responsive Search Ad", "Parent Id": "7", Headline }]);

test.each([
  [csv("ads.csv", "Campaign,Headline 1,Headline 1", "C,A,B"), {}],
  [[], { text: "{=Offers.A}", data: csv("Offers.csv", "A (text),B (text)", "a,b", "a,b,c") }],
])("an error in the layout refuses every line: %#", async (sheets, request) => {
  const preview = await previewAd(sheets, request);
  expect(preview).toMatchObject({ ads: [{ serves: false }], issues: [{ status: "error" }] });
  expect(preview.ads[0].lines[0].reason.reason).toBe("refused");
  expect(schemaErrors("preview-ad", preview)).toBeNull();
});

test("an error in another cell of its row stops an ad", async () => {
  const { ads } = await previewAd(sheet([{ ...AD, "Final URL": "inn" }, AD]));
  expect(ads).toMatchObject([
    { serves: false, problems: [{ rule: "url-scheme-invalid", field: "Final URL" }] },
    { serves: true, problems: [] },
  ]);
});

test("data beside a Bulk file is checked by Microsoft's rules", async () => {
  const data = sheet([{ Attribute: "Stars", "Data type": "Number", "Account value": "4.5" }]);
  const ad = responsiveAd(JSON.stringify([{ text: "{CUSTOMIZER.Stars:5}" }]));
  expect(await previewAd([ad, data])).toMatchObject({
    ads: [{ lines: [{ served: "5" }] }],
    notes: [{ note: "data-has-errors" }],
  });
});

test.each([
  [30, undefined],
  [31, "too-long"],
])("a headline of %i characters", async (length, reason) => {
  const [ad] = (await previewAd([], { text: "x".repeat(length), field: "headline" })).ads;
  expect([ad.lines[0].reason?.reason, ad.problems]).toEqual([reason, []]);
});

test.each([
  [responsiveAd("Inn"), {}, /bulk.csv:3.*`Headline` is not a JSON list/],
  [sheet([AD]), { adGroup: "H" }, /no search ad with text in that campaign or ad group/],
  [[], { text: "Inn", data: sheet([AD]) }, /ads.csv is not a customizer data sheet/],
])("there is nothing to preview: %#", async (sheets, request, message) => {
  await expect(previewAd(sheets, request)).rejects.toThrow(message);
});
