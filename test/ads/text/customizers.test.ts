import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check, previewAd } from "../../../src/index.js";
import { bulk, schemaErrors, sheet } from "../../support/ad-sheets.js";
import { SEED } from "../../support/arbitraries.js";
import { issues, rulesBroken } from "../../support/ask.js";
import { feedlint, PROJECT } from "../../support/run.js";

const GROUP = { Campaign: "Cork", "Ad group": "Quay" };
const HERE = { campaign: "Cork", adGroup: "Quay", now: "2027-05-01T12:00" };
const offer = (room, price, cells) => ({
  "Room (text)": room,
  "Price (price)": price,
  "Ends (date)": "20270506 120000",
  ...cells,
});
const OFFERS = sheet(
  [
    offer("Twin", "$100.00", { "Target campaign": "Cork", "Target ad group": "Quay" }),
    offer("Attic", "", { "Target ad group": "Roof" }),
    offer("Presidential Penthouse", "$900", { "Target campaign": "Dublin" }),
  ],
  "Offers.csv",
);
const ATTRIBUTES = sheet(
  [
    { Attribute: "Room", "Data type": "Text", "Account value": "Rooms of every shape and size" },
    { Attribute: "Price", "Data type": "Price", "Account value": "€89" },
    { Campaign: "Cork", "Customizer:Room": "Cork Rooms" },
    { ...GROUP, "Customizer:Price": "€119" },
    { ...GROUP, Keyword: "[cork suite]", "Customizer:Room": "Harbour View Suites" },
  ],
  "attributes.csv",
);

/** The text, or in brackets why there is none. */
async function shown(text, request = {}) {
  const { ads } = await previewAd([], { text, data: [OFFERS, ATTRIBUTES], ...HERE, ...request });
  return ads[0].lines[0].served ?? `(${ads[0].lines[0].reason.reason})`;
}

const ENDS = '"2027/05/06 12:00:00"';
const MOBILE = '{=IF(device=mobile,"Tap, Book, Relax"):"Best rate online"}';
const GUESTS = "{=IF(audience IN (past guests,cart leavers),30%):25%}";

