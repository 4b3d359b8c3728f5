import { Chalk } from "chalk";
import { describe, expect, test } from "vitest";
import { adPreviewAsText } from "../../../src/commands/preview/ad/pretty.js";
import { linkAsText } from "../../../src/commands/preview/link/pretty.js";
import { offersAsText } from "../../../src/commands/preview/offers/pretty.js";
import { offersAsXml } from "../../../src/commands/preview/offers/xml.js";
import { urlPreviewAsText } from "../../../src/commands/preview/url/pretty.js";
import { ask } from "../../support/ask.js";
import { rate, rates } from "../../support/feeds.js";

const PLAIN = new Chalk({ level: 0 });
const at = (line, path = "a.csv") => ({ path, line, column: 1 });
const QUIET = { problems: [], notes: [] };

function expectAll(text, ...patterns) {
  for (const pattern of patterns) expect(text).toMatch(pattern);
}

describe("an ad", () => {
  const line = {
    field: "Headline",
    served: "Hi Cork",
    length: 7,
    limit: 30,
    insertions: [{ text: "Cork", from: "the feed" }],
  };
  const refused = { ...line, reason: { message: "too long" } };
  const shown = (ad) =>
    adPreviewAsText({ ...QUIET, ads: [{ ...QUIET, serves: true, lines: [line], ...ad }] }, PLAIN);

  test.each([
    [{}, /^Hi Cork\n\n +"Cork" +the feed/],
    [{ lines: [refused] }, /does not serve: too long/],
    [{ source: at(2) }, /ad serves.*\n +Headline +7\/30 +Hi Cork\n +"Cork": the feed/],
    [
      { source: at(2), serves: false, paused: "ad", lines: [refused] },
      /does not serve.*\n.*not shown: too long/,
    ],
    [{ source: at(2), paused: "ad" }, /it is paused/],
    [{ source: at(2), paused: "campaign" }, /its campaign is paused/],
  ])("%#: is shown as $1", (ad, words) => expect(shown(ad)).toMatch(words));
});

describe("URLs", () => {
  const click = (line, fields = {}) => ({
    ...QUIET,
    level: "keyword",
    name: `k${line}`,
    source: at(line),
    servingUrl: "page?a",
    parameters: [],
    ...fields,
  });
  const clicks = (length, fields = (_) => ({})) =>
    Array.from({ length }, (_, index) => click(index + 1, fields(index)));
  const shown = (...urls) => urlPreviewAsText({ urls }, PLAIN);
  const template = (value, source) => ({ template: { value, source, level: "campaign" } });

  test.each([
    ["page?a", "page?a\n"],
    ["tracker?page", "tracker?page\n\nlanding page: page\n"],
  ])("name the landing page only if %s does not start with it", (servingUrl, text) => {
    expect(shown(click(1, { source: undefined, landingPage: "page", servingUrl }))).toBe(text);
  });

  test.each([
    [at(9), /campaign, line 9 +t/],
    [at(9, "b.csv"), /campaign, b.csv:9 +t/],
    [undefined, /command line +t/],
  ])("say that a template is from %j", (source, words) => {
    expect(shown(click(1, template("t", source)))).toMatch(words);
  });

  test.each([
    [3, undefined],
    [4, "1"],
  ])("that %i keywords share are one block, which lists three", (length, more) => {
    const text = shown(...clicks(length, (index) => template(`t${index % 2}`, at(index))));
    expectAll(text, `${length} keywords`, `${length} rows`, /2 values, such as t0/);
    expect([text.match(/k\d/g), /and (\d+) more/.exec(text)?.[1]]).toEqual([
      ["k1", "k2", "k3"],
      more,
    ]);
  });

  test("count a keyword once, however many ads it has", () => {
    expectAll(
      shown(click(1, { ad: { name: "x" } }), click(1, { ad: { name: "y" } })),
      /^1 keyword\n/,
      /with ad "y"/,
    );
  });

  test.each([
    ["ad-paused", 1],
    ["no-final-url", 2],
  ])("that are missing are grouped by their reason, and the note %s gives %i", (note, blocks) => {
    const [first, second] = clicks(2, () => ({ servingUrl: undefined }));
    expect(
      shown(first, { ...second, notes: [{ note, message: "m" }] }).match(/no serving URL/g),
    ).toHaveLength(blocks);
  });

  test.each([10, 11])("show ten of %i remarks", (length) => {
    const text = shown(
      ...clicks(length, (index) => ({ notes: [{ note: "n", message: `hint${index}` }] })),
    );
    expect([text.match(/hint/g).length, text.includes("1 more remark")]).toEqual([10, length > 10]);
  });
});

