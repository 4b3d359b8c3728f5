import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { escapeUrl } from "../../../src/ads/urls/escape.js";
import { check, previewUrl } from "../../../src/index.js";
import { bulk, schemaErrors, sheet } from "../../support/ad-sheets.js";
import { SEED } from "../../support/arbitraries.js";
import { issues, rulesBroken } from "../../support/ask.js";
import { feedlint } from "../../support/run.js";

const PAGE = "https://example.com/rooms";
const TRACK = "https://track.example/?u=";
const one = async (request) => (await previewUrl([], { final: PAGE, ...request })).urls[0];
const served = async (request) => (await one(request)).servingUrl;
const notesOf = async (request) => (await one(request)).notes.map(({ note }) => note);

describe("the serving URL", () => {
  test.each([
    ["{lpurl}", `${PAGE}?view=sea`],
    [`${TRACK}{lpurl}`, `${TRACK}${PAGE}%3Fview%3Dsea`],
    [`${TRACK}{unescapedlpurl}`, `${TRACK}${PAGE}?view=sea`],
    [`${TRACK}{escapedlpurl}`, `${TRACK}${PAGE}%3Fview%3Dsea`],
    [`${TRACK}{lpurl+2}`, `${TRACK}${PAGE}%253Fview%253Dsea`],
    [`${TRACK}{lpurl+3}`, `${TRACK}${PAGE}%25253Fview%25253Dsea`],
    ["{lpurl}?src=ads", `${PAGE}?view=sea&src=ads`],
    [`${TRACK}{lpurl}%3Fsrc%3Dads`, `${TRACK}${PAGE}%3Fview%3Dsea%26src%3Dads`],
  ])("Google expands %s", async (template, expected) => {
    expect(await served({ final: `${PAGE}?view=sea`, template })).toBe(expected);
  });

  test("Google escapes its seven characters, and Microsoft all but a few", () => {
    expect(escapeUrl(`?="#\t' :/&`, 1, "google")).toBe("%3F%3D%22%23%09%27%20:/&");
    expect(escapeUrl("a-_.!*()~:/&é", 1, "microsoft")).toBe("a-_.!*()%7E%3A%2F%26%C3%A9");
  });

  test("unescaping the same number of times gives the landing page back", () => {
    const urls = fc.string({ unit: "grapheme" }).filter((text) => !text.includes("{"));
    fc.assert(
      fc.property(urls, fc.integer({ min: 1, max: 3 }), (url, times) => {
        let text = escapeUrl(url, times, "microsoft");
        for (let time = 0; time < times; time++) text = decodeURIComponent(text);
        expect(text).toBe(url);
      }),
      { seed: SEED },
    );
  });

  test("custom parameters are filled in in any letter case, and may hold tags", async () => {
    const request = {
      template: "{lpurl}?s={_season}&p={_promocode}&ad={_ad}",
      param: { season: "spring", promoCode: "CORK1", _ad: "{creative}" },
      set: { creative: "77" },
    };
    expect(await served(request)).toBe(`${PAGE}?s=spring&p=CORK1&ad=77`);
  });

  test("an undefined parameter is empty for Google, and stays for Microsoft", async () => {
    const template = "{lpurl}?s={_season}";
    expect(await served({ template })).toBe(`${PAGE}?s=`);
    expect(await served({ template, target: "microsoft" })).toBe(`${PAGE}?s={_season}`);
    expect(await notesOf({ template })).toEqual(["parameter-undefined"]);
  });

  test.each([
    [{ device: "mobile" }, "cp=7"],
    [{ device: "mobile", set: { keyword: "sea view" } }, "sea%20view"],
    [{ device: "mobile", network: "content" }, ""],
    [{ device: "tablet" }, ""],
  ])("four levels of tags, for %j", async (click, expected) => {
    const final = `${PAGE}?{ifmobile:{ifsearch:{keyword:cp={_own}}}}`;
    expect(await served({ final, param: { own: "7" }, ...click })).toBe(`${PAGE}?${expected}`);
  });

  test("{ignore} is removed, and what follows it stays", async () => {
    expect(await served({ final: `${PAGE}{ignore}?p=A1&d={device}` })).toBe(`${PAGE}?p=A1&d=c`);
  });

  test.each([
    { template: "{ifmobile:{lpurl}}" },
    { template: "{ifmobile:{lpurl}}?a=1" },
    { final: `{ifmobile:${PAGE}}` },
  ])("%j leaves a desktop no URL", async (request) => {
    expect(await served(request)).toBeUndefined();
    expect(await notesOf(request)).toContain("no-url-left");
    expect(await served({ ...request, device: "mobile" })).toContain(PAGE);
  });

  test("{lpurl} in a custom parameter counts in a template, and nowhere else", async () => {
    const param = { u: "{lpurl}" };
    expect(await one({ param, template: `${TRACK}{_u}` })).toMatchObject({
      servingUrl: TRACK + PAGE,
      notes: [],
    });
    expect(await served({ param, final: `${PAGE}?u={_u}` })).toBe(`${PAGE}?u={lpurl}`);
  });

  test("a suffix joins the query, before the fragment", async () => {
    expect(await served({ final: `${PAGE}#top`, suffix: "a=1" })).toBe(`${PAGE}?a=1#top`);
    expect(await served({ final: `${PAGE}?b=2`, suffix: "a=1" })).toBe(`${PAGE}?b=2&a=1`);
  });

  test("a destination URL split into page, template and parameters is put together again", async () => {
    const parts = { param: { kwid: "42", ad: "{creative}" }, final: `${PAGE}?view=sea` };
    expect(await served({ ...parts, template: "{lpurl}&kwid={_kwid}&ad={_ad}" })).toBe(
      `${PAGE}?view=sea&kwid=42&ad={creative}`,
    );
    const template = "https://track.example/r?kwid={_kwid}&url={lpurl}";
    expect(await served({ ...parts, template, target: "microsoft" })).toBe(
      "https://track.example/r?kwid=42&url=https%3A%2F%2Fexample.com%2Frooms%3Fview%3Dsea",
    );
  });

  test.each([
    [{ template: "{lpurl}&a=1" }, "query-never-started"],
    [{ final: `${PAGE}#top`, template: "{lpurl}?a=1" }, "parameters-after-fragment"],
    [{ final: `${PAGE}?a=1`, suffix: "a=2" }, "query-key-repeated"],
    [{ final: `${PAGE}?a=1&b=2`, template: `${TRACK}{lpurl}` }, "ampersand-not-escaped"],
    [{ final: `${PAGE};${PAGE}/b` }, "several-final-urls"],
    [{ final: `${PAGE}?k={keyword:none}` }, "default-shown"],
    [{ template: `${TRACK}{ifmobile:{lpurl}}` }, "no-landing-page-tag"],
  ])("%j gets a note", async (request, note) => {
    expect(await notesOf(request)).toEqual([note]);
  });

  test.each([
    [{ set: { keywrod: "a" } }, /did you mean keyword/],
    [{ device: "phone" }, /--device takes/],
    [{ final: undefined }, /give --final/],
  ])("%j is invalid usage", async (request, message) => {
    await expect(one(request)).rejects.toThrow(message);
  });
});

