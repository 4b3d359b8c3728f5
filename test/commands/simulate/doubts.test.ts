import { Chalk } from "chalk";
import { describe, expect, test } from "vitest";
import { comparisonAsText } from "../../../src/commands/compare/pretty.js";
import { compare } from "../../../src/index.js";
import { ask, STAY } from "../../support/ask.js";
import * as f from "../../support/feeds.js";

const RATES = f.rates(f.rate(100));
const edited = (feed, from, to) => ({ ...feed, content: feed.content.replace(from, to) });
const namesOf = (notes) => notes.map(({ note }) => note);
const page = (path, ...matches) =>
  f.pointsOfSale(f.pointOfSale("web", `https://a.example/${path}`, ...matches));
const BY_ID = page("(ALTERNATE-HOTEL-ID)");
const listed = (id, alternateId, city = "Cork") =>
  f.file(
    "hotels.xml",
    `<listings><language>en</language><listing><id>${id}</id><name>Quay</name>
    <address format="simple"><component name="addr1">1 Quay Street</component>
    <component name="city">${city}</component><component name="province">Cork</component>
    <component name="postal_code">T12 X70A</component></address><country>IE</country>
    <latitude>51.9</latitude><longitude>-8.5</longitude><content><attributes>
    <client_attr name="alternate_hotel_id">${alternateId}</client_attr>
    </attributes></content></listing></listings>`,
  );

describe("a link that needs the hotel list", () => {
  const byBrand = edited(page("a"), "<Match ", '<Match brand="quay"/><Match ');
  test.each([
    ["no list", [BY_ID], true],
    ["a list of other hotels", [BY_ID, listed("H2", "quay")], true],
    ["a blank alternate id", [BY_ID, listed("H1", "")], true],
    ["an alternate id", [BY_ID, listed("H1", "quay")], false],
    ["a page for one brand, and no list", [byBrand], true],
    ["a page for one brand, and a listing", [byBrand, listed("H1", "")], false],
    ["a page that needs no list", [page("(PARTNER-HOTEL-ID)")], false],
  ])("with %s", async (_, feeds, hasNote) => {
    const { notes } = await ask([RATES, ...feeds], { hotel: "H1" });
    expect(namesOf(notes).includes("link-needs-listing")).toBe(hasNote);
  });

  test("is not changed by a blank city", async () => {
    const { offers, notes } = await ask([RATES, BY_ID, listed("H1", "quay", "")]);
    expect(offers[0].link.url).toBe("https://a.example/quay");
    expect(namesOf(notes)).toContain("harmless-error");
  });
});

describe("a file that is not well-formed", () => {
  const PRICES = f.transaction(f.result(f.price(100, 0, 0)));

  test("names the hotel of its first record, whose price is not called missing", async () => {
    const { hotel, offers, notes } = await ask(edited(PRICES, "</Result>", "<a></Result>"));
    expect(hotel).toBe("H1");
    expect(offers[0].reasons[0].message).toContain("left out for an error");
    expect(notes).toEqual([]);
  });

  test("of prices by itinerary needs no other message, even if its hotel is not known", async () => {
    const { notes, complete } = await ask(edited(PRICES, "<Property>", "<<Property>"));
    expect([complete, notes]).toEqual([false, []]);
  });

  test("may hold the inventory of a hotel after the fault", async () => {
    const ofOther = edited(f.inventory(f.roomsLeft(1)), '"H1"', '"H2"');
    const broken = edited(ofOther, "</Inventories>", "<");
    const { notes } = await ask([RATES, broken], { hotel: "H1" });
    const { message } = notes.find(({ note }) => note === "no-inventory-feed");
    expect(message).toContain("left out for an error");
  });
});

describe("a miss of compare", () => {
  const forMobile = f.tag(
    "Rates",
    {},
    f.tag("Rate", { rate_rule_id: "mobile" }, f.price(50, 0, 0)),
  );
  const PRICES = f.transaction(f.result([f.price(100, 0, 0), forMobile]));
  const run = (total) => {
    const expected = f.file(
      "site.csv",
      `hotel,checkin,nights,total\nH1,${STAY.checkin},1,${total}\n`,
    );
    return compare([PRICES, BY_ID], { expected, booked: STAY.booked });
  };

  test("is explained by a conditional rate before a missing discount", async () => {
    const cluesFor = async (total) => (await run(total)).misses[0].clues.map((it) => it.message);
    expect(await cluesFor(50)).toEqual([expect.stringContaining("rate rule mobile")]);
    expect(await cluesFor(60)).toEqual([expect.stringContaining("40% off")]);
  });

  test("shows the notes on its price and its link", async () => {
    const text = comparisonAsText(await run(60), new Chalk({ level: 0 }));
    expect(text).toContain("note: This is the public rate. Some users pay 50.00 USD");
    expect(text).toContain("note: No hotel list with this hotel was given");
  });
});
