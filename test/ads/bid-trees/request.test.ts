import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { check, previewBid } from "../../../src/index.js";
import { issues, rulesBroken } from "../../support/ask.js";
import { edited } from "../../support/bulk.js";
import { feedlint, folderWith, PROJECT } from "../../support/run.js";

const example = (path) => ({
  path,
  content: readFileSync(join(PROJECT, "examples/bulk", path), "utf8"),
});
const SOAP = example("request.xml");
const JSON_REQUEST = example("request.json");

describe.each([SOAP, JSON_REQUEST])("$path", (file) => {
  test.each([
    ["Subdivision", "Unit", "tree-child-of-unit"],
    ["City", "Ctiy", "tree-operand-unknown"],
    ["City", "Brand", "tree-operands-mixed"],
    ["4.5", "-4.5", "number-out-of-range"],
    ["Delete", "Remove", "invalid-value"],
    ["5001", "-5001", "tree-field-missing"],
    ["5001", "x", "invalid-number"],
    ["7100", "7200", "hotel-group-actions-span-ad-groups"],
    ["NegativeAdGroupCriterion", "BiddableAdGroupCriterion", "tree-bid-missing"],
    ["NegativeAdGroupCriterion", "Negative", "invalid-value"],
    ["RateBid", "FixedBid", "invalid-value"],
    ["RateBid", "RatBid", "invalid-value"],
    [/"HotelGroup"/, '"AgeCriterion"', "invalid-value"],
  ])("%s changed to %s gives %s", async (from, to, rule) => {
    expect(await rulesBroken(edited(file, from, to))).toEqual([rule]);
  });
});

test('the action in the help fixes a missing "everything else"', async () => {
  const addition = async (file) => /: (.*)/.exec((await issues(file))[0].help)[1];
  const actions = JSON.parse(JSON_REQUEST.content).CriterionActions.slice(0, -1);
  const json = () => ({ path: "a.json", content: JSON.stringify({ CriterionActions: actions }) });
  actions.push(JSON.parse(await addition(json())));
  expect(await issues(json())).toEqual([]);

  const start = SOAP.content.lastIndexOf("<AdGroupCriterionAction>");
  const last = SOAP.content.slice(start, SOAP.content.indexOf("</CriterionActions>"));
  expect(await issues(edited(SOAP, last, await addition(edited(SOAP, last, ""))))).toEqual([]);
});

test.each([
  [JSON_REQUEST, '"Cork"', '["Cork"]'],
  [JSON_REQUEST, /"RateAmount": \{[^}]*\}/, '"RateAmount": 4.5'],
  [JSON_REQUEST, /"RateAmount": \{[^}]*\}/, '"Amount": 4.5'],
  [SOAP, ">Cork<", "><string>Cork</string><"],
])("a value at the wrong depth is one error (%#)", async (file, from, to) => {
  expect(await rulesBroken(edited(file, from, to))).toEqual(["invalid-value"]);
});

test("no leaf wins where a member is given twice", async () => {
  const file = edited(JSON_REQUEST, '"Amount": 4.5', '"Amount": 4.5, "Amount": 9');
  const { trees } = await previewBid(file, { attributes: { City: "Cork" } });
  expect([trees[0].state, trees[0].match]).toEqual(["partial", undefined]);
});

test("the prefix of `type` does not matter", async () => {
  expect(await issues(edited(edited(SOAP, / i:/g, " xsi:"), "xmlns:i", "xmlns:xsi"))).toEqual([]);
});

test("SOAP has an order, and JSON has none", async () => {
  const swapped = edited(
    SOAP,
    /(<Attribute>Cork<\/Attribute>)(\s*)(<Operand>City<\/Operand>)/,
    "$3$2$1",
  );
  expect(await rulesBroken(swapped)).toEqual(["element-out-of-order"]);
  const json = edited(JSON_REQUEST, /("Attribute": "Cork"),\s*("Operand": "City")/, "$2,$1");
  expect(json.content).not.toBe(JSON_REQUEST.content);
  expect(await rulesBroken(json)).toEqual([]);
});

