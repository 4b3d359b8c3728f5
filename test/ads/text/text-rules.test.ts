import { expect, test } from "vitest";
import { bulk, sheet, verdicts } from "../../support/ad-sheets.js";

const x = (length) => "x".repeat(length);
const onGoogle = (cells) => sheet([{ Campaign: "C", "Headline 1": "Inn", ...cells }]);
const onMicrosoft = (text, cells = {}) => {
  const Description = JSON.stringify([{ text }, { id: 2 }]);
  return bulk([
    {
      Type: "Responsive Search Ad",
      Id: "9",
      "Parent Id": "7",
      Status: "Paused",
      Description,
      ...cells,
    },
  ]);
};
const countdown = (rest = "") => `{=COUNTDOWN("2027/05/03 18:00:00"${rest})}`;
const [DAYS, LANGUAGE] = ["countdown-days-invalid", "countdown-language-invalid"];
const IF = "{=IF(device=mobile,a)";

test.each([
  [x(90), "", ""],
  [x(91), "ad-text-too-long?", "ad-text-too-long"],
  [x(82) + countdown(), "", ""],
  [x(83) + countdown(), "ad-text-too-long?", "ad-text-too-long"],
  [`${x(88)}{=IF(device=mobile,abc):a}`, "ad-text-too-long?", "ad-text-too-long"],
  [`${x(88)}{=IF(device=mobile,a):abc}`, "ad-text-too-long?", "ad-text-too-long"],
  ["宿".repeat(45), "", ""],
  ["宿".repeat(46), "ad-text-too-long?", ""],
  [`{${x(9999)}`, "ad-tag-brace-unbalanced", "ad-tag-brace-unbalanced"],
  [`{${x(10_000)}`, "ad-text-too-long", "ad-text-too-long"],
  ["a}", "ad-tag-brace-unbalanced", "ad-tag-brace-unbalanced"],
  ["{=Room}", "ad-tag-malformed", "ad-tag-malformed"],
  ["{CUSTOMIZER}", "ad-tag-malformed", "ad-tag-malformed"],
  [`${IF}b}`, "ad-tag-malformed", "ad-tag-malformed"],
  ["{Room}", "unknown-ad-tag?", "unknown-ad-tag?"],
  ["{KeyWord:{=A.B}}", "ad-tags-nested", "ad-tags-nested?"],
  [`${IF}:${IF}}}`, "ad-tags-nested", "ad-tags-nested 6407"],
  ["{=A.B}{=A.C}", "ad-tags-adjacent", "ad-tags-adjacent 5707"],
  ["{CUSTOMIZER.A}{=A.C}", "ad-tags-adjacent", "ad-tags-adjacent?"],
  ["{KeyWord:a}{=A.B}{param1:b}", "", ""],
  ["{=A.B:}", "ad-tag-default-empty", "ad-tag-default-empty?"],
  ["{KeyWord:}", "ad-tag-default-empty?", "ad-tag-default-empty?"],
  ["{param1:}", "", ""],
  ["{=A.B} {=A.C:c}", "ad-defaults-mixed?", ""],
  [`${IF}} ${IF}:b}`, "ad-defaults-mixed?", "ad-defaults-mixed? 6403"],
  ["{CUSTOMIZER.B} {CUSTOMIZER.C:c}", "", ""],
  ["{=A.B} {=a.C}", "", ""],
  ["{=A.B} {=C.B}", "ad-uses-several-feeds", "ad-uses-several-feeds?"],
  ["{COUNTDOWN(2027-05-03)}", "", "ad-tag-of-other-ad-type?"],
  ["{COUNTDOWN(2027-05-03,5,5)}", "ad-tag-malformed?", "ad-tag-malformed?"],
  [countdown(',"en-US",5,5'), "ad-tag-malformed", "ad-tag-malformed 5714"],
  ['{=COUNTDOWN("2027/02/30")}', "countdown-date-invalid", "countdown-date-invalid 5708"],
  ['{=COUNTDOWN("2027-05-03")}', "", "countdown-date-invalid"],
  [countdown(',"en_us",1'), "", ""],
  [countdown(',"en-US",999'), "", ""],
  [countdown(',"en-US",1000'), "", `${DAYS} 5710`],
  [countdown(',"en-US",0'), DAYS, `${DAYS}?`],
  [countdown(',"en-US",1.5'), DAYS, `${DAYS} 5709`],
  [countdown(',"ja"'), "", `${LANGUAGE} 5713`],
  [countdown(',"en"'), "", `${LANGUAGE}?`],
  [countdown(",5"), `${LANGUAGE}?`, `${LANGUAGE}?`],
  ['{=COUNTDOWN("2027/05/03"):a}', "countdown-has-default", "countdown-has-default 5712"],
  [`${countdown()} {=GLOBAL_COUNTDOWN("2027/05/03")}`, "countdown-kinds-mixed", ""],
])("description %#, on Google and on Microsoft", async (text, google, microsoft) => {
  expect(await verdicts(onGoogle({ "Description 1": text }))).toBe(google);
  expect(await verdicts(onMicrosoft(text))).toBe(microsoft);
});

