import { describe, expect, test } from "vitest";
import { previewAd, previewBid, previewUrl } from "../../../src/index.js";
import { bulk, schemaErrors, sheet, verdicts } from "../../support/ad-sheets.js";

const PAGE = "https://example.com/rooms";
const named = (path, rows) => ({ ...bulk(rows), path });

function permutations(items) {
  if (items.length < 2) return [items];
  return items.flatMap((item, index) =>
    permutations(items.toSpliced(index, 1)).map((rest) => [item, ...rest]),
  );
}

const ROOT = { "Sub Type": "Unit", "Is Excluded": "false" };
const HOTELS = { Type: "Ad Group Hotel Listing Group", ...ROOT, "Hotel Attribute": "All" };
const BOTH_BIDS = { ...HOTELS, Bid: "0.80", "Percent Bid": "12" };
const CORK = { Type: "Campaign", Id: "5", Campaign: "Cork", "Bid Strategy Type": "Commission" };
const QUAY = { Type: "Ad Group", Id: "7", "Ad Group": "Quay" };
const ANY = { attributes: { Brand: "Pine" } };
const treeOf = async (files, request = ANY) => (await previewBid(files, request)).trees[0];

describe("a tree gets the bid strategy of its campaign", () => {
  const toCampaign = [{ "Parent Id": "5" }, { Campaign: "cork" }];
  const toAdGroup = [
    { "Parent Id": "7" },
    { Campaign: "Cork", "Ad Group": "quay" },
    { "Ad Group": "Quay" },
  ];
  const links = toCampaign.flatMap((first) => toAdGroup.map((second) => [first, second]));

  test.each(links)("by %j and %j, in any order and any files", async (first, second) => {
    for (const rows of permutations([CORK, { ...QUAY, ...first }, { ...BOTH_BIDS, ...second }])) {
      const apart = rows.map((row, index) => named(`${index}.csv`, [row]));
      for (const files of [bulk(rows), apart]) {
        const { match, adGroup } = await treeOf(files);
        expect([match.bid, adGroup.id]).toEqual([{ kind: "percent", value: "12" }, "7"]);
      }
    }
  });

  test("but not by a negative id of another file", async () => {
    const first = named("a.csv", [
      { ...CORK, Id: "-1" },
      { ...QUAY, Id: "-2", "Parent Id": "-1" },
    ]);
    const second = named("b.csv", [
      { ...CORK, Id: "-1", Campaign: "Sligo", "Bid Strategy Type": "ManualCpc" },
      { ...QUAY, Id: "-2", "Parent Id": "-1" },
      { ...BOTH_BIDS, "Parent Id": "-2" },
    ]);
    for (const files of permutations([first, second])) {
      expect((await treeOf(files)).match.bid).toEqual({ kind: "amount", value: "0.80" });
    }
  });

  test("but not by an ad group name that two campaigns have", async () => {
    const stored = named("a.csv", [
      CORK,
      { ...QUAY, "Parent Id": "5" },
      { ...QUAY, Id: "8", "Parent Id": "6" },
    ]);
    const tree = await treeOf([stored, named("b.csv", [{ ...BOTH_BIDS, "Ad Group": "Quay" }])]);
    expect(tree.notes.map(({ note }) => note)).toEqual(["bid-in-doubt"]);
  });

  test("through an ad group that one file gives the campaign's id, and another its name", async () => {
    const files = [
      named("a.csv", [
        { ...CORK, Campaign: "" },
        { ...QUAY, "Parent Id": "5" },
      ]),
      named("b.csv", [
        { ...QUAY, Campaign: "Cork" },
        { ...BOTH_BIDS, Campaign: "Cork", "Ad Group": "Pier" },
      ]),
    ];
    expect((await treeOf(files)).match.bid.value).toBe("12");
  });

  test("by name, if the id is of another campaign", async () => {
    const sligo = { ...CORK, Id: "6", Campaign: "Sligo", "Bid Strategy Type": "ManualCpc" };
    const quay = { ...QUAY, "Parent Id": "6", Campaign: "Cork" };
    const tree = await treeOf(bulk([CORK, sligo, quay, { ...BOTH_BIDS, "Parent Id": "7" }]));
    expect(tree.match.bid.value).toBe("12");
  });

  test.each([
    [{ Bid: "0.80" }, "tree-bid-wrong-column?"],
    [{ "Percent Bid": "12" }, ""],
  ])("and check uses a strategy from another file: %j", async (bid, expected) => {
    const tree = named("a.csv", [{ ...HOTELS, ...bid, "Parent Id": "7" }]);
    const stored = named("b.csv", [CORK, { ...QUAY, "Parent Id": "5" }]);
    expect(await verdicts([tree, stored])).toBe(expected);
  });

  test("--ad-group finds a name that only a later row gives", async () => {
    const file = bulk([
      { ...BOTH_BIDS, "Parent Id": "8" },
      { ...BOTH_BIDS, "Parent Id": "7" },
      { ...QUAY, "Parent Id": "5" },
    ]);
    const { trees } = await previewBid(file, { adGroup: "Quay" });
    expect(trees.map(({ adGroup }) => adGroup)).toEqual([{ id: "7", name: "Quay" }]);
  });
});

