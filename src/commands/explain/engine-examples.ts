/** Examples for the engine's rules. They are here because the engine knows no feed format. */

import { type Example, repeated, wholeFile, within } from "../../engine/rules/example.js";
import type { Rule } from "../../engine/rules/rule.js";
import {
  besideDiscount,
  EXAMPLE_TIME,
  forMicrosoft,
  googleRoot,
  inHotelPromotions,
  inPackage,
  inPromotion,
} from "../../hotel/formats/shared/examples.js";
import { LIMITS } from "../../input/limits.js";

const EMPTY_MESSAGE = `${googleRoot("Promotions")}</Promotions>`;
const CAFE = `<!-- Café -->\n${EMPTY_MESSAGE}`;
const LISTING =
  "<name>Quay House</name><address>1 Quay Street, Cork</address><country>IE</country>";
const listingWith = (id: string) =>
  within("hotels.xml", "<listings><language>en</language><listing>")(
    `<${id}>H1</${id}>`,
    () => `<${id}>H1</${id}>${LISTING}<phone type="main">+353 21 555 0100</phone>`,
  );

const ignoring = (percentage: string) =>
  inPromotion(`
    <!-- feedlint-ignore percentage-as-fraction: the card rebate really is this small -->
    <Discount percentage="${percentage}"/>`);
const ENTRY = { path: "promotions.xml", rule: "percentage-as-fraction", count: 1 };
const AT = "HotelPromotions[H1]/Promotion[spring]/Discount";
function withBaseline(percentage: string) {
  const example = inPromotion(
    `<!-- in the baseline: ${ENTRY.rule} -->\n<Discount percentage="${percentage}"/>`,
  );
  return { ...example, baseline: JSON.stringify({ version: 1, entries: [{ ...ENTRY, at: AT }] }) };
}

const inCheckinDates = besideDiscount.within("<CheckinDates>");
const oneDay = (day: number) => `<DateRange start="2027-03-${day + 9}" end="2027-03-${day + 9}"/>`;
const inventory = (weekday: string) =>
  within(
    "inventory.xml",
    `<OTA_HotelInvCountNotifRQ EchoToken="m1" TimeStamp="${EXAMPLE_TIME}" Version="3.0">
    <Inventories HotelCode="H1"><Inventory><InvCounts><InvCount Count="4" CountType="2"/></InvCounts>`,
  )(
    `<StatusApplicationControl Start="2027-03-01" End="2027-03-31" InvTypeCode="king" ${weekday}/>`,
  );
const inListing = within("hotels.xml", "<listings><language>en</language><listing>");
const listingStarting = (start: string) =>
  inListing(
    start,
    () => `${start}<address>1 Quay Street, Cork</address><country>IE</country>
    <phone type="main">+353 21 555 0100</phone>`,
  );
const inMicrosoftResult = (shown: string) =>
  forMicrosoft(
    within(
      "prices.xml",
      `<Transaction id="m1" timestamp="${EXAMPLE_TIME}"><Result><Property>H1</Property>
      <Checkin>2027-03-01</Checkin><Nights>1</Nights><Baserate currency="USD">120</Baserate>
      <Tax currency="USD">12</Tax><OtherFees currency="USD">0</OtherFees>`,
    )(shown),
  );

const inFlatTax = within(
  "taxes.xml",
  `${googleRoot("TaxFeeInfo")}<Property><ID>H1</ID><Taxes><Tax>
  <Type>amount</Type><Basis>room</Basis><Period>night</Period><Amount>3</Amount>`,
);
const checkin = (attributes: string) =>
  besideDiscount.within("<CheckinDates>")(`<DateRange ${attributes}/>`);
const country = (code: string) =>
  besideDiscount.within("<UserCountries>")(`<Country code="${code}"/>`);
const promotion = (id: string) =>
  inHotelPromotions(`<Promotion id="${id}"><Discount percentage="10"/></Promotion>`);

const HEADER = "id,name,address,country,latitude,longitude";
const ROW = "H1,Quay House,1 Quay Street Cork,IE,51.8985,-8.4756";
const sheet = (...lines: string[]): Example => forMicrosoft(wholeFile(lines.join("\n")));
const CLEAN = sheet(HEADER, ROW);

