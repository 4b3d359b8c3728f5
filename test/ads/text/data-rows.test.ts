import { describe, expect, test } from "vitest";
import { previewAd } from "../../../src/index.js";
import { bulk, sheet, verdicts } from "../../support/ad-sheets.js";

const feed = (...rows) => sheet(rows, "Offers.csv");
const room = (text, cells = {}) => ({ "Room (text)": text, "Custom ID": "", ...cells });

async function shown(data, request = {}, text = "{=Offers.Room:none}") {
  const [{ lines, notes }] = (await previewAd([], { text, data, now: "2027-05-10", ...request }))
    .ads;
  return [lines[0].served, ...notes.map(({ note }) => note)].join(", ");
}

describe("the row that an ad gets", () => {
  const forKeyword = (text, keyword, type = "") =>
    room(text, { "Target keyword": keyword, "Target keyword match type": type });
  const ALL = feed(
    forKeyword("exact", "[inn]"),
    forKeyword("phrase", "inn", "Phrase"),
    forKeyword("broad", "inn"),
  );

  test.each([
    [ALL, "[inn]", "exact"],
    [ALL, '"Inn"', "phrase"],
    [ALL, "inn", "broad"],
    [ALL, "+inn", "broad"],
    [feed(forKeyword("exact", "[inn]")), '"inn"', "none"],
    [feed(forKeyword("exact", "[inn]")), "inn", "exact, match-type-assumed"],
    [feed(forKeyword("plain", "inn")), "[inn]", "plain, match-type-assumed"],
    [feed(forKeyword("broad", "inn", "Broad")), "[inn]", "none"],
  ])("depends on the match type: %#", async (data, keyword, expected) => {
    expect(await shown(data, { keyword })).toBe(expected);
  });

  test.each([
    [[room("a", { "Custom ID": "1" })], "a"],
    [[room("a", { Action: "Remove" }), room("b")], "b"],
    [[room("a", { Status: "Paused" }), room("b")], "b"],
    [[room("a", { "Custom ID": "1" }), room("", { "Custom ID": "1", Action: "Remove" })], "none"],
    [[room("a", { "Custom ID": "1" }), room("", { "Custom ID": "2", Action: "Remove" })], "a"],
    [[room("a", { "End date": "2027/05/09" }), room("b", { "End date": "2027/05/10" })], "b"],
  ])("is not removed, paused or over: %#", async (rows, expected) => {
    expect(await shown(feed(...rows))).toBe(expected);
  });

  test("a sheet of attributes has match types and removals too", async () => {
    const value = (text, cells) => ({ Keyword: "inn", "Customizer:Room": text, ...cells });
    const data = feed(
      value("a", { "Match type": "Exact" }),
      value("b", { "Match type": "Phrase", Action: "Remove" }),
      value("c", { "Match type": "Phrase" }),
    );
    expect(await shown(data, { keyword: '"inn"' }, "{CUSTOMIZER.Room}")).toBe("c");
  });

  test.each([
    ["2027/05/10 12:00:00", "2027/05/10", ""],
    ["2027/05/10 12:00:00", "2027/05/10 12:00:00", ""],
    ["2027/05/10 12:00:00", "2027/05/10 11:59:59", "customizer-dates-reversed?"],
  ])("from %s to %s", async (start, end, expected) => {
    expect(await verdicts(feed(room("a", { "Start date": start, "End date": end })))).toBe(
      expected,
    );
  });
});

describe("an ad that can never serve", () => {
  const NEVER = "ad-never-serves?";
  const QUAY = { Campaign: "Cork", "Ad group": "Quay" };
  const ads = (cells) =>
    sheet([
      { ...QUAY, ...cells },
      { ...QUAY, "Headline 1": "Quay House" },
    ]);
  const ROOM = "{=Offers.Room}";
  const ENDS = "{=COUNTDOWN(Offers.Ends,'en-US',3)}";
  const ending = (cells = {}) => room("a", { "Ends (date)": "2027/05/10 00:00:00", ...cells });

  test.each([
    [ROOM, [room("a", { "Target campaign": "Sligo" })], undefined, NEVER],
    [ROOM, [room("a", { "Target campaign": "cork" })], undefined, ""],
    ["{=Offers.Room:Rooms}", [room("a", { "Target campaign": "Sligo" })], undefined, ""],
    [ROOM, [room("a", { "Target keyword": "[inn]" })], undefined, ""],
    [ROOM, [room("a", { Action: "Remove" })], undefined, NEVER],
    [ROOM, [room("", { "Custom ID": "1" })], undefined, NEVER],
    [ROOM, [room("", { "Custom ID": "1" }), room("b")], undefined, ""],
    // Without --now, the date of the run plays no part.
    [ROOM, [room("a", { "End date": "2001/05/09" })], undefined, ""],
    [ROOM, [room("a", { "Start date": "2030/05/09" })], "2027-05-10", ""],
    // The last time zone is 12 hours behind UTC.
    [ROOM, [room("a", { "End date": "2027/05/09" })], "2027-05-10T11:59:59", ""],
    [ROOM, [room("a", { "End date": "2027/05/09" })], "2027-05-10T12:00:00", NEVER],
    [ENDS, [ending()], undefined, ""],
    [ENDS, [ending()], "2027-05-10T11:59:59", ""],
    [ENDS, [ending()], "2027-05-10T12:00:00", NEVER],
    [ENDS, [ending(), ending({ "Ends (date)": "2027/09/01" })], "2027-06-01", ""],
    [ENDS, [ending({ "End date": "2027/05/06" })], undefined, NEVER],
    [ENDS, [ending({ "End date": "2027/05/07" })], undefined, ""],
    [ENDS, [ending({ "Start date": "2027/05/10" })], undefined, NEVER],
  ])("case %#: %s", async (headline, rows, now, expected) => {
    expect(await verdicts([ads({ "Headline 1": headline }), feed(...rows)], { now })).toBe(
      expected,
    );
  });

  test("a paused ad may have dates that are past", async () => {
    const files = [ads({ "Headline 1": ENDS, Status: "Paused" }), feed(ending())];
    expect(await verdicts(files, { now: "2027-06-01" })).toBe("");
  });

  test.each([
    [{ "Headline 3": "C" }, NEVER],
    [{ "Headline 3": "C", "Headline 4": "D" }, ""],
  ])("a responsive ad needs three headlines: %j", async (more, expected) => {
    const data = feed({ Campaign: "Sligo", "Customizer:Room": "Twin" });
    const ad = ads({ "Headline 1": "{CUSTOMIZER.Room}", "Headline 2": "B", ...more });
    expect(await verdicts([ad, data])).toBe(expected);
  });

  test.each([
    [[], ""],
    [[{ Type: "Ad Group", Id: "7", "Parent Id": "5", "Ad Group": "Quay" }], ""],
    [[{ Type: "Ad Group", Id: "7", "Parent Id": "5", "Ad Group": "Pier" }], NEVER],
  ])("a Bulk ad is judged only if its ad group's name is known: %#", async (later, expected) => {
    const ad = (Id, Text) => ({ Type: "Expanded Text Ad", Id, "Parent Id": "7", Text });
    const files = [
      bulk([ad("8", ROOM), ad("9", "Rooms"), ...later]),
      feed(room("a", { "Target ad group": "Quay" })),
    ];
    expect(await verdicts(files)).toBe(expected);
  });
});
