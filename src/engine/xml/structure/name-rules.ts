/** Which elements and attributes may stand where. The schemas hold the names and the counts. */

import {
  besideDiscount,
  EXAMPLE_TIME,
  forMicrosoft,
  inHotelPromotions,
  inPromotion,
  repeated,
  within,
} from "../../rules/example.js";
import type { Rule } from "../../rules/rule.js";

const documentedError = { status: "error", evidence: "documented" } as const;

export const unknownElement: Rule = {
  code: 20020,
  name: "unknown-element",
  ...documentedError,
  summary: "Every element must be one that the message defines.",
  why: "Names are case-sensitive. A condition that is misspelt or invented restricts nothing.",
  wrong: besideDiscount('<CheckInDates><DateRange start="2027-03-01"/></CheckInDates>'),
  right: besideDiscount('<CheckinDates><DateRange start="2027-03-01"/></CheckinDates>'),
};

export const misplacedElement: Rule = {
  code: 20021,
  name: "misplaced-element",
  ...documentedError,
  summary: "An element must stand under the parent that it belongs to.",
  why: "It is not read anywhere else. Often a container is missing, or was closed too early.",
  wrong: besideDiscount('<RoomType id="king"/>'),
  right: besideDiscount('<RoomTypes><RoomType id="king"/></RoomTypes>'),
};

export const missingElement: Rule = {
  code: 20022,
  name: "missing-element",
  ...documentedError,
  summary: "Required elements must be there, and a container must not be empty.",
  why: "To apply to everything, a condition is left out. An empty one is rejected.",
  wrong: besideDiscount("<Devices/>"),
  right: besideDiscount('<Devices><Device type="mobile"/></Devices>'),
};

export const repeatedElement: Rule = {
  code: 20023,
  name: "repeated-element",
  ...documentedError,
  summary: "An element that may appear once must not appear again.",
  why: "Generators often write one container for each item, where one holds them all.",
  wrong: besideDiscount(`
    <RoomTypes><RoomType id="king"/></RoomTypes>
    <RoomTypes><RoomType id="twin"/></RoomTypes>`),
  right: besideDiscount('<RoomTypes><RoomType id="king"/><RoomType id="twin"/></RoomTypes>'),
};

const inCheckinDates = besideDiscount.within("<CheckinDates>");
const oneDay = (day: number) => `<DateRange start="2027-03-${day + 9}" end="2027-03-${day + 9}"/>`;

export const tooManyElements: Rule = {
  code: 20024,
  name: "too-many-elements",
  ...documentedError,
  summary: "A list must not have more items than the platform takes.",
  why: "Date ranges, devices and countries have fixed limits, which differ between messages.",
  wrong: inCheckinDates("<!-- 21 DateRange elements in CheckinDates -->", repeated(21, oneDay)),
  right: inCheckinDates("<!-- 20 DateRange elements in CheckinDates -->", repeated(20, oneDay)),
};

export const unknownAttribute: Rule = {
  code: 20025,
  name: "unknown-attribute",
  ...documentedError,
  summary: "Every attribute must be one that its element defines.",
  why: "A misspelt limit is no limit, so the entry would apply more widely than meant.",
  wrong: besideDiscount('<LengthOfStay minimum="3"/>'),
  right: besideDiscount('<LengthOfStay min="3"/>'),
};

const inventory = (weekday: string) =>
  within(
    "inventory.xml",
    `<OTA_HotelInvCountNotifRQ EchoToken="m1" TimeStamp="${EXAMPLE_TIME}" Version="3.0">
    <Inventories HotelCode="H1"><Inventory><InvCounts><InvCount Count="4" CountType="2"/></InvCounts>`,
  )(
    `<StatusApplicationControl Start="2027-03-01" End="2027-03-31" InvTypeCode="king" ${weekday}/>`,
  );

export const ignoredAttribute: Rule = {
  code: 20026,
  name: "ignored-attribute",
  castsDoubt: true,
  status: "warning",
  evidence: "advice",
  summary:
    "An OTA message, or a Transaction for Microsoft, should carry only attributes that are read.",
  why:
    "Working feeds carry others, from OpenTravel or for another platform. They have no effect, " +
    "which matters when one is a misspelling of an attribute that would have.",
  wrong: inventory('Wed="true"'),
  right: inventory('Weds="true"'),
};

export const missingAttribute: Rule = {
  code: 20027,
  name: "missing-attribute",
  ...documentedError,
  summary: "Required attributes must be there.",
  why: "They have no default.",
  wrong: besideDiscount('<StayDates><DateRange start="2027-03-01"/></StayDates>'),
  right: besideDiscount('<StayDates application="all"><DateRange start="2027-03-01"/></StayDates>'),
};

export const unexpectedText: Rule = {
  code: 20028,
  name: "unexpected-text",
  ...documentedError,
  summary: "An element that takes no text must not hold any.",
  why: "Most values in these messages are attributes. Text in their place is not read.",
  wrong: inHotelPromotions(
    '<Promotion id="spring">Spring sale<Discount percentage="10"/></Promotion>',
  ),
  right: inPromotion('<!-- Spring sale --><Discount percentage="10"/>'),
};

const inListing = within("hotels.xml", "<listings><language>en</language><listing>");
const listingStarting = (start: string) =>
  inListing(
    start,
    () => `${start}<address>1 Quay Street, Cork</address><country>IE</country>
    <phone type="main">+353 21 555 0100</phone>`,
  );

export const elementOutOfOrder: Rule = {
  code: 20029,
  name: "element-out-of-order",
  ...documentedError,
  summary: "Where the order of children is fixed, they must be in that order.",
  why: "It is fixed in hotel lists and in Microsoft's messages. One swap rejects every record.",
  wrong: listingStarting("<name>Quay House</name>\n<id>H1</id>"),
  right: listingStarting("<id>H1</id>\n<name>Quay House</name>"),
};

const inMicrosoftResult = (shown: string) =>
  forMicrosoft(
    within(
      "prices.xml",
      `<Transaction id="m1" timestamp="${EXAMPLE_TIME}"><Result><Property>H1</Property>
      <Checkin>2027-03-01</Checkin><Nights>1</Nights><Baserate currency="USD">120</Baserate>
      <Tax currency="USD">12</Tax><OtherFees currency="USD">0</OtherFees>`,
    )(shown),
  );

export const ignoredElement: Rule = {
  code: 20030,
  name: "ignored-element",
  castsDoubt: true,
  status: "warning",
  evidence: "documented",
  summary:
    "A Transaction for Microsoft, or a package offers message, should hold only known elements.",
  why: "The rest are passed over. Microsoft never shows the prices in Google's `Rates`, for one.",
  wrong: inMicrosoftResult('<Rates><Rate rate_rule_id="mobile"/></Rates>'),
  right: inMicrosoftResult("<ChargeCurrency>Web</ChargeCurrency>"),
};

export const NAME_RULES = [
  elementOutOfOrder,
  ignoredElement,
  unknownElement,
  misplacedElement,
  missingElement,
  repeatedElement,
  tooManyElements,
  unknownAttribute,
  ignoredAttribute,
  missingAttribute,
  unexpectedText,
];
