import { describe, expect, test } from "vitest";
import { ask, issues, offer, total } from "../../support/ask.js";
import * as f from "../../support/feeds.js";

const edited = (feed, from, to) => ({ ...feed, content: feed.content.replace(from, to) });
const verdicts = async (feeds) => (await issues(feeds)).map((it) => `${it.status} ${it.rule}`);
const room = (part) => f.propertyData([f.room("king", part), f.plan("flex")]);
const plan = (part) => f.propertyData([f.room("king"), f.plan("flex", part)]);
const refund = (available, days, time) =>
  plan(
    f.tag("Refundable", { available, refundable_until_days: days, refundable_until_time: time }),
  );
const RATES = f.rates(f.rate(100));

describe("a limit that is only a warning", () => {
  test.each([
    ["-1", ["error number-out-of-range"]],
    ["0", ["warning number-out-of-range"]],
    ["1", []],
  ])("ChildCapacity %s", async (value, expected) => {
    expect(await verdicts(room(`<ChildCapacity>${value}</ChildCapacity>`))).toEqual(expected);
  });

  test.each([
    [[undefined, 2, "16:00"], ["warning missing-attribute"]],
    [[false, "", "16:00"], ["warning empty-value"]],
    [[true, "", "16:00"], ["error empty-value"]],
    [[true, 2, "16:00:00.0000000"], ["warning invalid-time"]],
    [[true, 2, "4 pm"], ["error invalid-time"]],
  ])("Refundable %j", async ([available, days, time], expected) => {
    expect(await verdicts(refund(available, days, time))).toEqual(expected);
  });

  test("the value is read in its plain form", async () => {
    const { refundable } = await offer([RATES, refund(true, 2, "16:00:00.5+01:00")]);
    expect(refundable.untilTime).toBe("16:00:00");
    const zoned = f.rates(f.rate(100, { from: "2027-05-03+02:00", to: "2027-05-03Z" }));
    expect(await verdicts(zoned)).toEqual(["warning invalid-date", "warning invalid-date"]);
    expect(await total(zoned)).toBe("100.00");
    expect(await total([RATES, f.charges(f.tax("amount room stay", "1e1"))])).toBe("110.00");
  });

  test("a blank photo keeps the room", async () => {
    const data = room("<PhotoURL><URL/></PhotoURL>");
    expect(await verdicts(data)).toEqual(["warning empty-value"]);
    expect(await total([RATES, data])).toBe("100.00");
  });
});

describe("help is safe to follow literally", () => {
  const sale = (...rest) => f.promotions(f.promotion("a", { percentage: 10 }, ...rest));
  test.each([
    ["a rate of -1", f.rates(f.rate(-1)), /close the dates/],
    [
      "a length in a rate",
      edited(RATES, "</Rate>", "<LengthsOfStay/></Rate>"),
      /amount for one night/,
    ],
    [
      "a base rate of -5",
      f.transaction(f.result(f.price(-5, 0, 0))),
      /-1 to take the stay off sale/,
    ],
    ["decimal places", edited(RATES, "Currency", 'DecimalPlaces="2" Currency'), /decimal point/],
    ["a delta", edited(sale(), 'H1"', 'H1" action="delta"'), /^to keep .* leave `action` out/],
    ["an update", edited(sale(), 'id="a"', 'id="a" action="add"'), /^to add .* leave `action` out/],
    ["no rooms", sale("<RoomTypes/>"), /only if the entry is for every room/],
    ["an invented condition", sale("<Weather/>"), /remove it only if/],
    ["an empty plan", f.rates(f.rate(100, { plan: "" })), /^give it a value$/],
    ["an empty check-in time", plan("<CheckinTime/>"), /or leave it out$/],
  ])("%s", async (_, feed, help) => {
    expect((await issues(feed)).map((issue) => issue.help)).toEqual([expect.stringMatching(help)]);
  });
});

describe("a fault in the hotel list", () => {
  const PAGE = f.pointsOfSale(f.pointOfSale("web", "https://a.example/(ALTERNATE-HOTEL-ID)"));
  const listed = (country, attribute) =>
    f.file(
      "hotels.xml",
      `<listings><language>en</language><listing><id>H1</id><name>Quay</name>
      <address>1 Quay Street, Cork</address><country>${country}</country>
      <latitude>51.9</latitude><longitude>-8.5</longitude>
      <content><attributes><client_attr ${attribute}="alternate_hotel_id">quay</client_attr>
      </attributes></content></listing></listings>`,
    );

  test("keeps the link, if it cannot change it", async () => {
    const { offers, notes } = await ask([RATES, PAGE, listed("Ireland", "name")]);
    expect(offers[0].link.url).toBe("https://a.example/quay");
    expect(notes.map(({ note }) => note)).not.toContain("hotel-list-faulty");
  });

  test("is told, if it can", async () => {
    const { notes } = await ask([RATES, PAGE, listed("IE", "key")]);
    expect(notes.map(({ note }) => note)).toContain("hotel-list-faulty");
  });
});