describe("an account", () => {
  const [first, second] = ["G1", "G2"].map((name) => ({ Campaign: "C", "Ad group": name }));
  const account = sheet([
    { "Tracking template": "https://all.example/?{_id}&u={lpurl}" },
    { Campaign: "C", "Custom parameters": "{_camp}=c1" },
    {
      ...first,
      "Tracking template": "https://g1.example/?{_camp}&u={lpurl}&{_id}",
      "Custom parameters": "{_id}=g1",
    },
    { ...second, "Custom parameters": "{_id}=g2" },
    { ...first, "Headline 1": "A1", "Final URL": "https://a1.example/?{keyword}{ignore}&{_id}" },
    {
      ...second,
      "Headline 1": "A2",
      "Final URL": "https://a2.example/?{keyword}{ignore}&{_id}",
      "Custom parameters": "{_id}=a2",
    },
    { ...second, "Headline 1": "A3", "Tracking template": "https://a3.example/?{_camp}" },
    {
      ...first,
      Keyword: "inn",
      "Final URL": "https://k.example/?{keyword}{ignore}&{_camp}",
      "Final mobile URL": "https://m.k.example/?{keyword}{ignore}&{_id}",
      "Custom parameters": "{_id}=k1",
    },
    { ...first, Keyword: "[lodge]" },
    { ...second, Keyword: "hostel" },
    { Campaign: "C", "Sitelink text": "Spa", "Final URL": "https://s.example/?{_camp}" },
  ]);

  test("each field comes from the lowest level that has it", async () => {
    const preview = await previewUrl(account);
    expect(preview.urls.map((url) => [url.name, url.ad?.name, url.servingUrl])).toEqual([
      ["A1", undefined, "https://g1.example/?c1&u=https://a1.example/%3F{keyword}&g1&g1"],
      ["A2", undefined, "https://all.example/?a2&u=https://a2.example/%3F{keyword}&a2"],
      ["A3", undefined, undefined],
      ["inn", "A1", "https://g1.example/?c1&u=https://k.example/%3Finn&c1&k1"],
      ["[lodge]", "A1", "https://g1.example/?c1&u=https://a1.example/%3Flodge&g1&g1"],
      ["hostel", "A2", "https://all.example/?a2&u=https://a2.example/%3Fhostel&a2"],
      ["hostel", "A3", undefined],
      ["Spa", undefined, "https://all.example/?&u=https://s.example/%3Fc1"],
    ]);
    expect(preview.urls[3]).toMatchObject({
      finalUrl: { level: "keyword", source: { line: 9 } },
      template: { level: "ad group", source: { line: 4 } },
      parameters: [{ level: "campaign" }, { level: "keyword" }],
    });
    expect(schemaErrors("preview-url", preview)).toBeNull();
    expect(await rulesBroken(account)).toEqual([]);
  });

  test("a mobile device gets the mobile URL", async () => {
    const { urls } = await previewUrl(account, { device: "mobile", adGroup: "g1" });
    expect(urls.map(({ landingPage }) => landingPage)).toEqual([
      "https://a1.example/?{keyword}&g1",
      "https://m.k.example/?inn&k1",
      "https://a1.example/?lodge&g1",
    ]);
  });

  test("a sitelink ignores a template with no {lpurl}", async () => {
    const row = { ...first, "Sitelink text": "Spa", "Final URL": PAGE, "Tracking template": TRACK };
    expect((await previewUrl(sheet([row]))).urls[0].servingUrl).toBe(PAGE);
  });

  test("a later row erases or replaces what its record had", async () => {
    const rows = sheet([
      { "Final URL suffix": "[]" },
      { Campaign: "C", "Tracking template": `${TRACK}{lpurl}`, "Custom parameters": "{_a}=1" },
      { Campaign: "C", "Tracking template": "[]", "Custom parameters": "{_b}=2" },
      { Campaign: "C", Status: "Enabled" },
      { ...first, Keyword: "inn", "Final URL": PAGE, "Tracking template": "[]" },
    ]);
    const { urls } = await previewUrl(rows, { template: "{lpurl}?a={_a}&b={_b}", suffix: "s=1" });
    expect(urls[0].servingUrl).toBe(`${PAGE}?a=&b=2`);
  });

  test("a Bulk keyword's own Param1 comes before the default", async () => {
    const cells = {
      "Parent Id": "7",
      "Final Url": `${PAGE}?a={param1:x}&b={Param2:y}`,
      Param1: "sea",
    };
    const { urls } = await previewUrl(bulk([{ Type: "Keyword", Keyword: "inn", ...cells }]));
    expect(urls[0].servingUrl).toBe(`${PAGE}?a=sea&b=y`);
  });

  test("a Bulk file is joined by ids", async () => {
    const { target, urls } = await previewUrl(
      bulk([
        { Type: "Campaign", Id: "-1", Campaign: "C", "Tracking Template": "{lpurl}?c={Campaign}" },
        { Type: "Ad Group", Id: "-2", "Parent Id": "-1", "Final Url Suffix": "g={_g}" },
        {
          Type: "Keyword",
          "Parent Id": "-2",
          Keyword: "inn",
          "Final Url": PAGE,
          "Custom Parameter": "{_g}=a\\;b; {_h}=2",
        },
        { Type: "Sitelink Ad Extension", Id: "-3", "Final Url": `${PAGE}/spa` },
        { Type: "Campaign Sitelink Ad Extension", Id: "-3", "Parent Id": "-1" },
      ]),
    );
    expect(target).toBe("microsoft");
    expect(urls.map(({ servingUrl }) => servingUrl)).toEqual([
      `${PAGE}?g=a;b&c=C`,
      `${PAGE}/spa?c=C`,
    ]);
  });
});

