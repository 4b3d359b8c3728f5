import { expect, test } from "vitest";
import { previewAd } from "../../../src/index.js";
import { sheet } from "../../support/ad-sheets.js";

const feed = (...rows) =>
  sheet(
    rows.map((row) => ({ "Target campaign": "", ...row })),
    "Offers.csv",
  );
const MAY = feed({
  "A (text)": "May",
  "Start date": "2027/05/01",
  "End date": "2027/05/31 18:00:00",
});
const BY_KEYWORD = feed({ "A (text)": "any" }, { "A (text)": "inn", "Target keyword": "[inn]" });
const COUNTDOWN = "{COUNTDOWN(2027-05-10,2)}";
const TWO_TAGS = "{KeyWord:a} {=Offers.A:b}";

async function shown(text, request) {
  const [line] = (await previewAd([], { text, ...request })).ads[0].lines;
  return line.served ?? `(${line.reason.reason})`;
}

test.each([
  ["{=Offers.A}", { data: MAY, now: "2027-04-30T23:59:59" }, "(no-value)"],
  ["{=Offers.A}", { data: MAY, now: "2027-05-01T00:00:00" }, "May"],
  ["{=Offers.A}", { data: MAY, now: "2027-05-31T18:00:00" }, "May"],
  ["{=Offers.A}", { data: MAY, now: "2027-05-31T18:00:01" }, "(no-value)"],
  ["{=Offers.A}", { data: MAY, now: "2027-04-30T23:30", accountZone: "Europe/Paris" }, "May"],
  ["{=Offers.A}", { data: BY_KEYWORD, keyword: "[Inn]" }, "inn"],
  ["{=Offers.A}", { data: BY_KEYWORD, keyword: "+Inn" }, "any"],
  ["{=Offers.A}", { data: BY_KEYWORD, keyword: "spa" }, "any"],
  [COUNTDOWN, { now: "2027-05-07T23:59:59" }, "(countdown-not-started)"],
  [COUNTDOWN, { now: "2027-05-08T00:00:00" }, "2 days"],
  [COUNTDOWN, { now: "2027-05-09T00:00:00" }, "1 day"],
  [COUNTDOWN, { now: "2027-05-09T00:00:01" }, "23 hours"],
  [COUNTDOWN, { now: "2027-05-09T23:59:59" }, "1 minute"],
  // A path has 15 characters: the keyword, a space and the 3 of "any".
  [TWO_TAGS, { data: BY_KEYWORD, keyword: "1".repeat(11), field: "path" }, "11111111111 any"],
  [TWO_TAGS, { data: BY_KEYWORD, keyword: "1".repeat(12), field: "path" }, "a any"],
  ["{KeyWord}", {}, "(no-keyword)"],
  ["{LOCATION(City):Cork}", {}, "Cork"],
])("line %#: %s", async (text, request, expected) => {
  expect(await shown(text, request)).toBe(expected);
});

test.each([
  [["A", "B", "{KeyWord}"], true],
  [["A", "{KeyWord}"], false],
  [["A"], true],
])("a responsive ad with the descriptions %j serves: %s", async (texts, serves) => {
  const lines = Object.fromEntries(texts.map((text, index) => [`Description ${index + 1}`, text]));
  expect((await previewAd(sheet([{ Campaign: "C", ...lines }]))).ads[0].serves).toBe(serves);
});

test("a row with a location is used, with a note", async () => {
  const data = feed({ "A (text)": "a", "Target location": "Cork", "Device preference": "All" });
  const [ad] = (await previewAd([], { text: "{=Offers.A}", data })).ads;
  expect(ad.notes).toMatchObject([{ note: "targeting-not-evaluated" }]);
  expect(ad.notes[0].message).not.toContain("Device");
});
