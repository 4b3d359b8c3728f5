import { describe, expect, test } from "vitest";
import { bulk, sheet, verdicts } from "../../support/ad-sheets.js";
import { issues } from "../../support/ask.js";

const PAGE = "https://example.com/";
const [FINAL, MOBILE, TEMPLATE] = ["Final Url", "Mobile Final Url", "Tracking Template"];
const [SUFFIX, PARAMETERS, DESTINATION] = [
  "Final Url Suffix",
  "Custom Parameter",
  "Destination Url",
];
const padded = (start, length) => start.padEnd(length, "x");
const several = (length, item) => Array.from({ length }, (_, index) => item(index)).join("; ");
const parameters = (length) => several(length, (index) => `{_p${index}}=1`);
const urls = (length) => several(length, (index) => PAGE + index);

const onGoogle = (cells) => sheet([{ Campaign: "C", Keyword: "inn", [FINAL]: PAGE, ...cells }]);
const onMicrosoft = (cells) =>
  bulk([{ Type: "Keyword", "Parent Id": "7", [FINAL]: PAGE, ...cells }]);

describe("a keyword's cell, on Google and on Microsoft", () => {
  test.each([
    [FINAL, padded(PAGE, 2048), "", ""],
    [FINAL, padded(PAGE, 2049), "url-too-long?", "url-too-long 4609"],
    [FINAL, padded("{=A.B} {", 2049), "url-too-long?", "url-too-long 4609"],
    [FINAL, padded("ftp://", 2048), "url-scheme-invalid", "url-scheme-invalid 4600"],
    [TEMPLATE, padded(PAGE, 2049), "url-too-long?", "url-too-long 4601"],
    [SUFFIX, padded("a=", 2049), "url-too-long?", "url-too-long?"],
    [FINAL, `${PAGE}{=A.B}`, "ad-tag-not-allowed-here", "ad-tag-not-allowed-here?"],
    [SUFFIX, "a={CUSTOMIZER.B}", "ad-tag-not-allowed-here?", "ad-tag-not-allowed-here?"],
    [SUFFIX, "a={keyword", "url-brace-unbalanced", "url-brace-unbalanced"],
    [SUFFIX, "a={keyword:b", "url-brace-unbalanced", "url-brace-unbalanced"],
    [SUFFIX, "a={keyword:{param1:{param2:{device}}}}", "", ""],
    [
      SUFFIX,
      "{copy:{keyword:{param1:{param2:{device}}}}}",
      "url-tags-nested-too-deep",
      "url-tags-nested-too-deep?",
    ],
    [
      SUFFIX,
      "{ifmobile:{ifmobile:a}}",
      "url-condition-inside-itself",
      "url-condition-inside-itself?",
    ],
    [SUFFIX, "{keyword:{keyword}}", "", ""],
    [FINAL, "{param1}", "", ""],
    [TEMPLATE, "{param1}", "", "url-scheme-invalid 4600"],
    [TEMPLATE, "{unescapedlpurl}", "", ""],
    [TEMPLATE, "{lpurl+2}", "escaped-landing-page-first", "escaped-landing-page-first"],
    [TEMPLATE, "{lpur}", "unknown-url-tag?", "unknown-url-tag?"],
    [FINAL, "HTTP://me@example.com:80", "", ""],
    [FINAL, "https://{param1}", "", ""],
    [FINAL, "https://staging", "url-host-invalid", "url-host-invalid?"],
    [FINAL, "https:///rooms", "url-host-invalid", "url-host-invalid"],
    [FINAL, `${PAGE}{lpurl}`, "landing-page-tag-misplaced", "landing-page-tag-misplaced?"],
    [SUFFIX, "a={lpurl}", "landing-page-tag-misplaced", "landing-page-tag-misplaced"],
    [PARAMETERS, "{_a}={lpurl}", "landing-page-tag-misplaced?", "landing-page-tag-misplaced?"],
    [FINAL, `${PAGE}{ifmobile:{ignore}}`, "ignore-tag-misplaced?", "ignore-tag-misplaced"],
    [TEMPLATE, "{lpurl}{ignore}", "ignore-tag-misplaced?", "ignore-tag-misplaced"],
    [SUFFIX, "{ignore}", "ignore-tag-misplaced", "ignore-tag-misplaced"],
    [SUFFIX, "&a=1", "url-suffix-malformed", "url-suffix-malformed"],
    [SUFFIX, "#a", "url-suffix-malformed?", "url-suffix-malformed"],
    [SUFFIX, PAGE, "url-suffix-malformed", "url-suffix-malformed?"],
    [SUFFIX, "a={msclkid}", "unknown-url-tag?", ""],
    [SUFFIX, "a=%7bgclid%7d", "url-tag-escaped?", ""],
    [SUFFIX, "a={keyword:b c}", "", ""],
    [SUFFIX, "a=\u200Bb", "url-has-odd-character?", "url-has-odd-character?"],
    [FINAL, `${PAGE}?a=1&a=2`, "url-query-key-repeated?", "url-query-key-repeated?"],
    [FINAL, `${PAGE}?a=1&u=${PAGE}?b=1&a=2`, "", ""],
    [TEMPLATE, `${PAGE}?u={unescapedlpurl}?a=1`, "", ""],
    [TEMPLATE, `${PAGE}?u={lpurl}&a=1`, "", ""],
    [PARAMETERS, parameters(8), "", ""],
    [PARAMETERS, parameters(9), "too-many-custom-parameters", "too-many-custom-parameters 4603"],
    [
      PARAMETERS,
      `a=1; ${parameters(9)}`,
      "custom-parameters-malformed?",
      "custom-parameters-malformed 4206",
    ],
    [PARAMETERS, `{_${"a".repeat(16)}}=${"x".repeat(250)}`, "", ""],
    [
      PARAMETERS,
      `{_${"a".repeat(17)}}=1`,
      "custom-parameter-name-invalid",
      "custom-parameter-name-invalid 4608",
    ],
    [PARAMETERS, "{_}=1", "custom-parameter-name-invalid", "custom-parameter-name-invalid 4611"],
    [PARAMETERS, "{_a-b}=1", "custom-parameter-name-invalid", "custom-parameter-name-invalid?"],
    [PARAMETERS, "{_é}=1", "custom-parameter-name-invalid?", "custom-parameter-name-invalid?"],
    [PARAMETERS, `{_a}=${"é".repeat(250)}`, "", "custom-parameter-value-too-long"],
    [PARAMETERS, "{_a}=1; {_A}=2", "custom-parameter-repeated?", "custom-parameter-repeated?"],
    [FINAL, urls(10), "", ""],
    [MOBILE, urls(11), "", "too-many-final-urls"],
    [MOBILE, `${PAGE};https://staging`, "url-host-invalid", "url-host-invalid?"],
    [DESTINATION, PAGE, "destination-url-beside-upgraded", "destination-url-beside-upgraded 4618"],
  ])("%#: %s", async (column, text, google, microsoft) => {
    expect(await verdicts(onGoogle({ [column]: text }))).toBe(google);
    expect(await verdicts(onMicrosoft({ [column]: text }))).toBe(microsoft);
  });

  const BOTH = "destination-url-beside-upgraded";
  test.each([
    [{ [DESTINATION]: PAGE }, "", ""],
    [{ [DESTINATION]: PAGE, [MOBILE]: PAGE }, BOTH, BOTH],
    [{ [DESTINATION]: PAGE, [TEMPLATE]: PAGE }, `${BOTH}?`, `${BOTH} 4621`],
    [{ [DESTINATION]: PAGE, [PARAMETERS]: "{_a}=1" }, `${BOTH}?`, `${BOTH} 4619`],
    [{ [MOBILE]: PAGE, Id: "5" }, "mobile-url-without-final-url?", "mobile-url-without-final-url?"],
  ])("with no final URL: %j", async (cells, google, microsoft) => {
    expect(await verdicts(onGoogle({ ...cells, [FINAL]: "" }))).toBe(google);
    expect(await verdicts(onMicrosoft({ ...cells, [FINAL]: "" }))).toBe(microsoft);
  });
});