describe("the text as served", () => {
  test.each([
    ["{=Offers.Room} for {=offers.price}", {}, "Twin for $100.00"],
    ["Only {=Offers.Price:$10}", { adGroup: "Roof" }, "Only $10"],
    ["Only {=Offers.Price}", { adGroup: "Cellar" }, "(no-value)"],
    ["Only {=Offers.Cost:$10}", {}, "(refused)"],
    ["{CUSTOMIZER.Room} {CUSTOMIZER.Price}", {}, "Cork Rooms €119"],
    ["{CUSTOMIZER.Room} {CUSTOMIZER.Price}", { keyword: "Cork Suite" }, "Harbour View Suites €119"],
    ["{CUSTOMIZER.Price}", { campaign: "Galway" }, "€89"],
    ["See {CUSTOMIZER.Room:Rooms}", { campaign: "Galway", field: "headline" }, "See Rooms"],
    ["See {CUSTOMIZER.Room}", { campaign: "Galway", field: "headline" }, "(too-long)"],
    ["Ends in {=COUNTDOWN(Offers.Ends)}!", {}, "Ends in 5 days!"],
    ["Ends in {=COUNTDOWN(Offers.Ends)}!", { now: "2027-05-06T08:00" }, "Ends in 4 hours!"],
    ["{=COUNTDOWN(Offers.Ends)}", { now: "2027-05-06T11:59" }, "1 minute"],
    ["{=COUNTDOWN(Offers.Ends)}", { now: "2027-05-06T12:00" }, "(countdown-ended)"],
    ["{=COUNTDOWN(Offers.Ends)}", { now: "2027-04-30T12:00" }, "(countdown-not-started)"],
    [`{=COUNTDOWN(${ENDS},"en-US",5)}`, { now: "2027-04-30T12:00" }, "(countdown-not-started)"],
    ["{=COUNTDOWN(Offers.Ends, 'es', 3)}", {}, "(countdown-not-started)"],
    ["{=COUNTDOWN(Offers.Ends, 'es', 3)}", { now: "2027-05-03T12:00" }, "3 días"],
    [`{=countdown(${ENDS},"de",9)}`, { target: "microsoft" }, "5 Tage"],
    ["{COUNTDOWN(2027-05-02)}", {}, "12 hours"],
    [MOBILE, { device: "mobile" }, "Tap, Book, Relax"],
    [MOBILE, { device: "tablet" }, "Best rate online"],
    [GUESTS, { audience: ["Cart leavers"] }, "30%"],
    [GUESTS, { audience: ["staff"] }, "25%"],
    ["{=IF(device=mobile,Tap)}", {}, "(condition-not-met)"],
    ["{=IF (audience IN (a\\,b), Hi (you\\)): x\\}}", { audience: ["a,b"] }, "Hi (you)"],
    ["{=IF (device = mobile, Hi): x\\}}", { target: "microsoft" }, "x}"],
    ["{KeyWord:Hotels}", {}, "Hotels"],
    ["{KeyWord:Hotels}", { keyword: "a".repeat(31), field: "headline" }, "Hotels"],
    ["{keyword:a} {Keyword:a} {KeyWord:a}", { keyword: "uk INN" }, "uk inn Uk inn Uk Inn"],
    ["{KEYWord:a} {KeyWORD:a} {KEYWORD:a}", { keyword: "uk inn" }, "UK Inn Uk INN UK INN"],
  ])("%s with %j", async (text, request, expected) => {
    expect(await shown(text, request)).toBe(expected);
  });

  test("COUNTDOWN runs on the user's clock, and GLOBAL_COUNTDOWN on the account's", async () => {
    // New York is five hours behind Dublin in May.
    const zones = { zone: "America/New_York", accountZone: "Europe/Dublin" };
    const request = { ...zones, now: "2027-05-06T03:00" };
    expect(await shown(`{=COUNTDOWN(${ENDS})}`, request)).toBe("9 hours");
    expect(await shown(`{=GLOBAL_COUNTDOWN(${ENDS})}`, request)).toBe("4 hours");
  });

  test("a feed's most specific row is used, within its dates, with a note of the others", async () => {
    const rows = [
      offer("Any", "$1"),
      offer("Cork", "$2", { "Target campaign": "Cork", "End date": "2027/05/01" }),
    ];
    const request = { text: "{=Offers.Room}", data: sheet(rows, "export.csv"), ...HERE };
    const { ads, notes } = await previewAd([], request);
    expect(ads[0]).toMatchObject({
      lines: [{ served: "Cork" }],
      notes: [{ note: "several-rows" }],
    });
    expect(notes).toMatchObject([{ note: "feed-name" }]);
    expect(await shown(request.text, { data: request.data, now: "2027-05-02" })).toBe("Any");
  });

  test("a responsive ad serves without one of its lines, but a text ad does not", async () => {
    const lines = { "Headline 1": "A", "Headline 2": "B", "Headline 3": "C" };
    const ads = sheet([
      { ...GROUP, ...lines, "Headline 4": "{COUNTDOWN(2027-01-01)}" },
      { ...GROUP, ...lines, "Headline 3": "{COUNTDOWN(2027-01-01)}" },
      { ...GROUP, ...lines, "Description 1": '{=COUNTDOWN("2027/01/01")}' },
    ]);
    const preview = await previewAd(ads, HERE);
    expect(preview.ads.map(({ serves }) => serves)).toEqual([true, false, false]);
    expect(schemaErrors("preview-ad", preview)).toBeNull();
  });

  test("an ad group or a keyword that is named alone finds its row", async () => {
    const text = "{CUSTOMIZER.Room} {CUSTOMIZER.Price}";
    expect(await shown(text, { campaign: undefined })).toBe("Cork Rooms €119");
    const { ads } = await previewAd([], { text, data: ATTRIBUTES, keyword: "cork suite" });
    expect(ads).toMatchObject([
      {
        lines: [{ served: "Harbour View Suites €119" }],
        notes: [{ note: "place-assumed" }, { note: "match-type-assumed" }],
      },
    ]);
    const elsewhere = { campaign: "Galway", adGroup: undefined, keyword: "cork suite" };
    expect(await shown("{CUSTOMIZER.Price}", elsewhere)).toBe("€89");
  });

  test("an ad group's name that two campaigns have is not guessed", async () => {
    const data = sheet(
      ["Cork", "Galway"].map((Campaign) => ({ ...GROUP, Campaign, "Customizer:Price": "€1" })),
    );
    await expect(shown("{CUSTOMIZER.Price}", { data, campaign: undefined })).rejects.toThrow(
      /"Cork" > "Quay" or "Galway" > "Quay"; say which with --campaign/,
    );
  });

  test("a Bulk ad that names its ad group by id gets that ad group's row", async () => {
    const Headline = JSON.stringify([{ text: "{CUSTOMIZER.Room} {CUSTOMIZER.Price}" }]);
    const file = bulk([
      { Type: "Campaign", Id: "-1", Campaign: "Cork" },
      { Type: "Ad Group", Id: "-2", "Parent Id": "-1", "Ad Group": "Quay" },
      { Type: "Responsive Search Ad", "Parent Id": "-2", Status: "Paused", Headline },
    ]);
    const { ads } = await previewAd(file, { data: ATTRIBUTES, campaign: "Cork" });
    expect(ads).toMatchObject([
      { lines: [{ served: "Cork Rooms €119" }], notes: [{ note: "ad-paused" }] },
    ]);
  });

  test("a text ad may mix tags with and without defaults, as in Google's guide", async () => {
    const lines = { Headline: "{=Offers.Room} Room", "Description 1": "At {=Offers.Price:$10}" };
    const { ads } = await previewAd(sheet([{ ...GROUP, ...lines }]), { data: OFFERS });
    expect(ads).toMatchObject([
      { serves: true, lines: [{ served: "Twin Room" }, { served: "At $100.00" }] },
    ]);
  });

  test("where Google's pages disagree on a countdown's start, a note says so", async () => {
    const notesOf = async (text) => (await previewAd([], { text, now: "2027-04-01" })).ads[0].notes;
    expect(await notesOf(`{=COUNTDOWN(${ENDS})}`)).toMatchObject([
      { note: "countdown-start-disputed" },
    ]);
    expect(await notesOf(`{=COUNTDOWN(${ENDS},"en-US",5)}`)).toEqual([]);
  });

  test("a Bulk file's lists of headlines are read", async () => {
    const Headline = JSON.stringify([{ text: "Inn" }, { text: "From {CUSTOMIZER.Price}" }]);
    const file = bulk([{ Type: "Responsive Search Ad", ...GROUP, Headline }]);
    const { ads } = await previewAd(file, { data: ATTRIBUTES });
    expect(ads[0].lines.map(({ served }) => served)).toEqual(["Inn", "From €119"]);
  });
});