test("an empty request, an unknown member and bad tracking are reported", async () => {
  const withMember = (member) => edited(JSON_REQUEST, '"Id": "-2",', `"Id": "-2", ${member},`);
  const parameters =
    '{ "Parameters": [{ "Key": "a", "Value": "1" }, { "Key": "a", "Value": "2" }] }';
  const empty = { path: "a.json", content: '{ "CriterionActions": [] }' };
  expect(await rulesBroken(empty)).toEqual(["hotel-group-action-count"]);
  expect(await issues(withMember('"Staus": "Active"'))).toMatchObject([
    { rule: "unknown-element", status: "warning", help: "did you mean `Status`?" },
  ]);
  expect(await rulesBroken(withMember(`"UrlCustomParameters": ${parameters}`))).toEqual([
    "custom-parameter-repeated",
  ]);
  expect(
    await issues(withMember('"TrackingUrlTemplate": "track.example/?u={lpurl}"')),
  ).toMatchObject([{ status: "error", at: "AdGroupCriterionAction[-2]/TrackingUrlTemplate" }]);
});

describe("a token", () => {
  test.each([
    "a&SECRET;b",
    "a<SECRET>b",
    "a</SECRET>b",
    "<SECRET a='1' a='2'/>",
    "<x SECRET='' SECRET=''/>",
  ])("is not quoted when %s in it breaks the XML", async (token) => {
    const result = await check(edited(SOAP, "example-access-token", token));
    expect(result.summary.failures).toBe(1);
    expect(JSON.stringify(result)).not.toContain("SECRET");
  });

  test("is in no report, even on the line of an error", () => {
    const content = SOAP.content.replace(/\n\s*/g, " ").replace("City", "Ctiy");
    const folder = folderWith({ "request.xml": content });
    const formats = ["pretty", "json", "xml", "sarif", "junit", "github"];
    const flags = formats.map((name) => `--format ${name}=${name}.out`).join(" ");
    expect(feedlint(`check request.xml ${flags}`, { cwd: folder }).status).toBe(1);
    for (const name of formats) {
      const report = readFileSync(join(folder, `${name}.out`), "utf8");
      expect(report).toContain("Ctiy");
      expect(report).not.toMatch(/(access|developer)-token/);
    }
  });
});

test.each([
  [JSON_REQUEST, '"Action": "Delete",', "", "error missing-element"],
  [JSON_REQUEST, '"AdGroupId": "7100",', "", "error missing-element"],
  [JSON_REQUEST, '"7100"', '"x"', "error invalid-number"],
  [JSON_REQUEST, /("ParentCriterionId": )"-1"/, '$1"x"', "error invalid-number"],
  [JSON_REQUEST, '"Id": "-2",', '"Id": "-2", "Id": "-2",', "warning repeated-element"],
  [SOAP, "<Id>-2</Id>", "<Id>-2</Id><Id>-2</Id>", "error repeated-element"],
])("a member that is missing, repeated or not an id (%#)", async (file, from, to, expected) => {
  const all = await issues(edited(file, from, to));
  expect(all.map(({ status, rule }) => `${status} ${rule}`)).toEqual([expected]);
});

test("a request for product partitions is not recognised", async () => {
  const { files } = await check(edited(JSON_REQUEST, '"ListingType"', '"PartitionType"'));
  expect(files[0].kind).toBe("unknown");
});

describe("a request with a prefix for Microsoft's namespace", () => {
  const [start, body] = SOAP.content.split(/(?=<ApplyHotelGroupActionsRequest)/);
  const prefixed = body
    .replace(/<(\/?)(?!s:)(?=[A-Z])/g, "<$1v13:")
    .replaceAll('i:type="', 'i:type="v13:')
    .replace(" xmlns=", " xmlns:v13=");
  const file = { path: "request.xml", content: start + prefixed };

  test("is valid", async () => {
    expect(await issues(file)).toEqual([]);
  });

  test.each([
    [/v13:AdGroupId/g, "AdGroupId"],
    ['"v13:HotelGroup"', '"HotelGroup"'],
  ])("needs it in %s too", async (from, to) => {
    expect(await rulesBroken(edited(file, from, to))).toEqual(["hotel-group-request-namespace"]);
  });
});