describe("status", () => {
  const tree = { ...BOTH_BIDS, "Parent Id": "7" };
  const withStatus = (campaign, adGroup) =>
    bulk([{ ...CORK, Status: campaign }, { ...QUAY, "Parent Id": "5", Status: adGroup }, tree]);

  test.each([
    ["Active", "Active", undefined, "12"],
    ["Paused", "Active", "paused", "12"],
    ["Active", "Paused", "paused", "12"],
    ["Deleted", "Paused", "removed", undefined],
    ["Active", "Deleted", "removed", undefined],
  ])(
    "of a tree, in a campaign that is %s and an ad group that is %s",
    async (campaign, adGroup, why, bid) => {
      const { notServed, match } = await treeOf(withStatus(campaign, adGroup));
      expect([notServed, match?.bid.value]).toEqual([why, bid]);
    },
  );

  test("an upload changes a download, whichever is given first", async () => {
    const download = named("z.csv", [
      { Type: "Account", Id: "1", "Sync Time": "05/25/2026 04:46:45.827" },
      { ...QUAY, "Parent Id": "5", Status: "Paused" },
    ]);
    const upload = named("a.csv", [{ ...QUAY, "Parent Id": "5", Status: "Active" }, tree]);
    for (const files of permutations([download, upload])) {
      expect((await treeOf(files)).notServed).toBeUndefined();
    }
  });

  test("a new campaign is not the deleted one that had its name", async () => {
    const file = bulk([
      { ...CORK, Status: "Deleted" },
      { Type: "Campaign", Campaign: "Cork", "Bid Strategy Type": "ManualCpc" },
      { ...BOTH_BIDS, Campaign: "Cork", "Ad Group": "Quay" },
    ]);
    const { notServed, match } = await treeOf(file);
    expect([notServed, match.bid.value]).toEqual([undefined, "0.80"]);
  });

  const AD = { Campaign: "Cork", "Ad group": "Quay", "Headline 1": "Inn", "Final URL": PAGE };
  test.each([
    [[AD], undefined],
    [[{ ...AD, Status: "Paused" }], "ad"],
    [[{ ...AD, "Ad Group Status": "Paused" }], "ad group"],
    [[AD, { Campaign: "Cork", Status: "Paused" }], "campaign"],
    [[AD, { Campaign: "Cork", Location: "Sligo", Status: "Paused" }], undefined],
    [[AD, { Campaign: "Sligo", Status: "Paused" }], undefined],
    [
      [
        { ...AD, "Campaign ID": "5" },
        { "Campaign ID": "5", Status: "Paused" },
      ],
      "campaign",
    ],
  ])("of a Google ad: %#", async (rows, level) => {
    const [ads, urls] = [await previewAd(sheet(rows)), await previewUrl(sheet(rows))];
    expect([ads.ads[0].paused, urls.urls[0].paused]).toEqual([level, level]);
    expect([schemaErrors("preview-ad", ads), schemaErrors("preview-url", urls)]).toEqual([
      null,
      null,
    ]);
  });

  test("what is in a removed ad group is not previewed", async () => {
    const removal = sheet([{ Campaign: "Cork", "Ad group": "Quay", Status: "Removed" }], "b.csv");
    const files = [sheet([AD, { ...AD, "Ad group": "Pier" }]), removal];
    expect((await previewAd(files)).ads.map(({ adGroup }) => adGroup)).toEqual(["Pier"]);
    expect((await previewUrl(files)).urls.map(({ adGroup }) => adGroup)).toEqual(["Pier"]);
  });
});