const catalogue = (departure: string) =>
  wholeFile(`
    offer_id,supplier,price,currency,departure,nights,destination_country
    A1,Quayside,640,EUR,${departure},7,PT`);

/** By rule name. */
export const ENGINE_EXAMPLES: Readonly<Record<string, Pick<Rule, "wrong" | "right">>> = {
  "not-well-formed": {
    wrong: besideDiscount('<RatePlans><RatePlan id="b&b"/></RatePlans>'),
    right: besideDiscount('<RatePlans><RatePlan id="b&amp;b"/></RatePlans>'),
  },
  "unknown-kind": {
    wrong: wholeFile("<html><body>502 Bad Gateway</body></html>"),
    right: wholeFile(EMPTY_MESSAGE),
  },
  "unreadable-file": {
    wrong: wholeFile("<!-- a .gz file cut short -->", () => Uint8Array.of(0x1f, 0x8b, 8, 0)),
    right: wholeFile(EMPTY_MESSAGE),
  },
  "invalid-encoding": {
    wrong: wholeFile("<!-- Café, saved as Windows-1252 -->", () => Buffer.from(CAFE, "latin1")),
    right: wholeFile("<!-- Café, saved as UTF-8 -->", () => CAFE),
  },
  "limit-exceeded": {
    wrong: besideDiscount("<!-- a comment of many megabytes -->", () =>
      "<!--".padEnd(2 * LIMITS.valueLength),
    ),
    right: besideDiscount('<LengthOfStay min="3"/>'),
  },
  "encoding-misdeclared": {
    wrong: wholeFile(`<?xml version="1.0" encoding="utf-16"?> <!-- in UTF-8 -->\n${EMPTY_MESSAGE}`),
    right: wholeFile(`<?xml version="1.0" encoding="utf-8"?>\n${EMPTY_MESSAGE}`),
  },
  "other-dialect": { wrong: listingWith("hotel_id"), right: listingWith("id") },
  "unused-ignore": { wrong: ignoring("5"), right: ignoring("0.5") },
  "stale-baseline-entry": { wrong: withBaseline("5"), right: withBaseline("0.5") },
  "unknown-element": {
    wrong: besideDiscount('<CheckInDates><DateRange start="2027-03-01"/></CheckInDates>'),
    right: besideDiscount('<CheckinDates><DateRange start="2027-03-01"/></CheckinDates>'),
  },
  "misplaced-element": {
    wrong: besideDiscount('<RoomType id="king"/>'),
    right: besideDiscount('<RoomTypes><RoomType id="king"/></RoomTypes>'),
  },
  "missing-element": {
    wrong: besideDiscount("<Devices/>"),
    right: besideDiscount('<Devices><Device type="mobile"/></Devices>'),
  },
  "repeated-element": {
    wrong: besideDiscount(`
    <RoomTypes><RoomType id="king"/></RoomTypes>
    <RoomTypes><RoomType id="twin"/></RoomTypes>`),
    right: besideDiscount('<RoomTypes><RoomType id="king"/><RoomType id="twin"/></RoomTypes>'),
  },
  "too-many-elements": {
    wrong: inCheckinDates("<!-- 21 DateRange elements in CheckinDates -->", repeated(21, oneDay)),
    right: inCheckinDates("<!-- 20 DateRange elements in CheckinDates -->", repeated(20, oneDay)),
  },
  "unknown-attribute": {
    wrong: besideDiscount('<LengthOfStay minimum="3"/>'),
    right: besideDiscount('<LengthOfStay min="3"/>'),
  },
  "ignored-attribute": { wrong: inventory('Wed="true"'), right: inventory('Weds="true"') },
  "missing-attribute": {
    wrong: besideDiscount('<StayDates><DateRange start="2027-03-01"/></StayDates>'),
    right: besideDiscount(
      '<StayDates application="all"><DateRange start="2027-03-01"/></StayDates>',
    ),
  },
  "unexpected-text": {
    wrong: inHotelPromotions(
      '<Promotion id="spring">Spring sale<Discount percentage="10"/></Promotion>',
    ),
    right: inPromotion('<!-- Spring sale --><Discount percentage="10"/>'),
  },
  "element-out-of-order": {
    wrong: listingStarting("<name>Quay House</name>\n<id>H1</id>"),
    right: listingStarting("<id>H1</id>\n<name>Quay House</name>"),
  },
  "ignored-element": {
    wrong: inMicrosoftResult('<Rates><Rate rate_rule_id="mobile"/></Rates>'),
    right: inMicrosoftResult("<ChargeCurrency>Web</ChargeCurrency>"),
  },
  "invalid-value": {
    wrong: besideDiscount('<Devices><Device type="Mobile"/></Devices>'),
    right: besideDiscount('<Devices><Device type="mobile"/></Devices>'),
  },
  "invalid-number": {
    wrong: inPromotion('<Discount percentage="12,5%"/>'),
    right: inPromotion('<Discount percentage="12.5"/>'),
  },
  "number-out-of-range": {
    wrong: inPromotion('<Discount percentage="120"/>'),
    right: inPromotion('<Discount percentage="20"/>'),
  },
  "invalid-boolean": {
    wrong: inPackage("<BreakfastIncluded>True</BreakfastIncluded>"),
    right: inPackage("<BreakfastIncluded>true</BreakfastIncluded>"),
  },
  "invalid-date": {
    wrong: checkin('start="2027-02-01" end="2027-02-30"'),
    right: checkin('start="2027-02-01" end="2027-02-28"'),
  },
  "invalid-timestamp": {
    wrong: wholeFile(`${googleRoot("Promotions", "2027-01-15 09:00:00")}</Promotions>`),
    right: wholeFile(`${googleRoot("Promotions", "2027-01-15T09:00:00+01:00")}</Promotions>`),
  },
  "invalid-time": {
    wrong: inPackage("<CheckinTime>3pm</CheckinTime>"),
    right: inPackage("<CheckinTime>15:00</CheckinTime>"),
  },
  "invalid-duration": {
    wrong: besideDiscount('<BookingWindow min="P2W"/>'),
    right: besideDiscount('<BookingWindow min="P14D"/>'),
  },
  "invalid-weekdays": {
    wrong: checkin('start="2027-03-01" days_of_week="Sat,Sun"'),
    right: checkin('start="2027-03-01" days_of_week="SU"'),
  },
  "invalid-country": { wrong: country("UK"), right: country("GB") },
  "invalid-currency": {
    wrong: inFlatTax("<Currency>€</Currency>"),
    right: inFlatTax("<Currency>EUR</Currency>"),
  },
  "invalid-language": {
    wrong: inPackage(
      '<Description><Text text="Free cancellation" language="en_US"/></Description>',
    ),
    right: inPackage('<Description><Text text="Free cancellation" language="en"/></Description>'),
  },
  "invalid-id": { wrong: promotion("spring sale"), right: promotion("spring-sale") },
  "value-too-long": {
    wrong: promotion("spring-sale-for-returning-guests-on-mobile"),
    right: promotion("spring-returning-mobile"),
  },
  "empty-value": {
    wrong: besideDiscount('<LengthOfStay min="3" max=""/>'),
    right: besideDiscount('<LengthOfStay min="3"/>'),
  },
  "sheet-layout": {
    wrong: sheet(HEADER.replaceAll(",", ";"), ROW.replaceAll(",", ";")),
    right: CLEAN,
  },
  "missing-column": {
    wrong: sheet(HEADER.replace(",country", ""), ROW.replace(",IE", "")),
    right: CLEAN,
  },
  "duplicate-column": { wrong: sheet(`${HEADER},Name`, `${ROW},The Quay`), right: CLEAN },
  "unknown-column": {
    wrong: sheet(`${HEADER},star_ratng`, `${ROW},4`),
    right: sheet(`${HEADER},star_rating`, `${ROW},4`),
  },
  "ragged-row": {
    wrong: sheet(HEADER, ROW.replace("Street Cork", "Street, Cork")),
    right: sheet(HEADER, ROW.replace("1 Quay Street Cork", '"1 Quay Street, Cork"')),
  },
  "blank-row": { wrong: sheet(HEADER, "", ROW), right: CLEAN },
  "catalogue-cell-ambiguous": { wrong: catalogue("06/05/2027"), right: catalogue("2027-05-06") },
  "cell-spelling": { wrong: sheet(HEADER, ROW.replace("51.8985", '"51,8985"')), right: CLEAN },
};