describe("check", () => {
  const statuses = async (file) => (await issues(file)).map((it) => `${it.status} ${it.rule}`);

  test.each([
    [{ "Tracking template": "{lpur}?a=1" }, ["error template-lacks-landing-page"]],
    [{ "Tracking template": "%7Blpurl%7D?a=1" }, ["error template-lacks-landing-page"]],
    [{ "Tracking template": `${TRACK}{unescapedurl}` }, ["warning unknown-url-tag"]],
    [{ "Tracking template": "{lpurl}?c={campaignname}" }, ["warning unknown-url-tag"]],
    [{ "Tracking template": "{lpurl}?k=keyword}" }, ["error url-brace-unbalanced"]],
    [{ "Tracking template": "https://{lpurl}" }, ["warning url-host-invalid"]],
    [{ "Tracking template": TRACK, Audience: "Guests" }, ["warning template-lacks-landing-page"]],
    [{ "Tracking template": "{lpurl}?{ifmobile:d=m}{ifnotmobile:d=c}" }, []],
    [{ "Tracking template": "[]", "Custom parameters": "[]" }, []],
    [{ "Custom parameters": "{_a}=1 {_b}=2;{_c}=" }, []],
    [{ "Custom parameters": "_a=1" }, ["warning custom-parameters-malformed"]],
    [{ "Asset group": "Rooms", "Final URL": PAGE }, []],
    [{ Keyword: "inn", "Final URL": `${PAGE};${PAGE}/b;v=2` }, []],
    [{ Keyword: "inn", "Final URL": "ftp://example.com" }, ["error url-scheme-invalid"]],
    [{ Keyword: "inn", "Final URL": "nonsense", Status: "Removed" }, []],
    [{ Keyword: "inn", "Final mobile URL": PAGE }, ["warning mobile-url-without-final-url"]],
    [{ Keyword: "inn", "Final URL": PAGE, "Traking template": "" }, ["warning unknown-column"]],
  ])("Google: %j", async (cells, expected) => {
    expect(await statuses(sheet([{ Campaign: "C", ...cells }]))).toEqual(expected);
  });

  test.each([
    [{ "Tracking Template": "track.example/?u={lpurl}" }, "url-scheme-invalid", 4600],
    [{ "Custom Parameter": "{_a}=1;2" }, "custom-parameters-malformed", 4206],
    [{ "Custom Parameter": `{_${"é".repeat(9)}}=1` }, "custom-parameter-name-invalid", 4608],
    [{ "Custom Parameter": `{_a}=${"é".repeat(126)}` }, "custom-parameter-value-too-long"],
    [{ "Tracking Template": "{lpurl}?a={creative}" }, "unknown-url-tag"],
    [{ "Mobile Final Url": PAGE }, "mobile-url-without-final-url", 4616],
  ])("Microsoft: %j", async (cells, rule, vendorCode = undefined) => {
    const found = await issues(bulk([{ Type: "Keyword", "Parent Id": "7", ...cells }]));
    expect(found.map((it) => [it.rule, it.vendorCode])).toEqual([[rule, vendorCode]]);
  });

  test("an issue names its record, row and column, however the sheet was saved", async () => {
    const rows = [{ Campaign: "C", "Ad group": "G", Keyword: "inn", final_url: "example.com" }];
    const content = Buffer.from(`\uFEFFMay\r\n${sheet(rows, "", "\t").content}`, "utf16le");
    expect(await issues({ path: "ads.csv", content })).toMatchObject([
      { line: 3, column: 9, at: "Campaign[C]/AdGroup[G]/Keyword[inn]/final_url" },
    ]);
  });

  test("a Bulk file and a report are not recognised as Google Ads sheets", async () => {
    const files = [
      bulk([{ Type: "Campaign", Campaign: "C", "Tracking Template": "{lpurl}" }]),
      sheet([{ Campaign: "C", Clicks: "3", "Day (date)": "2027-05-03" }], "report.csv"),
    ];
    const kinds = (await check(files)).files.map(({ kind }) => kind);
    expect(kinds.filter((kind) => /google-ads|customizer/.test(kind))).toEqual([]);
  });

  const pieces = "{ } : {lpurl} {ifmobile: {_a} {_a}= ; \\ ? & % https:// \uD800 x".split(" ");
  const garbage = fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((it) => it.join(""));

  test("any text gets located issues or a URL, and a missing brace is always found", async () => {
    const columns = ["Final Url", "Tracking Template", "Final Url Suffix", "Custom Parameter"];
    await fc.assert(
      fc.asyncProperty(
        garbage,
        fc.constantFrom(...columns),
        fc.boolean(),
        async (text, column, isBulk) => {
          const row = { Campaign: "C", Keyword: "inn", "Final Url": PAGE, [column]: text };
          const file = isBulk
            ? bulk([{ Type: "Keyword", "Parent Id": "7", ...row }])
            : sheet([row]);
          const found = await issues(file);
          for (const { line, at } of found) {
            expect([line, at.split("/").at(-1)]).toEqual([isBulk ? 3 : 2, column]);
          }
          if (text.split("{").length !== text.split("}").length) expect(found).not.toEqual([]);
          const [{ servingUrl, finalUrl, notes }] = (await previewUrl(file)).urls;
          if (found.length > 0 || !finalUrl || servingUrl) return;
          expect(notes.map(({ note }) => note)).toContain("no-url-left");
        },
      ),
      { seed: SEED, numRuns: 400 },
    );
  });
});

test("the command prints the URL first, and exits 1 if there is none", () => {
  const flags = "--template {lpurl}?s={_season}&k={keyword} --param season=a=b --set keyword=inn";
  expect(feedlint(`preview url --final ${PAGE} ${flags}`)).toMatchObject({
    status: 0,
    stdout: `${PAGE}?s=a=b&k=inn\n`,
  });
  expect(feedlint(`preview url --final ${PAGE}{`).status).toBe(1);
});