describe("check", () => {
  const PLAIN = { ...GROUP, "Headline 1": "Quay House" };
  const ad = (text, place = GROUP) => sheet([{ ...place, "Headline 1": text }, PLAIN]);

  test("the examples are clean, with every check run", async () => {
    const { files, summary, notRun } = await check(join(PROJECT, "examples/google-ads"));
    expect(files.map(({ kind }) => kind).sort()).toEqual([
      "customizer-data",
      "customizer-data",
      "google-ads-sheet",
    ]);
    expect([summary.errors, summary.warnings, notRun]).toEqual([0, 0, []]);
  });

  test("length is measured after substitution, with the rows that reach the ad", async () => {
    const found = (text, place = GROUP) => issues([ad(text, place), OFFERS, ATTRIBUTES]);
    expect(await found("{=Offers.Room:Rooms} at Quay House, Cork")).toEqual([]);
    const inDublin = { ...GROUP, Campaign: "Dublin" };
    expect(await found("{=Offers.Room:Rooms} at Quay House", inDublin)).toMatchObject([
      { message: 'with "Presidential Penthouse" (Offers.csv:4), the headline has 36 characters' },
    ]);
    // 19 + 7 + 4 is 30. The account's longer text is overridden by the campaign's.
    expect(await found("{CUSTOMIZER.Room}, from {CUSTOMIZER.Price}")).toEqual([]);
    expect(await found("{CUSTOMIZER.Room}, from  {CUSTOMIZER.Price}")).toMatchObject([
      { rule: "ad-text-too-long-with-data", line: 2 },
    ]);
  });

  test("without the data, those checks are listed as not run", async () => {
    const { notRun, summary } = await check(ad("{CUSTOMIZER.Room:Rooms}"));
    expect(summary.warnings).toBe(0);
    expect(notRun.map(({ rule }) => rule)).toContain("unknown-customizer-attribute");
  });

  test("a Bulk file is checked against the data too", async () => {
    const Headline = JSON.stringify([{ text: "{CUSTOMIZER.Rom:Rooms}" }, { id: 2 }, { id: 3 }]);
    const file = bulk([{ Type: "Responsive Search Ad", Id: "9", "Parent Id": "7", Headline }]);
    expect(await issues([file, ATTRIBUTES])).toMatchObject([
      { rule: "unknown-customizer-attribute", status: "warning", help: "did you mean `Room`?" },
    ]);
  });

  test("a Bulk ad is measured with the values of the campaign that its ids lead to", async () => {
    // The campaign's "Cork Rooms" fits, and the account's 29 characters would not.
    const Headline = JSON.stringify([
      { text: "See {CUSTOMIZER.Room:Rooms}" },
      { id: 2 },
      { id: 3 },
    ]);
    const rulesIn = (Campaign) =>
      rulesBroken([
        bulk([
          { Type: "Campaign", Id: "1", Campaign },
          { Type: "Ad Group", Id: "2", "Parent Id": "1", "Ad Group": "Roof" },
          { Type: "Responsive Search Ad", Id: "9", "Parent Id": "2", Headline },
        ]),
        ATTRIBUTES,
      ]);
    expect(await rulesIn("Cork")).toEqual([]);
    expect(await rulesIn("Galway")).toEqual(["ad-text-too-long-with-data"]);
  });

  test("the plain ad may be in another sheet, but not paused", async () => {
    const ads = sheet([{ ...GROUP, "Headline 1": "{=Offers.Room}" }]);
    const other = (Status) => sheet([{ ...PLAIN, Status }], "more.csv");
    expect(await rulesBroken([ads, other("Enabled")])).toEqual([]);
    expect(await rulesBroken([ads, other("Paused")])).toEqual(["ad-group-lacks-plain-ad"]);
  });

  test.each([
    ["price", ["$2,000", "1.234,50€", "EUR89", "R$12", "99kr"], ["89", "$", "free", "$8x9", "$1€"]],
    ["number", ["4", "1,234", "4.5"], ["four", "4%", "$4"]],
    ["date", ["2027/05/03", "2027-05-03 18:00", "20270503 180000"], ["03/04/2027", "2027/02/30"]],
  ])("values of type %s", async (type, good, bad) => {
    const rows = [...good, ...bad].map((text) => ({
      [`V (${type})`]: text,
      "Target campaign": "C",
    }));
    const found = await issues(sheet(rows));
    expect(found.map(({ line, status }) => [line, status])).toEqual(
      bad.map((_, index) => [good.length + index + 2, "error"]),
    );
  });

  test("a date that a spreadsheet has reformatted is read, and reported once", async () => {
    const rows = ["31/05/2027 6:00 PM", "30/05/2027"].map((it) =>
      offer("A", "$1", { "Ends (date)": it }),
    );
    const data = sheet(rows, "Offers.csv", ";");
    expect(await rulesBroken(data)).toEqual(["cell-spelling"]);
    const now = "2027-05-31T15:00";
    expect(await shown("{=COUNTDOWN(Offers.Ends)}", { data, now })).toBe("3 hours");
  });

  test("Microsoft wants whole numbers, and allows a space in a price", async () => {
    const data = sheet([
      { Attribute: "Stars", "Data type": "Number", "Account value": "4.5" },
      { Attribute: "Price", "Data type": "Price", "Account value": "USD 15" },
    ]);
    expect(await issues(data, { target: "microsoft" })).toMatchObject([
      { line: 2, status: "error" },
    ]);
    expect(await issues(data)).toMatchObject([{ line: 3, status: "warning" }]);
  });

  const pieces = [
    ..."{ } {= : ( ) , \\ \" ' . IF( COUNTDOWN( device=mobile 2027/05/03 x en-a 3".split(" "),
    ...["audience IN (", "Offers.Ends", "CUSTOMIZER.Room", "KeyWord", " "],
  ];
  const garbage = fc.array(fc.constantFrom(...pieces), { maxLength: 10 }).map((it) => it.join(""));
  const texts = fc.oneof(
    garbage,
    garbage.map((text) => `{=${text}}`),
  );

  test("any text gets located issues, and what check refuses never serves", async () => {
    await fc.assert(
      fc.asyncProperty(texts, async (text) => {
        const file = ad(`A ${text}`);
        const found = await issues([file, OFFERS, ATTRIBUTES]);
        for (const { line, at } of found) expect([line, at.slice(-11)]).toEqual([2, "/Headline 1"]);
        const { ads } = await previewAd(file, { data: [OFFERS, ATTRIBUTES], ...HERE });
        if (found.some(({ status }) => status === "error")) expect(ads[0].serves).toBe(false);
        if (!text.includes("\\") && text.split("{").length !== text.split("}").length) {
          expect(found).toHaveLength(1);
        }
      }),
      { seed: SEED, numRuns: 400 },
    );
  });

  test("any cell of a data sheet gets at most one issue, at that cell", async () => {
    const types = fc.constantFrom("text", "number", "price", "date");
    const cells = fc.string({ unit: fc.constantFrom(...'0123$€%,./-: T"APM'), maxLength: 20 });
    await fc.assert(
      fc.asyncProperty(types, cells, async (type, cell) => {
        const found = await issues(sheet([{ "Target campaign": "C", [`V (${type})`]: cell }]));
        expect(found.map(({ line, column }) => [line, column])).toEqual(found[0] ? [[2, 3]] : []);
      }),
      { seed: SEED, numRuns: 300 },
    );
  });
});

test("the command prints the text first, and exits 1 if the ad does not serve", () => {
  const command = "preview ad --text {COUNTDOWN(2027-05-03)} --now";
  const { status, stdout } = feedlint(`${command} 2027-05-01`, { env: { LC_ALL: "de_DE.UTF-8" } });
  expect([status, stdout.split("\n")[0]]).toEqual([0, "2 days"]);
  expect(feedlint(`${command} 2027-05-04`)).toMatchObject({
    status: 1,
    stdout: "the ad does not serve: the countdown ended at 2027-05-03 00:00 (UTC)\n",
  });
});