test.each([
  [{ "Headline 1": x(30), "Path 1": x(15) }, ""],
  [{ "Headline 1": x(31) }, "ad-text-too-long?"],
  [{ "Path 1": x(16) }, "ad-text-too-long?"],
  [{ "Headline 1": x(31), "Ad type": "Image ad" }, ""],
  [{ "Path 1": "{=A.B}", "Ad type": "Responsive search ad" }, "ad-tag-not-allowed-here?"],
  [{ "Path 1": "{KeyWord:a}" }, ""],
  [{ "Display URL": "{=A.B}" }, "ad-tag-not-allowed-here"],
  [{ "Headline 1": "{CUSTOMIZER.A}", "Ad type": "Text ad" }, "ad-tag-of-other-ad-type?"],
  [{ "Headline 1": "{=A.B}", "Ad type": "Text ad" }, ""],
])("Google: %j", async (cells, expected) => {
  expect(await verdicts(onGoogle(cells))).toBe(expected);
});

test.each([
  [{ "Path 1": "{=A.B}" }, ""],
  [{ "Display Url": "{=A.B}" }, "ad-tag-not-allowed-here?"],
  [{ Headline: "{}" }, "ad-text-list-malformed"],
  [{ Type: "Expanded Text Ad", Description: "", "Title Part 1": x(31) }, "ad-text-too-long?"],
])("Microsoft: %j", async (cells, expected) => {
  expect(await verdicts(onMicrosoft("Inn", cells))).toBe(expected);
});

test.each([
  ["2027-05-04T05:59:59", ""],
  ["2027-05-04T06:00:00", "countdown-ended 5711"],
])("a countdown has ended everywhere 12 hours after its end: %s", async (now, expected) => {
  expect(await verdicts(onMicrosoft(countdown()), { now })).toBe(expected);
});

const attribute = (name, type, value) => ({
  Attribute: name,
  "Data type": type,
  "Account value": value,
});
const [VALUE, NAME] = ["customizer-value-invalid", "customizer-name-invalid"];

test.each([
  [x(40), "Text", x(90), "", ""],
  [x(41), "Text", "a", NAME, NAME],
  ["a:b", "Text", "a", `${NAME}?`, NAME],
  ["a/b", "Text", "a", "", NAME],
  ["A", "Text", x(91), "", VALUE],
  ["A", "Number", "1,234", "", ""],
  ["A", "Percent", "15 %", "", ""],
  ["A", "Percent", "15", VALUE, VALUE],
  ["A", "Percent", "a%", VALUE, VALUE],
  ["A", "Price", "15 €", `${VALUE}?`, ""],
  ["A", "", "a", "customizer-type-unknown?", "customizer-type-unknown?"],
  ["A", "Date", "a", "customizer-type-unknown", "customizer-type-unknown"],
])("attribute %#, on Google and on Microsoft", async (name, type, value, google, microsoft) => {
  const data = sheet([attribute(name, type, value)]);
  expect(await verdicts(data)).toBe(google);
  expect(await verdicts(data, { target: "microsoft" })).toBe(microsoft);
});

const valueFor = (Keyword, value) => ({ Campaign: "C", Keyword, "Customizer:A": value });

test.each([
  [[valueFor("a", "1"), valueFor("a", "1"), valueFor("[a]", "2")], ""],
  [[valueFor("a", "1"), valueFor("a", "2")], "customizer-target-repeated?"],
  [[{ "A (text)": "a", "Target campaign": "C", "B (txt)": "b" }], "customizer-type-unknown?"],
  [[{ "A (text)": "a", "Target campaign": "C", "Strat date": "" }], "unknown-column?"],
  [[{ "A (text)": "a", "a (price)": "$1" }], "customizer-attribute-repeated"],
  [
    Array.from({ length: 42 }, (_, index) => attribute(`A${index}`, "Text", "a")),
    "too-many-customizer-attributes",
  ],
])("data sheet %#", async (rows, expected) => {
  expect(await verdicts(sheet(rows))).toBe(expected);
});