test.each([
  [{ [PARAMETERS]: "{_a}=1" }, "url-field-at-wrong-level?"],
  [{ Campaign: "C", [PARAMETERS]: "{_a}=1" }, ""],
  [{ Campaign: "C", "Ad group": "G", [MOBILE]: PAGE }, "url-field-at-wrong-level?"],
  [{ "Ad type": "Dynamic search ad", [TEMPLATE]: PAGE }, "template-lacks-landing-page"],
  [{ "Ad type": "Text ad", [TEMPLATE]: PAGE }, ""],
  [{ "Row Type": "Campaign", Keyword: "inn", [TEMPLATE]: PAGE }, "template-lacks-landing-page"],
  [{ Keyword: "inn", "Criterion Type": "Negative", [MOBILE]: PAGE }, ""],
])("the level of the row %j", async (cells, expected) => {
  expect(await verdicts(sheet([{ Campaign: "", ...cells }]))).toBe(expected);
});

test("a template that is valid for a keyword is checked again for a campaign", async () => {
  const row = { Campaign: "C", [TEMPLATE]: PAGE };
  const found = await issues(sheet([{ ...row, Keyword: "inn" }, row, row]));
  expect(found.map(({ line }) => line)).toEqual([3, 4]);
});

test.each([
  [{ [TEMPLATE]: "{lpurl}?a={campaign}" }, /no tag gives that name/],
  [{ [TEMPLATE]: "{lpurl}?a={adid}" }, /only Microsoft has it/],
  [{ [TEMPLATE]: "{lpur}", Keyword: "", [FINAL]: "" }, /did you mean `{lpurl}`/],
  [{ [SUFFIX]: "s={_Season}", [PARAMETERS]: "{_saeson}=1" }, /did you mean `{_saeson}`/],
  [{ [TEMPLATE]: `${PAGE}?u={lpurl+2}?a=1` }, /write `%253F`/],
])("the help for %j", async (cells, help) => {
  expect(await issues(onGoogle(cells))).toMatchObject([{ help: expect.stringMatching(help) }]);
});