describe("a package link", () => {
  const segment = {
    departureDate: "2027-05-03",
    origin: "DUB",
    destination: "LIS",
    carrier: "EI",
    flightNumber: "1",
    cabin: "economy",
  };
  const itinerary = {
    ...{ adult: 2, child: 2, infant: 0, infantLap: 1 },
    ...{ pointOfSaleCountry: "IE", userLanguage: "en", userCurrency: "GBP" },
    ...{ propertyId: "H1", checkinDate: "2027-05-03", lengthOfStay: 2 },
    displayedPrice: "500",
    segments: [segment, { ...segment, bookingCode: "Y" }, segment],
    slices: [[1, 2], [3]],
  };
  const shown = (displayedPriceCurrency, rest = {}) =>
    linkAsText(
      {
        link: "link",
        itinerary: { ...itinerary, displayedPriceCurrency },
        issues: [],
        notes: [],
        ...rest,
      },
      PLAIN,
    );

  test("shows the party, each flight with its slice, and the day of check-out", () => {
    const text = shown("EUR");
    expectAll(
      text,
      /2 adults, 2 children, 1 infant on a lap, .*500.00 EUR/,
      /sold in IE, language en, currency GBP\n/,
      /1 +Mon 2027-05-03 +DUB to LIS +EI 1 +economy +slice 1\n.*\(Y\) +slice 1\n.*slice 2\n/,
      /to Wed 2027-05-05/,
    );
    expect(text).not.toContain("Price");
  });

  test.each(["USD", "EUR"])(
    "in %s shows a converted price only if the hotel's currency differs",
    async (currency) => {
      const text = shown(currency, {
        stay: await ask(rates(rate(100))),
        comparison: { packagePrice: "550.00", remainder: "450.00" },
      });
      expectAll(text, /Hotel, king \/ flex +100.00 USD/, /flights +450.00 USD/);
      expect(/converted +550.00 USD/.test(text)).toBe(currency === "EUR");
    },
  );
});

describe("package offers", () => {
  const offer = (id, fields = {}) => ({
    id,
    supplier: "s",
    departure: "2027-05-03",
    nights: 7,
    price: "9.00",
    score: 1,
    ...fields,
  });
  const answer = {
    ...{ totalOffers: 30, totalResults: 12, grouping: "hotel", page: 2, pages: 2, pageSize: 10 },
    currency: "EUR",
    weights: { price: 1 },
    filters: [
      {
        type: "stars",
        filters: [
          { id: "stars.4", label: "4", offers: 5, selected: true },
          { id: "stars.0", label: "None", offers: 6, selected: false },
        ],
      },
    ],
    results: [
      {
        hotel: { id: "H1", name: "Inn", stars: "4" },
        totalOffers: 3,
        offers: [offer("a"), offer("b")],
      },
      {
        totalOffers: 1,
        offers: [offer("c", { type: "lmsFlight", from: "Oslo", to: "Faro", return: "2027-05-10" })],
      },
    ],
  };
  const shown = (fields = {}) =>
    offersAsText({ answer: { ...answer, ...fields }, issues: [], notes: [] }, PLAIN);

  test("are numbered across pages, and each result has its own offers", () => {
    expectAll(
      shown(),
      /30 offers in 12 groups by hotel, page 2 of 2/,
      /\n11\. Inn, 4 stars\n +a .*\n +b .*\n +and 1 more\n12\. Flight only, Faro\n +c .*9.00 EUR.*\n\n/,
      /\* stars.4 +5\n +stars.0 +None +6/,
    );
    expect(shown({ grouping: "none" })).toMatch(/^30 offers, page/);
    expect(shown({ totalOffers: 0 })).toMatch(/^No offer/);
  });

  test("have only the elements that they need in XML", () => {
    const xml = offersAsXml({ answer });
    expectAll(
      xml,
      'totalResults="12"',
      'totalOffers="3"',
      'id="stars.4" selected="true">',
      'id="stars.0">',
      "<starRating>4<",
      "<dateOfFlight>2027-05-03<",
      "<dateOfReturnFlight>2027-05-10<",
      "<departureAirportLocation>Oslo<",
      "<location>Faro<",
    );
    expect(xml.match(/<(hotel |location|roomType|supplierHotel)/g)).toEqual([
      "<hotel ",
      "<location",
    ]);
    expect(offersAsXml({})).toBe("");
  });
});