describe("the rows of one keyword or ad", () => {
  const urlsOf = async (files) => (await previewUrl(files)).urls.map((it) => it.servingUrl);
  const KEYWORD = { Type: "Keyword", Id: "9", "Parent Id": "7" };
  const stored = { ...KEYWORD, Keyword: "inn", "Final Url": `${PAGE}/{keyword}` };

  test.each([
    [{ "Final Url Suffix": "a=1" }, [`${PAGE}/inn?a=1`]],
    [{ "Final Url": `${PAGE}/new` }, [`${PAGE}/new`]],
    [{ Id: "10", Keyword: "spa", "Final Url": PAGE }, [`${PAGE}/inn`, PAGE]],
  ])("are joined by id: %j", async (update, expected) => {
    const files = [named("a.csv", [stored]), named("b.csv", [{ ...KEYWORD, ...update }])];
    expect(await urlsOf(files)).toEqual(expected);
  });

  test.each([
    [
      { Keyword: "Inn", "Criterion Type": "Exact", "Final URL": `${PAGE}/new` },
      [`${PAGE}/new`, PAGE],
    ],
    [{ Keyword: "[inn]", Status: "Removed" }, [PAGE]],
    [{ Keyword: '"inn"', Status: "Removed" }, [`${PAGE}/old`, PAGE]],
  ])("are joined by text and match type in a Google sheet: %j", async (update, expected) => {
    const rows = [
      { Keyword: "[inn]", "Final URL": `${PAGE}/old` },
      { Keyword: "spa", "Final URL": PAGE },
      update,
    ];
    expect(
      await urlsOf(sheet(rows.map((it) => ({ Campaign: "C", "Ad group": "G", ...it })))),
    ).toEqual(expected);
  });

  test("a later row of an ad changes only what it fills in", async () => {
    const ad = { Type: "Expanded Text Ad", Id: "9", "Parent Id": "7" };
    const file = bulk([
      { ...ad, "Title Part 1": "Old", Text: "Rooms" },
      { ...ad, "Title Part 1": "New" },
      { ...ad, Status: "Paused" },
    ]);
    const { ads } = await previewAd(file);
    expect(ads).toMatchObject([{ paused: "ad", lines: [{ served: "New" }, { served: "Rooms" }] }]);
  });

  test("a plain ad counts for its ad group, whether by id or by name", async () => {
    const ad = { Type: "Expanded Text Ad", Id: "8", Campaign: "Cork", "Ad Group": "Quay" };
    const conditional = named("a.csv", [{ ...ad, Text: "{=IF(device=mobile,Call)} us" }]);
    const plain = (id) =>
      named("b.csv", [
        CORK,
        { ...QUAY, "Parent Id": "5" },
        { Type: ad.Type, Id: "9", "Parent Id": id, Text: "Rooms" },
      ]);
    expect(await verdicts([conditional, plain("7")])).toBe("");
    expect(await verdicts([conditional, plain("8")])).toBe("ad-group-lacks-plain-ad?");
  });
});

describe("a product scope", () => {
  const SCOPE = {
    Type: "Campaign Product Scope",
    "Parent Id": "5",
    ...{ "Product Condition 1": "Brand", "Product Value 1": "Ridge" },
    ...{ "Product Condition 2": "condition", "Product Value 2": "New" },
  };
  const deletion = { Type: SCOPE.Type, Id: "3", "Parent Id": "5", Status: "Deleted" };
  const products = {
    Type: "Ad Group Product Partition",
    ...ROOT,
    "Parent Id": "7",
    "Product Condition 1": "All",
    Bid: "0.80",
  };
  const OUTSIDE = [undefined, ["outside-product-scope"]];

  test.each([
    [[SCOPE], { Brand: "Ridge", Condition: "New" }, ["0.80", []]],
    [[SCOPE], { Brand: "Ridge" }, ["0.80", ["product-scope-assumed"]]],
    [[SCOPE], { Brand: "Ridge", Condition: "Used" }, OUTSIDE],
    [[SCOPE], { Brand: "Valley" }, OUTSIDE],
    [[{ ...SCOPE, "Parent Id": "6" }], { Brand: "Valley" }, ["0.80", []]],
    [[{ ...SCOPE, Id: "3" }, deletion], { Brand: "Valley" }, ["0.80", []]],
    [[deletion, SCOPE], { Brand: "Valley" }, OUTSIDE],
  ])("case %#", async (scopes, attributes, expected) => {
    const file = bulk([products, { ...QUAY, "Parent Id": "5" }, ...scopes]);
    const { trees, complete } = await previewBid(file, { attributes });
    expect([trees[0].match?.bid.value, trees[0].notes.map(({ note }) => note)]).toEqual(expected);
    expect(complete).toBe(true);
  });
});
