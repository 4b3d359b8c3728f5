import { expect, test } from "vitest";
import { issues } from "../../support/ask.js";
import { file } from "../../support/feeds.js";
import { exampleText, verdicts } from "../../support/travel.js";

const VALID = JSON.parse(exampleText("partner.json"));
const MALFORMED = "error partner-setting-malformed";

test.each([
  [{ HigherCabinSupport: "True", RequestType: "POST", ReferralId: null }],
  [{ PassengerTypeMap: "adt=12-200, chd=2-11, inf=0-1" }],
  [{ CallCenterPhone: "1 (800) 555-FLY2 x12", BaseURL: "https://a.example:8443/go" }],
  [{ TechPOCEmail: "desk@localhost" }, MALFORMED],
  [{ BaseURL: "a.example/go" }, MALFORMED],
  [{ BaseURL: "https://a.example/?a=1" }, "warning partner-setting-malformed"],
  [{ RequestType: "put" }, MALFORMED],
  [{ MultiSliceSupport: 1 }, MALFORMED],
  [{ TechPOCName: ["A"] }, MALFORMED],
  [{ PartnerName: ["XX=Quayside"] }, MALFORMED],
  [{ PartnerName: [] }, "error partner-setting-missing"],
  [{ SiteURL: undefined }, "error partner-setting-missing"],
  [{ TechPOCName: " " }, "error empty-value"],
  [{ PassengerTypeMap: "INF=0-1,CHD=11-2" }, "error passenger-map-malformed"],
  [{ PassengerTypeMap: "INF=0-1,CHD=3-11,ADT=12-200" }, "warning passenger-age-unclear"],
  [{ AccountPOCEmail: "a@b.example, c@d.example" }, MALFORMED],
  [{ BaseURL: "http://a.example/go" }, "warning base-url-not-https"],
  [{ BaseURL: "http://a.example/#go" }, "warning partner-setting-malformed"],
  [{ SiteURL: ["http://a.example", "PT=a.example/pt"] }],
  [{ SiteURL: "a.example" }, MALFORMED],
  [{ SiteURL: "PT=ftp://a.example" }, MALFORMED],
  [{ PartnerName: "EN=" }, "error empty-value"],
  [{ PartnerName: "XX=" }, "error partner-setting-malformed"],
  [{ PartnerName: 5 }, MALFORMED],
  [{ TechPOCName: "XX=desk" }],
  [{ TechPOCName: null }, "error empty-value"],
  [{ CallCenterPhone: "555 0100 ext. 12" }],
  [{ CallCenterPhone: "555 0100 Mondays" }, MALFORMED],
  [{ CallCenterPhone: "FLY-AWAY" }, MALFORMED],
  [{ HigherCabinSupport: [] }, MALFORMED],
  [{ HigherCabinSupport: "yes" }, MALFORMED],
  [{ ReferralId: "spring_27", OtherItineraryRestrictions: "" }],
  [{ ReferralId: "spring-27" }, "warning partner-setting-malformed"],
  [{ Colour: "blue" }, "warning partner-setting-unknown"],
  [{ BaseURL: undefined, BaseUrl: "https://a.example" }, "error partner-setting-missing"],
  [{ PassengerTypeMap: "INF=0-0,ADT=1-99" }],
  [{ PassengerTypeMap: "INF=0-0,ADT=1-98" }, "warning passenger-age-unclear"],
  [{ PassengerTypeMap: "ADT=1-99" }, "warning passenger-age-unclear"],
  [{ PassengerTypeMap: "ADT=0-99,SRC=99-120" }, "warning passenger-age-unclear"],
  [{ PassengerTypeMap: "ADT=0-100,SRC=100-120" }],
  [{ PassengerTypeMap: "ADT=1-0" }, "error passenger-map-malformed"],
  [{ PassengerTypeMap: "ADULT=0-99" }, "error passenger-map-malformed"],
])("%j", async (change, ...expected) => {
  expect(await verdicts(JSON.stringify({ ...VALID, ...change }))).toEqual(expected);
});

test.each([
  ['"RequestType":"get"', { rule: "partner-setting-repeated", help: "keep only one" }],
  ['"PartnerName":"B"', { at: "PartnerName", help: "put its values in one list" }],
  ['"Colour":1', { at: "Colour", message: "the setting `Colour` is not known" }],
])("a configuration that also has %s", async (more, expected) => {
  const content = JSON.stringify(VALID).replace(/\}$/, `,${more}}`);
  expect(await issues(file("a.json", content))).toMatchObject([expected]);
});

test.each([
  ["chd=2-99,inf=0-2", "a passenger aged 2 is both INF and CHD"],
  ["INF=0-1,ADT=3-99", "a passenger aged 2 has no type"],
])("the map %s names the first unclear age", async (PassengerTypeMap, message) => {
  const content = JSON.stringify({ ...VALID, PassengerTypeMap });
  expect(await issues(file("a.json", content))).toMatchObject([{ message }]);
});
