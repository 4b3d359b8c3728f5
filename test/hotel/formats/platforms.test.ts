import { describe, expect, test } from "vitest";
import { check } from "../../../src/index.js";
import { issues } from "../../support/ask.js";
import {
  hotelList,
  listing,
  modifications,
  pointOfSale,
  pointsOfSale,
  price,
  promotion,
  promotions,
  propertyData,
  result,
  room,
  tag,
  transaction,
} from "../../support/feeds.js";
import { edited, microsoft } from "./tables.js";

const statuses = async (feed, options) =>
  (await issues(feed, options)).map((it) => `${it.status} ${it.rule}`);

test("a Transaction's kind depends on its content", async () => {
  const { files } = await check([
    propertyData(room("king")),
    transaction(result(price(100, 0, 0))),
  ]);
  expect(files.map(({ kind }) => kind)).toEqual(["property-data", "transaction"]);
});

describe("the platforms differ", () => {
  const plain = transaction(result(price(100, 10, 0)));
  const [base, tax, fees] = price(100, 10, 0).split(/(?<=<\/\w+>)/);

  test.each([
    ["on order", transaction(result([tax, base, fees])), [], ["error element-out-of-order"]],
    [
      "on a missing tax",
      transaction(result([base, fees])),
      ["warning price-incomplete"],
      ["error missing-element"],
    ],
    ["on -1", transaction(result(price(-1, 0, 0))), [], ["error removal-inconsistent"]],
    [
      "on 15 nights",
      transaction(result(price(100, 0, 0), { nights: 15 })),
      [],
      ["error number-out-of-range"],
    ],
    [
      "on 331 days ahead",
      transaction(result(price(100, 0, 0), { checkin: "2027-12-12" })),
      ["warning beyond-horizon"],
      ["error beyond-horizon"],
    ],
    [
      "on a repeated stay",
      transaction([1, 2].map((it) => result(price(it, 0, 0)))),
      ["warning duplicate-itinerary"],
      ["error duplicate-itinerary"],
    ],
    [
      "on a timestamp without offset",
      edited(plain, ":00Z", ":00"),
      ["error invalid-timestamp"],
      [],
    ],
    [
      "on an invented element",
      edited(plain, "</Result>", "<Board/></Result>"),
      ["error unknown-element"],
      ["warning ignored-element"],
    ],
    [
      "on a misspelt required one",
      edited(plain, "OtherFees", "OtherFee"),
      ["error unknown-element"],
      ["error unknown-element"],
    ],
    [
      "on letter case",
      pointsOfSale(pointOfSale("web", "https://a.example/(CHECKINDAY)/", { device: "Mobile" })),
      ["error invalid-value"],
      [],
    ],
    [
      "on Google's variables",
      pointsOfSale(pointOfSale("web", "https://a.example/(CHECKINDAY)/(PACKAGE-ID)")),
      [],
      ["warning unknown-link-variable"],
    ],
    [
      "on a long name",
      edited(hotelList(listing("H1")), "Inn", "n".repeat(201)),
      [],
      ["error value-too-long"],
    ],
  ])("%s", async (_, feed, forGoogle, forMicrosoft) => {
    expect(await statuses(feed)).toEqual(forGoogle);
    expect(await statuses(feed, microsoft)).toEqual(forMicrosoft);
  });
});

describe("vendor codes", () => {
  const priced = (content) => transaction(result(content));
  const plain = priced(price(100, 5, 1));
  const codes = async (feed, options) => (await issues(feed, options)).map((it) => it.vendorCode);

  test.each([
    [1001, edited(plain, "T09:00:00Z", " at nine")],
    [1002, edited(plain, '<Tax currency="USD"', '<Tax currency="usd"')],
    [1003, edited(plain, '<OtherFees currency="USD"', '<OtherFees currency="usd"')],
    [1005, priced(price("1,5", 0, 0))],
    [1005, priced(price(100, "x", 0))],
    [1005, priced(price(100, 0, ""))],
    [1005, priced(price(100, -1, 0))],
    [1005, priced(price(-2, 0, 0))],
    [1006, edited(plain, "<Baserate ", '<Baserate all_inclusive="true" ')],
    [1007, priced(price(100, 0, 0) + result(price(100, 0, 0)))],
    [1008, edited(plain, "</Result>", "</Result><RoomID>king</RoomID>")],
    [1009, priced(price(100, 5, 0) + tag("PackageID", {}, "flex"))],
    [1010, edited(plain, "</Result>", "</Result><RatePlanID>a</RatePlanID>")],
    [1013, propertyData(room("king", tag("Capacity", {}, "two")))],
    [1013, priced(price(100, 0, 0) + tag("Occupancy", {}, "2.5"))],
    [1014, edited(plain, "<Baserate ", '<Baserate all_inclusive="yes" ')],
    [1015, edited(plain, "</Result>", "text</Result>")],
    [8074, edited(plain, "<Nights>1</Nights>", "")],
    [8074, propertyData([])],
    [undefined, edited(plain, "<Nights>1", "<Nights>one")],
    [undefined, edited(plain, '<Baserate currency="USD"', '<Baserate currency="usd"')],
  ])("Google's code is %s, and Microsoft has none (%#)", async (code, feed) => {
    expect(await codes(feed, {})).toEqual([code]);
    expect(new Set(await codes(feed, microsoft))).toEqual(new Set([undefined]));
  });

  test.each([
    [1001, promotions(promotion("a", { percentage: 10 }), { sent: "today" })],
    [8074, promotions([])],
    [8074, modifications(tag("ItineraryRateModification", { id: "a" }))],
  ])("Google's code %i is also used in other messages (%#)", async (code, feed) => {
    expect(await codes(feed, {})).toEqual([code]);
  });

  test.each([
    edited(hotelList(listing("H1")), "<name>Inn</name>", ""),
    edited(
      pointsOfSale(pointOfSale("web", "https://a.example/(CHECKINDAY)/")),
      "<Match",
      "text<Match",
    ),
  ])("Microsoft's other formats have no codes (%#)", async (feed) => {
    expect(await codes(feed, microsoft)).toEqual([undefined]);
  });
});

test.each(["PromotionsResponse", "OTA_HotelAvailNotifRS"])(
  "%s is read as a reply",
  async (root) => {
    const { files } = await check({ path: "a.xml", content: tag(root, {}, tag("Success")) });
    expect(files).toMatchObject([{ kind: "reply", issues: [] }]);
  },
);

test("another OpenTravel message is called that", async () => {
  const [issue] = await issues({ path: "a.xml", content: tag("OTA_HotelResNotifRQ") });
  expect(issue.message).toContain("another OpenTravel message");
});

test("a misspelled OpenTravel root gets a suggestion", async () => {
  const [issue] = await issues({ path: "a.xml", content: tag("OTA_HotelAvailNotfRQ") });
  expect(issue.help).toContain("did you mean `OTA_HotelAvailNotifRQ`");
});
