import { describe, expect, test } from "vitest";
import { check } from "../../../src/index.js";
import { issues } from "../../support/ask.js";
import * as bulk from "../../support/bulk.js";
import * as feeds from "../../support/feeds.js";

const { promotion, promotions, range, stayDates, tag } = feeds;
const TEN = { percentage: 10 };

async function fixed(feed, options = {}) {
  const result = await check(feed, { ...options, fix: true });
  return result.fixed.files[0]?.content ?? feed.content;
}

const withPart = (part) => promotions(promotion("a", TEN, part));
const withBody = (body) => promotions(`<Promotion id="a">${body}</Promotion>`);
const withValue = (text) => promotions(promotion("a", { percentage: text }));
const withAmount = (text) => promotions(promotion("a", { fixed_amount: text }));
const withDate = (text) => withPart(stayDates("all", range(text, "2027-12-31")));
const withCountry = (code) => withPart(tag("UserCountries", {}, tag("Country", { code })));
const withDevice = (type) => withPart(tag("Devices", {}, tag("Device", { type })));
const withNights = (min) => withPart(tag("LengthOfStay", { min }));
const withRepeats = (text) => promotions(promotion("a", feeds.freeNights(4, 1, 100, "last", text)));
const sentAt = (sent) => promotions(promotion("a", TEN), { sent });
const inCurrency = (currency) => feeds.rates(feeds.rate(100, { currency }));
const taxOf = (text) => feeds.charges(feeds.tax("percent room stay", tag("Amount", {}, text)));
const page = (rest) =>
  feeds.pointsOfSale(feeds.pointOfSale("web", `https://a.example/${rest}&amp;d=(CHECKINDAY)`));
const withBid = (bid) => bulk.hotels(bulk.ROOT, bulk.BRAND.replace("1.20", bid), bulk.REST);

test.each([
  [withValue, "12,5", "12.5"],
  [withValue, "15%", "15"],
  [withValue, " 12,5 ", " 12.5 "],
  [withAmount, "1.234,50", "1234.50"],
  [withAmount, "1250,00", "1250.00"],
  [withAmount, "1.250,000", "1250.000"],
  [withAmount, "1&#160;250", "1250"],
  [withNights, "2.0", "2"],
  [withRepeats, "True", "true"],
  [withRepeats, "no", "false"],
  [withDate, "31/03/2027", "2027-03-31"],
  [withDate, "2027/3/4", "2027-03-04"],
  [withDate, "20270304", "2027-03-04"],
  [withDate, "4 March 2027", "2027-03-04"],
  [withDate, "2027 4 Mar", "2027-03-04"],
  [sentAt, "2027-01-15 09:00:00+0100", "2027-01-15T09:00:00+01:00"],
  [withCountry, "UK", "GB"],
  [withCountry, "USA", "US"],
  [withCountry, "Germany", "DE"],
  [withDevice, "Mobile", "mobile"],
  [inCurrency, "€", "EUR"],
  [taxOf, "\n  7,5\n", "\n  7.5\n"],
  [taxOf, "<!-- 7,5 -->7,5<!-- 7,5 -->", "<!-- 7,5 -->7.5<!-- 7,5 -->"],
  [taxOf, "<![CDATA[7,5]]>", "<![CDATA[7.5]]>"],
  [page, "?n=(length)&amp;m=(length)", "?n=(LENGTH)&amp;m=(LENGTH)"],
  [page, "?n=%28LENGTH%29", "?n=(LENGTH)"],
  [
    withBody,
    `<discount Percentage = '12,5'></discount\n>`,
    `<Discount percentage = '12.5'></Discount\n>`,
  ],
  [
    withBody,
    `<p:DISCOUNT xmlns:p="x" percentage="5"></p:DISCOUNT>`,
    `<p:Discount xmlns:p="x" percentage="5"></p:Discount>`,
  ],
  [withBid, '"1,20"', '"1.20"'],
])("%#: the mistake has one meaning, so it is fixed", async (feedWith, wrong, right) => {
  expect(await fixed(feedWith(wrong))).toBe(feedWith(right).content);
});

