import { expect, test } from "vitest";
import { previewOffers } from "../../../src/index.js";
import { besidePrice, inOffer } from "../../../src/travel/offers/rules/examples.js";
import { rulesBroken } from "../../support/ask.js";
import { file } from "../../support/feeds.js";
import { example } from "../../support/travel.js";

const CODE = "offer-place-code-malformed";
const URL = "offer-url-invalid";

test.each([
  ['<origin code="DUB"/>'],
  ["<origin>Dublin</origin>"],
  ['<origin code="dub"/>', CODE],
  ['<destination type="city" code="BC"/>', CODE],
  ['<destination code="B1N"/>', CODE],
  ["<referralUrl>http://a.example/?id=1&amp;b=2</referralUrl>"],
  ["<referralUrl>/offer/1</referralUrl>", URL],
  ["<referralUrl>javascript:book()</referralUrl>", URL],
  ["<referralUrl>https://a.example/my offer</referralUrl>", URL],
])("%s in a response gives %s", async (xml, ...expected) => {
  expect(await rulesBroken(besidePrice(xml).files())).toEqual(expected);
});

test("an invalid currency is not also a missing one", async () => {
  const found = await rulesBroken(inOffer('<price currency="EURO">640</price>').files());
  expect(found).toEqual(["invalid-currency"]);
});

const HEADER =
  "offer_id,supplier,price,currency,departure,nights,destination_country," +
  "origin_city,origin_airport,destination_airport,url";

test.each([
  ["Dublin,DUB=Dublin Airport,FAO,https://a.example/1"],
  [",,,"],
  ["Dublin,,,", CODE],
  [",Dublin Airport,,", CODE],
  [",,LPFR=Faro,", CODE],
  [",,,a.example/1", URL],
])("%s in a catalogue gives %s", async (cells, ...expected) => {
  const content = `${HEADER}\nA1,Quayside,640,EUR,2027-05-06,7,PT,${cells}\n`;
  expect(await rulesBroken(file("offers.csv", content))).toEqual(expected);
});

test("the request for details is checked as itself, and gets no answer", async () => {
  const root = "GetPrepackagedOfferDetailsRequest";
  const xml = `<${root}><hotelId>H1</hotelId><originAirport>Oslo</originAirport></${root}>`;
  const offers = example("catalogue.csv");
  const { issues, answer, notes } = await previewOffers(file("request.xml", xml), { offers });
  expect(issues.map(({ rule }) => rule)).toEqual(["offers-part-deprecated", CODE]);
  expect([answer, notes[0].note]).toEqual([undefined, "request-not-answered"]);
});