test.each([
  [withValue, "0.15"],
  [withValue, "150,5"],
  [withAmount, "1,250"],
  [withAmount, "1250,000"],
  [withBid, '"1250,000"'],
  [withAmount, "$120"],
  [withAmount, "120 EUR"],
  [withAmount, "15%"],
  [withNights, "2.000"],
  [withDate, "03/04/2027"],
  [withDate, "2027-03-04T10:00:00"],
  [withDate, "31/03/2027 00:00"],
  [withDate, "4 Marathon 2027"],
  [withDate, "2028-01-01"],
  [sentAt, "2027-01-15 09:00:00"],
  [withCountry, "YU"],
  [withDevice, "mobil"],
  [inCurrency, "£"],
  [taxOf, "7,<!-- -->5"],
  [page, "?n=(LENGTH"],
  [withBody, '<Discuont percentage="5"/>'],
  [withBody, '<Discount percentge="5"/>'],
  [withBody, '<Discount percentage="5" Percentage="6"/>'],
  [withBody, '<Discount PERCENTAGE="5" Percentage="6"/>'],
  [withBody, '<Discount percentage="5"/><discount percentage="6"/>'],
  [withBody, '<discount percentage="5"/><Discount percentage="6"/>'],
  [withBody, '<discount percentage="5"/><DISCOUNT percentage="6"/>'],
  [withBid, '"1,250"'],
  [withBid, "$1.20"],
])("%#: a fix would be a guess, so there is none", async (feedWith, text) => {
  const feed = feedWith(text);
  const found = await issues(feed);
  expect(found).not.toEqual([]);
  expect(found.filter(({ fix }) => fix)).toEqual([]);
  expect(await fixed(feed)).toBe(feed.content);
});

test("a container is renamed in both tags, although its records end before it", async () => {
  const right = promotions([promotion("a", TEN), promotion("b", TEN)]);
  const content = right.content.replaceAll("HotelPromotions", "hotelpromotions");
  expect(await fixed({ ...right, content })).toBe(right.content);
});

test("a fix that uncovers another is followed by it", async () => {
  const right = feeds.transaction(feeds.result(feeds.price(100)));
  const content = right.content.replace("</Result>", "<tax currency='USD'>7,5</tax></Result>");
  const expected = right.content.replace("</Result>", "<Tax currency='USD'>7.5</Tax></Result>");
  expect(await fixed({ ...right, content }, { target: "microsoft" })).toBe(expected);
});

test("warnings are not fixed if that would add an error, but errors still are", async () => {
  const withIgnored = (currency, value, name = "AMOUNTAFTERTAX") => {
    const { path, content } = feeds.rates(feeds.rate(100, { currency }));
    return { path, content: content.replace("<BaseByGuestAmt ", `$&${name}="${value}" `) };
  };
  expect(await fixed(withIgnored("€", 110))).toBe(
    withIgnored("EUR", 110, "AmountAfterTax").content,
  );
  expect((await check(withIgnored("€", "many"), { fix: true })).fixed).toMatchObject({
    files: [{ content: withIgnored("EUR", "many").content }],
    leftAlone: [{ reason: "the fixes would give it more errors" }],
  });
});

test("all occurrences are counted and fixed, and not only those that are listed", async () => {
  const many = (currency) =>
    feeds.rates(
      Array.from({ length: 250 }, (_, n) => feeds.rate(100, { currency, room: `r${n}` })),
    );
  expect((await check(many("€"))).summary).toMatchObject({ errors: 250, fixable: 250 });
  expect(await fixed(many("€"))).toBe(many("EUR").content);
});

describe("sheets", () => {
  const hotels = (country, latitude) => ({
    path: "hotels.csv",
    content: `id,name,address,country,latitude,longitude\r\n${["a", "b", "c"]
      .map((id) => `${id},"Inn ""😀""\n${id}",1 Quay Street,${country},${latitude},-1.5\r\n`)
      .join("")}`,
  });

  test("a mistake that is reported once is fixed in every row, and quotes stay", async () => {
    const wrong = hotels(" UK", '"51,8985"');
    const [once, ...others] = (await issues(wrong)).filter(({ rule }) => rule === "cell-spelling");
    expect([once.fix.edits.length, others]).toEqual([3, []]);
    expect(await fixed(wrong)).toBe(hotels(" GB", '"51.8985"').content);
  });

  test("a record type is respelt in every row", async () => {
    const right = bulk.hotels(bulk.ROOT, bulk.BRAND, bulk.REST);
    const content = right.content.replaceAll(
      "Ad Group Hotel Listing Group",
      "AdGroupHotelListingGroup",
    );
    expect(await fixed({ ...right, content })).toBe(right.content);
  });

  test.each([
    ["DELETE_VALUE", "delete_value"],
    ["Delete value", "Delete value"],
  ])("the keyword %s becomes %s", async (written, expected) => {
    const sheet = (cell) =>
      bulk.sheet("Id,Parent Id,Tracking Template", [`Ad Group,71,501,${cell}`]);
    expect(await fixed(sheet(written))).toBe(sheet(expected).content);
  });

  test("each escaped tag and entity of a URL is fixed", async () => {
    const sheet = (suffix) => bulk.sheet("Campaign,Final Url Suffix", [`Campaign,Cork,${suffix}`]);
    expect(await fixed(sheet("k=%7Bkeyword%7D&amp;d=%7Bdevice%7D&amp;s=1"))).toBe(
      sheet("k={keyword}&d={device}&s=1").content,
    );
  });
});
